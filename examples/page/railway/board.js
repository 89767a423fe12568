// A row of a departure board.
import { make } from "../dom.js";
import { badge, platformSign, spoken, timeSign } from "./signs.js";
import { roundedUp } from "./times.js";

/** @type {(departure: import("startrain").Departure, start: string) => HTMLElement} */
export const departureRow = (departure, start) => {
  const { departs, headsign, platform, arrives } = departure;
  const arrival = arrives && make("span", "quiet", "arrives ", timeSign(roundedUp(arrives), start));
  return make(
    "li",
    "departure",
    timeSign(departs, start),
    make("b", "headsign", spoken("to "), make("bdi", "", headsign)),
    make("span", "steps", badge(departure), arrival),
    platformSign(platform),
  );
};
