// The pane that lists an assembly's parts, the tags, and the features.

import { calloutList } from "./callouts.js";
import { counted, html, refill, spaced, swatch } from "./dom.js";
import { featureCount } from "./session.js";

/** @import { Session } from "./session.js" */

/** So many tags show before the rest are asked for. */
const FIRST_TAGS = 8;

/**
 * @param {Session} session
 * @param {(faces: number[]) => void} zoomTo
 */
export function listPane(session, zoomTo) {
  return html(
    "nav",
    { class: "pane list", "aria-label": "Features", onkeydown: stepThroughRows },
    session.isAssembly && partList(session),
    calloutList(session, "flagged", "Findings", zoomTo),
    tagFilter(session),
    featureList(session, zoomTo),
    calloutList(session, "patterns", "Groups", zoomTo),
  );
}

/** @param {KeyboardEvent} event */
export function stepThroughRows(event) {
  const list = event.target instanceof Element && event.target.closest(".rows");
  if (!list) return;
  const rows = [...list.querySelectorAll("button")];
  const at = rows.findIndex((row) => row === event.target);
  const next = rows[{ ArrowDown: at + 1, ArrowUp: at - 1, Home: 0, End: rows.length - 1 }[event.key] ?? -1];
  if (!next) return;
  event.preventDefault();
  next.focus();
  if (next.ariaPressed !== "true") next.click();
}

/**
 * Marks one row as chosen, and makes it the list's one stop for the Tab key.
 * @param {Element} list
 * @param {Element | undefined} chosen
 */
export function markRow(list, chosen) {
  const rows = [...list.querySelectorAll("button")];
  const stop = chosen ?? rows.find((row) => row === document.activeElement) ?? rows[0];
  for (const row of rows) [row.ariaPressed, row.tabIndex] = [`${row === chosen}`, row === stop ? 0 : -1];
  // Only the list may scroll: on a phone, the page would take the part out of sight.
  if (chosen && list.scrollHeight > list.clientHeight) chosen.scrollIntoView({ block: "nearest" });
}

/** @param {Session} session */
function partList(session) {
  const { parts } = session.scene;
  const list = html("div", { class: "rows" });
  /** @type {(part: number | null, name: string, quantity: number, groups: Group[]) => HTMLElement} */
  const row = (part, name, quantity, groups) => {
    const onclick = () => session.change({ part, tag: null, choice: null, picked: [], spotlight: null });
    return html(
      "button",
      { class: "row part", title: name, "data-key": `part-${part}`, onclick },
      html("span", { class: "name" }, quantity > 1 && html("span", { class: "times" }, `${quantity} × `), name),
      html("span", { class: "aside" }, counted(featureCount(groups), "feature")),
    );
  };
  session.watch(["findings"], () => {
    const { groups } = session.state.findings;
    const rows = parts.map(({ name, quantity }, at) =>
      row(
        at,
        name,
        quantity,
        groups.filter(({ part }) => part === at),
      ),
    );
    refill(list, row(null, "Whole assembly", 1, groups), rows);
  });
  session.watch(["findings", "part"], () => markRow(list, list.children[(session.state.part ?? -1) + 1]));
  return html("section", { class: "parts" }, html("h2", {}, "Parts", html("span", {}, `${parts.length}`)), list);
}

/** @param {Session} session */
function tagFilter(session) {
  const element = html("section", { class: "filter" });
  let isOpen = false;
  const fill = () => {
    const groups = session.groups();
    // The leading tags name families, so they come first.
    const tags = [
      ...new Set([...groups.flatMap(({ tags }) => tags.slice(0, 1)), ...groups.flatMap(({ tags }) => tags)]),
    ];
    const shown = tags.filter((tag, at) => isOpen || at < FIRST_TAGS || tag === session.state.tag);
    const chips = shown.map((tag) => {
      const isOn = tag === session.state.tag;
      const onclick = () => session.change({ tag: isOn ? null : tag, choice: null, picked: [] });
      const count = html("span", {}, `${featureCount(groups.filter((group) => group.tags.includes(tag)))}`);
      return html("button", { class: "chip", "aria-pressed": isOn, "data-key": tag, onclick }, spaced(tag), count);
    });
    const toggle = () => {
      isOpen = !isOpen;
      fill();
    };
    const label = isOpen ? "fewer" : `${tags.length - shown.length} more`;
    const more =
      tags.length > FIRST_TAGS && html("button", { class: "chip more", "data-key": "…", onclick: toggle }, label);
    refill(
      element,
      html("h2", {}, "Features", html("span", {}, featureCount(groups).toLocaleString("en"))),
      tags.length > 0 && html("div", { class: "chips", role: "group", "aria-label": "Filter by tag" }, chips, more),
    );
  };
  session.watch(["findings", "part", "tag"], fill);
  return element;
}

/**
 * @param {Session} session
 * @param {(faces: number[]) => void} zoomTo
 */
function featureList(session, zoomTo) {
  const list = html("div", { class: "rows features" });
  /** @type {Map<Group | undefined, HTMLElement>} */
  const rows = new Map();
  /** @param {Group} group */
  const row = (group) => {
    /** @param {MouseEvent} event */
    const onclick = (event) => {
      const { choice, picked } = session.state;
      const isAgain = choice?.group === group && choice.index === null && !picked.length && event.detail < 2;
      session.choose(isAgain ? null : { group, index: null });
    };
    return html(
      "button",
      { class: group.lostTo ? "row lost" : "row", onclick, ondblclick: () => zoomTo(session.shownFaces()) },
      swatch(group.color),
      html("span", { class: "name" }, html("span", { class: "times" }, `${group.features.length} × `), group.title),
      html(
        "span",
        { class: "details" },
        group.isOwn && html("span", {}, html("code", {}, group.kind)),
        group.details.map((detail) => html("span", {}, detail)),
      ),
    );
  };
  session.watch(["findings", "part", "tag"], () => {
    const { tag, part } = session.state;
    const groups = session.groups().filter((group) => !tag || group.tags.includes(tag));
    rows.clear();
    const children = groups.flatMap((group, at) => {
      const isFirst = part === null && group.part !== groups[at - 1]?.part;
      return [isFirst && html("h3", {}, session.scene.parts[group.part].name), rows.set(group, row(group)).get(group)];
    });
    refill(list, children, !groups.length && html("p", { class: "empty" }, "The catalog finds no features here."));
  });
  session.watch(["findings", "part", "tag", "choice"], () => markRow(list, rows.get(session.state.choice?.group)));
  return list;
}
