// The flat pattern of a bent sheet, beside the part. What is chosen in one is lit in the other.

import { html, refill, svg } from "./dom.js";

/** @import { Session } from "./session.js" */

/** The space round the blank, as a share of its length. */
const FLAT_MARGIN = 0.04;

/** @param {Session} session */
export function flatPane(session) {
  const element = html("figure", { class: "flat", "aria-label": "Flat pattern" });
  /** @type {{ line: SVGElement, faces: number[] }[]} */
  let lines = [];

  const paint = () => {
    const { choice, picked, spotlight } = session.state;
    const lit = new Set([...session.shownFaces(), ...picked]);
    element.classList.toggle("has-choice", lit.size > 0);
    for (const { line, faces } of lines) {
      const isLit = faces.some((face) => lit.has(face));
      const group = isLit && !spotlight ? choice?.group : null;
      line.classList.toggle("lit", isLit);
      line.style.stroke = group ? `rgb(${group.color})` : "";
    }
  };

  const draw = () => {
    const { part } = session.state;
    const sketch = part === null ? null : session.scene.parts[part].flat;
    element.hidden = !sketch;
    lines = sketch?.strokes.map(([layer, d, faces]) => ({ line: svg("path", { class: layer, d }), faces })) ?? [];
    if (!sketch) return refill(element);
    const [length, width] = sketch.size;
    const margin = FLAT_MARGIN * length;
    // A line is too thin to hit, so each has a wider one over it that can't be seen.
    const targets = sketch.strokes.map(([, d, faces]) =>
      svg("path", { class: "target", d, "data-face": faces[0] ?? 0 }),
    );
    const drawing = svg(
      "svg",
      { viewBox: `${-margin} ${-margin} ${length + 2 * margin} ${width + 2 * margin}`, onclick: pick },
      svg("path", { class: "metal", d: sketch.metal }),
      lines.map(({ line }) => line),
      targets,
    );
    refill(element, drawing, html("figcaption", {}, html("b", {}, "Flat"), ` ${sketch.caption}`));
    paint();
  };

  /** @param {MouseEvent} event */
  const pick = ({ target, shiftKey, ctrlKey, metaKey }) =>
    session.pick(Number(target instanceof SVGElement && (target.dataset.face ?? 0)), shiftKey || ctrlKey || metaKey);

  session.watch(["part"], draw);
  session.watch(["choice", "picked", "spotlight"], paint);
  return element;
}
