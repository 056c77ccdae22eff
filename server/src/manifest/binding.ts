// Pairs the elements of a document with the vocabulary.
import type { XmlAttribute, XmlElement } from '../syntax/xml-tree.js';
import { hookKey, JSR } from './namespaces.js';
import { EXTENSION, HOOKS, KNOWN_HOOKS, RULES, TRIGGER_HOOKS } from './vocabulary/index.js';
import { mergeSpecs } from './vocabulary/merge.js';
import { childrenByName, type ElementSpec } from './vocabulary/spec.js';

export interface Binding {
  readonly element: XmlElement;
  /** Undefined for an element that the vocabulary lacks. */
  readonly spec: ElementSpec | undefined;
  readonly parent: Binding | undefined;
  /** Set for a known element outside its parent: the parent that it needs. */
  readonly belongsIn?: ElementSpec;
}

/** Gives the entry of a hook by its key. */
export type FindHook = (key: string) => ElementSpec | undefined;

const BUILT_IN_HOOKS = new Map(KNOWN_HOOKS.map((hook) => [hookKey(hook), hook]));
export const findBuiltInHook: FindHook = (key) => BUILT_IN_HOOKS.get(key);

/** The lists under the root, by the name of their items. */
const LISTS = new Map(
  EXTENSION.children
    .filter(({ closed }) => closed)
    .flatMap((list) => list.children.map((item) => [item.name, list])),
);

/**
 * In document order. An element in the wrong place or namespace gets the entry that it was meant to
 * have, so that the one mistake causes no others.
 */
export const bindManifest = (root: XmlElement, findHook = findBuiltInHook): Binding[] =>
  bindAll(root, EXTENSION, (element, parent) => bindRecovering(element, parent, findHook));

/** For the other kinds of file, whose readers go by local names. */
export const bindByName = (root: XmlElement, spec: ElementSpec | undefined): Binding[] =>
  bindAll(root, spec, (element, parent) => ({
    element,
    parent,
    spec: parent.spec && childrenByName(parent.spec).get(element.name)?.[0],
  }));

function bindAll(
  root: XmlElement,
  spec: ElementSpec | undefined,
  bindChild: (element: XmlElement, parent: Binding) => Binding,
): Binding[] {
  const bindings: Binding[] = [];
  const visit = (binding: Binding): void => {
    bindings.push(binding);
    for (const child of binding.element.children) visit(bindChild(child, binding));
  };
  visit({ element: root, spec, parent: undefined });
  return bindings;
}

function bindRecovering(element: XmlElement, parent: Binding, findHook: FindHook): Binding {
  const binding = bind(element, parent, findHook);
  if ((binding.spec && !binding.belongsIn) || !parent.element.isUnclosed || !parent.parent) return binding;
  const asSibling = bindRecovering(element, parent.parent, findHook);
  return asSibling.spec && !asSibling.belongsIn ? asSibling : binding;
}

function bind(element: XmlElement, parent: Binding, findHook: FindHook): Binding {
  const outer = parent.spec;
  if (!outer) return { element, spec: undefined, parent };
  const hook = outer.holdsHooks || outer.nestsHooks ? findHook(hookKey(element)) : undefined;
  if (hook && outer.holdsHooks) return { element, spec: hook, parent };
  const inheritsMistake =
    parent.element.namespace !== outer.namespace && element.namespace === parent.element.namespace;
  const mayBeMeant =
    inheritsMistake || (element.inheritsNamespace && (outer.holdsHooks || outer === EXTENSION));
  let meant: ElementSpec | undefined;
  for (const spec of childrenByName(outer).get(element.name) ?? []) {
    if (spec.namespace === element.namespace)
      return { element, spec: hook ? mergeSpecs([...new Set([spec, hook])]) : spec, parent };
    if (mayBeMeant || spec.insistsOnNamespace) meant ??= spec;
  }
  const spec = hook ?? meant;
  if (spec) return { element, spec, parent };
  return { element, parent, spec: undefined, ...findProperPlace(element, outer, findHook) };
}

function findProperPlace(
  element: XmlElement,
  outer: ElementSpec,
  findHook: FindHook,
): Pick<Binding, 'spec' | 'belongsIn'> | undefined {
  const isMeant = ({ name, namespace }: ElementSpec) =>
    name === element.name && (namespace === element.namespace || element.inheritsNamespace);
  if (element.namespace === JSR && (outer.closed || outer === HOOKS)) {
    const list = LISTS.get(element.name);
    if (list) return { spec: list.children[0], belongsIn: list };
    const strayList = outer === HOOKS ? [...LISTS.values()].find(isMeant) : undefined;
    if (strayList) return { spec: strayList, belongsIn: EXTENSION };
  }
  if ((outer.closed || outer.holdsHooks) && isMeant(RULES)) return { spec: RULES, belongsIn: TRIGGER_HOOKS };
  if (!outer.closed && outer !== TRIGGER_HOOKS) return undefined;
  const hook = findHook(hookKey(element)) ?? KNOWN_HOOKS.find(isMeant);
  return hook && { spec: hook, belongsIn: HOOKS };
}

/** Whether the element stands where the IDE looks for hooks. */
export const isHook = ({ parent, belongsIn }: Binding): boolean =>
  !belongsIn && Boolean(parent?.spec?.holdsHooks ?? parent?.spec?.nestsHooks);

export const isPlainAttribute = ({ name }: XmlAttribute): boolean => name !== 'xmlns' && !name.includes(':');

/** Whether the vocabulary that bound it lacks its name, or that of an attribute. */
export const hasUnknownName = ({ element, spec }: Binding): boolean =>
  !spec ||
  element.attributes.some((attribute) => !spec.attributes.has(attribute.name) && isPlainAttribute(attribute));
