// What a manifest says of when its extension starts.

import type { Location, TextFile } from '../syntax/text-file.js';
import type { XmlElement } from '../syntax/xml-tree.js';
import { isHook, isPlainAttribute, type Binding } from './binding.js';
import { TRIGGERS } from './vocabulary/index.js';

export interface StartUp {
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
const isPlainHook = (binding: Binding): boolean => isHook(binding) && !binding.spec?.nestsHooks;

export const isHookInUse = (binding: Binding): boolean => isPlainHook(binding) && hasContent(binding.element);

export function readStartUp(
  file: TextFile,
  root: XmlElement | undefined,
  bindings: readonly Binding[],
): StartUp {
  const at = ({ nameSpan }: XmlElement) => file.at(nameSpan);
  const hooks = bindings.filter(isHookInUse);
  const waiting = hooks.filter((hook) => !isUnderTriggers(hook)).map(({ element }) => element);
  return {
    hasTriggers: hooks.length > waiting.length,
    addins: waiting.flatMap((hook) => (hook.name === 'addins' ? hook.select('addin').map(at) : [])),
    waitingHooks: waiting.filter(({ name }) => name !== 'addins').length,
    handledActions: bindings.map(actionHandledBy).filter((id) => id !== undefined),
    feature: root?.child('feature-member')?.attribute('id'),
    featureMembers: root?.select('feature', 'members', 'member').map(({ text }) => text) ?? [],
    reloadsIfUsed:
      root
        ?.select('feature', 'type', 'service')
        .some((service) => /^true$/i.test(service.attribute('reload-if-used') ?? '')) ?? false,
  };
}

export const definesAction = ({ spec }: Binding): boolean => spec?.attributes.get('id')?.defines === 'action';

/** Any other `action` with an id counts, so that a misspelt controller is one mistake, not two. */
function actionHandledBy(binding: Binding): string | undefined {
  const { element } = binding;
  if (element.name === 'action-ref') return element.text;
  if (element.name === 'action-override') return element.attribute('action-ref');
  if (element.name !== 'action') return undefined;
  const hasOwnHandler = element.children.some(({ name }) => name.endsWith('class'));
  return !definesAction(binding) || hasOwnHandler ? element.attribute('id') : undefined;
}
