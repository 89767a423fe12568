// A railway's times in words. They are cut from its own texts, such as 2027-03-02T07:30:00+01:00,
// so the browser's zone plays no part. As on a printed timetable, seconds are left out.

export const MINUTE_MS = 60_000;
export const DAY_MINUTES = 1440;
export const DAY_MS = DAY_MINUTES * MINUTE_MS;

/** Whole minutes of Unix time.
 * @type {(time: string) => number} */
export const minutesOf = (time) => Math.floor(Date.parse(time) / MINUTE_MS);

/** The minutes by which the clocks are ahead of UTC.
 * @type {(time: string) => number} */
export const offsetOf = (time) => minutesOf(`${time.slice(0, 19)}Z`) - minutesOf(time);

/** Such as 2027-03-02.
 * @type {(time: string) => string} */
export const dateOf = (time) => time.slice(0, 10);

/** Such as 07:30.
 * @type {(time: string) => string} */
export const clockOf = (time) => time.slice(11, 16);

/** The days from one date, or the date of one time, to another.
 * @type {(first: string, last: string) => number} */
export const daysBetween = (first, last) =>
  (Date.parse(dateOf(last)) - Date.parse(dateOf(first))) / DAY_MS;

/** @type {(date: string, days: number) => string} */
export const addDays = (date, days) =>
  dateOf(new Date(Date.parse(date) + days * DAY_MS).toISOString());

/** An arrival is told as the next whole minute, as the command tells it.
 * @type {(railway: import("startrain").Railway, station: string, time: string) => string} */
export const roundedUp = (railway, station, time) =>
  railway.localTime(new Date(Math.ceil(Date.parse(time) / MINUTE_MS) * MINUTE_MS), station);

/** Such as " +1" if the date of a time is not that of `start`, or else nothing.
 * @type {(time: string, start: string) => string} */
export const dayMark = (time, start) => {
  const days = daysBetween(start, time);
  return days === 0 ? "" : ` ${days > 0 ? "+" : ""}${days}`;
};

/** @type {(parts: Intl.DateTimeFormatOptions) => (time: string) => string} */
const dateFormat = (parts) => {
  const { format } = new Intl.DateTimeFormat("en-GB", { ...parts, timeZone: "UTC" });
  return (time) => format(Date.parse(dateOf(time))).replace(",", "");
};
export const fullDate = dateFormat({ dateStyle: "full" });
export const longDate = dateFormat({ dateStyle: "long" });
export const shortDate = dateFormat({ day: "numeric", month: "short" });

/** Such as "1 h 53 min", which no line's end parts.
 * @type {(total: number) => string} */
export const lengthOf = (total) => {
  const [hours, minutes] = [Math.floor(total / 60), total % 60];
  const words = [hours ? `${hours} h` : "", minutes || !hours ? `${minutes} min` : ""];
  return words.join(" ").trim().replaceAll(" ", "\u00A0");
};

/** @type {(first: string, last: string) => string} */
export const durationOf = (first, last) => lengthOf(minutesOf(last) - minutesOf(first));
