// `Require-Bundle`, in MANIFEST.MF, pom.xml and build.xml.
import { REQUIRED_BUNDLES_PROPERTY } from '../../project/ant/index.js';
import { isExtension, type Document } from '../document.js';
import { encoderFor, isBundleManifest } from '../destination.js';
import { wordFrom, type Completion } from './item.js';
import { startOfWord } from './place.js';
import { suggestExtensions, suggestVersions } from './values.js';

const IN_MANIFEST = /(?:^|[\r\n])Require-Bundle: ((?:[^\r\n]|(?:\r\n?|\n) )*)$/i;
const IN_POM = /<Require-Bundle>([^<]*)$/;
const IN_ANT = new RegExp(`name\\s*=\\s*"${REQUIRED_BUNDLES_PROPERTY}"\\s+value\\s*=\\s*"([^"<]*)$`);
const REST_OF_SPLIT_NAME = /(?:(?:\r\n?|\n) [\w.-]+)*/y;
/** A longer list than this is not written by hand. */
const LOOK_BACK = 20_000;

export function completeBundleList(
  { file, model, owners }: Document,
  offset: number,
): Completion | undefined {
  const before = file.text.slice(Math.max(0, offset - LOOK_BACK), offset).replace(/<!--[^]*?-->/g, '');
  const list = isBundleManifest(file)
    ? IN_MANIFEST.exec(before)?.[1]?.replace(/(?:\r\n?|\n) /g, '')
    : (IN_POM.exec(before) ?? IN_ANT.exec(before))?.[1];
  if (list === undefined) return undefined;
  const clauses = list.match(/(?:"[^"]*(?:"|$)|[^,"])*/g)?.filter((clause) => clause.trim() !== '') ?? [];
  const isNewClause = /(?:^|,)\s*$/.test(list) && !/"[^"]*$/.test(list.replace(/"[^"]*"/g, ''));
  const current = isNewClause ? '' : (clauses.pop() ?? '');
  const idOf = (clause: string) => clause.split(';')[0]?.trim() ?? '';
  const replaces = wordFrom(file.text, startOfWord(file.text, offset, /[\w.-]/), offset, /[\w.-]*/y);

  if (/bundle-version\s*=[^;]*$/.test(current))
    return { replaces, suggestions: suggestVersions(model, idOf(current), true) };
  if (/;\s*[\w-]*$/.test(current)) {
    const quote = isBundleManifest(file) ? '"' : encoderFor(file.at(replaces))('"');
    const version = {
      label: 'bundle-version',
      kind: 'attribute',
      snippet: `bundle-version=${quote}$1${quote}`,
    } as const;
    return { replaces, suggestions: [version, { label: 'resolution:=optional', kind: 'attribute' }] };
  }
  // A completion edits one line, so what earlier lines hold of a split name stays as it is.
  const typed = file.text.slice(replaces.start, offset);
  const carried = current.trim().slice(0, current.trim().length - typed.length);
  const listed = new Set(clauses.map(idOf));
  const suggestions = suggestExtensions(model, owners.find(isExtension))
    .filter(({ label }) => !listed.has(label) && label.startsWith(carried))
    .map((item) =>
      carried
        ? {
            ...item,
            filter: item.label.slice(carried.length),
            text: item.label.slice(carried.length),
          }
        : item,
    );
  const rest = isBundleManifest(file)
    ? wordFrom(file.text, replaces.end, replaces.end, REST_OF_SPLIT_NAME)
    : undefined;
  return {
    replaces,
    suggestions,
    also: rest && rest.end > rest.start ? { span: rest, textFor: () => '' } : undefined,
  };
}
