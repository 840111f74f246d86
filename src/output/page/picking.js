// Which face a click means. The walls of a cut-out in thin sheet are a pixel or two wide, so they get some help.

/** @import { Size } from "./camera.js" */
/** @import { Spot } from "./controls.js" */

/** A sliver of a face is picked from this many pixels away. */
const SNAP_PIXELS = 4;

/** A face is a sliver beside one that has so many times its area. */
const SLIVER_RATIO = 50;

/** In how many directions the rim of an opening is sought. */
const SPOKES = 24;

/**
 * The face at `spot`, or a sliver next to it; inside an opening, a face of its wall. 0 if there is none.
 * @param {Uint32Array} ids the face at each pixel, in rows from the bottom
 * @param {Size} view
 * @param {Spot} spot
 * @param {(face: number) => number} areaOf
 */
export function faceMeant(ids, { width, height }, { x, y }, areaOf) {
  /** @type {(angle: number, distance: number) => number | undefined} */
  const idAt = (angle, distance) => {
    const [column, row] = [x + distance * Math.cos(angle), y + distance * Math.sin(angle)].map(Math.floor);
    return column >= 0 && column < width ? ids[(height - 1 - row) * width + column] : undefined;
  };
  const under = idAt(0, 0) ?? 0;
  const rim = Array.from({ length: SPOKES }, (_, spoke) => {
    for (let distance = 1; !under || distance <= SNAP_PIXELS; distance++) {
      const face = idAt((2 * Math.PI * spoke) / SPOKES, distance);
      if (face !== under) return { face: face ?? 0, distance };
    }
    return { face: 0, distance: Infinity };
  });
  // Beside the part, some spokes run out of the view.
  if (!under && rim.some(({ face }) => !face)) return 0;
  const largest = Math.max(...(under ? [under] : rim.map(({ face }) => face)).map(areaOf));
  const slivers = rim.filter(({ face }) => face && areaOf(face) * SLIVER_RATIO < largest);
  const nearest = (slivers.length || under ? slivers : rim).sort((a, b) => a.distance - b.distance);
  return nearest[0]?.face ?? under;
}
