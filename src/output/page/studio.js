// Starts the page of `featcat studio`, and keeps it up with the catalog.

import { counted, embedded, html, refill } from "./dom.js";
import { followNews } from "./server.js";
import { Session } from "./session.js";
import { Drawer, explainTool, learnTool } from "./teach.js";
import { workspace } from "./workspace.js";

/** @import { News } from "./server.js" */

const { scene, findings } = embedded("file-0");
const session = new Session(scene, findings);
const drawer = new Drawer(session);
const status = html("span", { class: "status", role: "status" });
const problems = html("details", { class: "problems", hidden: true });

/** @type {News | null} */
let latest = null;

/** @param {News} news */
function showProblems({ problems: texts, isBroken }) {
  const summary = isBroken
    ? "The latest save can't be used; the colours are those of the last good one"
    : `The catalog has ${counted(texts.length, "warning")}`;
  [problems.hidden, problems.open] = [!texts.length, isBroken];
  problems.classList.toggle("broken", isBroken);
  refill(
    problems,
    html("summary", {}, summary),
    html("pre", { role: isBroken && "alert", tabindex: 0 }, texts.join("\n\n")),
  );
}

/** @param {News | null} news */
function showStatus(news) {
  const [state, text] = !news ? ["away", "Studio stopped"] : news.isBroken ? ["broken", "Error"] : ["live", "Live"];
  [status.dataset.state, status.textContent] = [state, text];
}

const panel = html(
  "div",
  { class: "tools" },
  [learnTool, explainTool].map((tool) => tool(session, drawer, () => latest)),
);
const page = await workspace(session, { tool: status, overlay: problems, drawer: drawer.element, panel });
document.body.append(page.element);
document.title = `${page.title} · featcat studio`;

/** @param {News | null} news */
function take(news) {
  showStatus(news);
  if (!news) return;
  // Another part has other faces, so nothing of the page holds.
  if (latest && latest.partVersion !== news.partVersion) return location.reload();
  latest = news;
  showProblems(news);
  session.setFindings(news.findings);
}

for await (const news of followNews()) take(news);
