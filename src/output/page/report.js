// Starts the page of `featcat match --html`. In a batch, the address names the file, so that Back leads to the index.

import { embedded, html } from "./dom.js";
import { icon } from "./icons.js";
import { indexPage } from "./index.js";
import { Session } from "./session.js";
import { workspace } from "./workspace.js";

/** @type {{ isBatch: boolean, files: Summary[] }} */
const { isBatch, files } = embedded("index");
const index = isBatch ? indexPage(files) : null;

/** @type {Awaited<ReturnType<typeof workspace>> | null} */
let current = null;

async function openPage() {
  const at = index ? Number(location.hash.slice(1)) - 1 : 0;
  if (index && files[at]?.error !== null) return index;
  const { scene, findings } = embedded(`file-${at}`);
  const lead = isBatch && html("a", { class: "back", href: "#" }, icon("previous"), "All files");
  return workspace(new Session(scene, findings), { lead });
}

async function navigate() {
  const { hash } = location;
  const page = await openPage();
  if (hash !== location.hash) return page.close();
  current?.close();
  current?.element.remove();
  current = page;
  document.body.append(page.element);
  document.title = `${page.title} · featcat`;
}

addEventListener("hashchange", navigate);
await navigate();
