// Checks a question about a railway, and copies it into plain values, as `input.js` does.
import { StartrainError } from "./error.js";
import { MAX_NUMBER, asTyped, flagOf, givenOf, isObject, isOpaque, listOf } from "./input.js";
import { quote, refuse, stringOf, tagOf, whole } from "./input.js";

/** A Unix time, or a text that only the railway can read, with its place among the arguments.
 * @typedef {{ place: string, value: number | string }} Moment */
/** @typedef {ReturnType<typeof needsOf>} Needs */

const TIMES = ["at", "by", "arrive"];
const NEEDS = ["lines", "modes", "wheelchair"];
const PLAN_OPTIONS = [...TIMES, "changeSeconds", "fares", "meals", "mealPrice", "stops", ...NEEDS];
export const JOURNEYS_OPTIONS = [...PLAN_OPTIONS, "count", "fewerChanges"];
const BOARD_OPTIONS = ["at", "count", "to", ...NEEDS];
/** From `STARTRAIN_MODE_TRAM` on. */
export const MODES = /** @type {const} */ (["tram", "metro", "rail", "bus", "ferry", "other"]);
/** `STARTRAIN_FORBIDDEN`. */
const FORBIDDEN = MAX_NUMBER;

/** @type {(place: string, value: unknown) => never} */
export const refuseTime = (place, value) =>
  refuse(place, value, 'a Date or a time such as "2027-03-02T07:30", from 1970 to 2105');

/** @type {(value: unknown, place: string) => Moment} */
export const momentOf = (value, place) => {
  if (typeof value === "string") return { place, value };
  const seconds = tagOf(value) === "Date" ? Math.floor(Number(value) / 1000) : NaN;
  return seconds >>> 0 === seconds ? { place, value: seconds } : refuseTime(place, value);
};

/** Only the railway tells a time of day from a full time.
 * @type {(list: unknown) => Moment[][]} */
const mealsOf = (list) =>
  Array.from(listOf(list, "meals"), (meal, index) => {
    const place = `meals[${index}]`;
    if (!isObject(meal)) refuse(place, meal, "{ opens, closes }");
    return ["opens", "closes"].map((end) => momentOf(meal[end], `${place}.${end}`));
  });

/** @param {Record<string, unknown>} given */
const needsOf = ({ lines = [], modes = [], wheelchair = false }) => ({
  lines: Array.from(listOf(lines, "lines"), (line, index) => stringOf(line, `lines[${index}]`)),
  modes: Array.from(
    listOf(modes, "modes"),
    (mode, index) =>
      MODES.find((known) => known === mode) ??
      refuse(`modes[${index}]`, mode, `one of ${MODES.join(", ")}`),
  ),
  wheelchair: flagOf(wheelchair, "wheelchair"),
});

/** Each label's beginning with its fare.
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
  return Object.entries(fares).map(checked);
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
export const questionOf = (options, names = PLAN_OPTIONS) => {
  const given = givenOf(options, names);
  const { changeSeconds = 180, fares = {}, meals = [], mealPrice } = given;
  const { stops = false, count = 5, fewerChanges = false } = given;
  const windows = mealsOf(meals);
  if (mealPrice === undefined && windows.length > 0) {
    throw new StartrainError("there are meals, but mealPrice is missing");
  }
  return {
    ...timesOf(given),
    isArriving: given.arrive !== undefined,
    change: whole(changeSeconds, () => "changeSeconds"),
    fares: faresOf(fares),
    meals: windows,
    mealPrice: mealPrice === undefined ? 0 : whole(mealPrice, () => "mealPrice"),
    stops: flagOf(stops, "stops"),
    count: whole(count, () => "count"),
    fewerChanges: flagOf(fewerChanges, "fewerChanges"),
    needs: needsOf(given),
  };
};

/** @param {unknown} options */
export const boardOf = (options) => {
  const given = givenOf(options, BOARD_OPTIONS);
  const { at = new Date(), count = 10, to } = given;
  return { at: momentOf(at, "at"), count: whole(count, () => "count"), to, needs: needsOf(given) };
};
