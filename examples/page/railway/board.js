// A row of a departure board.
import { make } from "../dom.js";
import { ACCESS_UNKNOWN, delayNote, note, requestNote, terminusNote } from "./notes.js";
import { badge, platformSign, spoken, timeSigns } from "./signs.js";
import { roundedUp } from "./times.js";

/**
 * @param {import("startrain").Railway} railway
 * @param {import("startrain").Departure} departure
 * @param {string} from
 * @param {string} [to]
 */
export const departureRow = (railway, departure, from, to) => {
  const { departs, arrives, planned, cancelled } = departure;
  const timeSign = timeSigns(railway, departs);
  const arrival = to && arrives && timeSign(to, roundedUp(railway, to, arrives));
  const notes = cancelled
    ? [note("Cancelled", "bad")]
    : [
        delayNote(departure.delay, departs, planned?.departs),
        arrival && make("span", "note", "arrives ", arrival),
        terminusNote(departure),
        requestNote(departure.pickup, "board"),
        departure.wheelchair === null && note(ACCESS_UNKNOWN),
      ];
  return make(
    "li",
    cancelled ? "departure cancelled" : "departure",
    timeSign(from, departs, planned?.departs),
    make("b", "headsign", spoken("to "), make("bdi", "", departure.towards)),
    make("span", "steps", badge(departure), ...notes),
    !cancelled && platformSign(departure),
  );
};
