// The pane that tells of the picked face and the chosen feature, or else of the part.

import { counted, html, refill, spaced, swatch } from "./dom.js";
import { adjacencyGraph } from "./graph.js";
import { iconButton } from "./icons.js";
import { featureCount } from "./session.js";

/** @import { Child } from "./dom.js" */
/** @import { Choice, Session } from "./session.js" */
/** @import { Viewport } from "./viewport.js" */

/** A role may have thousands of faces. */
const MOST_FACE_BUTTONS = 24;

const GESTURES = /** @type {Pair[]} */ ([
  ["Pick a face", "click"],
  ["Turn", "drag, or arrow keys"],
  ["Pan", "right-drag, or two fingers"],
  ["Zoom", "wheel, pinch, or + −"],
  ["Fit", "F; Z for the selection"],
  ["Play its making", "P"],
  ["Clear", "Esc"],
]);

/**
 * @param {Session} session
 * @param {Viewport} viewport
 */
export function inspector(session, viewport) {
  const element = html("div", { class: "inspector" });
  session.watch(["findings", "part", "choice", "picked"], () => {
    const { choice, picked, findings } = session.state;
    if (!choice && !picked.length) return refill(element, overview(session, viewport));
    const feature = choice?.group.features[choice.index ?? 0];
    const roleOf = (/** @type {number} */ face) => rolesOf(feature, face);
    const graph = adjacencyGraph(
      session,
      feature?.faces ?? picked,
      choice?.group.color ?? findings.unrecognized,
      roleOf,
    );
    refill(
      element,
      picked.length > 0 && faceCard(session, viewport),
      choice && featureCard(session, viewport, choice),
      html("section", {}, html("h2", {}, "Adjacency graph"), graph),
    );
  });
  return element;
}

/** @param {([string, Child | Child[]] | false)[]} rows */
function facts(rows) {
  const pairs = rows.flatMap((row) => (row ? [html("dt", {}, spaced(row[0])), html("dd", {}, row[1])] : []));
  return html("dl", {}, pairs);
}

/**
 * @param {Occurrence | undefined} feature
 * @param {number} face
 */
function rolesOf(feature, face) {
  const roles = Object.entries(feature?.roles ?? {}).filter(([, faces]) => faces.includes(face));
  return roles.map(([role]) => role).join(", ");
}

/**
 * @param {Session} session
 * @param {number[]} faces
 */
function faceButtons(session, faces) {
  const buttons = faces.slice(0, MOST_FACE_BUTTONS).map((face) => {
    const state = { "aria-pressed": session.state.picked.includes(face), "aria-label": `Face ${face}` };
    return html(
      "button",
      { class: "face", "data-key": `face-${face}`, ...state, onclick: () => session.pick(face) },
      `${face}`,
    );
  });
  return [...buttons, faces.length > buttons.length && ` and ${faces.length - buttons.length} more`];
}

/**
 * @param {Session} session
 * @param {Viewport} viewport
 */
function faceCard(session, viewport) {
  const { picked } = session.state;
  const face = picked[picked.length - 1];
  const [{ part, surface, area, entity }, owner] = [session.factsOf(face), session.ownerOf(face)];
  const ownerless = session.state.findings.unlisted.includes(face) ? "filtered out" : "unrecognized";
  const role = rolesOf(owner?.group.features[owner.index ?? 0], face);
  return html(
    "section",
    { class: "face-card" },
    html(
      "header",
      {},
      html("span", { class: "swatch hatched" }),
      html("h1", { "aria-live": "polite" }, `Face ${face}`),
      iconButton("zoom", "Zoom to the face", () => viewport.fit(picked)),
      iconButton("close", "Clear (Esc)", () => session.choose(null)),
    ),
    facts([
      session.isAssembly && ["part", part.name],
      ["surface", surface],
      ["area", `${area} ${session.scene.unit}²`],
      ["entity", `#${entity}`],
      ["feature", owner ? html("code", {}, owner.group.kind) : ownerless],
      role !== "" && ["role", role],
      picked.length > 1 && ["picked", faceButtons(session, picked)],
    ]),
  );
}

/**
 * @param {Session} session
 * @param {Viewport} viewport
 * @param {Choice} choice
 */
function featureCard(session, viewport, { group, index }) {
  const { length } = group.features;
  const feature = group.features[index ?? 0];
  const step = (/** @type {number} */ way) => () =>
    session.choose({ group, index: index === null ? (way > 0 ? 0 : length - 1) : (index + way + length) % length });
  // Of a whole group, only what all of its features have in common.
  const isShared = (/** @type {Pair} */ [name, text]) =>
    index !== null ||
    group.features.every(({ measures }) => measures.some((own) => own[0] === name && own[1] === text));
  const roles = Object.entries(feature.roles).filter(([, faces]) => faces.length);
  return html(
    "section",
    { class: "feature-card" },
    html(
      "header",
      {},
      swatch(group.color),
      html("h1", {}, group.title),
      iconButton("zoom", "Zoom to the feature", () => viewport.fit(session.shownFaces())),
      !session.state.picked.length && iconButton("close", "Clear (Esc)", () => session.choose(null)),
    ),
    html(
      "div",
      { class: "stepper" },
      html("code", {}, group.kind),
      length > 1 && [
        iconButton("previous", "Previous", step(-1)),
        html("span", {}, index === null ? `all ${length}` : `${index + 1} of ${length}`),
        iconButton("next", "Next", step(1)),
      ],
    ),
    facts([...feature.measures.filter(isShared), ...group.notes, group.lostTo !== null && ["lost to", group.lostTo]]),
    html("h2", {}, index === null && length > 1 ? "Faces of the first" : "Faces"),
    facts(
      roles.length
        ? roles.map(([role, faces]) => [role, faceButtons(session, faces)])
        : [["all", faceButtons(session, feature.faces)]],
    ),
  );
}

/**
 * @param {Session} session
 * @param {Viewport} viewport
 */
function overview(session, viewport) {
  const [{ parts, scale, unit }, { part, findings }] = [session.scene, session.state];
  const groups = session.groups().filter(({ lostTo }) => !lostTo);
  const faceCount = part === null ? session.faceCount : parts[part].faces.length;
  const size = viewport.size.map((length) => Number((length * scale).toFixed(unit === "mm" ? 1 : 3)));
  const kinds = [...new Set(groups.map(({ kind }) => kind))].map((kind) => {
    const own = groups.filter((group) => group.kind === kind);
    const faces = new Set(own.flatMap(({ features }) => features.flatMap((feature) => feature.faces)));
    return { name: spaced(kind), color: own[0].color, count: featureCount(own), faces };
  });
  const unlisted = findings.unlisted.filter((face) => part === null || session.partOf(face) === part).length;
  const recognized = new Set(kinds.flatMap(({ faces }) => [...faces])).size + unlisted;
  const stock = (part === null ? findings.stock.flat() : (findings.stock[part] ?? [])).length;
  /** @type {(name: string, count: number) => HTMLElement} */
  const bare = (name, count) =>
    html("li", {}, swatch(findings.unrecognized), html("span", {}, name), counted(count, "face"));
  const shares = [
    ...kinds.map(({ color, faces }) => ({ color, count: faces.size })),
    { color: findings.unrecognized, count: faceCount - recognized + unlisted },
  ];
  const legend = kinds.map(({ name, color, count }) =>
    html("li", {}, swatch(color), html("span", {}, name), `${count}`),
  );
  return [
    html(
      "section",
      {},
      html("header", {}, html("h1", {}, part === null ? "Whole assembly" : parts[part].name)),
      facts([
        ...(part === null ? findings.totals : (findings.summaries[part] ?? [])),
        ["size", `${size.join(" × ")} ${unit}`],
        part !== null && parts[part].quantity > 1 && ["quantity", `${parts[part].quantity}`],
        ["faces", `${faceCount.toLocaleString("en")} (${recognized.toLocaleString("en")} in features)`],
      ]),
      html(
        "div",
        { class: "shares", "aria-hidden": true },
        shares
          .filter(({ count }) => count)
          .map(({ color, count }) => html("span", { style: `flex: ${count}; background: rgb(${color})` })),
      ),
      html(
        "ul",
        { class: "legend" },
        legend,
        unlisted > 0 && bare("filtered out", unlisted),
        bare("stock", stock),
        bare("unexplained", faceCount - recognized - stock),
      ),
    ),
    html("section", { class: "gestures" }, html("h2", {}, "Controls"), facts(GESTURES)),
  ];
}
