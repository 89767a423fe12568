// A timetable and its journey, in the terms that the chart and the table share.

/** @typedef {import("startrain").Train} Train */
/** @typedef {ReturnType<typeof import("startrain").read>} Timetable */
/** @typedef {{ from: number, to: number, at: number, by: number | undefined }} Trip */
/** @typedef {[first: number, last: number]} Span */
/** @typedef {Train & { number: number }} Ride */

/**
 * A meal with its serving. Without a journey, or if it is over, it is `unserved`.
 * @typedef {object} Sitting
 * @property {number} number
 * @property {number} opens
 * @property {number} closes
 * @property {"paid" | "free" | "unserved"} kind
 * @property {number} time
 * @property {number} price
 * @property {number} planet On board, the fraction between two planets that the train has reached.
 * @property {string} place In words.
 */

/** @typedef {ReturnType<typeof sceneOf>} Scene */

/** @type {(spans: Span[], start: number) => Span} */
export const hull = (spans, start) => {
  let [first, last] = spans[0] ?? [start, start];
  for (const span of spans) [first, last] = [Math.min(first, span[0]), Math.max(last, span[1])];
  return [first, last];
};

/** @type {(trains: Train[], sittings: Sitting[]) => Span[]} */
export const spansOf = (trains, sittings) => [
  ...trains.map((train) => /** @type {Span} */ ([train.departs, train.arrives])),
  ...sittings.map((meal) => /** @type {Span} */ ([meal.opens, meal.closes])),
];

/**
 * @param {Timetable} timetable
 * @param {Trip} trip
 * @param {import("startrain").Journey | null} journey
 */
export const sceneOf = ({ prices, trains, meals }, trip, journey) => {
  /** @type {Ride[]} */
  const rides = (journey?.trains ?? []).map((number) => ({ number, ...trains[number] }));

  /** @type {(meal: import("startrain").Meal, number: number) => Sitting} */
  const sittingOf = ({ opens, closes }, number) => {
    const [meal, serving] = [{ number, opens, closes }, journey?.meals[number]];
    if (!serving || closes < trip.at) {
      return { ...meal, kind: "unserved", time: 0, price: 0, planet: 0, place: "" };
    }
    const { time } = serving;
    if ("planet" in serving) {
      const { planet, price } = serving;
      return { ...meal, kind: "paid", time, price, planet, place: `planet ${planet}` };
    }
    const { from, to, departs, arrives } = trains[serving.train];
    const planet = from + ((to - from) * (time - departs)) / (arrives - departs);
    return { ...meal, kind: "free", time, price: 0, planet, place: `train ${serving.train}` };
  };
  const sittings = meals.map(sittingOf).sort((a, b) => a.opens - b.opens);
  const served = sittings.filter((sitting) => sitting.kind !== "unserved");

  const whole = hull(spansOf(trains, sittings), trip.at);
  const travelled = hull(spansOf(rides.length ? rides : trains, []), trip.at);
  return { prices, trains, trip, cost: journey?.cost, rides, sittings, served, whole, travelled };
};
