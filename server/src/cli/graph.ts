import { dependencyGraph, type Graph, type GraphEdge, type GraphNode } from '../../../shared/src/graph.js';
import { reportRegistry } from '../model/report.js';
import type { Command } from './arguments.js';
import { openModel } from './open.js';
import { printable } from './terminal.js';

const COLOURS: Record<Exclude<GraphNode['look'] | GraphEdge['look'], 'own' | 'plain'>, string> = {
  failed: '#d1242f',
  cycle: '#bf8700',
  provided: '#8c959f',
  idle: '#8c959f',
};

export const graph: Command = {
  usage: '[DIR...]',
  summary: 'Print the dependency graph',
  formats: ['mermaid', 'dot'],
  run({ operands, options, format }) {
    const drawn = dependencyGraph(reportRegistry(openModel(operands, options), { withStart: false }));
    return { lines: format === 'dot' ? toDot(drawn) : toMermaid(drawn) };
  },
};

// In both formats nodes are numbered, so that an id appears only inside a quoted label.

function toMermaid({ nodes, edges }: Graph): string[] {
  const escape = (text: string) =>
    printable(text).replace(/[^\p{L}\p{N}_ .-]/gu, (character) => `#${character.codePointAt(0)};`);
  const arrow = ({ optional, look }: GraphEdge) =>
    (optional ? '-.->' : '-->') + (look === 'plain' ? '' : `|${look}|`);
  return [
    'flowchart LR',
    ...nodes.map(
      ({ label, detail, look }, index) =>
        `  n${index}["${escape(label)}<br>${escape(detail)}"]${look === 'own' ? '' : `:::${look}`}`,
    ),
    ...edges.map((edge) => `  n${edge.from} ${arrow(edge)} n${edge.to}`),
    ...edges.flatMap(({ look }, index) =>
      look === 'plain' ? [] : `  linkStyle ${index} stroke:${COLOURS[look]},stroke-width:2px`,
    ),
    ...Object.entries(COLOURS)
      .filter(([look]) => nodes.some((node) => node.look === look))
      .map(([look, colour]) => `  classDef ${look} stroke:${colour},stroke-width:2px`),
  ];
}

function toDot({ nodes, edges }: Graph): string[] {
  const escape = (text: string) => printable(text).replace(/["\\]/g, '\\$&').replaceAll('&', '&amp;');
  const colour = (look: keyof typeof COLOURS) => `color="${COLOURS[look]}", fontcolor="${COLOURS[look]}"`;
  return [
    'digraph extensions {',
    '  rankdir=LR;',
    '  node [shape=box];',
    ...nodes.map(
      ({ label, detail, look }, index) =>
        `  n${index} [label="${escape(label)}\\n${escape(detail)}"${look === 'own' ? '' : `, ${colour(look)}`}];`,
    ),
    ...edges.map(({ from, to, look, optional }) => {
      const styles = [
        look !== 'plain' && `label="${look}", penwidth=2, ${colour(look)}`,
        optional && 'style=dashed',
      ].filter(Boolean);
      return `  n${from} -> n${to}${styles.length > 0 ? ` [${styles.join(', ')}]` : ''};`;
    }),
    '}',
  ];
}
