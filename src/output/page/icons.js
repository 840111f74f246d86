import { html, svg } from "./dom.js";

const ICONS = {
  fit: "M4 9V4h5M15 4h5v5M20 15v5h-5M9 20H4v-5",
  cube: "M12 3l8 4.5v9L12 21l-8-4.5v-9zM4 7.5l8 4.5 8-4.5M12 12v9",
  theme: "M20 14.5A8.5 8.5 0 0 1 9.5 4 8.5 8.5 0 1 0 20 14.5z",
  previous: "M14 6l-6 6 6 6",
  next: "M10 6l6 6-6 6",
  play: "M8 5l11 7-11 7z",
  pause: "M9 5v14M15 5v14",
  close: "M6 6l12 12M18 6L6 18",
  zoom: "M11 4a7 7 0 1 0 0 14 7 7 0 0 0 0-14zM16 16l5 5M8 11h6M11 8v6",
  warning: "M12 4l9 16H3zM12 10v4M12 17v.1",
};

/** @param {keyof typeof ICONS} name */
export function icon(name) {
  return svg("svg", { class: "icon", viewBox: "0 0 24 24", "aria-hidden": true }, svg("path", { d: ICONS[name] }));
}

/**
 * @param {keyof typeof ICONS} name
 * @param {string} label
 * @param {() => unknown} onclick
 */
export function iconButton(name, label, onclick) {
  return html("button", { class: "plain", title: label, "aria-label": label, "data-key": label, onclick }, icon(name));
}

export function logo() {
  return svg(
    "svg",
    { class: "logo", viewBox: "0 0 24 24", "aria-hidden": true },
    svg("path", { fill: "#56b4e9", d: "M12 1l10 5.5-10 5.5L2 6.5z" }),
    svg("path", { fill: "#0072b2", d: "M2 6.5L12 12v11L2 17.5z" }),
    svg("path", { fill: "#005687", d: "M22 6.5L12 12v11l10-5.5z" }),
    svg("ellipse", { fill: "#e69f00", cx: 12, cy: 6.5, rx: 4.2, ry: 2.3 }),
  );
}
