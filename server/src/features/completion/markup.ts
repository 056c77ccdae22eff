// Elements and attributes.
import type { Binding } from '../../manifest/binding.js';
import { hookKey, IDE, JDEV, JSR, parseHookKey, XSI } from '../../manifest/namespaces.js';
import { EXTENSION } from '../../manifest/vocabulary/index.js';
import { inNamespace, type ElementSpec } from '../../manifest/vocabulary/spec.js';
import type { Model } from '../../model/model.js';
import { qualify } from '../edits.js';
import { escapeSnippet, type Suggestion } from './item.js';

const XML_NAME = /^[\p{L}_][\p{L}\p{N}_.-]*$/u;

/** Snippets start with `<`. With `existing`, only the tag's name is offered. */
export function suggestElements(
  model: Model,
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
  return [...known, ...(spec.holdsHooks ? declaredHooks(model, spec) : [])].map((child) => {
    const { tag, xmlns } = qualify(element, child.namespace, child.name);
    const nameOnly = `<${tag}${existing?.element.findAttribute('xmlns') ? '' : escapeSnippet(xmlns)}`;
    const snippet = existing ? nameOnly : wholeElement(child, tag, escapeSnippet(xmlns));
    return {
      label: child.name,
      kind: 'element',
      snippet,
      filter: tag,
      detail: child.namespace,
      documentation: child.doc,
    };
  });
}

/** First those in which the element's name means something where it stands. */
export function suggestNamespaces(model: Model, { element, parent }: Binding): Suggestion[] {
  const outer = parent?.spec;
  const specs = outer ? [...outer.children, ...(outer.holdsHooks ? declaredHooks(model, outer) : [])] : [];
  const fitting = specs.filter(({ name }) => name === element.name).map(({ namespace }) => namespace);
  return Array.from(new Set([...fitting, JSR, IDE, JDEV, XSI]), (label) => ({ label, kind: 'value' }));
}

function declaredHooks({ targets, symbols }: Model, { children }: ElementSpec): ElementSpec[] {
  const known = new Set(children.map(hookKey));
  const specs: ElementSpec[] = [];
  for (const index of [symbols, ...targets.flatMap(({ platform }) => platform?.symbols ?? [])]) {
    for (const key of index.definedNames('hook')) {
      const { namespace, name } = parseHookKey(key);
      if (known.has(key) || !XML_NAME.test(name)) continue;
      known.add(key);
      const definer = index.definers({ kind: 'hook', name: key })[0]?.id;
      specs.push(inNamespace(namespace)(name, `A hook that ${definer} defines.`));
    }
  }
  return specs;
}

function wholeElement(spec: ElementSpec, tag: string, xmlns: string): string {
  const attributes = [...spec.attributes]
    .filter(
      ([name, { required, defines, refers }]) =>
        required ?? (name !== 'rskey' && name !== 'rule' && (name === 'id' || defines || refers === 'class')),
    )
    .map(([name], index) => ` ${name}="$${index + 1}"`);
  const start = `<${tag}${xmlns}${attributes.join('')}`;
  if (spec.text) return `${start}>$0</${tag}>`;
  return spec.children.length > 0 || spec.attributes.size === 0 ? `${start}>\n\t$0\n</${tag}>` : `${start}/>`;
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
    .map(([name, { doc, required }]) => ({
      label: name,
      kind: 'attribute',
      snippet: hasValue ? undefined : `${name}="$1"`,
      detail: required ? 'required' : undefined,
      documentation: doc,
    }));
}
