// An open image, perhaps with an update. `types.d.ts` documents it.
//
// Each method checks its arguments before it touches the memory, since a getter of the caller's may
// call another.
import { ANYWHERE } from "./abi.js";
import { anglesOf } from "./directory.js";
import { fileOf, givenOf, stringOf, whole } from "./input.js";
import { Planner } from "./planner.js";
import { JOURNEYS_OPTIONS, MODES, boardOf, momentOf, questionOf } from "./question.js";
import { Records } from "./records.js";
import { LONGEST_MESSAGE, changesOf, readMessage, takesUpdates, writeChanges } from "./update.js";

/** @typedef {import("./types.js").Railway} Api */

const REPEATS = /** @type {const} */ ([null, "first", "second"]);

/** @implements {Api} */
export class Railway {
  #opened;
  #directory;
  #update;

  /**
   * @param {import("./opened.js").Opened} opened
   * @param {import("./update.js").Update} [update]
   */
  constructor(opened, update) {
    const { abi, clock, directory, railway } = (this.#opened = opened);
    this.#directory = directory;
    this.#update = update?.bytes;
    this.stations = directory.stations;
    this.alphabetical = directory.alphabetical;
    this.allLines = directory.allLines;
    this.modes = Object.freeze(MODES.filter((it) => this.allLines.some(({ mode }) => mode === it)));
    this.dates = clock.dates("dates");
    this.validDates = clock.dates("valid_dates");
    const checksum = abi.functions.startrain_railway_checksum(railway) >>> 0;
    this.checksum = checksum.toString(16).padStart(8, "0");
    this.takesUpdates = takesUpdates(opened);
    this.live = update?.live ?? null;
    Object.freeze(this);
  }

  /** @param {unknown} text */
  find(text) {
    const { all, best } = this.#directory.search(stringOf(text, "the text"));
    return all.slice(0, best);
  }

  /** @param {unknown} text */
  search(text) {
    return this.#directory.search(stringOf(text, "the text")).all;
  }

  /** @param {unknown} text */
  similar(text) {
    return this.#directory.similar(stringOf(text, "the text"));
  }

  /** @param {unknown} station */
  id(station) {
    return this.#directory.id(this.#station(station));
  }

  /** @param {unknown} id */
  findId(id) {
    return this.#directory.findId(stringOf(id, "the id"));
  }

  /** @param {unknown} station */
  position(station) {
    return this.#directory.position(this.#station(station));
  }

  /**
   * @param {unknown} point
   * @param {unknown} [options]
   */
  nearest(point, options) {
    const [angles, { count = 10 }] = [anglesOf(point), givenOf(options, ["count"])];
    const most = whole(count, () => "count");
    return this.#directory.nearest(angles, most);
  }

  /** @param {unknown} station */
  codes(station) {
    return this.#directory.codes(this.#station(station));
  }

  /** @param {unknown} station */
  lines(station) {
    return this.#directory.lines(this.#station(station));
  }

  /**
   * @param {unknown} from
   * @param {unknown} to
   * @param {unknown} [options]
   */
  plan(from, to, options) {
    const [ends, asked] = [this.#ends(from, to), questionOf(options)];
    const [best = null] = this.#planner(ends, { ...asked, count: 1 }).journeys();
    return best;
  }

  /**
   * @param {unknown} from
   * @param {unknown} to
   * @param {unknown} [options]
   */
  journeys(from, to, options) {
    return this.#planner(this.#ends(from, to), questionOf(options, JOURNEYS_OPTIONS)).journeys();
  }

  /**
   * @param {unknown} from
   * @param {unknown} to
   * @param {unknown} [options]
   */
  explain(from, to, options) {
    return this.#planner(this.#ends(from, to), questionOf(options, JOURNEYS_OPTIONS)).explain();
  }

  /**
   * @param {unknown} station
   * @param {unknown} [options]
   */
  departures(station, options) {
    const { view, from, to, at, count } = this.#board(station, options);
    return new Records(this.#opened, view).departures(from, to, at, count);
  }

  /**
   * @param {unknown} station
   * @param {unknown} [options]
   */
  explainBoard(station, options) {
    const { view, from, to, at } = this.#board(station, options);
    const [{ functions }, { clock }] = [this.#opened.abi, this.#opened];
    // A board with no rows refuses what any other would.
    new Records(this.#opened, view).departures(from, to, at, 0);
    const next = functions.startrain_railway_next_departure(view.railway, from, to ?? ANYWHERE, at);
    const idle = functions.startrain_railway_is_idle(view.railway, from, at) === 1;
    return { nextTrain: next ? clock.text(next, from) : null, idle };
  }

  /**
   * @param {unknown} message
   * @param {unknown} [options]
   */
  withUpdate(message, options) {
    const { now = new Date() } = givenOf(options, ["now"]);
    const [moment, bytes] = [momentOf(now, "now"), fileOf(message, "the message", LONGEST_MESSAGE)];
    return new Railway(this.#opened, readMessage(this.#opened, bytes, moment));
  }

  /**
   * @param {unknown} changes
   * @param {unknown} [options]
   */
  withChanges(changes, options) {
    const [opened, { made }] = [this.#opened, givenOf(options, ["made"])];
    const moment = made === undefined ? made : momentOf(made, "made");
    return new Railway(opened, writeChanges(opened, changesOf(opened, changes), moment));
  }

  /**
   * @param {unknown} time
   * @param {unknown} [station]
   */
  localTime(time, station) {
    const [{ abi, clock }, moment] = [this.#opened, momentOf(time, "the time")];
    // As a callback of `map`, it is given an index, which it has always ignored.
    const isAgencys = station === undefined || typeof station === "number";
    const where = isAgencys ? undefined : this.#station(station);
    abi.memory.reset();
    return clock.text(clock.unixTime(moment, where), where);
  }

  /**
   * @param {unknown} time
   * @param {unknown} station
   */
  repeat(time, station) {
    const [moment, where] = [momentOf(time, "the time"), this.#station(station)];
    const { abi, clock, railway } = this.#opened;
    abi.memory.reset();
    const unixTime = clock.unixTime(moment, where);
    return REPEATS[abi.functions.startrain_railway_repeat(railway, where, unixTime)];
  }

  /** @param {unknown} name */
  #station(name, place = "the station") {
    return this.#directory.station(name, place);
  }

  /**
   * @param {unknown} from
   * @param {unknown} to
   */
  #ends(from, to) {
    return [this.#station(from, "from"), this.#station(to, "to")];
  }

  /**
   * @param {number[]} ends
   * @param {import("./planner.js").Question} asked
   */
  #planner(ends, asked) {
    return new Planner(this.#opened, this.#opened.view(this.#update, asked.needs), ends, asked);
  }

  /**
   * @param {unknown} station
   * @param {unknown} options
   */
  #board(station, options) {
    const [from, asked] = [this.#station(station), boardOf(options)];
    const to = asked.to === undefined ? undefined : this.#station(asked.to, "to");
    const view = this.#opened.view(this.#update, asked.needs);
    return { view, from, to, at: this.#opened.clock.unixTime(asked.at, from), count: asked.count };
  }
}
