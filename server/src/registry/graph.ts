// Iterative and linear, so that a chain or a cycle of any length costs no stack.

type Successors<Node> = (node: Node) => readonly Node[];

/**
 * Tarjan's algorithm. A group comes after all that it leads to, and lists its members in the order in
 * which their visits end, which puts successors first as far as a cycle allows.
 */
export function stronglyConnectedGroups<Node>(
  nodes: readonly Node[],
  successorsOf: Successors<Node>,
): Node[][] {
  interface Visit {
    readonly node: Node;
    readonly successors: readonly Node[];
    readonly index: number;
    /** How many visits were waiting for a group when this one began. */
    readonly waitingBefore: number;
    next: number;
    lowest: number;
    isGrouped: boolean;
  }
  const groups: Node[][] = [];
  const visits = new Map<Node, Visit>();
  const path: Visit[] = [];
  const waiting: Visit[] = [];
  const enter = (node: Node): void => {
    const index = visits.size;
    const successors = successorsOf(node);
    const visit = {
      node,
      successors,
      index,
      waitingBefore: waiting.length,
      next: 0,
      lowest: index,
      isGrouped: false,
    };
    visits.set(node, visit);
    path.push(visit);
  };

  for (const start of nodes) {
    if (!visits.has(start)) enter(start);
    for (let visit; (visit = path.at(-1));) {
      const successor = visit.successors[visit.next++];
      if (successor !== undefined) {
        const seen = visits.get(successor);
        if (!seen) enter(successor);
        else if (!seen.isGrouped) visit.lowest = Math.min(visit.lowest, seen.index);
        continue;
      }
      path.pop();
      waiting.push(visit);
      const caller = path.at(-1);
      if (caller) caller.lowest = Math.min(caller.lowest, visit.lowest);
      if (visit.lowest < visit.index) continue;
      const members = waiting.splice(visit.waitingBefore);
      for (const member of members) member.isGrouped = true;
      groups.push(members.map(({ node }) => node));
    }
  }
  return groups;
}

/** A shortest path of one step or more, with both ends. Undefined if none is found within `budget` edges. */
export function shortestPath<Node>(
  from: Node,
  to: Node,
  successorsOf: Successors<Node>,
  budget = Infinity,
): Node[] | undefined {
  const reachedFrom = new Map<Node, Node | undefined>([[from, undefined]]);
  for (const node of reachedFrom.keys()) {
    for (const successor of successorsOf(node)) {
      if (successor === to) {
        const path = [to];
        for (let step: Node | undefined = node; step !== undefined; step = reachedFrom.get(step))
          path.push(step);
        return path.reverse();
      }
      if (--budget < 0) return undefined;
      if (!reachedFrom.has(successor)) reachedFrom.set(successor, node);
    }
  }
  return undefined;
}
