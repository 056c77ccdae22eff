// The events by which a manifest's own triggers start its extension. No check needs them, so they are read on request.

import { groupBy } from '../base/collections.js';
import { lazy, lazyFor } from '../base/lazy.js';
import type { Location } from '../syntax/text-file.js';
import type { XmlElement } from '../syntax/xml-tree.js';
import { bindManifest, type Binding } from './binding.js';
import type { ParsedExtension } from './extension.js';
import { labelElementOf, writtenTextOf } from './labels.js';
import { definesAction, isHookInUse, isUnderTriggers } from './start-up.js';
import { TRIGGER_SPECS, type TriggerSpec } from './vocabulary/triggers.js';

export interface StartEvent {
  /** Completes "Starts when …". */
  readonly event: string;
  /** As written: it may stand for a key. */
  readonly name: string | undefined;
  readonly location: Location;
}

export interface NamedPlace {
  readonly name: string;
  readonly location: Location;
}

export interface Triggers {
  readonly events: readonly StartEvent[];
  /** The hooks under `triggers` of which it is not known when they start it. */
  readonly unknown: readonly NamedPlace[];
  /** For each action that would start it, but that only a menu under `hooks` shows: the first such item. */
  readonly waitingItems: readonly NamedPlace[];
}

export const triggersOf = lazyFor(({ file, readTree }: ParsedExtension): Triggers => {
  const root = readTree();
  const bindings = root ? bindManifest(root) : [];
  const at = ({ nameSpan }: XmlElement) => file.at(nameSpan);
  const hooks = bindings
    .filter((binding) => isHookInUse(binding) && isUnderTriggers(binding))
    .map(({ element }) => element);
  const labels = lazy(() => labelsOfActions(bindings));

  const starters = hooks.flatMap((hook) =>
    (TRIGGER_SPECS.get(hook.name) ?? []).flatMap((spec) =>
      itemsOf(hook, spec).map((item) => ({ item, spec })),
    ),
  );
  const events = starters.map(({ item, spec }): StartEvent => {
    const name = spec.name?.map((place) => textIn(item, place)).find(Boolean);
    const label = spec.namesAction ? labels().get(name ?? '') : undefined;
    return { event: spec.event, name: label ?? name, location: at(item) };
  });

  const startingActions = new Set(
    starters.filter(({ spec }) => spec.namesAction).map(({ item }) => item.attribute('id')),
  );
  const waitingItems = [...itemsByAction(bindings)].flatMap(([id, items]) =>
    items[0] && startingActions.has(id) && !items.some(isUnderTriggers)
      ? [{ name: labels().get(id) ?? id, location: at(items[0].element) }]
      : [],
  );

  return {
    waitingItems,
    events,
    unknown: hooks
      .filter(({ name }) => !TRIGGER_SPECS.has(name))
      .map((hook) => ({ name: hook.name, location: at(hook) })),
  };
});

const itemsOf = (hook: XmlElement, { items, needs }: TriggerSpec): XmlElement[] =>
  hook.select(...items).filter((item) => needs?.some((child) => item.child(child)) ?? true);

/** The menu items and buttons. */
const itemsByAction = (bindings: readonly Binding[]) =>
  groupBy(
    bindings.filter(({ spec }) => spec?.name === 'item' && spec.attributes.has('action-ref')),
    ({ element }) => element.attribute('action-ref') ?? '',
  );

const textIn = (element: XmlElement, place: string): string | undefined =>
  place.startsWith('@') ? element.attribute(place.slice(1)) : writtenTextOf(element.child(place));

function labelsOfActions(bindings: readonly Binding[]): Map<string, string | undefined> {
  return new Map(
    bindings
      .filter(definesAction)
      .map(({ element }) => [
        element.attribute('id') ?? '',
        writtenTextOf(labelElementOf(element)) || undefined,
      ]),
  );
}
