// A page with live delays, against a server of the test's own. $STARTRAIN is the command.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { after, test } from "node:test";

import { onFile, shows, texts } from "./browser.mjs";
import { pathOf, publish } from "./railways.mjs";

const { STARTRAIN, INSTANCES } = process.env;
const image = `${INSTANCES}/live-coast.rail`;
const words = ["rail", "pack", pathOf("../../data/coast"), "-o", image, "--live"];
execFileSync(STARTRAIN, words, { stdio: "pipe" });
const message = readFileSync(pathOf("../../data/coast.pb"));
const MADE = Date.parse("2027-03-02T07:28:00+01:00");
const BOARD = "#show=departures&from=Seaholm&date=2027-03-02&time=07:30";

/** How the server answers for the message, and its other files. */
let answer;
const files = new Map();
const server = createServer(({ url }, reply) => {
  if (files.has(url)) reply.setHeader("Content-Type", "text/html").end(files.get(url));
  else answer(reply.setHeader("Access-Control-Allow-Origin", "*"));
});
await once(server.listen(0, "127.0.0.1"), "listening");
after(() => server.close().closeAllConnections());
const site = `http://127.0.0.1:${server.address().port}`;
const fetches = `${site}/delays.pb?a=1&b=2`;

// Each build of an image writes the same file.
files.set("/plain.html", readFileSync(publish(image)));
files.set("/beside.html", readFileSync(publish(image, "--live", "delays.pb?a=1&b=2")));
const ON_DISK = publish(image, "Coast", "--live", fetches);

/** Opens the page on a clock that moves only when it is told to, and counts what it fetches. */
const start = async (page, visit, question) => {
  answer = (reply) => reply.end(message);
  await page.clock.install({ time: MADE - 3_600_000 });
  await page.clock.pauseAt(MADE + 10_000);
  await page.addInitScript(() => {
    const { fetch } = window;
    window.fetched = 0;
    window.fetch = (...values) => ++window.fetched && fetch(...values);
  });
  await visit(question);
};
const fetched = (page) => page.evaluate(() => window.fetched);
const rows = async (page) => (await texts(page, ".departure")).slice(0, 3);
const TIMETABLE = [
  "07:40 to Kingsmoor R1 Platform 1",
  "08:05 to Kingsmoor IC 21 Platform 1",
  "08:40 to Kingsmoor R1 Platform 1",
];

test("only a plain address is built into a page", () => {
  for (const address of [
    "file:///delays.pb",
    "https://me:secret@a.example/",
    "http://a;b/",
    "http://",
  ]) {
    assert.throws(() => publish(image, "--live", address), /takes an http or https address/);
  }
});

onFile(
  "delays are shown beside the timetable, and the reader's place is kept",
  ON_DISK,
  async (page, visit) => {
    await start(page, visit, BOARD);
    await shows(page, "#live", /^Live times, updated 10\ss ago$/);
    assert.deepEqual(await rows(page), [
      "07:40 to Kingsmoor R1 Cancelled",
      "08:10 planned 08:05 to Kingsmoor IC 21 5 min late Platform 1",
      "08:40 to Kingsmoor R1 On time Platform 1",
    ]);

    await visit("#from=Seaholm&to=Wendle+Junction&date=2027-03-02&time=07:30");
    await page.locator(".journey summary").first().click();
    await shows(page, ".stop", /08:41 planned 08:36.*Platform 2 changed from 1/);
    await page.waitForURL(/open=0/);
    await page.reload();
    await shows(page, "[open] .times", "08:10");
    await page.locator(".journey > details > summary").nth(1).click();
    await page.click(".legs summary");
    await shows(page, ".stop.cancelled", "Saltmarsh");
    await shows(page, ".legs summary", "1 stop on the way");

    // The cancelled train comes back to the head of the list.
    answer = (reply) => reply.writeHead(503).end();
    await page.clock.runFor(30_000);
    await shows(page, "#live", "could not be fetched (status 503). This is the timetable.");
    assert.deepEqual(await texts(page, "[open] .times"), ["08:05 – 08:36", "08:40 – 09:30"]);
    await shows(page, "[open] > summary:focus", "2 stops on the way");
  },
  { fetches },
);

onFile(
  "it fetches twice a minute while it is seen, and says when it cannot trust that",
  `${site}/beside.html`,
  async (page, visit) => {
    await start(page, visit, BOARD);
    await shows(page, "#live", "updated");
    const faults = [
      [(reply) => reply.end("<!doctype html><html>"), /could not be read: .*web page/],
      [(reply) => reply.destroy(), "could not be fetched. This is the timetable."],
      [(reply) => reply.end(message.subarray(0, 100)), /could not be read: .*cut short/],
      [
        (reply) =>
          reply.end(
            message.toString("latin1").replace(/up|ic21|climb/g, (id) => id.toUpperCase()),
            "latin1",
          ),
        "another edition",
      ],
    ];
    for (const [fault, words] of faults) {
      answer = fault;
      const before = await fetched(page);
      await page.clock.runFor(25_000);
      assert.equal(await fetched(page), before);
      await page.clock.runFor(5000);
      await shows(page, "#live.doubt", words);
      assert.deepEqual(await rows(page), TIMETABLE);
    }
    answer = (reply) => reply.end(message);
    await page.clock.runFor(30_000);
    await shows(page, ".departure", "5 min late");
    assert.equal(await fetched(page), 6);

    const hide = (value) => {
      Object.defineProperty(document, "hidden", { value, configurable: true });
      document.dispatchEvent(new Event("visibilitychange"));
    };
    await page.evaluate(hide, true);
    await page.clock.runFor(300_000);
    assert.equal(await fetched(page), 6);
    await page.evaluate(hide, false);
    assert.equal(await fetched(page), 7);
    await shows(page, "#live.doubt", /are 7\smin old. This is the timetable/);
    assert.deepEqual(await rows(page), TIMETABLE);
  },
  { fetches },
);

onFile("with no address, it makes no request at all", `${site}/plain.html`, async (page, visit) => {
  await start(page, visit, BOARD);
  await page.clock.runFor(120_000);
  assert.deepEqual(await rows(page), TIMETABLE);
  assert.equal(await fetched(page), 0);
  assert.ok(await page.isHidden("#live"));
  assert.doesNotMatch(await page.getAttribute("meta[http-equiv]", "content"), /connect-src/);
});
