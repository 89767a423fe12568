// Calls into one instance of the C interface. `startrain.h` gives the structs, in which a pointer
// and a size are each one word.
import { StartrainError } from "./error.js";
import { Memory } from "./memory.js";

const REPORT_BYTES = 160;
/** Where the fields of a report lie. */
const REPORT = { cost: 0, trainCount: 8, index: 12, value: 16, line: 24 };
const USUAL_ENTRIES = 64;
/** `STARTRAIN_NOT_KNOWN`. */
export const NOT_KNOWN = -(2 ** 31);
/** `STARTRAIN_ANYWHERE`. */
export const ANYWHERE = 2 ** 32 - 1;

/** The header's codes that a program may want to tell apart.
 * @type {Record<number, import("./types.js").ErrorCode | undefined>} */
const CODES = {
  29: "not-an-image",
  30: "image-cut",
  31: "image-damaged",
  32: "image-newer",
  35: "not-covered",
  41: "image-too-old",
  45: "image-not-live",
  48: "message-cut",
  49: "message-damaged",
  50: "message-web-page",
  51: "message-json",
  52: "message-gzip",
  53: "message-differential",
  54: "message-too-large",
  55: "message-too-large",
  56: "message-too-large",
};

/** @type {(list: number, length: number, bytes: number) => number[]} */
export const addresses = (list, length, bytes) =>
  Array.from({ length }, (_, index) => list + bytes * index);

export class Abi {
  #report;

  /** @param {WebAssembly.Module} module */
  constructor(module) {
    // There is no object of imports: the module can reach nothing but its own memory.
    const { exports } = new WebAssembly.Instance(module);
    this.functions = /** @type {Record<string, (...values: number[]) => number>} */ (exports);
    this.memory = new Memory(/** @type {WebAssembly.Memory} */ (exports.memory));
    this.#report = this.memory.take(REPORT_BYTES);
    this.memory.keep();
  }

  /** Calls a function whose last parameter is a report, and gives its code.
   * @param {string} name
   * @param {number[]} values */
  attempt(name, ...values) {
    return this.functions[name](...values, this.#report);
  }

  /** The same, for a call that must succeed.
   * @param {string} name
   * @param {number[]} values */
  call(name, ...values) {
    if (this.attempt(name, ...values) !== 0) throw this.error();
  }

  /** The address of the struct that a function writes, before its report.
   * @param {string} name
   * @param {number[]} values
   * @param {number} bytes */
  struct(name, values, bytes) {
    const address = this.memory.take(bytes);
    this.call(name, ...values, address);
    return address;
  }

  /** The addresses of what a function lists. Its last parameters are a list, its room, a count and
   * a report.
   * @param {string} name
   * @param {number[]} values
   * @param {number} bytes Of an entry.
   * @param {number} [most] */
  list(name, values, bytes, most = Infinity) {
    for (let room = Math.min(most, USUAL_ENTRIES); ; room = Math.min(most, 4 * room)) {
      const list = this.memory.take(bytes * room);
      const [length] = this.memory.words(this.struct(name, [...values, list, room], 4), 1);
      if (length < room || room === most) return addresses(list, length, bytes);
    }
  }

  /** What the latest call reported. */
  get report() {
    const [memory, report] = [this.memory, this.#report];
    return {
      cost: memory.cost(report + REPORT.cost),
      trainCount: memory.words(report + REPORT.trainCount, 1)[0],
      index: memory.words(report + REPORT.index, 1)[0],
      value: memory.int64(report + REPORT.value),
    };
  }

  /** Why the latest call failed. */
  error() {
    const length = this.functions.startrain_message(this.#report, 0, 0);
    const text = this.memory.take(length + 1);
    this.functions.startrain_message(this.#report, text, length + 1);
    const message = this.memory.text(text, length);
    const [line, code] = this.memory.words(this.#report + REPORT.line, 2);
    return new StartrainError(message.replace(/^line \d+: /, ""), line || undefined, CODES[code]);
  }
}
