import type { Dependency, ParsedExtension } from '../../manifest/extension.js';
import { JSR } from '../../manifest/namespaces.js';
import { hasPlaceholder } from '../../project/placeholders.js';
import { textAt, type Location } from '../../syntax/text-file.js';
import { isWithin, nameOf } from '../../uri/keys.js';
import { brokenBound, compareVersions, type Version } from '../../versions/version.js';
import { isBundleManifest, isXmlFile } from '../destination.js';
import {
  appendChild,
  indentationAt,
  insert,
  writeValue,
  xmlAttribute,
  xmlElement,
  type Edit,
} from '../edits.js';
import { treeOf, headersIn, elementIn } from '../parses.js';
import { addUnder } from './element-fixes.js';
import type { Fix } from './fix.js';
import { removeClause } from './remove-clause.js';
import { removeElement } from './verbatim.js';

const endOf = ({ file, end }: Location): Location => insert(file, end, '').location;

const isInHeader = (list: Dependency['list']): boolean =>
  list === 'Require-Bundle' || list === 'Import-Package';

/** `all` are the dependencies of its extension. */
export function removeDependency({ id, list, extent, via }: Dependency, all: readonly Dependency[]): Fix[] {
  if (!extent) return [];
  const title = `Remove the dependency on ${id}`;
  if (!isInHeader(list)) return [{ title, edits: [removeElement(extent)] }];
  let edits = removeClause(extent);
  if (!edits && via) {
    // A property that holds nothing else goes out of the list that uses it.
    const sharers = all.filter(
      (other) => other.via?.file.uri === via.file.uri && other.via.start === via.start,
    );
    if (sharers.length === 1) edits = removeClause(via);
  }
  return edits ? [{ title, edits }] : [];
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
    const opening = (range.excludesMin ? '(' : '[') + range.min?.text;
    const closing = range.max.text + (range.excludesMax ? ')' : ']');
    text = bound === 'min' ? `[${known},${closing}` : `${opening},${nextMajor})`;
  }
  return [{ title: `Change the version limit to ${text}`, edits: [writeValue(location, text)] }];
}

/** Joins the list that the project already keeps. */
export function addDependency(extension: ParsedExtension, id: string): Fix[] {
  const title = `Add a dependency on ${id}`;
  const appended = appendToRequireBundle(extension, id);
  if (appended) return [{ title, edits: [appended] }];
  const { root } = treeOf(extension.file);
  const [name, item] = root?.child('required-bundles')
    ? ['required-bundles', 'bundle']
    : ['dependencies', 'import'];
  const linesFor = ({ prefix }: { prefix: string }) => [xmlElement(extension.file, prefix + item, id)];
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
    const header = headersIn(file).findLast(({ span }) => span.start <= start);
    const end = isBundleManifest(file) && header ? header.span.end : undefined;
    return end === undefined
      ? undefined
      : writeValue(file.at({ start: end, end }), `${file.lineBreak}Require-Bundle: ${id}`);
  }
  const neighbour = elementIn(file, start);
  if (!neighbour?.parent || neighbour.name === 'property') return undefined;
  const line =
    neighbour.name === 'attribute'
      ? `<attribute name="Require-Bundle" ${xmlAttribute(file, 'value', id)}/>`
      : xmlElement(file, 'Require-Bundle', id);
  return appendChild(file, neighbour.parent, [line]);
}
