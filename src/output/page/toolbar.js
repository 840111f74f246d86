// What floats over the 3D view: its buttons, and the three axes.

import { SIDES, viewAxes } from "./camera.js";
import { html, svg } from "./dom.js";
import { iconButton } from "./icons.js";

/** @import { Bearing } from "./camera.js" */
/** @import { Viewport } from "./viewport.js" */

/** @param {Viewport} viewport */
export function toolbar(viewport) {
  const sides = Object.entries(SIDES).map(([name, bearing], at) => {
    const title = `${name} (${at + 1}); again for the opposite side`;
    return html("button", { class: "plain", title, onclick: () => viewport.lookFrom(bearing) }, name);
  });
  return html(
    "div",
    { class: "toolbar", role: "group", "aria-label": "View" },
    iconButton("fit", "Fit (F)", () => viewport.fit()),
    iconButton("cube", "Corner view (0)", () => viewport.lookFrom(viewport.home)),
    html("span", { class: "divider" }),
    sides,
  );
}

/**
 * The axes as they are seen from `bearing`.
 * @param {Bearing} bearing
 */
export function triad(bearing) {
  const [right, up, near] = viewAxes(bearing);
  const farthestFirst = [0, 1, 2].sort((a, b) => near[a] - near[b]);
  return farthestFirst.map((at) =>
    svg(
      "g",
      { class: `axis-${at}` },
      svg("line", { x2: right[at] * 22, y2: -up[at] * 22 }),
      svg("text", { x: right[at] * 31, y: -up[at] * 31 }, "XYZ"[at]),
    ),
  );
}
