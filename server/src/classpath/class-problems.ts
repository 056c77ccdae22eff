// Which of the classes that an extension uses will not load, and why. The rules are in docs/classes.md.

import { remembered } from '../base/collections.js';
import { firstFound, Unknown, type Lookup } from '../base/lookup.js';
import type { ClassUse } from '../java/class-use.js';
import { isOfIde } from '../java/ide-names.js';
import type { ParsedExtension } from '../manifest/extension.js';
import type { Location } from '../syntax/text-file.js';
import type { ClassIndex } from './class-index.js';

export type ClassProblem =
  /** Only a bundle that the extension cannot see has these classes. */
  | {
      readonly kind: 'not-visible';
      readonly bundle: string;
      readonly names: Set<string>;
      readonly location: Location;
    }
  /** The class would be the IDE's, but the platform lacks it. */
  | { readonly kind: 'not-found'; readonly name: string; readonly location: Location };

/** One for each bundle out of sight, at its first use, and one for each class that is gone. */
export function findClassProblems(
  index: ClassIndex,
  extension: ParsedExtension,
  uses: readonly ClassUse[],
): (ClassProblem | Unknown)[] {
  const unknowns = new Map<string, Unknown>();
  const notFound = new Map<string, ClassProblem>();
  const notVisible = new Map<string, ClassProblem & { kind: 'not-visible' }>();
  const verdicts = new Map<string, Verdict>();
  /** Those that need no further use to show their problem. */
  const settled = new Set<Verdict>();
  for (const use of uses) {
    const key = [use.isByWildcard, ...use.candidates].join();
    const verdict = remembered(verdicts, key, () => judge(index, extension, use));
    if (!verdict || settled.has(verdict) || (verdict instanceof Unknown && unknowns.has(verdict.reason)))
      continue;
    const loads = firstFound(verdict instanceof Unknown ? use.candidates : [verdict.name], use.loads);
    if (!loads) continue;
    const outcome = verdict instanceof Unknown || loads === true ? verdict : loads;
    if (outcome instanceof Unknown) {
      unknowns.set(outcome.reason, outcome);
      continue;
    }
    settled.add(verdict);
    const { name, bundle } = outcome;
    const location = use.location();
    if (bundle === undefined) notFound.set(name, { kind: 'not-found', name, location });
    else
      remembered(notVisible, bundle, () => ({
        kind: 'not-visible',
        bundle,
        names: new Set(),
        location,
      })).names.add(name);
  }
  return [...unknowns.values(), ...notFound.values(), ...notVisible.values()];
}

/** Only the IDE's own classes can be called absent: any other may come from a library that we do not see. */
export function findAbsence(
  index: ClassIndex,
  name: string,
  location: Location,
): ClassProblem | Unknown | undefined {
  if (!isOfIde(name)) return undefined;
  const found = index.findOnPlatform(name);
  if (found === undefined) return { kind: 'not-found', name, location };
  return found instanceof Unknown ? found : undefined;
}

/** A class that will not load, with the bundle out of sight that has it, if one does. Undefined is no problem. */
type Verdict = Lookup<{ readonly name: string; readonly bundle?: string }>;

function judge(
  index: ClassIndex,
  extension: ParsedExtension,
  { candidates, isByWildcard }: ClassUse,
): Verdict {
  const visible = firstFound(candidates, (name) => index.findFrom(extension, name));
  if (visible === true) return undefined;
  if (visible && candidates.some(isOfIde)) return visible;
  const [hidden] = candidates.flatMap((name) =>
    index
      .holdersOf(name)
      .filter(({ holder }) => holder.id !== extension.id)
      .map(({ holder }) => ({ name, bundle: holder.id })),
  );
  if (hidden) return visible ?? extension.wiring?.unsure ?? hidden;
  const unread = firstFound(candidates, (name) => index.unreadExporterOf(name));
  if (unread instanceof Unknown) return unread;
  // With no bundle that has it, a class of some library could not have been reported anyway.
  const [name = ''] = candidates;
  if (visible || isByWildcard || !isOfIde(name)) return undefined;
  const found = index.findOnPlatform(name);
  return typeof found === 'string' ? undefined : (found ?? { name });
}
