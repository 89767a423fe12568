// Finds journeys and departures, a few at a time.
import { covers } from "./calendar.js";
import { DAY_MS, addDays, minutesOf } from "./times.js";

/** @typedef {import("startrain").Departure} Departure */
/** @typedef {import("startrain").Railway} Railway */
/** @typedef {import("startrain").RailwayJourney} Journey */

/**
 * The first items of a list, and the ways to extend it. Each is empty if two weeks have no more.
 * @template T
 * @typedef {object} Found
 * @property {T[]} first
 * @property {(listed: T[]) => T[]} [earlier]
 * @property {(listed: T[]) => T[]} [later]
 */

const COUNT = { journeys: 5, departures: 12 };
/** One week is too short to cross a continent on trains that run twice a week. */
const DAYS_SOUGHT = 14;
const DAYS_LOOKED_BACK = 730;
const SECOND_MS = 1000;

/** The first and the last instant at which a question may start.
 * @type {(railway: Railway) => number[]} */
const limitsOf = (railway) =>
  [`${railway.dates.first}T00:00`, `${railway.dates.last}T23:59:59`].map((time) =>
    Date.parse(railway.localTime(time)),
  );

/**
 * @param {Railway} railway
 * @param {{ from: string, to: string, time: string, isArrival: boolean,
 *   changeSeconds: number }} asked
 * @returns {Found<Journey>}
 */
export const findJourneys = (railway, { from, to, time, isArrival, changeSeconds }) => {
  const [begins, ends] = limitsOf(railway);
  /** @type {(start: number, deadline: number, key: "by" | "arrive") => Journey[]} */
  const between = (start, deadline, key) => {
    const at = Math.max(start, begins);
    if (at > Math.min(deadline, ends)) return [];
    const times = { at: new Date(at), [key]: new Date(deadline) };
    return railway.journeys(from, to, {
      ...times,
      changeSeconds,
      count: COUNT.journeys,
      stops: true,
    });
  };
  const leaving = (/** @type {number} */ at) => between(at, at + DAYS_SOUGHT * DAY_MS, "by");
  /** A search for the last to leave reads all of its span, and a day is mostly enough.
   * @param {number} by */
  const arriving = (by) => {
    const found = between(by - DAY_MS, by, "arrive");
    const isEnough = found.length === COUNT.journeys;
    return isEnough ? found : between(by - DAYS_SOUGHT * DAY_MS, by, "arrive");
  };

  const first = (isArrival ? arriving : leaving)(Date.parse(time));
  // One may walk at any time.
  if (first.some(({ legs }) => legs.every((leg) => leg.train === null))) return { first };
  return {
    first,
    earlier: (listed) =>
      arriving(Math.min(...listed.map((one) => Date.parse(one.arrives))) - SECOND_MS),
    later: (listed) => leaving(Date.parse(listed[listed.length - 1].legs[0].departs) + SECOND_MS),
  };
};

/** @type {(departure: Departure) => string} */
const lookOf = ({ departs, train, headsign, platform }) =>
  JSON.stringify([minutesOf(departs), train, headsign, platform]);

/**
 * @param {Railway} railway
 * @param {{ from: string, to: string | undefined, time: string }} asked
 * @returns {Found<Departure>}
 */
export const findDepartures = (railway, { from, to, time }) => {
  const [begins, ends] = limitsOf(railway);
  /** Several may leave at the very start, of which some are listed already. And a feed may list a
   * train twice, seconds apart.
   * @type {(start: string, listed: Departure[]) => Departure[]} */
  const leaving = (start, listed) => {
    const count = COUNT.departures + listed.filter((one) => one.departs === start).length;
    const seen = new Set(listed.map(lookOf));
    for (let day = 0; day < DAYS_SOUGHT; day++) {
      const at = Math.max(Date.parse(start), begins) + day * DAY_MS;
      if (at > ends) break;
      const rows = railway.departures(from, { at: new Date(at), to, count });
      const fresh = rows.filter((row) => !seen.has(lookOf(row)) && seen.add(lookOf(row)));
      if (fresh.length > 0) return fresh;
    }
    return [];
  };
  return {
    first: leaving(time, []),
    later: (listed) => leaving(listed[listed.length - 1].departs, listed),
  };
};

/**
 * In some feeds, a few trains go on for months after the rest have ended. If a station has no train
 * in the two weeks from a date, this gives an earlier date of that weekday with trains around it.
 * @type {(railway: Railway, from: string, date: string) => string | undefined}
 */
export const lastServed = (railway, from, date) => {
  const isServed = (/** @type {string} */ day) => {
    const time = railway.localTime(`${day}T00:00`, from);
    return findDepartures(railway, { from, to: undefined, time }).first.length > 0;
  };
  if (isServed(date)) return undefined;
  for (let back = DAYS_SOUGHT; back <= DAYS_LOOKED_BACK; back += DAYS_SOUGHT) {
    const [day, sooner] = [addDays(date, -back), addDays(date, -back - DAYS_SOUGHT)];
    if (!covers(railway.dates, day)) break;
    if (isServed(day)) return covers(railway.dates, sooner) ? sooner : day;
  }
  return undefined;
};
