// The journey in words, a page at a time.
import { element, grouped, onClick, say } from "./dom.js";

/** @typedef {import("./scene.js").Ride | import("./scene.js").Sitting} Step */
/** @typedef {import("./scene.js").Span} Span */

const ROWS = 50;

/** A meal on board at the instant of arrival comes before the next ride, and one at the instant of
 * departure after its own.
 * @type {(scene: import("./scene.js").Scene) => Step[]} */
const stepsOf = ({ rides, served }) => {
  const meals = [...served].sort((a, b) => a.time - b.time);
  /** @type {Step[]} */
  const steps = [];
  let next = 0;
  for (const ride of rides) {
    const onBoard = `train ${ride.number}`;
    while (meals[next]?.time <= ride.departs && meals[next].place !== onBoard) {
      steps.push(meals[next++]);
    }
    steps.push(ride);
  }
  return steps.concat(meals.slice(next));
};

/** @type {(step: Step) => { kind: string, span: Span, cells: string[] }} */
const describe = (step) => {
  if ("fare" in step) {
    const { number, from, to, departs, arrives, fare } = step;
    const words = `Ride train ${number} from planet ${from} to planet ${to}`;
    const cells = [`${departs}–${arrives}`, words, grouped(fare)];
    return { kind: "ride", span: [departs, arrives], cells };
  }
  const { number, opens, closes, kind, time, place, price } = step;
  const words = `Eat meal ${number} (${opens}–${closes}) on ${place}`;
  return { kind, span: [opens, closes], cells: [String(time), words, grouped(price)] };
};

export class Table {
  /** @type {Step[]} */
  #steps = [];
  #first = 0;
  #chosen;

  /** @param {(span: Span) => void} chosen Called with the time of a step that is clicked. */
  constructor(chosen) {
    this.#chosen = chosen;
    onClick("earlier", () => this.#turnTo(this.#first - ROWS));
    onClick("later", () => this.#turnTo(this.#first + ROWS));
  }

  /** @param {import("./scene.js").Scene} scene */
  show(scene) {
    this.#steps = stepsOf(scene);
    this.#turnTo(0);
  }

  /** @param {number} first */
  #turnTo(first) {
    const [total, end] = [this.#steps.length, Math.min(first + ROWS, this.#steps.length)];
    this.#first = first;
    const rows = this.#steps.slice(first, end).map((step) => this.#row(step));
    element("steps", HTMLElement).replaceChildren(...rows);
    element("table", HTMLElement).hidden = total === 0;
    element("pager", HTMLElement).hidden = total <= ROWS;
    element("earlier", HTMLButtonElement).disabled = first === 0;
    element("later", HTMLButtonElement).disabled = end === total;
    say("page", `Steps ${grouped(first + 1)} to ${grouped(end)} of ${grouped(total)}`);
  }

  /** @param {Step} step */
  #row(step) {
    const { kind, span, cells } = describe(step);
    const row = document.createElement("tr");
    row.className = kind;
    for (const text of cells) row.insertCell().textContent = text;
    row.addEventListener("click", () => this.#chosen(span));
    return row;
  }
}
