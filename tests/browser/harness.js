// Starts featcat and Chromium, and looks at the 3D view as a person would: by its pixels.

import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

/** @import { Browser, BrowserContextOptions, Page } from "playwright-core" */

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const FEATCAT = process.env.FEATCAT ?? join(ROOT, "target/debug/featcat");

/** A folder that goes when the process ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "featcat-"));
  process.on("exit", () => rmSync(folder, { recursive: true }));
  return folder;
}

/**
 * The address of the page that `featcat match` writes.
 * @param {string[]} args
 */
export function reportOn(...args) {
  return pageOf("match", ...args);
}

/**
 * The address of the page that a command writes.
 * @param {string[]} args
 */
export function pageOf(...args) {
  const page = join(scratchFolder(), "report.html");
  execFileSync(FEATCAT, [...args, "--html", page], { cwd: ROOT });
  return pathToFileURL(page).href;
}

export function launch() {
  const executablePath = process.env.PATH?.split(delimiter)
    .map((folder) => join(folder, "chromium"))
    .find(existsSync);
  if (!executablePath) throw new Error("there is no chromium on the PATH; on Debian, `apt-get install chromium`");
  // A server has no graphics card.
  return chromium.launch({ executablePath, args: ["--use-angle=swiftshader", "--enable-unsafe-swiftshader"] });
}

/**
 * Opens a page for `use`, and fails if its script does, or if it asks another address for anything.
 * @param {Browser} browser
 * @param {string} url
 * @param {BrowserContextOptions} options
 * @param {(page: Page) => Promise<unknown>} use
 */
export async function visit(browser, url, options, use) {
  const page = await browser.newPage({ viewport: { width: 1200, height: 640 }, reducedMotion: "reduce", ...options });
  /** @type {string[]} */
  const faults = [];
  page.setDefaultTimeout(60_000);
  page.on("pageerror", (error) => faults.push(`${error.stack}`));
  page.on("console", (message) => /Content Security|GL_INVALID/.test(message.text()) && faults.push(message.text()));
  page.on("request", (request) => request.url().startsWith(url) || faults.push(`a request for ${request.url()}`));
  try {
    await page.goto(url);
    await page.waitForSelector("main");
    await use(page);
  } catch (error) {
    if (!faults.length) throw error;
    faults.push(`${error}`);
  } finally {
    await page.close();
  }
  if (faults.length) throw new Error(faults.join("\n"));
}

/**
 * The 3D view as a PNG, without what floats over it.
 * @param {Page} page
 */
export function picture(page, view = 0) {
  const style = ".viewport > :not(canvas) { display: none !important } canvas { outline: none !important }";
  return page.locator("canvas").nth(view).screenshot({ style });
}

/**
 * Whether the 3D view looks as it did in `before`. Software never draws an edge quite the same twice, so both are blurred.
 * @param {Page} page
 * @param {Buffer} before
 */
export async function looksLike(page, before) {
  const [now, then] = await Promise.all(
    [await picture(page), before].map((png) => page.evaluate(decode, { png: png.toString("base64"), shrink: 8 })),
  );
  return now.data.every((value, at) => Math.abs(value - then.data[at]) < 24);
}

/**
 * Runs in the page, which has a PNG decoder.
 * @param {{ png: string, shrink: number }} picture
 */
async function decode({ png, shrink }) {
  const image = await createImageBitmap(new Blob([Uint8Array.from(atob(png), (letter) => letter.charCodeAt(0))]));
  const [width, height] = [image.width, image.height].map((size) => Math.floor(size / shrink));
  const context = /** @type {OffscreenCanvasRenderingContext2D} */ (
    new OffscreenCanvas(width, height).getContext("2d")
  );
  context.imageSmoothingQuality = "high";
  context.drawImage(image, 0, 0, width, height);
  return { width, height, data: context.getImageData(0, 0, width, height).data };
}

/**
 * How many pixels of the 3D view have the hue of a row's swatch, whatever the light, and one in their midst.
 * @param {Page} page
 * @param {string} row text that the row has
 */
export async function pixelsOf(page, row, view = 0) {
  const { width, height, data } = await page.evaluate(decode, {
    png: (await picture(page, view)).toString("base64"),
    shrink: 1,
  });
  const swatch = page.locator(".features .row", { hasText: row }).locator(".swatch");
  const color = await swatch.evaluate((element) => getComputedStyle(element).backgroundColor);
  /** @type {(color: number[]) => number[]} */
  const tint = ([red, green, blue]) => [red, green, blue].map((own) => own - (red + green + blue) / 3);
  const wanted = tint(color.match(/\d+/g)?.map(Number) ?? []);
  /** @type {(at: number) => boolean} */
  const has = (at) => {
    const own = tint([data[at * 4], data[at * 4 + 1], data[at * 4 + 2]]);
    const agreement = own[0] * wanted[0] + own[1] * wanted[1] + own[2] * wanted[2];
    return Math.hypot(...own) > 35 && agreement > 0.97 * Math.hypot(...own) * Math.hypot(...wanted);
  };
  const all = Array.from({ length: width * height }, (_, at) => at).filter(has);
  const inner = all.find((at) => [-2, 2, -2 * width, 2 * width].every((aside) => has(at + aside))) ?? 0;
  return { count: all.length, position: { x: inner % width, y: Math.floor(inner / width) } };
}

/**
 * The names and values of the first list within `selector`.
 * @param {Page} page
 * @param {string} selector
 */
export async function factsIn(page, selector) {
  const list = page.locator(`${selector} dl`).first();
  await list.waitFor();
  const [names, values] = await Promise.all(["dt", "dd"].map((tag) => list.locator(tag).allTextContents()));
  return Object.fromEntries(names.map((name, at) => [name, values[at]]));
}
