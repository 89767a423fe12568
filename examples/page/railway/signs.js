// The small things that a traveller reads: a time, a train's badge, a platform.
import { make } from "../dom.js";
import { inkOn, strokeOf } from "./colours.js";
import { clockOf, dayMark, fullDate, minutesOf } from "./times.js";

/** @typedef {Partial<import("startrain").Signs>} Signs */
/** @typedef {Node | string | null} Part */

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

/**
 * Makes the signs of times on their stations' clocks, in a row whose date is that of `start`. The
 * timetable's time is struck out beside one that an update has moved.
 * @param {import("startrain").Railway} railway
 * @param {string} start
 * @returns {(station: string, time: string, planned?: string) => HTMLElement}
 */
export const timeSigns = (railway, start) => (station, time, planned) => {
  /** @type {(told: string) => Part[]} */
  const reading = (told) => {
    const [days, repeat] = [dayMark(told, start), railway.repeat(told, station)];
    return [
      clockOf(told),
      repeat && make("sup", "repeat", repeat === "first" ? " 1st" : " 2nd"),
      days && Object.assign(make("sup", "", days), { title: fullDate(told) }),
    ];
  };
  const sign = Object.assign(make("time", "", ...reading(time)), { dateTime: time });
  if (!planned || minutesOf(planned) === minutesOf(time)) return sign;
  return make("span", "moved", sign, " ", make("s", "", spoken("planned "), ...reading(planned)));
};

/** @type {(call?: { platform?: string | null, planned?: { platform: string | null } }) =>
 *   HTMLElement | null} */
export const platformSign = ({ platform, planned } = {}) => {
  const was = planned?.platform !== platform && planned?.platform;
  const old = was ? [" ", make("s", "", spoken("changed from "), was)] : [];
  const classes = was ? "platform changed" : "platform";
  return platform ? make("span", classes, "Platform ", make("b", "", platform), ...old) : null;
};

/** A run's heading, after its line if it is only a number, and after "Bus" if it is one.
 * @type {(signs: Signs) => string} */
export const nameOf = ({ heading, line, mode }) => {
  const label = heading ?? "";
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
