// Checks the caller's values, and copies them into typed arrays. Wasm would silently wrap or
// truncate a bad number. And once this is done no getter of the caller's can run, so nothing
// enters the solver while it is at work.
import { StartrainError } from "./error.js";

/** @typedef {import("./types.js").Options} Options */
/** @typedef {{ prices: Uint32Array, trains: Uint32Array, meals: Uint32Array }} Tables */

export const MAX_NUMBER = 2 ** 32 - 1;
export const MAX_COUNT = 1_000_000;

/** The fields of each record, in the order of the C structs. */
export const TRAIN = /** @type {const} */ (["from", "to", "departs", "arrives", "fare"]);
export const MEAL = /** @type {const} */ (["opens", "closes"]);
const OPTIONS = /** @type {const} */ (["from", "to", "at", "by"]);

/** @type {(text: string) => string} */
export const quote = (text) => JSON.stringify(text.length > 20 ? `${text.slice(0, 20)}...` : text);

/** Such as "Map". A value from another frame has its tag, but is no instance of this one's classes.
 * @type {(value: unknown) => string} */
export const tagOf = (value) => Object.prototype.toString.call(value).slice("[object ".length, -1);

/** @type {(place: string, value: unknown, wanted: string) => never} */
export const refuse = (place, value, wanted) => {
  const isBuiltIn = typeof value === "object" && tagOf(value) !== "Object";
  let shown = `of type ${isBuiltIn ? tagOf(value) : typeof value}`;
  if (value === undefined) shown = "missing";
  else if (typeof value === "string") shown = `the string ${quote(value)}`;
  else if (typeof value === "number" || value === null) shown = String(value);
  throw new StartrainError(`${place} is ${shown}, but must be ${wanted}`);
};

/** @type {(value: unknown, place: () => string) => number} */
export const whole = (value, place) =>
  typeof value === "number" && value >>> 0 === value
    ? value
    : refuse(place(), value, `a whole number from 0 to ${MAX_NUMBER}`);

/** @type {(value: unknown, place: string) => boolean} */
export const flagOf = (value, place) =>
  typeof value === "boolean" ? value : refuse(place, value, "true or false");

/** A name or a label as an image spells it: with composed accents, and with ordinary spaces.
 * @type {(text: string) => string} */
export const asTyped = (text) => text.normalize("NFC").replace(/[\u00A0\u2007\u202F]/g, " ");

/** @type {(value: unknown, place: string) => string} */
export const stringOf = (value, place) =>
  typeof value === "string" ? value : refuse(place, value, "a string");

/** @type {(value: unknown) => value is Record<string, unknown>} */
export const isObject = (value) => typeof value === "object" && value !== null;

/** A collection, a promise or a date keeps its contents elsewhere, and would pass for empty.
 * @type {(value: object) => boolean} */
export const isOpaque = (value) =>
  tagOf(value) !== "Object" || Symbol.iterator in value || "then" in value;

/** @type {(list: unknown, name: string) => ArrayLike<unknown>} */
export const listOf = (list, name) => {
  if (!isObject(list) || typeof list.length !== "number" || list.length >>> 0 !== list.length) {
    refuse(name, list, "an array");
  }
  if (list.length > MAX_COUNT) {
    throw new StartrainError(`${list.length} ${name} are more than the limit of ${MAX_COUNT}`);
  }
  return /** @type {ArrayLike<unknown>} */ (/** @type {unknown} */ (list));
};

/** @type {(list: unknown, name: string) => Uint32Array} */
export const numbersOf = (list, name) => {
  const values = listOf(list, name);
  const numbers = new Uint32Array(values.length);
  for (let index = 0; index < numbers.length; index++) {
    numbers[index] = whole(values[index], () => `${name}[${index}]`);
  }
  return numbers;
};

/** @type {(list: unknown, name: string, fields: readonly string[]) => Uint32Array} */
const recordsOf = (list, name, fields) => {
  const records = listOf(list, name);
  const numbers = new Uint32Array(records.length * fields.length);
  for (let index = 0, next = 0; next < numbers.length; index++) {
    const record = records[index];
    if (!isObject(record)) refuse(`${name}[${index}]`, record, `{ ${fields.join(", ")} }`);
    for (const field of fields) {
      numbers[next++] = whole(record[field], () => `${name}[${index}].${field}`);
    }
  }
  return numbers;
};

/** @type {(text: unknown) => Uint8Array | undefined} */
const asBytes = (text) => {
  if (typeof text === "string") return new TextEncoder().encode(text);
  const tag = tagOf(text);
  if (tag === "Uint8Array") return /** @type {Uint8Array} */ (text);
  return tag === "ArrayBuffer" ? new Uint8Array(/** @type {ArrayBuffer} */ (text)) : undefined;
};

/** @type {(text: unknown) => Uint8Array} */
export const textOf = (text) => asBytes(text) ?? refuse("the text", text, "a string or bytes");

/** No more than the `most` bytes that can matter.
 * @type {(file: unknown, place: string, most: number) => Uint8Array} */
export const fileOf = (file, place, most) => {
  const bytes = typeof file === "string" ? undefined : asBytes(file);
  return bytes?.subarray(0, most) ?? refuse(place, file, "the bytes of a file");
};

/** @type {(timetable: unknown) => { text: Uint8Array } | Tables} */
export const timetableOf = (timetable) => {
  const text = asBytes(timetable);
  if (text) return { text };
  if (!isObject(timetable)) refuse("the timetable", timetable, "text or { prices, trains, meals }");
  return {
    prices: numbersOf(timetable.prices, "prices"),
    trains: recordsOf(timetable.trains, "trains", TRAIN),
    meals: recordsOf(timetable.meals, "meals", MEAL),
  };
};

/** The options that are given, which must be properties with these names.
 * @param {unknown} options
 * @param {readonly string[]} names
 * @returns {Record<string, unknown>} */
export const givenOf = (options = {}, names, place = "options") => {
  const wanted = `an object such as { ${names.join(", ")} }`;
  if (!isObject(options) || Array.isArray(options)) refuse(place, options, wanted);
  const hasSome = names.some((name) => name in options);
  if (isOpaque(options) && !hasSome) refuse(place, options, wanted);
  const stray = Object.keys(options).find((key) => !names.includes(key));
  if (stray !== undefined) {
    const kind = place === "options" ? "the options" : `the properties of ${place}`;
    throw new StartrainError(`${quote(stray)} is not one of ${kind}: ${names.join(", ")}`);
  }
  const entries = names.map((name) => [name, options[name]]);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
};

/** @type {(options: unknown) => Options} */
export const optionsOf = (options) => {
  const entries = Object.entries(givenOf(options, OPTIONS));
  return Object.fromEntries(entries.map(([name, value]) => [name, whole(value, () => name)]));
};
