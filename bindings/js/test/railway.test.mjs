// Runs beside the installed tarball. $STARTRAIN is the command, and $INSTANCES a directory.
import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { test } from "node:test";

import { openRailway, solve } from "startrain";

import { asJourney, command, facts, printed, rail, refuses } from "./command.mjs";

const { INSTANCES } = process.env;
const image = readFileSync("coast.rail");
const coast = openRailway(image);
const border = openRailway(readFileSync("border.rail"));
const at = "2027-03-02T07:30";

test("a railway has the command's stations and journeys", () => {
  assert.deepEqual(coast.alphabetical, rail("stations", "coast.rail").trimEnd().split("\n"));
  assert.deepEqual(coast.dates, { first: "2000-01-01", last: "2099-12-31" });
  const meals = [
    { opens: "01:00", closes: "05:00" },
    { opens: "23:50", closes: "00:10" },
  ];
  const questions = [
    { at },
    { arrive: "2027-03-02 16:00", stops: true },
    { at, by: "2027-03-02T09:30", changeSeconds: 900 },
    { at, fares: { "": 200, IC: 550, "IC 21": 125, R: 150 } },
    // The clocks change in this night.
    { at: "2027-03-27T19:30", by: "2027-03-28T08:00", fares: { R: 1 }, meals, mealPrice: 4050 },
  ];
  const found = [];
  for (const from of ["Seaholm", "Lakeside", "Brackenridge"]) {
    for (const to of ["High Tarn", "Mühlbrook", "Kingsmoor Fellgate"]) {
      for (const options of questions) {
        found.push(coast.plan(from, to, options));
        assert.deepEqual(facts(found.at(-1)), command("coast.rail", from, to, options));
      }
    }
  }
  assert.ok(found.includes(null) && found.some((journey) => journey?.meals.length));
});

test("the next journeys and the boards are the command's, across zones and in version 1", () => {
  const trips = [
    ["coast.rail", "Mühlbrook", "High Tarn"],
    ["coast.rail", "Seaholm", "Kingsmoor"],
    ["coast.rail", "Kingsmoor", "Kingsmoor Fellgate"],
    ["railway-v1.rail", "Seaholm", "Kingsmoor"],
    ["border.rail", "Bridge", "Dawn"],
    ["border.rail", "Dawn", "Eastmere"],
    ["border.rail", "Alder", "Eastmere"],
  ];
  const night = { meals: [{ opens: "01:00", closes: "02:00" }], mealPrice: 100 };
  const arrive = "2027-03-04T10:30";
  for (const [path, from, to] of trips) {
    const railway = openRailway(readFileSync(path));
    for (const options of [{ at, stops: true }, { arrive }, { at, arrive, ...night }]) {
      const { journeys } = printed(["plan", path, from, to], { ...options, next: 3 });
      const found = railway.journeys(from, to, { ...options, count: 3 });
      assert.deepEqual(facts(found), journeys.map(asJourney));
    }
    for (const options of [{ at }, { at, to, count: 2 }]) {
      const { departures } = printed(["departures", path, from], options);
      assert.deepEqual(facts(railway.departures(from, options)), departures);
    }
  }
});

test("a leg says which train to take, and each time is on its station's clocks", () => {
  const [first, second] = border.plan("Bridge", "Dawn", { at, stops: true }).legs;
  const [departs, arrives] = ["2027-03-02T08:22:00+01:00", "2027-03-02T08:40:00+01:00"];
  const regular = { pickup: "regular", drop_off: "regular" };
  const line = { line: "X", colour: "00A0FF", mode: "rail" };
  const signs = { headsign: "Dawn", terminus: "Customs", ...line, platform: "2b", ...regular };
  const calls = [
    { station: "Bridge", arrives: "2027-03-02T08:20:00+01:00", departs, platform: "2b" },
    { station: "Customs", arrives, departs: arrives, platform: null },
  ].map((call) => ({ ...call, ...regular }));
  const ends = { from: "Bridge", departs, to: "Customs", arrives };
  const leg = { train: "X 1", ...ends, fare: 0, seated: false, ...signs, calls };
  assert.deepEqual(facts(first), leg);
  assert.deepEqual([second.seated, second.arrives], [true, "2027-03-02T10:30:00+02:00"]);
  assert.deepEqual(facts(border.departures("Bridge", { at, to: "Dawn", count: 1 })), [
    { departs, train: "X 1", ...signs, arrives: second.arrives },
  ]);

  for (const deadline of ["by", "arrive"]) {
    assert.ok(border.plan("Bridge", "Dawn", { at, [deadline]: "2027-03-02T10:30" }));
    assert.equal(border.plan("Bridge", "Dawn", { at, [deadline]: "2027-03-02T10:29" }), null);
  }
  assert.equal(border.plan("Dawn", "Eastmere", { at: "2027-03-02 7:15" }).legs[0].mode, "ferry");
  assert.equal(border.localTime(at, "Dawn"), "2027-03-02T07:30:00+02:00");
  assert.equal(border.localTime("2027-03-02T05:30:00.000Z", "Dawn"), border.localTime(at, "Dawn"));
  assert.deepEqual([at].map(border.localTime, border), ["2027-03-02T07:30:00+01:00"]);
  assert.deepEqual(border.validDates, { first: "2027-02-01", last: "2027-06-30" });
  assert.deepEqual(coast.validDates, coast.dates);
});

test("a list is as long as its count allows", () => {
  const lengths = (count) => [
    coast.journeys("Seaholm", "Kingsmoor", { at, count }).length,
    coast.departures("Seaholm", { at, count }).length,
  ];
  assert.deepEqual(lengths(undefined), [5, 10]);
  assert.deepEqual(lengths(0), [0, 0]);
  assert.deepEqual(lengths(2 ** 32 - 1), [17, 19]);
});

test("a fare's label is spelt as an image's are, and a meal may last all day", () => {
  const cost = (fares) => border.plan("Bridge", "Dawn", { at: "2027-03-02T09:00", fares }).cost;
  assert.equal(cost({ "": 9, "Bu\u0301s\u00A03": 2 }), 2);
  assert.equal(cost({ "": 9, "Bu\u0301": 2, Bús: 3 }), 3);
  assert.equal(cost({ "": 9, "Bu\u0301": 2, Bú: 4 }), 4);

  const options = { at, by: "2027-03-03T12:00", mealPrice: 7 };
  const paid = (opens, closes) =>
    border.plan("Alder", "Eastmere", { ...options, meals: [{ opens, closes }] }).cost;
  assert.deepEqual([paid("00:00", "24:00"), paid("00:00", "00:00")], [0, 7]);
});

test("a train can be forbidden, and a meal can be a single one", () => {
  const trains = (fares) => coast.plan("Seaholm", "Kingsmoor", { at, fares })?.legs[0].train;
  assert.equal(trains({}), "IC 21");
  assert.equal(trains({ IC: null }), "R1");
  assert.equal(trains({ "": null, Night: 2 ** 32 - 2 }), "Night Owl");
  assert.equal(trains({ "": null }), undefined);

  const meals = [{ opens: "2027-03-03T01:00", closes: new Date("2027-03-03T04:00Z") }];
  const options = { at: "2027-03-02T19:30", by: "2027-03-03T08:00", meals, mealPrice: 7 };
  const [{ opens, closes, price }] = coast.plan("Seaholm", "High Tarn", options).meals;
  assert.deepEqual(
    [opens, closes, price],
    ["2027-03-03T01:00:00+01:00", "2027-03-03T05:00:00+01:00", 7],
  );
});

test("times are the railway's, and the start is now unless it is given", () => {
  assert.equal(coast.localTime(new Date("2027-07-01T22:30:15.9Z")), "2027-07-02T00:30:15+02:00");
  assert.equal(coast.localTime("2027-03-28 02:30"), "2027-03-28T03:30:00+02:00");
  const before = Date.now() - 1000;
  const { arrives, ...rest } = coast.plan("Seaholm", "Seaholm");
  assert.ok(before < Date.parse(arrives) && Date.parse(arrives) <= Date.now());
  assert.deepEqual(rest, { cost: 0, legs: [], meals: [] });
});

test("a journey may have many legs, and railways keep apart", () => {
  // A train with no label joins each station to the next, behind UTC.
  const feed = mkdtempSync(`${INSTANCES}/feed`);
  const rows = (count, row) => Array.from({ length: count }, (_, n) => row(n)).join("\n");
  const call = (n, stop) => `${n},${n}:${stop}0:00,${n}:${stop}0:00,${n + stop},${stop}`;
  const calls = rows(100, (n) => `${call(n, 0)}\n${call(n, 1)}`);
  const files = {
    agency: "agency_timezone\nAmerica/St_Johns",
    calendar_dates: "service_id,date,exception_type\ns,20270104,1",
    routes: "route_id,route_short_name\nr,",
    stops: `stop_id,stop_name,stop_code\n${rows(101, (n) => `${n},S${n},C${n}`)}`,
    trips: `route_id,service_id,trip_id\n${rows(100, (n) => `r,s,${n}`)}`,
    stop_times: `trip_id,arrival_time,departure_time,stop_id,stop_sequence\n${calls}`,
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(`${feed}/${name}.txt`, text);
  rail("pack", feed, "-o", `${feed}.rail`);

  const first = coast.plan("Seaholm", "High Tarn", { at });
  const bytes = new Uint8Array(readFileSync(`${feed}.rail`));
  const chain = openRailway(bytes.buffer);
  bytes.fill(0);
  solve("1 0 1 7 1 2");
  const options = { at: "2027-01-04T00:00", by: "2027-01-09T00:00" };
  const journey = chain.plan("S0", "S100", options);
  assert.deepEqual([journey.legs.length, journey.arrives], [100, "2027-01-08T03:10:00-03:30"]);
  assert.deepEqual(facts(journey), command(`${feed}.rail`, "S0", "S100", options));
  assert.deepEqual([chain.codes("S100"), chain.find("c100")], [["C100"], ["S100"]]);
  assert.deepEqual(coast.plan("Seaholm", "High Tarn", { at }), first);
});

test("a mistake has its place and cause", () => {
  refuses(() => openRailway("coast.rail"), /^the image is the string "coast.rail"/);
  refuses(() => openRailway(new Uint8Array()), /not a railway image/, "not-an-image");
  refuses(() => openRailway(image.subarray(0, 100)), /cut short: it has 100 bytes/, "image-cut");
  const damaged = image.map((byte, n) => byte ^ (n === 100));
  refuses(() => openRailway(damaged), /damaged/, "image-damaged");
  refuses(() => coast.plan("seaholm", "High Tarn"), /^from is the string "seaholm"/);
  refuses(() => coast.plan("Seaholm", 1), /^to is 1/);
  refuses(() => coast.plan("Seaholm", "High Tarn", new Map()), /^options is of type Map/);

  refuses(() => coast.departures("SHM"), /^the station is the string "SHM"/);
  refuses(() => coast.departures("Seaholm", { at, to: null }), /^to is null/);
  refuses(() => coast.departures("Seaholm", { by: at }), /^"by" is not one of the options/);
  refuses(() => coast.departures("Seaholm", { at: "1999-01-01 0:00" }), /2000-01-01 to 2099/);
  refuses(() => coast.journeys("Seaholm", "High Tarn", { count: -1 }), /^count is -1/);
  refuses(() => coast.localTime(at, "Nowhere"), /^the station is the string "Nowhere"/);
  refuses(() => coast.find(), /^the text is missing/);

  const meal = (opens, closes) => ({ meals: [{ opens, closes }], mealPrice: 1 });
  const lunches = Array(3000).fill({ opens: "12:00", closes: "13:00" });
  const mistakes = [
    [{ change: 5 }, /^"change" is not one of the options/],
    [{ at: 700 }, /^at is 700, but must be a Date/],
    [{ at: "07:30" }, /^at is the string "07:30"/],
    [{ at: `${at}\0` }, /^at is the string/],
    [{ at: new Date(NaN) }, /^at is of type Date/],
    [{ at: "1999-01-01T12:00" }, /2000-01-01 to 2099-12-31/],
    [{ by: "2027-02-30T12:00" }, /^by is the string/],
    [{ by: new Date(0) }, /before the start/],
    [{ by: "2029-01-01T00:00" }, /366 days/],
    [{ arrive: at, by: at }, /^arrive takes the place of by/],
    [{ arrive: "soon" }, /^arrive is the string "soon"/],
    [{ arrive: "2027-03-02T07:29" }, /before the start/],
    [{ arrive: at, at: new Date(0) }, /2000-01-01 to 2099-12-31/],
    [{ count: 1 }, /^"count" is not one of the options/],
    [{ stops: 1 }, /^stops is 1, but must be true or false/],
    [{ changeSeconds: 0 }, /more than 0/],
    [{ fares: new Map([["IC", 1]]) }, /^fares is of type Map/],
    [{ fares: { IC: 5.5 } }, /^fares\["IC"\] is 5.5/],
    [{ fares: { IC: 2 ** 32 - 1 } }, /^fares\["IC"\] is 4294967295/],
    [{ meals: lunches }, /mealPrice is missing/],
    [{ meals: lunches, mealPrice: 1, by: "2028-03-01T00:00" }, /more than the limit/],
    [{ meals: ["12:00-13:00"] }, /^meals\[0\] is the string/],
    [meal("12:00", "24:01"), /^meals\[0\].closes is the string "24:01"/],
    [meal(at, "13:00"), /^meals\[0\].opens is the string/],
    [meal(at, "2027-03-02T07:29"), /^meals\[0\].closes is before meals\[0\].opens/],
  ];
  for (const [options, cause] of mistakes) {
    refuses(() => coast.plan("Seaholm", "High Tarn", { at, ...options }), cause);
  }
});
