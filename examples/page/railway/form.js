// The fields of a question. They hold nothing of their own: each change is passed on, and each
// question is written back to them.
import { element, make, onClick } from "../dom.js";
import { pointed, readAddress } from "./address.js";
import { Picker } from "./picker.js";
import { icon } from "./signs.js";

/** @typedef {import("startrain").Railway} Railway */
/** @typedef {import("./question.js").Question} Question */
/** @typedef {Partial<import("./address.js").Address>} Changes */

const MODES = { tram: "Tram", metro: "Metro", rail: "Train", bus: "Bus", ferry: "Ferry" };

const [date, time, change, leave, arrive, wheelchair] = [
  "date",
  "time",
  "change",
  "leave",
  "arrive",
  "wheelchair",
].map((id) => element(id, HTMLInputElement));
const modes = element("modes", HTMLElement);

/** @type {(mode: import("startrain").Mode) => HTMLElement} */
const choiceOf = (mode) => {
  const box = Object.assign(make("input", "spoken"), { type: "checkbox", value: mode });
  box.autocomplete = "off";
  return make("label", "chip", box, icon(mode), mode === "other" ? "Other" : MODES[mode]);
};

export class Form {
  #origin;
  #destination;
  /** @type {Question | undefined} */
  #question;

  /** @param {(changes: Changes, field?: HTMLInputElement) => void} ask Is given the field, if that
   * changes the question at each key. */
  constructor(ask) {
    const goOnToDestination = () => {
      const asked = this.#question;
      if (!asked?.from.station || asked.isBoard || asked.to.text) return;
      element("destination", HTMLElement).focus();
    };
    this.#origin = new Picker("origin", (from) => ask({ from }), goOnToDestination);
    this.#destination = new Picker("destination", (to) => ask({ to }));
    for (const field of [date, time]) {
      field.addEventListener("change", () => {
        if (date.value && time.value) ask({ date: date.value, time: time.value }, field);
      });
      // A field that was left half filled gets back the value that the answer is for.
      field.addEventListener("blur", () => {
        field.value ||= this.#question?.[field === date ? "date" : "time"] ?? "";
      });
    }
    change.addEventListener("change", () => ask({ change: change.value }, change));
    leave.addEventListener("change", () => ask({ when: "" }));
    arrive.addEventListener("change", () => ask({ when: "arrive" }));
    wheelchair.addEventListener("change", () =>
      ask({ wheelchair: wheelchair.checked ? "yes" : "" }),
    );
    modes.addEventListener("change", () => {
      const unwanted = [...modes.querySelectorAll("input")].filter((box) => !box.checked);
      ask({ without: unwanted.map((box) => box.value).join() });
    });
    onClick("now", () => ask({ when: "", date: "", time: "" }));
    onClick("swap", () => {
      const { from, from_id, to, to_id } = readAddress();
      ask({ from: to, from_id: to_id, to: from, to_id: from_id });
    });
  }

  /** Drops any typing, and offers what this railway has.
   * @param {Railway} railway */
  reset(railway) {
    for (const picker of [this.#origin, this.#destination]) picker.reset(railway);
    [date.min, date.max] = [railway.dates.first, railway.dates.last];
    modes.replaceChildren(...(railway.modes.length > 1 ? railway.modes.map(choiceOf) : []));
  }

  /** @param {Question} question */
  fill(question) {
    const { isBoard, isArrival, from, to } = (this.#question = question);
    element("railway", HTMLElement).className = isBoard ? "board" : "";
    for (const [id, show] of Object.entries({ journeys: "", departures: "departures" })) {
      const link = pointed(element(id, HTMLAnchorElement), { show });
      link.ariaCurrent = isBoard === Boolean(show) ? "page" : null;
    }
    this.#origin.show(from.station ?? from.text);
    this.#destination.show(to.station ?? to.text);
    element("destination", HTMLInputElement).placeholder = isBoard ? "Anywhere" : "Station";
    (isArrival ? arrive : leave).checked = true;
    wheelchair.checked = question.needs.wheelchair;
    for (const box of modes.querySelectorAll("input")) {
      box.checked = question.modes.some((mode) => mode === box.value);
    }
    const fields = new Map([
      [date, question.date],
      [time, question.time],
      [change, question.change],
    ]);
    // Setting a field to its own value would disturb the typing in it.
    for (const [field, value] of fields) if (field.value !== value) field.value = value;
    element("now", HTMLElement).ariaPressed = String(question.isNow);
  }
}
