import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { ROOT, factsIn, launch, looksLike, picture, pixelsOf, reportOn, scratchFolder, visit } from "./harness.js";

const PLATE = "tests/parts/hole-plate.step";
const plate = reportOn(PLATE);
const browser = await launch();
after(() => browser.close());

test("the part is drawn in its features' colours, and a click on one names its face, feature and role", () =>
  visit(browser, plate, {}, async (page) => {
    const { count, position } = await pixelsOf(page, "countersunk");
    assert.ok(count > 200, `${count} pixels`);
    await page.click("canvas", { position });
    const { surface, feature, role } = await factsIn(page, ".face-card");
    assert.deepEqual([surface, feature, role], ["cone 90°", "countersunk_through_hole", "sink"]);
    assert.equal((await factsIn(page, ".feature-card")).diameter, "5.5 mm");
    assert.match(await page.innerText(".row[aria-pressed=true]"), /countersunk/);
    // The top, the sink, the shaft and the bottom.
    assert.deepEqual(
      [await page.locator(".node").count(), await page.locator(".graph > svg .arc.convex").count()],
      [4, 3],
    );
  }));

test("a row shows its faces inside the part", () =>
  visit(browser, plate, {}, async (page) => {
    await page.getByRole("button", { name: "Front" }).click();
    assert.equal((await pixelsOf(page, "counterbored")).count, 0);
    await page.locator(".row", { hasText: "counterbored" }).click();
    assert.ok((await pixelsOf(page, "counterbored")).count > 2000);
  }));

test("the keyboard filters by tag, walks the list, finds a face by its id and turns the part", () =>
  visit(browser, plate, {}, async (page) => {
    await page.getByRole("button", { name: /^blind/ }).press("Enter");
    assert.equal(await page.locator(".features .row").count(), 2);
    await page.locator(".features .row").first().press("ArrowDown");
    assert.equal((await factsIn(page, ".feature-card"))["tip angle"], "118°");
    await page.fill(".finder input", "1");
    await page.keyboard.press("Enter");
    assert.equal((await factsIn(page, ".face-card")).feature, "unrecognized");
    await page.press("canvas", "Escape");
    const before = await picture(page);
    await page.press("canvas", "ArrowLeft");
    assert.ok(!(await looksLike(page, before)));
    await page.press("canvas", "0");
    assert.ok(await looksLike(page, before));
  }));

test("the wheel zooms, a drag turns without picking, and Fit brings the part back", () =>
  visit(browser, plate, {}, async (page) => {
    const before = await picture(page);
    const fitted = await pixelsOf(page, "countersunk");
    await page.hover("canvas", { position: fitted.position });
    await page.mouse.wheel(0, -300);
    await page.hover(".bar");
    assert.ok((await pixelsOf(page, "countersunk")).count > 2 * fitted.count);
    await page.getByRole("button", { name: "Fit" }).click();
    assert.ok(await looksLike(page, before));
    await page.dragAndDrop("canvas", "canvas", { targetPosition: { x: 200, y: 300 } });
    assert.ok(!(await looksLike(page, before)));
    assert.equal(await page.locator(".face-card").count(), 0);
  }));

test("on a phone two fingers zoom, a tap picks, and nothing is wider than the screen", () =>
  visit(browser, plate, { viewport: { width: 380, height: 740 }, hasTouch: true }, async (page) => {
    const { count, position } = await pixelsOf(page, "counterbored");
    const fingers = await page.context().newCDPSession(page);
    /** @type {(apart: number) => { x: number, y: number }[]} */
    const spread = (apart) => [-apart, apart].map((aside) => ({ x: position.x + aside, y: position.y + 48 }));
    await fingers.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: spread(20) });
    await fingers.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: spread(50) });
    await fingers.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    const zoomed = await pixelsOf(page, "counterbored");
    assert.ok(zoomed.count > 2 * count, `from ${count} to ${zoomed.count}`);
    await page.tap("canvas", { position: zoomed.position });
    assert.equal((await factsIn(page, ".face-card")).feature, "counterbored_blind_hole");
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 380);
  }));

test("a part's name and a catalog's note stay text", () => {
  const [folder, name, note] = [scratchFolder(), "</script><b>", "<!--<script><img src=x>"];
  writeFileSync(join(folder, "part.step"), readFileSync(join(ROOT, PLATE), "utf8").replaceAll("Motor plate", name));
  writeFileSync(join(folder, "shop.feat"), `feature sink {\n face wall: cone\n note tool = "${note}"\n}`);
  return visit(
    browser,
    reportOn(join(folder, "part.step"), "--catalog", join(folder, "shop.feat")),
    {},
    async (page) => {
      assert.equal(await page.innerText(".inspector h1"), name);
      await page.click(".row");
      assert.equal((await factsIn(page, ".feature-card")).tool, note);
      assert.equal(await page.locator("img").count(), 0);
    },
  );
});

test("a batch has an index, and an assembly lists its parts and places each instance", () =>
  visit(browser, reportOn(PLATE, "tests/parts/round/skittles.step.gz"), { colorScheme: "dark" }, async (page) => {
    await page.getByRole("link", { name: "skittles" }).click();
    assert.equal((await factsIn(page, ".inspector")).size, "40 × 35 × 40 mm");
    await page.locator(".row.part", { hasText: "2 ×" }).click();
    assert.equal((await factsIn(page, ".inspector")).size, "10 × 10 × 40 mm");
    await page.goBack();
    await page.getByRole("searchbox").fill("hole");
    await page.locator("tbody a").click();
    assert.ok((await pixelsOf(page, "countersunk")).count > 200);
  }));
