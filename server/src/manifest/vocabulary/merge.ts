// Several accounts of one element become one entry, so that nobody need ask where a name came from.
import { hookKey } from '../namespaces.js';
import { lazySpec, type ElementSpec, type SpecContent, type ValueSpec } from './spec.js';

/** An earlier account says more surely what a name means; a later one adds names and values. */
export function mergeSpecs(specs: readonly ElementSpec[]): ElementSpec | undefined {
  const [first] = specs;
  if (!first || specs.length === 1) return first;
  const { name, namespace, closed, nestsHooks, insistsOnNamespace } = first;
  const doc = specs.find((spec) => spec.doc !== '')?.doc ?? '';
  const definedAt = specs.find((spec) => spec.definedAt)?.definedAt;
  return lazySpec({ name, namespace, doc, closed, nestsHooks, insistsOnNamespace, definedAt }, () =>
    mergeContents(specs),
  );
}

export function mergeContents(contents: readonly SpecContent[]): SpecContent {
  const attributes = new Map<string, ValueSpec>();
  const children = new Map<string, Set<ElementSpec>>();
  let text: ValueSpec | undefined;
  for (const content of contents) {
    for (const [name, value] of content.attributes)
      attributes.set(name, mergeValues(attributes.get(name), value));
    for (const child of content.children)
      children.set(hookKey(child), (children.get(hookKey(child)) ?? new Set<ElementSpec>()).add(child));
    if (content.text) text = mergeValues(text, content.text);
  }
  const merged = [...children.values()].flatMap((namesakes) => mergeSpecs([...namesakes]) ?? []);
  // Stray text in some manifest does not make a value of an element that has children.
  const hasText = contents[0]?.text || merged.length === 0;
  const unread = contents.find((content) => content.unread)?.unread;
  return { attributes, children: merged, text: hasText ? text : undefined, unread };
}

export function mergeValues(first: ValueSpec | undefined, second: ValueSpec): ValueSpec {
  if (!first) return second;
  // Another extension's names are of no use where this one must make up or name its own.
  const takesValues = !first.defines && !first.refers;
  return {
    ...first,
    doc: first.doc || second.doc,
    refers: first.refers ?? (first.defines ? undefined : second.refers),
    expected: first.expected ?? second.expected,
    definedAt: first.definedAt ?? second.definedAt,
    suggest: takesValues
      ? [...new Set([...(first.suggest ?? []), ...(second.suggest ?? [])])]
      : first.suggest,
  };
}
