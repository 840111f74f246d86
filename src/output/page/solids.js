// Turns the stock and its cuts into triangles, and into a table from which a shader can tell what is inside each.

import { cross, moved } from "./vectors.js";

/** @typedef {{ solid: Solid, color: Color }} Piece */
/** @typedef {[u: number, v: number]} Corner */

/** A vertex is its position, its normal, the number of its solid, and what it is part of. */
export const SOLID_WORDS = 8;
export const [WALL, LID, FRONT] = [0, 1, 2];

/** The table is a texture of so many texels in a row. Each solid has its first few, by its number. */
export const TABLE_WIDTH = 1024;
export const HEADER_TEXELS = 5;

/** Space is cut into this many cells each way, and each lists the cuts that may reach into it. */
export const CELLS = 16;

/** An outline is cut into bands, with about so many sides in each. */
const SIDES_TO_A_BAND = 6;

/** A wall is shaded round where its sides turn by less than this cosine's angle. */
const SMOOTH = 0.85;

/**
 * The corners of a loop, with its arcs as chords that stray by no more than `sag`.
 * @param {Vector[]} loop
 * @param {number} sag
 * @returns {Corner[]}
 */
function chordsOf(loop, sag) {
  return loop.flatMap(([u, v, bulge], at) => {
    const [du, dv] = [loop[(at + 1) % loop.length][0] - u, loop[(at + 1) % loop.length][1] - v];
    if (Math.abs(bulge) < 1e-6) return [[u, v]];
    const aside = (1 - bulge * bulge) / (4 * bulge);
    const [toU, toV] = [du / 2 - dv * aside, dv / 2 + du * aside];
    const [radius, start, turn] = [Math.hypot(toU, toV), Math.atan2(-toV, -toU), 4 * Math.atan(bulge)];
    const count = stepsOf(radius, turn, sag);
    return Array.from({ length: count }, (_, step) => {
      const angle = start + (turn * step) / count;
      return /** @type {Corner} */ ([u + toU + radius * Math.cos(angle), v + toV + radius * Math.sin(angle)]);
    });
  });
}

/** @type {(radius: number, turn: number, sag: number) => number} */
const stepsOf = (radius, turn, sag) => Math.ceil(Math.abs(turn) * Math.max(Math.sqrt(radius / (8 * sag)), 3));

/** @type {(values: number[]) => Corner} */
const rangeOf = (values) =>
  values.reduce(([low, high], value) => [Math.min(low, value), Math.max(high, value)], [Infinity, -Infinity]);

/**
 * A solid about `center`, with its outline as straight sides that have it on their left.
 * @param {Piece} piece
 * @param {Vector} center
 * @param {number} sag
 */
function flattened({ solid, color }, center, sag) {
  const { axis } = solid;
  const [isSpun, origin] = [solid.kind === "spun", moved(solid.origin, center, -1)];
  const aside = cross(axis, Math.abs(axis[0]) < 0.7 ? [1, 0, 0] : [0, 1, 0]);
  const across = solid.across ?? moved([0, 0, 0], aside, 1 / Math.hypot(...aside));
  const sides = solid.outline.flatMap((loop) => {
    const corners = chordsOf(loop, sag);
    /** @type {(at: number) => Corner} */
    const corner = (at) => corners[(at + corners.length) % corners.length];
    const normals = corners.map(([u, v], at) => {
      const [du, dv] = [corner(at + 1)[0] - u, corner(at + 1)[1] - v];
      return [dv, -du].map((share) => share / (Math.hypot(du, dv) || 1));
    });
    return normals.map(([u, v], at) => {
      const others = [at - 1, at + 1].map((other) => normals[(other + corners.length) % corners.length]);
      const isSmooth = others.map((other) => u * other[0] + v * other[1] > SMOOTH);
      const shading = others.map((other, end) => (isSmooth[end] ? [(u + other[0]) / 2, (v + other[1]) / 2] : [u, v]));
      return { ends: [corner(at), corner(at + 1)], isSmooth, shading };
    });
  });
  const [us, vs] = [0, 1].map((way) => rangeOf(sides.map(({ ends }) => ends[0][way])));
  /** @type {(x: number, y: number, z: number, from?: Vector) => Vector} */
  const place = (x, y, z, from = origin) => moved(moved(moved(from, across, x), cross(axis, across), y), axis, z);
  const [xs, ys] = isSpun ? [0, 1].map(() => [-vs[1], vs[1]]) : [us, vs];
  return { isSpun, origin, axis, across, color, sides, xs, ys, vs, depth: solid.depth ?? us[1], place };
}

/** @typedef {ReturnType<typeof flattened>} Flattened */

/**
 * A lid is a whole rectangle, of which the shader keeps what is inside. It also moves the front one along the axis.
 * @param {Flattened[]} solids
 * @param {number} sag
 */
function surfacesOf(solids, sag) {
  /** @type {number[][]} */
  const [triangles, lines] = [[], []];
  solids.forEach(({ isSpun, sides, xs, ys, vs, depth, place }, number) => {
    /** @type {(at: Vector, facing: Vector, part?: number) => number[]} */
    const vertex = (at, facing, part = WALL) => [...place(...at), ...place(...facing, [0, 0, 0]), number, part];
    /** @type {(corner: (first: number, second: number) => number[]) => void} */
    const quad = (corner) => [0, 1, 3, 0, 3, 2].forEach((at) => triangles.push(...corner(at & 1, at >> 1)));
    quad((x, y) => vertex([xs[x], ys[y], 0], [0, 0, 1], FRONT));
    if (!isSpun) quad((x, y) => vertex([xs[x], ys[y], 0], [0, 0, -1], LID));
    const count = isSpun ? stepsOf(vs[1], 2 * Math.PI, sag) : 1;
    for (const { ends, isSmooth, shading } of sides.filter(({ ends }) => !isSpun || ends[0][1] + ends[1][1] > 0)) {
      /** @type {(end: number, step: number) => number[]} */
      const onWall = (end, step) => {
        const [[u, v], [a, b]] = [ends[end], shading[end]];
        const [x, y] = [Math.cos, Math.sin].map((share) => share((2 * Math.PI * step) / count));
        return isSpun ? vertex([v * x, v * y, u], [b * x, b * y, a]) : vertex([u, v, step * depth], [a, b, 0]);
      };
      for (let step = 0; step < count; step++) {
        quad((end, next) => onWall(end, step + next));
        if (!isSmooth[0]) lines.push(...onWall(0, step), ...onWall(0, step + 1));
      }
      if (!isSpun) lines.push(...[0, 1].flatMap((step) => [...onWall(0, step), ...onWall(1, step)]));
    }
  });
  return { triangles: new Float32Array(triangles), lines: new Float32Array(lines) };
}

/**
 * After the solids' headers come the cells. A cell, like a band, is where its list starts and how long that is.
 * @param {Flattened[]} solids of which the first is the stock
 */
function tableOf(solids) {
  /** @type {number[][]} */
  const texels = Array.from({ length: solids.length * HEADER_TEXELS + CELLS ** 3 }, () => []);
  /** @type {(first: number, lists: number[][][]) => void} */
  const file = (first, lists) =>
    lists.forEach((list, at) => {
      texels[first + at] = [texels.length, list.length];
      for (const item of list) texels.push(item);
    });
  /** @type {(values: number[], range: number[], count: number) => number[]} */
  const slots = (values, [low, high], count) => {
    const [first, last] = rangeOf(values).map((value) => Math.floor(((value - low) / (high - low)) * count));
    const start = Math.max(first, 0);
    return Array.from({ length: Math.min(last, count - 1) + 1 - start }, (_, at) => start + at);
  };
  const boxes = solids.map(({ xs, ys, depth, place }) => {
    const corners = xs.flatMap((x) => ys.flatMap((y) => [place(x, y, 0), place(x, y, depth)]));
    return [0, 1, 2].map((way) => rangeOf(corners.map((corner) => corner[way])));
  });
  /** @type {number[][][]} */
  const cells = Array.from({ length: CELLS ** 3 }, () => []);
  solids.forEach(({ isSpun, origin, axis, across, color, sides, vs, depth }, number) => {
    /** @type {number[][][]} */
    const bands = Array.from({ length: Math.min(Math.ceil(sides.length / SIDES_TO_A_BAND), 256) }, () => []);
    for (const [from, to] of sides.map(({ ends }) => ends)) {
      for (const band of slots([from[1], to[1]], vs, bands.length)) bands[band].push([...from, ...to]);
    }
    const first = texels.length;
    const header = [
      [...origin, depth],
      [...axis, Number(isSpun)],
      [...across, bands.length],
      [...vs, first],
      color.map((share) => share / 255),
    ];
    header.forEach((texel, at) => (texels[number * HEADER_TEXELS + at] = texel));
    texels.length += bands.length;
    file(first, bands);
    const [xs, ys, zs] = boxes[number].map((range, way) => (number ? slots(range, boxes[0][way], CELLS) : []));
    for (const x of xs) for (const y of ys) for (const z of zs) cells[(z * CELLS + y) * CELLS + x].push([number]);
  });
  file(solids.length * HEADER_TEXELS, cells);
  const table = new Float32Array(Math.ceil(texels.length / TABLE_WIDTH) * TABLE_WIDTH * 4);
  texels.forEach((texel, at) => table.set(texel, at * 4));
  return { table, box: boxes[0] };
}

/**
 * @param {Piece[]} pieces
 * @param {Vector} center of the part's mesh
 * @param {number} sag
 */
export function solidsOf(pieces, center, sag) {
  const solids = pieces.map((piece) => flattened(piece, center, sag));
  return { ...surfacesOf(solids, sag), ...tableOf(solids) };
}
