// What resolution found out about one extension.
import { lazy } from '../../base/lazy.js';
import type { Dependency, ParsedExtension } from '../../manifest/extension.js';
import type { Model } from '../../model/model.js';
import type { Target } from '../../model/target.js';
import type { Entry, Link } from '../../registry/entry.js';
import { whyNotLoaded } from '../../registry/explain.js';
import { shortestPath } from '../../registry/graph.js';
import { liesOnCycle } from '../../registry/resolution.js';
import { compareVersions, describeRange } from '../../versions/version.js';
import { gather, relatedIf, type Finding } from '../finding.js';
import { addsNothingTo } from '../safety.js';
import type { CheckResult } from '../skipped-check.js';
import { idLocation, inWorkspace, onEachTarget, type TargetFinding } from '../targets.js';
import { checkLink, type Dependant } from './dependencies.js';

/** Every dependency on a cycle looks for its own path, so each search is bounded to keep the whole linear. */
const CYCLE_SEARCH_EDGES = 64;

export function checkRegistry(model: Model, extension: ParsedExtension): CheckResult[] {
  const entry = model.primary.resolution.entryAt(extension.uri);
  if (!entry) return [];
  const repeats = findRepeats(extension.dependencies);
  const findings = gather(extension.dependencies, (second, index) => {
    const first = repeats.get(second);
    return first && [duplicateDependency(second, first, extension.dependencies[index - 1] === first)];
  });
  if (entry.status === 'disabled') return findings;
  return [
    ...findings,
    ...checkSuperseded(entry, extension),
    ...checkAssumptions(entry, extension),
    ...onEachTarget(model, (target) => [
      ...checkLinks(target, extension, repeats),
      ...checkImports(target, extension),
    ]),
  ];
}

const keyInList = ({ list, id }: Pick<Dependency, 'list' | 'id'>): string => `${list} ${id}`;

/** Each dependency that its list has named before, with that first one. */
function findRepeats(dependencies: readonly Dependency[]): Map<Dependency, Dependency> {
  const firsts = new Map<string, Dependency>();
  const repeats = new Map<Dependency, Dependency>();
  for (const dependency of dependencies) {
    const key = keyInList(dependency);
    const first = firsts.get(key);
    if (first) repeats.set(dependency, first);
    else firsts.set(key, dependency);
  }
  return repeats;
}

/** One that says something of its own cannot just go. */
function isCoveredBy(one: Dependency, other: Dependency): boolean {
  if (one.attributes) return false;
  if (other.optional && !one.optional) return false;
  if (one.reexports && !other.reexports) return false;
  const isBounded = one.range.min ?? one.range.max;
  return !isBounded || describeRange(one.range) === describeRange(other.range);
}

function duplicateDependency(second: Dependency, first: Dependency, areNeighbours: boolean): Finding {
  const weaker = [second, first].find((one) => isCoveredBy(one, one === first ? second : first));
  // The order of a list decides which bundle is asked for a class first.
  const isSafe =
    weaker === second ? addsNothingTo(second, first) : areNeighbours && addsNothingTo(first, second);
  return {
    code: 'duplicate-dependency',
    // A shared property is right by itself: the list that brings it in twice is not.
    location: second.via ?? second.location,
    message: `"${second.id}" is already in this list. Remove one.`,
    related: relatedIf(first.via ?? first.location, 'It is first named here.'),
    remedies: !weaker || weaker.via ? [] : [{ kind: 'remove-dependency', dependency: weaker, isSafe }],
  };
}

function checkLinks(
  target: Target,
  extension: ParsedExtension,
  repeats: Map<Dependency, Dependency>,
): TargetFinding[] {
  const entry = target.resolution.entryAt(extension.uri);
  const listed = lazy(() => new Set(extension.dependencies.map(keyInList)));
  const dependant: Dependant = { id: extension.id, lists: (other) => listed().has(keyInList(other)) };
  return gather(extension.dependencies, (dependency, index) => {
    const link = entry?.links[index];
    if (!entry || !link || (link.status === 'resolved' && !entry.cycleGroup)) return [];
    const hasOwnFault = link.status === 'version-mismatch' || link.unmatched !== undefined;
    const addsNothing = repeats.has(dependency) && !hasOwnFault && !repeats.get(dependency)?.optional;
    return addsNothing
      ? []
      : [...checkLink(target, dependency, link, dependant), ...checkCycle(entry, dependency, link)];
  });
}

function checkImports(target: Target, extension: ParsedExtension): TargetFinding[] {
  const links = target.resolution.entryAt(extension.uri)?.imports ?? [];
  return gather(
    extension.imports,
    (dependency, index) => links[index] && checkLink(target, dependency, links[index]),
  );
}

function checkCycle(entry: Entry, dependency: Dependency, link: Link): TargetFinding[] {
  if (!liesOnCycle(entry, link)) return [];
  const { provider } = link;
  const back =
    provider === entry
      ? [entry]
      : shortestPath(provider, entry, ({ providers }) => providers, CYCLE_SEARCH_EDGES);
  const names = (entries: readonly Entry[]) => entries.map(({ extension }) => extension.id).join(' → ');
  const path = back
    ? names([entry, ...back])
    : `${names([entry, provider])} → … → ${names([entry])}, among ${entry.cycleGroup?.length} extensions`;
  const related = (back ?? []).slice(0, -1).flatMap((step, index) => {
    const next = step.links.findIndex((onward) => onward.provider === back?.[index + 1]);
    const onward = inWorkspace(step.extension)?.dependencies[next];
    return relatedIf(onward?.location, `${step.extension.id} needs ${onward?.id}.`);
  });
  return [
    {
      code: 'dependency-cycle',
      location: dependency.location,
      message: (on) =>
        `Circular dependency${on}: ${path}. One extension must start before another that it needs. Remove one of these dependencies.`,
      related,
      remedies: [{ kind: 'remove-dependency', dependency }],
    },
  ];
}

/** The same on every platform, since the workspace shadows them all. */
function checkSuperseded(entry: Entry, { id, version, idAt: location }: ParsedExtension): Finding[] {
  const winner = entry.winner?.extension;
  if (!winner) return [];
  const related = relatedIf(idLocation(winner), 'The extension that is used instead.');
  if (!version.isOpen && compareVersions(version, winner.version) === 0) {
    const message = `Another extension has the same id and version, "${id}" ${version.text}. This one will not load. Change the id or version, or exclude one of the two.`;
    return [{ code: 'duplicate-extension', location, message, related }];
  }
  const message = `"${id}" ${version.text} will not load: ${whyNotLoaded(entry)}. To use this one, disable or exclude the other.`;
  return [{ code: 'superseded-extension', location, message, related }];
}

function checkAssumptions({ links }: Entry, { idAt: location }: ParsedExtension): Finding[] {
  if (!links.some(({ assumption }) => assumption === 'ide')) return [];
  const { size } = new Set(
    links.filter(({ assumption }) => assumption === 'ide').map(({ requirement }) => requirement.id),
  );
  const subject = size === 1 ? '1 dependency was' : `${size} dependencies were`;
  const message = `${subject} not checked. Pass --platform DIR, or set "platforms" to an installation.`;
  return [{ code: 'platform-not-set', location, message }];
}
