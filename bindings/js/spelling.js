// How names are spelt and compared. The command does the same, and `tests/data/names.json` tests
// both.

/** Unicode does not part these letters from their strokes, or from each other.
 * @type {Record<string, string>} */
const PLAIN = { đ: "d", ð: "d", ħ: "h", ı: "i", ł: "l", ø: "o", ς: "σ" };
Object.assign(PLAIN, { æ: "ae", œ: "oe", ß: "ss", þ: "th" });

/** A name or a label as an image spells it: with composed accents, and with ordinary spaces.
 * @type {(text: string) => string} */
export const asTyped = (text) => text.normalize("NFC").replace(/[\u00A0\u2007\u202F]/g, " ");

/** A text in small letters, with no accents, and with one kind of dash, apostrophe and space.
 * @type {(text: string) => string} */
export const plainOf = (text) =>
  text
    .normalize("NFKD")
    .toLowerCase()
    .replace(/\p{M}/gu, "")
    .replace(/[\u2010-\u2014]/g, "-")
    // Unicode counts some apostrophes as letters.
    .replace(/[‘’\u02B9-\u02BF]/g, "'")
    .replace(/\P{ASCII}/gu, (letter) => PLAIN[letter] ?? letter)
    .replace(/\p{White_Space}+/gu, " ")
    .replace(/^ | $/g, "");

/** The runs of letters and digits in a plain text.
 * @type {(plain: string) => string[]} */
export const wordsOf = (plain) => plain.match(/[\p{Alphabetic}\p{N}]+/gu) ?? [];
