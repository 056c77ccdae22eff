import type { DependencyReport, ExtensionReport } from '../../../shared/src/reports.js';
import { blocks, isFailure, type Entry, type Link } from './entry.js';
import { whyNotLoaded } from './explain.js';
import { liesOnCycle, type Resolution } from './resolution.js';

const severityOf = (link: Link): number => Number(blocks(link)) + Number(isFailure(link));

/** One for each id: where several lists name it, the link with the worst status. */
export function distinctLinks({ links }: Entry): Link[] {
  const byId = new Map<string, Link>();
  for (const link of links) {
    const known = byId.get(link.requirement.id);
    const excess = known ? severityOf(link) - severityOf(known) : 1;
    if (excess > 0 || (excess === 0 && known?.requirement.optional)) byId.set(link.requirement.id, link);
  }
  return [...byId.values()];
}

export function reportDependencies(entry: Entry): DependencyReport[] {
  return distinctLinks(entry).map((link) => {
    const { requirement, status } = link;
    const report: DependencyReport = { id: requirement.id, status, optional: requirement.optional };
    const provider = link.provider?.extension ?? link.bundle;
    if (provider) report.provider = provider.uri;
    if (liesOnCycle(entry, link)) report.cycle = true;
    return report;
  });
}

export function reportExtension(entry: Entry): ExtensionReport {
  const { id, version, uri, origin } = entry.extension;
  const [reason, dependencies] = [whyNotLoaded(entry), reportDependencies(entry)];
  return {
    id,
    version: version.text,
    uri,
    origin,
    status: entry.status,
    ...(entry.isLibrary && { library: true }),
    ...(reason && { reason }),
    dependencies,
  };
}

/** In load order, then those that do not load. */
export const listingOrder = ({ loadOrder, entries }: Resolution): Entry[] =>
  loadOrder.concat(entries.filter(({ rank }) => rank < 0));
