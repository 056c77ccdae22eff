// The dependency graph that the command line prints and the editor draws.
import type { DependencyReport, ExtensionReport, RegistryReport } from './reports.js';

export interface GraphNode {
  readonly label: string;
  /** The version, or what is the matter with it. */
  readonly detail: string;
  readonly look: 'own' | 'provided' | 'cycle' | 'failed' | 'idle';
  /** Of its manifest. */
  readonly uri?: string;
  readonly reason?: string;
}

/** From dependant to provider, as indexes of nodes. */
export interface GraphEdge {
  readonly from: number;
  readonly to: number;
  readonly look: 'plain' | 'cycle' | 'failed';
  readonly optional: boolean;
}

export interface Graph {
  readonly nodes: GraphNode[];
  readonly edges: GraphEdge[];
}

const isMet = ({ status }: DependencyReport): boolean => status === 'resolved' || status === 'assumed';

/**
 * Starts from the workspace's own extensions, and follows the platform's only towards a failure or along
 * a cycle. With `foldProvided`, all that the IDE and libraries provide without trouble is one node.
 */
export function dependencyGraph(
  { extensions, platforms }: RegistryReport,
  { foldProvided = false } = {},
): Graph {
  const graph: Graph = { nodes: [], edges: [] };
  const byUri = new Map(extensions.map((extension) => [extension.uri, extension]));
  const indexes = new Map<string, number>();
  const indexOf = (key: string, node: GraphNode): number => {
    if (!indexes.has(key)) indexes.set(key, graph.nodes.push(node) - 1);
    return indexes.get(key) ?? 0;
  };
  const folded = new Set<string>();
  const shown = new Set(extensions.filter(({ origin }) => origin === 'workspace'));
  for (const extension of shown) indexOf(extension.uri, nodeOf(extension));

  const targetOf = (dependency: DependencyReport): number => {
    const { id, status } = dependency;
    const provider = byUri.get(dependency.provider ?? '');
    if (foldProvided && isMet(dependency) && !dependency.cycle && provider?.origin !== 'workspace') {
      folded.add(id);
      return indexOf('', { label: platforms[0]?.name ?? 'IDE', detail: '', look: 'provided' });
    }
    if (provider) shown.add(provider);
    if (provider) return indexOf(provider.uri, nodeOf(provider));
    const detail = status === 'missing' || status === 'assumed' ? status : 'bundle';
    return indexOf(`id ${id}`, { label: id, detail, look: status === 'missing' ? 'failed' : 'provided' });
  };

  for (const extension of shown) {
    if (extension.status !== 'loaded' && extension.status !== 'unsatisfied') continue;
    const from = indexOf(extension.uri, nodeOf(extension));
    const reached = new Set<number>();
    for (const dependency of extension.dependencies) {
      const { optional } = dependency;
      const look = lookOfEdge(dependency);
      if (extension.origin === 'platform' && look === 'plain') continue;
      const to = targetOf(dependency);
      if (!reached.has(to)) graph.edges.push({ from, to, look, optional });
      reached.add(to);
    }
  }
  const fold = graph.nodes[indexes.get('') ?? -1];
  if (fold)
    graph.nodes[graph.nodes.indexOf(fold)] = {
      ...fold,
      detail: `provides ${folded.size} ${folded.size === 1 ? 'dependency' : 'dependencies'}`,
      reason: [...folded].sort().join('\n'),
    };
  return graph;
}

/** The first installation on which it fails, although it loads on the one that `status` describes. */
export const failureElsewhere = ({ status, platforms = [] }: ExtensionReport) =>
  status === 'loaded'
    ? platforms.find((on) => on.status === 'unsatisfied' || on.status === 'invalid')
    : undefined;

function nodeOf(extension: ExtensionReport): GraphNode {
  const { id, version, uri, status, reason, origin, dependencies } = extension;
  const label = id || '(no id)';
  if (status !== 'loaded') {
    const look = status === 'unsatisfied' || status === 'invalid' ? 'failed' : 'idle';
    return {
      label,
      detail: `${version} ${status}`.trim(),
      look,
      uri,
      reason: `It does not load because ${reason}.`,
    };
  }
  const failure = failureElsewhere(extension);
  if (failure) {
    const why = `It does not load on ${failure.name} because ${failure.reason}.`;
    return { label, detail: `${version} fails on ${failure.name}`, look: 'failed', uri, reason: why };
  }
  if (dependencies.some(({ cycle }) => cycle))
    return { label, detail: `${version} in a dependency cycle`, look: 'cycle', uri };
  return { label, detail: version, look: origin === 'workspace' ? 'own' : 'provided', uri };
}

function lookOfEdge(dependency: DependencyReport): 'failed' | 'cycle' | 'plain' {
  if (!isMet(dependency) && !dependency.optional) return 'failed';
  return dependency.cycle ? 'cycle' : 'plain';
}
