// The page, with timetables of planets. $STARTRAIN is the command, and $INSTANCES a directory.
// $SCREENSHOT, if set, is where to save one.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";

import { isInSight, leaveAndReturn, onPage, open, overflow, pixels } from "./browser.mjs";
import { shows, steps, typeOver } from "./browser.mjs";

const { STARTRAIN, INSTANCES, SCREENSHOT, FIREFOX } = process.env;

const total = (path) =>
  `Total cost ${Number(execFileSync(STARTRAIN, ["solve", path])).toLocaleString("en")}`;

onPage("it opens on the sample, drawn and in words", async (page) => {
  assert.deepEqual(await steps(page), [
    "420\tEat meal 0 (420–470) on planet 0\t12",
    "500–620\tRide train 1 from planet 0 to planet 2\t24",
    "610\tEat meal 1 (610–660) on train 1\t0",
    "720\tEat meal 2 (720–750) on planet 2\t9",
    "760–900\tRide train 3 from planet 2 to planet 3\t20",
    "1140\tEat meal 3 (1140–1260) on planet 3\t25",
  ]);
  const whole = await pixels(page);
  assert.ok(whole.ride > 500 && whole.paid > 2 * whole.free && whole.free > 40);
  if (SCREENSHOT) await page.screenshot({ path: SCREENSHOT });

  await page.click("#steps tr:nth-child(5)");
  assert.equal((await pixels(page)).free, 0);
  await page.click("#show-all");
  assert.deepEqual(await pixels(page), whole);
});

onPage("the chart follows the mouse", async (page) => {
  // Meal 1 is the only one on board, and lies in the left half.
  const showsMeal = async () => (await pixels(page)).free > 0;
  await page.mouse.move(1000, 300);
  await page.keyboard.down("Control");
  for (let notch = 0; notch < 5; notch++) await page.mouse.wheel(0, -100);
  await page.keyboard.up("Control");
  assert.ok(!(await showsMeal()));
  await page.mouse.move(450, 300);
  await page.mouse.down();
  await page.mouse.move(1150, 300);
  await page.mouse.up();
  assert.ok(await showsMeal());
  // Firefox's driver sends two single clicks.
  if (FIREFOX) await page.dispatchEvent("#chart", "dblclick", { clientX: 1150 });
  else await page.mouse.dblclick(1150, 300);
  assert.ok(!(await showsMeal()));
  await page.click("#show-journey");
  assert.ok(await showsMeal());
});

onPage("the chart follows the keyboard", async (page) => {
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
    return pixels(page);
  };
  const whole = await pixels(page);
  await page.focus("summary");
  // Meal 1 is the only one on board, and lies in the first quarter.
  assert.equal((await press("Tab", "+", "=")).free, 0);
  assert.ok(await page.isVisible("#keys"));
  assert.ok((await press(...Array(3).fill("ArrowLeft"))).free > 0);
  assert.equal((await press(...Array(3).fill("ArrowRight"))).free, 0);
  assert.ok((await press("Home")).free > 0);
  assert.equal((await press("End", "Control+Home")).free, 0);
  assert.deepEqual(await press("-", "-", "-"), whole);
  await page.focus("#steps tr:nth-child(5) button");
  assert.equal((await press("Enter")).free, 0);
});

onPage("another timetable clears the trip, and an edit keeps it", async (page) => {
  const drop = (text) =>
    page.evaluate((text) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([text], "dropped.in"));
      document.dispatchEvent(new DragEvent("drop", { dataTransfer }));
    }, text);
  const ways = [
    [5, () => open(page, "shown.in", Buffer.from("1 0 1 5 1 2"))],
    [6, () => drop("1 0 1 6 1 2")],
    [7, () => typeOver(page, "#text", "1 0 1 7 1 2")],
    [8, () => open(page, "held.in", Buffer.from("\uFEFF1 0 1 8 1 2", "utf16le"))],
    [90, () => page.click("#sample")],
  ];
  const trip = () => page.locator("#trip input").evaluateAll((all) => all.map((one) => one.value));
  for (const [cost, replace] of ways) {
    for (const id of ["#from", "#to", "#at", "#by"]) await page.fill(id, "3");
    await replace();
    await shows(page, "#cost", `Total cost ${cost}`);
    assert.deepEqual(await trip(), ["", "", "", ""]);
  }
  await page.fill("#at", "700");
  await page.press("#text", "Control+End");
  await page.keyboard.type("x");
  await shows(page, "#error", "line");
  await page.keyboard.press("Backspace");
  await shows(page, "#cost", "Total cost 75");
});

onPage("after Back or a reload, the answer is that of the fields", async (page) => {
  const text = "2 1 0\n1 1\n0 1 1 2 77";
  await page.fill("#text", text);
  await leaveAndReturn(page);
  await shows(page, "#cost", "Total cost 77");
  assert.equal(await page.inputValue("#text"), text);

  await page.fill("#at", "2");
  for (const again of [() => leaveAndReturn(page), () => page.reload()]) {
    await again();
    await shows(page, "#summary", "No trains lead from planet 0 to planet 1, starting at 2.");
    assert.deepEqual([await page.inputValue("#text"), await page.inputValue("#at")], [text, "2"]);
  }

  // As a browser would that pays no heed to `autocomplete`.
  await page.evaluate(() => {
    document.querySelector("#text").value = "2 1 0 1 1 0 1 1 2 78";
    document.querySelector("#at").value = "1";
    dispatchEvent(new PageTransitionEvent("pageshow"));
  });
  await shows(page, "#cost", "Total cost 78");
});

onPage("the table has the rows of the command's plan", async (page) => {
  // Of each row: its times, how many meals or which train, and its cost.
  const gist = (row) => {
    const plain = row.toLowerCase().replaceAll(",", "").replace("–", "-");
    return plain.match(/^(\S+)\s+(\w+ \w+ \w+) .*\s(\d+)$/).slice(1);
  };
  // Meals at the very instants at which one train arrives and the next departs.
  const meals = [0, 1, 2, 2, 4, 4, 5, 6, 7, 8].map((time) => `${time} ${time}`).join(" ");
  writeFileSync(`${INSTANCES}/ties`, `3 2 10  5 6 7  0 1 2 4 1  1 2 4 6 1  ${meals}`);
  for (const name of ["fasting-300", "coarse-2000", "grind-100000", "ties"]) {
    const path = `${INSTANCES}/${name}`;
    const plan = String(execFileSync(STARTRAIN, ["solve", path, "--plan"])).split("\n");
    await page.setInputFiles("#file", path);
    await shows(page, "#cost", total(path));
    const rows = await steps(page);
    while (await page.isEnabled("#later")) {
      await page.click("#later");
      rows.push(...(await steps(page)));
    }
    assert.deepEqual(rows.map(gist), plan.slice(1, -2).map(gist));
  }
  assert.deepEqual((await steps(page)).slice(0, 3), [
    "0–1\tEat 2 meals on planet 0, at 5 each\t10",
    "2–4\tRide train 0 from planet 0 to planet 1\t1",
    "2–4\tEat 4 meals on train 0\t0",
  ]);
});

onPage("a phone shows the answer or the error without scrolling", async (page) => {
  // The largest numbers make the widest rows.
  const wide = "2 1 2  4294967295 4294967295  0 1 4294967294 4294967295 1  1 1  4e9 4e9";
  for (const [width, height] of [[320, 568], [390, 664], [667, 320]]) {
    await page.setViewportSize({ width, height });
    await page.fill("#text", wide);
    for (const top of [0, 200]) {
      await page.evaluate((top) => scrollTo({ top }), top);
      assert.ok(await isInSight(page, "#error"));
    }
    await page.fill("#text", wide.replaceAll("4e9", "4000000000"));
    for (const top of [0, 500, 9999]) {
      await page.evaluate((top) => scrollTo({ top }), top);
      assert.ok((await isInSight(page, "#cost")) && (await isInSight(page, "#summary")));
    }
    assert.equal(await overflow(page), 0);
  }
});

onPage("the planets and times can be chosen", async (page) => {
  await page.fill("#at", "700");
  await shows(page, "#cost", "Total cost 75");
  assert.equal((await steps(page)).length, 3);
  await page.fill("#by", "1099");
  await shows(page, "#cost", "No journey");
  assert.deepEqual(await pixels(page), { ride: 0, paid: 0, free: 0 });
  await page.fill("#from", "1");
  await shows(page, "#cost", "Total cost 65");
  await page.fill("#to", "1");
  await shows(page, "#summary", "Stay on planet 1");
  await page.fill("#to", "9");
  await shows(page, "#error", "planet 9 was asked for");
  await page.fill("#to", "1e0");
  await shows(page, "#error", "“To planet” must be a whole number");
  assert.ok(await page.isHidden("#result"));
});

onPage("input is only ever text", async (page) => {
  const elements = () => page.locator("aside *, #error *").count();
  const before = await elements();
  await page.fill("#text", "2 0 0\n5 <b>bold</b>\n");
  await shows(page, "#error", 'line 2: the meal price of planet 1: "<b>bold</b>" is not');
  assert.equal(await elements(), before);

  const markup = "</textarea><img src=x onerror=console.error(1)>";
  await open(page, "title.in", Buffer.from(`${markup}\n1 0 1\n7\n1 2\n`));
  await shows(page, "#cost", "Total cost 7");
  assert.ok((await page.inputValue("#text")).startsWith(markup));
  await open(page, markup, Buffer.from("\uFEFF1 0 1\n8\n1 2\n", "utf16le"));
  await shows(page, "#cost", "Total cost 8");
  assert.ok((await page.getAttribute("#text", "placeholder")).startsWith(markup));
  assert.equal(await elements(), before);
});

onPage("a timetable of the contest's size is opened, pasted, zoomed and paged", async (page) => {
  const [relay, grind] = [`${INSTANCES}/relay-100000`, `${INSTANCES}/grind-100000`];
  await page.setInputFiles("#file", relay);
  await shows(page, "#cost", total(relay));
  await page.waitForFunction(() => sessionStorage.getItem("startrain held text"));
  await page.reload();
  await shows(page, "#cost", total(relay));
  await shows(page, "#thinned", "of 99,999 rides");
  assert.ok((await pixels(page)).ride > 300);
  await page.click("#later");
  await shows(page, "#page", "Steps 51 to 100 of 175,240");
  assert.equal((await steps(page)).length, 50);
  await page.click("#steps tr.ride");
  assert.ok((await pixels(page)).ride > 300);
  assert.equal(await page.textContent("#thinned"), "");

  await page.locator("#text").evaluate((box, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    box.dispatchEvent(Object.assign(new Event("paste", { cancelable: true }), { clipboardData }));
  }, readFileSync(grind, "utf8"));
  await shows(page, "#cost", total(grind));

  // No key solves it, and no answer is shown for other fields than those on the screen.
  const answers = await page.locator("#by").evaluate((field) =>
    ["1", "12", "123"].map((value) => {
      Object.assign(field, { value }).dispatchEvent(new Event("input"));
      return [document.querySelector("#cost").innerText, document.querySelector("#result").hidden];
    }),
  );
  assert.deepEqual(answers, Array(3).fill(["Solving…", true]));
  await shows(page, "#summary", "by 123.");

  // As if the storage had had no room for it.
  await page.waitForFunction(() => sessionStorage.getItem("startrain held text"));
  await page.evaluate(() => sessionStorage.removeItem("startrain held text"));
  await page.reload();
  await shows(page, "#error", "The long text that you pasted could not be kept");
  await page.click("#sample");
  await shows(page, "#cost", "Total cost 90");
});
