// The lists of what rules warn of, and of the groups of features. A click shows the faces.

import { html, refill } from "./dom.js";

/** @import { Session } from "./session.js" */

/**
 * @param {Session} session
 * @param {"flagged" | "patterns"} key
 * @param {string} heading
 * @param {(faces: number[]) => void} zoomTo
 */
export function calloutList(session, key, heading, zoomTo) {
  const element = html("section", { class: `callouts ${key}` });
  /** @type {Map<number[], HTMLElement>} */
  const rows = new Map();
  /** @param {Callout} callout */
  const row = ({ title, details, kind, faces }) => {
    const onclick = () => {
      const isAgain = session.state.spotlight === faces;
      session.choose(null);
      if (!isAgain && faces.length) session.change({ spotlight: faces });
    };
    const button = html(
      "button",
      { class: "row", onclick, ondblclick: () => zoomTo(faces) },
      html("span", { class: "name" }, title),
      html(
        "span",
        { class: "details" },
        [kind, ...details].map((detail) => html("span", {}, detail)),
      ),
    );
    rows.set(faces, button);
    return button;
  };
  session.watch(["findings", "part"], () => {
    const { findings, part } = session.state;
    const callouts = part === null ? findings[key].flat() : (findings[key][part] ?? []);
    rows.clear();
    element.hidden = !callouts.length;
    refill(
      element,
      html("h2", {}, heading, html("span", {}, `${callouts.length}`)),
      html("div", { class: "rows" }, callouts.map(row)),
    );
  });
  session.watch(["findings", "part", "spotlight"], () => {
    for (const [faces, button] of rows) button.ariaPressed = `${faces === session.state.spotlight}`;
  });
  return element;
}
