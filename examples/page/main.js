// Solves again whenever the timetable or the trip changes, and shows the result.
import { read, solve } from "startrain";

import { EDGES, draw } from "./chart.js";
import { counted, element, grouped, onClick, say } from "./dom.js";
import { sceneOf } from "./scene.js";
import { watchSource } from "./source.js";
import { Table } from "./table.js";
import { Viewport } from "./viewport.js";

/** @typedef {import("./scene.js").Scene} Scene */

const TRIP = ["from", "to", "at", "by"];

const canvas = element("chart", HTMLCanvasElement);
/** Absent while the text has a mistake.
 * @type {import("./scene.js").Timetable | undefined} */
let timetable;
/** @type {Scene | undefined} */
let scene;

let frame = 0;
const redraw = () => {
  cancelAnimationFrame(frame);
  frame = requestAnimationFrame(() => scene && say("thinned", draw(canvas, scene, viewport.span)));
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

/** @type {(id: string) => number | undefined} */
const numberIn = (id) => {
  const input = element(id, HTMLInputElement);
  const text = input.value.trim();
  if (text === "") return undefined;
  if (/^\d+$/.test(text) && Number(text) < 2 ** 32) return Number(text);
  const name = input.parentElement?.textContent?.trim();
  throw new Error(`“${name}” must be a whole number from 0 to ${2 ** 32 - 1}`);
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

/** @type {(isShown: boolean) => void} */
const showResult = (isShown) => {
  element("result", HTMLElement).hidden = !isShown;
  element("error", HTMLElement).hidden = isShown;
};

/** @type {(error: unknown) => void} */
const fail = (error) => {
  scene = undefined;
  say("error", error instanceof Error ? error.message : String(error));
  showResult(false);
};

const plan = () => {
  if (!timetable) return;
  try {
    const [from = 0, to = timetable.prices.length - 1, at = 0, by] = TRIP.map(numberIn);
    const trip = { from, to, at, by };
    scene = sceneOf(timetable, trip, solve(timetable, trip));
  } catch (error) {
    return fail(error);
  }
  const [cost, summary] = summarise(scene);
  say("cost", cost);
  say("summary", summary);
  table.show(scene);
  viewport.confine(scene.whole);
  showResult(true);
};

/** @type {(text: string | ArrayBuffer) => void} */
const load = (text) => {
  try {
    timetable = read(text);
  } catch (error) {
    timetable = undefined;
    say("counts", "");
    return fail(error);
  }
  const [n, m, w] = [timetable.prices.length, timetable.trains.length, timetable.meals.length];
  say("counts", `${counted(n, "planet")}, ${counted(m, "train")}, ${counted(w, "meal")}`);
  element("to", HTMLInputElement).placeholder = String(n - 1);
  plan();
};

element("trip", HTMLElement).addEventListener("input", plan);
onClick("zoom-in", () => viewport.zoom(1 / 2));
onClick("zoom-out", () => viewport.zoom(2));
onClick("show-journey", () => scene && viewport.show(scene.travelled));
onClick("show-all", () => scene && viewport.show(scene.whole));
new ResizeObserver(redraw).observe(canvas);
matchMedia("(prefers-color-scheme: dark)").addEventListener("change", redraw);
watchSource(load, fail);
