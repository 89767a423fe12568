// Reads the structs that the C interface writes about a railway. Their keys are the command's.
import { ANYWHERE, NOT_KNOWN } from "./abi.js";
import { MODES } from "./question.js";

/** @typedef {import("./types.js").Call} Call */
/** @typedef {import("./types.js").Departure} Departure */
/** @typedef {import("./types.js").Leg} Leg */
/** @typedef {import("./types.js").Line} Line */
/** @typedef {import("./types.js").PaidMeal} PaidMeal */

export const RECORD_BYTES = { leg: 64, paid: 16, call: 64, departure: 68, signs: 56, status: 40 };
/** Where the fields of these structs lie. */
const LEG = { from: 8, label: 28, isSeated: 40, wheelchair: 48 };
export const CALL = { label: 12, starts: 20, line: 24, headsign: 40, platform: 48 };
const SIGNS = { towards: 8, terminus: 16 };
const STATUS = { plannedArrives: 8, arrivalDelay: 16 };

const STOPPINGS = /** @type {const} */ (["regular", "none", "phone", "driver"]);
const NO_LINE = { line: null, colour: null, mode: null };

/** @type {(memory: import("./memory.js").Memory, address: number) => Line | undefined} */
export const lineAt = (memory, address) => {
  const [, , rgb, mode] = memory.words(address, 4);
  if (mode === 0) return undefined;
  const colour = rgb > 0xffffff ? null : rgb.toString(16).toUpperCase().padStart(6, "0");
  return { line: memory.string(address), colour, mode: MODES[mode - 1] };
};

export class Records {
  #abi;
  #clock;
  #stations;
  #view;

  /**
   * @param {import("./opened.js").Opened} opened
   * @param {import("./opened.js").View} view
   */
  constructor({ abi, clock, directory }, view) {
    this.#abi = abi;
    this.#clock = clock;
    this.#stations = directory.stations;
    this.#view = view;
  }

  /**
   * @param {number} station
   * @param {number | undefined} to
   * @param {number} at
   * @param {number} count
   */
  departures(station, to, at, count) {
    const rows = this.#list("departures", [station, to ?? ANYWHERE, at], "departure", count);
    return rows.map((row) => this.#abi.memory.borrow(() => this.#departure(row, to)));
  }

  /**
   * @param {number[]} legs
   * @param {boolean} hasCalls
   */
  legs(legs, hasCalls) {
    return legs.map((_, index) => this.#abi.memory.borrow(() => this.#leg(legs, index, hasCalls)));
  }

  /** The Unix time at which a leg begins.
   * @param {number} leg */
  departs(leg) {
    return this.#abi.memory.words(leg + LEG.from, 3)[2];
  }

  /**
   * @param {number} address
   * @returns {PaidMeal}
   */
  paidMeal(address) {
    const [first, last, station, price] = this.#abi.memory.words(address, 4);
    const [opens, closes] = [first, last].map((time) => this.#clock.text(time, station));
    return { station: this.#stations[station], opens, closes, price };
  }

  /**
   * @param {number} row
   * @param {number | undefined} to
   * @returns {Departure}
   */
  #departure(row, to) {
    const [memory, clock, { isLive, wheelchair }] = [this.#abi.memory, this.#clock, this.#view];
    const [station, , departs] = memory.words(row, 3);
    const [arrives] = memory.words(row + RECORD_BYTES.call, 1);
    return {
      departs: clock.text(departs, station),
      train: memory.string(row + CALL.label),
      ...this.#signs(row, row),
      ...(to !== undefined && { arrives: clock.text(arrives, to) }),
      ...(isLive && this.#statusOfDeparture(row)),
      ...(wheelchair && { wheelchair: this.#takesWheelchair(row, to) }),
    };
  }

  /**
   * @param {number[]} legs
   * @param {number} index
   * @param {boolean} hasCalls
   * @returns {Leg}
   */
  #leg(legs, index, hasCalls) {
    const [{ memory, functions }, clock, address] = [this.#abi, this.#clock, legs[index]];
    const { railway, isLive, wheelchair } = this.#view;
    const [from, to, departs, arrives, isWalk] = memory.words(address + LEG.from, 5);
    const [mark] = memory.words(address + LEG.wheelchair, 1);
    const leg = {
      train: isWalk ? null : memory.string(address + LEG.label),
      from: this.#stations[from],
      departs: clock.text(departs, from),
      to: this.#stations[to],
      arrives: clock.text(arrives, to),
      fare: memory.int64(address),
      ...(wheelchair && { wheelchair: mark === 1 || null }),
    };
    if (isWalk) return leg;

    const calls = this.#list("calls", [address], "call");
    const [first, last] = [calls[0], calls[calls.length - 1]];
    /** @type {(call: number) => boolean} */
    const isShown = (call) => call === first || call === last || this.#marks(call).isShown;
    const [seated, promised] = memory.words(address + LEG.isSeated, 2);
    const [, stay, , since] = memory.words(legs[Math.max(0, index - 1)] + LEG.from, 4);
    return {
      ...leg,
      seated: seated === 1,
      promised: promised === 1,
      overnight: functions.startrain_railway_is_overnight(railway, stay, since, departs) === 1,
      ...this.#signs(first, last),
      ...(isLive && this.#statusOfRide(first, last)),
      ...(hasCalls && { calls: calls.filter(isShown).map((call) => this.#call(call)) }),
    };
  }

  /**
   * @param {number} address
   * @returns {Call}
   */
  #call(address) {
    const [station, ...times] = this.#abi.memory.words(address, 3);
    const [arrives, departs] = times.map((time) => this.#clock.text(time, station));
    const { pickup, drop_off } = this.#marks(address);
    return {
      station: this.#stations[station],
      arrives,
      departs,
      platform: this.#abi.memory.string(address + CALL.platform) || null,
      pickup,
      drop_off,
      ...(this.#view.isLive && this.#status(address)),
    };
  }

  /** For boarding at a call, and leaving at that or a later one.
   * @param {number} call
   * @param {number} later */
  #signs(call, later) {
    const [memory, { signs, terminus, pickup }] = [this.#abi.memory, this.#marks(call)];
    return {
      heading: this.#singleSpaced(signs),
      headsign: memory.string(call + CALL.headsign),
      terminus: this.#stations[terminus],
      towards: this.#singleSpaced(signs + SIGNS.towards),
      ...(lineAt(memory, call + CALL.line) ?? NO_LINE),
      platform: memory.string(call + CALL.platform) || null,
      pickup,
      drop_off: this.#marks(later).drop_off,
    };
  }

  /** The address and the numbers of a call's `startrain_signs`.
   * @param {number} call */
  #marks(call) {
    const signs = this.#struct("signs", call);
    const words = this.#abi.memory.signed(signs + SIGNS.terminus, 4);
    const [terminus, picksUp, setsDown, isShown] = words;
    const [pickup, drop_off] = [STOPPINGS[picksUp], STOPPINGS[setsDown]];
    return { signs, terminus, pickup, drop_off, isShown: isShown === 1 };
  }

  /** @param {number} call */
  #status(call) {
    const [memory, status] = [this.#abi.memory, this.#struct("status", call)];
    const [station] = memory.words(call, 1);
    const times = [...memory.words(status + STATUS.plannedArrives, 2)];
    const [arrives, departs] = times.map((time) => this.#clock.text(time, station));
    const [arriving, departing, cancelled] = memory.signed(status + STATUS.arrivalDelay, 3);
    return {
      delay: departing === NOT_KNOWN ? null : departing,
      arrival_delay: arriving === NOT_KNOWN ? null : arriving,
      cancelled: cancelled === 1,
      planned: { departs, arrives, platform: memory.string(status) || null },
    };
  }

  /** @param {number} row */
  #statusOfDeparture(row) {
    const { delay, cancelled, planned } = this.#status(row);
    return { delay, cancelled, planned };
  }

  /**
   * @param {number} first
   * @param {number} last
   */
  #statusOfRide(first, last) {
    const [{ delay, planned }, end] = [this.#status(first), this.#status(last)];
    const arrives = end.planned.arrives;
    return { delay, arrival_delay: end.arrival_delay, planned: { ...planned, arrives } };
  }

  /**
   * @param {number} row
   * @param {number | undefined} to
   */
  #takesWheelchair(row, to) {
    const values = [this.#view.railway, row, to ?? ANYWHERE];
    const mark = this.#abi.struct("startrain_railway_departure_wheelchair", values, 4);
    return this.#abi.memory.words(mark, 1)[0] === 1 || null;
  }

  /** @param {number} string */
  #singleSpaced(string) {
    const { memory, functions } = this.#abi;
    const room = memory.words(string, 2)[1] + 1;
    const text = memory.take(room);
    return memory.text(text, functions.startrain_single_spaced(string, text, room));
  }

  /**
   * @param {"signs" | "status"} kind
   * @param {number} call
   */
  #struct(kind, call) {
    const values = [this.#view.railway, call];
    return this.#abi.struct(`startrain_railway_${kind}`, values, RECORD_BYTES[kind]);
  }

  /**
   * @param {string} name
   * @param {number[]} values
   * @param {"call" | "departure"} kind
   * @param {number} [most]
   */
  #list(name, values, kind, most) {
    const all = [this.#view.railway, ...values];
    return this.#abi.list(`startrain_railway_${name}`, all, RECORD_BYTES[kind], most);
  }
}
