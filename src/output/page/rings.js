// Rings around chosen features that are too small to be noticed.

import { viewAxes } from "./camera.js";
import { svg } from "./dom.js";
import { boxAround } from "./scene.js";
import { AXES, dot, moved } from "./vectors.js";

/** @import { Shot } from "./renderer.js" */
/** @import { Instance } from "./scene.js" */
/** @import { Session } from "./session.js" */
/** @typedef {{ center: Vector, size: number[] }} Box */

const RING_RADIUS = 16;

/** More than this would hide what they point at. */
const MOST_RINGS = 16;

/**
 * The box of each chosen feature, or else of the picked faces, wherever its part is placed.
 * @param {Session} session
 * @param {Instance[]} instances
 * @returns {Box[]}
 */
export function boxesToRing(session, instances) {
  const { choice, picked, spotlight } = session.state;
  const chosen = choice?.group.features.filter((_, at) => (choice.index ?? at) === at).map(({ faces }) => faces);
  const features = spotlight ? [] : (chosen ?? (picked.length ? [picked] : []));
  if (!features.length) return [];
  const own = instances.filter(({ part }) => part === session.partOf(features[0][0]));
  if (features.length * own.length > MOST_RINGS) return [];
  return own.flatMap((instance) => features.flatMap((faces) => boxAround([instance], AXES, new Set(faces)) ?? []));
}

/**
 * @param {Box[]} boxes
 * @param {Shot} shot
 */
export function rings(boxes, { camera, view }) {
  const small = boxes.filter(({ size }) => Math.hypot(...size) / camera.scale < RING_RADIUS * 1.5);
  return small.map(({ center }) => {
    const [right, up] = viewAxes(camera).map((axis) => dot(axis, moved(center, camera.target, -1)) / camera.scale);
    return svg("circle", { cx: view.width / 2 + right, cy: view.height / 2 - up, r: RING_RADIUS });
  });
}
