// The railways of the tests, each as an image and as a page. $STARTRAIN is the command, and
// $INSTANCES a directory.
import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

const { STARTRAIN, INSTANCES } = process.env;

export const pathOf = (path) => fileURLToPath(new URL(path, import.meta.url));

// Other tests are reading the built package, so this copy does not build it again.
const copy = mkdtempSync(`${INSTANCES}/checkout`);
for (const folder of ["bindings/js", "examples/data", "examples/page", "examples/tools"]) {
  cpSync(pathOf(`../../../${folder}`), `${copy}/${folder}`, { recursive: true });
}
writeFileSync(`${copy}/bindings/js/build`, "#!/bin/sh\n");

/** The path of the page that `build` makes with these arguments. */
export const publish = (...words) =>
  String(execFileSync(`${copy}/examples/page/build`, words, { stdio: "pipe" })).trim();

/**
 * A train from Ash goes on as another at Birch. At Cedar, a bus runs through the night to Dale,
 * whose clocks are an hour ahead. It is listed twice, seconds apart.
 * Two trams leave Elm together every five minutes for an hour.
 * Fern is a short walk from Elm, and has a train on two Sundays only.
 */
const BORDER = {
  agency: `agency_name,agency_url,agency_timezone
    Border,https://railway.example,Europe/Berlin`,
  feed_info: `feed_publisher_name,feed_publisher_url,feed_lang,feed_start_date,feed_end_date
    Border,https://railway.example,en,20270301,20270331`,
  calendar: `service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date
    daily,1,1,1,1,1,1,1,20270301,20270410
    sundays,0,0,0,0,0,0,1,20270301,20270314`,
  stops: `stop_id,stop_name,stop_code,stop_lat,stop_lon,platform_code,stop_timezone
    A,Ash,QQA,50,10,4b,
    B,Birch,,51,10,,
    H,Halt,,51.5,10,,
    C,Cedar,,52,10,2,
    D,Dale,,52,22,,Europe/Helsinki
    E,Elm,,53,10,,
    F,Fern,,53.001,10,,
    N,Oak North,,54,10,,
    S,Oak South,,55,10,,`,
  routes: `route_id,route_short_name,route_type,route_color
    white,White,2,FFFFFF
    navy,Navy,2,000040
    bus,X9,3,777777
    one,T1,0,
    two,T2,0,`,
  trips: `route_id,service_id,trip_id,trip_short_name,trip_headsign,block_id
    white,daily,first,401,Cedar via Birch,through
    navy,daily,second,402,,through
    bus,daily,night,,Dale Market,
    bus,daily,twin,,Dale Market,
    one,daily,north,,,
    two,daily,south,,,
    white,sundays,rare,7,,`,
  stop_times: `trip_id,arrival_time,departure_time,stop_id,stop_sequence
    first,21:00:00,21:00:00,A,1
    first,21:30:00,21:30:00,B,2
    second,21:32:00,21:32:00,B,1
    second,21:45:00,21:46:00,H,2
    second,22:00:00,22:00:00,C,3
    night,22:20:00,22:20:00,C,1
    night,23:29:20,23:29:20,D,2
    twin,22:20:30,22:20:30,C,1
    twin,23:29:50,23:29:50,D,2
    north,08:00:00,08:00:00,E,1
    north,08:30:00,08:30:00,N,2
    south,08:00:00,08:00:00,E,1
    south,08:40:00,08:40:00,S,2
    rare,08:00:00,08:00:00,F,1
    rare,09:00:00,09:00:00,A,2`,
  frequencies: `trip_id,start_time,end_time,headway_secs,exact_times
    north,08:00:00,09:00:00,300,1
    south,08:05:00,09:00:00,300,1`,
};

/** The path of that feed's image, with some of its words replaced. */
export const border = (changes = {}) => {
  const feed = mkdtempSync(`${INSTANCES}/border`);
  for (const [name, table] of Object.entries(BORDER)) {
    const text = table.replace(/^ +/gm, "").replace(/\w+/g, (word) => changes[word] ?? word);
    writeFileSync(`${feed}/${name}.txt`, `${text}\n`);
  }
  execFileSync(STARTRAIN, ["rail", "pack", feed, "-o", `${feed}.rail`], { stdio: "pipe" });
  return `${feed}.rail`;
};
