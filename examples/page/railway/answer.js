// The answer to a question, or what is still needed for one.
import { departureRow } from "./board.js";
import { covers, standInFor, validityOf } from "./calendar.js";
import { noDepartures, noJourney, offer } from "./empty.js";
import { journeyRow } from "./journey.js";
import { listOf } from "./list.js";
import { instantOf } from "./question.js";
import { findDepartures, findJourneys } from "./search.js";
import { askWhich } from "./stations.js";
import { fullDate } from "./times.js";

/** @typedef {import("startrain").Railway} Railway */
/** @typedef {import("./question.js").Question} Question */
/** @typedef {{ headline: string, hint?: string, body?: HTMLElement | undefined }} Answer */

/** @type {(railway: Railway, question: Question, from: string) => Answer} */
const board = (railway, question, from) => {
  const [time, options] = [
    instantOf(railway, question),
    { ...question.needs, to: question.to.station },
  ];
  const found = findDepartures(railway, from, time, options);
  const headline = `Departures from ${from}${options.to === undefined ? "" : ` to ${options.to}`}`;
  if (found.first.length === 0) {
    const why = railway.explainBoard(from, { ...options, at: time });
    return { headline, ...noDepartures(railway, question, why) };
  }
  const body = listOf(found, question, {
    noun: "departures",
    start: (departure) => departure.departs,
    row: (departure) => departureRow(railway, departure, from, options.to),
  });
  return { headline, body };
};

/** @type {(railway: Railway, question: Question, from: string, to: string) => Answer} */
const journeys = (railway, question, from, to) => {
  if (from === to) return { headline: "You are there", hint: `Both ends are ${to}.` };
  const { isArrival, change, needs } = question;
  const [time, options] = [
    instantOf(railway, question),
    { ...needs, changeSeconds: 60 * Number(change) },
  ];
  const found = findJourneys(railway, { from, to, time, isArrival }, options);
  if (found.first.length === 0) {
    const why = railway.explain(from, to, { ...options, [isArrival ? "arrive" : "at"]: time });
    return { headline: "No journey", ...noJourney(railway, question, why) };
  }
  const best = isArrival ? found.first.at(-1) : undefined;
  const body = listOf(found, question, {
    noun: "journeys",
    start: (journey) => journey.legs[0].departs,
    row: (journey) => journeyRow(railway, journey, journey === best ? time : undefined),
  });
  return { headline: `${from} to ${to}`, body };
};

/** @type {(railway: Railway, question: Question) => Answer} */
export const answerTo = (railway, question) => {
  const { isBoard, from, to, date, time, mistake } = question;
  if (mistake) return { headline: "Check the question", hint: mistake };
  if (!covers(railway.dates, date)) {
    const body = offer({ date: standInFor(railway, date), time });
    return { headline: `No timetable for ${fullDate(date)}`, hint: validityOf(railway), body };
  }
  if (from.station === undefined) return askWhich(railway, question, "from");
  const needsTo = !isBoard || to.text.trim() !== "";
  if (needsTo && to.station === undefined) return askWhich(railway, question, "to");
  if (isBoard || to.station === undefined) return board(railway, question, from.station);
  return journeys(railway, question, from.station, to.station);
};
