// Draws the adjacency graph of some faces, with the faces that they touch.

import { arrange } from "./arrange.js";
import { html, svg } from "./dom.js";

/** @import { Session } from "./session.js" */
/** @typedef {{ faces: number[], isOwn: boolean, x: number, y: number }} GraphNode */
/** @typedef {{ ends: GraphNode[], vexity: string, angle: number }} GraphArc */

const GRAPH_WIDTH = 288;
const MOST_NODES = 48;
const MOST_NEIGHBOURS = 10;

/**
 * @param {Session} session
 * @param {number[]} faces of one part
 * @param {Color} color
 * @param {(face: number) => string} roleOf
 */
export function adjacencyGraph(session, faces, color, roleOf) {
  const { nodes, arcs, leftOut } = subgraph(session, faces);
  const [height, radius] = nodes.length > 16 ? [320, 10] : [nodes.length > 5 ? 250 : 190, 14];
  arrange(nodes, arcs, { x: [34, GRAPH_WIDTH - 34], y: [22, height - 32] });

  const lines = arcs.map(({ ends: [a, b], vexity, angle }) => {
    const title = svg("title", {}, `${a.faces[0]} to ${b.faces[0]}: ${vexity}, ${angle}°`);
    return svg("line", { class: `arc ${vexity}`, x1: a.x, y1: a.y, x2: b.x, y2: b.y }, title);
  });
  const ink = color[0] * 0.3 + color[1] * 0.59 + color[2] * 0.11 > 135 ? "#10151c" : "#fff";
  const dots = nodes.map(({ faces: [face, ...more], isOwn, x, y }) => {
    const label = `Face ${[face, ...more].join(", ")}: ${session.factsOf(face).surface}`;
    const isPicked = [face, ...more].some((own) => session.state.picked.includes(own));
    const properties = {
      class: `node ${isOwn ? "own" : "neighbour"} ${isPicked ? "picked" : ""}`,
      style: isOwn && `--fill: rgb(${color}); --ink: ${ink}`,
      transform: `translate(${x} ${y})`,
      onclick: () => session.pick(face),
    };
    return svg(
      "g",
      properties,
      svg("title", {}, label),
      svg("circle", { r: radius }),
      svg("text", { "font-size": radius * (face > 999 ? 0.66 : 0.8) }, `${face}${more.length ? "+" : ""}`),
      isOwn && nodes.length <= 16 && svg("text", { class: "role", y: radius + 9 }, roleOf(face)),
    );
  });
  const vexities = [...new Set(arcs.map(({ vexity }) => vexity))].sort();
  const sample = (/** @type {string} */ vexity) =>
    svg("svg", { viewBox: "0 0 20 6" }, svg("line", { class: `arc ${vexity}`, x1: 1, y1: 3, x2: 19, y2: 3 }));
  const description = arcs.map(({ ends: [a, b], vexity }) => `${a.faces[0]} to ${b.faces[0]} ${vexity}`).join(", ");
  return html(
    "figure",
    { class: "graph" },
    svg("svg", { viewBox: `0 0 ${GRAPH_WIDTH} ${height}`, role: "img", "aria-label": description }, lines, dots),
    html(
      "figcaption",
      {},
      vexities.map((vexity) => html("span", {}, sample(vexity), vexity)),
      leftOut > 0 && html("span", {}, `${leftOut.toLocaleString("en")} more not drawn`),
    ),
  );
}

/**
 * Faces on one surface are one node, as they are for the matcher.
 * @param {Session} session
 * @param {number[]} faces
 */
function subgraph(session, faces) {
  const { part } = session.factsOf(faces[0]);
  const own = new Set(faces.map((face) => session.factsOf(face).node));
  const touching = part.arcs.filter(([from, to]) => own.has(from) || own.has(to));
  const neighbours = [...new Set(touching.flatMap(([from, to]) => [from, to]))].filter((node) => !own.has(node));
  /** @type {Map<number, GraphNode>} */
  const nodes = new Map();
  for (const node of [...own, ...neighbours.slice(0, MOST_NEIGHBOURS)].slice(0, MOST_NODES)) {
    nodes.set(node, { faces: [], isOwn: own.has(node), x: 0, y: 0 });
  }
  part.faces.forEach(([, , , , node], at) => nodes.get(node)?.faces.push(part.firstFace + at));
  const arcs = touching.flatMap(([from, to, vexity, angle]) => {
    const [a, b] = [nodes.get(from), nodes.get(to)];
    return a && b ? [{ ends: [a, b], vexity, angle }] : [];
  });
  return { nodes: [...nodes.values()], arcs, leftOut: own.size + neighbours.length - nodes.size };
}
