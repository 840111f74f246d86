import assert from "node:assert/strict";
import { after, test } from "node:test";
import { factsIn, launch, reportOn, visit } from "./harness.js";

const browser = await launch();
after(() => browser.close());

test("a feature that is chosen in the list or in the flat is lit in both", () =>
  visit(browser, reportOn("catalog/parts/vented-channel.step.gz"), {}, async (page) => {
    await page.locator(".row", { hasText: "rectangular passage" }).click();
    assert.equal(await page.locator(".flat .cut.lit").count(), 8);
    const line = await page.locator(".flat .bend-up").first().boundingBox();
    assert.ok(line);
    await page.mouse.click(line.x + line.width / 2, line.y + line.height / 10);
    assert.equal((await factsIn(page, ".face-card")).feature, "bend");
    assert.deepEqual([await page.locator(".flat .lit").count(), await page.locator(".bend-up.lit").count()], [1, 1]);
  }));

test("a part that isn't bent has no flat", () =>
  visit(browser, reportOn("tests/parts/hole-plate.step"), {}, async (page) => {
    await page.waitForSelector("canvas");
    assert.ok(await page.locator(".flat").isHidden());
  }));
