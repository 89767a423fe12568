// The remarks beside a train or a stop.
import { make } from "../dom.js";
import { lengthOf, minutesOf } from "./times.js";

/** @typedef {import("startrain").Stopping} Stopping */

export const ACCESS_UNKNOWN = "Wheelchair access unknown";

/** @type {(words: string, tone?: "good" | "heed" | "bad") => HTMLElement} */
export const note = (words, tone) => make("span", `note ${tone ?? ""}`, make("bdi", "", words));

/** The difference between the two times as they are shown, if an update tells of it.
 * @type {(delay: number | null | undefined, time: string, planned?: string) => Node | undefined} */
export const delayNote = (delay, time, planned) => {
  if (typeof delay !== "number" || !planned) return undefined;
  const late = minutesOf(time) - minutesOf(planned);
  if (late === 0) return note("On time", "good");
  return note(`${lengthOf(Math.abs(late))} ${late > 0 ? "late" : "early"}`, "bad");
};

/** What must be done first, if it is not enough to be there.
 * @type {(stopping: Stopping | undefined, act: "board" | "get off") => Node | undefined} */
export const requestNote = (stopping, act) => {
  if (stopping === "phone") return note(`Telephone first to ${act}`, "heed");
  return stopping === "driver" ? note(`Ask the driver to ${act}`, "heed") : undefined;
};

/** @type {(call: import("startrain").Call) => (Node | undefined)[]} */
export const stoppingNotes = ({ pickup, drop_off }) => [
  pickup === "none" ? note("Sets down only") : requestNote(pickup, "board"),
  drop_off === "none" ? note("Picks up only") : requestNote(drop_off, "get off"),
];

/** Where a train ends, unless its destination says as much.
 * @type {(signs: Partial<import("startrain").Signs>) => Node | undefined} */
export const terminusNote = ({ towards = "", terminus = "" }) => {
  const [sign, name] = [towards, terminus].map((text) => text.toLowerCase().replace(/ +/g, " "));
  return sign.includes(name) || name.includes(sign) ? undefined : note(`Terminus ${terminus}`);
};
