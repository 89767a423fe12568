// Opens the page in a headless browser. $PAGE is the built file, and $CHROMIUM the browser. If
// $FIREFOX is the path of a Firefox, that is used instead. $INSTANCES is a directory.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";

// Unlike an import, this looks in $NODE_PATH.
const { chromium, firefox } = createRequire(import.meta.url)("playwright-core");
const { PAGE, CHROMIUM, FIREFOX, INSTANCES } = process.env;

// With no back-forward cache, Back loads the page again, and the browser may restore its fields.
const browser = await (FIREFOX
  ? firefox.launch({
      channel: "moz-firefox",
      executablePath: FIREFOX,
      firefoxUserPrefs: { "browser.sessionhistory.max_total_viewers": 0 },
    })
  : chromium.launch({
      executablePath: CHROMIUM,
      args: ["--disable-gpu", "--disable-back-forward-cache"],
    }));
after(() => browser.close());

/** The zone is far from that of any railway in the tests. */
const SETTINGS = { viewport: { width: 1200, height: 760 }, timezoneId: "Pacific/Auckland" };

const ELSEWHERE = pathToFileURL(`${INSTANCES}/elsewhere-${process.pid}.html`);

export const PHONE = { viewport: { width: 375, height: 600 }, isMobile: true, hasTouch: true };

const isSkipped = ({ isMobile, geolocation }) => Boolean(FIREFOX && (isMobile || geolocation));

/**
 * A test on a fresh page, which must ask for nothing outside itself and log no error. One with
 * `fetches` may ask for that address, and may fail to get it. Firefox cannot be made to act as a
 * phone, or be given a position for a file, so it skips those tests.
 */
export const onFile = (name, path, run, { fetches, ...settings } = {}) =>
  test(name, { skip: isSkipped(settings) }, async (context) => {
    const page = await browser.newPage({ ...SETTINGS, ...settings });
    context.after(() => page.close());
    const [url, faults] = [path.startsWith("http:") ? path : String(pathToFileURL(path)), []];
    page.on("pageerror", (error) => faults.push(error));
    page.on("console", (message) => {
      const isFetch = fetches && message.location().url === fetches;
      if (message.type() === "error" && !isFetch) faults.push(message.text());
    });
    page.on("request", (request) => {
      const asked = request.url().split("#")[0];
      const isOwn = [url, fetches, ELSEWHERE.href].includes(asked) || asked.startsWith("data:");
      if (!isOwn) faults.push(asked);
    });
    await run(page, (question = "") => page.goto(url + question));
    assert.deepEqual(faults, []);
  });

/** The same, on the page that was built with no image. */
export const onPage = (name, run, settings) =>
  onFile(
    name,
    PAGE,
    async (page, visit) => {
      await visit();
      await shows(page, "#cost", "Total cost 90");
      await run(page, visit);
    },
    settings,
  );

/** A step back within the page. */
export const back = (page) =>
  page.evaluate(
    () =>
      new Promise((done) => {
        addEventListener("popstate", () => setTimeout(done), { once: true });
        history.back();
      }),
  );

/** Goes to another page and comes Back, which must load this one anew. */
export const leaveAndReturn = async (page) => {
  await page.evaluate(() => (window.hasStayed = true));
  writeFileSync(ELSEWHERE, '<!doctype html><meta charset="utf-8">Elsewhere');
  await page.goto(ELSEWHERE.href);
  await page.evaluate(() => void setTimeout(() => history.back()));
  await page.locator("#railway").waitFor({ state: "attached" });
  await page.waitForFunction(() => document.readyState === "complete");
  assert.equal(await page.evaluate(() => window.hasStayed), undefined);
};

/** Unlike `fill` in Firefox, this sends all the events that typing does. */
export const typeOver = async (page, field, text) => {
  await page.press(field, "Control+a");
  await page.keyboard.type(text);
};

/** By how many pixels the page is too wide for its window. */
export const overflow = (page) =>
  page.locator("html").evaluate((root) => root.scrollWidth - root.clientWidth);

export const enter = async (page, field, text) => {
  await page.fill(field, text);
  await page.press(field, "Enter");
};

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
    const isShown = (y) => shown.contains(document.elementFromPoint(left + 9, y));
    return [top + 2, bottom - 2].every(isShown);
  });
