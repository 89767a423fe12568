// Railways as files: given to `build`, or opened on the page that was built with none.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { test } from "node:test";

import { PHONE, back, onPage, open, shows, texts } from "./browser.mjs";
import { border, hills, pathOf, publish } from "./railways.mjs";

const image = readFileSync(border());
const other = readFileSync(hills());
const zip = Buffer.from("PK\x03\x04\0\0\0\0");

test("only an image is built into a page", () => {
  const path = `${process.env.INSTANCES}/given`;
  assert.throws(() => publish(`${path}/none`), /none cannot be read/);
  assert.throws(() => publish(pathOf("../../data/coast")), /startrain rail pack \S*coast -o/);
  writeFileSync(path, zip);
  assert.throws(() => publish(path), /startrain rail pack \S*given -o/);
  writeFileSync(path, image.subarray(0, 500));
  assert.throws(() => publish(path), /given: the image is cut short/);
  assert.throws(() => publish(border(), "--live", "a.pb"), /Pack its feed again, with --live/);
  assert.throws(() => publish("--live", "a.pb"), /usage/);
});

onPage(
  "an image that was opened outlasts a reload, and Back leads to the planets",
  async (page) => {
    await open(page, "border.rail", image);
    await page.click(".choices a:has-text('Ash')");
    await page.reload();
    await shows(page, "#headline", "Where to?");
    assert.equal(await page.inputValue("#origin"), "Ash");
    assert.equal(await page.locator("#planets :is(input, textarea):visible").count(), 0);
    await back(page);
    await back(page);
    await shows(page, "#cost", "Total cost 90");

    await page.click("#rail-sample");
    await shows(page, ".choices", "Seaholm");
    await page.click("#sample");
    await shows(page, "#cost", "Total cost 90");
    assert.ok(await page.isHidden("#origin"));
  },
);

onPage("two images of one name each keep their own addresses", async (page) => {
  await open(page, "railway.rail", image);
  await page.click("#departures");
  await page.click(".choices a:has-text('Cedar')");
  await shows(page, "#identity", /^9 stations: Ash, Birch, … · checksum [\da-f]{8}$/);
  const shown = () => texts(page, "hgroup, #headline, .departure");
  const [first, address] = [await shown(), page.url()];
  // It has the same stations, so the question goes on to it.
  await open(page, "railway.rail", readFileSync(border({ X9: "Y5" })));
  await shows(page, ".departure", "Y5");
  assert.notEqual(page.url(), address);
  await open(page, "railway.rail", other);
  await shows(page, "#headline", "Where from?");
  await page.reload();
  await back(page);
  await back(page);
  assert.deepEqual(await shown(), first);

  await page.evaluate(() => sessionStorage.clear());
  await page.reload();
  await shows(page, "#notice", /asks about railway.rail \(checksum [\da-f]{8}\)/);
  assert.ok((await page.isHidden("#railway")) && (await page.isHidden("#cost")));
  await back(page);
  await back(page);
  await back(page);
  await shows(page, "#cost", "Total cost 90");
  assert.ok(await page.isHidden("#notice"));
});

onPage("a link keeps its question, whatever files are opened first", async (page, visit) => {
  // Links were once made with no checksum and no ids.
  await visit("#file=border.rail&from=Ash&to=Cedar");
  await shows(page, "#notice", "This address asks about border.rail.");
  await open(page, "gtfs.zip", zip);
  await open(page, "other.rail", other);
  await shows(page, "#title", "other.rail");
  await open(page, "planets.in", Buffer.from("1 0 1 5 1 2"));
  await shows(page, "#cost", "Total cost 5");
  await open(page, "border (1).rail", image);
  await shows(page, "#headline", "Ash to Cedar");

  await visit("#file=border.rail&image=00000000&from=Birch&to=Cedar");
  await shows(page, "#notice", "Open that file");
  await open(page, "border.rail", image);
  await shows(page, "#headline", "Birch to Cedar");
  await shows(page, "#notice", "(checksum 00000000), which is another image");
  await visit("#from=Seaholm&to=Kingsmoor");
  await shows(page, "#headline", "Seaholm to Kingsmoor");
});

onPage("a file that cannot be used is named, and replaces nothing", async (page) => {
  await page.fill("#text", "1 0 1 5 1 2");
  const damaged = Buffer.from(image).fill(7, 300, 310);
  const again = "Download it or pack it again.";
  const files = [
    ["gtfs.zip", zip, "startrain rail pack gtfs.zip -o railway.rail"],
    ["it's $(x).zip", zip, String.raw`pack './it'\''s $(x).zip' -o`],
    ["empty.rail", Buffer.alloc(0), `empty.rail: the file is empty. ${again}`],
    ["zeros.RAIL", Buffer.alloc(900), `zeros.RAIL: this is not a railway image. ${again}`],
    ["404.rail", Buffer.from("<html>"), `404.rail: this is not a railway image. ${again}`],
    ["cut", image.subarray(0, 500), /cut: the image is cut short.* Download it/],
    ["damaged.rail", damaged, `damaged.rail: the image is damaged. ${again}`],
    ["empty.in", Buffer.alloc(0), "empty.in is empty."],
    ["photo.jpg", Buffer.from([0xff, 0xd8, 0xff, 0]), "photo.jpg: "],
  ];
  for (const [name, bytes, notice] of files) {
    await open(page, name, bytes);
    await shows(page, "#notice", notice);
    assert.equal(await page.inputValue("#text"), "1 0 1 5 1 2");
    await shows(page, "#cost", "Total cost 5");
  }
  await page.click("#rail-sample");
  await open(page, "gtfs.zip", zip);
  await shows(page, "#notice", "gtfs.zip");
  assert.ok(await page.isVisible("#origin"));
  await back(page);
  await shows(page, "#cost", "Total cost 5");
  assert.ok(await page.isHidden("#notice"));
});

onPage("an image of the first version answers what it can", async (page) => {
  await page.setInputFiles("#file", pathOf("../../../tests/data/railway-v1.rail"));
  await page.click("#departures");
  await page.click(".choices a");
  await page.locator(".departure").first().waitFor();
  assert.ok(await page.isHidden("#near"));
  await page.click("text=Wheelchair");
  await shows(page, "#hint", "pack its feed again");
});

onPage(
  "whatever a finger presses is large enough",
  async (page, visit) => {
    const small = () =>
      page
        .locator("button, summary, nav a, .chip, #when label, input:not(.spoken)")
        .evaluateAll((all) =>
          all
            .filter(
              (one) => one.offsetHeight > 0 && Math.min(one.offsetHeight, one.offsetWidth) < 44,
            )
            .map((one) => one.outerHTML),
        );
    assert.deepEqual(await small(), []);
    await visit("#from=Seaholm&to=High+Tarn&open=0");
    await page.locator(".legs").waitFor();
    assert.deepEqual(await small(), []);
  },
  PHONE,
);
