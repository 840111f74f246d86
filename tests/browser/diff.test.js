import assert from "node:assert/strict";
import { after, test } from "node:test";
import { launch, pageOf, pixelsOf, visit } from "./harness.js";

const REVISIONS = "tests/parts/revisions";
const [OLD, NEW] = [0, 1];
const browser = await launch();
after(() => browser.close());

// The new revision was saved in another position.
const plate = pageOf("diff", "tests/parts/hole-plate.step", `${REVISIONS}/plate-b-halved.step.gz`);

test("what was added is coloured only in the new view, and what was removed only in the old", () =>
  visit(browser, plate, {}, async (page) => {
    assert.equal(await page.locator(".features .row").count(), 4);
    assert.ok((await pixelsOf(page, "added", NEW)).count > 200);
    assert.equal((await pixelsOf(page, "added", OLD)).count, 0);
    const { count, position } = await pixelsOf(page, "removed", OLD);
    assert.ok(count > 50, `${count} pixels`);
    await page.locator("canvas").nth(OLD).click({ position });
    assert.match(await page.innerText(".row[aria-pressed=true]"), /countersunk/);
  }));

test("turning one view turns the other, and a feature lies at the same place in both", () =>
  visit(browser, plate, {}, async (page) => {
    await page.locator(".row", { hasText: "moved 2.5" }).click();
    const before = (await pixelsOf(page, "moved 2.5", NEW)).position;
    for (let turns = 0; turns < 5; turns++) await page.locator("canvas").nth(OLD).press("ArrowLeft");
    const [old, now] = [
      (await pixelsOf(page, "moved 2.5", OLD)).position,
      (await pixelsOf(page, "moved 2.5", NEW)).position,
    ];
    assert.ok(Math.hypot(now.x - before.x, now.y - before.y) > 30, "the new view has turned");
    assert.ok(Math.hypot(now.x - old.x, now.y - old.y) < 15, JSON.stringify([old, now]));
  }));

test("a row of an assembly shows its part, and says which revision lacks it", () =>
  visit(browser, pageOf("diff", `${REVISIONS}/kit.step.gz`, `${REVISIONS}/kit-b.step.gz`), {}, async (page) => {
    await page.locator(".row", { hasText: "part removed" }).click();
    assert.match(await page.innerText(".absent .caption"), /New/);
    await page.locator(".row", { hasText: "moved 4 mm" }).click();
    assert.equal(await page.locator(".absent").count(), 0);
    assert.ok((await pixelsOf(page, "moved 4 mm", OLD)).count > 200);
  }));
