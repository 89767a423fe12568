// The question, as the page's address holds it. It is all in the fragment, which works from a file
// too, and which a browser sends to no server.
import { make } from "../dom.js";

/** What is asked. With no `date` and no `time`, it is asked for now. `image` is a checksum, and
 * `offset` tells the second of two times that the clocks show alike. */
const ASKED = /** @type {const} */ ([
  "file",
  "image",
  "show",
  "from",
  "from_id",
  "to",
  "to_id",
  "when",
  "date",
  "time",
  "offset",
  "change",
  "without",
  "wheelchair",
]);
/** How often the list has been extended each way, and which of its journeys is open. */
const VIEWED = /** @type {const} */ (["earlier", "later", "open"]);
const KEYS = [...ASKED, ...VIEWED];

/** Each value is any text, and is empty if the address lacks it.
 * @typedef {Record<typeof KEYS[number], string>} Address */

export const readAddress = () => {
  const given = new URLSearchParams(location.hash.slice(1));
  return /** @type {Address} */ (
    Object.fromEntries(KEYS.map((key) => [key, given.get(key) ?? ""]))
  );
};

/** @type {(values: Partial<Address>) => string} */
export const addressOf = (values) => {
  const pairs = KEYS.map((key) => [key, values[key] ?? ""]).filter(([, value]) => value);
  return `#${String(new URLSearchParams(pairs)).replaceAll("%3A", ":").replaceAll("%2C", ",")}`;
};

/** The address of a question that differs so from the present one.
 * @type {(changes: Partial<Address>) => string} */
export const addressWith = (changes) => {
  const kept = { ...readAddress(), earlier: "", later: "", open: "" };
  if ("from" in changes) kept.from_id = "";
  if ("to" in changes) kept.to_id = "";
  if ("time" in changes) kept.offset = "";
  return addressOf({ ...kept, ...changes });
};

/** Adds to the address, with no step for Back.
 * @type {(changes: Partial<Address>) => void} */
export const amendAddress = (changes) => {
  const [present, amended] = [readAddress(), addressOf({ ...readAddress(), ...changes })];
  if (amended !== addressOf(present)) history.replaceState(null, "", amended);
};

/** What each link changes. The question may have changed too, by the very tap on the link.
 * @type {WeakMap<Element, Partial<Address>>} */
export const changesOf = new WeakMap();

/** @type {(link: HTMLAnchorElement, changes: Partial<Address>) => HTMLAnchorElement} */
export const pointed = (link, changes) => {
  changesOf.set(link, changes);
  return Object.assign(link, { href: addressWith(changes) });
};

/** @type {(changes: Partial<Address>, ...children: (Node | string)[]) => HTMLElement} */
export const linkTo = (changes, ...children) => pointed(make("a", "", ...children), changes);
