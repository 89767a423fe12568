// Runs beside the installed tarball, on the list of cases that also tests the command.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

import { openRailway } from "startrain";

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
