// Puts the panes for one file together.

import { SIDES } from "./camera.js";
import { fileName, html } from "./dom.js";
import { flatPane } from "./flat.js";
import { faceFinder, pageHeader, warningMenu } from "./header.js";
import { inspector } from "./inspector.js";
import { listPane } from "./list.js";
import { Player } from "./player.js";
import { unpack } from "./scene.js";
import { Viewport } from "./viewport.js";

/** @import { Child } from "./dom.js" */
/** @import { Session } from "./session.js" */

/**
 * @param {Session} session
 * @param {{ lead?: Child, tool?: Child, overlay?: Child, drawer?: Child, panel?: Child }} extras what a batch or the studio adds
 */
export async function workspace(session, { lead, tool, overlay, drawer, panel }) {
  const { file, parts } = session.scene;
  const viewport = new Viewport(session, await Promise.all(parts.map(unpack)));
  const player = new Player(session);
  viewport.element.querySelector(".toolbar")?.append(player.button);
  viewport.element.append(player.element);
  if (overlay) viewport.element.append(overlay);
  const name = !session.isAssembly && html("span", { class: "subtitle" }, parts[0].name);
  const element = html(
    "div",
    { class: "workspace" },
    pageHeader(
      [lead, html("b", { title: file }, fileName(file)), name],
      [tool, warningMenu(session), faceFinder(session)],
    ),
    html(
      "main",
      {},
      listPane(session, (faces) => viewport.fit(faces)),
      html("div", { class: "stage" }, html("div", { class: "views" }, viewport.element, flatPane(session)), drawer),
      html("aside", { class: "pane details-pane", "aria-label": "Details" }, panel, inspector(session, viewport)),
    ),
  );

  const onKey = viewKeys(session, viewport, player);
  addEventListener("keydown", onKey);
  const close = () => {
    removeEventListener("keydown", onKey);
    session.change({ progress: null });
    viewport.close();
  };
  return { element, title: fileName(file), close };
}

/**
 * The listener for the keys that work anywhere on the page.
 * @param {Session} session
 * @param {Viewport} viewport
 * @param {Player} [player]
 * @returns {(event: KeyboardEvent) => void}
 */
export function viewKeys(session, viewport, player) {
  return ({ key, target, ctrlKey, metaKey, altKey }) => {
    if (ctrlKey || metaKey || altKey || (target instanceof Element && target.matches("input, select"))) return;
    const bearing = [viewport.home, ...Object.values(SIDES)][Number.parseInt(key)];
    if (bearing) viewport.lookFrom(bearing);
    else if (key.toLowerCase() === "f") viewport.fit();
    else if (key.toLowerCase() === "z") viewport.fit([...session.shownFaces(), ...session.state.picked]);
    else if (key.toLowerCase() === "p") player?.toggle();
    else if (key === "Escape") session.choose(null);
  };
}
