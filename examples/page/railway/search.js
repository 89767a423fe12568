// Finds journeys and departures, a few at a time.
import { covers } from "./calendar.js";
import { DAY_MS, MINUTE_MS, addDays, minutesOf } from "./times.js";

/** @typedef {import("startrain").Departure} Departure */
/** @typedef {import("startrain").Railway} Railway */
/** @typedef {import("startrain").RailwayJourney} Journey */

/**
 * The first items of a list, and the ways to extend it. Each is empty if two weeks have no more.
 * @template T
 * @typedef {object} Found
 * @property {T[]} first
 * @property {(item: T) => string} keyOf What an item is known by, whatever its delay.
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

/** @type {(journey: Journey) => boolean} */
const hasRide = ({ legs }) => legs.some((leg) => leg.train !== null);

/** The start of the minute in which it leaves.
 * @type {(journey: Journey) => number} */
const leaves = ({ legs }) => minutesOf(legs[0].departs) * MINUTE_MS;

/** @type {(journey: Journey) => string} */
const ridesOf = ({ legs }) => {
  const rides = legs.filter((leg) => leg.train !== null);
  return JSON.stringify(rides.map((leg) => [leg.train, leg.from, (leg.planned ?? leg).departs]));
};

/** No two good journeys agree in this, though two searches may take different trains for one.
 * @type {(journey: Journey) => string} */
const gistOf = (journey) => {
  const rides = journey.legs.filter((leg) => leg.train !== null && !leg.seated);
  return `${leaves(journey)} ${rides.length}`;
};

/**
 * Whichever way it is extended, the list is a stretch of the good journeys in order of leaving. A
 * search backwards goes by arriving, so it serves only to find where a stretch starts.
 * @param {Railway} railway
 * @param {{ from: string, to: string, time: string, isArrival: boolean }} asked
 * @param {import("startrain").JourneysOptions} options
 * @returns {Found<Journey>}
 */
export const findJourneys = (railway, { from, to, time, isArrival }, options) => {
  const [begins, ends] = limitsOf(railway);
  const [asked, sought] = [Date.parse(time), DAYS_SOUGHT * DAY_MS];
  /** @type {(start: number, deadline: number, key: "by" | "arrive", count: number) => Journey[]} */
  const between = (start, deadline, key, count) => {
    const at = Math.max(start, begins);
    if (at > Math.min(deadline, ends)) return [];
    const times = { at: new Date(at), [key]: new Date(deadline) };
    return railway.journeys(from, to, {
      ...options,
      ...times,
      count,
      fewerChanges: true,
      stops: true,
    });
  };
  const leaving = (/** @type {number} */ at, /** @type {number} */ count) =>
    between(at, at + sought, "by", count);
  /** A search for the last to arrive reads all of its span, and a day is mostly enough.
   * @param {number} by */
  const arriving = (by) => {
    const found = between(by - DAY_MS, by, "arrive", COUNT.journeys);
    const isEnough = found.length === COUNT.journeys;
    return isEnough ? found : between(by - sought, by, "arrive", COUNT.journeys);
  };
  /** All that a search finds up to some time of leaving. A walk is listed only at the time asked.
   * @type {(search: (count: number) => Journey[], until: number) => Journey[]} */
  const stretch = (search, until) => {
    for (let count = COUNT.journeys + 2; ; count *= 2) {
      const found = search(count);
      if (found.length === count && leaves(found[count - 1]) <= until) continue;
      return found.filter((journey) => hasRide(journey) && leaves(journey) <= until);
    }
  };
  /** @type {(found: Journey[], listed: Journey[]) => Journey[]} */
  const unlisted = (found, listed) => {
    const known = new Set(listed.map(gistOf));
    return found.filter((journey) => hasRide(journey) && !known.has(gistOf(journey)));
  };

  let first = isArrival ? arriving(asked) : leaving(asked, COUNT.journeys);
  const starts = first.filter(hasRide).map(leaves);
  /** No journey that leaves between the list's first and this is left out. */
  let complete = starts.at(isArrival ? 0 : -1) ?? asked;
  if (isArrival && starts.length > 0) {
    const inTime = stretch((count) => between(complete, asked, "by", count), asked);
    first = [...unlisted(inTime, first), ...first].sort((a, b) => leaves(a) - leaves(b));
  }
  return {
    first,
    keyOf: ridesOf,
    earlier: (listed) => {
      const head = Math.min(...listed.map(leaves));
      const before = arriving(
        Math.min(...listed.map((one) => Date.parse(one.arrives))) - SECOND_MS,
      );
      const start = Math.min(head, ...before.map(leaves));
      const at = start < head ? start : head - sought;
      const found = stretch((count) => between(at, head + sought, "by", count), head - 1);
      // Those that leave together stay together.
      const cut = found.at(-COUNT.journeys);
      return cut ? found.filter((journey) => leaves(journey) >= leaves(cut)) : found;
    },
    later: (listed) => {
      const again = listed.filter((one) => !hasRide(one) || leaves(one) >= complete);
      const found = leaving(complete, COUNT.journeys + again.length);
      complete = Math.max(complete, ...found.map(leaves));
      return unlisted(found, listed);
    },
  };
};

/** @type {(departure: Departure) => string} */
const lookOf = ({ departs, train, headsign, platform, cancelled }) =>
  JSON.stringify([minutesOf(departs), train, headsign, platform, cancelled]);

/**
 * @param {Railway} railway
 * @param {string} from
 * @param {string} time
 * @param {import("startrain").BoardOptions} [options]
 * @returns {Found<Departure>}
 */
export const findDepartures = (railway, from, time, options) => {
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
      const rows = railway.departures(from, { ...options, at: new Date(at), count });
      const fresh = rows.filter((row) => !seen.has(lookOf(row)) && seen.add(lookOf(row)));
      if (fresh.length > 0) return fresh;
    }
    return [];
  };
  return {
    first: leaving(time, []),
    keyOf: (row) => JSON.stringify([row.train, row.headsign, (row.planned ?? row).departs]),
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
    return findDepartures(railway, from, time).first.length > 0;
  };
  if (isServed(date)) return undefined;
  for (let back = DAYS_SOUGHT; back <= DAYS_LOOKED_BACK; back += DAYS_SOUGHT) {
    const [day, sooner] = [addDays(date, -back), addDays(date, -back - DAYS_SOUGHT)];
    if (!covers(railway.dates, day)) break;
    if (isServed(day)) return covers(railway.dates, sooner) ? sooner : day;
  }
  return undefined;
};
