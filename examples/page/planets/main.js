// Solves again whenever the timetable of planets or the trip changes, and shows the result.
import { solve } from "startrain";

import { counted, darkness, element, grouped, messageOf, onClick, say } from "../dom.js";
import { EDGES, draw } from "./chart.js";
import { sceneOf } from "./scene.js";
import { stepsOf } from "./steps.js";
import { Table } from "./table.js";
import { clearTrip, readTrip, watchTrip } from "./trip.js";
import { Viewport } from "./viewport.js";

/** @typedef {import("./scene.js").Scene} Scene */

/** With more trains and meals than this, solving at each key would hold up the typing. */
const MOST_AT_ONCE = 10_000;
const PAUSE_MS = 600;

const canvas = element("chart", HTMLCanvasElement);
/** Absent while the file has a mistake.
 * @type {import("./scene.js").Timetable | undefined} */
let timetable;
/** @type {Scene | undefined} */
let scene;

let frame = 0;
const redraw = () => {
  cancelAnimationFrame(frame);
  frame = requestAnimationFrame(() => {
    if (scene && canvas.clientWidth) say("thinned", draw(canvas, scene, viewport.span));
  });
};

/** @type {(clientX: number) => number} */
const across = (clientX) => {
  const { left, width } = canvas.getBoundingClientRect();
  return (clientX - left - EDGES.left) / (width - EDGES.left - EDGES.right);
};
const viewport = new Viewport(canvas, across, redraw);
const table = new Table((span) => {
  viewport.show(span);
  canvas.scrollIntoView({ block: "nearest" });
});

/** Shows a scene, or else the error.
 * @type {(next?: Scene) => void} */
const reveal = (next) => {
  scene = next;
  for (const id of ["answer", "result"]) element(id, HTMLElement).hidden = !scene;
  element("error", HTMLElement).hidden = Boolean(scene);
};

/** @type {(error: unknown) => void} */
const fail = (error) => {
  say("error", messageOf(error));
  reveal();
};

/** @type {(scene: Scene) => [string, string]} */
const summarise = ({ cost, rides, served, trip: { from, to, at, by } }) => {
  if (cost === undefined) {
    const when = `${at ? `, starting at ${at}` : ""}${by === undefined ? "" : `, by ${by}`}`;
    return ["No journey", `No trains lead from planet ${from} to planet ${to}${when}.`];
  }
  const fares = rides.reduce((total, ride) => total + ride.fare, 0);
  const last = rides.at(-1);
  const parts = [
    last ? `Planet ${from} to planet ${to}, arriving at ${last.arrives}` : `Stay on planet ${to}`,
    `${grouped(fares)} for ${counted(rides.length, "train")}`,
    `${grouped(cost - fares)} for ${counted(served.length, "meal")}`,
  ];
  return [`Total cost ${grouped(cost)}`, parts.join(" · ")];
};

/** @type {ReturnType<typeof setTimeout> | undefined} */
let pause;

const plan = () => {
  clearTimeout(pause);
  if (!timetable) return;
  let next;
  try {
    const trip = readTrip(timetable.prices.length);
    next = sceneOf(timetable, trip, solve(timetable, trip));
  } catch (error) {
    return fail(error);
  }
  const [headline, summary] = summarise(next);
  say("cost", headline);
  say("summary", summary);
  reveal(next);
  table.show(stepsOf(next));
  viewport.confine(next.whole);
};

/** The last answer is not that of the fields, so it goes at once. */
const planAfterPause = () => {
  clearTimeout(pause);
  pause = setTimeout(plan, PAUSE_MS);
  say("cost", "Solving…");
  say("summary", "A timetable of this size is solved when you stop typing.");
  reveal();
  element("answer", HTMLElement).hidden = false;
  element("error", HTMLElement).hidden = true;
};

/** @type {import("./source.js").Take} */
export const load = (given, change) => {
  // The planets and times of one timetable mean nothing in another.
  if (change === "replaced") clearTrip();
  timetable = undefined;
  say("counts", "");
  if (given instanceof Error) return fail(given);
  timetable = given;
  const [n, m, w] = [timetable.prices.length, timetable.trains.length, timetable.meals.length];
  element("to", HTMLInputElement).placeholder = String(n - 1);
  say("counts", `${counted(n, "planet")}, ${counted(m, "train")}, ${counted(w, "meal")}`);
  plan();
};

watchTrip((isTyping) => {
  const size = timetable ? timetable.trains.length + timetable.meals.length : 0;
  if (isTyping && size > MOST_AT_ONCE) planAfterPause();
  else plan();
});
onClick("zoom-in", () => viewport.zoom(1 / 2));
onClick("zoom-out", () => viewport.zoom(2));
onClick("show-journey", () => scene && viewport.show(scene.travelled));
onClick("show-all", () => scene && viewport.show(scene.whole));
new ResizeObserver(redraw).observe(canvas);
darkness.addEventListener("change", redraw);
