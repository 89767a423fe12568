// The span of time that the chart shows, and the ways to move it.

/** @typedef {import("./scene.js").Span} Span */

/** The part of a span that is added at each end, so that nothing touches the edge. */
const MARGIN = 0.03;
const NARROWEST = 4;
/** The part of the view that an arrow key moves it by. */
const STRIDE = 0.2;

/** @type {(span: Span) => Span} */
const padded = ([first, last]) => {
  const margin = Math.max(MARGIN * (last - first), (NARROWEST - (last - first)) / 2);
  return [first - margin, last + margin];
};

export class Viewport {
  /** @type {Span} */
  span = [0, 1];
  /** @type {Span} */
  #limits = [0, 1];
  #changed;

  /**
   * @param {HTMLElement} surface
   * @param {(clientX: number) => number} across How far across the span a pointer is, from 0 to 1.
   * @param {() => void} changed
   */
  constructor(surface, across, changed) {
    this.#changed = changed;
    let held = 0;
    surface.addEventListener("pointerdown", (event) => {
      surface.setPointerCapture(event.pointerId);
      held = across(event.clientX);
    });
    surface.addEventListener("pointermove", (event) => {
      if (!surface.hasPointerCapture(event.pointerId)) return;
      const now = across(event.clientX);
      this.#shift(held - now);
      held = now;
    });
    // A pinch on a touchpad comes as this too. The wheel alone still scrolls the page.
    surface.addEventListener("wheel", (event) => {
      if (!event.ctrlKey) return;
      event.preventDefault();
      this.zoom(event.deltaY > 0 ? 1.2 : 1 / 1.2, across(event.clientX));
    });
    surface.addEventListener("dblclick", (event) => this.zoom(1 / 4, across(event.clientX)));

    /** @type {Record<string, (() => void) | undefined>} */
    const keys = {
      ArrowLeft: () => this.#shift(-STRIDE),
      ArrowRight: () => this.#shift(STRIDE),
      Home: () => this.#shift(-Infinity),
      End: () => this.#shift(Infinity),
      "+": () => this.zoom(1 / 2),
      "=": () => this.zoom(1 / 2),
      "-": () => this.zoom(2),
    };
    surface.addEventListener("keydown", (event) => {
      const action = keys[event.key];
      // With a modifier, these keys are the browser's.
      if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
      event.preventDefault();
      action();
    });
  }

  /** Shows all of a span, and never leaves it.
   * @param {Span} span */
  confine(span) {
    this.#limits = padded(span);
    this.show(span);
  }

  /** @param {Span} span */
  show(span) {
    const [first, last] = padded(span);
    this.#move(first, last - first);
  }

  /** @param {number} factor Of the width.
   * @param {number} pivot The part of the way across that stays in place. */
  zoom(factor, pivot = 0.5) {
    const [first, last] = this.span;
    const width = Math.max(NARROWEST, factor * (last - first));
    this.#move(first + pivot * (last - first - width), width);
  }

  /** @param {number} part Of the width. */
  #shift(part) {
    const [first, last] = this.span;
    this.#move(first + part * (last - first), last - first);
  }

  /** @param {number} first
   * @param {number} width */
  #move(first, width) {
    const [least, most] = this.#limits;
    const start = Math.max(least, Math.min(first, most - width));
    this.span = [start, Math.min(most, start + width)];
    this.#changed();
  }
}
