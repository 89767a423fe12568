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

const KIOSKS = Array.from("ABCDEFGHIJ");

/**
 * Every three hours, an express crawls from Port to Summit and on to its depot, and a local train
 * overtakes it from Quarry. A bus sets out before both, and arrives between them. In the morning, a
 * tram waits at Summit for the express, and a ferry has left Zenith before it gets there.
 * Two night trains leave Port in the hour that comes twice on 2027-10-31. Nook has a single train.
 */
const HILLS = {
  agency: BORDER.agency,
  calendar: `service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date
    daily,1,1,1,1,1,1,1,20271001,20271231
    once,1,1,1,1,1,1,1,20271120,20271120`,
  stops: `stop_id,stop_name,stop_lat,stop_lon,wheelchair_boarding
    P,Port,50,10,1
    X,Signal Box,50.1,10,
    Q,Quarry,50.2,10,1
    M,Mill,50.3,10,
    R,Ridge,50.4,10,2
    U,Summit,50.5,10,1
    Y,Depot,50.6,10,
    Z,Zenith,50.7,10,
    I,Köln Isle,50.8,10,
    N,Nook,50.9,10,
    ${KIOSKS.map((letter, at) => `K${letter},Kiosk ${letter},${60 + at},10,`).join("\n")}`,
  routes: `route_id,route_short_name,route_type
    rail,,2
    bus,B2,3
    tram,T7,0
    ferry,F1,4`,
  trips: `route_id,service_id,trip_id,trip_short_name,trip_headsign,wheelchair_accessible
    rail,daily,express,Ex  601,4711,1
    rail,daily,local,Os 5,,2
    bus,daily,bus,,,
    tram,daily,tram,9917,Old Town,
    ferry,daily,ferry,,,
    rail,daily,owl,Owl,,
    rail,daily,lark,Lark,,
    rail,once,special,Special,,
    bus,daily,round,,,`,
  stop_times: `trip_id,arrival_time,departure_time,stop_id,stop_sequence,pickup_type,drop_off_type
    express,07:00:00,07:00:00,P,1,,
    express,07:10:00,07:10:00,X,2,1,1
    express,07:20:00,07:35:00,Q,3,,
    express,07:45:00,07:45:00,M,4,3,3
    express,07:50:00,07:50:00,R,5,1,
    express,08:30:00,08:30:00,U,6,1,2
    express,08:40:00,08:40:00,Y,7,1,1
    local,07:25:00,07:25:00,Q,1,,
    local,08:00:00,08:00:00,U,2,,
    bus,06:50:00,06:50:00,P,1,,
    bus,08:20:00,08:20:00,U,2,,
    tram,08:31:00,08:31:00,U,1,,
    tram,08:50:00,08:50:00,Z,2,,
    ferry,06:00:00,06:00:00,Z,1,,
    ferry,07:00:00,07:00:00,I,2,,
    owl,01:30:00,01:30:00,P,1,,
    owl,01:50:00,01:50:00,N,2,,
    lark,02:20:00,02:20:00,P,1,,
    lark,02:40:00,02:40:00,N,2,,
    special,12:00:00,12:00:00,N,1,,
    special,13:00:00,13:00:00,P,2,,
    ${KIOSKS.map((letter, at) => `round,1${at}:00:00,1${at}:00:00,K${letter},${at},,`).join("\n")}`,
  frequencies: `trip_id,start_time,end_time,headway_secs,exact_times
    express,07:00:00,22:01:00,10800,1
    local,07:25:00,22:26:00,10800,1
    bus,06:50:00,21:51:00,10800,1`,
  transfers: `from_stop_id,to_stop_id,transfer_type
    U,U,1`,
};

/** The path of a feed's image, with some of its words replaced. */
const packed = (tables, changes) => {
  const feed = mkdtempSync(`${INSTANCES}/feed`);
  for (const [name, table] of Object.entries(tables)) {
    const text = table.replace(/^ +/gm, "").replace(/\w+/g, (word) => changes[word] ?? word);
    writeFileSync(`${feed}/${name}.txt`, `${text}\n`);
  }
  execFileSync(STARTRAIN, ["rail", "pack", feed, "-o", `${feed}.rail`], { stdio: "pipe" });
  return `${feed}.rail`;
};
export const border = (changes = {}) => packed(BORDER, changes);
export const hills = (changes = {}) => packed(HILLS, changes);

/** The first and the last time of each journey that the command lists. */
export const planned = (...question) => {
  const words = ["rail", "plan", ...question, "--fewer-changes", "--json"];
  const { journeys } = JSON.parse(execFileSync(STARTRAIN, words));
  return journeys.flatMap(({ legs }) => [legs[0].departs, legs.at(-1).arrives]);
};

/** The same, of the page. */
export const times = (page) =>
  page.locator(".times time").evaluateAll((all) => all.map((time) => time.dateTime));
