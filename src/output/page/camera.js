// A parallel projection that turns about the z axis, as in CAD systems.

import { boxAround } from "./scene.js";
import { mixed, moved } from "./vectors.js";

/** @import { Instance } from "./scene.js" */

/**
 * @typedef {object} Camera
 * @property {Vector} target the point in the middle of the view
 * @property {number} yaw the direction of the eye about z, from x
 * @property {number} pitch how far the eye is above the xy plane
 * @property {number} scale millimetres to a CSS pixel
 */
/** @typedef {Pick<Camera, "yaw" | "pitch">} Bearing */
/** @typedef {{ width: number, height: number }} Size */

const QUARTER = Math.PI / 2;

/** The eight corners that a part can be seen from, the usual one first. */
export const CORNERS = [0.55, -0.55].flatMap((pitch) => [0, 1, 2, 3].map((at) => ({ yaw: at * QUARTER - 1, pitch })));

/** @type {Record<string, Bearing>} */
export const SIDES = {
  Top: { yaw: -QUARTER, pitch: QUARTER },
  Front: { yaw: -QUARTER, pitch: 0 },
  Right: { yaw: 0, pitch: 0 },
};

/**
 * The directions to the right, up, and towards the eye.
 * @param {Bearing} bearing
 * @returns {[Vector, Vector, Vector]}
 */
export function viewAxes({ yaw, pitch }) {
  const [x, y, level, rise] = [Math.cos(yaw), Math.sin(yaw), Math.cos(pitch), Math.sin(pitch)];
  return [
    [-y, x, 0],
    [-x * rise, -y * rise, level],
    [x * level, y * level, rise],
  ];
}

/**
 * The same line of sight, from its other end.
 * @type {(bearing: Bearing) => Bearing}
 */
export const opposite = ({ yaw, pitch }) => ({ yaw: Math.abs(pitch) === QUARTER ? yaw : yaw + Math.PI, pitch: -pitch });

/** @type {(camera: Camera, right: number, down: number) => Camera} */
export function orbited(camera, right, down) {
  const pitch = Math.max(-QUARTER, Math.min(QUARTER, camera.pitch + down / 130));
  return { ...camera, yaw: camera.yaw - right / 130, pitch };
}

/** @type {(camera: Camera, right: number, down: number) => Camera} */
export function panned(camera, right, down) {
  const [x, y] = viewAxes(camera);
  return { ...camera, target: moved(moved(camera.target, x, -right * camera.scale), y, down * camera.scale) };
}

/**
 * Enlarges about a point, given in pixels from the middle of the view.
 * @type {(camera: Camera, factor: number, right: number, down: number) => Camera}
 */
export function zoomed(camera, factor, right, down) {
  const scale = Math.max(1e-6, Math.min(1e4, camera.scale / factor));
  return panned({ ...panned(camera, -right, -down), scale }, right, down);
}

/**
 * The camera that shows all of the instances, or some of their faces with a little of what is around them.
 * @param {Bearing} bearing
 * @param {Size} view
 * @param {Instance[]} instances
 * @param {Set<number>} [faces]
 * @returns {Camera}
 */
export function fitted({ yaw, pitch }, view, instances, faces) {
  const axes = viewAxes({ yaw, pitch });
  const all = boxAround(instances, axes) ?? { center: /** @type {Vector} */ ([0, 0, 0]), size: [1, 1] };
  const some = faces && boxAround(instances, axes, faces);
  // The toolbar floats over the foot of the view.
  const height = Math.max(view.height - 40, view.height * 0.85);
  /** @type {(size: number[]) => number} */
  const filling = (size) => Math.max(size[0] / Math.max(view.width, 1), size[1] / height, 1e-6);
  const scale = Math.min(filling(all.size) * 1.16, some ? filling(some.size) * 2.4 : Infinity);
  return { yaw, pitch, scale, target: (some ?? all).center };
}

/** @type {(from: Camera, to: Camera, share: number) => Camera} */
export function between(from, to, share) {
  const turn = Math.atan2(Math.sin(to.yaw - from.yaw), Math.cos(to.yaw - from.yaw));
  return {
    target: mixed(from.target, to.target, share),
    yaw: from.yaw + turn * share,
    pitch: from.pitch + (to.pitch - from.pitch) * share,
    scale: from.scale + (to.scale - from.scale) * share,
  };
}
