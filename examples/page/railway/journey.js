// A journey in the list: its summary, which opens to its legs and then its chart.
import { counted, make } from "../dom.js";
import { linkTo } from "./address.js";
import { chartOf } from "./chart.js";
import { badge, icon, nameOf, painted, platformSign, spoken, timeSign } from "./signs.js";
import { clockOf, dateOf, durationOf, lengthOf, minutesOf, offsetOf, roundedUp } from "./times.js";

/** @typedef {import("startrain").Leg} Leg */

/** @type {(leg?: Leg) => boolean} */
const isWalk = (leg) => leg?.train === null;

/** Rounds each arrival up, unless the next train would then seem to have left. A walk that follows
 * begins then.
 * @type {(legs: Leg[]) => Leg[]} */
const inMinutes = (legs) => {
  const arrivals = legs.map(({ arrives }, index) => {
    const [told, next] = [roundedUp(arrives), legs[index + 1]];
    return next && !isWalk(next) && minutesOf(next.departs) < minutesOf(told) ? arrives : told;
  });
  return legs.map((leg, index) => {
    const departs = isWalk(leg) && index > 0 ? arrivals[index - 1] : leg.departs;
    return { ...leg, departs, arrives: arrivals[index] };
  });
};

/** @type {(legs: Leg[]) => HTMLElement} */
const summaryOf = (legs) => {
  const [{ departs, platform }, { arrives }] = [legs[0], legs[legs.length - 1]];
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
    make("span", "times", timeSign(departs, departs), " – ", timeSign(arrives, departs)),
    make(
      "span",
      "facts",
      make("b", "", durationOf(departs, arrives)),
      ` · ${changes.replace(" ", "\u00A0")}`,
    ),
    make("span", "steps", ...signs),
    platformSign(platform),
  );
};

/** A station's name leads to its departures from that time on.
 * @param {string} station
 * @param {string} time
 * @param {string} start
 * @param {string | null} [platform] */
const stopOf = (station, time, start, platform) => {
  const board = {
    show: "departures",
    from: station,
    to: "",
    when: "",
    date: dateOf(time),
    time: clockOf(time),
  };
  const link = Object.assign(linkTo(board, make("bdi", "", station)), { title: "Departures" });
  return make("div", "stop", timeSign(time, start), link, platformSign(platform));
};

/** @type {(leg: Leg, start: string) => HTMLElement} */
const rideOf = (leg, start) => {
  const { from, departs, to, arrives, line, headsign, calls = [] } = leg;
  const between = calls.slice(1, -1).map((call) => stopOf(call.station, call.departs, start));
  const takes = durationOf(departs, arrives);
  const stops = make("summary", "", `${takes}, ${counted(between.length, "stop")} on the way`);
  const ride = make(
    "li",
    "ride",
    stopOf(from, departs, start, leg.platform),
    make("p", "", badge(leg), " to ", make("bdi", "", headsign)),
    line && !nameOf(leg).includes(line) && make("p", "quiet", "Line ", make("bdi", "", line)),
    between.length
      ? make("details", "", stops, ...between)
      : make("p", "quiet", `${takes}, non-stop`),
    stopOf(to, arrives, start, calls.at(-1)?.platform),
  );
  return painted(ride, leg);
};

/** What comes between a ride's end and the next one's start. A walk tells its own wait.
 * @type {(before: Leg, leg: Leg) => HTMLElement} */
const changeOf = (before, leg) => {
  const wait = durationOf(before.arrives, leg.departs);
  const waits = minutesOf(before.arrives) < minutesOf(leg.departs) ? `. It waits ${wait}` : "";
  if (leg.seated) return make("li", "stay", make("p", "", make("b", "", "Stay on board"), waits));
  return make("li", "change", make("p", "", icon("wait"), `${wait} to change`));
};

/** @type {(leg: Leg, start: string, before?: Leg, next?: Leg) => HTMLElement} */
const walkOf = ({ from, departs, to, arrives }, start, before, next) => {
  const isEarly = next && minutesOf(arrives) < minutesOf(next.departs);
  const wait = isEarly && `, then wait ${durationOf(arrives, next.departs)}`;
  return make(
    "li",
    "change",
    !before && stopOf(from, departs, start),
    make("p", "", icon("walk"), `Walk ${durationOf(departs, arrives)}`, wait),
    !next && stopOf(to, arrives, start),
  );
};

/** @type {(railway: import("startrain").Railway, legs: Leg[]) => Node[]} */
const detailsOf = (railway, legs) => {
  const start = legs[0].departs;
  const items = legs.flatMap((leg, index) => {
    const before = legs[index - 1];
    if (isWalk(leg)) return [walkOf(leg, start, before, legs[index + 1])];
    return [...(before && !isWalk(before) ? [changeOf(before, leg)] : []), rideOf(leg, start)];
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

/** @type {(railway: import("startrain").Railway, legs: Leg[]) => HTMLElement} */
export const journeyRow = (railway, exact) => {
  const legs = inMinutes(exact);
  const details = make("details", "", summaryOf(legs));
  details.addEventListener("toggle", () => details.append(...detailsOf(railway, legs)), {
    once: true,
  });
  return make("li", "journey", details);
};
