// Extensions that load, but that the IDE will not start, or not by the menu item that their author meant.

import { appendTo, groupBy, remembered } from '../../base/collections.js';
import { lazy } from '../../base/lazy.js';
import { ifFound } from '../../base/lookup.js';
import { Names, nearMiss } from '../../base/near-miss.js';
import { bindManifest, type Binding } from '../../manifest/binding.js';
import type { Mention, ParsedExtension } from '../../manifest/extension.js';
import { definesAction, isUnderTriggers } from '../../manifest/start-up.js';
import { RULES } from '../../manifest/vocabulary/index.js';
import type { Model } from '../../model/model.js';
import { featureOf, isEagerEverywhere, startupHookOf } from '../../model/start-up.js';
import { hasPlaceholder } from '../../project/placeholders.js';
import type { Scope } from '../../symbols/scope.js';
import { XmlElement, descendantsOf } from '../../syntax/xml-tree.js';
import { relatedIf, type Finding } from '../finding.js';
import { skipped, type CheckResult, type SkippedCheck } from '../skipped-check.js';
import { onEachTarget, type TargetFinding } from '../targets.js';

export function checkStartUp(model: Model, scope: Scope): CheckResult[] {
  const { extension } = scope;
  // A feature may start its members in ways that no manifest shows.
  if (isEagerEverywhere(model) || featureOf(model, extension) !== undefined) return [];
  if (!extension.startUp.hasTriggers) return checkNeverStarted(model, scope);
  const root = mayHaveDeadTrigger(extension) ? extension.readTree() : undefined;
  const bindings = root ? bindManifest(root) : [];
  return [...checkUnhandledActions(model, scope, bindings), ...checkCircularTriggers(scope, bindings)];
}

/** Spares reading the tree again where every action has a controller, and no rule type is its own. */
function mayHaveDeadTrigger({ declarations, startUp }: ParsedExtension): boolean {
  const handled = new Set(startUp.handledActions);
  const isSuspect = ({ kind, name }: Mention) =>
    kind === 'rule-type' || (kind === 'action' && !handled.has(name));
  return declarations.some(isTriggerMenu) && declarations.some(isSuspect);
}

const isTriggerMenu = ({ kind, name, place }: Mention): boolean =>
  kind === 'hook' && place === 'triggers' && name.endsWith('menu-hook');

function checkNeverStarted(model: Model, { extension, files }: Scope): CheckResult[] {
  const [location] = extension.startUp.addins;
  if (!location) return [];
  for (const { uri } of model.updateBundlesFor(extension.uri)) files.dependOn(uri);
  if (startupHookOf(model, extension)) return [];
  return onEachTarget(model, ({ platform, resolution }): (TargetFinding | SkippedCheck)[] => {
    const entry = resolution.entryAt(extension.uri);
    if (!platform || !entry || entry.dependants.some((dependant) => dependant !== entry)) return [];
    const unknown =
      platform.contents.unknown.launcher ?? (platform.contents.facts.lazy ? model.unreadInput : undefined);
    if (unknown) return [skipped('hooks', unknown)];
    const message = (on: string) =>
      `Nothing starts this extension${on}, so this addin never runs. The IDE starts an extension only when one of its triggers is used. Under <triggers>, add an action with a controller and a menu item, or another trigger.`;
    return platform.contents.facts.lazy ? [{ code: 'never-started', location, message }] : [];
  });
}

function checkUnhandledActions(model: Model, scope: Scope, bindings: readonly Binding[]): Finding[] {
  const { file, startUp } = scope.extension;
  // The IDE does not see what is in the wrong namespace, which has had its diagnostic.
  const inTriggers = bindings.filter(
    (binding) => isUnderTriggers(binding) && binding.element.namespace === binding.spec?.namespace,
  );
  const shown = groupBy(
    inTriggers.flatMap(
      ({ element, spec }) => (spec?.name === 'item' && element.findAttribute('action-ref')) || [],
    ),
    ({ value }) => value,
  );
  const ownHandled = new Set(startUp.handledActions);
  // A controller that names a misspelt id has had its diagnostic.
  const misspelt = lazy(() => new Names([...ownHandled].filter((id) => !scope.ownActions().has(id))));
  const isHandled = (id: string) =>
    ownHandled.has(id) ||
    nearMiss(id, misspelt()) !== undefined ||
    model.primary.declarations.handledActions().has(id) ||
    // An addin can give it a controller in code.
    (startUp.addins.length > 0 && scope.ownFiles.findString(id) !== undefined);

  return inTriggers.filter(definesAction).flatMap(({ element }): Finding[] => {
    const id = element.findAttribute('id');
    const [item] = shown.get(id?.value ?? '') ?? [];
    if (!id || !item || hasPlaceholder(id.value) || isHandled(id.value)) return [];
    return [
      {
        code: 'unhandled-action',
        location: file.at(item),
        message: `No controller handles the action "${id.value}". This menu item is greyed out or does nothing, and cannot start the extension. Add the action to a controller under <triggers>.`,
        related: relatedIf(file.at(id), 'The action is declared here.'),
        remedies: [{ kind: 'handle-action', id: id.value }],
      },
    ];
  });
}

function checkCircularTriggers({ extension, ownFiles }: Scope, bindings: readonly Binding[]): Finding[] {
  const { file } = extension;
  const definitions = bindings.filter(({ parent }) => parent?.spec === RULES).map(({ element }) => element);
  const isOwnType = (type: XmlElement) =>
    type.name === 'rule-type' &&
    ifFound(ownFiles.findClass(type.attribute('class') ?? ''))?.providers.length === 0;
  const users = new Map<string, XmlElement[]>();
  for (const rule of definitions) {
    const references = descendantsOf(rule).filter(({ name }) => name === 'rule-reference');
    for (const id of [rule.attribute('type'), ...references.map((reference) => reference.attribute('id'))])
      if (id) appendTo(users, id, rule);
  }
  // From each rule type of its own to all the rules that rest on it. The map grows as we go.
  const typeOf = new Map(definitions.filter(isOwnType).map((type) => [type.attribute('id') ?? '', type]));
  for (const [id, type] of typeOf) {
    for (const user of users.get(id) ?? []) remembered(typeOf, user.attribute('id') ?? '', () => type);
  }

  return bindings.flatMap((binding): Finding[] => {
    const rule =
      binding.spec?.name === 'context-menu-hook' &&
      isUnderTriggers(binding) &&
      binding.element.findAttribute('rule');
    const type = rule && rule.value ? typeOf.get(rule.value) : undefined;
    if (!rule || !type) return [];
    return [
      {
        code: 'circular-trigger',
        location: file.at(rule),
        message: `The rule "${rule.value}" needs the class ${type.attribute('class')} of this extension, which cannot run before the extension has started. So a new user does not see this menu. Use only rule types of the IDE here, such as context-has-element.`,
        related: relatedIf(file.at(type.nameSpan), 'The rule type of this extension.'),
      },
    ];
  });
}
