// Dependencies that cannot be met.
import { likelyId, nearMiss } from '../../base/near-miss.js';
import { isValidId, type Dependency } from '../../manifest/extension.js';
import type { Target } from '../../model/target.js';
import { hasPlaceholder } from '../../project/placeholders.js';
import { isFailure, type Link, type Loadable } from '../../registry/entry.js';
import { failedProviderOf, foundVersion, rootCause } from '../../registry/explain.js';
import { versionFor } from '../../registry/providers.js';
import { textAt } from '../../syntax/text-file.js';
import { brokenBound, describeRange, isEmptyRange } from '../../versions/version.js';
import { changeTo, didYouMean, relatedIf, type Related, type Remedy } from '../finding.js';
import { idLocation, inWorkspace, type TargetFinding } from '../targets.js';

/** The extension whose dependency it is. */
export interface Dependant {
  readonly id: string;
  /** Whether one of its lists has an id. */
  lists(dependency: Pick<Dependency, 'list' | 'id'>): boolean;
}

export function checkLink(
  target: Target,
  dependency: Dependency,
  link: Link,
  dependant?: Dependant,
): TargetFinding[] {
  const isPackage = dependency.list === 'Import-Package';
  if (!dependency.optional && link.status === 'missing' && !isPackage && hasPlaceholder(dependency.id))
    return [leftByBuild(dependency)];
  // A bad id has had its diagnostic.
  if (dependency.optional || (!isPackage && !isValidId(dependency.id))) return [];
  if (link.unmatched !== undefined) return [unmatchedAttributeOf(dependency, link.unmatched)];
  const failedProvider = failedProviderOf(link);
  if (link.status === 'not-loaded' && failedProvider) return [notLoaded(dependency, failedProvider)];
  if (isPackage) return isFailure(link) ? [unsatisfiedPackage(dependency, link)] : [];
  if (link.status === 'missing') return [unsatisfied(target, dependency, dependant)];
  // An empty range has had its diagnostic.
  const isWrongVersion = link.status === 'version-mismatch' && !isEmptyRange(dependency.range);
  return isWrongVersion ? wrongVersion(target, dependency, link) : [];
}

const leftByBuild = ({ id, location }: Dependency): TargetFinding => ({
  code: 'unsatisfied-dependency',
  location,
  message: () =>
    `Require-Bundle still has the placeholder "${id}". The extension will not load. Make the build replace the placeholder.`,
});

function unmatchedAttributeOf(
  { id, list, location: idAt, attributesAt }: Dependency,
  name: string,
): TargetFinding {
  const location = attributesAt?.get(name) ?? idAt;
  const meant = parameterMeant(list, name);
  const advice = meant === undefined ? `Remove ${name}=.` : `Write ${meant}= instead.`;
  const canEdit =
    meant !== undefined && textAt(location) === name && location.file.text[location.end] === '=';
  return {
    code: 'invalid-header',
    location,
    message: () =>
      `${name}= asks for an attribute that "${id}" does not have. The extension will not load. ${advice}`,
    remedies: canEdit ? [{ kind: 'replace', title: `Change to "${meant}="`, location, text: meant }] : [],
  };
}

function parameterMeant(list: Dependency['list'], attribute: string): string | undefined {
  if (attribute === 'resolution' || attribute === 'visibility') return `${attribute}:`;
  const bounds = list === 'Require-Bundle' ? 'bundle-version' : 'version';
  return attribute === 'version' ? bounds : nearMiss(attribute, [bounds]);
}

function unsatisfiedPackage(dependency: Dependency, { status }: Link): TargetFinding {
  const { id, range, location } = dependency;
  const version = status === 'version-mismatch' ? ` in a version ${describeRange(range)}` : '';
  return {
    code: 'unsatisfied-package',
    location,
    message: (on) =>
      `Nothing exports the package "${id}"${version}${on}. The extension will not load. Add a bundle that exports the package to the workspace, or remove the import.`,
    related: usedHere(dependency),
    remedies: removalRemedies(dependency),
  };
}

const usedHere = ({ via }: Dependency): Related[] => relatedIf(via, 'It comes from this placeholder.');

const removalRemedies = (dependency: Dependency): Remedy[] => [
  { kind: 'remove-dependency', dependency },
  { kind: 'make-optional', dependency },
];

function unsatisfied(
  target: Target,
  dependency: Dependency,
  dependant: Dependant | undefined,
): TargetFinding {
  const { id, location } = dependency;
  const suggestion = likelyId(id, target.resolution.providers.ids());
  const meant = suggestion === dependant?.id ? undefined : suggestion;
  const isListed = meant !== undefined && dependant?.lists({ list: dependency.list, id: meant });
  const advice = target.platform
    ? 'Add the missing project or jar to the workspace, or remove the dependency.'
    : 'Add the missing project or jar to the workspace. If it is part of the IDE, set "platforms" or "assumeProvided".';
  const cause = target.platform?.contents.facts.notInstalled?.includes(id)
    ? ' The installation lists it, but has no jar for it.'
    : '';
  return {
    code: 'unsatisfied-dependency',
    location,
    message: (on) =>
      `The dependency "${id}" was not found${on}.${cause} The extension will not load. ${didYouMean(meant, advice)}`,
    related: usedHere(dependency),
    remedies: [
      ...changeTo(isListed ? undefined : meant, location),
      ...removalRemedies(dependency),
      { kind: 'assume-installed', id },
    ],
  };
}

function wrongVersion({ resolution }: Target, dependency: Dependency, link: Link): TargetFinding[] {
  const { id, range } = dependency;
  const version = foundVersion(link);
  if (!version) return [];
  const fitting = resolution.providers
    .entriesWithId(id)
    .find(
      ({ status, extension }) =>
        status === 'superseded' && !brokenBound(versionFor(dependency, extension), range),
    );
  const advice = fitting
    ? `Version ${fitting.extension.version.text} would fit, but another version is used instead. Change the required version, or disable the other one.`
    : 'Change the required version, or add a version that fits.';
  return [
    {
      code: 'dependency-version',
      location:
        (brokenBound(version, range) === 'min' ? dependency.minAt : dependency.maxAt) ?? dependency.location,
      message: (on) =>
        `"${id}" must be ${describeRange(range)}, but is ${version.text}${on}. The extension will not load. ${advice}`,
      related: [
        ...relatedIf(idLocation(link.provider?.extension), 'The version that is used.'),
        ...relatedIf(idLocation(fitting?.extension), 'The version that would fit.'),
        ...usedHere(dependency),
      ],
      remedies: [{ kind: 'admit-version', dependency, version }, ...removalRemedies(dependency)],
    },
  ];
}

function notLoaded(dependency: Dependency, provider: Loadable): TargetFinding {
  const root = provider.blocker?.root ?? provider;
  const failing =
    root.blocker && inWorkspace(root.extension)?.dependencies[root.links.indexOf(root.blocker.link)];
  const advice =
    root.status === 'disabled'
      ? 'Enable the disabled one, or remove the dependency.'
      : 'Fix that cause first.';
  return {
    code: 'dependency-not-loaded',
    location: dependency.location,
    message: (on) =>
      `"${dependency.list === 'Import-Package' ? provider.extension.id : dependency.id}" does not load${on}: ${rootCause(provider)}. So this extension will not load either. ${advice}`,
    related: [
      ...relatedIf(failing?.location ?? idLocation(root.extension), 'The root cause.'),
      ...usedHere(dependency),
    ],
    remedies: removalRemedies(dependency),
  };
}
