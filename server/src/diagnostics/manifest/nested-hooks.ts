// Hooks that stand in `jdeveloper-hook`, as they do when its end tag comes too late.
import { lazy } from '../../base/lazy.js';
import { findBuiltInHook } from '../../manifest/binding.js';
import type { Mention, ParsedExtension } from '../../manifest/extension.js';
import { hookKey, IDE, JDEV, parseHookKey } from '../../manifest/namespaces.js';
import { HOOKS, TRIGGERS } from '../../manifest/vocabulary/index.js';
import type { Model } from '../../model/model.js';
import { elementAt } from '../../syntax/xml-tree.js';
import { gather, type Finding } from '../finding.js';
import { LIST_OF, properNamespace } from './placement.js';

const JDEVELOPER_HOOK = hookKey({ namespace: JDEV, name: 'jdeveloper-hook' });
/** Oracle's own extensions have it there. */
const ACCELERATOR_HOOK = hookKey({ namespace: IDE, name: 'accelerator-hook' });

export function checkNestedHooks(model: Model, extension: ParsedExtension): Finding[] {
  const root = lazy(() => extension.readTree());
  return gather(extension.declarations, (use): Finding[] => {
    const namespace = use.kind === 'hook' && use.isGuess ? namespaceIfStray(model, use) : undefined;
    if (namespace === undefined) return [];
    const element = elementAt(root(), use.start);
    if (!element?.parent || hookKey(element.parent) !== JDEVELOPER_HOOK) return [];

    const { name } = element;
    const [place, other] = model.primary.declarations.placesOf(hookKey({ namespace, name }));
    const around = element.parent.parent?.name === TRIGGERS.name ? TRIGGERS : HOOKS;
    const into = place && !other ? LIST_OF[place] : around;
    const also = namespace === element.namespace ? '' : `, and give it xmlns="${namespace}"`;
    return [
      {
        code: 'misplaced-element',
        location: use,
        message: `<${name}> does not belong inside <jdeveloper-hook>. Move it out into <${into.name}>${also}.`,
        remedies: [{ kind: 'move', namespace, into }],
      },
    ];
  });
}

/** The namespace that the hook has or needs, unless it may work where it is. */
function namespaceIfStray(model: Model, use: Mention): string | undefined {
  const { namespace, name } = parseHookKey(use.name);
  if (namespace !== JDEV) return isKnownNotToNest(model, use.name) ? namespace : undefined;
  // jdeveloper-hook has children of its own, such as `editors` and `debugger-hook`, that are hooks elsewhere.
  const isOnlyHook = name === 'controllers' || (name.endsWith('-hook') && name !== 'debugger-hook');
  return isOnlyHook ? properNamespace(model, use) : undefined;
}

function isKnownNotToNest(model: Model, key: string): boolean {
  if (key === ACCELERATOR_HOOK) return false;
  const places = new Set(model.targets.flatMap(({ declarations }) => [...declarations.placesOf(key)]));
  if (places.size > 1) return false;
  // Any of the IDE's trigger hooks may be registered for jdeveloper-hook too, so those take a declaration.
  const isPlain = findBuiltInHook(key) !== undefined && parseHookKey(key).namespace !== IDE;
  if (!isPlain && !places.has('triggers')) return false;
  const usedThere = model.vocabulary().findHook(JDEVELOPER_HOOK)?.children ?? [];
  return !usedThere.some((child) => hookKey(child) === key);
}
