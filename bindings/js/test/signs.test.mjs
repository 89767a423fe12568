// Needs, good journeys, and what a traveller is told. It runs beside the installed tarball.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

import { openRailway } from "startrain";

import { asJourney, facts, printed, refuses } from "./command.mjs";

const image = readFileSync("orchard.rail");
const orchard = openRailway(image);
const at = "2027-03-02T07:30";
const trains = (journey) => journey?.legs.map((leg) => leg.train).join();

test("with any needs, the good journeys and the boards are the command's", () => {
  const fewerChanges = true;
  for (const needs of [{}, { wheelchair: true }, { modes: ["rail"] }, { lines: ["Ex", "7"] }]) {
    for (const to of ["Cedar", "Dale"]) {
      for (const times of [{ at }, { at, arrive: "2027-03-03T08:45" }]) {
        const options = { ...needs, ...times, fewerChanges, stops: true };
        const { journeys } = printed(["plan", "orchard.rail", "Ash", to], { ...options, next: 3 });
        const found = orchard.journeys("Ash", to, { ...options, count: 3 });
        assert.deepEqual(facts(found), journeys.map(asJourney));
      }
      const { departures } = printed(["departures", "orchard.rail", "Ash"], { ...needs, at, to });
      assert.deepEqual(facts(orchard.departures("Ash", { ...needs, at, to })), departures);
    }
  }
});

test("a slower train with no change is a good journey, forwards and backwards", () => {
  const listed = (options) => orchard.journeys("Ash", "Dale", options).map(trains);
  assert.deepEqual(listed({ at }), ["Ex 2,9001"]);
  for (const times of [{ at }, { arrive: "2027-03-02T12:00" }]) {
    assert.deepEqual(listed({ ...times, fewerChanges: true }), ["Os  1", "Ex 2,9001"]);
  }
});

test("needs forbid runs and stops, and what is unknown is said", () => {
  const ride = (to) => orchard.plan("Ash", to, { at, wheelchair: true })?.legs[0].wheelchair;
  assert.deepEqual(["Birch", "Cedar", "Dale"].map(ride), [undefined, null, true]);
  assert.equal(trains(orchard.plan("Ash", "Dale", { at, modes: ["rail", "ferry"] })), "Os  1");
  assert.deepEqual(orchard.modes, ["rail", "bus"]);

  const board = (needs) => () => orchard.departures("Ash", { at, ...needs });
  refuses(board({ lines: ["7", "8"] }), /^lines\[1\] is the string "8".*"Ex"/, "unknown-line");
  refuses(board({ lines: "7" }), /^lines is the string/);
  refuses(board({ modes: ["train"] }), /^modes\[0\] is the string "train".*tram, metro/);
  refuses(board({ wheelchair: 1 }), /^wheelchair is 1/);
});

test("signs show the line of a bus, the terminus for a number, and no passing point", () => {
  const rows = orchard.departures("Birch", { at, count: 2 });
  const shown = rows.map(({ heading, headsign, towards }) => [heading, headsign, towards].join());
  assert.deepEqual(shown, ["7,Dale,Dale", "Os 1,4711,Dale"]);
  const [{ calls }] = orchard.plan("Ash", "Cedar", { at, lines: ["Os"], stops: true }).legs;
  const stops = calls.map(({ station, pickup, drop_off }) => [station, pickup, drop_off].join());
  assert.deepEqual(stops, ["Ash,regular,regular", "Birch,phone,driver", "Cedar,regular,regular"]);
});

test("a promise, a wait overnight and the hour that comes twice are marked", () => {
  const promises = orchard.plan("Ash", "Dale", { at }).legs.map((leg) => leg.promised);
  assert.deepEqual(promises, [false, true]);
  const { legs } = orchard.plan("Birch", "Ash", { at });
  assert.deepEqual([legs[0].overnight, legs[1].overnight], [false, true]);
  const isEarly = (arrive) => orchard.plan("Ash", "Dale", { arrive }).overnight;
  assert.deepEqual(["2027-03-02T23:00", "2027-03-03T05:00"].map(isEarly), [false, true]);

  const hours = ["01:30+02:00", "02:30+02:00", "02:30+01:00"].map((it) => `2027-10-31T${it}`);
  const repeats = hours.map((time) => orchard.repeat(time, "Ash"));
  assert.deepEqual(repeats, [null, "first", "second"]);
});

test("what lies beyond a question with no journey is told", () => {
  const [saturday, monday] = ["2027-03-06T07:30", "2027-03-08T08:00:00+01:00"];
  const explain = (to, options) => orchard.explain("Ash", to, options);
  // A dear journey is the first all the same, and one that is forbidden is not.
  assert.deepEqual(explain("Dale", { at: saturday, fares: { Ex: 900 } }), {
    firstArrives: "2027-03-08T08:30:00+01:00",
    idle: true,
  });
  assert.match(explain("Dale", { at: saturday, fares: { Ex: null } }).firstArrives, /08T09:00/);
  assert.deepEqual(explain("Dale", { arrive: "2027-03-08T07:00" }), {
    lastLeaves: "2027-03-05T08:05:00+01:00",
    idle: false,
  });
  const weekend = { nextTrain: monday, idle: true };
  assert.deepEqual(explain("depot", { at: saturday }), weekend);
  assert.deepEqual(orchard.explainBoard("Ash", { at: saturday }), weekend);
  assert.equal(orchard.explainBoard("Ash", { at, modes: ["bus"] }).nextTrain, null);
  refuses(() => orchard.explainBoard("Ash", { at: "2030-01-01T0:00" }), /dates/, "not-covered");
});

test("a railway has its image's checksum", () => {
  assert.equal(orchard.checksum, Buffer.from(image.subarray(-4)).reverse().toString("hex"));
});
