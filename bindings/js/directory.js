// A railway's stations and lines, and the ways to find a station.
import { NOT_KNOWN, addresses } from "./abi.js";
import { asTyped, isObject, refuse } from "./input.js";
import { lineAt } from "./records.js";

const BYTES = { string: 8, line: 16, code: 12, fits: 8, candidate: 8, position: 8, nearby: 16 };
const UNKNOWN_STATION = 33;

/** A latitude and a longitude, in millionths of a degree.
 * @type {(point: unknown) => number[]} */
export const anglesOf = (point) => {
  if (!isObject(point)) refuse("the point", point, "{ latitude, longitude }");
  return Object.entries({ latitude: 90, longitude: 180 }).map(([name, most]) => {
    const angle = point[name];
    if (typeof angle === "number" && Math.abs(angle) <= most) return Math.round(angle * 1e6);
    return refuse(name, angle, `a number from -${most} to ${most}`);
  });
};

/** Each method starts the memory afresh. */
export class Directory {
  #abi;
  #railway;
  /** These are made when they are first wanted.
   * @type {string[][] | undefined} */
  #codes;

  /**
   * @param {import("./abi.js").Abi} abi
   * @param {number} railway
   */
  constructor(abi, railway) {
    this.#abi = abi;
    this.#railway = railway;
    const { memory, functions } = abi;
    const name = memory.take(BYTES.string);
    const length = functions.startrain_railway_stations(railway);
    const names = Array.from({ length }, (_, station) => {
      // A struct is returned through a first parameter.
      functions.startrain_railway_name(name, railway, station);
      return memory.string(name);
    });
    this.stations = Object.freeze(names);
    this.alphabetical = Object.freeze(this.#names(this.#list("alphabetical", [0], 4)));
    this.allLines = Object.freeze(this.#lines("all_lines", 0).map((line) => Object.freeze(line)));
  }

  /**
   * @param {unknown} name
   * @param {string} place
   */
  station(name, place) {
    const station = this.stations.indexOf(/** @type {string} */ (name));
    return station < 0 ? refuse(place, name, "the exact name of one of the stations") : station;
  }

  /** All that fit a text, the best first, and how many of them it may mean.
   * @param {string} text */
  search(text) {
    const [abi, typed] = [this.#abi, this.#start(asTyped(text))];
    const [fits, room] = [abi.memory.take(BYTES.fits), this.stations.length];
    const rows = abi.memory.take(BYTES.candidate * room);
    abi.struct("startrain_railway_search", [this.#railway, typed, fits, rows, room], 4);
    const [count, best] = abi.memory.words(fits, 2);
    // A text with no letter or digit is a part of names, but means none.
    return { all: best === 0 ? [] : this.#names(addresses(rows, count, BYTES.candidate)), best };
  }

  /** @param {string} text */
  similar(text) {
    return this.#names(this.#list("similar", [this.#start(asTyped(text))], 4));
  }

  /** @param {number} station */
  id(station) {
    return this.#abi.memory.string(this.#struct("station_id", station, BYTES.string));
  }

  /** @param {string} id */
  findId(id) {
    const [abi, text] = [this.#abi, this.#start(id)];
    const station = abi.memory.take(4);
    const code = abi.attempt("startrain_railway_find_id", this.#railway, text, station);
    if (code === UNKNOWN_STATION) return null;
    if (code !== 0) throw abi.error();
    return this.#names([station])[0];
  }

  /** @param {number} station */
  position(station) {
    const address = this.#struct("position", station, BYTES.position);
    const [north, east] = this.#abi.memory.signed(address, 2);
    return north === NOT_KNOWN ? null : { latitude: north / 1e6, longitude: east / 1e6 };
  }

  /**
   * @param {number[]} angles
   * @param {number} count
   */
  nearest(angles, count) {
    this.#abi.memory.reset();
    return this.#list("nearest", angles, BYTES.nearby, count).map((address) => {
      const [station, metres] = this.#abi.memory.words(address, 2);
      return { station: this.stations[station], metres };
    });
  }

  /** @param {number} station */
  lines(station) {
    return this.#lines("lines", station);
  }

  /** @param {number} station */
  codes(station) {
    if (this.#codes === undefined) {
      const memory = this.#abi.memory;
      const codes = this.stations.map(() => /** @type {string[]} */ ([]));
      memory.reset();
      for (const address of this.#list("codes", [0], BYTES.code)) {
        codes[memory.words(address, 3)[2]].push(memory.string(address));
      }
      this.#codes = codes;
    }
    return [...this.#codes[station]];
  }

  /** @param {string} text */
  #start(text) {
    this.#abi.memory.reset();
    return this.#abi.memory.storeTerminated(text);
  }

  /**
   * @param {string} name
   * @param {number} value
   */
  #lines(name, value) {
    const memory = this.#abi.memory;
    memory.reset();
    return this.#list(name, [value], BYTES.line).flatMap((line) => lineAt(memory, line) ?? []);
  }

  /** Of entries that begin with a station.
   * @param {number[]} entries */
  #names(entries) {
    return entries.map((address) => this.stations[this.#abi.memory.words(address, 1)[0]]);
  }

  /**
   * @param {string} name
   * @param {number} station
   * @param {number} bytes
   */
  #struct(name, station, bytes) {
    this.#abi.memory.reset();
    return this.#abi.struct(`startrain_railway_${name}`, [this.#railway, station], bytes);
  }

  /**
   * @param {string} name
   * @param {number[]} values
   * @param {number} bytes
   * @param {number} [most]
   */
  #list(name, values, bytes, most) {
    return this.#abi.list(`startrain_railway_${name}`, [this.#railway, ...values], bytes, most);
  }
}
