// The answer to a question, or what is still needed for one.
import { grouped, make } from "../dom.js";
import { linkTo } from "./address.js";
import { departureRow } from "./board.js";
import { covers, standInFor, validityOf } from "./calendar.js";
import { journeyRow } from "./journey.js";
import { listOf } from "./list.js";
import { stationSign } from "./picker.js";
import { findDepartures, findJourneys, lastServed } from "./search.js";
import { fullDate } from "./times.js";

/** @typedef {import("startrain").Railway} Railway */
/** @typedef {import("./question.js").Question} Question */
/** @typedef {{ headline: string, hint?: string, body?: HTMLElement | undefined }} Answer */

const MOST_LISTED = 60;

/** @type {(railway: Railway, question: Question, key: "from" | "to") => Answer} */
const askWhich = (railway, question, key) => {
  const { text, fits } = question[key];
  /** @type {(names: readonly string[]) => HTMLElement} */
  const choices = (names) => {
    const links = names.map((name) => linkTo({ [key]: name }, stationSign(railway, name)));
    return make("ul", "rows choices", ...links.map((link) => make("li", "", link)));
  };
  if (!text.trim()) {
    const others = railway.stations.filter((name) => name !== question.from.station);
    const headline =
      key === "to" ? "Where to?" : question.isBoard ? "Which station?" : "Where from?";
    const body = others.length <= MOST_LISTED ? choices(others) : undefined;
    return { headline, hint: "Type any part of a station’s name.", body };
  }
  const quoted = `“${text.slice(0, 60)}”`;
  if (fits.length === 0) {
    return { headline: `No station fits ${quoted}`, hint: "Try a shorter part of its name." };
  }
  const more = fits.length > MOST_LISTED ? ` These are the first ${MOST_LISTED}.` : "";
  return {
    headline: `${key === "to" ? "To" : "From"} which station?`,
    hint: `${grouped(fits.length)} stations fit ${quoted}.${more}`,
    body: choices(fits.slice(0, MOST_LISTED)),
  };
};

/** @type {(question: Question, date: string) => HTMLElement} */
const offer = ({ time }, date) => make("p", "", linkTo({ date, time }, `Try ${fullDate(date)}`));

/** The reason for an empty answer, if it is that the trains of one of its stations have ended.
 * @type {(railway: Railway, question: Question) => Partial<Answer> | undefined} */
const lapseOf = (railway, question) => {
  for (const { station } of [question.from, question.to]) {
    const date = station && lastServed(railway, station, question.date);
    const hint = `Trains leave ${station} on earlier dates, but not in these two weeks.`;
    if (date) return { hint, body: offer(question, date) };
  }
  return undefined;
};

/** @type {(railway: Railway, question: Question, from: string, time: string) => Answer} */
const board = (railway, question, from, time) => {
  const to = question.to.station;
  const found = findDepartures(railway, { from, to, time });
  const headline = `Departures from ${from}${to === undefined ? "" : ` to ${to}`}`;
  if (found.first.length === 0) {
    const hint = `Nothing ${to === undefined ? "leaves" : "goes there directly"} within two weeks.`;
    const changes = make("p", "", linkTo({ show: "" }, "Look for a journey with changes"));
    return { headline, hint, body: to ? changes : undefined, ...lapseOf(railway, question) };
  }
  const body = listOf(found, {
    noun: "departures",
    start: (_, batch) => batch[0].departs,
    row: departureRow,
    asked: { date: question.date, time: question.time },
  });
  return { headline, body };
};

/** @type {(railway: Railway, question: Question, ends: string[], time: string) => Answer} */
const journeys = (railway, question, [from, to], time) => {
  if (from === to) return { headline: "You are there", hint: `Both ends are ${to}.` };
  const { isArrival, date, change } = question;
  const changeSeconds = 60 * Number(change);
  const found = findJourneys(railway, { from, to, time, isArrival, changeSeconds });
  if (found.first.length === 0) {
    const when = `${isArrival ? "until" : "from"} ${fullDate(date)}, ${question.time}`;
    const hint = `Nothing leads from ${from} to ${to} in the two weeks ${when}.`;
    return { headline: "No journey", hint, ...lapseOf(railway, question) };
  }
  const body = listOf(found, {
    noun: "journeys",
    start: (journey) => journey.legs[0].departs,
    row: (journey) => journeyRow(railway, journey.legs),
    asked: { date, time: question.time },
  });
  return { headline: `${from} to ${to}`, body };
};

/** @type {(railway: Railway, question: Question) => Answer} */
export const answerTo = (railway, question) => {
  const { isBoard, from, to, date, mistake } = question;
  if (mistake) return { headline: "Check the question", hint: mistake };
  if (!covers(railway.dates, date)) {
    const body = offer(question, standInFor(railway, date));
    return { headline: `No timetable for ${fullDate(date)}`, hint: validityOf(railway), body };
  }
  if (from.station === undefined) return askWhich(railway, question, "from");
  const needsTo = !isBoard || to.text.trim() !== "";
  if (needsTo && to.station === undefined) return askWhich(railway, question, "to");
  const time = railway.localTime(`${date}T${question.time}`, question.clocks);
  if (isBoard || to.station === undefined) return board(railway, question, from.station, time);
  return journeys(railway, question, [from.station, to.station], time);
};
