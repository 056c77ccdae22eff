// Classes that code loads, but that its bundle cannot see, or that the platform no longer has.
import { remembered } from '../../base/collections.js';
import { firstFound, ifFound, Unknown } from '../../base/lookup.js';
import type { ClassIndex } from '../../classpath/class-index.js';
import { isOfIde } from '../../java/ide-names.js';
import { readCode } from '../../java/jar-code.js';
import { distinctUses, type ClassUse } from '../../java/source-summary.js';
import { isSourceOrClass } from '../../java/source-tree.js';
import { topLevelClassesOf } from '../../java/tokens.js';
import type { Mention, ParsedExtension } from '../../manifest/extension.js';
import type { Classes } from '../../model/classes.js';
import type { Model } from '../../model/model.js';
import { NO_PLATFORM } from '../../model/unknowns.js';
import { isRuntimePackage, packageOf } from '../../osgi/wiring.js';
import { hasPlaceholder } from '../../project/placeholders.js';
import type { Scope } from '../../symbols/scope.js';
import type { Location } from '../../syntax/text-file.js';
import { isJarURI } from '../../uri/factory.js';
import { gather } from '../finding.js';
import { skipped, type CheckResult, type SkippedCheck } from '../skipped-check.js';
import { onEachTarget, type TargetFinding } from '../targets.js';
import { ownPath } from './ownership.js';

/** Such as `driverClass`: its hook may load the class from a library that no bundle exports. */
const NAMED_BY_GUESS = new Unknown('a hook may load its classes from outside the bundles');

/** `reported` are the bundles that another diagnostic already asks for. */
export function checkClasses(
  model: Model,
  scope: Scope,
  classes: Classes,
  reported: ReadonlySet<string>,
): CheckResult[] {
  const { extension } = scope;
  const isAlone = !model.primary.platform && model.primary.resolution.providers.loadables.length === 1;
  if (isAlone)
    return scope.ownFiles.tree.entries.some(({ path }) => isSourceOrClass(path))
      ? [skipped('classes', NO_PLATFORM)]
      : [];
  const code = readCode(scope);
  const named = extension.mentions.filter(
    ({ kind, name }) =>
      kind === 'class' && isOfIde(name) && !hasPlaceholder(name) && topLevelClassesOf(name).length > 0,
  );
  return [
    ...code.failures.map((unknown) => skipped('classes', unknown)),
    ...onEachTarget(model, (target) => {
      const index = classes.on(target);
      return [
        ...checkUses(index, extension, code.uses, reported),
        ...gather(named, (mention) => checkNamed(model, index, scope, mention)),
      ];
    }),
  ];
}

function checkUses(
  index: ClassIndex,
  extension: ParsedExtension,
  uses: readonly ClassUse[],
  reported: ReadonlySet<string>,
): (TargetFinding | SkippedCheck)[] {
  const results: (TargetFinding | SkippedCheck)[] = [];
  const hidden = new Map<string, { use: ClassUse; names: Set<string> }>();
  for (const use of distinctUses(uses.map((written) => narrowToClass(index, extension, written)))) {
    const verdict = judge(index, extension, use);
    if (verdict instanceof Unknown) results.push(skipped('classes', verdict));
    else if (verdict === 'nowhere')
      results.push(...use.candidates.flatMap((name) => checkPresence(index, name, use.location)));
    else if (verdict !== 'harmless')
      remembered(hidden, verdict.id, () => ({ use, names: new Set<string>() })).names.add(verdict.name);
  }
  for (const [id, { use, names }] of hidden)
    if (!reported.has(id)) results.push(notVisible(id, use.location, [...names]));
  return results;
}

/** Drops the nested classes and constants that follow the name of the class. */
function narrowToClass(index: ClassIndex, extension: ParsedExtension, use: ClassUse): ClassUse {
  const {
    candidates: [written = ''],
    isByWildcard,
    location,
  } = use;
  // A class file has no text, and its names are exact.
  if (isByWildcard || location.file.text === '') return use;
  const name = index.topLevelClassOf(written, extension);
  const end = location.start + name.length;
  return { ...use, candidates: [name], location: location.file.at({ start: location.start, end }) };
}

/** A class, and a bundle out of sight that has it. */
interface Hidden {
  readonly name: string;
  readonly id: string;
}

function judge(
  index: ClassIndex,
  extension: ParsedExtension,
  { candidates, isByWildcard }: ClassUse,
): 'harmless' | 'nowhere' | Hidden | Unknown {
  // A wildcard of the JDK does not show that the class is one of its own.
  const names = isByWildcard ? candidates.filter((name) => !isRuntimePackage(packageOf(name))) : candidates;
  const visible = firstFound(names, (name) => index.findFrom(extension, name));
  if (visible === true) return 'harmless';
  if (visible && names.some(isOfIde)) return visible;

  const [hidden] = names.flatMap((name) =>
    index
      .holdersOf(name)
      .filter(({ holder }) => holder.id !== extension.id)
      .map(({ holder }) => ({ name, id: holder.id })),
  );
  if (hidden) return visible ?? extension.wiring?.unsure ?? hidden;
  const unread = firstFound(names, (name) => index.unreadExporterOf(name));
  if (unread instanceof Unknown) return unread;
  // With no bundle that has it, a class of some library could not have been reported anyway.
  return visible || isByWildcard ? 'harmless' : 'nowhere';
}

function notVisible(id: string, location: Location, [name, ...others]: readonly string[]): TargetFinding {
  const count = others.length > 1 ? `are ${others.length} more classes` : 'is one more class';
  const more = others.length > 0 ? ` So ${count} that the code uses.` : '';
  return {
    code: 'class-not-visible',
    location,
    subject: id,
    message: (on) =>
      `${name} is in "${id}"${on}, which this extension cannot see, so using it throws NoClassDefFoundError.${more} Add the bundle to Require-Bundle.`,
    remedies: [{ kind: 'require-bundle', id }],
  };
}

function checkNamed(
  model: Model,
  index: ClassIndex,
  scope: Scope,
  mention: Mention,
): (TargetFinding | SkippedCheck)[] {
  const { extension } = scope;
  const located = scope.locate(mention);
  // A project's jar with classes of the IDE is there to compile against.
  const isInCopy = extension.project !== undefined && isJarURI(ifFound(located)?.uri ?? '');
  // An own class has a check of its own.
  if ((located && !isInCopy) || ownPath(model, scope, mention) !== undefined) return [];
  const name = index.topLevelClassOf(mention.name, extension);
  const results = index.findFrom(extension, name) ? [] : checkPresence(index, name, mention);
  return mention.isGuess && results.length > 0 ? [skipped('classes', NAMED_BY_GUESS)] : results;
}

function checkPresence(
  index: ClassIndex,
  name: string,
  location: Location,
): (TargetFinding | SkippedCheck)[] {
  if (!isOfIde(name)) return [];
  const found = index.findOnPlatform(name);
  if (found) return found instanceof Unknown ? [skipped('classes', found)] : [];
  return [
    {
      code: 'class-not-found',
      location,
      subject: name,
      message: (on) =>
        `There is no class ${name}${on}. Use another, or leave that release out of "platforms".`,
    },
  ];
}
