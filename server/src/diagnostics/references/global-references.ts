// Names that all extensions share: hooks, rules, actions and recognition rules.
import { lazyBy } from '../../base/lazy.js';
import { Unknown } from '../../base/lookup.js';
import { likelyTypo, nearMiss } from '../../base/near-miss.js';
import { usesRecognizerHook, type Mention, type ParsedExtension } from '../../manifest/extension.js';
import { parseHookKey } from '../../manifest/namespaces.js';
import { describeKind, type SymbolKind } from '../../manifest/vocabulary/spec.js';
import type { Model } from '../../model/model.js';
import type { Target } from '../../model/target.js';
import { hasPlaceholder } from '../../project/placeholders.js';
import { describeCondition } from '../../recognizer/rule-table.js';
import type { Rule } from '../../recognizer/types.js';
import type { Scope } from '../../symbols/scope.js';
import type { Location } from '../../syntax/text-file.js';
import { didYouMean, gather, relatedIf, type Finding, type Remedy } from '../finding.js';
import { wrongNamespace } from '../manifest/grammar.js';
import { checkNestedHooks } from '../manifest/nested-hooks.js';
import { checkHookPlace, properNamespace } from '../manifest/placement.js';
import { skipped, type CheckResult, type SkippedCheck } from '../skipped-check.js';
import { inWorkspace, onEachTarget, type TargetFinding } from '../targets.js';
import { checkId } from './ids.js';
import { misspelling } from './misspelling.js';
import { checkParameter } from './rules.js';

const UNIQUE_KINDS: ReadonlySet<SymbolKind> = new Set(['action', 'rule', 'rule-type', 'feature-category']);

const isSureReference = ({ kind, isDefinition, isGuess, name }: Mention): boolean =>
  !isDefinition && !isGuess && (kind === 'hook' || UNIQUE_KINDS.has(kind)) && !hasPlaceholder(name);

/** Hooks that the IDE does not see for their namespace or their nesting. Workspace jars get this check too. */
export function checkHookNamespaces(model: Model, extension: ParsedExtension): Finding[] {
  const inherited = gather(extension.declarations, (mention) => {
    const isUse = mention.kind === 'hook' && isSureReference(mention);
    const namespace = isUse ? properNamespace(model, mention) : undefined;
    return namespace === undefined
      ? []
      : [wrongNamespace(mention, parseHookKey(mention.name).name, namespace)];
  });
  return [...inherited, ...checkNestedHooks(model, extension)];
}

export function checkGlobalReferences(model: Model, scope: Scope): CheckResult[] {
  const { extension } = scope;
  const references = extension.mentions.filter(isSureReference);
  const onTarget = (target: Target): (TargetFinding | SkippedCheck)[] => [
    ...gather(references, (mention) => checkKnown(model, target, mention)),
    ...gather(references, (mention) => checkHookPlace(target, mention)),
    ...gather(extension.mentions, (mention) => checkParameter(target, mention)),
    ...checkDuplicates(target, extension),
    ...checkRecognizers(model, target, extension),
  ];
  return [
    ...gather(references, (mention) => checkAction(model, scope, mention)),
    ...gather(extension.mentions, (mention) => checkId(model, scope, mention)),
    ...onEachTarget(model, onTarget),
  ];
}

/** Code can create actions, so only a likely slip is reported. */
function checkAction(model: Model, scope: Scope, mention: Mention): CheckResult[] {
  const { kind, name } = mention;
  if (kind !== 'action' || model.symbols.definers(mention).length > 0) return [];
  if (model.targets.some(({ platform }) => platform?.symbols.definers(mention).length)) return [];
  // Shortcuts are often for a series of actions that code makes, such as zoom50 beside zoom100.
  const isInManifest = mention.file === scope.extension.file;
  const meant = (isInManifest ? nearMiss : likelyTypo)(name, scope.ownActions());
  if (meant === undefined) return [];
  const inCode = scope.ownFiles.findString(name);
  if (inCode) return inCode instanceof Unknown ? [skipped('hooks', inCode)] : [];
  const message = `Unknown action "${name}". Did you mean "${meant}"?`;
  return [{ code: 'unknown-action', message, ...misspelling(mention, meant) }];
}

function checkKnown(model: Model, target: Target, mention: Mention): (TargetFinding | SkippedCheck)[] {
  const { kind, name } = mention;
  if (kind !== 'hook' && kind !== 'rule' && kind !== 'rule-type') return [];
  const known = target.declarations.names(kind);
  // Several of Oracle's extensions use a rule type as a rule.
  if (known.has(name) || (kind === 'rule' && target.declarations.names('rule-type').has(name))) return [];
  if (kind === 'hook')
    return properNamespace(model, mention) === undefined ? unknownHook(target, mention) : [];

  const meant = nearMiss(name, known);
  if (meant === undefined && target.unknowns.names) return [skipped('rules', target.unknowns.names)];
  const message = (on: string) =>
    `Unknown ${describeKind(kind)} "${name}"${on}. ${didYouMean(meant, 'Declare it, or correct the name.')}`;
  return [{ code: 'unknown-rule', message, ...misspelling(mention, meant) }];
}

function unknownHook(target: Target, mention: Mention): (TargetFinding | SkippedCheck)[] {
  const { namespace, name } = parseHookKey(mention.name);
  const namesakes = target.declarations.namespacesOfHook(name);
  const meantName = nearMiss(name, target.declarations.hooksIn(namespace));
  const unknown = target.unknowns.names;
  const meantNamespace = nearMiss(namespace, namesakes) ?? (unknown ? undefined : namesakes[0]);
  if ((meantName ?? meantNamespace) === undefined && unknown) return [skipped('hooks', unknown)];

  const remedies: Remedy[] = [];
  if (meantNamespace !== undefined) remedies.push({ kind: 'set-namespace', namespace: meantNamespace });
  else if (meantName !== undefined) remedies.push({ kind: 'rename-element', name: meantName });
  const advice = didYouMean(
    meantNamespace ?? meantName,
    'Correct the name, or add the extension that defines it.',
  );
  const message = (on: string) => `Unknown hook <${name}> in ${namespace || 'no namespace'}${on}. ${advice}`;
  return [{ code: 'unknown-hook', location: mention, message, remedies }];
}

function checkDuplicates(target: Target, extension: ParsedExtension): TargetFinding[] {
  const entry = target.resolution.entryAt(extension.uri);
  if (entry?.status !== 'loaded') return [];
  const { declarations } = target;
  const firstsOf = lazyBy(firstDefinitions);
  return gather(extension.declarations, (mention): TargetFinding[] => {
    const { kind, name } = mention;
    if (!mention.isDefinition || !UNIQUE_KINDS.has(kind) || hasPlaceholder(name)) return [];
    const keeper =
      (declarations.isDefinedByOne(mention) ? undefined : declarations.firstDefiner(mention)) ?? entry;
    const first = firstsOf(keeper === entry ? extension : inWorkspace(keeper.extension)).get(
      `${kind} ${name}`,
    );
    if (first === mention) return [];
    const where = keeper === entry ? 'in this manifest' : `by "${keeper.extension.id}"`;
    const message = (on: string) =>
      `The ${describeKind(kind)} "${name}" is already defined ${where}${on}. Rename this one, or remove it.`;
    return [
      {
        code: 'duplicate-id',
        location: mention,
        message,
        related: relatedIf(first, 'The first definition.'),
      },
    ];
  });
}

/** By kind and name. */
function firstDefinitions(extension: ParsedExtension | undefined): Map<string, Mention> {
  const definitions = extension?.declarations.filter(({ isDefinition }) => isDefinition) ?? [];
  return new Map(definitions.reverse().map((mention) => [`${mention.kind} ${mention.name}`, mention]));
}

function checkRecognizers(model: Model, target: Target, extension: ParsedExtension): TargetFinding[] {
  if (!usesRecognizerHook(extension)) return [];
  const locate = ({ place }: Rule): Location | undefined => {
    const file = place && model.symbols.get(place.uri)?.file;
    return place && file
      ? file.at({ start: file.offsetAt(place.range.start), end: file.offsetAt(place.range.end) })
      : undefined;
  };
  return target.chain.conflictsOf(extension.id).flatMap(({ winner, loser }): TargetFinding[] => {
    const location = loser.place?.uri === extension.uri ? locate(loser) : undefined;
    if (!location) return [];
    const message = (on: string) =>
      `"${winner.declaredBy}" already uses the ${describeCondition(winner)} for ${winner.nodeType}, and loads earlier${on}. This rule is ignored for files that match both. Remove it, or make it match other files.`;
    return [
      {
        code: 'recognizer-conflict',
        location,
        message,
        related: relatedIf(locate(winner), 'The rule that is used instead.'),
      },
    ];
  });
}
