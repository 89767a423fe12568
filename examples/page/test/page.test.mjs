// Drives the page in headless Chromium. $PAGE is the built file, $CHROMIUM the browser,
// $STARTRAIN the command and $INSTANCES a directory. $SCREENSHOT, if set, is where to save one.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";

// Unlike an import, this looks in $NODE_PATH.
const { chromium } = createRequire(import.meta.url)("playwright-core");
const { PAGE, CHROMIUM, STARTRAIN, INSTANCES, SCREENSHOT } = process.env;

const browser = await chromium.launch({ executablePath: CHROMIUM, args: ["--disable-gpu"] });
after(() => browser.close());

/** A test on a fresh page, which must ask for nothing outside itself and log no error. */
const onPage = (name, run) =>
  test(name, async () => {
    const page = await browser.newPage({ viewport: { width: 1200, height: 740 } });
    const [url, faults] = [String(pathToFileURL(PAGE)), []];
    page.on("pageerror", (error) => faults.push(error));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on("request", (request) => {
      if (request.url() !== url && !request.url().startsWith("data:")) faults.push(request.url());
    });
    await page.goto(url);
    await shows(page, "#cost", "Total cost 90");
    await run(page);
    assert.deepEqual(faults, []);
    await page.close();
  });

const shows = (page, selector, text) => page.locator(selector, { hasText: text }).waitFor();
const steps = (page) => page.locator("#steps tr").allInnerTexts();
const open = (page, name, buffer) =>
  page.setInputFiles("#file", { name, mimeType: "text/plain", buffer });

/** Once the chart is drawn: how many pixels are near each colour of the style sheet. */
const pixels = (page) =>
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

onPage("it opens on the sample, drawn and in words", async (page) => {
  assert.deepEqual(await steps(page), [
    "420\tEat meal 0 (420–470) on planet 0\t12",
    "500–620\tRide train 1 from planet 0 to planet 2\t24",
    "610\tEat meal 1 (610–660) on train 1\t0",
    "720\tEat meal 2 (720–750) on planet 2\t9",
    "760–900\tRide train 3 from planet 2 to planet 3\t20",
    "1140\tEat meal 3 (1140–1260) on planet 3\t25",
  ]);
  const whole = await pixels(page);
  assert.ok(whole.ride > 500 && whole.paid > 2 * whole.free && whole.free > 40);
  if (SCREENSHOT) await page.screenshot({ path: SCREENSHOT });

  await page.click("#steps tr:nth-child(5)");
  assert.equal((await pixels(page)).free, 0);
  await page.click("#show-all");
  assert.deepEqual(await pixels(page), whole);
});

onPage("the chart follows the mouse", async (page) => {
  // Meal 1 is the only one on board, and lies in the left half.
  const showsMeal = async () => (await pixels(page)).free > 0;
  await page.mouse.move(1000, 300);
  await page.keyboard.down("Control");
  for (let notch = 0; notch < 5; notch++) await page.mouse.wheel(0, -100);
  await page.keyboard.up("Control");
  assert.ok(!(await showsMeal()));
  await page.mouse.move(450, 300);
  await page.mouse.down();
  await page.mouse.move(1150, 300);
  await page.mouse.up();
  assert.ok(await showsMeal());
  await page.mouse.dblclick(1150, 300);
  assert.ok(!(await showsMeal()));
  await page.click("#show-journey");
  assert.ok(await showsMeal());
});

onPage("a file may be dropped", async (page) => {
  await page.evaluate(() => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(["1 0 1 7 1 2"], "dropped.in"));
    document.dispatchEvent(new DragEvent("drop", { dataTransfer }));
  });
  await shows(page, "#cost", "Total cost 7");
});

onPage("the planets and times can be chosen", async (page) => {
  await page.fill("#at", "700");
  await shows(page, "#cost", "Total cost 75");
  assert.equal((await steps(page)).length, 3);
  await page.fill("#by", "1099");
  await shows(page, "#cost", "No journey");
  assert.deepEqual(await pixels(page), { ride: 0, paid: 0, free: 0 });
  await page.fill("#from", "1");
  await shows(page, "#cost", "Total cost 65");
  await page.fill("#to", "1");
  await shows(page, "#summary", "Stay on planet 1");
  await page.fill("#to", "9");
  await shows(page, "#error", "planet 9 was asked for");
  await page.fill("#to", "1e0");
  await shows(page, "#error", "“To planet” must be a whole number");
  assert.ok(await page.isHidden("#result"));
});

onPage("input is only ever text", async (page) => {
  const elements = () => page.locator("aside *, #error *").count();
  const before = await elements();
  await page.fill("#text", "2 0 0\n5 <b>bold</b>\n");
  await shows(page, "#error", 'line 2: the meal price of planet 1: "<b>bold</b>" is not');
  assert.equal(await elements(), before);

  const markup = "</textarea><img src=x onerror=console.error(1)>";
  await open(page, "title.in", Buffer.from(`${markup}\n1 0 1\n7\n1 2\n`));
  await shows(page, "#cost", "Total cost 7");
  assert.ok((await page.inputValue("#text")).startsWith(markup));
  await open(page, markup, Buffer.from("\uFEFF1 0 1\n8\n1 2\n", "utf16le"));
  await shows(page, "#cost", "Total cost 8");
  assert.ok((await page.getAttribute("#text", "placeholder")).startsWith(markup));
  assert.equal(await elements(), before);
});

onPage("a timetable of the contest's size is opened, pasted, zoomed and paged", async (page) => {
  const total = (name) =>
    `Total cost ${Number(execFileSync(STARTRAIN, ["solve", name])).toLocaleString("en")}`;
  const [relay, grind] = [`${INSTANCES}/relay-100000`, `${INSTANCES}/grind-100000`];
  await page.setInputFiles("#file", relay);
  await shows(page, "#cost", total(relay));
  await shows(page, "#thinned", "of 99,999 rides");
  assert.ok((await pixels(page)).ride > 300);
  await page.click("#later");
  await shows(page, "#page", "Steps 51 to 100 of 199,999");
  assert.equal((await steps(page)).length, 50);
  await page.click("#steps tr.ride");
  assert.ok((await pixels(page)).ride > 300);
  assert.equal(await page.textContent("#thinned"), "");

  await page.locator("#text").evaluate((box, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    box.dispatchEvent(new ClipboardEvent("paste", { clipboardData, cancelable: true }));
  }, readFileSync(grind, "utf8"));
  await shows(page, "#cost", total(grind));
  await page.click("#sample");
  await shows(page, "#cost", "Total cost 90");
});
