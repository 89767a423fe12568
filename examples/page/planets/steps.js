// A journey as the rows of `startrain solve --plan`: each stay and ride has at most one of meals.
import { grouped } from "../dom.js";
import { hull, spansOf } from "./scene.js";

/** @typedef {import("./scene.js").Ride} Ride */
/** @typedef {import("./scene.js").Sitting} Sitting */
/** @typedef {import("./table.js").Row} Row */

/** @type {(first: number, last: number) => string} */
const period = (first, last) => (first === last ? String(first) : `${first}–${last}`);

/** @type {(ride: Ride) => Row} */
const rideRow = ({ number, from, to, departs, arrives, fare }) => ({
  kind: "ride",
  span: [departs, arrives],
  time: period(departs, arrives),
  words: `Ride train ${number} from planet ${from} to planet ${to}`,
  amount: grouped(fare),
});

/** @type {(meals: Sitting[]) => Row} */
const mealsRow = (meals) => {
  const [{ number, opens, closes, kind, time, place, price }] = meals;
  const each = kind === "paid" ? `, at ${grouped(price)} each` : "";
  return {
    kind,
    span: hull(spansOf([], meals), time),
    time: period(time, meals[meals.length - 1].time),
    words:
      meals.length === 1
        ? `Eat meal ${number} (${opens}–${closes}) on ${place}`
        : `Eat ${grouped(meals.length)} meals on ${place}${each}`,
    amount: grouped(meals.length * price),
  };
};

/** @type {(scene: import("./scene.js").Scene) => import("./table.js").Rows} */
export const stepsOf = ({ rides, served }) => {
  // A meal belongs to the first ride that has not arrived before it, or to the stay before that.
  const legs = Array.from({ length: rides.length + 1 }, () => ({
    staying: /** @type {Sitting[]} */ ([]),
    riding: /** @type {Sitting[]} */ ([]),
  }));
  let leg = 0;
  for (const meal of [...served].sort((a, b) => a.time - b.time)) {
    while (rides[leg]?.arrives < meal.time) leg++;
    legs[leg][meal.kind === "free" ? "riding" : "staying"].push(meal);
  }
  const steps = legs
    .flatMap(({ staying, riding }, index) => [staying, rides[index] ?? [], riding])
    .filter((step) => !Array.isArray(step) || step.length > 0);
  return {
    count: steps.length,
    at: (index) => (Array.isArray(steps[index]) ? mealsRow(steps[index]) : rideRow(steps[index])),
  };
};
