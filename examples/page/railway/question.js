// What an address asks of a railway. An address may hold anything, so each part is checked here.
import { standInFor } from "./calendar.js";
import { addDays, clockOf, dateOf } from "./times.js";

/** @typedef {ReturnType<typeof questionOf>} Question */

const USUAL_CHANGE_MINUTES = 3;
const MOST_CHANGE_MINUTES = 1440;

/** @type {(text: string) => boolean} */
const isDate = (text) =>
  /^\d{4}-\d\d-\d\d$/.test(text) && !Number.isNaN(Date.parse(text)) && addDays(text, 0) === text;

/** @type {(railway: import("startrain").Railway, text: string) => End} */
const endOf = (railway, text) => {
  const fits = text.trim() ? railway.find(text) : [];
  return { text, fits, station: fits.length === 1 ? fits[0] : undefined };
};
/** @typedef {{ text: string, fits: string[], station: string | undefined }} End */

/**
 * @param {import("startrain").Railway} railway
 * @param {import("./address.js").Address} address
 */
export const questionOf = (railway, address) => {
  const isBoard = address.show === "departures";
  const isArrival = !isBoard && address.when === "arrive";
  const [from, to] = [address.from, address.to].map((text) => endOf(railway, text));
  /** The station on whose clocks the date and the time are. */
  const clocks = (isArrival ? to : from).station;
  const now = railway.localTime(new Date(), clocks);
  const date = address.date || standInFor(railway, dateOf(now));
  const time = address.time || clockOf(now);
  const change = address.change || String(USUAL_CHANGE_MINUTES);

  const isChange =
    /^\d+$/.test(change) && 1 <= Number(change) && Number(change) <= MOST_CHANGE_MINUTES;
  const mistake = [
    !isDate(date) && `“${date.slice(0, 60)}” is not a date such as 2027-03-02.`,
    !/^([01]\d|2[0-3]):[0-5]\d$/.test(time) &&
      `“${time.slice(0, 60)}” is not a time such as 07:30.`,
    !isChange && `“Minutes to change” must be a whole number from 1 to ${MOST_CHANGE_MINUTES}.`,
  ].find(Boolean);
  const isNow = !address.date && !address.time;
  return { isBoard, isArrival, from, to, clocks, isNow, date, time, change, mistake };
};
