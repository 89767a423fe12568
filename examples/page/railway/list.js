// Journeys or departures under their dates, with buttons for earlier and later ones.
import { make } from "../dom.js";
import { addressOf, readAddress } from "./address.js";
import { dateOf, fullDate } from "./times.js";

/** An address may ask for any number of extensions, and each takes some searches. */
const MOST_RESTORED = 20;

/**
 * @template T
 * @param {import("./search.js").Found<T>} found Its first items are not none.
 * @param {object} how
 * @param {string} how.noun
 * @param {(item: T, batch: T[]) => string} how.start The time under whose date an item stands.
 * @param {(item: T, start: string) => HTMLElement} how.row
 * @param {{ date: string, time: string }} how.asked
 */
export const listOf = (found, { noun, start, row, asked }) => {
  const address = readAddress();
  /** A list that is being read must not move on with the clock, so this fixes its time too.
   * @type {(changes: Partial<typeof address>) => void} */
  const remember = (changes) =>
    history.replaceState(null, "", addressOf({ ...readAddress(), ...asked, ...changes }));

  /** Earlier items have negative numbers, so that extending the list changes none.
   * @param {T} item
   * @param {number} number
   * @param {T[]} batch Those that were found with it. */
  const entryOf = (item, number, batch) => {
    const date = dateOf(start(item, batch));
    const [shown, key] = [row(item, date), String(number)];
    const details = shown.querySelector("details");
    details?.toggleAttribute("open", address.open === key);
    details?.addEventListener("toggle", () => {
      if (!details.isConnected) return;
      if (details.open) remember({ open: key });
      else if (readAddress().open === key) remember({ open: "" });
    });
    return { item, number, date, shown };
  };
  let entries = found.first.map(entryOf);

  const days = make("div", "");
  const arrange = () => {
    /** @type {Map<string, HTMLElement>} */
    const lists = new Map();
    for (const { date, shown } of entries) {
      if (!lists.has(date)) lists.set(date, make("ol", "rows"));
      lists.get(date)?.append(shown);
    }
    days.replaceChildren(
      ...[...lists].flatMap(([date, list]) => [make("h3", "", fullDate(date)), list]),
    );
  };

  /** @type {(way: "earlier" | "later", name: string) => HTMLElement | undefined} */
  const buttonFor = (way, name) => {
    const more = found[way];
    if (!more) return undefined;
    const button = make("button", way, `${name} ${noun}`);
    let presses = 0;
    const extend = () => {
      const items = more(entries.map((entry) => entry.item));
      const first = entries[0].number + (way === "later" ? entries.length : -items.length);
      const fresh = items.map((item, index) => entryOf(item, first + index, items));
      entries = way === "later" ? [...entries, ...fresh] : [...fresh, ...entries];
      presses++;
      if (fresh.length === 0) button.textContent = `No ${way} ${noun} within two weeks`;
      button.ariaDisabled = String(fresh.length === 0);
      return fresh[0]?.shown;
    };
    while (presses < Math.min(Number(address[way]), MOST_RESTORED) && extend());
    button.addEventListener("click", () => {
      const fresh = button.ariaDisabled === "true" ? undefined : extend();
      if (!fresh) return;
      arrange();
      remember({ [way]: String(presses) });
      (fresh.querySelector("summary") ?? Object.assign(fresh, { tabIndex: -1 })).focus();
    });
    return button;
  };

  const list = make("div", "", buttonFor("earlier", "Earlier"), days, buttonFor("later", "Later"));
  arrange();
  return list;
};
