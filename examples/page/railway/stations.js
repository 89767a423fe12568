// Which station an address means, and the answers that help to choose one.
import { StartrainError } from "startrain";

import { grouped, make } from "../dom.js";
import { linkTo } from "./address.js";
import { badge } from "./signs.js";

/** @typedef {import("startrain").Railway} Railway */
/** @typedef {import("./answer.js").Answer} Answer */
/** @typedef {{ text: string, fits: string[], station: string | undefined, isById: boolean }} End */

const MOST = { listed: 60, lines: 8 };

/** What an image can tell, unless it is from before it could.
 * @type {<T>(ask: () => T) => T | undefined} */
const ifKept = (ask) => {
  try {
    return ask();
  } catch (error) {
    if (error instanceof StartrainError && error.code === "image-too-old") return undefined;
    throw error;
  }
};

/** Names change between editions of a feed, so an id counts wherever the name is not exact.
 * @type {(railway: Railway, text: string, id: string) => End} */
export const endOf = (railway, text, id) => {
  const known = id && !railway.stations.includes(text) && ifKept(() => railway.findId(id));
  const fits = known ? [known] : text.trim() ? railway.find(text) : [];
  return { text, fits, station: fits.length === 1 ? fits[0] : undefined, isById: Boolean(known) };
};

/** What makes an address outlast a station's name.
 * @type {(railway: Railway, key: "from" | "to", end: End) => Record<string, string>} */
export const lasting = (railway, key, { station, isById }) => {
  if (station === undefined || isById) return {};
  return { [key]: station, [`${key}_id`]: ifKept(() => railway.id(station)) ?? "" };
};

/** @type {(end: End) => string} */
export const renamingOf = ({ text, station, isById }) =>
  isById && text ? `“${text.slice(0, 60)}” is called ${station} in this timetable.` : "";

/** A station's name with its codes and some of its lines, which tell it from others.
 * @type {(railway: Railway, station: string, note?: string) => HTMLElement} */
export const stationSign = (railway, station, note = railway.codes(station)[0]) => {
  const lines = new Map(railway.lines(station).map((line) => [line.line, line]));
  const badges = [...lines.values()].slice(0, MOST.lines).map(badge);
  const name = make("span", "", make("bdi", "", station), make("span", "quiet", " ", note));
  return make("span", "station", name, make("span", "lines", ...badges));
};

/** @type {(railway: Railway, key: string, names: string[], notes?: string[]) => HTMLElement} */
const choices = (railway, key, names, notes = []) => {
  const signs = names.map((name, at) =>
    linkTo({ [key]: name }, stationSign(railway, name, notes[at])),
  );
  return make("ul", "rows choices", ...signs.map((link) => make("li", "", link)));
};

/** @type {(railway: Railway, question: import("./question.js").Question, key: "from" | "to") =>
 *   Answer} */
export const askWhich = (railway, question, key) => {
  const { text, fits } = question[key];
  if (!text.trim()) {
    const others = railway.alphabetical.filter((name) => name !== question.from.station);
    const headline =
      key === "to" ? "Where to?" : question.isBoard ? "Which station?" : "Where from?";
    const body = others.length <= MOST.listed ? choices(railway, key, others) : undefined;
    return { headline, hint: "Type any part of a station’s name.", body };
  }
  const quoted = `“${text.slice(0, 60)}”`;
  if (fits.length === 0) {
    const [headline, similar] = [`No station fits ${quoted}`, railway.similar(text)];
    if (similar.length === 0) return { headline, hint: "Try a shorter part of its name." };
    return { headline, hint: "Did you mean:", body: choices(railway, key, similar) };
  }
  const more = fits.length > MOST.listed ? ` These are the first ${MOST.listed}.` : "";
  return {
    headline: `${key === "to" ? "To" : "From"} which station?`,
    hint: `${grouped(fits.length)} stations fit ${quoted}.${more}`,
    body: choices(railway, key, fits.slice(0, MOST.listed)),
  };
};

/** @type {(railway: Railway) => boolean} */
export const canLocate = (railway) =>
  "geolocation" in navigator &&
  Boolean(ifKept(() => railway.nearest({ latitude: 0, longitude: 0 }, { count: 1 }).length));

/** @type {(metres: number) => string} */
const distanceOf = (metres) => {
  if (metres < 995) return `${10 * Math.round(metres / 10)} m`;
  return `${metres < 9950 ? (metres / 1000).toFixed(1) : grouped(Math.round(metres / 1000))} km`;
};

/** Asks the browser where the visitor is. That stays out of the address, and is not kept.
 * @type {(railway: Railway, answered: (answer: Answer) => void) => void} */
export const askNearby = (railway, answered) => {
  const headline = "Stations near you";
  answered({ headline, hint: "Waiting for the browser to tell where you are…" });
  navigator.geolocation.getCurrentPosition(
    ({ coords }) => {
      const near = railway.nearest(coords);
      const names = near.map(({ station }) => station);
      const body = choices(
        railway,
        "from",
        names,
        near.map(({ metres }) => distanceOf(metres)),
      );
      answered({ headline, hint: "Distances are in a straight line.", body });
    },
    ({ code, PERMISSION_DENIED }) => {
      const verb = code === PERMISSION_DENIED ? "is not allowed to" : "cannot";
      answered({ headline, hint: `The browser ${verb} tell where you are. Type a name instead.` });
    },
    { timeout: 20_000, maximumAge: 60_000 },
  );
};
