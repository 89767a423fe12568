// The page that is built for a railway. $STARTRAIN is the command.
// $RAILWAY_SCREENSHOT, if set, is where to save one.
import assert from "node:assert/strict";

import { back, enter, isInSight, onFile, overflow, shows, texts, typeOver } from "./browser.mjs";
import { border, pathOf, planned as plannedOn, publish, times } from "./railways.mjs";

const { FIREFOX, RAILWAY_SCREENSHOT } = process.env;
const image = pathOf("../../data/coast.rail");
const [COAST, BORDER] = [publish(image, "Coast and Fell Railway"), publish(border())];
const TUESDAY = "date=2027-03-02&time=07:30";

const fields = (page) =>
  Promise.all(["#origin", "#destination", "#date", "#time"].map((id) => page.inputValue(id)));
const planned = (...options) => plannedOn(image, "Seaholm", "High Tarn", ...options);

/** Opens the first journey, and gives the words that its chart writes. */
const unfold = async (page) => {
  await page.evaluate(() => {
    const { prototype } = CanvasRenderingContext2D;
    const { fillText } = prototype;
    window.written = [];
    prototype.fillText = function (...values) {
      window.written.push(values[0]);
      fillText.apply(this, values);
    };
  });
  await page.locator(".journey summary").first().press("Enter");
  return (await page.waitForFunction(() => window.written.length && window.written)).jsonValue();
};

onFile("the journeys are the command's, and the address keeps them", COAST, async (page, visit) => {
  await visit(`#${TUESDAY}`);
  await enter(page, "#origin", "seah");
  await enter(page, "#destination", "tarn");
  const next = await times(page);
  assert.deepEqual(next, planned("--at", "2027-03-02T07:30", "--next", "5"));
  assert.equal(await page.title(), "Seaholm to High Tarn · Coast and Fell Railway");
  await page.click(".journey summary");
  await page.waitForURL(/open=0/);
  if (RAILWAY_SCREENSHOT) {
    await page.setViewportSize({ width: 1080, height: 982 });
    await page.screenshot({ path: RAILWAY_SCREENSHOT });
  }

  await page.click(".later");
  await page.click(".earlier");
  const earlier = planned("--arrive", "2027-03-02T09:57", "--next", "5");
  const all = [
    ...earlier,
    ...planned("--at", "2027-03-02T07:30", "--by", "2027-03-09T00:00", "--next", "10"),
  ];
  assert.deepEqual(await times(page), all);
  await page.reload();
  assert.deepEqual(await times(page), all);
  assert.deepEqual(await texts(page, "[open] .times"), ["08:05 – 09:58"]);

  await page.click("text=Arrive by");
  await page.fill("#time", "11:00");
  await page.fill("#time", "12:00");
  assert.deepEqual(await times(page), planned("--arrive", "2027-03-02T12:00", "--next", "5"));
  await page.click("#swap");
  await shows(page, "#headline", "High Tarn to Seaholm");
  for (let step = 0; step < 3; step++) await back(page);
  await page.locator("#leave:checked").waitFor();
  assert.deepEqual(await fields(page), ["Seaholm", "High Tarn", "2027-03-02", "07:30"]);
  assert.deepEqual(await times(page), all);

  await page.click("text=Minutes to change");
  await typeOver(page, "#change", "11\n");
  assert.equal((await times(page))[1], "2027-03-02T11:58:00+01:00");
});

onFile("a journey opens to its legs, and then its chart", BORDER, async (page, visit) => {
  await visit(`#from=Ash&to=Dale&${TUESDAY}`);
  assert.deepEqual((await texts(page, ".facts"))[0], "2 h 30 min · 1 change");
  const words = await unfold(page);
  await page.click(".legs summary");
  assert.deepEqual(await texts(page, ".legs > li"), [
    "21:00 Ash Platform 4b White 401 to Cedar via Birch 30 min, non-stop 21:30 Birch",
    "Stay on board. It waits 2 min",
    "21:32 Birch Navy 402 to Cedar 28 min, 1 stop on the way 21:46 Halt 22:00 Cedar Platform 2",
    "20 min to change",
    "22:20 Cedar Platform 2 Bus X9 to Dale Market 1 h 10 min, non-stop 00:30 +1 Dale",
  ]);
  await shows(page, ".journey", "Clocks go forward 1 h");
  for (const word of ["Birch", "Bus X9", "00:30 +1"]) assert.ok(words.includes(word), word);

  // White, navy and grey are each the worst colour somewhere.
  const luminance = (colour) => {
    const parts = colour.match(/\d+/g).map((channel) => ((channel / 255 + 0.055) / 1.055) ** 2.4);
    return 0.2126 * parts[0] + 0.7152 * parts[1] + 0.0722 * parts[2] + 0.05;
  };
  const contrast = (...two) => Math.max(...two.map(luminance)) / Math.min(...two.map(luminance));
  for (const colorScheme of FIREFOX ? [null] : ["dark", "light"]) {
    if (colorScheme) await page.emulateMedia({ colorScheme });
    const rides = await page.locator(".legs .ride").evaluateAll((all) =>
      all.map((ride) => {
        const { color: ink, backgroundColor: fill } = getComputedStyle(
          ride.querySelector(".badge"),
        );
        const paper = getComputedStyle(ride.closest(".rows")).backgroundColor;
        return { ink, fill, paper, track: getComputedStyle(ride, "::before").borderLeftColor };
      }),
    );
    const none = "rgba(0, 0, 0, 0)";
    assert.deepEqual(
      rides.map(({ fill }) => fill),
      ["rgb(255, 255, 255)", "rgb(0, 0, 64)", none],
    );
    for (const { ink, fill, paper, track } of rides) {
      assert.ok(contrast(ink, fill === none ? paper : fill) >= 4.5 && contrast(track, paper) >= 3);
    }
  }

  // A deadline is on the destination's clocks.
  await visit("#from=Ash&to=Dale&when=arrive&date=2027-03-03&time=00:29");
  await page.locator("#arrive:checked").waitFor();
  assert.deepEqual(await texts(page, "h3"), ["Monday 1 March 2027"]);
});

onFile("a walk is timed, and a train is found days ahead", BORDER, async (page, visit) => {
  await visit(`#from=Elm&to=Ash&${TUESDAY}`);
  await unfold(page);
  assert.deepEqual(await texts(page, "h3"), ["Sunday 7 March 2027", "Sunday 14 March 2027"]);
  assert.equal((await texts(page, ".legs > li"))[0], "07:56 Elm Walk 4 min");
  await page.click(".earlier");
  await shows(page, ".earlier", "No earlier journeys within two weeks");
  await page.fill("#date", "2027-03-23");
  await enter(page, "#origin", "Fern");
  await shows(page, "#hint", "Trains leave Fern on earlier dates");
  await page.click("text=Try Tuesday 9 March 2027");
  await shows(page, "h3", "Sunday 14 March 2027");
  await enter(page, "#origin", "Elm");
  await enter(page, "#destination", "Fern");
  await page.click(".later");
  await shows(page, ".later", "No later journeys");
  assert.deepEqual(await texts(page, ".facts"), ["4 min · on foot"]);
  await enter(page, "#origin", "Dale");
  await shows(page, "#hint", "Nothing leads from Dale to Fern in the two weeks from Tuesday");
});

onFile("the chart's scale skips the hour that the clocks do", COAST, async (page, visit) => {
  await visit("#from=Seaholm&to=High+Tarn&date=2027-03-27&time=23:00");
  const words = await unfold(page);
  assert.ok(["28 Mar", "03:00"].every((word) => words.includes(word)));
  assert.ok(!words.includes("02:00"));
  assert.equal((await texts(page, ".facts"))[0], "7 h 23 min · 1 change");
});

onFile("a station has its departure board", BORDER, async (page, visit) => {
  await visit("#from=Ash&to=Dale&when=arrive&date=2027-03-03&time=00:30");
  await unfold(page);
  await page.click(".legs a:has-text('Cedar')");
  await shows(page, "#headline:focus", "Departures from Cedar");
  assert.doesNotMatch(await page.getAttribute("#journeys", "href"), /when=arrive/);
  assert.deepEqual(await texts(page, ".departure"), ["22:20 to Dale Market Bus X9 Platform 2"]);
  await enter(page, "#destination", "Dale");
  await shows(page, ".departure", "arrives 00:30 +1");

  // The first twelve rows end between two trams that leave together.
  await visit(`#show=departures&from=Elm&${TUESDAY}`);
  await page.click(".later");
  const rows = await texts(page, ".rows:first-of-type .departure");
  assert.deepEqual([rows.length, new Set(rows).size], [23, 23]);
  assert.deepEqual(await texts(page, ".rows:nth-of-type(2) .departure"), ["08:00 to Oak North T1"]);
});

onFile("stations are suggested, and told apart by their lines", BORDER, async (page, visit) => {
  await visit(`#${TUESDAY}`);
  await enter(page, "#origin", "qqa");
  assert.equal(await page.inputValue("#origin"), "Ash");
  assert.ok(await page.isVisible("#destination:focus"));
  await page.fill("#destination", "oak");
  assert.deepEqual(await texts(page, "[role=option]"), ["Oak North T1", "Oak South T2"]);
  await page.press("#destination", "ArrowUp");
  const active = await page.getAttribute("#destination", "aria-activedescendant");
  await shows(page, `#${active}[aria-selected=true]`, "Oak South");
  await page.press("#destination", "Enter");
  await page.fill("#origin", "el");
  await page.click("[role=option]");
  await shows(page, "#headline", "Elm to Oak South");

  await enter(page, "#destination", "OAK");
  await shows(page, "#headline", "To which station?");
  await page.click(".choices a:has-text('T1')");
  await shows(page, "#headline", "Elm to Oak North");
  await enter(page, "#destination", "Atlantis");
  await shows(page, "#headline", "No station fits “Atlantis”");
});

onFile(
  "the page opens on now, or on that weekday within the feed's dates",
  BORDER,
  async (page, visit) => {
    // It is the next day in the browser's zone.
    await page.clock.install({ time: new Date("2027-03-02T19:58:30Z") });
    await visit("#show=departures&from=Ash");
    assert.deepEqual(await fields(page), ["Ash", "", "2027-03-02", "20:58"]);
    assert.ok(await page.isHidden("#warning"));
    await page.clock.fastForward("03:00");
    assert.deepEqual(await texts(page, "h3"), ["Wednesday 3 March 2027"]);

    const cases = [
      ["2027-02-04", "2027-03-04", "This timetable starts on 1 March 2027"],
      ["2027-04-06", "2027-04-06", "as the timetable is valid from 1 March 2027 to 31 March 2027"],
      ["2030-01-01", "2027-03-23", "This timetable expired on 31 March 2027"],
    ];
    for (const [today, date, warning] of cases) {
      await page.clock.setFixedTime(new Date(`${today}T12:00Z`));
      await page.click("#now");
      await shows(page, "#warning", warning);
      assert.equal(await page.inputValue("#date"), date);
      assert.equal(await page.locator(".departure").count(), 1);
    }
    await page.fill("#date", "2028-01-01");
    await shows(page, "#headline", "No timetable for Saturday 1 January 2028");
    await page.click("text=Try Saturday 20 March 2027");
    await shows(page, ".departure", "21:00");
  },
);

const MARKUP = "</title></script><img src=x onerror=console.error(1)>{{body}}$&";
const LONG = "W".repeat(80);
const ODD = publish(border({ Ash: LONG, Dale: MARKUP, White: MARKUP, "4b": MARKUP }), MARKUP);

onFile("all words stay text, and long ones fit a phone", ODD, async (page, visit) => {
  await page.setViewportSize({ width: 320, height: 568 });
  const fits = async () => {
    assert.equal(await overflow(page), 0);
    assert.equal(await page.locator("img").count(), 0);
  };
  await visit(`#from=WW&to=img&${TUESDAY}`);
  assert.ok(await isInSight(page, "#title"));
  assert.equal(await page.title(), `${LONG} to ${MARKUP} · ${MARKUP}`);
  assert.ok((await unfold(page)).some((word) => /^W+…$/.test(word)));
  const isCut = (names) => names.some((name) => name.scrollWidth > name.clientWidth);
  assert.equal(await page.locator(".legs .badge bdi").evaluateAll(isCut), false);
  await fits();
  await page.click("#departures");
  await enter(page, "#destination", "");
  await page.fill("#origin", "W");
  await shows(page, ".departure", MARKUP);
  await fits();

  const mistakes = {
    [`from=${MARKUP}%FF%`]: "No station fits",
    [`date=${MARKUP}`]: "is not a date",
    "date=2027-02-30": "“2027-02-30” is not a date",
    "time=24:00": "“24:00” is not a time",
    "wheelchair=no": "“wheelchair” must be “yes”",
    "from=Elm&to=South&date=2027-03-02&time=08:00&offset=%2B99:99&from_id=%00": "Elm to Oak South",
    "change=0": "“Minutes to change” must be a whole number from 1",
    "from=Elm&to=North&later=1e9&earlier=x&open=%22%5D": "Elm to Oak North",
  };
  for (const [address, message] of Object.entries(mistakes)) {
    await visit(`#${address.replace(MARKUP, () => encodeURIComponent(`${MARKUP}!x`))}`);
    await shows(page, "#railway [role=status]", message);
    await fits();
  }
});
