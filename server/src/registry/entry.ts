import type { DependencyStatus, ExtensionStatus } from '../../../shared/src/reports.js';
import type { Bundle, Extension, Requirement } from '../manifest/extension.js';

/** An extension and what became of it on one platform. */
export interface Entry {
  /** Replaced in place by an edit that leaves the summary alone. */
  extension: Extension;
  status: ExtensionStatus;
  /** One for each of the extension's dependencies, in their order. */
  links: Link[];
  /** The extensions that it needs, once each, in an order that ignores how they are written. */
  providers: Entry[];
  readonly dependants: Entry[];
  /** Its place in the load order, or -1. */
  rank: number;
  /** For one that is superseded. */
  winner?: Entry;
  /** For one that is unsatisfied: the first step towards the root cause, and the entry where that lies. */
  blocker?: { readonly link: Link; readonly root: Entry };
  /** Shared by the members of a strongly connected group with a cycle. */
  cycleGroup?: readonly Entry[];
}

export interface Link {
  readonly requirement: Requirement;
  status: DependencyStatus;
  readonly provider?: Entry;
  /** The plain bundle that fits, or the latest if none does. */
  readonly bundle?: Bundle;
  readonly assumption?: 'ide' | 'unknown-id' | 'unread-source';
}

export const isFailure = ({ status }: Link): boolean => status !== 'resolved' && status !== 'assumed';

export const blocks = (link: Link): boolean => !link.requirement.optional && isFailure(link);

/** By UTF-16 unit, which is the same in every locale. */
export const compareText = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);

export function appendTo<Key, Value>(map: Map<Key, Value[]>, key: Key, value: Value): void {
  if (!map.get(key)?.push(value)) map.set(key, [value]);
}
