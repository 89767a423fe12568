// Finds stations by what a person types.
import { asTyped, plainOf, wordsOf } from "./spelling.js";

/** The rules by which a text may name a station. The first that any station fits decides. */
const RULE = { exact: 0, code: 1, whole: 2, start: 3, startOfWord: 4, part: 5 };

/** How the words of a text, joined, fit those of a name. A text with no words fits nothing.
 * @type {(text: string, name: { words: string[], whole: string }) => number | undefined} */
const fit = (text, { words, whole }) => {
  if (text === "" || !whole.includes(text)) return undefined;
  if (whole.startsWith(text)) return whole === text ? RULE.whole : RULE.start;
  let start = 0;
  const isAtWord = words.some((word) => whole.startsWith(text, (start += word.length)));
  return isAtWord ? RULE.startOfWord : RULE.part;
};

export class Names {
  /** In alphabetical order. */
  #stations;

  /**
   * @param {readonly string[]} names
   * @param {string[][]} codes Those of each station.
   */
  constructor(names, codes) {
    const stations = names.map((name, station) => {
      const plain = plainOf(name);
      const words = wordsOf(plain);
      const capitals = codes[station].map((code) => code.toUpperCase());
      return { name, capitals, plain, words, whole: words.join(""), order: words.join(" ") };
    });
    this.#stations = stations.sort((a, b) => Number(a.order > b.order) - Number(a.order < b.order));
  }

  /** @param {string} text */
  find(text) {
    const found = this.#byRule(text).find((stations) => stations.length > 0) ?? [];
    const chosen = this.#byPunctuation(text);
    return chosen.length === 1 && found.includes(chosen[0]) ? chosen : found;
  }

  /** @param {string} text */
  search(text) {
    return [...new Set([...this.find(text), ...this.#byRule(text).flat()])];
  }

  /** The stations that have a text as their name, or else in it, if spaces and punctuation count.
   * This tells `usj 7` from `usj7`, where a railway has both.
   * @param {string} text */
  #byPunctuation(text) {
    const wanted = plainOf(text);
    const parts = this.#stations.filter(({ plain }) => plain.includes(wanted));
    const wholes = parts.filter(({ plain }) => plain === wanted);
    return (wholes.length > 0 ? wholes : parts).map(({ name }) => name);
  }

  /** For each rule, the stations that fit a text by it and by no earlier one.
   * @param {string} text */
  #byRule(text) {
    const [spelt, folded] = [asTyped(text), wordsOf(plainOf(text)).join("")];
    const code = spelt.toUpperCase();
    const found = Object.values(RULE).map(() => /** @type {string[]} */ ([]));
    for (const station of this.#stations) {
      const loosely = station.capitals.includes(code) ? RULE.code : fit(folded, station);
      const rule = station.name === spelt ? RULE.exact : loosely;
      if (rule !== undefined) found[rule].push(station.name);
    }
    return found;
  }
}
