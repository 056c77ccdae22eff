// Fixes for the element that a diagnostic is in.
import type { Code } from '../../diagnostics/catalogue.js';
import { IGNORE_DIRECTIVE } from '../../diagnostics/silencing.js';
import type { ElementName } from '../../manifest/namespaces.js';
import { EXTENSION, TRIGGER_HOOKS, TRIGGERS } from '../../manifest/vocabulary/index.js';
import type { ElementSpec } from '../../manifest/vocabulary/spec.js';
import type { TextFile } from '../../syntax/text-file.js';

import {
  attributeNameSpan,
  descendantsOf,
  prefixOf,
  rootOf,
  type XmlAttribute,
  type XmlElement,
} from '../../syntax/xml-tree.js';
import {
  appendChild,
  indentationAt,
  indentUnitOf,
  insert,
  qualify,
  remove,
  removeWithLines,
  writeValue,
  xmlAttribute,
  xmlElement,
  type Edit,
} from '../edits.js';
import type { Fix } from './fix.js';
import { linesToReindent } from './verbatim.js';

export function renameElement(file: TextFile, element: XmlElement, name: string): Fix[] {
  const { nameSpan, endNameSpan } = element;
  const text = element.prefix === undefined ? name : `${element.prefix}:${name}`;
  const edits = (endNameSpan ? [nameSpan, endNameSpan] : [nameSpan]).map((span) => ({
    location: file.at(span),
    text,
  }));
  return [{ title: `Change to <${name}>`, edits }];
}

export function setNamespace(file: TextFile, element: XmlElement, namespace: string): Fix[] {
  const { prefix } = element;
  const declaration = element.findAttribute(prefix === undefined ? 'xmlns' : `xmlns:${prefix}`);
  // A prefix that is declared further out serves other elements too.
  if (prefix !== undefined && !declaration) return [];
  const edit = declaration
    ? writeValue(file.at(declaration), namespace)
    : insert(file, element.nameSpan.end, ` ${xmlAttribute(file, 'xmlns', namespace)}`);
  return [{ title: `Put <${element.name}> in the namespace ${namespace}`, edits: [edit] }];
}

export function useMinVersion(file: TextFile, element: XmlElement): Fix[] {
  const [version, match] = [element.findAttribute('version'), element.findAttribute('match')];
  const drop = ({ nameStart, outerEnd }: XmlAttribute) =>
    remove(file, file.text.slice(0, nameStart).trimEnd().length, outerEnd);
  const removal = {
    title: 'Remove the attributes that are not checked',
    edits: [version, match].flatMap((attribute) => (attribute ? [drop(attribute)] : [])),
  };
  if (!version || element.findAttribute('minVersion')) return [removal];
  const edits = [
    { location: file.at(attributeNameSpan(version)), text: 'minVersion' },
    ...(match ? [drop(match)] : []),
  ];
  return [{ title: 'Change version to minVersion', edits }, removal];
}

export function addAttribute(file: TextFile, element: XmlElement, name: string, value: string): Fix[] {
  const attribute = xmlAttribute(file, name, value);
  const offset = element.attributes.at(-1)?.outerEnd ?? element.nameSpan.end;
  return [{ title: `Add ${attribute}`, edits: [insert(file, offset, ` ${attribute}`)] }];
}

export function addChild(file: TextFile, parent: XmlElement, name: string, text: string): Fix[] {
  const { tag } = qualify(file, parent, parent.namespace, name);
  return [{ title: `Add <${name}>`, edits: [appendChild(file, parent, [xmlElement(file, tag, text)])] }];
}

export function move(file: TextFile, element: XmlElement, namespace: string, into: ElementSpec): Fix[] {
  const linesFor: LinesFor = (scope) => {
    const [first = '', ...rest] = linesToReindent(file, element);
    const nameEnd = element.nameSpan.end - element.start;
    const declarations = declarationsToKeep(file, element, namespace, scope);
    return [first.slice(0, nameEnd) + declarations + first.slice(nameEnd), ...rest];
  };
  const paths = new Map([
    [EXTENSION, []],
    [TRIGGERS, [TRIGGER_HOOKS, TRIGGERS]],
  ]);
  const edits = [
    removeWithLines(file.at(element)),
    addUnder(file, rootOf(element), paths.get(into) ?? [into], linesFor),
  ];
  return [{ title: `Move into <${into.name}>`, edits }];
}

/** What `element` inherits where it is, and would lose where it goes. */
function declarationsToKeep(
  file: TextFile,
  element: XmlElement,
  namespace: string,
  { defaultNamespace, nearest }: NewScope,
): string {
  const all = descendantsOf(element);
  const wanted = element.prefix === undefined ? namespace : element.defaultNamespace;
  const losesDefault =
    !element.findAttribute('xmlns') &&
    wanted !== defaultNamespace &&
    all.some(({ prefix }) => prefix === undefined);
  const prefixes = new Set(
    all.flatMap(({ prefix, attributes }) => [prefix, ...attributes.map(({ name }) => prefixOf(name))]),
  );
  const lost = [...prefixes].flatMap((prefix) => {
    const bound =
      prefix === undefined || element.prefixes?.has(prefix) ? undefined : element.namespaceOf(prefix);
    return bound === undefined || bound === nearest.namespaceOf(prefix ?? '')
      ? []
      : [` ${xmlAttribute(file, `xmlns:${prefix}`, bound)}`];
  });
  return (losesDefault ? ` ${xmlAttribute(file, 'xmlns', wanted)}` : '') + lost.join('');
}

/** Where new lines go. */
interface NewScope {
  readonly defaultNamespace: string;
  /** Of the list, with its colon. */
  readonly prefix: string;
  /** The innermost element that is there already. */
  readonly nearest: XmlElement;
}

type LinesFor = (scope: NewScope) => string[];

/** Adds lines at the end of a path of elements, which are made as far as need be. */
export function addUnder(
  file: TextFile,
  container: XmlElement,
  path: readonly ElementName[],
  linesFor: LinesFor,
): Edit {
  const [list, ...rest] = path;
  const existing = container.children.findLast(
    ({ name, namespace }) => name === list?.name && namespace === list.namespace,
  );
  if (existing) return addUnder(file, existing, rest, linesFor);
  const prefixIn = (tag: string) => tag.slice(0, tag.indexOf(':') + 1);
  if (!list)
    return appendChild(
      file,
      container,
      linesFor({
        defaultNamespace: container.defaultNamespace,
        prefix: prefixIn(container.qualifiedName),
        nearest: container,
      }),
    );
  const { tag, xmlns } = qualify(file, container, list.namespace, list.name);
  const prefix = prefixIn(tag);
  const wrap = (lines: string[], name: string, attributes = '') => [
    `<${name}${attributes}>`,
    ...lines.map((line) => indentUnitOf(file) + line),
    `</${name}>`,
  ];
  const items = linesFor({
    defaultNamespace: xmlns ? list.namespace : container.defaultNamespace,
    prefix,
    nearest: container,
  });
  return appendChild(
    file,
    container,
    wrap(
      rest.reduceRight((lines, { name }) => wrap(lines, prefix + name), items),
      tag,
      xmlns,
    ),
  );
}

export function silence(file: TextFile, element: XmlElement, code: Code, title: string): Fix {
  const indentation = indentationAt(file, element.start);
  const separator = indentation === undefined ? '' : file.lineBreak + indentation;
  return { title, edits: [insert(file, element.start, `<!-- ${IGNORE_DIRECTIVE} ${code} -->${separator}`)] };
}
