// The words for what became of an extension, shared by diagnostics, hover and the command line.
import type { Extension, ResolvableExtension } from '../manifest/extension.js';
import { describeRange, isSurelyBelow, type Version } from '../versions/version.js';
import type { Link, Loadable } from './entry.js';
import { versionFor } from './providers.js';

export const ASSUMPTIONS = {
  ide: 'no installation is set, and the IDE probably has it',
  installed: 'the setting assumeInstalled says that users have it',
  'unknown-id': 'only the build knows the id',
  'unread-source': 'a file or folder that could not be read may provide it',
  runtime: 'only the running IDE knows the versions of Java and OSGi',
  library: 'the dependencies of a library are not checked',
};

export const displayId = ({ id }: Pick<Extension, 'id'>): string => id || '(no id)';

export const idAndVersion = (extension: Pick<Extension, 'id' | 'version'>): string =>
  `${displayId(extension)} ${extension.version.text}`.trim();

/** The version that the link's range was compared with. */
export function foundVersion({ provider, bundle, requirement }: Link): Version | undefined {
  return provider ? versionFor(requirement, provider.extension) : bundle?.version;
}

/** Completes "It does not load because …". Undefined for one that loads. */
export function whyNotLoaded(entry: Loadable): string | undefined {
  const { extension, status, winner, blocker } = entry;
  if (status === 'invalid') return entry.defect;
  if (status === 'disabled') return 'it is disabled';
  if (winner) return whySuperseded(extension, winner.extension);
  if (!blocker) return undefined;
  const needer =
    blocker.link.requirement.list === 'requires-extension'
      ? 'Check for Updates rejects its zip, which'
      : 'it';
  const step = `${needer} needs ${describeFailure(blocker.link)}`;
  return blocker.root === entry ? step : `${step}: ${rootCause(entry)}`;
}

/** A sentence, without its full stop, on the first thing that goes wrong under an entry that does not load. */
export function rootCause(entry: Loadable): string {
  const root = entry.blocker?.root ?? entry;
  const id = displayId(root.extension);
  if (root.blocker) return `${id} needs ${describeFailure(root.blocker.link)}`;
  return root.status === 'invalid' ? `${id} is invalid, because ${root.defect}` : `${id} is ${root.status}`;
}

/** For a link that is not loaded: the extension or bundle that failed to load. */
export const failedProviderOf = ({ provider, suppliers }: Link): Loadable | undefined =>
  provider ?? suppliers?.[0];

/** Completes "It needs …". */
export function describeFailure(link: Link): string {
  const { requirement, status, unmatched } = link;
  const { range, list } = requirement;
  const id = list === 'Import-Package' ? `the package ${requirement.id}` : requirement.id;
  const provider = failedProviderOf(link);
  if (unmatched !== undefined) return `${id} with an attribute "${unmatched}", which no bundle has`;
  if (status === 'missing')
    return `${id}, which nothing ${list === 'Import-Package' ? 'exports' : 'provides'}`;
  if (status === 'version-mismatch')
    return `${id} ${describeRange(range)}, but ${foundVersion(link)?.text ?? 'no such version'} was found`;
  if (list === 'Import-Package' && provider)
    return `${id}, which only ${displayId(provider.extension)} exports`;
  if (provider?.status === 'invalid') return `${id}, which is invalid, because ${provider.defect}`;
  return `${id}, which ${provider?.status === 'disabled' ? 'is disabled' : 'does not load'}`;
}

function whySuperseded(loser: ResolvableExtension, winner: ResolvableExtension): string {
  if (loser.origin !== winner.origin) return 'the workspace has an extension with the same id';
  if (isSurelyBelow(loser.version, winner.version))
    return `the newer version ${winner.version.text} is used instead`;
  return `another copy, of version ${winner.version.text || 'unknown'}, is used instead`;
}

/** What the link found, or why it fails. */
export function describeOutcome(link: Link): string {
  const { status, bundle, assumption, requirement, unmatched } = link;
  const version = foundVersion(link)?.text;
  const failedProvider = failedProviderOf(link);
  if (assumption) return `assumed: ${ASSUMPTIONS[assumption]}`;
  if (unmatched !== undefined) return `missing: no bundle has the attribute "${unmatched}"`;
  if (status === 'missing') return 'missing: nothing provides it';
  if (status === 'version-mismatch')
    return `of the wrong version: ${version ?? 'any'} is not ${describeRange(requirement.range)}`;
  if (status === 'not-loaded' && failedProvider) return `not loaded: ${rootCause(failedProvider)}`;
  const available = `available${version ? ` in version ${version}` : ''}`;
  if (!bundle) return available;
  return `${available}, ${bundle.isUnread ? 'but its jar could not be read' : 'as a plain bundle'}`;
}

export function describeLink(link: Link): string {
  const { id, optional } = link.requirement;
  return `${id}${optional ? ' (optional)' : ''} is ${describeOutcome(link)}`;
}
