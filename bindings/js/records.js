// Reads the structs that the C interface writes about a railway. Their keys are the command's.

/** @typedef {import("./types.js").Call} Call */
/** @typedef {import("./types.js").Departure} Departure */
/** @typedef {import("./types.js").Leg} Leg */
/** @typedef {import("./types.js").Line} Line */
/** @typedef {import("./types.js").PaidMeal} PaidMeal */

export const RECORD_BYTES = { leg: 64, paid: 16, line: 16, call: 64, departure: 68, code: 12 };
/** Where the fields of these structs lie. */
const LEG = { from: 8, label: 28, isSeated: 40 };
const CALL = { label: 12, line: 24, headsign: 40, platform: 48 };

/** From `STARTRAIN_MODE_TRAM` on. */
const MODES = /** @type {const} */ (["tram", "metro", "rail", "bus", "ferry", "other"]);
const NO_LINE = { line: null, colour: null, mode: null };
/** `STARTRAIN_ANYWHERE`. */
const ANYWHERE = 2 ** 32 - 1;

export class Records {
  #abi;
  #railway;
  #clock;

  /**
   * @param {import("./abi.js").Abi} abi
   * @param {number} railway
   * @param {import("./clock.js").Clock} clock
   */
  constructor(abi, railway, clock) {
    this.#abi = abi;
    this.#railway = railway;
    this.#clock = clock;
    const { memory, functions } = abi;
    const [name, length] = [memory.take(8), functions.startrain_railway_stations(railway)];
    const names = Array.from({ length }, (_, station) => {
      // A struct is returned through a first parameter.
      functions.startrain_railway_name(name, railway, station);
      return memory.string(name);
    });
    this.stations = Object.freeze(names);
  }

  /** The codes of each station. */
  codes() {
    const memory = this.#abi.memory;
    const codes = this.stations.map(() => /** @type {string[]} */ ([]));
    /** @type {(address: number) => [string, number]} */
    const read = (address) => [memory.string(address), memory.words(address, 3)[2]];
    for (const [code, station] of this.#list("code", [0], read)) codes[station].push(code);
    return codes;
  }

  /** @param {number} station */
  lines(station) {
    return this.#list("line", [station], (address) => this.#line(address) ?? []).flat();
  }

  /**
   * @param {number} station
   * @param {number | undefined} to
   * @param {number} at
   * @param {number} count
   */
  departures(station, to, at, count) {
    const [memory, clock] = [this.#abi.memory, this.#clock];
    /** @type {(address: number) => Departure} */
    const read = (address) => {
      const [, , departs] = memory.words(address, 3);
      const [arrives] = memory.words(address + RECORD_BYTES.call, 1);
      return {
        departs: clock.text(departs, station),
        train: memory.string(address + CALL.label),
        ...this.#signs(address),
        ...(to !== undefined && { arrives: clock.text(arrives, to) }),
      };
    };
    return this.#list("departure", [station, to ?? ANYWHERE, at], read, count);
  }

  /**
   * @param {number} address
   * @param {boolean} hasCalls
   * @returns {Leg}
   */
  leg(address, hasCalls) {
    const [memory, clock] = [this.#abi.memory, this.#clock];
    const [from, to, departs, arrives, isWalk] = memory.words(address + LEG.from, 5);
    const leg = {
      train: isWalk ? null : memory.string(address + LEG.label),
      from: this.stations[from],
      departs: clock.text(departs, from),
      to: this.stations[to],
      arrives: clock.text(arrives, to),
      fare: memory.int64(address),
    };
    if (isWalk) return leg;
    return {
      ...leg,
      seated: memory.words(address + LEG.isSeated, 1)[0] === 1,
      ...this.#list("call", [address], (call) => this.#signs(call), 1)[0],
      ...(hasCalls && { calls: this.#list("call", [address], (call) => this.#call(call)) }),
    };
  }

  /**
   * @param {number} address
   * @returns {PaidMeal}
   */
  paidMeal(address) {
    const [first, last, station, price] = this.#abi.memory.words(address, 4);
    const [opens, closes] = [first, last].map((time) => this.#clock.text(time, station));
    return { station: this.stations[station], opens, closes, price };
  }

  /**
   * @param {number} address
   * @returns {Call}
   */
  #call(address) {
    const [station, ...times] = this.#abi.memory.words(address, 3);
    const [arrives, departs] = times.map((time) => this.#clock.text(time, station));
    return { station: this.stations[station], arrives, departs, platform: this.#platform(address) };
  }

  /** @param {number} call */
  #signs(call) {
    return {
      headsign: this.#abi.memory.string(call + CALL.headsign),
      ...(this.#line(call + CALL.line) ?? NO_LINE),
      platform: this.#platform(call),
    };
  }

  /** @param {number} call */
  #platform(call) {
    return this.#abi.memory.string(call + CALL.platform) || null;
  }

  /**
   * @param {number} address
   * @returns {Line | undefined}
   */
  #line(address) {
    const [, , rgb, mode] = this.#abi.memory.words(address, 4);
    if (mode === 0) return undefined;
    const colour = rgb > 0xffffff ? null : rgb.toString(16).toUpperCase().padStart(6, "0");
    return { line: this.#abi.memory.string(address), colour, mode: MODES[mode - 1] };
  }

  /**
   * @template T
   * @param {"call" | "code" | "departure" | "line"} kind
   * @param {number[]} values
   * @param {(address: number) => T} read
   * @param {number} [most]
   */
  #list(kind, values, read, most) {
    const entry = { bytes: RECORD_BYTES[kind], read };
    return this.#abi.list(`startrain_railway_${kind}s`, [this.#railway, ...values], entry, most);
  }
}
