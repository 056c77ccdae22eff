// Which targets make the jar that ships.
import { MAX_DEPTH } from '../../base/limits.js';
import { Unknown } from '../../base/lookup.js';
import { descendantsOf } from '../../syntax/xml-tree.js';
import { hasUnknownTask } from './task-kinds.js';
import type { Task } from './task.js';
import type { AntWalk } from './walk.js';

export interface TargetChoice {
  readonly names: readonly string[];
  /** Why another choice may give another jar. */
  readonly doubt?: Unknown;
}

const packsJar = ({ element }: Task): boolean =>
  descendantsOf(element).some(({ name }) => name.toLowerCase() === 'jar');

const mayMakeJar = (target: Task): boolean => packsJar(target) || hasUnknownTask(target.element);

/** As a target that installs the jar or zips it. */
const onlyShips = (target: Task): boolean =>
  target.children().every(({ name }) => /^(?:copy|move|zip|mkdir|delete|echo|fail)$/.test(name));

/** The default target if it may make a jar; else the one that packs a jar and does the most besides; else all. */
export function chooseTargets(walk: AntWalk, defaultName = ''): TargetChoice {
  if (walk.reach(defaultName).some(mayMakeJar)) return { names: [defaultName] };
  const names = [...walk.targets]
    .filter(([name, { element }]) => name === element.attribute('name'))
    .map(([name]) => name);
  const packing = names
    .slice(0, MAX_DEPTH)
    .map((name) => ({ name, reach: walk.reach(name) }))
    .filter(({ reach }) => reach.some(packsJar));
  const [widest] = packing.sort((a, b) => b.reach.length - a.reach.length);
  if (!widest) return { names };
  const reached = new Set(widest.reach);
  const rival = packing.find(({ reach }) =>
    reach.some((target) => !reached.has(target) && !onlyShips(target)),
  );
  const doubt =
    rival && new Unknown(`the Ant targets ${widest.name} and ${rival.name} may make different jars`);
  return { names: [widest.name], doubt };
}

/** Whether a target that was not followed may make the jar, or add to it. */
export function mayOtherTargetsMakeJar(walk: AntWalk, { names }: TargetChoice): boolean {
  const followed = new Set(names.flatMap((name) => walk.reach(name)));
  return [...walk.targets.values()].some((target) => !followed.has(target) && mayMakeJar(target));
}
