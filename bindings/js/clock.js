// The dates and clocks of an open railway.
import { refuseTime } from "./question.js";

/** @typedef {import("./abi.js").Abi} Abi */

const BYTES = { date: 4, localTime: 12 };

/** @type {(numbers: Iterable<number>, mark: string) => string} */
const joined = (numbers, mark) =>
  Array.from(numbers, (number) => String(number).padStart(2, "0")).join(mark);

/** Such as `+01:00`. Some zones were once off by seconds too.
 * @type {(seconds: number) => string} */
const offsetText = (seconds) => {
  const size = Math.abs(seconds);
  const parts = [Math.floor(size / 3600), Math.floor(size / 60) % 60];
  return (seconds < 0 ? "-" : "+") + joined(size % 60 ? [...parts, size % 60] : parts, ":");
};

export class Clock {
  #abi;
  #railway;
  /** Room for what any of these calls writes. */
  #answer;

  /** It takes some of the memory, which the caller must then keep.
   * @param {Abi} abi
   * @param {number} railway */
  constructor(abi, railway) {
    this.#abi = abi;
    this.#railway = railway;
    this.#answer = abi.memory.take(BYTES.localTime);
  }

  /** @param {"dates" | "valid_dates"} which */
  dates(which) {
    const [first, last] = [this.#answer, this.#answer + BYTES.date];
    this.#abi.call(`startrain_railway_${which}`, this.#railway, first, last);
    return Object.freeze({ first: this.#date(first), last: this.#date(last) });
  }

  /**
   * @param {import("./question.js").Moment} moment
   * @param {number} [station]
   */
  unixTime({ place, value }, station) {
    if (typeof value === "number") return value;
    const [abi, [text]] = [this.#abi, this.#abi.memory.storeText(`${value}\0`)];
    const parse = this.#on(station, "startrain_railway_parse_time");
    if (abi.attempt(...parse, text, this.#answer) !== 0) refuseTime(place, value);
    return abi.memory.words(this.#answer, 1)[0];
  }

  /** Such as `2027-03-02T07:30:00+01:00`.
   * @param {number} time
   * @param {number} [station] */
  text(time, station) {
    const [memory, local] = [this.#abi.memory, this.#answer];
    this.#abi.call(...this.#on(station, "startrain_railway_local_time"), time, local);
    const clock = joined(memory.bytes(local + BYTES.date, 3), ":");
    return `${this.#date(local)}T${clock}${offsetText(memory.words(local, 3)[2] | 0)}`;
  }

  /** A function with its first arguments, for a station's clocks or else the agency's.
   * @param {number | undefined} station
   * @param {string} name
   * @returns {[string, ...number[]]} */
  #on(station, name) {
    return station === undefined ? [name, this.#railway] : [`${name}_at`, this.#railway, station];
  }

  /** @param {number} address */
  #date(address) {
    const [low, high, month, day] = this.#abi.memory.bytes(address, BYTES.date);
    return joined([256 * high + low, month, day], "-");
  }
}
