// How names are spelt and compared. The command does the same, and `tests/data/names.json` tests
// both.

/** Unicode does not part these letters from their strokes, or from each other.
 * @type {Record<string, string>} */
const PLAIN = { đ: "d", ð: "d", ħ: "h", ı: "i", ł: "l", ø: "o", ς: "σ" };
Object.assign(PLAIN, { æ: "ae", œ: "oe", ß: "ss", þ: "th" });

/** A name or a label as an image spells it: with composed accents, and with ordinary spaces.
 * @type {(text: string) => string} */
export const asTyped = (text) => text.normalize("NFC").replace(/[\u00A0\u2007\u202F]/g, " ");

/** The runs of letters and digits in a text, in small letters and with no accents.
 * @type {(text: string) => string[]} */
export const wordsOf = (text) =>
  text
    .normalize("NFKD")
    .toLowerCase()
    .replace(/\p{M}/gu, "")
    // Apostrophes that Unicode counts as letters.
    .replace(/[\u02B9-\u02BF]/g, " ")
    .replace(/\P{ASCII}/gu, (letter) => PLAIN[letter] ?? letter)
    .match(/[\p{Alphabetic}\p{N}]+/gu) ?? [];
