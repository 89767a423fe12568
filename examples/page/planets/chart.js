// Draws a scene: time across, planets down, and the meals' windows in lanes above.
import { lanesOf, planetsInView, sample, ticks } from "./arrange.js";
import { counted, grouped } from "../dom.js";
import { Pen } from "../pen.js";

/** @typedef {import("../pen.js").Point} Point */
/** @typedef {import("./scene.js").Scene} Scene */
/** @typedef {import("./scene.js").Sitting} Sitting */
/** @typedef {import("./scene.js").Span} Span */
/** @typedef {import("./scene.js").Train} Train */

/** More than these in view cannot be told apart, and take too long. An even sample is drawn. */
const MOST = { trains: 2500, rides: 1500, meals: 120 };
/** Up to so many rides or meals in view have labels. */
const FEW = { rides: 8, meals: 24 };
/** The pixels that are not the plot. */
export const EDGES = { left: 108, right: 8, bottom: 24 };

class Chart {
  #pen;
  #scene;
  #span;
  #planets;
  #plot;

  /**
   * @param {HTMLCanvasElement} canvas
   * @param {Scene} scene
   * @param {Span} span
   * @param {Span} planets
   * @param {number} top
   */
  constructor(canvas, scene, span, planets, top) {
    this.#pen = new Pen(canvas);
    this.#scene = scene;
    this.#span = span;
    this.#planets = planets;
    this.#plot = {
      left: EDGES.left,
      right: canvas.clientWidth - EDGES.right,
      top,
      bottom: canvas.clientHeight - EDGES.bottom,
    };
  }

  /** @param {number} time */
  #x(time) {
    const [[first, last], { left, right }] = [this.#span, this.#plot];
    return left + ((right - left) * (time - first)) / (last - first);
  }

  /** @param {number} planet */
  #y(planet) {
    const [[first, last], { top, bottom }] = [this.#planets, this.#plot];
    return top + 4 + ((bottom - top - 8) * (planet - first + 0.5)) / (last - first + 1);
  }

  /** The part of a line that is in view. Zoomed in, all of it could be billions of pixels long.
   * @param {Omit<Train, "fare">} train
   * @returns {[Point, Point]} */
  #line({ from, to, departs, arrives }) {
    /** @type {(time: number) => Point} */
    const at = (time) => {
      const part = (time - departs) / (arrives - departs);
      return [this.#x(time), this.#y(from + (to - from) * part)];
    };
    return [at(Math.max(departs, this.#span[0])), at(Math.min(arrives, this.#span[1]))];
  }

  /** A label beside a point: on its right, if there is room.
   * @param {string} text
   * @param {Point} point
   * @param {import("../pen.js").Colour} colour */
  #tag(text, [x, y], colour) {
    const fits = x + 10 + this.#pen.measure(text, true) < this.#plot.right;
    const align = fits ? "left" : "right";
    this.#pen.label(text, [fits ? x + 10 : x - 10, y], colour, { align, bold: true });
  }

  /** Draws the rules and their labels, and keeps all that follows off the planets' names. */
  axes() {
    const [pen, { trip }] = [this.#pen, this.#scene];
    const { left, right, top, bottom } = this.#plot;
    const labelWidth = pen.measure(String(Math.ceil(this.#span[1]))) + 36;
    for (const time of ticks(this.#span, (right - left) / labelWidth)) {
      const x = this.#x(time);
      pen.lines([[[x, top], [x, bottom]]], "rule", { opacity: 0.6 });
      if (x + labelWidth / 2 < right + 26) pen.label(String(time), [x, bottom + 14], "quiet");
    }
    // The two ends come first, so that no other label takes their place.
    const rows = ticks(this.#planets, (bottom - top) / 15);
    const [first, last] = this.#planets;
    const ends = [trip.from, trip.to].filter((planet) => first <= planet && planet <= last);
    for (const planet of new Set([...ends, ...rows])) {
      const [y, bold] = [this.#y(planet), ends.includes(planet)];
      pen.lines([[[left, y], [right, y]]], "rule");
      const colour = bold ? "ink" : "quiet";
      pen.label(`planet ${planet}`, [left - 8, y], colour, { align: "right", bold });
    }
    pen.clip({ left, right, top: 0, bottom });
  }

  /** Shades the time before the start and after the deadline. */
  trip() {
    const { at, by } = this.#scene.trip;
    if (at > 0) this.#pen.box({ ...this.#plot, right: this.#x(at) }, "train", 0.16);
    if (by !== undefined) this.#pen.box({ ...this.#plot, left: this.#x(by) }, "train", 0.16);
  }

  /** @param {Train[]} trains */
  trains(trains) {
    const opacity = Math.min(0.85, 8 / Math.sqrt(trains.length));
    this.#pen.lines(trains.map((train) => this.#line(train)), "train", { opacity });
  }

  /** @param {import("./scene.js").Ride[]} rides Those to draw. */
  journey(rides) {
    const [pen, { trip, rides: all }, [first, last]] = [this.#pen, this.#scene, this.#span];
    const arrivals = [{ to: trip.from, arrives: trip.at }, ...all];
    const waits = arrivals.flatMap(({ to: planet, arrives: departs }, step) => {
      const arrives = all[step]?.departs ?? last;
      const isSeen = this.#x(Math.min(arrives, last)) - this.#x(Math.max(departs, first)) > 1;
      return isSeen ? [this.#line({ from: planet, to: planet, departs, arrives })] : [];
    });
    pen.lines(waits, "ride", { width: 2, dotted: true });

    const lines = rides.map((ride) => this.#line(ride));
    pen.lines(lines, "ride", { width: rides.length <= 5 * FEW.rides ? 3.5 : 3 });
    if (rides.length > FEW.rides) return;
    lines.forEach(([[x0, y0], [x1, y1]], index) => {
      if (Math.hypot(x1 - x0, y1 - y0) < 40) return;
      const { number, fare } = rides[index];
      const [x, y] = [(x0 + x1) / 2, (y0 + y1) / 2 + (y0 < y1 ? -8 : 8)];
      this.#tag(`train ${number} · ${grouped(fare)}`, [x, y], "ride");
    });
  }

  /**
   * @param {Sitting[]} sittings
   * @param {number[]} lanes The height of each on the canvas.
   */
  windows(sittings, lanes) {
    const [pen, plot] = [this.#pen, this.#plot];
    if (sittings.length) pen.label("meals", [plot.left - 8, 20], "quiet", { align: "right" });
    sittings.forEach(({ number, opens, closes, kind }, index) => {
      const colour = kind === "unserved" ? "train" : kind;
      const y = lanes[index];
      const left = Math.max(plot.left, this.#x(opens) - 1);
      const right = Math.min(plot.right, this.#x(closes) + 1);
      pen.box({ left, right, top: y - 3, bottom: y + 3 }, colour, 0.55);
      if (sittings.length > FEW.meals) return;
      pen.box({ left, right, top: y + 3, bottom: plot.bottom }, colour, 0.07);
      const name = `meal ${number}`;
      const half = pen.measure(name) / 2;
      const x = Math.min(Math.max((left + right) / 2, plot.left + half), plot.right - half);
      pen.label(name, [x, y - 12], kind === "unserved" ? "quiet" : kind);
    });
  }

  /** Joins each window to the place where its meal is eaten.
   * @param {Sitting[]} sittings
   * @param {number[]} lanes */
  servings(sittings, lanes) {
    const [pen, isFew] = [this.#pen, sittings.length <= FEW.meals];
    sittings.forEach(({ kind, time, planet, price }, index) => {
      if (kind === "unserved" || time < this.#span[0] || time > this.#span[1]) return;
      const [x, y] = [this.#x(time), this.#y(planet)];
      pen.dot([x, y], kind, isFew ? 5 : 3.5);
      if (!isFew) return;
      pen.lines([[[x, lanes[index]], [x, y]]], kind, { opacity: 0.6 });
      this.#tag(kind === "free" ? "free" : grouped(price), [x, y - 12], kind);
    });
  }
}

/**
 * Draws a span of the scene, and says what had to be left out, if anything.
 * @param {HTMLCanvasElement} canvas
 * @param {Scene} scene
 * @param {Span} span
 */
export const draw = (canvas, scene, span) => {
  const [first, last] = span;
  /** @type {(train: Train) => boolean} */
  const runs = (train) => train.departs < last && first < train.arrives;
  const [trains, rides] = [scene.trains.filter(runs), scene.rides.filter(runs)];
  const meals = scene.sittings.filter((meal) => meal.opens <= last && first <= meal.closes);
  const sittings = sample(meals, MOST.meals);
  const isCrowded = sittings.length > FEW.meals;
  const lanes = lanesOf(sittings).map((lane) => 20 + lane * (isCrowded ? 9 : 26));

  const planets = planetsInView(scene, trains, first);
  const chart = new Chart(canvas, scene, span, planets, Math.max(0, ...lanes) + 12);
  chart.windows(sittings, lanes);
  chart.axes();
  chart.trip();
  chart.trains(sample(trains, MOST.trains));
  // A crowd of meals would hide the journey, so then it goes on top.
  if (isCrowded) chart.servings(sittings, lanes);
  if (scene.cost !== undefined) chart.journey(sample(rides, MOST.rides));
  if (!isCrowded) chart.servings(sittings, lanes);

  /** @type {(items: unknown[], most: number, noun: string) => string[]} */
  const part = ({ length }, most, noun) =>
    length > most ? [`${grouped(most)} of ${counted(length, noun)}`] : [];
  const parts = [
    ...part(trains, MOST.trains, "train"),
    ...part(rides, MOST.rides, "ride"),
    ...part(meals, MOST.meals, "meal"),
  ];
  return parts.length ? `Showing ${parts.join(", ")}. Zoom in for more.` : "";
};
