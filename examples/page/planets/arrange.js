// How the chart chooses and spaces what it draws.

/** @typedef {import("./scene.js").Span} Span */

const MOST_LANES = 5;
/** So many planets always have a row each. */
const MOST_ROWS = 60;

/** Up to `most` items, evenly spread.
 * @type {<T>(items: T[], most: number) => T[]} */
export const sample = (items, most) =>
  items.length <= most
    ? items
    : Array.from({ length: most }, (_, index) => items[Math.floor((index * items.length) / most)]);

/** Round numbers within a span, at most about `count` of them.
 * @type {(span: Span, count: number) => number[]} */
export const ticks = ([first, last], count) => {
  const least = Math.max(1, (last - first) / Math.max(1, count));
  const power = 10 ** Math.floor(Math.log10(least));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
  const start = Math.max(0, Math.ceil(first / step));
  const length = Math.floor(last / step) - start + 1;
  return Array.from({ length }, (_, index) => (start + index) * step);
};

/** Gives each window the first lane that is free, or else the one that is free soonest.
 * @type {(meals: import("startrain").Meal[]) => number[]} */
export const lanesOf = (meals) => {
  /** @type {number[]} */
  const busyUntil = [];
  return meals.map(({ opens, closes }) => {
    let lane = busyUntil.findIndex((time) => time < opens);
    if (lane < 0) lane = busyUntil.length;
    if (lane === MOST_LANES) lane = busyUntil.indexOf(Math.min(...busyUntil));
    busyUntil[lane] = Math.max(closes, busyUntil[lane] ?? 0);
    return lane;
  });
};

/**
 * The rows to draw. Among many planets, only those between the ends of the trains in view and the
 * travellers' place at the start of the view, so that zooming in time also spreads the planets.
 * @param {import("./scene.js").Scene} scene
 * @param {import("startrain").Train[]} trains
 * @param {number} start
 * @returns {Span}
 */
export const planetsInView = ({ prices, trip, rides }, trains, start) => {
  if (prices.length <= MOST_ROWS) return [0, prices.length - 1];
  const place = rides.find((ride) => ride.arrives > start)?.from ?? rides.at(-1)?.to ?? trip.from;
  let [first, last] = [place, place];
  for (const { from, to } of trains) {
    [first, last] = [Math.min(first, from, to), Math.max(last, from, to)];
  }
  return [first, last];
};
