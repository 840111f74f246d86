// The bar at the top of every page.

import { counted, html, refill } from "./dom.js";
import { icon, iconButton, logo } from "./icons.js";

/** @import { Child } from "./dom.js" */
/** @import { Session } from "./session.js" */

/**
 * @param {Child[]} title
 * @param {Child[]} tools
 */
export function pageHeader(title, tools) {
  return html(
    "header",
    { class: "bar" },
    html("span", { class: "brand" }, logo(), html("span", {}, "featcat")),
    html("div", { class: "title" }, title),
    tools,
    iconButton("theme", "Light or dark", switchTheme),
  );
}

function switchTheme() {
  const { dataset } = document.documentElement;
  const isDark = dataset.theme ? dataset.theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  dataset.theme = isDark ? "light" : "dark";
}

/**
 * Finds a face by the id that the command line gave it.
 * @param {Session} session
 */
export function faceFinder(session) {
  const limits = { min: 1, max: session.lastFace, required: true };
  const input = html("input", {
    type: "number",
    placeholder: "Face id",
    "aria-label": "Go to the face with this id",
    ...limits,
  });
  /** @param {Event} event */
  const onsubmit = (event) => {
    event.preventDefault();
    // The ids of a body that is left out belong to no part.
    if (session.partOf(input.valueAsNumber) >= 0) session.pick(input.valueAsNumber);
    input.select();
  };
  return html("form", { class: "finder", onsubmit }, input);
}

/** @param {Session} session */
export function warningMenu(session) {
  const element = html("details", { class: "warnings" });
  session.watch(["findings"], () => {
    const warnings = [...session.state.findings.warnings, ...session.scene.warnings];
    element.hidden = !warnings.length;
    const items = warnings.map((warning) => html("li", {}, warning));
    refill(element, html("summary", {}, icon("warning"), counted(warnings.length, "warning")), html("ul", {}, items));
  });
  return element;
}
