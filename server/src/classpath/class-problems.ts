// Which of the classes that an extension uses will not load, and why. The rules are in docs/classes.md.

import { remembered } from '../base/collections.js';
import { firstFound, Unknown } from '../base/lookup.js';
import { isOfIde } from '../java/ide-names.js';
import { packageOf } from '../java/names.js';
import { distinctUses, type ClassUse } from '../java/source-summary.js';
import type { ParsedExtension } from '../manifest/extension.js';
import { isRuntimePackage } from '../osgi/wiring.js';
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
  const problems: (ClassProblem | Unknown)[] = [];
  const notVisible = new Map<string, ClassProblem & { kind: 'not-visible' }>();
  for (const use of distinctUses(uses.map((written) => narrowToClass(index, extension, written)))) {
    const { location } = use;
    const place = locateClass(index, extension, use);
    if (place instanceof Unknown) {
      problems.push(place);
    } else if (place === 'in-no-bundle') {
      problems.push(...use.candidates.flatMap((name) => findAbsence(index, name, location) ?? []));
    } else if (place !== 'no-problem') {
      const { bundle, name } = place;
      remembered(notVisible, bundle, () => ({
        kind: 'not-visible',
        bundle,
        names: new Set(),
        location,
      })).names.add(name);
    }
  }
  return [...problems, ...notVisible.values()];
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

/** Drops the nested classes and constants that follow the name of the class. */
function narrowToClass(index: ClassIndex, extension: ParsedExtension, use: ClassUse): ClassUse {
  const { candidates, isByWildcard, location } = use;
  // A class file has no text, and its names are exact.
  if (isByWildcard || location.file.text === '') return use;
  const name = index.topLevelClassOf(candidates[0] ?? '', extension);
  const end = location.start + name.length;
  return { ...use, candidates: [name], location: location.file.at({ start: location.start, end }) };
}

function locateClass(
  index: ClassIndex,
  extension: ParsedExtension,
  { candidates, isByWildcard }: ClassUse,
): 'no-problem' | 'in-no-bundle' | { name: string; bundle: string } | Unknown {
  // A wildcard of the JDK does not show that the class is one of its own.
  const names = isByWildcard ? candidates.filter((name) => !isRuntimePackage(packageOf(name))) : candidates;
  const visible = firstFound(names, (name) => index.findFrom(extension, name));
  if (visible === true) return 'no-problem';
  if (visible && names.some(isOfIde)) return visible;
  const [hidden] = names.flatMap((name) =>
    index
      .holdersOf(name)
      .filter(({ holder }) => holder.id !== extension.id)
      .map(({ holder }) => ({ name, bundle: holder.id })),
  );
  if (hidden) return visible ?? extension.wiring?.unsure ?? hidden;
  const unread = firstFound(names, (name) => index.unreadExporterOf(name));
  if (unread instanceof Unknown) return unread;
  // With no bundle that has it, a class of some library could not have been reported anyway.
  return visible || isByWildcard ? 'no-problem' : 'in-no-bundle';
}
