// A railway's image, open in an instance of its own, which is collected along with the last railway
// that uses it.
import { Abi } from "./abi.js";
import { Clock } from "./clock.js";
import { Directory } from "./directory.js";
import { StartrainError } from "./error.js";
import { asTyped, fileOf, quote } from "./input.js";
import { MODES } from "./question.js";

/** The address of a `startrain_railway`, until the next call, and what it has beyond the image.
 * @typedef {{ railway: number, isLive: boolean, wheelchair: boolean }} View */

const BYTES = { railway: 768, needs: 20 };
/** No image is longer, and whatever follows one is ignored. */
const LONGEST_IMAGE = 2 ** 28;
const UNKNOWN_LINE = 42;

export class Opened {
  /**
   * @param {WebAssembly.Module} module
   * @param {unknown} image
   */
  constructor(module, image) {
    const bytes = fileOf(image, "the image", LONGEST_IMAGE);
    const abi = (this.abi = new Abi(module));
    const railway = (this.railway = abi.memory.take(BYTES.railway));
    abi.call("startrain_railway_open", railway, abi.memory.storeBytes(bytes), bytes.length);
    this.clock = new Clock(abi, railway);
    abi.memory.keep();
    this.directory = new Directory(abi, railway);
  }

  /** Starts the memory afresh, with a view in it.
   * @param {Uint8Array | undefined} update
   * @param {import("./question.js").Needs} needs
   * @returns {View} */
  view(update, { lines, modes, wheelchair }) {
    const [abi, memory] = [this.abi, this.abi.memory];
    memory.reset();
    let railway = this.railway;
    if (update) {
      const [view, buffer] = [memory.take(BYTES.railway), memory.storeBytes(update)];
      abi.call("startrain_railway_with_update", view, railway, buffer, update.length);
      railway = view;
    }
    if (lines.length + modes.length > 0 || wheelchair) {
      const names = memory.storeWords(lines.flatMap((line) => memory.storeText(asTyped(line))));
      const bits = modes.reduce((bits, mode) => bits | (2 << MODES.indexOf(mode)), 0);
      const needs = memory.storeWords([BYTES.needs, names, lines.length, bits, Number(wheelchair)]);
      const view = memory.take(BYTES.railway);
      const code = abi.attempt("startrain_railway_with_needs", view, railway, needs);
      if (code !== 0) throw code === UNKNOWN_LINE ? this.#unknownLine(lines) : abi.error();
      railway = view;
    }
    return { railway, isLive: update !== undefined, wheelchair };
  }

  /** @param {string[]} lines */
  #unknownLine(lines) {
    const { index } = this.abi.report;
    const names = [...new Set(this.directory.allLines.map(({ line }) => line))];
    const wanted = `a line such as ${names.slice(0, 5).map(quote).join(", ")}`;
    const cause = `lines[${index}] is the string ${quote(lines[index])}, but must be ${wanted}`;
    return new StartrainError(cause, undefined, "unknown-line");
  }
}
