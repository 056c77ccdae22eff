// Fixes for the element that a diagnostic is in.
import type { Code } from '../../diagnostics/catalogue/index.js';
import { IGNORE_DIRECTIVE } from '../../diagnostics/silencing.js';
import { IDE } from '../../manifest/namespaces.js';
import { EXTENSION, HOOKS, TRIGGER_HOOKS, TRIGGERS } from '../../manifest/vocabulary/index.js';
import type { ElementSpec } from '../../manifest/vocabulary/spec.js';
import type { TextFile } from '../../syntax/text-file.js';
import { escapeXml } from '../../syntax/xml-text.js';
import { attributeNameSpan, type XmlAttribute, type XmlElement } from '../../syntax/xml-tree.js';
import {
  appendChild,
  indentationAt,
  indentUnitOf,
  insert,
  qualify,
  remove,
  removeWithLines,
  type Edit,
} from '../edits.js';

export interface Fix {
  readonly title: string;
  readonly edits: readonly Edit[];
}

export function renameElement(file: TextFile, element: XmlElement, name: string): Fix[] {
  const { nameSpan, endNameSpan } = element;
  const edits = (endNameSpan ? [nameSpan, endNameSpan] : [nameSpan]).map(({ end }) => ({
    location: file.at({ start: end - element.name.length, end }),
    text: name,
  }));
  return [{ title: `Change to <${name}>`, edits }];
}

export function setNamespace(file: TextFile, element: XmlElement, namespace: string): Fix[] {
  const { prefix } = element;
  const declaration = element.findAttribute(prefix === undefined ? 'xmlns' : `xmlns:${prefix}`);
  // A prefix that is declared further out serves other elements too.
  if (prefix !== undefined && !declaration) return [];
  const text = escapeXml(namespace);
  const edit = declaration
    ? { location: file.at(declaration), text }
    : insert(file, element.nameSpan.end, ` xmlns="${text}"`);
  return [{ title: `Put <${element.name}> in ${namespace}`, edits: [edit] }];
}

export function useMinVersion(file: TextFile, element: XmlElement): Fix[] {
  const [version, match] = [element.findAttribute('version'), element.findAttribute('match')];
  const drop = ({ nameStart, outerEnd }: XmlAttribute) =>
    remove(file, file.text.slice(0, nameStart).trimEnd().length, outerEnd);
  const removal = {
    title: 'Remove what is not enforced',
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
  const attribute = `${name}="${escapeXml(value)}"`;
  const offset = element.attributes.at(-1)?.outerEnd ?? element.nameSpan.end;
  return [{ title: `Add ${attribute}`, edits: [insert(file, offset, ` ${attribute}`)] }];
}

export function addChild(file: TextFile, parent: XmlElement, name: string, text: string): Fix[] {
  const { tag } = qualify(parent, parent.namespace, name);
  return [
    { title: `Add <${name}>`, edits: [appendChild(file, parent, [`<${tag}>${escapeXml(text)}</${tag}>`])] },
  ];
}

export function move(file: TextFile, element: XmlElement, spec: ElementSpec, into: ElementSpec): Fix[] {
  let root = element;
  while (root.parent) root = root.parent;
  const homes: [XmlElement, ElementSpec][] = [[root, into]];
  const triggerHooks = root.children.find(
    ({ name, namespace }) => name === TRIGGER_HOOKS.name && namespace === IDE,
  );
  // The nearer place comes first.
  if (triggerHooks && into === HOOKS)
    homes.splice(element.parent === triggerHooks ? 0 : 1, 0, [triggerHooks, TRIGGERS]);

  const indentation = indentationAt(file, element.start) ?? '';
  const linesFor = (defaultNamespace: string): string[] => {
    const xmlns =
      element.inheritsNamespace && defaultNamespace !== spec.namespace ? ` xmlns="${spec.namespace}"` : '';
    const text =
      file.text.slice(element.start, element.nameSpan.end) +
      xmlns +
      file.text.slice(element.nameSpan.end, element.end);
    return text
      .split(/\r\n?|\n/)
      .map((line) => (line.startsWith(indentation) ? line.slice(indentation.length) : line));
  };
  return homes.map(([container, list]) => ({
    title: `Move into <${list.name}>`,
    edits: [
      removeWithLines(file.at(element)),
      list === EXTENSION
        ? appendChild(file, root, linesFor(root.defaultNamespace))
        : addToList(file, container, list, linesFor),
    ],
  }));
}

/** Adds an item to the `list` child of `container`, which is made if need be. */
export function addToList(
  file: TextFile,
  container: XmlElement,
  list: Pick<ElementSpec, 'name' | 'namespace'>,
  linesFor: (defaultNamespace: string, prefix: string) => string[],
): Edit {
  const prefixOf = (tag: string) => tag.slice(0, tag.indexOf(':') + 1);
  const existing = container.children.findLast(
    ({ name, namespace }) => name === list.name && namespace === list.namespace,
  );
  if (existing)
    return appendChild(file, existing, linesFor(existing.defaultNamespace, prefixOf(existing.qualifiedName)));
  const { tag, xmlns } = qualify(container, list.namespace, list.name);
  const items = linesFor(xmlns ? list.namespace : container.defaultNamespace, prefixOf(tag));
  return appendChild(file, container, [
    `<${tag}${xmlns}>`,
    ...items.map((line) => indentUnitOf(file) + line),
    `</${tag}>`,
  ]);
}

export function silence(file: TextFile, element: XmlElement, code: Code, title: string): Fix {
  const indentation = indentationAt(file, element.start);
  const separator = indentation === undefined ? '' : file.lineBreak + indentation;
  return { title, edits: [insert(file, element.start, `<!-- ${IGNORE_DIRECTIVE} ${code} -->${separator}`)] };
}
