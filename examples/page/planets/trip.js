// The fields that say where and when to travel.
import { element } from "../dom.js";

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

export const clearTrip = () => {
  for (const field of FIELDS) field.value = "";
};
