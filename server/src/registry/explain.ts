// The words for what became of an extension, shared by diagnostics, hover and the command line.
import type { Extension } from '../manifest/extension.js';
import { describeRange, isSurelyBelow, type Version } from '../manifest/version.js';
import type { Entry, Link } from './entry.js';
import { versionFor } from './providers.js';

const ASSUMPTIONS = {
  ide: 'taken to come from the IDE, as no platform is set',
  'unknown-id': 'the id is known only while building',
  'unread-source': 'a source whose id could not be read may provide it',
};

export const displayId = ({ id }: Pick<Extension, 'id'>): string => id || '(no id)';

export const idAndVersion = (extension: Pick<Extension, 'id' | 'version'>): string =>
  `${displayId(extension)} ${extension.version.text}`.trim();

/** The version that the link's range was compared with. */
export function foundVersion({ provider, bundle, requirement }: Link): Version | undefined {
  return provider ? versionFor(requirement, provider.extension) : bundle?.version;
}

/** Completes "It does not load because …". Undefined for one that loads. */
export function whyNotLoaded(entry: Entry): string | undefined {
  const { extension, status, winner, blocker } = entry;
  if (status === 'invalid') return extension.defect;
  if (status === 'disabled') return 'it is disabled';
  if (winner) return whySuperseded(extension, winner.extension);
  if (!blocker) return undefined;
  const step = `it needs ${describeFailure(blocker.link)}`;
  return blocker.root === entry ? step : `${step}: ${rootCause(entry)}`;
}

/** A sentence, without its full stop, on the first thing that goes wrong under an entry that does not load. */
export function rootCause(entry: Entry): string {
  const root = entry.blocker?.root ?? entry;
  const id = displayId(root.extension);
  if (root.blocker) return `${id} needs ${describeFailure(root.blocker.link)}`;
  return root.status === 'invalid'
    ? `${id} is invalid, as ${root.extension.defect}`
    : `${id} is ${root.status}`;
}

/** Completes "It needs …". */
export function describeFailure(link: Link): string {
  const { requirement, provider, status } = link;
  const { id, range } = requirement;
  if (status === 'missing') return `${id}, which nothing provides`;
  if (status === 'version-mismatch')
    return `${id} ${describeRange(range)}, but ${foundVersion(link)?.text} is there`;
  if (provider?.status === 'invalid') return `${id}, which is invalid, as ${provider.extension.defect}`;
  return `${id}, which ${provider?.status === 'disabled' ? 'is disabled' : 'does not load'}`;
}

function whySuperseded(loser: Extension, winner: Extension): string {
  if (loser.origin !== winner.origin) return 'the workspace has an extension with this id';
  if (isSurelyBelow(loser.version, winner.version)) return `the later version ${winner.version.text} wins`;
  return `another copy, of version ${winner.version.text || 'unknown'}, is taken instead`;
}

/** What the link found, or why it fails. */
export function describeOutcome(link: Link): string {
  const { status, provider, bundle, assumption, requirement } = link;
  const version = foundVersion(link)?.text;
  if (assumption) return `assumed: ${ASSUMPTIONS[assumption]}`;
  if (status === 'missing') return 'missing: nothing provides it';
  if (status === 'version-mismatch')
    return `of the wrong version: ${version} is not ${describeRange(requirement.range)}`;
  if (status === 'not-loaded' && provider) return `not loaded: ${rootCause(provider)}`;
  return `resolved${version ? ` to ${version}` : ''}${bundle ? ', a plain bundle' : ''}`;
}

export function describeLink(link: Link): string {
  const { id, optional } = link.requirement;
  return `${id}${optional ? ' (optional)' : ''} is ${describeOutcome(link)}`;
}
