// The small things that a traveller reads: a time, a train's badge, a platform.
import { make } from "../dom.js";
import { inkOn, strokeOf } from "./colours.js";
import { clockOf, dayMark, fullDate } from "./times.js";

/** @typedef {Partial<import("startrain").Signs> & { train?: string | null }} Signs */

/** A train needs no word. */
const VEHICLES = { tram: "Tram", metro: "Metro", rail: "", bus: "Bus", ferry: "Ferry", other: "" };

/** Words for a screen reader alone.
 * @type {(words: string) => HTMLElement} */
export const spoken = (words) => make("span", "spoken", words);

/** One of the symbols in `body.html`.
 * @type {(name: string) => Element} */
export const icon = (name) => {
  const [svg, use] = ["svg", "use"].map((tag) =>
    document.createElementNS("http://www.w3.org/2000/svg", tag),
  );
  use.setAttribute("href", `#icon-${name}`);
  svg.append(use);
  svg.ariaHidden = "true";
  return svg;
};

/** @type {(time: string, start: string) => HTMLElement} */
export const timeSign = (time, start) => {
  const mark = dayMark(time, start);
  const sign = Object.assign(make("time", "", clockOf(time)), { dateTime: time });
  if (mark) sign.append(Object.assign(make("sup", "", mark), { title: fullDate(time) }));
  return sign;
};

/** @type {(platform?: string | null) => HTMLElement | null} */
export const platformSign = (platform) =>
  platform ? make("span", "platform", "Platform ", make("b", "", platform)) : null;

/** A train's label, after its line if it is only a number, and after "Bus" if it is one.
 * @type {(signs: Signs) => string} */
export const nameOf = ({ train, line, mode }) => {
  const label = train ?? "";
  const name = /\p{L}/u.test(label) || line === label ? label : `${line ?? ""} ${label}`.trim();
  const vehicle = VEHICLES[mode ?? "other"];
  const isSaid = name.toLowerCase().split(/\P{L}/u).includes(vehicle.toLowerCase());
  const isNeeded = !name || ((mode === "bus" || mode === "ferry") && !isSaid);
  return (isNeeded ? `${vehicle} ${name}`.trim() : name) || "Train";
};

/** Gives an element a line's mode and colours, for the style sheet.
 * @type {(shown: HTMLElement, signs: Signs) => HTMLElement} */
export const painted = (shown, { colour, mode }) => {
  shown.dataset.mode = mode ?? "rail";
  if (!colour) return shown;
  shown.style.setProperty("--line", `#${colour}`);
  shown.style.setProperty("--on-line", inkOn(colour));
  shown.style.setProperty("--stroke-light", strokeOf(colour, "light"));
  shown.style.setProperty("--stroke-dark", strokeOf(colour, "dark"));
  return shown;
};

/** @type {(signs: Signs) => HTMLElement} */
export const badge = (signs) =>
  painted(make("span", "badge", icon(signs.mode ?? "rail"), make("bdi", "", nameOf(signs))), signs);
