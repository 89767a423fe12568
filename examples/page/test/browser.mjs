// Opens the page in headless Chromium. $PAGE is the built file, and $CHROMIUM the browser.
import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";

// Unlike an import, this looks in $NODE_PATH.
const { chromium } = createRequire(import.meta.url)("playwright-core");
const { PAGE, CHROMIUM } = process.env;

const browser = await chromium.launch({ executablePath: CHROMIUM, args: ["--disable-gpu"] });
after(() => browser.close());

/** The zone is far from that of any railway in the tests. */
const SETTINGS = { viewport: { width: 1200, height: 760 }, timezoneId: "Pacific/Auckland" };

/** A test on a fresh page, which must ask for nothing outside itself and log no error. */
export const onFile = (name, path, run) =>
  test(name, async () => {
    const page = await browser.newPage(SETTINGS);
    const [url, faults] = [String(pathToFileURL(path)), []];
    page.on("pageerror", (error) => faults.push(error));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on("request", (request) => {
      const asked = request.url().split("#")[0];
      if (asked !== url && !asked.startsWith("data:")) faults.push(asked);
    });
    await run(page, (question = "") => page.goto(url + question));
    assert.deepEqual(faults, []);
    await page.close();
  });

/** The same, on the page that was built with no image. */
export const onPage = (name, run) =>
  onFile(name, PAGE, async (page, visit) => {
    await visit();
    await shows(page, "#cost", "Total cost 90");
    await run(page, visit);
  });

export const shows = (page, selector, text) => page.locator(selector, { hasText: text }).waitFor();
export const texts = async (page, selector) =>
  (await page.locator(selector).allInnerTexts()).map((text) => text.replace(/\s+/g, " ").trim());
export const steps = (page) => page.locator("#steps tr").allInnerTexts();
export const open = (page, name, buffer) =>
  page.setInputFiles("#file", { name, mimeType: "text/plain", buffer });

/** Once the chart is drawn: how many pixels are near each colour of the style sheet. */
export const pixels = (page) =>
  page.evaluate(async () => {
    await new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)));
    const canvas = document.querySelector("canvas");
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    const count = (name) => {
      const rgb = getComputedStyle(canvas).getPropertyValue(`--${name}`).slice(1).match(/../g);
      const rgba = [...rgb.map((pair) => parseInt(pair, 16)), 255];
      let found = 0;
      for (let at = 0; at < data.length; at += 4) {
        found += rgba.every((value, channel) => Math.abs(data[at + channel] - value) < 16);
      }
      return found;
    };
    return { ride: count("ride"), paid: count("paid"), free: count("free") };
  });

export const isInSight = (page, selector) =>
  page.locator(selector).evaluate((shown) => {
    const { left, top, bottom } = shown.getBoundingClientRect();
    return [top + 2, bottom - 2].every((y) => document.elementFromPoint(left + 9, y) === shown);
  });
