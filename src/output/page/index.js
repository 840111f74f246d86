// The first page of a batch: a row for each file.

import { counted, html, refill, spaced } from "./dom.js";
import { pageHeader } from "./header.js";

/** @param {Summary[]} files */
export function indexPage(files) {
  const total = (/** @type {Summary} */ { families }) => families.reduce((sum, [, count]) => sum + count, 0);
  const folder = sharedFolder(files.map(({ file }) => file));
  const rows = files.map((summary, at) => {
    const { error, parts, faces, families, warnings } = summary;
    const file = summary.file.slice(folder.length);
    if (error !== null)
      return html("tr", { class: "failed" }, html("th", { scope: "row" }, file), html("td", { colspan: 4 }, error));
    const chips = families.map(([tag, count]) =>
      html("span", { class: "chip" }, spaced(tag), html("span", {}, `${count}`)),
    );
    return html(
      "tr",
      {},
      html("th", { scope: "row" }, html("a", { href: `#${at + 1}` }, file)),
      [parts, faces, total(summary)].map((count) => html("td", { class: "number" }, count.toLocaleString("en"))),
      html(
        "td",
        {},
        html(
          "div",
          { class: "chips" },
          chips,
          warnings > 0 && html("span", { class: "chip warned" }, counted(warnings, "warning")),
        ),
      ),
    );
  });
  const body = html("tbody", {}, rows);
  const texts = files.map(({ file, families }) =>
    spaced([file.slice(folder.length), ...families.map(([tag]) => tag)].join(" ")).toLowerCase(),
  );
  const search = html("input", {
    type: "search",
    placeholder: "Filter by name or feature",
    "aria-label": "Filter the files",
  });
  search.addEventListener("input", () =>
    refill(
      body,
      rows.filter((_, at) => texts[at].includes(spaced(search.value).trim().toLowerCase())),
    ),
  );

  const failed = files.filter(({ error }) => error !== null).length;
  const features = counted(
    files.reduce((sum, summary) => sum + total(summary), 0),
    "feature",
  );
  const title = counted(files.length, "file") + (folder && ` in ${folder}`);
  const headings = ["Parts", "Faces", "Features"].map((name) => html("th", { class: "number" }, name));
  const element = html(
    "div",
    { class: "index" },
    pageHeader(
      [
        html("b", {}, title),
        html("span", { class: "subtitle" }, features, failed > 0 && `; ${failed} could not be read`),
      ],
      [search],
    ),
    html(
      "main",
      {},
      html(
        "table",
        {},
        html("thead", {}, html("tr", {}, html("th", {}, "File"), headings, html("th", {}, "Found"))),
        body,
      ),
    ),
  );
  return { element, title, close: () => {} };
}

/**
 * The folder that all paths start with, and its closing separator.
 * @param {string[]} paths
 */
function sharedFolder(paths) {
  const steps = paths[0].split(/(?<=[/\\])/).slice(0, -1);
  while (!paths.every((path) => path.startsWith(steps.join("")))) steps.pop();
  return steps.join("");
}
