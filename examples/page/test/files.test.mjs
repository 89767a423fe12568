// Railways as files: given to `build`, or opened on the page that was built with none.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { test } from "node:test";

import { onPage, open, shows } from "./browser.mjs";
import { border, pathOf, publish } from "./railways.mjs";

const image = readFileSync(border());
const zip = Buffer.from("PK\x03\x04\0\0\0\0");

test("only an image is built into a page", () => {
  const path = `${process.env.INSTANCES}/given`;
  assert.throws(() => publish(`${path}/none`), /none cannot be read/);
  assert.throws(() => publish(pathOf("../../data/coast")), /startrain rail pack \S*coast -o/);
  writeFileSync(path, zip);
  assert.throws(() => publish(path), /startrain rail pack \S*given -o/);
  writeFileSync(path, image.subarray(0, 500));
  assert.throws(() => publish(path), /given: the image is cut short/);
});

onPage(
  "an image that was opened outlasts a reload, and Back leads to the planets",
  async (page) => {
    await open(page, "border.rail", image);
    await page.click(".choices a:has-text('Ash')");
    await page.reload();
    await shows(page, "#headline", "Where to?");
    assert.equal(await page.inputValue("#origin"), "Ash");
    assert.ok(await page.isHidden("#text"));
    await page.goBack();
    await page.goBack();
    await shows(page, "#cost", "Total cost 90");

    await page.click("#rail-sample");
    await shows(page, ".choices", "Seaholm");
    await page.click("#sample");
    await shows(page, "#cost", "Total cost 90");
    assert.ok(await page.isHidden("#origin"));
  },
);

onPage("a link asks for its file, and a zip for the command that packs it", async (page, visit) => {
  await visit("#file=border.rail&from=Ash&to=Cedar");
  await shows(page, "#error", "This address asks about border.rail");
  await open(page, "border.rail", image);
  await shows(page, "#headline", "Ash to Cedar");

  await open(page, "gtfs.zip", zip);
  await shows(page, "#error", "startrain rail pack gtfs.zip -o railway.rail");
  assert.equal(await page.getAttribute("#text", "placeholder"), null);
  await open(page, "it's $(x).zip", zip);
  await shows(page, "#error", String.raw`pack './it'\''s $(x).zip' -o`);
  await open(page, "cut.rail", image.subarray(0, 500));
  await shows(page, "#error", "cut.rail: the image is cut short");
});
