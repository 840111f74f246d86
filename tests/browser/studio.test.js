import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { FEATCAT, ROOT, launch, looksLike, picture, pixelsOf, scratchFolder, visit } from "./harness.js";

/** @import { Page } from "playwright-core" */

const SINKS = "// The shop's own.\nfeature sink {\n  face wall: cone\n}\n";
const BORES = "feature bore {\n  face wall: cylinder where wall.diameter > 10 mm\n}\n";

const browser = await launch();
after(() => browser.close());

/**
 * Opens the studio on the plate of holes, named `</script><b>`, with a catalog that holds `text`.
 * @param {string} text
 * @param {(page: Page, catalog: string) => Promise<void>} use
 */
async function inStudio(text, use) {
  const folder = scratchFolder();
  const plate = readFileSync(join(ROOT, "tests/parts/hole-plate.step"), "utf8");
  writeFileSync(join(folder, "plate.step"), plate.replaceAll("Motor plate", "</script><b>"));
  writeFileSync(join(folder, "shop.feat"), text);
  const studio = spawn(FEATCAT, ["studio", "plate.step", "--catalog", "shop.feat"], { cwd: folder });
  try {
    const [url] = await once(studio.stdout, "data");
    await visit(browser, `${url}`.trim(), {}, async (page) => {
      await page.waitForSelector(".status[data-state=live]");
      await use(page, join(folder, "shop.feat"));
    });
  } finally {
    studio.kill();
  }
}

test("a save changes the colours and leaves the camera; a bad one shows its error and changes nothing", () =>
  inStudio(SINKS, async (page, catalog) => {
    assert.equal(await page.innerText(".inspector h1"), "</script><b>");
    await page.press("canvas", "ArrowLeft");
    await page.press("canvas", "+");
    const before = await picture(page);

    writeFileSync(catalog, BORES);
    await page.waitForSelector(".row:has-text('bore')");
    assert.ok((await pixelsOf(page, "bore")).count > 500);
    const bores = await picture(page);
    assert.ok(!(await looksLike(page, before)));

    writeFileSync(catalog, BORES.replace("cylinder", "cylindre"));
    await page.waitForSelector("[role=alert]:has-text('cylindre')");
    assert.ok(await looksLike(page, bores));

    writeFileSync(catalog, SINKS);
    await page.waitForSelector(".row:has-text('sink')");
    assert.ok(await page.isHidden(".problems"));
    assert.ok(await looksLike(page, before));
  }));

test("a clicked face is learnt with its feature, shown with its like, and added after what the file held", () =>
  inStudio(BORES, async (page, catalog) => {
    await page.click("canvas", { position: (await pixelsOf(page, "bore")).position });
    await page.getByLabel("Name of the new entry").fill("seat");
    await page.getByRole("button", { name: "Learn" }).click();
    assert.equal(await page.innerText(".drawer h1"), "seat matches the example and 1 more, shown in pink");
    const entry = await page.textContent(".drawer pre");
    assert.equal(readFileSync(catalog, "utf8"), BORES);

    await page.getByRole("button", { name: "Add to shop.feat" }).click();
    await page.waitForSelector(".row:has-text('2 ×'):has-text('seat')");
    assert.equal(readFileSync(catalog, "utf8"), `${BORES}\n${entry}`);
  }));

test("several faces are one example, and a name in use is refused with the reason", () =>
  inStudio(BORES, async (page) => {
    await page.getByLabel("Pick several faces").check();
    for (const face of ["8", "16"]) {
      await page.fill(".finder input", face);
      await page.keyboard.press("Enter");
    }
    await page.getByRole("button", { name: "Learn" }).click();
    assert.equal(await page.innerText(".drawer p"), "Learnt from 2 faces.");
    await page.getByLabel("Name of the new entry").fill("bore");
    await page.getByRole("button", { name: "Learn" }).click();
    assert.match(await page.innerText(".drawer .failed p"), /already has a `bore`/);
  }));

test("a face and an entry give the words that reject it", () =>
  inStudio(BORES, async (page) => {
    await page.fill(".finder input", "7");
    await page.keyboard.press("Enter");
    await page.getByLabel("Entry to explain").selectOption("bore");
    await page.getByRole("button", { name: "Explain" }).click();
    assert.match(await page.innerText(".drawer pre"), /`wall\.diameter` is 6\.6 mm[^]*shop\.feat:2/);
  }));

test("pointing at a face tells its id and the shop's name for it, inside the view", () =>
  inStudio(BORES, async (page) => {
    await page.hover("canvas", { position: (await pixelsOf(page, "bore")).position });
    assert.match(await page.innerText(".tip"), /^bore: [^]*Face \d+/);
    const [tip, view] = await Promise.all([".tip", "canvas"].map((it) => page.locator(it).boundingBox()));
    assert.ok(tip && view && tip.y >= view.y && tip.y + tip.height <= view.y + view.height);
  }));

test("a feature keeps its colour when an entry is added before it", () =>
  inStudio(SINKS, async (page, catalog) => {
    const color = () => page.locator(".row:has-text('sink') .swatch").first().getAttribute("style");
    const before = await color();
    writeFileSync(catalog, BORES + SINKS);
    await page.waitForSelector(".row:has-text('bore')");
    assert.equal(await color(), before);
    assert.notEqual(await page.locator(".row:has-text('bore') .swatch").getAttribute("style"), before);
  }));

test("a click on a finding shows its faces", () =>
  inStudio(`${BORES}rule wide for bore { warn "too wide" }`, async (page) => {
    const before = await picture(page);
    await page.click(".flagged .row:has-text('too wide')");
    assert.equal(await page.getAttribute(".flagged .row", "aria-pressed"), "true");
    assert.ok(!(await looksLike(page, before)));
  }));
