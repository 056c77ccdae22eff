// Classes that code loads, but that its bundle cannot see, or that the platform no longer has.
import { ifFound, Unknown } from '../../base/lookup.js';
import { NO_PLATFORM, type ClassIndex } from '../../classpath/class-index.js';
import { findAbsence, findClassProblems, type ClassProblem } from '../../classpath/class-problems.js';
import { isOfIde } from '../../java/ide-names.js';
import { topLevelClassesOf } from '../../java/names.js';
import { isSourceOrClass } from '../../java/source-tree.js';
import type { Mention } from '../../manifest/extension.js';
import type { ClassIndexes } from '../../model/classes.js';
import type { Model } from '../../model/model.js';
import { hasPlaceholder } from '../../project/placeholders.js';
import type { Scope } from '../../symbols/scope.js';
import type { Location } from '../../syntax/text-file.js';
import { isJarURI } from '../../uri/factory.js';
import { skipped, type CheckResult, type SkippedCheck } from '../skipped-check.js';
import { onEachTarget, type TargetFinding } from '../targets.js';
import { ownPath } from './ownership.js';

/** Such as `driverClass`: its hook may load the class from a library that no bundle exports. */
const NAMED_BY_GUESS = new Unknown('a hook may load its classes from a library that is not a bundle');

/** `reported` are the bundles that another diagnostic already asks for. */
export function checkClasses(
  model: Model,
  scope: Scope,
  classes: ClassIndexes,
  reported: ReadonlySet<string>,
): CheckResult[] {
  const { extension } = scope;
  const isAlone = !model.primary.platform && model.primary.resolution.providers.loadables.length === 1;
  if (isAlone)
    return scope.ownFiles.tree.entries.some(({ path }) => isSourceOrClass(path))
      ? [skipped('classes', NO_PLATFORM)]
      : [];
  const named = extension.mentions.filter(
    ({ kind, name }) =>
      kind === 'class' && isOfIde(name) && !hasPlaceholder(name) && topLevelClassesOf(name).length > 0,
  );
  return onEachTarget(model, (target) => {
    const index = classes.get(target);
    if (!index) return [];
    const code = scope.ownFiles.readUses(index);
    const problems = [
      ...code.failures,
      ...findClassProblems(index, extension, code.uses),
      ...named.flatMap((mention) => checkNamed(model, index, scope, mention) ?? []),
    ];
    return problems.flatMap((problem): (TargetFinding | SkippedCheck)[] => {
      if (problem instanceof Unknown) return [skipped('classes', problem)];
      if (problem.kind === 'not-found') return [notFound(problem.name, problem.location)];
      return reported.has(problem.bundle)
        ? []
        : [notVisible(problem.bundle, problem.location, [...problem.names])];
    });
  });
}

function notVisible(id: string, location: Location, [name, ...others]: readonly string[]): TargetFinding {
  const count = others.length > 1 ? `${others.length} more classes` : 'one more class';
  const more = others.length > 0 ? ` The code uses ${count} from that bundle.` : '';
  return {
    code: 'class-not-visible',
    location,
    subject: id,
    message: (on) =>
      `${name} is in the bundle "${id}"${on}, which Require-Bundle does not name. Using the class throws NoClassDefFoundError.${more} Add "${id}" to Require-Bundle.`,
    remedies: [{ kind: 'require-bundle', id }],
  };
}

function checkNamed(
  model: Model,
  index: ClassIndex,
  scope: Scope,
  mention: Mention,
): ClassProblem | Unknown | undefined {
  const { extension } = scope;
  const located = scope.locate(mention);
  // A project's jar with classes of the IDE is there to compile against.
  const isInCopy = extension.project !== undefined && isJarURI(ifFound(located)?.uri ?? '');
  // An own class has a check of its own.
  if ((located && !isInCopy) || ownPath(model, scope, mention) !== undefined) return undefined;
  const name = index.topLevelClassOf(mention.name, extension);
  const problem = index.findFrom(extension, name) ? undefined : findAbsence(index, name, mention);
  return problem && mention.isGuess ? NAMED_BY_GUESS : problem;
}

function notFound(name: string, location: Location): TargetFinding {
  return {
    code: 'class-not-found',
    location,
    subject: name,
    message: (on) =>
      `The class ${name} does not exist${on}. Code that uses it throws NoClassDefFoundError. Use another class, or remove that installation from "platforms".`,
  };
}
