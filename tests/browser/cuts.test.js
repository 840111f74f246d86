import assert from "node:assert/strict";
import { after, test } from "node:test";
import { factsIn, launch, looksLike, picture, pixelsOf, reportOn, visit } from "./harness.js";

const plate = reportOn("tests/parts/hole-plate.step");
const browser = await launch();
after(() => browser.close());

test("a chosen feature shows the metal that it takes away, and says how much that is", () =>
  visit(browser, plate, {}, async (page) => {
    // From above, the walls of a through hole are only a line.
    await page.getByRole("button", { name: "Top" }).click();
    assert.ok((await pixelsOf(page, "through plain")).count < 100);
    await page.locator(".features .row", { hasText: "through plain" }).click();
    assert.ok((await pixelsOf(page, "through plain")).count > 1000);
    assert.equal((await factsIn(page, ".feature-card"))["metal removed"], "684.2 mm³");
  }));

test("the making starts with the whole stock, adds one cut after another, and leaves the part as it was", () =>
  visit(browser, plate, {}, async (page) => {
    await page.getByRole("button", { name: "Top" }).click();
    const before = await picture(page);
    const seats = async () => (await pixelsOf(page, "counterbored")).count;
    const finished = await seats();
    await page.getByRole("button", { name: "Play its making" }).click();
    const slider = page.getByRole("slider", { name: "Cuts made" });
    await slider.press("End");
    await slider.press("Home");
    assert.equal(await page.innerText(".cut-name"), "The stock");
    assert.equal(await seats(), 0);
    await slider.press("ArrowRight");
    assert.equal(await page.innerText(".cut-name"), "1 of 8: Ø6.6 blind counterbored hole");
    assert.ok(Math.abs((await seats()) / finished - 0.5) < 0.1);
    await page.getByRole("button", { name: "Play", exact: true }).click();
    await page.locator(".cut-name", { hasText: "8 of 8" }).waitFor();
    await page.getByRole("button", { name: "Play", exact: true }).waitFor();
    assert.ok(Math.abs((await seats()) / finished - 1) < 0.15);
    await page.press("canvas", "Escape");
    assert.ok((await slider.isHidden()) && (await looksLike(page, before)));
  }));

test("a folded sheet has no making to play", () =>
  visit(browser, reportOn("tests/parts/bracket-inch.step.gz"), {}, async (page) => {
    await page.getByRole("button", { name: "Top" }).waitFor();
    assert.ok(await page.getByTitle("Play its making").isHidden());
  }));
