// The vocabulary of hooks, to a snapshot and back.
import { remembered } from '../../base/collections.js';
import { Unknown } from '../../base/lookup.js';
import { parseHookKey } from '../../manifest/namespaces.js';
import {
  lazySpec,
  type ElementSpec,
  type SymbolKind,
  type ValueSpec,
} from '../../manifest/vocabulary/spec.js';
import type { Learnt, PlatformDetails } from '../details.js';
import type { Platform } from '../platform.js';
import type { StoredElement, StoredHook, StoredValue } from './format.js';

/** Entries that are merged anew on each level could go on without end. */
const MAX_STORED_ELEMENTS = 2000;
const TOO_MANY_ELEMENTS = 'a hook has more than the 2,000 elements that a snapshot keeps';

export function storeHooks(platform: Platform): StoredHook[] {
  return [...platform.namesOf('hook')].flatMap((hook) =>
    platform.contents.details
      .hookSpecs(hook)
      .map(({ fact, from }, account) => ({ hook, account, from, elements: storeElements(fact) })),
  );
}

function storeElements(hook: ElementSpec): StoredElement[] {
  const indexes = new Map([[hook, 0]]);
  const elements: StoredElement[] = [];
  for (const { name, namespace, attributes, text, children, unread } of indexes.keys()) {
    const kept = children.filter((child) => indexes.has(child) || indexes.size < MAX_STORED_ELEMENTS);
    elements.push({
      name,
      namespace: namespace === hook.namespace ? undefined : namespace,
      attributes:
        attributes.size > 0
          ? Object.fromEntries(Array.from(attributes, ([key, value]) => [key, storeValue(value)]))
          : undefined,
      text: text && storeValue(text),
      unread: kept.length < children.length ? TOO_MANY_ELEMENTS : unread?.reason,
      children:
        kept.length > 0 ? kept.map((child) => remembered(indexes, child, () => indexes.size)) : undefined,
    });
  }
  return elements;
}

function storeValue({ refers, suggest, expected }: ValueSpec): StoredValue {
  return { refers, values: suggest?.length ? [...suggest] : undefined, expected: expected || undefined };
}

const restoreValue = ({ refers, values, expected }: StoredValue): ValueSpec => ({
  refers: refers as SymbolKind | undefined,
  suggest: values,
  expected,
});

function restoreHook({ hook, from, elements }: StoredHook): Learnt<ElementSpec>[] {
  const specs: ElementSpec[] = elements.map(
    ({ name, namespace = parseHookKey(hook).namespace, attributes = {}, text, children = [], unread }) =>
      lazySpec({ name, namespace, doc: '' }, () => ({
        attributes: new Map(Object.entries(attributes).map(([key, value]) => [key, restoreValue(value)])),
        text: text && restoreValue(text),
        unread: unread === undefined ? undefined : new Unknown(unread),
        children: children.flatMap((index) => specs[index] ?? []),
      })),
  );
  return specs.slice(0, 1).map((fact) => ({ fact, from }));
}

export function restoreHooks(hooks: readonly StoredHook[]): PlatformDetails['hookSpecs'] {
  const restored = new Map<string, Learnt<ElementSpec>[]>();
  const descriptionsOf = (key: string) =>
    hooks.filter(({ hook }) => hook === key).sort((a, b) => a.account - b.account);
  return (key) => remembered(restored, key, () => descriptionsOf(key).flatMap(restoreHook));
}
