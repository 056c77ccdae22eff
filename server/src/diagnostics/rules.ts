// The parameters of rules, and rules that are made of themselves.
import type { Binding } from '../manifest/binding.js';
import type { Mention } from '../manifest/extension.js';
import type { Target } from '../model/target.js';
import { stronglyConnectedGroups } from '../registry/graph.js';
import { likelyTypo, nearMiss } from '../syntax/near-miss.js';
import type { TextFile } from '../syntax/text-file.js';
import { descendantsOf, type XmlElement } from '../syntax/xml-tree.js';
import { didYouMean, inWords, type Finding } from './finding.js';
import { misspelling } from './misspelling.js';
import type { TargetFinding } from './targets.js';

export function checkParameter(target: Target, mention: Mention): TargetFinding[] {
  if (
    mention.kind !== 'rule-parameter' ||
    mention.isDefinition ||
    target.knownNames(mention.kind).has(mention.name)
  )
    return [];
  const [type, name] = splitParameter(mention.name);
  const ofType = (names: Iterable<string>) =>
    [...names].map(splitParameter).flatMap(([other, parameter]) => (other === type ? [parameter] : []));
  const definers = target.definers({ kind: 'rule-type', name: type });
  const declared = ofType(
    definers.flatMap(({ declarations }) =>
      declarations.filter(({ kind }) => kind === 'rule-parameter').map((declaration) => declaration.name),
    ),
  );
  // Without a declaration, what other rules use is not all there is.
  const meant =
    declared.length > 0
      ? nearMiss(name, declared)
      : likelyTypo(name, ofType(target.knownNames(mention.kind)));
  if (declared.length === 0 && meant === undefined) return [];
  const advice = didYouMean(
    meant,
    `Use ${inWords(
      [...new Set(declared)].sort().map((other) => `"${other}"`),
      'or',
    )}.`,
  );
  return [
    {
      code: 'unknown-parameter',
      message: (on) => `The rule type "${type}" has no parameter "${name}"${on}. ${advice}`,
      ...misspelling(mention, meant),
    },
  ];
}

export function splitParameter(qualifiedName: string): [type: string, name: string] {
  const space = qualifiedName.indexOf(' ');
  return [qualifiedName.slice(0, space), qualifiedName.slice(space + 1)];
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
    const way = closing.value === id ? '' : `, by way of "${closing.value}"`;
    const message = `The rule "${id}" refers to itself${way}, so it can never be decided. Refer to another rule.`;
    return [{ code: 'unknown-rule', location: file.at(closing), message }];
  });
}
