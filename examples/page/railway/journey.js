// A journey in the list: its summary, which opens to its legs and then its chart.
import { counted, make } from "../dom.js";
import { detailsOf, inMinutes, isWalk, requestsOf } from "./legs.js";
import { ACCESS_UNKNOWN, delayNote, note } from "./notes.js";
import { badge, icon, platformSign, spoken, timeSigns } from "./signs.js";
import { durationOf } from "./times.js";

/** @typedef {import("startrain").Leg} Leg */
/** @typedef {import("startrain").Railway} Railway */

/** What one must know before choosing a journey.
 * @type {(legs: Leg[]) => (Node | false | undefined)[]} */
const notesOf = (legs) => {
  const first = legs.find((leg) => !isWalk(leg));
  const requests = legs.flatMap((leg, index) => requestsOf(leg, legs[index + 1]));
  return [
    first && delayNote(first.delay, first.departs, first.planned?.departs),
    ...legs.map((leg) => leg.overnight && note(`Waits overnight at ${leg.from}`, "heed")),
    requests.some(Boolean) && note("Has a request stop", "heed"),
    legs.some((leg) => leg.wheelchair === null) && note(ACCESS_UNKNOWN),
  ];
};

/** @type {(railway: Railway, legs: Leg[], mark?: Node) => HTMLElement} */
const summaryOf = (railway, legs, mark) => {
  const [first, last] = [legs[0], legs[legs.length - 1]];
  const timeSign = timeSigns(railway, first.departs);
  const rides = legs.filter((leg) => !isWalk(leg) && !leg.seated).length;
  const changes = ["on foot", "direct"][rides] ?? counted(rides - 1, "change");
  const signs = legs.map((leg, index) => {
    const walk = () => [icon("walk"), spoken("walk "), durationOf(leg.departs, leg.arrives)];
    const sign = isWalk(leg) ? make("span", "walk", ...walk()) : badge(leg);
    const joint = index > 0 && spoken(leg.seated ? ", continues as " : ", then ");
    return make("span", leg.seated ? "step seated" : "step", joint, sign);
  });
  return make(
    "summary",
    "",
    make(
      "span",
      "times",
      timeSign(first.from, first.departs, first.planned?.departs),
      " – ",
      timeSign(last.to, last.arrives, last.planned?.arrives),
    ),
    make(
      "span",
      "facts",
      make("b", "", durationOf(first.departs, last.arrives)),
      ` · ${changes.replace(" ", "\u00A0")}`,
    ),
    make("span", "steps", ...signs),
    platformSign(first),
    make("span", "notes", mark, ...notesOf(legs)),
  );
};

/** With a `deadline`, it is marked as the journey that best meets it.
 * @type {(railway: Railway, journey: import("startrain").RailwayJourney, deadline?: string) =>
 *   HTMLElement} */
export const journeyRow = (railway, journey, deadline) => {
  const legs = inMinutes(railway, journey.legs);
  const spare = deadline && durationOf(legs[legs.length - 1].arrives, deadline);
  const words = `Last to leave in time: ${spare} to spare${journey.overnight ? ", overnight" : ""}`;
  const details = make(
    "details",
    "",
    summaryOf(railway, legs, spare ? note(words, "good") : undefined),
  );
  details.addEventListener("toggle", () => details.append(...detailsOf(railway, legs)), {
    once: true,
  });
  return make("li", deadline ? "journey best" : "journey", details);
};
