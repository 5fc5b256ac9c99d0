const MOST_NAMED = 8;

/**
 * Walks down from `starts` and removes each link that closes a cycle. `report` gets the nodes of
 * the cycle (the first few, if it is long) and its route in words.
 */
export function cutCycles<Node extends { readonly name: string; children: Node[] }>(
  starts: Iterable<Node>,
  report: (cycle: readonly Node[], route: string) => void,
): void {
  const finished = new Set<Node>();
  const depths = new Map<Node, number>();
  const trail: { node: Node; next: number }[] = [];
  const enter = (node: Node): void => {
    if (finished.has(node)) return;
    depths.set(node, trail.length);
    trail.push({ node, next: 0 });
  };

  for (const start of starts) {
    enter(start);
    for (let step = trail.at(-1); step; step = trail.at(-1)) {
      const child = step.node.children.at(step.next);
      const depth = child && depths.get(child);
      if (!child) {
        finished.add(step.node);
        depths.delete(step.node);
        trail.pop();
      } else if (depth === undefined) {
        step.next++;
        enter(child);
      } else {
        step.node.children.splice(step.next, 1);
        const cycle = trail.slice(depth, depth + MOST_NAMED).map(({ node }) => node);
        const skipped = trail.length - depth > MOST_NAMED ? ["...", step.node.name] : [];
        report(cycle, [...cycle.map(({ name }) => name), ...skipped, child.name].join(" > "));
      }
    }
  }
}
