// Runs beside the installed tarball, on the list of cases that also tests the command.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

import { openRailway } from "startrain";

import { printed, refuses } from "./command.mjs";

const open = (name) => openRailway(readFileSync(`${name}.rail`));
const railway = open("names");

test("a text names the stations that it does for the command", () => {
  const { cases } = JSON.parse(readFileSync("names.json"));
  assert.ok(cases.length > 0);
  for (const { rule, typed, fits } of cases) {
    assert.deepEqual(railway.find(typed).sort(), fits.sort(), `${rule}: ${typed}`);
  }
});

test("suggestions come by every rule, the best fit first", () => {
  const fits = ["Alder", "ALDER", "Alder Road", "Old Alder", "Calderwood"];
  assert.deepEqual(railway.search("Alder"), fits);
  assert.deepEqual(railway.search(""), []);
});

test("spaces and punctuation settle a tie", () => {
  const border = open("border");
  const found = ["fort 7", "FORT7", "rt 7", "fort-7"].map((text) => border.find(text));
  assert.deepEqual(found, [["Fort 7"], ["Fort7"], ["Fort 7"], ["Fort 7", "Fort7"]]);
  assert.deepEqual(border.search("fort7"), ["Fort7", "Fort 7"]);
});

test("a station has its codes and its lines", () => {
  const border = open("border");
  border.codes("Dawn").pop();
  assert.deepEqual([border.codes("Dawn"), border.codes("Bridge")], [["DWN"], []]);
  assert.deepEqual(
    new Set(border.lines("Bridge")),
    new Set([
      { line: "X", colour: "00A0FF", mode: "rail" },
      { line: "B", colour: null, mode: "bus" },
    ]),
  );
  assert.deepEqual(open("railway-v1").lines("Seaholm"), []);
});

test("a text that fits nothing has similar names, and a zero does not end a text", () => {
  const coast = open("coast");
  assert.deepEqual([coast.search("Seholm"), coast.similar("Seholm")], [[], ["Seaholm"]]);
  assert.deepEqual([coast.find("Seaholm\0x"), coast.findId("SEA\0x")], [[], null]);
});

test("ids, positions, the order for people and the nearest stations are the command's", () => {
  const orchard = open("orchard");
  const row = (name) => [name, orchard.id(name), orchard.position(name)];
  const { stations } = printed(["stations", "orchard.rail"], {});
  const listed = stations.map(({ name, id, latitude, longitude }) => {
    return [name, id, latitude === null ? null : { latitude, longitude }];
  });
  assert.deepEqual(orchard.alphabetical.map(row), listed);
  assert.deepEqual([orchard.alphabetical[4], orchard.stations[5]], ["depot", "depot"]);
  assert.deepEqual(["BIR", "bir"].map(orchard.findId, orchard), ["Birch", null]);

  const near = printed(["stations", "orchard.rail"], { near: "50.11,-8.5" }).stations;
  const point = { latitude: 50.11, longitude: -8.5 };
  const nearest = near.map(({ name, metres }) => ({ station: name, metres }));
  assert.deepEqual(orchard.nearest(point), nearest);
  assert.deepEqual(orchard.nearest(point, { count: 2 }), nearest.slice(0, 2));
  refuses(() => orchard.nearest({ latitude: 91, longitude: 0 }), /^latitude is 91/);
  refuses(() => orchard.nearest({ latitude: 0, longitude: NaN }), /^longitude is NaN/);
});

test("an older image is searched, and says what it lacks", () => {
  const old = open("railway-v1");
  assert.deepEqual([old.find("muhl"), old.allLines, old.modes], [["Mühlbrook"], [], []]);
  const asks = [
    () => old.id("Seaholm"),
    () => old.findId("SEA"),
    () => old.position("Seaholm"),
    () => old.nearest({ latitude: 0, longitude: 0 }),
    () => old.departures("Seaholm", { wheelchair: true }),
    () => old.plan("Seaholm", "Kingsmoor", { modes: ["rail"] }),
  ];
  for (const ask of asks) refuses(ask, /pack its feed again/, "image-too-old");
});
