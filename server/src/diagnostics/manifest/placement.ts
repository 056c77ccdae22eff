// Elements that have no effect where they stand.
import type { Binding } from '../../manifest/binding.js';
import type { Mention } from '../../manifest/extension.js';
import type { HookPlace } from '../../manifest/hook-declarations.js';
import { parseHookKey } from '../../manifest/namespaces.js';
import { EXTENSION, HOOKS, TRIGGER_HOOKS, TRIGGERS } from '../../manifest/vocabulary/index.js';
import type { ElementSpec } from '../../manifest/vocabulary/spec.js';
import type { Model } from '../../model/model.js';
import type { Target } from '../../model/target.js';
import type { TextFile } from '../../syntax/text-file.js';
import { rootOf, type XmlElement } from '../../syntax/xml-tree.js';
import type { Finding } from '../finding.js';
import type { TargetFinding } from '../targets.js';

export const LIST_OF: Record<HookPlace, ElementSpec> = { hooks: HOOKS, triggers: TRIGGERS };

/** `places` are those that the declarations of a hook allow, if any are at hand. */
export function misplaced(
  file: TextFile,
  { element, spec, belongsIn }: Binding,
  places: ReadonlySet<HookPlace> = new Set(),
): Finding {
  const namespace = spec?.namespace ?? element.namespace;
  const homes = belongsIn === HOOKS ? homesOfHook(element, places) : [belongsIn ?? EXTENSION];
  const also = namespace === element.namespace ? '' : `, and give it xmlns="${namespace}"`;
  return {
    code: 'misplaced-element',
    location: file.at(element.nameSpan),
    message: `<${element.name}> has no effect here. Move it into <${homes[0]?.name}>${also}.`,
    remedies: homes.map((into) => ({ kind: 'move', namespace, into })),
  };
}

/** The nearer comes first. */
function homesOfHook(element: XmlElement, places: ReadonlySet<HookPlace>): ElementSpec[] {
  if (places.size === 1) return [...places].map((place) => LIST_OF[place]);
  if (element.parent?.name === TRIGGER_HOOKS.name) return [TRIGGERS, HOOKS];
  return rootOf(element).child(TRIGGER_HOOKS.name) ? [HOOKS, TRIGGERS] : [HOOKS];
}

/** Of a hook that inherits its namespace, and is known only in another. */
export function properNamespace(
  { targets }: Model,
  { name: key, inheritsNamespace }: Mention,
): string | undefined {
  if (!inheritsNamespace || targets.some((target) => target.declarations.names('hook').has(key)))
    return undefined;
  const { name } = parseHookKey(key);
  return targets.flatMap(({ declarations }) => declarations.namespacesOfHook(name))[0];
}

/** By declarations alone, which all shipped uses obey. */
export function checkHookPlace(target: Target, use: Mention): TargetFinding[] {
  const places = use.place && target.declarations.placesOf(use.name);
  const [proper] = places ?? [];
  if (!use.place || !proper || places?.has(use.place)) return [];
  const { namespace, name } = parseHookKey(use.name);
  return [
    {
      code: 'misplaced-element',
      location: use,
      message: (on) =>
        `<${name}> has no effect here: it works only in <${proper}>${on}. Move it into <${proper}>.`,
      remedies: [{ kind: 'move', namespace, into: LIST_OF[proper] }],
    },
  ];
}
