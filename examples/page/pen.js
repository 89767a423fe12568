// Lines, dots and labels on a canvas, in CSS pixels and the colours of the style sheet.

/** @typedef {[x: number, y: number]} Point */
/** @typedef {"paper" | "rule" | "ink" | "quiet" | "train" | "ride" | "paid" | "free"} Named */
/** @typedef {Named | `#${string}`} Colour */
/** @typedef {{ left: number, top: number, right: number, bottom: number }} Box */

const FONT_SIZE = 12;

export class Pen {
  #context;
  #style;
  /** @type {Box[]} */
  #labels = [];

  /** Clears the canvas, and gives it the resolution of the screen.
   * @param {HTMLCanvasElement} canvas */
  constructor(canvas) {
    canvas.width = canvas.clientWidth * devicePixelRatio;
    canvas.height = canvas.clientHeight * devicePixelRatio;
    this.#style = getComputedStyle(canvas);
    this.#context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    this.#context.scale(devicePixelRatio, devicePixelRatio);
    Object.assign(this.#context, { lineCap: "round", lineJoin: "round", textBaseline: "middle" });
  }

  /** @param {Colour} colour */
  #take(colour, opacity = 1) {
    const context = this.#context;
    const paint = colour.startsWith("#") ? colour : this.#style.getPropertyValue(`--${colour}`);
    context.strokeStyle = context.fillStyle = paint;
    context.globalAlpha = opacity;
    context.setLineDash([]);
    context.beginPath();
    return context;
  }

  /** Nothing is drawn outside the box from now on.
   * @param {Box} box */
  clip({ left, top, right, bottom }) {
    const context = this.#take("ink");
    context.rect(left, top, right - left, bottom - top);
    context.clip();
  }

  /**
   * @param {[Point, Point][]} lines
   * @param {Colour} colour
   * @param {{ width?: number, opacity?: number, dotted?: boolean }} [how]
   */
  lines(lines, colour, { width = 1, opacity = 1, dotted = false } = {}) {
    const context = this.#take(colour, opacity);
    context.lineWidth = width;
    if (dotted) context.setLineDash([0.1, 2 * width + 1]);
    // One path of thousands of crossing lines is far slower to fill than each on its own.
    for (const [from, to] of lines) {
      context.beginPath();
      context.moveTo(...from);
      context.lineTo(...to);
      context.stroke();
    }
  }

  /**
   * @param {Box} box
   * @param {Colour} colour
   * @param {number} opacity
   */
  box({ left, top, right, bottom }, colour, opacity) {
    this.#take(colour, opacity).fillRect(left, top, right - left, bottom - top);
  }

  /**
   * @param {Point} centre
   * @param {Colour} colour
   * @param {number} radius
   */
  dot(centre, colour, radius) {
    for (const [paint, rim] of /** @type {const} */ ([["paper", 1.5], [colour, 0]])) {
      const context = this.#take(paint);
      context.arc(...centre, radius + rim, 0, 2 * Math.PI);
      context.fill();
    }
  }

  /**
   * Writes a label, unless it would run into an earlier one.
   * @param {string} text
   * @param {Point} point
   * @param {Colour} colour
   * @param {{ align?: "left" | "center" | "right", bold?: boolean }} [how]
   */
  label(text, [x, y], colour, { align = "center", bold = false } = {}) {
    const width = this.measure(text, bold);
    const left = x - width * { left: 0, center: 0.5, right: 1 }[align];
    const box = { left, right: left + width + 6, top: y, bottom: y + FONT_SIZE + 1 };
    const meets = (/** @type {Box} */ other) =>
      box.left < other.right &&
      other.left < box.right &&
      box.top < other.bottom &&
      other.top < box.bottom;
    if (this.#labels.some(meets)) return;
    this.#labels.push(box);
    this.#context.lineWidth = 4;
    this.#take("paper").strokeText(text, left, y);
    this.#take(colour).fillText(text, left, y);
  }

  /** @param {string} text */
  measure(text, bold = false) {
    this.#context.font = `${bold ? 600 : 400} ${FONT_SIZE}px ${this.#style.fontFamily}`;
    return this.#context.measureText(text).width;
  }
}
