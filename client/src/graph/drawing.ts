// From a graph to an SVG picture.
import { graphlib, layout } from '@dagrejs/dagre';
import type { Graph, GraphEdge, GraphNode } from '../../../shared/src/graph.js';

const SVG = 'http://www.w3.org/2000/svg';
const NODE_HEIGHT = 44;
const PADDING = 12;
const MAX_LABEL = 70;
/** Of the monospaced font, at the size that the style sheet gives. */
const CHARACTER_WIDTH = 7.3;

interface Point {
  x: number;
  y: number;
}
interface Box extends Point {
  width: number;
  height: number;
}

function svg(
  name: string,
  attributes: Record<string, string | number>,
  ...children: (Node | string)[]
): SVGElement {
  const element = document.createElementNS(SVG, name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, String(value));
  element.append(...children);
  return element;
}

const clip = (text: string): string => (text.length > MAX_LABEL ? `${text.slice(0, MAX_LABEL - 1)}…` : text);

export function draw({ nodes, edges }: Graph, open: (uri: string) => void): SVGElement {
  const plan = new graphlib.Graph().setGraph({
    rankdir: 'LR',
    nodesep: 14,
    ranksep: 80,
    marginx: 8,
    marginy: 8,
  });
  nodes.forEach(({ label, detail }, index) => {
    const width = Math.max(clip(label).length, clip(detail).length) * CHARACTER_WIDTH + 2 * PADDING;
    plan.setNode(String(index), { width, height: NODE_HEIGHT });
  });
  for (const { from, to } of edges) plan.setEdge(String(from), String(to), {});
  layout(plan);

  const { width = 0, height = 0 } = plan.graph() as Partial<Box>;
  const boxOf = (index: number) => plan.node(String(index)) as Box;
  const columnWidths = new Map<number, number>();
  for (const { x, width: own } of nodes.map((_, index) => boxOf(index)))
    columnWidths.set(x, Math.max(own, columnWidths.get(x) ?? 0));
  // A forward edge leaves and enters level, and clears its columns first, so that it crosses no box.
  const routeOf = ({ from, to }: GraphEdge): Point[] => {
    const { points } = plan.edge(String(from), String(to)) as { points: Point[] };
    const beside = ({ x, y, width: own }: Box, side: 1 | -1): Point[] => [
      { x: x + (side * own) / 2, y },
      { x: x + side * ((columnWidths.get(x) ?? own) / 2 + PADDING), y },
    ];
    return boxOf(from).x < boxOf(to).x
      ? [...beside(boxOf(from), 1), ...points.slice(1, -1), ...beside(boxOf(to), -1).reverse()]
      : points;
  };
  const arrowheads = ['plain', 'cycle', 'failed'].map((look) => {
    const geometry = {
      viewBox: '0 0 10 10',
      refX: 10,
      refY: 5,
      markerWidth: 9,
      markerHeight: 9,
      markerUnits: 'userSpaceOnUse',
    };
    return svg(
      'marker',
      { id: look, class: look, orient: 'auto', ...geometry },
      svg('path', { d: 'M0 0L10 5L0 10z' }),
    );
  });
  return svg(
    'svg',
    { width, height, viewBox: `0 0 ${width} ${height}` },
    svg('defs', {}, ...arrowheads),
    ...edges.map((edge) => drawEdge(edge, routeOf(edge))),
    ...nodes.map((node, index) => drawNode(node, boxOf(index), open)),
  );
}

function drawEdge({ look, optional }: GraphEdge, points: readonly Point[]): SVGElement {
  // Curves through the midpoints, with each bend as a control point.
  const steps = points.map(({ x, y }, index) => {
    const next = points[index + 1];
    if (index === 0 || !next) return `${index === 0 ? 'M' : 'L'}${x} ${y}`;
    return `Q${x} ${y} ${(x + next.x) / 2} ${(y + next.y) / 2}`;
  });
  return svg('path', {
    class: `edge ${look}${optional ? ' optional' : ''}`,
    d: steps.join(''),
    'marker-end': `url(#${look})`,
  });
}

function drawNode(
  { label, detail, look, uri, reason }: GraphNode,
  { x, y, width, height }: Box,
  open: (uri: string) => void,
): SVGElement {
  const group = svg(
    'g',
    { class: `node ${look}`, transform: `translate(${x - width / 2} ${y - height / 2})` },
    svg('title', {}, reason ?? label),
    svg('rect', { width, height, rx: 4 }),
    svg('text', { x: PADDING, y: 18, class: 'label' }, clip(label)),
    svg('text', { x: PADDING, y: 35, class: 'detail' }, clip(detail)),
  );
  if (uri === undefined) return group;
  group.setAttribute('role', 'link');
  group.setAttribute('tabindex', '0');
  group.setAttribute('aria-label', `${label} ${detail}`);
  group.addEventListener('click', () => open(uri));
  group.addEventListener('keydown', ({ key }) => key === 'Enter' && open(uri));
  return group;
}
