// What an address asks of a railway. An address may hold anything, so each part is checked here.
import { standInFor } from "./calendar.js";
import { endOf } from "./stations.js";
import { addDays, clockOf, dateOf } from "./times.js";

/** @typedef {import("startrain").Railway} Railway */
/** @typedef {ReturnType<typeof questionOf>} Question */

const USUAL_CHANGE_MINUTES = 3;
const MOST_CHANGE_MINUTES = 1440;

/** @type {(text: string) => boolean} */
const isDate = (text) =>
  /^\d{4}-\d\d-\d\d$/.test(text) && !Number.isNaN(Date.parse(text)) && addDays(text, 0) === text;

/** A time at a station, as an address gives it.
 * @type {(railway: Railway, time: string, station?: string) =>
 *   { date: string, time: string, offset: string }} */
export const momentOf = (railway, time, station) => {
  const offset = station && railway.repeat(time, station) === "second" ? time.slice(19) : "";
  return { date: dateOf(time), time: clockOf(time), offset };
};

/** The reverse. An offset counts only where the clocks have it at that time.
 * @type {(railway: Railway, question: Question) => string} */
export const instantOf = (railway, { date, time, offset, clocks }) => {
  const exact = `${date}T${time}:00${offset}`;
  const isExact = /^[+-](0\d|1[0-4]):[0-5]\d$/.test(offset);
  if (isExact && railway.localTime(exact, clocks) === exact) return exact;
  return railway.localTime(`${date}T${time}`, clocks);
};

/**
 * @param {Railway} railway
 * @param {import("./address.js").Address} address
 */
export const questionOf = (railway, address) => {
  const isBoard = address.show === "departures";
  const isArrival = !isBoard && address.when === "arrive";
  const from = endOf(railway, address.from, address.from_id);
  const to = endOf(railway, address.to, address.to_id);
  /** The station on whose clocks the date and the time are. */
  const clocks = (isArrival ? to : from).station;
  const now = momentOf(railway, railway.localTime(new Date(), clocks), clocks);
  const date = address.date || standInFor(railway, now.date);
  const time = address.time || now.time;
  const offset = address.time ? address.offset : now.offset;
  const change = address.change || String(USUAL_CHANGE_MINUTES);
  const modes = railway.modes.filter((mode) => !address.without.split(",").includes(mode));
  const isEveryMode = modes.length === railway.modes.length;
  const needs = { modes: isEveryMode ? [] : modes, wheelchair: address.wheelchair === "yes" };

  const isChange =
    /^\d+$/.test(change) && 1 <= Number(change) && Number(change) <= MOST_CHANGE_MINUTES;
  const mistake = [
    !isDate(date) && `“${date.slice(0, 60)}” is not a date such as 2027-03-02.`,
    !/^([01]\d|2[0-3]):[0-5]\d$/.test(time) &&
      `“${time.slice(0, 60)}” is not a time such as 07:30.`,
    !isChange && `“Minutes to change” must be a whole number from 1 to ${MOST_CHANGE_MINUTES}.`,
    !isEveryMode && modes.length === 0 && "Choose at least one way to travel.",
    !["", "yes"].includes(address.wheelchair) && "In the address, “wheelchair” must be “yes”.",
  ].find(Boolean);
  const isNow = !address.date && !address.time;
  const when = { isArrival, clocks, isNow, date, time, offset };
  return { isBoard, from, to, ...when, change, modes, needs, mistake };
};
