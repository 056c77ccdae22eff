// What a rename leaves behind, which the user must hear of.
import { inWords } from '../../diagnostics/finding.js';
import type { Mention, ParsedExtension } from '../../manifest/extension.js';
import type { Model } from '../../model/model.js';
import { isSource } from '../../symbols/jvm-sources.js';
import { readable } from '../../syntax/limits.js';
import type { Location } from '../../syntax/text-file.js';
import { isJarURI } from '../../uri/factory.js';
import { childOf } from '../../uri/keys.js';
import { isExtension, type Document, type Subject } from '../document.js';
import type { Occurrence } from '../navigation.js';

const MAX_FILES_NAMED = 5;
const DESCRIPTOR = /\.(?:xml|jpr)$/;

export function noticesFor(
  { model, workspace }: Document,
  { owner, mention }: Subject,
  occurrences: readonly Occurrence[],
  edited: readonly Location[],
): string[] {
  const { kind, name } = mention;
  const notice = (text: string, uris: readonly string[]): string[] => {
    const names = [...new Set(uris.map((uri) => workspace.displayName(uri)))];
    const rest = names.length - MAX_FILES_NAMED;
    const shown = rest > 0 ? [...names.slice(0, MAX_FILES_NAMED), `${rest} more`] : names;
    return names.length > 0 ? [`${text}: ${inWords(shown)}.`] : [];
  };
  const extensions = new Set([owner, ...occurrences.map((found) => found.owner)].filter(isExtension));
  const isEdited = (uri: string) => edited.some(({ file }) => file.uri === uri);
  const holders = [...extensions]
    .flatMap((extension) => filesHolding(model, extension, mention))
    .filter((uri) => !isEdited(uri));
  const definers = occurrences.filter((found) => found.mention.isDefinition).map((found) => found.owner.uri);
  const users = occurrences.filter((found) => !found.mention.isDefinition).map((found) => found.owner.uri);
  const variants = definers.filter((uri) => !isJarURI(uri));
  return [
    ...notice(`Java sources also hold "${name}", and were not changed`, holders.filter(isSource)),
    ...notice(
      `Other files also hold "${name}", and were not changed`,
      holders.filter((uri) => !isSource(uri)),
    ),
    ...notice(`Jars also refer to "${name}", and cannot be changed`, users.filter(isJarURI)),
    ...notice(`Each manifest that defined "${name}" was changed`, new Set(variants).size > 1 ? variants : []),
    ...notice(
      'Build output still has the old id, until you build again',
      kind === 'extension' ? workspace.buildOutputWithId(name) : [],
    ),
  ];
}

/** Sources and descriptors in which the name stands as a whole value. Java also names a key as a constant. */
function filesHolding(model: Model, extension: ParsedExtension, { kind, name }: Mention): string[] {
  const root = extension.project?.root;
  if (root === undefined) return [];
  const escaped = name.replace(/\W/g, '\\$&');
  const holds = new RegExp(`["'>]${escaped}["'<]${kind === 'key' ? `|\\.${escaped}\\b` : ''}`);
  const uris = [
    ...model.files.list(root).map((entry) => childOf(root, entry.name)),
    ...model
      .scopeOf(extension)
      .classPath.list()
      .map(({ uri }) => uri),
  ];
  return uris.filter(
    (uri) =>
      (isSource(uri) || DESCRIPTOR.test(uri)) && holds.test(readable(model.files.text(uri))?.text ?? ''),
  );
}
