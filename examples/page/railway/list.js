// Journeys or departures under their dates, with buttons for earlier and later ones.
import { make } from "../dom.js";
import { amendAddress, readAddress } from "./address.js";
import { dateOf, fullDate, minutesOf } from "./times.js";

/** An address may ask for any number of extensions, and each takes some searches. */
const MOST_RESTORED = 20;

/**
 * @template T
 * @param {import("./search.js").Found<T>} found Its first items are not none.
 * @param {import("./question.js").Question} question
 * @param {object} how
 * @param {string} how.noun
 * @param {(item: T) => string} how.start The time by which an item has its place and its date.
 * @param {(item: T) => HTMLElement} how.row
 */
export const listOf = (found, { date, time, offset }, { noun, start, row }) => {
  const address = readAddress();
  /** A list that is being read must not move on with the clock, so this fixes its time too.
   * @type {(changes: Partial<typeof address>) => void} */
  const remember = (changes) => amendAddress({ date, time, offset, ...changes });

  /** Earlier items have negative numbers, so that extending the list changes none.
   * @param {T} item
   * @param {number} number */
  const entryOf = (item, number) => {
    const [shown, key] = [row(item), String(number)];
    shown.dataset.key = found.keyOf(item);
    const details = shown.querySelector("details");
    details?.toggleAttribute("open", address.open === key);
    details?.addEventListener("toggle", () => {
      if (!details.isConnected) return;
      if (details.open) remember({ open: key });
      else if (readAddress().open === key) remember({ open: "" });
    });
    return { item, number, starts: start(item), shown };
  };
  let entries = found.first.map(entryOf);

  const days = make("div", "");
  const arrange = () => {
    /** @type {Map<string, HTMLElement>} */
    const lists = new Map();
    const sorted = [...entries].sort((a, b) => minutesOf(a.starts) - minutesOf(b.starts));
    for (const { starts, shown } of sorted) {
      const day = dateOf(starts);
      if (!lists.has(day)) lists.set(day, make("ol", "rows"));
      lists.get(day)?.append(shown);
    }
    days.replaceChildren(
      ...[...lists].flatMap(([day, list]) => [make("h3", "", fullDate(day)), list]),
    );
  };

  /** @type {(way: "earlier" | "later", name: string) => HTMLElement | undefined} */
  const buttonFor = (way, name) => {
    const more = found[way];
    if (!more) return undefined;
    const button = make("button", way, `${name} ${noun}`);
    button.dataset.key = way;
    let presses = 0;
    const extend = () => {
      const items = more(entries.map((entry) => entry.item));
      const first = entries[0].number + (way === "later" ? entries.length : -items.length);
      const fresh = items.map((item, index) => entryOf(item, first + index));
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
