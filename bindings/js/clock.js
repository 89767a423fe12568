// The dates and clocks of an open railway.
import { refuse } from "./input.js";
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
    const [abi, text] = [this.#abi, this.#abi.memory.storeTerminated(value)];
    const parse = this.#on(station, "startrain_railway_parse_time");
    if (abi.attempt(...parse, text, this.#answer) !== 0) refuseTime(place, value);
    return abi.memory.words(this.#answer, 1)[0];
  }

  /** The seconds after midnight, if a moment is a time of day up to 24:00.
   * @param {import("./question.js").Moment} moment */
  timeOfDay({ value }) {
    if (typeof value === "number") return undefined;
    const { functions, memory } = this.#abi;
    const parse = () => functions.startrain_parse_time_of_day(memory.storeTerminated(value));
    const seconds = memory.borrow(parse);
    return seconds < 0 ? undefined : seconds;
  }

  /** The address of a `startrain_date`, for a text such as `2027-03-02`.
   * @param {string} text
   * @param {string} place */
  storeDate(text, place) {
    const [abi, memory, railway] = [this.#abi, this.#abi.memory, this.#railway];
    const noon = memory.storeTerminated(`${text}T12:00`);
    if (abi.attempt("startrain_railway_parse_time", railway, noon, this.#answer) !== 0) {
      refuse(place, text, 'a date such as "2027-03-02"');
    }
    const [time] = memory.words(this.#answer, 1);
    return abi.struct("startrain_railway_local_time", [railway, time], BYTES.localTime);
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
