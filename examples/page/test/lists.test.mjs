// What the page lists, and what it tells of each train and stop.
import assert from "node:assert/strict";

import { PHONE, back, enter, isInSight, leaveAndReturn, onFile, shows, texts } from "./browser.mjs";
import { hills, planned, publish, times } from "./railways.mjs";

const image = hills();
const [HILLS, RENAMED] = [publish(image), publish(hills({ Port: "Harbour", Mill: "Port Mill" }))];
const MONDAY = "date=2027-10-04&time=06:00";

const unfold = async (page) => {
  await page.click(".journey summary");
  await page.locator(".legs").waitFor();
};

onFile("Earlier and Later list the same journeys, direct ones too", HILLS, async (page, visit) => {
  const days = ["--at", "2027-10-04T00:00", "--by", "2027-10-08T00:00"];
  const all = planned(image, "Port", "Summit", ...days, "--next", "60");
  await visit(`#from=Port&to=Summit&${MONDAY}`);
  assert.deepEqual((await texts(page, ".times")).slice(0, 3), [
    "06:50 – 08:20",
    "07:00 – 08:00",
    "07:00 – 08:30",
  ]);
  // Each start cuts the three journeys of an hour at another place.
  for (const start of ["time=09:55", "when=arrive&time=11:10", "when=arrive&time=11:25"]) {
    await visit(`#from=Port&to=Summit&date=2027-10-05&${start}`);
    for (const way of [".earlier", ".later", ".later", ".earlier"]) await page.click(way);
    const listed = await times(page);
    const first = all.findIndex((time, at) => time === listed[0] && all[at + 1] === listed[1]);
    assert.ok(listed.length >= 2 * 25);
    assert.deepEqual(listed, all.slice(first, first + listed.length));
    await page.reload();
    assert.deepEqual(await times(page), listed);
  }
});

onFile("each departure stands under its own day", HILLS, async (page, visit) => {
  await visit("#show=departures&from=Port&to=Summit&date=2027-10-04&time=21:00");
  for (let press = 0; press < 2; press++) await page.click(".later");
  const days = await page.locator("h3").evaluateAll((all) =>
    all.map((heading) => {
      const rows = [...heading.nextElementSibling.querySelectorAll(".departure > time")];
      return [
        heading.innerText,
        rows.length,
        ...new Set(rows.map((row) => row.dateTime.slice(5, 10))),
      ];
    }),
  );
  assert.deepEqual(days, [
    ["Monday 4 October 2027", 2, "10-04"],
    ["Tuesday 5 October 2027", 12, "10-05"],
    ["Wednesday 6 October 2027", 12, "10-06"],
    ["Thursday 7 October 2027", 10, "10-07"],
  ]);
});

onFile("a journey tells of its stops, its promise and its night", HILLS, async (page, visit) => {
  await visit(`#from=Port&to=koeln&${MONDAY}`);
  assert.equal((await texts(page, ".notes"))[0], "Waits overnight at Zenith Has a request stop");
  await unfold(page);
  await page.click(".legs summary");
  assert.deepEqual(await texts(page, ".legs > li"), [
    "07:00 Port Ex 601 to Summit 1 h 30 min, 3 stops on the way " +
      "07:35 Quarry Arrives 07:20, stops 15 min " +
      "07:45 Mill Ask the driver to board Ask the driver to get off " +
      "07:50 Ridge Sets down only 08:30 Summit Telephone first to get off",
    "1 min to change. The connection is promised",
    "08:31 Summit T7 to Old Town Trip 9917 Terminus Zenith 19 min, non-stop 08:50 Zenith",
    "21 h 10 min to change, overnight",
    "06:00 +1 Zenith Ferry F1 to Köln Isle 1 h, non-stop 07:00 +1 Köln Isle",
  ]);
  await page.click(".legs a:has-text('Mill')");
  assert.equal(
    (await texts(page, ".departure"))[0],
    "07:45 to Summit Ex 601 Ask the driver to board",
  );
  await enter(page, "#origin", "Summit");
  assert.deepEqual(await texts(page, ".departure"), ["08:31 to Old Town T7 Terminus Zenith"]);
});

onFile("the hour that comes twice is told apart", HILLS, async (page, visit) => {
  await page.clock.setFixedTime(new Date("2027-10-31T02:10:00+01:00"));
  await visit("#show=departures&from=Port&to=Nook&date=2027-10-31&time=02:00");
  assert.deepEqual((await texts(page, ".departure > time")).slice(0, 2), [
    "02:30 1st",
    "02:20 2nd",
  ]);
  assert.ok(await page.isVisible("#repeated"));
  // It is the second 02:10, so the first of those has left.
  await page.click("#now");
  await page.click(".later");
  await page.reload();
  assert.equal((await texts(page, ".departure > time"))[0], "02:20 2nd");
  await page.fill("#time", "03:00");
  assert.ok(await page.isHidden("#repeated"));
});

onFile("needs narrow the list, and no journey is explained", HILLS, async (page, visit) => {
  const needing = (...needs) =>
    planned(image, "Port", "Summit", "--at", "2027-10-04T06:00", "--next", "5", ...needs);
  await visit(`#from=Port&to=Summit&${MONDAY}`);
  await page.click(".chip:has-text('Wheelchair')");
  assert.deepEqual(await times(page), needing("--wheelchair"));
  assert.deepEqual((await texts(page, ".notes")).slice(0, 2), [
    "Wheelchair access unknown",
    "Has a request stop",
  ]);
  await page.click(".chip:has-text('Bus')");
  await page.reload();
  assert.deepEqual(await times(page), needing("--wheelchair", "--mode", "rail"));
  await page.click("#departures");
  assert.deepEqual(new Set(await texts(page, ".departure .badge")), new Set(["Ex 601"]));
  await page.click(".chip:has-text('Train')");
  await shows(page, "#hint", "Nothing suitable goes there directly");
  for (const mode of ["Tram", "Ferry"]) await page.click(`.chip:has-text('${mode}')`);
  await shows(page, "#hint", "Choose at least one");

  await visit(`#from=Port&to=Ridge&wheelchair=yes&${MONDAY}`);
  await shows(page, "#hint", "Nothing suitable leads from Port to Ridge");
  await visit(`#from=Nook&to=Port&${MONDAY}`);
  await shows(page, "#hint", "The next train leaves Nook at 12:00 on Saturday 20 November 2027.");
  await page.click("text=Try Saturday 20 November 2027");
  assert.deepEqual(await texts(page, ".times"), ["12:00 – 13:00"]);
  await enter(page, "#origin", "Isle");
  await shows(page, "#hint", "The timetable has no train that leaves Köln Isle");
});

onFile("suggestions tell of more, and mend a name", HILLS, async (page, visit) => {
  await visit(`#${MONDAY}`);
  await page.fill("#origin", "kiosk");
  await shows(page, ".remark", "8 of 10 stations");
  await page.fill("#origin", "Sumit");
  assert.match((await texts(page, "#origin-list li")).join(), /Did you mean:,Summit/);
  await page.press("#origin", "Enter");
  await shows(page, "#hint", "Did you mean");
  await page.click(".choices a");
  assert.equal(await page.inputValue("#origin"), "Summit");
  const limits = await page.locator("#date").evaluate(({ min, max }) => [min, max]);
  assert.deepEqual(limits, ["2027-10-01", "2027-12-31"]);
});

onFile("a link outlasts a station's name", RENAMED, async (page, visit) => {
  await visit(`#from=harb&to=Summit&${MONDAY}`);
  const link = await page.evaluate(() => location.hash);
  assert.equal(link, `#from=Harbour&from_id=P&to=Summit&to_id=U&${MONDAY}`);
  await visit(link.replace("Harbour", "Port"));
  await shows(page, "#warning", "“Port” is called Harbour in this timetable.");
  await page.click("#swap");
  await shows(page, "#hint", "from Summit to Harbour");
  await enter(page, "#destination", "Port");
  await shows(page, "#hint", "from Summit to Port Mill");
  await visit(link.replace("Harbour", "Quarry"));
  await shows(page, "#headline", "Quarry to Summit");
});

onFile("after Back, the fields are those of the answer", HILLS, async (page, visit) => {
  await page.clock.setFixedTime(new Date("2027-10-04T06:00:00+02:00"));
  const shown = async () => [await page.inputValue("#time"), (await texts(page, ".times"))[0]];
  await visit("#from=Port&to=Summit");
  await page.fill("#time", "12:00");
  await page.fill("#origin", "half typed");
  await page.clock.setFixedTime(new Date("2027-10-04T09:00:00+02:00"));
  await back(page);
  assert.deepEqual(await shown(), ["09:00", "09:50 – 11:20"]);
  assert.equal(await page.inputValue("#origin"), "Port");
  await page.clock.setFixedTime(new Date("2027-10-04T15:00:00+02:00"));
  await leaveAndReturn(page);
  assert.deepEqual(await shown(), ["15:00", "15:50 – 17:20"]);
});

onFile(
  "the nearest stations are offered only when asked for",
  HILLS,
  async (page, visit) => {
    await page.addInitScript(() => {
      const { geolocation } = navigator;
      const ask = geolocation.getCurrentPosition.bind(geolocation);
      window.asked = 0;
      geolocation.getCurrentPosition = (found, failed, options) =>
        ++window.asked === 1
          ? failed({ code: 1, PERMISSION_DENIED: 1 })
          : ask(found, failed, options);
    });
    await visit(`#to=Summit&${MONDAY}`);
    assert.equal(await page.evaluate(() => window.asked), 0);
    await page.click("#near");
    await shows(page, "#hint", "The browser is not allowed to tell where you are");
    await page.click("#near");
    await shows(page, "#hint", "straight line");
    assert.deepEqual((await texts(page, ".station > :first-child")).slice(0, 2), [
      "Quarry 220 m",
      "Mill 11 km",
    ]);
    await page.click(".choices a");
    await shows(page, "#headline", "Quarry to Summit");
  },
  { permissions: ["geolocation"], geolocation: { latitude: 50.202, longitude: 10 } },
);

onFile(
  "a phone loses no tap, and shows the journey that arrives in time",
  HILLS,
  async (page, visit) => {
    const tapAfterTyping = async (field, text, target) => {
      await page.fill(field, text);
      await page.locator(target).first().tap();
    };
    await visit("#from=Quarry&date=2027-10-04&time=18:00");
    await tapAfterTyping("#origin", "Port", ".choices a:has-text('Summit')");
    await shows(page, "#headline", "Port to Summit");
    await tapAfterTyping("#destination", "summ", ".journey summary");
    await page.locator(".legs").waitFor();
    await tapAfterTyping("#destination", "Zenith", "#departures");
    await shows(page, "#headline", "Departures from Port to Zenith");
    await tapAfterTyping("#destination", "Summit", "#journeys");

    await page.tap("text=Arrive by");
    await shows(page, ".best", /16:00 – 17:30.*Last to leave in time: 30\smin to spare/);
    assert.ok(await isInSight(page, ".best summary"));
    await page.fill("#time", "06:00");
    await shows(page, ".best", /6\sh\s30\smin to spare, overnight/);
    assert.ok(await isInSight(page, ".best summary"));
  },
  PHONE,
);
