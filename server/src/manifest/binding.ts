// Pairs the elements of a manifest with the vocabulary.
import type { XmlElement } from '../syntax/xml-tree.js';
import { JSR } from './namespaces.js';
import { EXTENSION, HOOKS, KNOWN_HOOKS, TRIGGER_HOOKS } from './vocabulary/index.js';
import { JDEVELOPER_HOOK } from './vocabulary/oracle-hooks.js';
import type { ElementSpec } from './vocabulary/spec.js';

export interface Binding {
  readonly element: XmlElement;
  /** Undefined for an element that the vocabulary lacks. */
  readonly spec: ElementSpec | undefined;
  readonly parent: Binding | undefined;
  /** Set for a known element outside its parent: the parent that it needs. */
  readonly belongsIn?: ElementSpec;
}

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
export function bindManifest(root: XmlElement): Binding[] {
  const bindings: Binding[] = [];
  const visit = (binding: Binding): void => {
    bindings.push(binding);
    for (const child of binding.element.children) visit(bindRecovering(child, binding));
  };
  visit({ element: root, spec: EXTENSION, parent: undefined });
  return bindings;
}

function bindRecovering(element: XmlElement, parent: Binding): Binding {
  const binding = bind(element, parent);
  if ((binding.spec && !binding.belongsIn) || !parent.element.isUnclosed || !parent.parent) return binding;
  const asSibling = bindRecovering(element, parent.parent);
  return asSibling.spec && !asSibling.belongsIn ? asSibling : binding;
}

function bind(element: XmlElement, parent: Binding): Binding {
  const outer = parent.spec;
  if (!outer) return { element, spec: undefined, parent };
  const inheritsMistake =
    parent.element.namespace !== outer.namespace && element.namespace === parent.element.namespace;
  const mayBeMeant =
    inheritsMistake || (element.inheritsNamespace && (outer.holdsHooks || outer === EXTENSION));
  let meant: ElementSpec | undefined;
  for (const spec of outer.children) {
    if (spec.name !== element.name) continue;
    if (spec.namespace === element.namespace) return { element, spec, parent };
    if (mayBeMeant || spec.insistsOnNamespace) meant ??= spec;
  }
  return (meant ? undefined : bindMisplaced(element, parent, outer)) ?? { element, spec: meant, parent };
}

function bindMisplaced(element: XmlElement, parent: Binding, outer: ElementSpec): Binding | undefined {
  const list =
    element.namespace === JSR && (outer.closed || outer === HOOKS) ? LISTS.get(element.name) : undefined;
  if (list) return { element, spec: list.children[0], parent, belongsIn: list };
  const strayList =
    outer === HOOKS &&
    element.namespace === JSR &&
    [...LISTS.values()].find(({ name }) => name === element.name);
  if (strayList) return { element, spec: strayList, parent, belongsIn: EXTENSION };
  if (!outer.closed && outer !== TRIGGER_HOOKS) return undefined;
  const hook = KNOWN_HOOKS.find(
    ({ name, namespace }) =>
      name === element.name && (namespace === element.namespace || element.inheritsNamespace),
  );
  return hook && { element, spec: hook, parent, belongsIn: HOOKS };
}

/** Whether the element stands where the IDE looks for hooks. */
export const isHook = ({ parent, belongsIn }: Binding): boolean =>
  !belongsIn && (parent?.spec?.holdsHooks === true || parent?.spec === JDEVELOPER_HOOK);
