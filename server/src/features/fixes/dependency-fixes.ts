import type { Dependency, ParsedExtension } from '../../manifest/extension.js';
import { JSR } from '../../manifest/namespaces.js';
import { hasPlaceholder } from '../../project/placeholders.js';
import { parseJarManifest } from '../../syntax/jar-manifest.js';
import { textAt, touches, type Location } from '../../syntax/text-file.js';
import { scanXml } from '../../syntax/xml-scanner.js';
import { escapeXml } from '../../syntax/xml-text.js';
import { elementAt } from '../../syntax/xml-tree.js';
import { isWithin, nameOf } from '../../uri/keys.js';
import { brokenBound, compareVersions, type Version } from '../../versions/version.js';
import {
  appendChild,
  indentationAt,
  insert,
  isBundleManifest,
  isXmlFile,
  remove,
  removeWithLines,
  writeValue,
  type Edit,
} from '../edits.js';
import { addUnder, type Fix } from './element-fixes.js';

/** What may stand between a clause and its comma: line breaks, with the backslash of a properties file. */
const FILLER = /[\s\\]/;

const endOf = ({ file, end }: Location): Location => insert(file, end, '').location;

const isInHeader = (list: Dependency['list']): boolean =>
  list === 'Require-Bundle' || list === 'Import-Package';

export function removeDependency({ id, list, extent }: Dependency): Fix[] {
  if (!extent) return [];
  return [
    {
      title: `Remove the dependency on ${id}`,
      edits: [isInHeader(list) ? removeClause(extent) : removeWithLines(extent)],
    },
  ];
}

function removeClause({ file, start, end }: Location): Edit {
  const { text } = file;
  const skip = (from: number, step: 1 | -1): number => {
    while (FILLER.test(text[from] ?? '')) from += step;
    return from;
  };
  const [before, after] = [skip(start - 1, -1), skip(end, 1)];
  if (text[before] === ',') return remove(file, before, end);
  if (text[after] === ',')
    return remove(file, start, /[\w$]/.test(text[skip(after + 1, 1)] ?? '') ? skip(after + 1, 1) : after + 1);
  // OSGi refuses an empty header.
  const header =
    isBundleManifest(file) &&
    [...parseJarManifest(file).headers.values()].find(({ span }) => touches(span, start));
  return header ? removeWithLines(file.at(header.span)) : remove(file, start, end);
}

/** Only OSGi knows optional dependencies. */
export function makeOptional({ id, list, extent }: Dependency): Fix[] {
  if (!isInHeader(list) || !extent) return [];
  const explicit = /(resolution\s*:=\s*["']?)mandatory/.exec(textAt(extent));
  const start = explicit ? extent.start + explicit.index + (explicit[1]?.length ?? 0) : 0;
  const edit = explicit
    ? writeValue(extent.file.at({ start, end: start + 'mandatory'.length }), 'optional')
    : writeValue(endOf(extent), ';resolution:=optional');
  return [{ title: `Make ${id} optional`, edits: [edit] }];
}

/** One bound that admits the version of every platform. */
export function admitVersions({ range, minAt, maxAt }: Dependency, versions: readonly Version[]): Fix[] {
  const [bound, ...otherBounds] = new Set(versions.map((version) => brokenBound(version, range)));
  const version = [...versions].sort(compareVersions).at(bound === 'min' ? 0 : -1);
  if (!version || otherBounds.length > 0) return [];
  const location = bound === 'min' ? minAt : maxAt;
  if (!location || hasPlaceholder(textAt(location))) return [];
  const known = version.isOpen ? version.parts.join('.') : version.text;
  const nextMajor = `${BigInt(version.parts[0] ?? 0) + 1n}`;
  let text = bound === 'max' && version.isOpen ? nextMajor : known;
  if (minAt === maxAt && range.max) {
    const opening = bound === 'min' ? `[${known}` : `${range.excludesMin ? '(' : '['}${range.min?.text}`;
    text = `${opening},${bound === 'min' ? range.max.text + (range.excludesMax ? ')' : ']') : `${nextMajor})`}`;
  }
  return [{ title: `Change the bound to ${text}`, edits: [writeValue(location, text)] }];
}

/** Joins the list that the project already keeps. */
export function addDependency(extension: ParsedExtension, id: string): Fix[] {
  const title = `Add a dependency on ${id}`;
  const appended = appendToRequireBundle(extension, id);
  if (appended) return [{ title, edits: [appended] }];
  const root = extension.readTree();
  const [name, item] = root?.child('required-bundles')
    ? ['required-bundles', 'bundle']
    : ['dependencies', 'import'];
  const linesFor = ({ prefix }: { prefix: string }) => [`<${prefix}${item}>${id}</${prefix}${item}>`];
  return root
    ? [{ title, edits: [addUnder(extension.file, root, [{ name, namespace: JSR }], linesFor)] }]
    : [];
}

function appendToRequireBundle({ dependencies }: ParsedExtension, id: string): Edit | undefined {
  const last = dependencies.findLast(({ list, via, extent }) => list === 'Require-Bundle' && (via ?? extent));
  const clause = last?.via ?? last?.extent;
  if (!clause) return undefined;
  // In a pom, a list often has one bundle a line.
  const indentation = isXmlFile(clause.file) ? indentationAt(clause.file, clause.start) : undefined;
  return writeValue(
    endOf(clause),
    indentation === undefined ? `,${id}` : `,${clause.file.lineBreak}${indentation}${id}`,
  );
}

/** Only this header lets an extension see another's classes. */
export function requireBundle(extension: ParsedExtension, id: string): Fix[] {
  const edit = appendToRequireBundle(extension, id) ?? startRequireBundle(extension, id);
  return edit
    ? [{ title: `Add ${id} to Require-Bundle in ${nameOf(edit.location.file.uri)}`, edits: [edit] }]
    : [];
}

function startRequireBundle({ headerAt, project }: ParsedExtension, id: string): Edit | undefined {
  // A build file outside the project serves others too.
  if (!headerAt || !project || !isWithin(headerAt.file.uri, project.root)) return undefined;
  const { file, start } = headerAt;
  if (!isXmlFile(file)) {
    const header = [...parseJarManifest(file).headers.values()].findLast(({ span }) => span.start <= start);
    const end = isBundleManifest(file) && header ? header.span.end : undefined;
    return end === undefined ? undefined : insert(file, end, `${file.lineBreak}Require-Bundle: ${id}`);
  }
  const neighbour = elementAt(scanXml(file).root, start);
  if (!neighbour?.parent || neighbour.name === 'property') return undefined;
  const line =
    neighbour.name === 'attribute'
      ? `<attribute name="Require-Bundle" value="${escapeXml(id)}"/>`
      : `<Require-Bundle>${escapeXml(id)}</Require-Bundle>`;
  return appendChild(file, neighbour.parent, [line]);
}
