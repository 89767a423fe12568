// Draws a journey on a railway: time across, and its own stations down, in the order of travel.
import { darkness, make } from "../dom.js";
import { Pen } from "../pen.js";
import { strokeOf } from "./colours.js";
import { nameOf } from "./signs.js";
import { DAY_MINUTES, MINUTE_MS, minutesOf, offsetOf } from "./times.js";
import { clockOf, dayMark, shortDate } from "./times.js";

/** @typedef {import("startrain").Leg} Leg */
/** @typedef {import("startrain").Railway} Railway */
/** @typedef {import("../pen.js").Point} Point */
/** @typedef {[first: number, last: number]} Span */

/** The minutes between two rules. */
const STEPS = [1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720];
const PIXELS = { right: 8, bottom: 24, tick: 64, line: 14, gap: 8 };
/** The most of the width that the names may take. */
const NAMES_PART = 0.32;
/** The part of the journey's time that is added at each end, so that nothing touches the edge. */
const MARGIN = 0.04;

/** Round times of a station's clocks within a span, with their labels.
 * @type {(railway: Railway, station: string, span: Span, count: number) => [number, string][]} */
const ticks = (railway, station, [first, last], count) => {
  /** @type {(time: number) => string} */
  const local = (time) => railway.localTime(new Date(time * MINUTE_MS), station);
  const least = (last - first) / Math.max(1, count);
  const step = STEPS.find((one) => one >= least) ?? DAY_MINUTES * Math.ceil(least / DAY_MINUTES);
  const ahead = offsetOf(local(first));
  const start = Math.ceil((first + ahead) / step) * step - ahead;
  return Array.from({ length: Math.floor((last - start) / step) + 1 }, (_, index) => {
    const text = local(start + index * step);
    return [start + index * step, clockOf(text) === "00:00" ? shortDate(text) : clockOf(text)];
  });
};

/** A name in one line or two, of which the second is cut to fit.
 * @type {(name: string, fits: (line: string) => boolean) => string[]} */
const linesOf = (name, fits) => {
  /** @type {(text: string, mark: string) => string} */
  const front = (text, mark) => {
    const letters = Array.from(text.slice(0, 100));
    while (letters.length > 1 && !fits(letters.join("") + mark)) letters.pop();
    return letters.join("");
  };
  if (fits(name)) return [name];
  const most = front(name, "");
  const first = /^.+[ -]/.exec(most + (name[most.length] === " " ? " " : ""))?.[0] ?? most;
  const rest = name.slice(first.length);
  return [first.trimEnd(), fits(rest) ? rest : `${front(rest, "…")}…`];
};

class LegsChart {
  #pen;
  #span;
  #rows;
  #plot;

  /**
   * @param {HTMLCanvasElement} canvas
   * @param {string[]} stations
   * @param {Span} span
   */
  constructor(canvas, stations, span) {
    this.#pen = new Pen(canvas);
    this.#span = span;
    this.#rows = stations.map((name, row) => {
      const isEnd = row === 0 || row === stations.length - 1;
      const measure = (/** @type {string} */ line) => this.#pen.measure(line, isEnd);
      const lines = linesOf(name, (line) => measure(line) <= NAMES_PART * canvas.clientWidth);
      return { name, isEnd, lines, width: Math.max(...lines.map(measure)) };
    });
    this.#plot = {
      left: Math.ceil(Math.max(...this.#rows.map((row) => row.width))) + PIXELS.gap,
      right: canvas.clientWidth - PIXELS.right,
      top: 8,
      bottom: canvas.clientHeight - PIXELS.bottom,
    };
  }

  /** @param {number} time */
  #x(time) {
    const [[first, last], { left, right }] = [this.#span, this.#plot];
    return left + ((right - left) * (time - first)) / (last - first);
  }

  /** @param {string} station */
  #y(station) {
    const [rows, { top, bottom }] = [this.#rows, this.#plot];
    const row = rows.findIndex(({ name }) => name === station);
    return top + ((bottom - top) * (row + 0.5)) / rows.length;
  }

  /** @type {(time: string, station: string) => Point} */
  #point = (time, station) => [this.#x(minutesOf(time)), this.#y(station)];

  /** A label that begins at a point or ends at it, moved as far as it must be to stay whole.
   * @param {string} text
   * @param {Point} point
   * @param {"left" | "right"} side Of the label, which is at the point.
   * @param {import("../pen.js").Colour} colour */
  #tag(text, [x, y], side, colour) {
    const [{ left, right }, bold] = [this.#plot, colour === "ink"];
    const width = this.#pen.measure(text, bold);
    const wanted = side === "left" ? x : x - width;
    const start = Math.max(left + 2, Math.min(wanted, right + PIXELS.right - width));
    this.#pen.label(text, [start, y], colour, { align: "left", bold });
  }

  /** Draws the rules and their labels, and keeps all that follows off the stations' names.
   * @param {Railway} railway */
  axes(railway) {
    const [pen, { left, right, top, bottom }] = [this.#pen, this.#plot];
    const origin = this.#rows[0].name;
    for (const [time, text] of ticks(railway, origin, this.#span, (right - left) / PIXELS.tick)) {
      const x = this.#x(time);
      pen.lines([[[x, top], [x, bottom]]], "rule", { opacity: 0.6 });
      if (x + pen.measure(text) / 2 < right + PIXELS.right) {
        pen.label(text, [x, bottom + PIXELS.line], "quiet");
      }
    }
    // The two ends come first, so that no other name takes their place.
    const rows = [...this.#rows].sort((a, b) => Number(b.isEnd) - Number(a.isEnd));
    for (const { name, isEnd, lines } of rows) {
      const y = this.#y(name);
      pen.lines([[[left, y], [right, y]]], "rule");
      lines.forEach((line, index) => {
        const down = PIXELS.line * (index - (lines.length - 1) / 2);
        pen.label(line, [left - PIXELS.gap, y + down], "ink", { align: "right", bold: isEnd });
      });
    }
    pen.clip({ left, right: right + PIXELS.right, top: 0, bottom });
  }

  /** @param {Leg[]} legs */
  journey(legs) {
    const pen = this.#pen;
    const lines = legs.map(
      /** @returns {[Point, Point]} */
      (leg) => [this.#point(leg.departs, leg.from), this.#point(leg.arrives, leg.to)],
    );
    const scheme = darkness.matches ? "dark" : "light";
    const colours = legs.map(({ train, colour }) => {
      if (train === null) return "quiet";
      return colour ? strokeOf(colour, scheme) : "ride";
    });
    lines.forEach(([start, end], index) => {
      if (index > 0) pen.lines([[lines[index - 1][1], start]], "quiet", { width: 2, dotted: true });
      const isWalk = legs[index].train === null;
      pen.lines([[start, end]], colours[index], { width: isWalk ? 2 : 3.5, dotted: isWalk });
    });
    lines.forEach((ends, index) => ends.forEach((end) => pen.dot(end, colours[index], 3.5)));

    const told = (/** @type {string} */ time) => clockOf(time) + dayMark(time, legs[0].departs);
    // A leg leaves downwards and arrives from above, so these places are clear of it.
    lines.forEach(([[x0, y0], [x1, y1]], index) => {
      const { train, departs, arrives } = legs[index];
      const isTold = departs === legs[index - 1]?.arrives;
      if (!isTold) this.#tag(told(departs), [x0, y0 - 12], "left", "quiet");
      this.#tag(told(arrives), [x1, y1 + 13], "right", "quiet");
      const [x, y] = [(x0 + x1) / 2, (y0 + y1) / 2];
      const text = train === null ? "walk" : nameOf(legs[index]);
      const colour = train === null ? "quiet" : "ink";
      const fits = x + PIXELS.gap + pen.measure(text, true) < this.#plot.right;
      const hasMoreRoom = this.#plot.right - x > x - this.#plot.left;
      if (fits || hasMoreRoom) this.#tag(text, [x + PIXELS.gap, y - 7], "left", colour);
      else this.#tag(text, [x - PIXELS.gap, y + 7], "right", colour);
    });
  }
}

/** How each canvas is drawn again, when its size or the colour scheme changes.
 * @type {WeakMap<Element, () => void>} */
const drawings = new WeakMap();
const sizes = new ResizeObserver((all) => all.forEach(({ target }) => drawings.get(target)?.()));
darkness.addEventListener("change", () => {
  for (const canvas of document.querySelectorAll("canvas")) drawings.get(canvas)?.();
});

/** @type {(railway: Railway, legs: Leg[]) => HTMLElement} */
export const chartOf = (railway, legs) => {
  const stations = [...new Set(legs.flatMap((leg) => [leg.from, leg.to]))];
  const [first, last] = [legs[0].departs, legs[legs.length - 1].arrives].map(minutesOf);
  const margin = MARGIN * Math.max(1, last - first);
  const canvas = make("canvas", "");
  Object.assign(canvas, { role: "img", ariaLabel: "A chart of the legs above" });
  // The style sheet makes the canvas as tall as they need.
  canvas.style.setProperty("--stations", String(stations.length));
  drawings.set(canvas, () => {
    if (!canvas.clientWidth) return;
    const chart = new LegsChart(canvas, stations, [first - margin, last + margin]);
    chart.axes(railway);
    chart.journey(legs);
  });
  sizes.observe(canvas);
  return canvas;
};
