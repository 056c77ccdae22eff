// Dependencies that cannot be met.
import { isValidId, type Dependency, type Summary } from '../manifest/extension.js';
import { brokenBound, describeRange } from '../manifest/version.js';
import type { Target } from '../model/target.js';
import type { Entry, Link } from '../registry/entry.js';
import { foundVersion, rootCause } from '../registry/explain.js';
import { versionFor } from '../registry/providers.js';
import { changeTo, didYouMean, relatedIf, type Related, type Remedy } from './finding.js';
import { idLocation, inWorkspace, type TargetFinding } from './targets.js';

export function checkLink(
  target: Target,
  dependency: Dependency,
  link: Link,
  asker?: Summary,
): TargetFinding[] {
  // A bad id has had its diagnostic.
  if (dependency.optional || !isValidId(dependency.id)) return [];
  if (link.status === 'missing') return [unsatisfied(target, dependency, asker)];
  if (link.status === 'version-mismatch') return wrongVersion(target, dependency, link);
  return link.status === 'not-loaded' && link.provider ? [notLoaded(dependency, link.provider)] : [];
}

const usedHere = ({ via }: Dependency): Related[] => relatedIf(via, 'This placeholder brings it in.');

const waysOut = (dependency: Dependency): Remedy[] => [
  { kind: 'remove-dependency', dependency },
  { kind: 'make-optional', dependency },
];

function unsatisfied(target: Target, dependency: Dependency, asker: Summary | undefined): TargetFinding {
  const { id, location } = dependency;
  const suggestion = target.suggestId(id);
  const meant = suggestion === asker?.id ? undefined : suggestion;
  const isListed = asker?.dependencies.some((other) => other.id === meant && other.list === dependency.list);
  const advice = target.platform
    ? 'Add its project or jar to the workspace, or drop the dependency.'
    : 'Add its project or jar to the workspace. If the IDE has it, set "platforms" or "assumeProvided".';
  return {
    code: 'unsatisfied-dependency',
    location,
    message: (on) => `Nothing provides "${id}"${on}. ${didYouMean(meant, advice)}`,
    related: usedHere(dependency),
    remedies: [...changeTo(isListed ? undefined : meant, location), ...waysOut(dependency)],
  };
}

function wrongVersion({ resolution }: Target, dependency: Dependency, link: Link): TargetFinding[] {
  const { id, range } = dependency;
  const version = foundVersion(link);
  if (!version) return [];
  const fitting = resolution.providers
    .rivals(id)
    .find(
      ({ status, extension }) =>
        status === 'superseded' && !brokenBound(versionFor(dependency, extension), range),
    );
  const advice = fitting
    ? `Version ${fitting.extension.version.text} would fit, but is superseded. Change the bound, or disable the other.`
    : 'Change the bound, or provide a version that fits.';
  return [
    {
      code: 'dependency-version',
      location:
        (brokenBound(version, range) === 'min' ? dependency.minAt : dependency.maxAt) ?? dependency.location,
      message: (on) => `"${id}" must be ${describeRange(range)}, but is ${version.text}${on}. ${advice}`,
      related: [
        ...relatedIf(idLocation(link.provider?.extension), 'The version that is chosen.'),
        ...relatedIf(idLocation(fitting?.extension), 'The version that would fit.'),
        ...usedHere(dependency),
      ],
      remedies: [{ kind: 'admit-version', dependency, version }, ...waysOut(dependency)],
    },
  ];
}

function notLoaded(dependency: Dependency, provider: Entry): TargetFinding {
  const root = provider.blocker?.root ?? provider;
  const failing =
    root.blocker && inWorkspace(root.extension)?.dependencies[root.links.indexOf(root.blocker.link)];
  const advice = root.status === 'disabled' ? 'Enable it, or drop the dependency.' : 'Put that right first.';
  return {
    code: 'dependency-not-loaded',
    location: dependency.location,
    message: (on) => `"${dependency.id}" does not load${on}: ${rootCause(provider)}. ${advice}`,
    related: [
      ...relatedIf(failing?.location ?? idLocation(root.extension), 'The root cause.'),
      ...usedHere(dependency),
    ],
    remedies: waysOut(dependency),
  };
}
