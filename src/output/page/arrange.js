// Places the nodes of a small graph in a box.

/** @import { GraphArc, GraphNode } from "./graph.js" */
/** @typedef {{ x: [number, number], y: [number, number] }} Room */

const BOTH = /** @type {const} */ (["x", "y"]);

/**
 * @param {GraphNode[]} nodes
 * @param {GraphArc[]} arcs
 * @param {Room} room
 */
export function arrange(nodes, arcs, room) {
  unfold(nodes, arcs);
  for (const axis of BOTH) stretch(nodes, axis, ...room[axis]);
  spread(nodes, arcs, room);
}

/**
 * Stress majorisation: nodes come to lie about as far apart as there are arcs between them.
 * @param {GraphNode[]} nodes
 * @param {GraphArc[]} arcs
 */
function unfold(nodes, arcs) {
  const apart = nodes.map((a) => nodes.map((b) => (a === b ? 0 : Math.sqrt(nodes.length) + 4)));
  for (const { ends } of arcs) {
    const [a, b] = ends.map((end) => nodes.indexOf(end));
    apart[a][b] = apart[b][a] = ends.every((end) => end.isOwn) ? 1 : 1.3;
  }
  apart.forEach((via, k) =>
    apart.forEach((row) => row.forEach((known, j) => (row[j] = Math.min(known, row[k] + via[j])))),
  );

  // A spiral is a start that has no symmetry to get stuck in.
  nodes.forEach((node, at) => ([node.x, node.y] = [Math.cos(at * 2.4) * (at + 1), Math.sin(at * 2.4) * (at + 1)]));
  for (let round = 0; round < 150 && nodes.length > 1; round++) {
    nodes.forEach((node, i) => {
      let [x, y, total] = [0, 0, 0];
      nodes.forEach((other, j) => {
        if (i === j) return;
        const [weight, reach] = [
          apart[i][j] ** -2,
          apart[i][j] / (Math.hypot(node.x - other.x, node.y - other.y) || 1),
        ];
        x += weight * (other.x + (node.x - other.x) * reach);
        y += weight * (other.y + (node.y - other.y) * reach);
        total += weight;
      });
      [node.x, node.y] = [x / total, y / total];
    });
  }
}

/**
 * @param {GraphNode[]} nodes
 * @param {"x" | "y"} axis
 * @param {number} from
 * @param {number} to
 */
function stretch(nodes, axis, from, to) {
  const [low, high] = [Math.min, Math.max].map((extreme) => extreme(...nodes.map((node) => node[axis])));
  const scale = (to - from) / Math.max(high - low, 1.5);
  for (const node of nodes) node[axis] = (from + to) / 2 + (node[axis] - (low + high) / 2) * scale;
}

/**
 * Pushes crowded nodes apart, so that a chain too long for the room winds through it.
 * @param {GraphNode[]} nodes
 * @param {GraphArc[]} arcs
 * @param {Room} room
 */
function spread(nodes, arcs, room) {
  const area = (room.x[1] - room.x[0]) * (room.y[1] - room.y[0]);
  const wanted = Math.min(Math.sqrt(area / nodes.length), 70);
  /** @type {(a: GraphNode, b: GraphNode, push: (apart: number) => number) => void} */
  const part = (a, b, push) => {
    const [x, y] = [a.x - b.x || 0.1, a.y - b.y];
    const share = push(Math.hypot(x, y)) / Math.hypot(x, y);
    [a.x, a.y, b.x, b.y] = [a.x + x * share, a.y + y * share, b.x - x * share, b.y - y * share];
  };
  for (let round = 0; round < 200; round++) {
    for (const { ends } of arcs) part(ends[0], ends[1], (apart) => Math.min(1.5 * wanted - apart, 0) * 0.01);
    nodes.forEach((a, at) =>
      nodes.slice(at + 1).forEach((b) => part(a, b, (apart) => Math.max(wanted - apart, 0) * 0.2)),
    );
    for (const node of nodes)
      for (const axis of BOTH) node[axis] = Math.max(room[axis][0], Math.min(node[axis], room[axis][1]));
  }
}
