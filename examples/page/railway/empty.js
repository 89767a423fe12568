// Why there is no journey or no departure, and what to ask instead.
import { make } from "../dom.js";
import { linkTo } from "./address.js";
import { momentOf } from "./question.js";
import { lastServed } from "./search.js";
import { clockOf, fullDate } from "./times.js";

/** @typedef {import("startrain").Railway} Railway */
/** @typedef {import("./question.js").Question} Question */
/** @typedef {(railway: Railway, question: Question, why: import("startrain").NoJourney) =>
 *   { hint: string, body: HTMLElement }} Explain */

/** @type {(changes: Parameters<typeof linkTo>[0], words: string) => HTMLElement} */
const wayOut = (changes, words) => make("p", "way-out", linkTo(changes, words));

/** @type {(moment: { date: string, time: string, when?: string }) => HTMLElement} */
export const offer = (moment) => wayOut(moment, `Try ${fullDate(moment.date)}`);

/** With needs, what is said of journeys or trains holds only of some.
 * @type {(question: Question) => string} */
const suitable = ({ needs }) => (needs.wheelchair || needs.modes.length ? " suitable" : "");

/** What follows the first sentence of either answer.
 * @type {(first: string, ...given: Parameters<Explain>) => ReturnType<Explain>} */
const explained = (first, railway, question, { idle, nextTrain }) => {
  const { isBoard, from, to, date, time, needs } = question;
  const train = `${suitable(question)}${isBoard && to.station ? " direct" : ""} train`;
  const sentences = [first, idle && `Nothing${suitable(question)} runs on ${fullDate(date)}.`];
  const body = make("div", "");
  if (nextTrain) {
    const moment = momentOf(railway, nextTrain, from.station);
    const when = `${clockOf(nextTrain)} on ${fullDate(nextTrain)}`;
    sentences.push(`The next${train} leaves ${from.station} at ${when}.`);
    if (moment.date > date) body.append(offer({ ...moment, when: "" }));
  } else if (nextTrain === null) {
    sentences.push(`The timetable has no${train} that leaves ${from.station} within a year.`);
  }
  for (const { station } of [from, to]) {
    const served = station && lastServed(railway, station, date);
    if (!served) continue;
    sentences.push(`Trains leave ${station} on earlier dates.`);
    body.append(offer({ date: served, time }));
    break;
  }
  if (needs.modes.length) body.append(wayOut({ without: "" }, "Allow every way to travel"));
  if (isBoard && to.station) body.append(wayOut({ show: "" }, "Look for a journey with changes"));
  return { hint: sentences.filter(Boolean).join(" "), body };
};

/** @type {Explain} */
export const noJourney = (railway, question, why) => {
  const { from, to, isArrival, date, time } = question;
  const when = `in the two weeks ${isArrival ? "until" : "from"} ${fullDate(date)}, ${time}`;
  const first = `Nothing${suitable(question)} leads from ${from.station} to ${to.station} ${when}.`;
  return explained(first, railway, question, why);
};

/** @type {Explain} */
export const noDepartures = (railway, question, why) => {
  const goes = question.to.station === undefined ? "leaves" : "goes there directly";
  const first = `Nothing${suitable(question)} ${goes} within two weeks.`;
  return explained(first, railway, question, why);
};
