// From extensions to what loads, in which order, and why the rest does not.
import { compareText } from '../base/collections.js';
import type { Extension } from '../manifest/extension.js';
import type { Requirement } from '../osgi/wiring.js';
import { isCandidate, type Entry, type Link } from './entry.js';
import { propagateFailures } from './failures.js';
import { shortestPath, stronglyConnectedGroups } from './graph.js';
import { Providers, type ResolutionInput } from './providers.js';

export class Resolution {
  readonly providers: Providers;
  readonly loadOrder: Entry[] = [];
  /** One for each strongly connected group, in dependency order, ending where it starts. */
  readonly cycles: Entry[][] = [];
  readonly #byUri = new Map<string, Entry>();

  constructor(input: ResolutionInput) {
    const providers = (this.providers = new Providers(input));
    for (const entry of this.entries) this.#byUri.set(entry.extension.uri, entry);
    const { loadables } = providers;
    for (const loadable of loadables) {
      const { origin, dependencies, wiring } = loadable.extension;
      const link = (requirement: Requirement) => providers.link(requirement, loadable);
      loadable.links = dependencies.map(link);
      loadable.installRequirements = input.installRequirements.get(loadable.extension.uri)?.map(link) ?? [];
      loadable.imports = origin === 'workspace' ? (wiring?.imports.map(link) ?? []) : [];
    }
    // The IDE's own extensions load first, as far as dependencies allow.
    const candidates = this.entries
      .filter(isCandidate)
      .sort((a, b) => compareText(a.extension.origin, b.extension.origin));
    candidates.forEach(connect);
    propagateFailures(loadables);
    this.#findCycles(candidates);
    this.#order(candidates.filter(({ status }) => status === 'loaded'));
  }

  get entries(): readonly Entry[] {
    return this.providers.entries;
  }

  entryAt(uri: string): Entry | undefined {
    return this.#byUri.get(uri);
  }

  /** Only for an extension whose `resolutionKey` is unchanged. */
  replace(extension: Extension): void {
    const entry = this.#byUri.get(extension.uri);
    if (entry) entry.extension = extension;
  }

  #findCycles(candidates: readonly Entry[]): void {
    for (const group of stronglyConnectedGroups(candidates, ({ providers }) => providers)) {
      const first = group.reduce((a, b) => (byId(a, b) <= 0 ? a : b));
      if (group.length === 1 && !first.providers.includes(first)) continue;
      for (const member of group) member.cycleGroup = group;
      this.cycles.push(shortestPath(first, first, providersInGroup) ?? []);
    }
  }

  #order(loaded: readonly Entry[]): void {
    const loadedProviders = ({ providers }: Entry) => providers.filter(({ status }) => status === 'loaded');
    for (const group of stronglyConnectedGroups(loaded, loadedProviders)) {
      for (const entry of group.length === 1 ? group : mandatoryFirst(group)) {
        entry.rank = this.loadOrder.push(entry) - 1;
      }
    }
  }
}

const byId = (a: Entry, b: Entry): number => compareText(a.extension.id, b.extension.id);

const providersInGroup = ({ providers, cycleGroup }: Entry): Entry[] =>
  providers.filter((provider) => provider.cycleGroup === cycleGroup);

/** Whether the link is an edge of the dependency graph: it has a provider that would do if it loaded. */
function isEdge(link: Link): link is Link & { provider: Entry } {
  return link.provider !== undefined && isCandidate(link.provider) && link.status !== 'version-mismatch';
}

export function liesOnCycle({ cycleGroup }: Entry, link: Link): link is Link & { provider: Entry } {
  return cycleGroup !== undefined && isEdge(link) && link.provider.cycleGroup === cycleGroup;
}

function connect(entry: Entry): void {
  entry.providers = [...new Set(entry.links.filter(isEdge).map(({ provider }) => provider))].sort(byId);
  for (const provider of new Set(entry.links.map((link) => link.provider))) provider?.dependants.push(entry);
}

/** Where only optional dependencies close a cycle, the mandatory ones still come first. */
function mandatoryFirst(group: readonly Entry[]): Entry[] {
  const members = new Set(group);
  const mandatory = ({ links }: Entry): Entry[] =>
    links
      .filter(isEdge)
      .filter(({ provider, requirement }) => !requirement.optional && members.has(provider))
      .map(({ provider }) => provider)
      .sort(byId);
  // Starting from the last visit repeats the order of the first pass where nothing is optional.
  return stronglyConnectedGroups(group.toReversed(), mandatory).flat();
}
