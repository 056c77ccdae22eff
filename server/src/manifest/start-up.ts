// What a manifest says of when its extension starts.

import { lazy } from '../base/lazy.js';
import type { Location, TextFile } from '../syntax/text-file.js';
import type { XmlElement } from '../syntax/xml-tree.js';
import { isHook, isPlainAttribute, type Binding } from './binding.js';
import { TRIGGERS } from './vocabulary/index.js';
import { TRIGGER_SPECS, type TriggerSpec } from './vocabulary/triggers.js';

export interface StartEvent {
  /** Completes "Starts when …". */
  readonly event: string;
  /** As written: it may stand for a key. */
  readonly name: string | undefined;
  readonly location: Location;
}

export interface StartUp {
  readonly events: readonly StartEvent[];
  /** The hooks under `triggers` of which it is not known when they start it. */
  readonly unknownTriggers: readonly { readonly name: string; readonly location: Location }[];
  /** Whether any hook under `triggers` has content. */
  readonly hasTriggers: boolean;
  /** What waits for the start. */
  readonly addins: readonly Location[];
  readonly waitingHooks: number;
  /** The ids of the actions that it gives a controller or a command. */
  readonly handledActions: readonly string[];
  /** The feature that it says it is a member of. */
  readonly feature: string | undefined;
  /** The extensions that its own feature lists. */
  readonly featureMembers: readonly string[];
  readonly reloadsIfUsed: boolean;
}

const hasContent = ({ children, attributes, text }: XmlElement): boolean =>
  children.length > 0 || text !== '' || attributes.some(isPlainAttribute);

/** Whether the element stands under `triggers`, at any depth. */
export const isUnderTriggers = ({ parent }: Binding): boolean =>
  parent !== undefined && (parent.spec === TRIGGERS || isUnderTriggers(parent));

/** `jdeveloper-hook` only holds others. */
export const isPlainHook = (binding: Binding): boolean => isHook(binding) && !binding.spec?.nestsHooks;

export function readStartUp(
  file: TextFile,
  root: XmlElement | undefined,
  bindings: readonly Binding[],
): StartUp {
  const at = ({ nameSpan }: XmlElement) => file.at(nameSpan);
  const hooks = bindings.filter((binding) => isPlainHook(binding) && hasContent(binding.element));
  const triggers = hooks.filter(isUnderTriggers).map(({ element }) => element);
  const waiting = hooks.filter((hook) => !isUnderTriggers(hook)).map(({ element }) => element);
  const labels = lazy(() => labelsOfActions(bindings));

  const eventsOf = (hook: XmlElement, spec: TriggerSpec): StartEvent[] =>
    hook
      .select(...spec.items)
      .filter((item) => spec.needs?.some((child) => item.child(child)) ?? true)
      .map((item) => {
        const name = spec.name?.map((place) => textIn(item, place)).find(Boolean);
        const label = spec.namesAction ? labels().get(name ?? '') : undefined;
        return { event: spec.event, name: label ?? name, location: at(item) };
      });

  return {
    events: triggers.flatMap(
      (hook) => TRIGGER_SPECS.get(hook.name)?.flatMap((spec) => eventsOf(hook, spec)) ?? [],
    ),
    unknownTriggers: triggers
      .filter(({ name }) => !TRIGGER_SPECS.has(name))
      .map((hook) => ({ name: hook.name, location: at(hook) })),
    hasTriggers: triggers.length > 0,
    addins: waiting.flatMap((hook) => (hook.name === 'addins' ? hook.select('addin').map(at) : [])),
    waitingHooks: waiting.filter(({ name }) => name !== 'addins').length,
    handledActions: bindings.flatMap((binding) => actionHandledBy(binding) ?? []),
    feature: root?.child('feature-member')?.attribute('id'),
    featureMembers: root?.select('feature', 'members', 'member').map(({ text }) => text) ?? [],
    reloadsIfUsed:
      root
        ?.select('feature', 'type', 'service')
        .some((service) => /^true$/i.test(service.attribute('reload-if-used') ?? '')) ?? false,
  };
}

/** As a placeholder, if it is in the resource bundle. */
function textOf(element: XmlElement | undefined): string | undefined {
  const key = element?.attribute('rskey');
  return key ? `\${${key}}` : element?.text;
}

const textIn = (element: XmlElement, place: string): string | undefined =>
  place.startsWith('@') ? element.attribute(place.slice(1)) : textOf(element.child(place));

export const definesAction = ({ spec }: Binding): boolean => spec?.attributes.get('id')?.defines === 'action';

/** As written. */
export function labelOfAction(action: XmlElement): string | undefined {
  const name = action
    .select('properties', 'property')
    .find((property) => property.attribute('name') === 'Name');
  return textOf(name ?? action.child('label')) || undefined;
}

function labelsOfActions(bindings: readonly Binding[]): Map<string, string | undefined> {
  return new Map(
    bindings
      .filter(definesAction)
      .map(({ element }) => [element.attribute('id') ?? '', labelOfAction(element)]),
  );
}

/** Any other `action` with an id counts, so that a misspelt controller is one mistake, not two. */
function actionHandledBy(binding: Binding): string | undefined {
  const { element } = binding;
  if (element.name === 'action-ref') return element.text;
  if (element.name === 'action-override') return element.attribute('action-ref');
  if (element.name !== 'action') return undefined;
  const hasOwnHandler = element.children.some(({ name }) => name.endsWith('class'));
  return !definesAction(binding) || hasOwnHandler ? element.attribute('id') : undefined;
}
