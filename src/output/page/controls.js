// Turns the mouse, fingers and keys into moves of the camera.

import { orbited, panned, zoomed } from "./camera.js";

/** @import { Camera } from "./camera.js" */
/** @typedef {{ x: number, y: number }} Spot in CSS pixels from the top left corner of the view */

/**
 * @typedef {object} Controlled
 * @property {(move: (camera: Camera) => Camera) => void} steer
 * @property {(spot: Spot, adding: boolean) => void} pick
 * @property {(spot: Spot | null) => void} hover
 */

/** A press that travels fewer pixels than this is a click. */
const CLICK_TRAVEL = 6;

/** @type {Record<string, [number, number]>} */
const ARROWS = { ArrowLeft: [-24, 0], ArrowRight: [24, 0], ArrowUp: [0, -24], ArrowDown: [0, 24] };

/** @type {Record<string, number>} */
const ZOOM_KEYS = { "+": 1.25, "=": 1.25, "-": 0.8 };

/**
 * @param {HTMLCanvasElement} canvas
 * @param {Controlled} view
 */
export function attachControls(canvas, view) {
  /** @type {Map<number, Spot>} */
  const pressed = new Map();
  let travel = 0;
  /** @type {(event: MouseEvent) => Spot} */
  const spotOf = (event) => ({ x: event.offsetX, y: event.offsetY });
  /** @type {(factor: number, about: Spot) => void} */
  const zoom = (factor, { x, y }) =>
    view.steer((camera) => zoomed(camera, factor, x - canvas.clientWidth / 2, y - canvas.clientHeight / 2));

  canvas.addEventListener("pointerdown", (event) => {
    canvas.setPointerCapture(event.pointerId);
    travel = pressed.size ? Infinity : 0;
    pressed.set(event.pointerId, spotOf(event));
  });
  canvas.addEventListener("pointermove", (event) => {
    const [from, to] = [pressed.get(event.pointerId), spotOf(event)];
    if (!from) return view.hover(to);
    const [right, down] = [to.x - from.x, to.y - from.y];
    if (travel + Math.hypot(right, down) < CLICK_TRAVEL) return;
    travel = Infinity;
    pressed.set(event.pointerId, to);
    const other = [...pressed.values()].find((spot) => spot !== to);
    if (other) {
      const [before, after] = [from, to].map(({ x, y }) => Math.max(Math.hypot(x - other.x, y - other.y), 1));
      view.steer((camera) => panned(camera, right / 2, down / 2));
      zoom(after / before, { x: (to.x + other.x) / 2, y: (to.y + other.y) / 2 });
    } else {
      view.steer((camera) => (event.buttons !== 1 || event.shiftKey ? panned : orbited)(camera, right, down));
    }
  });
  canvas.addEventListener("pointerup", (event) => {
    const isClick = pressed.delete(event.pointerId) && travel === 0 && event.button === 0;
    if (isClick) view.pick(spotOf(event), event.shiftKey || event.ctrlKey || event.metaKey);
  });
  canvas.addEventListener("pointercancel", (event) => pressed.delete(event.pointerId));
  canvas.addEventListener("pointerleave", () => view.hover(null));
  canvas.addEventListener("contextmenu", (event) => event.preventDefault());
  canvas.addEventListener("wheel", (event) => {
    event.preventDefault();
    // A pinch on a touchpad comes as small turns of the wheel with Ctrl held.
    const pixels = event.deltaY * (event.deltaMode ? 30 : 1) * (event.ctrlKey ? 5 : 1);
    zoom(Math.exp(-Math.max(-300, Math.min(300, pixels)) / 500), spotOf(event));
  });
  canvas.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const middle = { x: canvas.clientWidth / 2, y: canvas.clientHeight / 2 };
    if (event.key in ARROWS) view.steer((camera) => (event.shiftKey ? panned : orbited)(camera, ...ARROWS[event.key]));
    else if (event.key in ZOOM_KEYS) zoom(ZOOM_KEYS[event.key], middle);
    else if (event.key === "Enter") view.pick(middle, event.shiftKey);
    else return;
    event.preventDefault();
  });
}
