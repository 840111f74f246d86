// Unpacks meshes, and lays them out in space.

import { AXES, dot, moved, placed } from "./vectors.js";

/** @import { Frame } from "./vectors.js" */

/**
 * @typedef {object} Mesh
 * @property {Uint32Array} points five words each: x, y, z, the normal, and the face's id
 * @property {Uint32Array} triangles
 * @property {Uint32Array} edgePoints seven words each: x, y, z, both faces' ids, the edge's kind, and its size
 * @property {Uint32Array} segments
 */
/** @typedef {{ part: number, mesh: Mesh, frame: Frame }} Instance */

export const POINT_WORDS = 5;
export const EDGE_POINT_WORDS = 7;

/**
 * Reads what `words` in `scene.rs` writes.
 * @param {Drawing} part
 * @returns {Promise<Mesh>}
 */
export async function unpack(part) {
  const text = atob(part.mesh);
  const bytes = new Uint8Array(text.length).map((_, at) => text.charCodeAt(at));
  const inflated = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
  const words = new Uint32Array(await new Response(inflated).arrayBuffer());
  let read = 0;
  const next = () => words[read++];

  const [edgeCount, pointCount, triangleCount, edgePointCount] = [next(), next(), next(), next()];
  const points = new Uint32Array(pointCount * POINT_WORDS);
  const triangles = new Uint32Array(triangleCount * 3);
  for (let face = 0, point = 0, corner = 0; face < part.faces.length; face++) {
    const [first, ownPoints, ownTriangles] = [point, next(), next()];
    for (; point < first + ownPoints; point++) {
      points.set([next(), next(), next(), next(), part.firstFace + face], point * POINT_WORDS);
    }
    for (let left = ownTriangles * 3; left > 0; left--) triangles[corner++] = first + next();
  }

  const edgePoints = new Uint32Array(edgePointCount * EDGE_POINT_WORDS);
  const segments = new Uint32Array((edgePointCount - edgeCount) * 2);
  for (let edge = 0, point = 0, end = 0; edge < edgeCount; edge++) {
    const [first, left, right, kind, count] = [point, next(), next(), next(), next()];
    for (; point < first + count; point++) {
      edgePoints.set(
        [next(), next(), next(), part.firstFace + left, part.firstFace + right, kind],
        point * EDGE_POINT_WORDS,
      );
      if (point > first) [segments[end++], segments[end++]] = [point - 1, point];
    }
    measureEdge(new Float32Array(edgePoints.buffer, first * EDGE_POINT_WORDS * 4, count * EDGE_POINT_WORDS));
  }
  return { points, triangles, edgePoints, segments };
}

/**
 * Fills in the last word of each point of an edge: how far the edge gets from its start.
 * @param {Float32Array} edge
 */
function measureEdge(edge) {
  let size = 0;
  for (let at = 0; at < edge.length; at += EDGE_POINT_WORDS) {
    size = Math.max(size, Math.hypot(edge[at] - edge[0], edge[at + 1] - edge[1], edge[at + 2] - edge[2]));
  }
  for (let at = EDGE_POINT_WORDS - 1; at < edge.length; at += EDGE_POINT_WORDS) edge[at] = size;
}

/**
 * One part in its own coordinates, or with `only` null, each part wherever the assembly has it.
 * @param {Drawing[]} parts
 * @param {Mesh[]} meshes
 * @param {number | null} only
 * @returns {Instance[]}
 */
export function layOut(parts, meshes, only) {
  if (only !== null) {
    return [{ part: only, mesh: meshes[only], frame: parts[only].pose ?? { axes: AXES, origin: parts[only].center } }];
  }
  return parts.flatMap((part, at) =>
    part.placements.map((matrix) => {
      /** @type {(first: number) => Vector} */
      const column = (first) => [matrix[first], matrix[first + 1], matrix[first + 2]];
      /** @type {Frame["axes"]} */
      const axes = [column(0), column(3), column(6)];
      return { part: at, mesh: meshes[at], frame: { axes, origin: placed({ axes, origin: column(9) }, part.center) } };
    }),
  );
}

/**
 * The smallest box along `axes` that holds the instances, or only some of their faces.
 * @param {Instance[]} instances
 * @param {Vector[]} axes
 * @param {Set<number>} [faces]
 * @returns {{ center: Vector, size: number[] } | null}
 */
export function boxAround(instances, axes, faces) {
  const ranges = axes.map((axis) => {
    let [low, high] = [Infinity, -Infinity];
    for (const { mesh, frame } of instances) {
      const [x, y, z, offset] = [...frame.axes, frame.origin].map((own) => dot(own, axis));
      // A face that has no triangles still has its edges.
      const [words, stride, id] = mesh.points.length
        ? [mesh.points, POINT_WORDS, 4]
        : [mesh.edgePoints, EDGE_POINT_WORDS, 3];
      const numbers = new Float32Array(words.buffer);
      for (let at = 0; at < words.length; at += stride) {
        if (faces && !faces.has(words[at + id])) continue;
        const height = numbers[at] * x + numbers[at + 1] * y + numbers[at + 2] * z + offset;
        low = Math.min(low, height);
        high = Math.max(high, height);
      }
    }
    return { middle: (low + high) / 2, size: high - low };
  });
  if (!ranges.every(({ middle }) => Number.isFinite(middle))) return null;
  const center = axes.reduce((sum, axis, at) => moved(sum, axis, ranges[at].middle), [0, 0, 0]);
  return { center, size: ranges.map(({ size }) => size) };
}
