// The journey in words, a page at a time.
import { element, grouped, onClick, say } from "../dom.js";

/** @typedef {import("./scene.js").Span} Span */
/**
 * @typedef {object} Row
 * @property {string} kind
 * @property {Span} span
 * @property {string} time
 * @property {string} words
 * @property {string} amount What the step costs.
 */
/** A row is put into words only when it is shown.
 * @typedef {{ count: number, at: (index: number) => Row }} Rows */

const ROWS = 50;

export class Table {
  /** @type {Rows | undefined} */
  #steps;
  #first = 0;
  #chosen;

  /** @param {(span: Span) => void} chosen Called with the time of a step that is clicked. */
  constructor(chosen) {
    this.#chosen = chosen;
    onClick("earlier", () => this.#turnTo(this.#first - ROWS));
    onClick("later", () => this.#turnTo(this.#first + ROWS));
  }

  /** @param {Rows} steps */
  show(steps) {
    this.#steps = steps;
    this.#turnTo(0);
  }

  /** @param {number} first */
  #turnTo(first) {
    if (!this.#steps) return;
    const { count: total, at } = this.#steps;
    const end = Math.min(first + ROWS, total);
    this.#first = first;
    const rows = Array.from({ length: end - first }, (_, index) => this.#row(at(first + index)));
    element("steps", HTMLElement).replaceChildren(...rows);
    element("table", HTMLElement).hidden = total === 0;
    element("pager", HTMLElement).hidden = total <= ROWS;
    element("earlier", HTMLButtonElement).disabled = first === 0;
    element("later", HTMLButtonElement).disabled = end === total;
    say("page", `Steps ${grouped(first + 1)} to ${grouped(end)} of ${grouped(total)}`);
  }

  /** @param {Row} step */
  #row({ kind, span, time, words, amount }) {
    const row = document.createElement("tr");
    row.className = kind;
    // The keyboard reaches the row through this button, whose click bubbles.
    const button = Object.assign(document.createElement("button"), { textContent: time });
    for (const content of [button, words, amount]) row.insertCell().append(content);
    row.addEventListener("click", () => this.#chosen(span));
    return row;
  }
}
