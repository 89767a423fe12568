// The fields that say where and when to travel.
import { element } from "../dom.js";
import { keep, recall } from "../storage.js";

const FIELDS = ["from", "to", "at", "by"].map((id) => element(id, HTMLInputElement));
const MOST = 2 ** 32 - 1;

/** @type {(input: HTMLInputElement) => number | undefined} */
const numberIn = (input) => {
  const text = input.value.trim();
  if (text === "") return undefined;
  if (/^\d+$/.test(text) && Number(text) <= MOST) return Number(text);
  const name = input.parentElement?.textContent?.trim();
  throw new Error(`“${name}” must be a whole number from 0 to ${MOST}`);
};

/** @type {(planets: number) => import("./scene.js").Trip} */
export const readTrip = (planets) => {
  const [from = 0, to = planets - 1, at = 0, by] = FIELDS.map(numberIn);
  return { from, to, at, by };
};

/** What the fields held when they were last looked at. */
let known = "";

/** Keeps the fields for the tab's next visit, and tells whether they have changed. */
const note = () => {
  const before = known;
  known = FIELDS.map((field) => field.value).join("\n");
  keep("trip", known);
  return known !== before;
};

export const clearTrip = () => {
  for (const field of FIELDS) field.value = "";
  note();
};

/** @type {(changed: (isTyping: boolean) => void) => void} */
export const watchTrip = (changed) => {
  recall("trip")
    ?.split("\n")
    .forEach((value, index) => (FIELDS[index].value = value));
  note();
  for (const field of FIELDS) {
    field.addEventListener("input", () => note() && changed(true));
    field.addEventListener("keydown", ({ key }) => key === "Enter" && changed(false));
  }
  // A browser that fills the fields in again, though it is asked not to, sends no "input".
  addEventListener("pageshow", () => note() && changed(false));
};
