// A railway's image, open in an instance of its own, which is collected along with it.
//
// Each method checks its arguments before it touches the memory, since a getter of the caller's may
// call another.
import { Abi } from "./abi.js";
import { Clock } from "./clock.js";
import { imageOf, refuse } from "./input.js";
import { Names } from "./names.js";
import { Planner } from "./planner.js";
import { JOURNEYS_OPTIONS, boardOf, momentOf, questionOf } from "./question.js";
import { Records } from "./records.js";

/** @typedef {import("./types.js").Railway} Api */

const RAILWAY_BYTES = 768;

/** @type {(text: unknown) => string} */
const typed = (text) => (typeof text === "string" ? text : refuse("the text", text, "a string"));

/** @implements {Api} */
export class Railway {
  #memory;
  #clock;
  #records;
  #planner;
  /** These two are made when they are first wanted.
   * @type {string[][] | undefined} */
  #codes;
  /** @type {Names | undefined} */
  #names;

  /**
   * @param {WebAssembly.Module} module
   * @param {unknown} image
   */
  constructor(module, image) {
    const bytes = imageOf(image);
    const abi = new Abi(module);
    const memory = (this.#memory = abi.memory);
    const railway = memory.take(RAILWAY_BYTES);
    abi.call("startrain_railway_open", railway, memory.storeBytes(bytes), bytes.length);
    this.#clock = new Clock(abi, railway);
    memory.keep();

    this.#records = new Records(abi, railway, this.#clock);
    this.#planner = new Planner(abi, railway, this.#clock, this.#records);
    this.stations = this.#records.stations;
    this.dates = this.#clock.dates("dates");
    this.validDates = this.#clock.dates("valid_dates");
    Object.freeze(this);
  }

  /** @param {unknown} text */
  find(text) {
    return this.#allNames().find(typed(text));
  }

  /** @param {unknown} text */
  search(text) {
    return this.#allNames().search(typed(text));
  }

  /** @param {unknown} station */
  codes(station) {
    return [...this.#allCodes()[this.#station(station, "the station")]];
  }

  /** @param {unknown} station */
  lines(station) {
    return this.#records.lines(this.#station(station, "the station"));
  }

  /**
   * @param {unknown} from
   * @param {unknown} to
   * @param {unknown} [options]
   */
  plan(from, to, options) {
    const [ends, asked] = [this.#ends(from, to), questionOf(options)];
    this.#memory.reset();
    return this.#planner.journeys(ends, { ...asked, count: 1 }).at(0) ?? null;
  }

  /**
   * @param {unknown} from
   * @param {unknown} to
   * @param {unknown} [options]
   */
  journeys(from, to, options) {
    const [ends, asked] = [this.#ends(from, to), questionOf(options, JOURNEYS_OPTIONS)];
    this.#memory.reset();
    const found = this.#planner.journeys(ends, asked);
    return asked.isArriving ? found.reverse() : found;
  }

  /**
   * @param {unknown} station
   * @param {unknown} [options]
   */
  departures(station, options) {
    const [from, { at, count, to }] = [this.#station(station, "the station"), boardOf(options)];
    const end = to === undefined ? undefined : this.#station(to, "to");
    this.#memory.reset();
    return this.#records.departures(from, end, this.#clock.unixTime(at, from), count);
  }

  /**
   * @param {unknown} time
   * @param {unknown} [station]
   */
  localTime(time, station) {
    const moment = momentOf(time, "the time");
    // As a callback of `map`, it is given an index, which it has always ignored.
    const isAgencys = station === undefined || typeof station === "number";
    const where = isAgencys ? undefined : this.#station(station, "the station");
    this.#memory.reset();
    return this.#clock.text(this.#clock.unixTime(moment, where), where);
  }

  /**
   * @param {unknown} name
   * @param {string} place
   */
  #station(name, place) {
    const station = this.stations.indexOf(/** @type {string} */ (name));
    return station < 0 ? refuse(place, name, "the exact name of one of the stations") : station;
  }

  /**
   * @param {unknown} from
   * @param {unknown} to
   */
  #ends(from, to) {
    return [this.#station(from, "from"), this.#station(to, "to")];
  }

  #allCodes() {
    return (this.#codes ??= this.#records.codes());
  }

  #allNames() {
    return (this.#names ??= new Names(this.stations, this.#allCodes()));
  }
}
