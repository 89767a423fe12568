// Live delays. It runs beside the installed tarball.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { gzipSync } from "node:zlib";

import { openRailway } from "startrain";

import { asJourney, facts, printed, refuses } from "./command.mjs";

const coast = openRailway(readFileSync("live.rail"));
const orchard = openRailway(readFileSync("orchard.rail"));
const message = readFileSync("coast.pb");
const [date, at] = ["2027-03-02", "2027-03-02T07:30"];
const time = (clock) => `${date}T${clock}:00+01:00`;

/** A field of protobuf that has a length. */
const field = (number, ...parts) => {
  const bytes = Buffer.concat(parts.map((part) => Buffer.from(part)));
  return Buffer.from([8 * number + 2, 128 | (bytes.length % 128), bytes.length >> 7, ...bytes]);
};

test("with an update, and with needs too, the answers are the command's", () => {
  const railway = coast.withUpdate(message);
  for (const needs of [{}, { lines: ["R1", "Fell line"], wheelchair: true }]) {
    const [options, live] = [{ at, ...needs }, "coast.pb"];
    for (const from of ["Seaholm", "Saltmarsh", "Wendle Junction"]) {
      const board = printed(["departures", "live.rail", from], { ...options, live });
      assert.deepEqual(facts(railway.departures(from, options)), board.departures);
      assert.deepEqual(railway.live, board.live);
    }
    for (const fewerChanges of [false, true]) {
      const [ends, asked] = [["Seaholm", "High Tarn"], { ...options, fewerChanges, stops: true }];
      const { journeys } = printed(["plan", "live.rail", ...ends], { ...asked, next: 5, live });
      assert.deepEqual(facts(railway.journeys(...ends, asked)), journeys.map(asJourney));
    }
  }
});

test("a railway keeps its own update, and has the timetable's times beside the new", () => {
  const bytes = new Uint8Array(message);
  const railway = coast.withUpdate(bytes.buffer);
  bytes.fill(0);
  const calm = railway.withChanges([]);
  const first = (of) => of.departures("Seaholm", { at })[0].cancelled;
  assert.deepEqual([coast, railway, calm].map(first), [undefined, true, false]);
  assert.deepEqual([coast.live, railway.live.made, calm.live.made], [null, time("07:28"), null]);

  const [leg] = railway.plan("Seaholm", "Kingsmoor", { at, stops: true }).legs;
  assert.deepEqual([leg.departs, leg.delay, leg.arrival_delay], [time("08:10"), 300, 300]);
  assert.deepEqual([leg.planned.departs, leg.planned.arrives], [time("08:05"), time("09:00")]);
  const { platform, planned, arrival_delay } = leg.calls[1];
  assert.deepEqual([platform, planned.platform, arrival_delay], ["2", "1", 300]);
});

test("a trip update may be large, and one for another feed is counted", () => {
  const trip = field(1, field(1, "unknown"), field(3, "20270302"));
  const large = field(2, field(3, trip, field(15, Buffer.alloc(9000))));
  const { used, unused } = coast.withUpdate(Buffer.concat([message, large])).live;
  assert.deepEqual([used, unused], [4, 1]);
});

test("a message that fails names its cause", () => {
  const faults = [
    [message.subarray(0, 40), /cut short after 40 bytes/, "message-cut"],
    [Buffer.alloc(0), /empty/, "message-cut"],
    [Buffer.from("<html>"), /web page/, "message-web-page"],
    [Buffer.from("{}"), /JSON/, "message-json"],
    [gzipSync(message), /gzip/, "message-gzip"],
    [Buffer.from([...message, 0]), /damaged/, "message-damaged"],
    [field(1, [16, 1]), /DIFFERENTIAL/, "message-differential"],
    [Buffer.from([...message, 18, 255, 255, 255, 127]), /16 MiB/, "message-too-large"],
    ["coast.pb", /^the message is the string/],
  ];
  for (const [bytes, cause, code] of faults) refuses(() => coast.withUpdate(bytes), cause, code);
  assert.deepEqual([coast.takesUpdates, orchard.takesUpdates], [true, false]);
  refuses(() => orchard.withUpdate(message), /--live/, "image-not-live");
});

test("any image takes changes by hand", () => {
  const changes = [
    { train: "Ex 2", date, cancelled: true },
    { train: "Os  1", date, station: "Birch", cancelled: true },
    { train: "Os  1", date, station: "Cedar", delay: -60, platform: "4a" },
  ];
  const railway = orchard.withChanges(changes, { made: at });
  assert.deepEqual(railway.live, { made: time("07:30"), used: 3, unused: 0, bytes: 76 });
  const rows = (station) =>
    railway.departures(station, { at }).map((row) => [row.delay, row.cancelled, row.platform]);
  assert.deepEqual(rows("Ash").map(String), [",false,", ",true,"]);
  assert.deepEqual(rows("Cedar"), [[-60, false, "4a"]]);
  assert.equal(railway.plan("Ash", "Birch", { at }), null);
  assert.equal(railway.plan("Ash", "Dale", { at }).arrives, time("08:59"));

  const late = coast.withChanges([{ train: "R1", date, starts: `${date} 7:40`, delay: 60 }]);
  assert.equal(late.departures("Seaholm", { at })[0].departs, time("07:41"));
  const mistakes = [
    [{ train: "R1" }, /^changes\[0\] names \d+ runs of "R1" on 2027-03-02, so give/],
    [{ train: "R9" }, /^changes\[0\] names no run/],
    [{ date: "2027-02-30" }, /^changes\[0\].date is the string/],
    [{ station: "Lakeside" }, /^changes\[0\].station .* where the run calls/],
    [{ delay: 0.5 }, /^changes\[0\].delay is 0.5/],
    [{ delay: 86_401 }, /^changes\[0\]: a delay is more than 24 hours/],
    [{ platform: "far too long" }, /^changes\[0\]: a platform/],
    [{ late: 1 }, /^"late" is not one of the properties of changes\[0\]/],
  ];
  for (const [change, cause] of mistakes) {
    refuses(() => coast.withChanges([{ train: "IC 21", date, ...change }]), cause);
  }
});
