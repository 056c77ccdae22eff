// Elements and attributes.
import type { Binding } from '../../manifest/binding.js';
import { hookKey, IDE, JDEV, JSR, parseHookKey, XSI } from '../../manifest/namespaces.js';
import { EXTENSION, TRIGGERS } from '../../manifest/vocabulary/index.js';
import { inNamespace, type ElementSpec, type ValueSpec } from '../../manifest/vocabulary/spec.js';
import type { Model } from '../../model/model.js';
import { isXmlName } from '../../syntax/xml-tree.js';
import type { Document } from '../document.js';
import { qualify } from '../edits.js';
import { escapeSnippet, type Suggestion } from './item.js';

/** Those that public extensions use most. */
const COMMON_HOOKS = [
  'actions',
  'controllers',
  'context-menu-hook',
  'menu-hook',
  'jdeveloper-hook',
  'settings-ui-hook',
  'sqldev-navigator-hook',
  'sqldev-action-hook',
  'sqldev-viewer-hook',
  'sqldev-reports-hook',
  'accelerator-hook',
  'dockable-factory-hook',
];

const rankOf = ({ name }: ElementSpec): number =>
  COMMON_HOOKS.includes(name) ? COMMON_HOOKS.indexOf(name) : COMMON_HOOKS.length;

/** Snippets start with `<`. With `existing`, only the tag's name is offered. */
export function suggestElements(
  document: Document,
  { spec, element }: Binding,
  existing: Binding | undefined,
): Suggestion[] {
  if (!spec) return [];
  // Lists may be repeated, but nobody wants a second one offered.
  const isThere = ({ name }: ElementSpec) =>
    spec === EXTENSION &&
    name !== 'feature-category' &&
    element.children.some(
      (child) => child.name === name && child.end > child.nameSpan.end && child !== existing?.element,
    );
  const known = spec.children.filter(
    (child, index) => !isThere(child) && spec.children.findIndex(({ name }) => name === child.name) === index,
  );
  const all = spec.holdsHooks
    ? [...known, ...declaredHooks(document, spec)]
        .filter((hook) => mayStandIn(document.model, hook, spec))
        .sort((a, b) => rankOf(a) - rankOf(b))
    : known;
  return all.map((child) => {
    // Descriptors are read in any namespace.
    const namespace = document.manifest ? child.namespace : child.namespace || element.namespace;
    const { tag, xmlns } = qualify(document.file, element, namespace, child.name);
    const nameOnly = `<${tag}${existing?.element.findAttribute('xmlns') ? '' : escapeSnippet(xmlns)}`;
    const snippet = existing ? nameOnly : wholeElement(child, tag, escapeSnippet(xmlns));
    return {
      label: child.name,
      kind: 'element',
      snippet,
      filter: tag,
      detail: child.namespace,
      documentation: child.doc || undefined,
    };
  });
}

/** First those in which the element's name means something where it stands. */
export function suggestNamespaces(document: Document, { element, parent }: Binding): Suggestion[] {
  const outer = parent?.spec;
  const specs = outer ? [...outer.children, ...(outer.holdsHooks ? declaredHooks(document, outer) : [])] : [];
  const fitting = specs.filter(({ name }) => name === element.name).map(({ namespace }) => namespace);
  return Array.from(new Set([...fitting, JSR, IDE, JDEV, XSI]), (label) => ({ label, kind: 'value' }));
}

/** Their schemas are not read for this: there are a hundred, and one will be chosen. */
function declaredHooks(
  { model: { targets, primary, copies } }: Document,
  { children }: ElementSpec,
): ElementSpec[] {
  const builtIn = new Set(children.map(hookKey));
  const keys = new Set(
    [
      ...targets.flatMap((target) => [...target.declarations.names('hook')]),
      ...copies.definedNames('hook'),
    ].filter((key) => !builtIn.has(key)),
  );
  return [...keys].flatMap((key) => {
    const { namespace, name } = parseHookKey(key);
    const definer = [primary, ...targets].flatMap((target) =>
      target.declarations.definers({ kind: 'hook', name: key }),
    )[0]?.id;
    // What is only used may be a child of jdeveloper-hook, and no hook by itself.
    if (!isXmlName(name) || (definer === undefined && namespace === JDEV)) return [];
    return [inNamespace(namespace)(name, definer ? `A hook that ${definer} defines.` : 'A hook of the IDE.')];
  });
}

function mayStandIn({ primary }: Model, hook: ElementSpec, list: ElementSpec): boolean {
  const places = primary.declarations.placesOf(hookKey(hook));
  return places.size === 0 || places.has(list === TRIGGERS ? 'triggers' : 'hooks');
}

function wholeElement(spec: ElementSpec, tag: string, xmlns: string): string {
  const attributes = [...spec.attributes]
    .filter(([name, value]) => isWorthPrompting(name, value))
    .map(([name], index) => ` ${name}="$${index + 1}"`);
  const start = `<${tag}${xmlns}${attributes.join('')}`;
  if (spec.text) return `${start}>$0</${tag}>`;
  return spec.children.length > 0 || spec.attributes.size === 0 ? `${start}>\n\t$0\n</${tag}>` : `${start}/>`;
}

function isWorthPrompting(name: string, { required, expected, defines, refers }: ValueSpec): boolean {
  if (required ?? expected) return true;
  if (name === 'rskey' || name === 'rule') return false;
  return name === 'id' || defines !== undefined || refers === 'class';
}

/** With `hasValue`, the name of an attribute that is already there is being changed. */
export function suggestAttributes(
  { spec, element }: Binding,
  start: number,
  hasValue: boolean,
): Suggestion[] {
  const isThere = (name: string) =>
    element.attributes.some((attribute) => attribute.name === name && attribute.nameStart !== start);
  return [...(spec?.attributes ?? [])]
    .filter(([name, { legacy }]) => !legacy && !isThere(name))
    .map(([name, { doc, required, expected }]) => ({
      label: name,
      kind: 'attribute',
      snippet: hasValue ? undefined : `${name}="$1"`,
      detail: (required ?? expected) ? 'required' : undefined,
      documentation: doc || undefined,
    }));
}
