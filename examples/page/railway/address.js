// The question, as the page's address holds it. It is all in the fragment, which works from a file
// too, and which a browser sends to no server.
import { make } from "../dom.js";

/** What is asked. With no `date` and no `time`, it is asked for now. */
const ASKED = /** @type {const} */ ([
  "file",
  "show",
  "from",
  "to",
  "when",
  "date",
  "time",
  "change",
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
  return `#${String(new URLSearchParams(pairs)).replaceAll("%3A", ":")}`;
};

/** The address of a question that differs so from the present one.
 * @type {(changes: Partial<Address>) => string} */
export const addressWith = (changes) =>
  addressOf({ ...readAddress(), earlier: "", later: "", open: "", ...changes });

/** @type {(changes: Partial<Address>, ...children: (Node | string)[]) => HTMLElement} */
export const linkTo = (changes, ...children) =>
  Object.assign(make("a", "", ...children), { href: addressWith(changes) });
