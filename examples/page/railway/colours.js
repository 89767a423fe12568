// A feed may give a line any colour, such as white or navy. These keep it readable, by the contrast
// ratios of WCAG 2. They take six hexadecimal digits, as the feed gives them.

/** @typedef {`#${string}`} Hex */

/** The papers of the style sheet on which a line is hardest to see. */
const PAPER = { light: "f5f6f9", dark: "1a1e28" };
const LEAST_FOR_GRAPHICS = 3;

/** @type {(colour: string) => number[]} */
const channelsOf = (colour) => [0, 2, 4].map((at) => parseInt(colour.slice(at, at + 2), 16));

/** @type {(colour: string) => number} */
const luminance = (colour) => {
  const [red, green, blue] = channelsOf(colour)
    .map((channel) => channel / 255)
    .map((part) => (part <= 0.04045 ? part / 12.92 : ((part + 0.055) / 1.055) ** 2.4));
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
};

/** @type {(one: string, other: string) => number} */
const contrast = (one, other) => {
  const [a, b] = [one, other].map((colour) => luminance(colour) + 0.05);
  return Math.max(a / b, b / a);
};

/** Black or white, of which the better has a ratio of at least 4.5 on any colour.
 * @type {(colour: string) => Hex} */
export const inkOn = (colour) =>
  contrast(colour, "000000") > contrast(colour, "ffffff") ? "#000000" : "#ffffff";

/** The colour, made darker or lighter until a stroke of it stands out from the paper.
 * @type {(colour: string, scheme: "light" | "dark") => Hex} */
export const strokeOf = (colour, scheme) => {
  const goal = scheme === "light" ? 0 : 255;
  for (let part = 0; ; part += 0.05) {
    const channels = channelsOf(colour).map((channel) =>
      Math.round(channel + part * (goal - channel)),
    );
    const digits = channels.map((channel) => channel.toString(16).padStart(2, "0")).join("");
    if (contrast(digits, PAPER[scheme]) >= LEAST_FOR_GRAPHICS) return `#${digits}`;
  }
};
