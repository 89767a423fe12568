// Checks a question about a railway, and copies it into plain values, as `input.js` does.
import { StartrainError } from "./error.js";
import { MAX_NUMBER, entriesOf, isObject, isOpaque, listOf, quote } from "./input.js";
import { refuse, tagOf, whole } from "./input.js";
import { asTyped } from "./spelling.js";

/** A Unix time, or a text that only the railway can read, with its place among the arguments.
 * @typedef {{ place: string, value: number | string }} Moment */

const TIMES = ["at", "by", "arrive"];
const PLAN_OPTIONS = [...TIMES, "changeSeconds", "fares", "meals", "mealPrice", "stops"];
export const JOURNEYS_OPTIONS = [...PLAN_OPTIONS, "count"];
const BOARD_OPTIONS = ["at", "count", "to"];
export const DAY = 86_400;
/** `STARTRAIN_FORBIDDEN`. */
const FORBIDDEN = MAX_NUMBER;

/** @type {(place: string, value: unknown) => never} */
export const refuseTime = (place, value) =>
  refuse(place, value, 'a Date or a time such as "2027-03-02T07:30", from 1970 to 2105');

/** @type {(value: unknown, place: string) => Moment} */
export const momentOf = (value, place) => {
  if (typeof value === "string" && !value.includes("\0")) return { place, value };
  const seconds = tagOf(value) === "Date" ? Math.floor(Number(value) / 1000) : NaN;
  return seconds >>> 0 === seconds ? { place, value: seconds } : refuseTime(place, value);
};

/** The seconds after midnight, if the value is a time of day up to 24:00.
 * @type {(value: unknown) => number | undefined} */
const timeOfDay = (value) => {
  const parts = typeof value === "string" && /^(\d\d?):([0-5]\d)(?::([0-5]\d))?$/.exec(value);
  if (!parts) return undefined;
  const seconds = 3600 * Number(parts[1]) + 60 * Number(parts[2]) + Number(parts[3] ?? 0);
  return seconds <= DAY ? seconds : undefined;
};

/** @param {unknown} list */
const mealsOf = (list) => {
  /** @type {{ daily: [number, number][], dated: [Moment, Moment][] }} */
  const { daily, dated } = { daily: [], dated: [] };
  const meals = listOf(list, "meals");
  for (let index = 0, count = meals.length; index < count; index++) {
    const [meal, place] = [meals[index], `meals[${index}]`];
    if (!isObject(meal)) refuse(place, meal, "{ opens, closes }");
    const { opens, closes } = meal;
    const [first, last] = [opens, closes].map(timeOfDay);
    if (first === undefined && last === undefined) {
      dated.push([momentOf(opens, `${place}.opens`), momentOf(closes, `${place}.closes`)]);
    } else {
      const wanted = 'a time of day such as "12:30", as the other end is';
      if (first === undefined) refuse(`${place}.opens`, opens, wanted);
      if (last === undefined) refuse(`${place}.closes`, closes, wanted);
      daily.push([first, last]);
    }
  }
  return { daily, dated };
};

/** Each label's beginning with its fare: the longest first, and of equals the last.
 * @type {(fares: unknown) => [string, number][]} */
const faresOf = (fares) => {
  if (!isObject(fares) || isOpaque(fares)) {
    refuse("fares", fares, 'an object such as { "": 200, IC: 550 }');
  }
  /** @type {(entry: [string, unknown]) => [string, number]} */
  const checked = ([label, fare]) => {
    const spelt = asTyped(label);
    if (fare === null) return [spelt, FORBIDDEN];
    if (typeof fare === "number" && fare >>> 0 === fare && fare !== FORBIDDEN) return [spelt, fare];
    const wanted = `null or a whole number from 0 to ${FORBIDDEN - 1}`;
    return refuse(`fares[${quote(label)}]`, fare, wanted);
  };
  return Object.entries(fares)
    .map(checked)
    .reverse()
    .sort(([a], [b]) => b.length - a.length);
};

/** @type {(given: Record<string, unknown>) => Record<"at" | "by", Moment | undefined>} */
const timesOf = ({ at, by, arrive }) => {
  if (arrive === undefined) {
    const start = momentOf(at === undefined ? new Date() : at, "at");
    return { at: start, by: by === undefined ? undefined : momentOf(by, "by") };
  }
  if (by !== undefined) throw new StartrainError("arrive takes the place of by, so give only one");
  return { at: at === undefined ? undefined : momentOf(at, "at"), by: momentOf(arrive, "arrive") };
};

/**
 * @param {unknown} options
 * @param {readonly string[]} names
 */
export const questionOf = (options = {}, names = PLAN_OPTIONS) => {
  const given = Object.fromEntries(entriesOf(options, names));
  const { changeSeconds = 180, fares = {}, meals = [], mealPrice } = given;
  const { stops = false, count = 5 } = given;
  const { daily, dated } = mealsOf(meals);
  if (mealPrice === undefined && daily.length + dated.length > 0) {
    throw new StartrainError("there are meals, but mealPrice is missing");
  }
  return {
    ...timesOf(given),
    isArriving: given.arrive !== undefined,
    change: whole(changeSeconds, () => "changeSeconds"),
    fares: faresOf(fares),
    daily,
    dated,
    mealPrice: mealPrice === undefined ? 0 : whole(mealPrice, () => "mealPrice"),
    stops: typeof stops === "boolean" ? stops : refuse("stops", stops, "true or false"),
    count: whole(count, () => "count"),
  };
};

/** @param {unknown} options */
export const boardOf = (options = {}) => {
  const { at = new Date(), count = 10, to } = Object.fromEntries(entriesOf(options, BOARD_OPTIONS));
  return { at: momentOf(at, "at"), count: whole(count, () => "count"), to };
};
