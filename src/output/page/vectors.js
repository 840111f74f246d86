/** @type {(a: Vector, b: Vector) => number} */
export const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

/** @type {(a: Vector, b: Vector) => Vector} */
export const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];

/** @type {(from: Vector, direction: Vector, distance: number) => Vector} */
export const moved = (from, direction, distance) => [
  from[0] + direction[0] * distance,
  from[1] + direction[1] * distance,
  from[2] + direction[2] * distance,
];

/** @type {(a: Vector, b: Vector, share: number) => Vector} */
export const mixed = (a, b, share) => moved(a, moved(b, a, -1), share);

/** @typedef {{ axes: [Vector, Vector, Vector], origin: Vector }} Frame */

/** @type {(frame: Frame, point: Vector) => Vector} */
export const placed = ({ axes, origin }, point) => axes.reduce((sum, axis, at) => moved(sum, axis, point[at]), origin);

/** @type {[Vector, Vector, Vector]} */
export const AXES = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];
