// Starts the page of `featcat diff --html`: the revision note, and both revisions under one camera.

import { counted, embedded, fileName, html, refill, swatch } from "./dom.js";
import { pageHeader, warningMenu } from "./header.js";
import { markRow, stepThroughRows } from "./list.js";
import { unpack } from "./scene.js";
import { Session } from "./session.js";
import { dot } from "./vectors.js";
import { Viewport } from "./viewport.js";
import { viewKeys } from "./workspace.js";

/** @type {Comparison} */
const { scenes, pairs, unchanged, warnings } = embedded("file-0");

/**
 * Lays an old part where its new self is. A mirror image is turned over again, so that it shows as one.
 * @param {Drawing} part
 * @param {number[][]} rows
 * @returns {Drawing["pose"]}
 */
function poseOf({ center }, rows) {
  /** @type {(value: (row: number[]) => number) => Vector} */
  const each = (value) => [value(rows[0]), value(rows[1]), value(rows[2])];
  const [x, y, z] = [0, 1, 2].map((at) => each((row) => row[at]));
  const hand = dot(x, [y[1] * z[2] - y[2] * z[1], y[2] * z[0] - y[0] * z[2], y[0] * z[1] - y[1] * z[0]]);
  const origin = each(([a, b, c, offset]) => dot([a, b, c], center) + offset);
  return { axes: [each((row) => row[0] * Math.sign(hand)), y, z], origin };
}

for (const { parts, placement } of pairs) {
  if (placement && parts[0] !== null) scenes[0].parts[parts[0]].pose = poseOf(scenes[0].parts[parts[0]], placement);
}

/** Each note of each part, with the group that stands for it in the old revision and in the new. */
const entries = pairs.flatMap((pair) =>
  pair.notes.map((note) => {
    const { kind, text: title, color, occurrences } = note;
    const groups = pair.parts.map((part, side) => {
      const features = occurrences.map((faces) => ({ faces: faces[side], roles: {}, measures: [] }));
      const own = features.filter(({ faces }) => faces.length);
      const plain = { details: [], tags: [], notes: [], lostTo: null, isOwn: false };
      return { part: part ?? -1, title, kind, color, features: own, ...plain };
    });
    return { pair, note, groups };
  }),
);

const sides = await Promise.all(
  scenes.map(async (scene, side) => {
    const groups = entries.map((entry) => entry.groups[side]);
    const others = scenes[1 - side].warnings;
    const session = new Session(scene, {
      groups,
      summaries: [],
      totals: [],
      unlisted: [],
      stock: [],
      billets: [],
      patterns: [],
      flagged: [],
      palette: [],
      unrecognized: unchanged,
      warnings: [...warnings, ...others],
    });
    const viewport = new Viewport(session, await Promise.all(scene.parts.map(unpack)));
    const caption = html("p", { class: "caption" }, html("b", {}, side ? "New" : "Old"), fileName(scene.file));
    viewport.element.append(caption);
    return { session, viewport };
  }),
);
sides[0].viewport.shareCameraWith(sides[1].viewport);

/** @param {Pairing} pair */
function showPair({ parts }) {
  sides.forEach(({ session, viewport }, side) => {
    const part = parts[side];
    viewport.element.classList.toggle("absent", part === null);
    if (part !== null) session.change({ part });
  });
  sides[parts[1] === null ? 0 : 1].viewport.fit();
}

const list = html("div", { class: "rows features" });
/** @type {Map<(typeof entries)[number] | undefined, HTMLElement>} */
const rows = new Map();
let shownPair = pairs.find(({ notes }) => notes.length) ?? pairs[0];
/** @type {(typeof entries)[number] | undefined} */
let chosen;

/** @param {typeof chosen} entry */
function chooseEntry(entry) {
  if (entry === chosen) return;
  chosen = entry;
  if (entry && entry.pair !== shownPair) showPair((shownPair = entry.pair));
  markRow(list, rows.get(entry));
  sides.forEach(({ session }, side) => {
    const group = entry?.groups[side];
    if (session.state.choice?.group !== group) session.choose(group ? { group, index: null } : null);
  });
}

function zoomToChosen() {
  const side = sides.findLast(({ session }) => session.shownFaces().length);
  side?.viewport.fit(side.session.shownFaces());
}

const noteRows = entries.flatMap((entry, at) => {
  const { text, color, occurrences } = entry.note;
  /** @param {MouseEvent} event */
  const onclick = (event) => chooseEntry(entry === chosen && event.detail < 2 ? undefined : entry);
  const times = occurrences.length > 1 && html("span", { class: "times" }, `${occurrences.length} × `);
  const name = html("span", { class: "name" }, times, text);
  const row = html("button", { class: "row", onclick, ondblclick: zoomToChosen }, swatch(color), name);
  rows.set(entry, row);
  return [pairs.length > 1 && entry.pair !== entries[at - 1]?.pair && html("h3", {}, entry.pair.name), row];
});
refill(list, noteRows, !entries.length && html("p", { class: "empty" }, "Nothing has changed."));
markRow(list, undefined);
showPair(shownPair);
sides.forEach(({ session }, side) => {
  session.watch(["choice"], () =>
    chooseEntry(entries.find(({ groups }) => groups[side] === session.state.choice?.group)),
  );
});

const total = entries.reduce((sum, { note }) => sum + note.occurrences.length, 0);
const title = scenes.map(({ file }) => fileName(file)).join(" → ");
addEventListener("keydown", viewKeys(sides[1].session, sides[1].viewport));
document.title = `${title} · featcat`;
document.body.append(
  html(
    "div",
    { class: "workspace comparison" },
    pageHeader([html("b", {}, title)], [warningMenu(sides[1].session)]),
    html(
      "main",
      {},
      html(
        "nav",
        { class: "pane list", "aria-label": "Changes", onkeydown: stepThroughRows },
        html("section", { class: "filter" }, html("h2", {}, counted(total, "change"))),
        list,
      ),
      html(
        "div",
        { class: "stage" },
        sides.map(({ viewport }) => viewport.element),
      ),
    ),
  ),
);
