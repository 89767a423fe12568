// Calls into one instance of the C interface. `startrain.h` gives the structs, in which a pointer
// and a size are each one word.
import { StartrainError } from "./error.js";
import { Memory } from "./memory.js";

const REPORT_BYTES = 160;
/** Where the fields of a report lie. */
const REPORT = { cost: 0, trainCount: 8, value: 16, line: 24 };
const USUAL_ENTRIES = 64;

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

  /** Reads what a function lists, whose last parameters are a list, its room, a count and a report.
   * @template T
   * @param {string} name
   * @param {number[]} values
   * @param {{ bytes: number, read: (address: number) => T }} entry
   * @param {number} [most]
   * @returns {T[]} */
  list(name, values, { bytes, read }, most = Infinity) {
    const memory = this.memory;
    return memory.borrow(() => {
      for (let room = Math.min(most, USUAL_ENTRIES); ; room = Math.min(most, 4 * room)) {
        const [list, count] = [memory.take(bytes * room), memory.take(4)];
        this.call(name, ...values, list, room, count);
        const [length] = memory.words(count, 1);
        if (length < room || room === most) {
          return Array.from({ length }, (_, index) => read(list + bytes * index));
        }
      }
    });
  }

  /** What the latest call reported. */
  get report() {
    const [memory, report] = [this.memory, this.#report];
    return {
      cost: memory.cost(report + REPORT.cost),
      trainCount: memory.words(report + REPORT.trainCount, 1)[0],
      value: memory.int64(report + REPORT.value),
    };
  }

  /** Why the latest call failed. */
  error() {
    const length = this.functions.startrain_message(this.#report, 0, 0);
    const text = this.memory.take(length + 1);
    this.functions.startrain_message(this.#report, text, length + 1);
    const message = this.memory.text(text, length);
    const [line] = this.memory.words(this.#report + REPORT.line, 1);
    return new StartrainError(message.replace(/^line \d+: /, ""), line || undefined);
  }
}
