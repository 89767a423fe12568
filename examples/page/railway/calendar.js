// The feed's dates: where a question starts, and what the travellers must be told of them.
import { addDays, dateOf, daysBetween, fullDate, longDate } from "./times.js";

/** @typedef {import("startrain").Railway} Railway */
/** @typedef {Railway["dates"]} Dates */

const WEEK = 7;

/** @type {(dates: Dates, date: string) => boolean} */
export const covers = ({ first, last }, date) => first <= date && date <= last;

/** The dates for which the feed both has trains and says that it is valid.
 * @type {(railway: Railway) => Dates} */
const soundDates = ({ dates, validDates }) => ({
  first: covers(dates, validDates.first) ? validDates.first : dates.first,
  last: covers(dates, validDates.last) ? validDates.last : dates.last,
});

/** @type {(dates: Dates) => string} */
const periodOf = ({ first, last }) => `from ${longDate(first)} to ${longDate(last)}`;

/** @type {(railway: Railway) => string} */
export const validityOf = (railway) => `The timetable runs ${periodOf(soundDates(railway))}.`;

/**
 * The date, if the feed has it, or else a near one of the same weekday. That is not in the feed's
 * last week if it can be helped, so that long and later journeys are still found.
 * @type {(railway: Railway, date: string) => string}
 */
export const standInFor = (railway, date) => {
  if (covers(railway.dates, date)) return date;
  const { first, last } = soundDates(railway);
  const weeksTo = (/** @type {string} */ end) => daysBetween(date, end) / WEEK;
  const weeks = Math.max(
    Math.ceil(weeksTo(first)),
    date > last ? Math.floor(weeksTo(last)) - 1 : 0,
  );
  const near = addDays(date, WEEK * weeks);
  return near <= last ? near : first;
};

/** Why the trains of a date may not be those that run, if there is a reason.
 * @type {(railway: Railway, asked: { date: string, isNow: boolean }) => string} */
export const warningFor = (railway, { date, isNow }) => {
  const { dates, validDates } = railway;
  const today = dateOf(railway.localTime(new Date()));
  const last = dates.last < validDates.last ? dates.last : validDates.last;
  const isDoubtful = covers(dates, date) && !covers(validDates, date);
  const warnings = [
    today > last && `This timetable expired on ${longDate(last)}, so trains may have changed.`,
    today < dates.first && `This timetable starts on ${longDate(dates.first)}.`,
    isNow && date !== today && `In place of today, it shows ${fullDate(date)}.`,
    isDoubtful && `Trains may be missing, as the timetable is valid ${periodOf(validDates)}.`,
  ];
  return warnings.filter(Boolean).join(" ");
};
