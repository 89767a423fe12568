// An open journey: its rides, walks and changes, and then its chart.
import { counted, make } from "../dom.js";
import { linkTo } from "./address.js";
import { chartOf } from "./chart.js";
import { ACCESS_UNKNOWN, note, requestNote, stoppingNotes, terminusNote } from "./notes.js";
import { momentOf } from "./question.js";
import { badge, icon, nameOf, painted, platformSign, timeSigns } from "./signs.js";
import { durationOf, lengthOf, minutesOf, offsetOf, roundedUp } from "./times.js";

/** @typedef {import("startrain").Leg} Leg */
/** @typedef {import("startrain").Railway} Railway */
/** @typedef {Node | false | null | undefined} Part */
/** @typedef {ReturnType<typeof stopsOf>} Stop */

/** The minutes from which a stop on the way tells its arrival too. */
const LONG_STOP = 2;

/** @type {(leg?: Leg) => boolean} */
export const isWalk = (leg) => leg?.train === null;

/** What must be asked for at the start and at the end of a ride.
 * @type {(leg: Leg, next?: Leg) => Part[]} */
export const requestsOf = (leg, next) => [
  !leg.seated && requestNote(leg.pickup, "board"),
  !next?.seated && requestNote(leg.drop_off, "get off"),
];

/** Rounds each arrival up, unless the next train would then seem to have left. A walk that follows
 * begins then.
 * @type {(railway: Railway, legs: Leg[]) => Leg[]} */
export const inMinutes = (railway, legs) => {
  const arrived = legs.map((leg, index) => {
    const [arrives, next] = [roundedUp(railway, leg.to, leg.arrives), legs[index + 1]];
    if (next && !isWalk(next) && minutesOf(next.departs) < minutesOf(arrives)) return leg;
    if (!leg.planned) return { ...leg, arrives };
    const planned = { ...leg.planned, arrives: roundedUp(railway, leg.to, leg.planned.arrives) };
    return { ...leg, arrives, planned };
  });
  return arrived.map((leg, index) =>
    isWalk(leg) && index > 0 ? { ...leg, departs: arrived[index - 1].arrives } : leg,
  );
};

/** Makes the stops of a journey. A station's name leads to its departures from that time on.
 * @param {Railway} railway
 * @param {string} start */
const stopsOf = (railway, start) => {
  const timeSign = timeSigns(railway, start);
  /** @type {(station: string, times: [string, (string | undefined)?], platform?: Part,
   *   notes?: Part[]) => HTMLElement} */
  const stop = (station, [time, planned], platform, notes = []) => {
    const board = { show: "departures", from: station, to: "", when: "" };
    const link = linkTo(
      { ...board, ...momentOf(railway, time, station) },
      make("bdi", "", station),
    );
    link.title = "Departures";
    const sign = timeSign(station, time, planned);
    return make("div", "stop", sign, link, platform, make("span", "notes", ...notes));
  };

  /** @type {(call: import("startrain").Call) => HTMLElement} */
  const onTheWay = (call) => {
    const { station, departs, planned } = call;
    if (call.cancelled) {
      const skipped = stop(station, [planned?.departs ?? departs], null, [
        note("Cancelled", "bad"),
      ]);
      skipped.classList.add("cancelled");
      return skipped;
    }
    const arrives = roundedUp(railway, station, call.arrives);
    const stays = `, stops ${durationOf(arrives, departs)}`;
    const isLong = minutesOf(departs) - minutesOf(arrives) >= LONG_STOP;
    const arrival = isLong && make("span", "note", "Arrives ", timeSign(station, arrives), stays);
    return stop(station, [departs, planned?.departs], null, [arrival, ...stoppingNotes(call)]);
  };
  return { stop, onTheWay };
};

/** @type {(stops: Stop, leg: Leg, next?: Leg) => HTMLElement} */
const rideOf = ({ stop, onTheWay }, leg, next) => {
  const { from, departs, to, arrives, train, heading, line, planned, calls = [] } = leg;
  const [between, takes] = [calls.slice(1, -1), durationOf(departs, arrives)];
  const made = between.filter((call) => !call.cancelled).length;
  const stops = make("summary", "", `${takes}, ${counted(made, "stop")} on the way`);
  const [boarding, leaving] = requestsOf(leg, next);
  const notes = [
    line && !nameOf(leg).includes(line) && note(`Line ${line}`),
    train && train.replace(/ +/g, " ") !== heading && note(`Trip ${train}`),
    !next?.seated && terminusNote(leg),
    leg.wheelchair === null && note(ACCESS_UNKNOWN),
  ];
  const ride = make(
    "li",
    "ride",
    stop(from, [departs, planned?.departs], platformSign(leg), [boarding]),
    make("p", "", badge(leg), " to ", make("bdi", "", leg.towards)),
    make("p", "notes", ...notes),
    between.length
      ? make("details", "", stops, ...between.map(onTheWay))
      : make("p", "quiet", `${takes}, non-stop`),
    stop(to, [arrives, planned?.arrives], platformSign(calls.at(-1)), [leaving]),
  );
  return painted(ride, leg);
};

/** What comes between a ride's end and the next one's start. A walk tells its own wait.
 * @type {(before: Leg, leg: Leg) => HTMLElement} */
const changeOf = (before, leg) => {
  const [wait, night] = [durationOf(before.arrives, leg.departs), leg.overnight && ", overnight"];
  if (leg.seated) {
    const waits = minutesOf(before.arrives) < minutesOf(leg.departs) && `. It waits ${wait}`;
    return make("li", "stay", make("p", "", make("b", "", "Stay on board"), waits, night));
  }
  const promise = leg.promised && make("b", "", ". The connection is promised");
  return make("li", "change", make("p", "", icon("wait"), `${wait} to change`, night, promise));
};

/** @type {(stops: Stop, leg: Leg, before?: Leg, next?: Leg) => HTMLElement} */
const walkOf = ({ stop }, { from, departs, to, arrives, wheelchair }, before, next) => {
  const isEarly = next && minutesOf(arrives) < minutesOf(next.departs);
  const words = [
    `Walk ${durationOf(departs, arrives)}`,
    isEarly && `, then wait ${durationOf(arrives, next.departs)}`,
    next?.overnight && ", overnight",
    wheelchair === null && `. ${ACCESS_UNKNOWN}`,
  ];
  return make(
    "li",
    "change",
    !before && stop(from, [departs]),
    make("p", "", icon("walk"), ...words),
    !next && stop(to, [arrives]),
  );
};

/** @type {(railway: Railway, legs: Leg[]) => Node[]} */
export const detailsOf = (railway, legs) => {
  const start = legs[0].departs;
  const stops = stopsOf(railway, start);
  const items = legs.flatMap((leg, index) => {
    const [before, next] = [legs[index - 1], legs[index + 1]];
    if (isWalk(leg)) return [walkOf(stops, leg, before, next)];
    return [before && !isWalk(before) && changeOf(before, leg), rideOf(stops, leg, next)];
  });
  const shift = offsetOf(legs[legs.length - 1].arrives) - offsetOf(start);
  const clocks =
    `Clocks go ${shift > 0 ? "forward" : "back"} ${lengthOf(Math.abs(shift))} on the way. ` +
    `Each time is its station’s, and the chart’s scale is that of ${legs[0].from}.`;
  return [
    make("ol", "legs", ...items),
    ...(shift ? [make("p", "quiet", clocks)] : []),
    chartOf(railway, legs),
  ];
};
