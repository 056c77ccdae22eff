// Runs inside the graph's panel.
import { dependencyGraph, type Graph } from '../../../shared/src/graph.js';
import { draw } from './drawing.js';
import type { FromWebview, ToWebview } from './messages.js';

declare function acquireVsCodeApi(): { postMessage(message: FromWebview): void };

/** More than this takes long to lay out, and nobody can read it. */
const MAX_NODES = 300;

const host = acquireVsCodeApi();
const unfold = document.querySelector<HTMLInputElement>('#unfold');
let report: ToWebview | undefined;

function render(): void {
  if (!report) return;
  const whole = dependencyGraph(report, { foldProvided: !unfold?.checked });
  const picture = draw(mostTelling(whole), (uri) => host.postMessage({ kind: 'open', uri }));
  document.querySelector('main')?.replaceChildren(noteOn(whole.nodes.length), picture);
}

function noteOn(nodeCount: number): string {
  if (nodeCount === 0) return 'The workspace has no extension.';
  return nodeCount > MAX_NODES ? `${nodeCount - MAX_NODES} more are not shown.` : '';
}

/** Failures and cycles first. */
function mostTelling(graph: Graph): Graph {
  if (graph.nodes.length <= MAX_NODES) return graph;
  const isCalm = (look: string) => Number(look !== 'failed' && look !== 'cycle');
  const kept = [...graph.nodes.entries()]
    .sort(([, a], [, b]) => isCalm(a.look) - isCalm(b.look))
    .slice(0, MAX_NODES);
  const indexes = new Map(kept.map(([old], index) => [old, index]));
  const edges = graph.edges.flatMap((edge) => {
    const [from, to] = [indexes.get(edge.from), indexes.get(edge.to)];
    return from === undefined || to === undefined ? [] : [{ ...edge, from, to }];
  });
  return { nodes: kept.map(([, node]) => node), edges };
}

unfold?.addEventListener('change', render);
window.addEventListener('message', ({ data }: MessageEvent<ToWebview>) => {
  report = data;
  render();
});
host.postMessage({ kind: 'ready' });
