// The parameters of rules, and rules that are made of themselves.
import { likelyTypo, nearMiss } from '../../base/near-miss.js';
import type { Binding } from '../../manifest/binding.js';
import type { Mention } from '../../manifest/extension.js';
import type { Target } from '../../model/target.js';
import { stronglyConnectedGroups } from '../../registry/graph.js';
import { splitParameter } from '../../symbols/symbol-index.js';
import type { TextFile } from '../../syntax/text-file.js';
import { descendantsOf, type XmlElement } from '../../syntax/xml-tree.js';
import { didYouMean, inWords, type Finding } from '../finding.js';
import type { TargetFinding } from '../targets.js';
import { misspelling } from './misspelling.js';

const MAX_PARAMETERS_NAMED = 20;

export function checkParameter({ declarations }: Target, mention: Mention): TargetFinding[] {
  if (mention.kind !== 'rule-parameter' || mention.isDefinition) return [];
  if (declarations.names(mention.kind).has(mention.name)) return [];
  const [type, name] = splitParameter(mention.name);
  const { declared, known } = declarations.parametersOf(type);
  // Without a declaration, what other rules use is not all there is.
  const meant = declared.size > 0 ? nearMiss(name, declared) : likelyTypo(name, known);
  if (declared.size === 0 && meant === undefined) return [];
  const choices =
    declared.size > MAX_PARAMETERS_NAMED
      ? ['a parameter that it declares']
      : [...declared].sort().map((other) => `"${other}"`);
  const advice = didYouMean(meant, `Use ${inWords(choices, 'or')}.`);
  return [
    {
      code: 'unknown-parameter',
      message: (on) => `The rule type "${type}" has no parameter "${name}"${on}. ${advice}`,
      ...misspelling(mention, meant),
    },
  ];
}

/** One finding for each circle among the composite rules of a manifest. */
export function checkRuleCircles(file: TextFile, bindings: readonly Binding[]): Finding[] {
  const composites = bindings
    .filter(({ spec }) => spec?.name === 'composite-rule')
    .map(({ element }) => element);
  const referencesIn = (rule: XmlElement) =>
    descendantsOf(rule).flatMap(
      (element) => (element.name === 'rule-reference' && element.findAttribute('id')) || [],
    );
  const references = new Map(composites.map((rule) => [rule.attribute('id') ?? '', referencesIn(rule)]));
  const groups = stronglyConnectedGroups(
    [...references.keys()],
    (id) => references.get(id)?.map(({ value }) => value) ?? [],
  );
  return groups.flatMap((group): Finding[] => {
    const members = new Set(group);
    const id = group.at(-1) ?? '';
    const closing = references.get(id)?.find(({ value }) => members.has(value));
    if (!closing) return [];
    const way = closing.value === id ? '' : ` through "${closing.value}"`;
    const message = `The rule "${id}" refers to itself${way}, so it can never be evaluated. Refer to another rule.`;
    return [{ code: 'unknown-rule', location: file.at(closing), message }];
  });
}
