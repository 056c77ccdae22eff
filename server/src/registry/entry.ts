import type { DependencyStatus, ExtensionStatus } from '../../../shared/src/reports.js';
import type { Bundle, Extension, ResolvableExtension } from '../manifest/extension.js';
import type { Requirement } from '../osgi/wiring.js';

/** An extension and what became of it on one platform. */
export interface Entry<Resolved extends ResolvableExtension = Extension> {
  /** Replaced in place by an edit that leaves its `resolutionKey` alone. */
  extension: Resolved;
  status: ExtensionStatus;
  /** Why it is invalid. */
  defect?: string;
  /** A jar that a project keeps to compile against or to ship. Its own requirements are not checked. */
  isLibrary?: boolean;
  /** One for each of the extension's dependencies, in their order. */
  links: Link[];
  /** One for each package that it imports. */
  imports: Link[];
  /** What its `bundle.xml` requires. A project may still be deployed by hand, but a release cannot. */
  installRequirements: Link[];
  /** The extensions that it needs, once each, in an order that ignores how they are written. */
  providers: Entry[];
  readonly dependants: Entry[];
  /** Its place in the load order, or -1. */
  rank: number;
  /** For one that is superseded. */
  winner?: Entry;
  /** For one that is unsatisfied: the first step towards the root cause, and the entry where that lies. */
  blocker?: { readonly link: Link; readonly root: Loadable };
  /** Shared by the members of a strongly connected group with a cycle. */
  cycleGroup?: readonly Entry[];
}

/** Whatever can fail to load: an extension, or a plain bundle of the workspace. */
export type Loadable = Entry<ResolvableExtension>;

export function newEntry<Resolved extends ResolvableExtension>(
  extension: Resolved,
  status: ExtensionStatus,
): Entry<Resolved> {
  return {
    extension,
    status,
    links: [],
    imports: [],
    installRequirements: [],
    providers: [],
    dependants: [],
    rank: -1,
  };
}

export const isCandidate = ({ status }: Loadable): boolean => status === 'loaded' || status === 'unsatisfied';

export interface Link {
  readonly requirement: Requirement;
  status: DependencyStatus;
  readonly provider?: Entry;
  /** The plain bundle that fits, or the latest if none does. */
  readonly bundle?: Bundle;
  /** All that meet the requirement; one of them must load. Absent if something that cannot fail meets it. */
  readonly suppliers?: readonly Loadable[];
  /** The attribute that nothing matches. */
  readonly unmatched?: string;
  readonly assumption?: 'ide' | 'installed' | 'unknown-id' | 'unread-source' | 'library' | 'runtime';
}

export const isFailure = ({ status }: Link): boolean => status !== 'resolved' && status !== 'assumed';

export const blocks = (link: Link): boolean => !link.requirement.optional && isFailure(link);
