// Puts one question to the C interface, and gathers its journeys.
import { addresses } from "./abi.js";
import { StartrainError } from "./error.js";
import { MAX_COUNT, refuse } from "./input.js";
import { RECORD_BYTES, Records } from "./records.js";

/** @typedef {ReturnType<typeof import("./question.js").questionOf>} Question */
/** @typedef {import("./question.js").Moment} Moment */

const [ARENA_FULL, LEGS_TOO_SHORT] = [26, 39];
const BYTES = { question: 64, meal: 8, journey: 16, goodJourneys: 512, noJourney: 16 };
/** Where the fields of a question lie. */
const QUESTION = { at: 16, mealCount: 32, tariff: 36, isArriving: 60 };
/** Where no arena can be promised, this holds all that a search can use. */
const LARGEST_ARENA = 2 ** 27;
const USUAL_LEGS = 64;
const DAY = 86_400;

/** The seconds of each daily meal, and the Unix times of the single ones.
 * @type {(clock: import("./clock.js").Clock, meals: Moment[][]) => Record<string, number[][]>} */
const windowsOf = (clock, meals) => {
  /** @type {number[][][]} */
  const [daily, dated] = [[], []];
  for (const meal of meals) {
    const [first, last] = meal.map((moment) => clock.timeOfDay(moment));
    if (first !== undefined && last !== undefined) daily.push([first, last]);
    else if (first !== last) {
      const { place, value } = meal[first === undefined ? 0 : 1];
      const given = typeof value === "string" ? value : new Date(1000 * value);
      refuse(place, given, 'a time of day such as "12:30", as the other end is');
    } else {
      const [opens, closes] = meal.map((moment) => clock.unixTime(moment));
      if (closes < opens) throw new StartrainError(`${meal[1].place} is before ${meal[0].place}`);
      dated.push([opens, closes]);
    }
  }
  return { daily, dated };
};

export class Planner {
  #abi;
  #clock;
  #railway;
  #records;
  #ends;
  #asked;
  /** The address of the `startrain_question`. */
  #question;
  /** These two are an address and its room. */
  #arena;
  #legs;

  /**
   * @param {import("./opened.js").Opened} opened
   * @param {import("./opened.js").View} view
   * @param {number[]} ends
   * @param {Question} asked
   */
  constructor(opened, view, ends, asked) {
    const { memory, functions } = (this.#abi = opened.abi);
    this.#clock = opened.clock;
    this.#railway = view.railway;
    this.#records = new Records(opened, view);
    this.#ends = ends;
    this.#asked = asked;

    const { daily, dated } = windowsOf(this.#clock, asked.meals);
    this.#question = this.#store(daily, dated);
    const [meals] = memory.words(this.#question + QUESTION.mealCount, 1);
    // A daily meal may close as that of the next day opens.
    const budget = [view.railway, meals, dated.length + 2 * daily.length, asked.change];
    const bytes = functions.startrain_railway_arena_bytes(...budget) || LARGEST_ARENA;
    this.#arena = [memory.take(bytes), bytes];
    this.#legs = [memory.take(RECORD_BYTES.leg * USUAL_LEGS), USUAL_LEGS];
  }

  /** Up to the question's count of journeys, in order of leaving. */
  journeys() {
    const [abi, { memory, functions }, question] = [this.#abi, this.#abi, this.#question];
    const { count, fewerChanges, isArriving } = this.#asked;
    const [meals] = memory.words(question + QUESTION.mealCount, 1);
    const [, deadline] = memory.words(question + QUESTION.at, 2);
    const [paid, journey] = [memory.take(RECORD_BYTES.paid * meals), memory.take(BYTES.journey)];
    const source = fewerChanges ? memory.take(BYTES.goodJourneys) : question;
    if (fewerChanges) abi.call("startrain_good_journeys_start", source, question);
    const name = fewerChanges ? "startrain_good_journeys_next" : "startrain_railway_plan";

    const found = [];
    while (found.length < count) {
      this.#search(name, source, paid, meals, journey);
      const { cost } = abi.report;
      if (cost === null) break;
      found.push(this.#journey(cost, journey, paid, deadline));
      if (!fewerChanges && !functions.startrain_railway_next(question, journey)) break;
    }
    if (isArriving) {
      /** Among good journeys, one with no ride stays first.
       * @type {(it: { leaves: number, hasRide: boolean }) => number} */
      const order = ({ leaves, hasRide }) => (hasRide ? leaves : 0);
      found.reverse();
      if (fewerChanges) found.sort((a, b) => order(a) - order(b));
    }
    return found.map(({ journey }) => journey);
  }

  /** @returns {import("./types.js").NoJourney} */
  explain() {
    const [{ memory, functions }, clock, [from, to]] = [this.#abi, this.#clock, this.#ends];
    const beyond = memory.take(BYTES.noJourney);
    this.#search("startrain_railway_explain", this.#question, beyond);
    const [arrives, leaves, next] = memory.words(beyond, 3);
    const [at, by] = memory.words(this.#question + QUESTION.at, 2);
    const day = this.#asked.isArriving ? [to, by] : [from, at];
    const idle = functions.startrain_railway_is_idle(this.#railway, ...day) === 1;
    if (arrives) return { firstArrives: clock.text(arrives, to), idle };
    if (leaves) return { lastLeaves: clock.text(leaves, from), idle };
    return { nextTrain: next ? clock.text(next, from) : null, idle };
  }

  /** Calls a function that takes an arena and legs, with as much of each as it turns out to need.
   * @param {string} name
   * @param {number} source
   * @param {number[]} rest */
  #search(name, source, ...rest) {
    const [abi, memory] = [this.#abi, this.#abi.memory];
    for (;;) {
      const code = abi.attempt(name, source, ...this.#arena, ...this.#legs, ...rest);
      if (code === 0) return;
      const [legs, bytes] = [abi.report.value, 2 * this.#arena[1]];
      const canGrow = code === ARENA_FULL && bytes <= LARGEST_ARENA;
      if (code === LEGS_TOO_SHORT) this.#legs = [memory.take(RECORD_BYTES.leg * legs), legs];
      else if (canGrow) this.#arena = [memory.take(bytes), bytes];
      else throw abi.error();
    }
  }

  /**
   * @param {number} cost
   * @param {number} address
   * @param {number} paid
   * @param {number} deadline
   */
  #journey(cost, address, paid, deadline) {
    const [{ memory, functions }, records, [, to]] = [this.#abi, this.#records, this.#ends];
    const [arrives, legCount, mealCount] = memory.words(address, 3);
    const wait = [this.#railway, to, arrives, deadline];
    const journey = {
      cost,
      arrives: this.#clock.text(arrives, to),
      legs: records.legs(addresses(this.#legs[0], legCount, RECORD_BYTES.leg), this.#asked.stops),
      meals: addresses(paid, mealCount, RECORD_BYTES.paid).map((meal) => records.paidMeal(meal)),
      ...(this.#asked.isArriving && {
        overnight: functions.startrain_railway_is_overnight(...wait) === 1,
      }),
    };
    const hasRide = journey.legs.some(({ train }) => train !== null);
    return { journey, hasRide, leaves: records.departs(this.#legs[0]) };
  }

  /** Gives the address of a `startrain_question`.
   * @param {number[][]} daily
   * @param {number[][]} dated */
  #store(daily, dated) {
    const [abi, memory, ends, asked] = [this.#abi, this.#abi.memory, this.#ends, this.#asked];
    // In C, a time of 0 is the default. One of 1 is as far before any feed.
    const [at, by] = [asked.at, asked.by].map((moment, end) =>
      moment ? Math.max(1, this.#clock.unixTime(moment, ends[end])) : 0,
    );

    const days = Math.ceil(Math.max(DAY, at && by - at) / DAY) + 1;
    const room = dated.length + days * daily.length;
    if (room > MAX_COUNT) {
      throw new StartrainError(`the meals of ${days} days are more than the limit of ${MAX_COUNT}`);
    }
    const meals = memory.take(BYTES.meal * room);
    memory.words(meals, 2 * dated.length).set(dated.flat());

    const question = memory.take(BYTES.question);
    const fields = [BYTES.question, this.#railway, ...ends, at, by, asked.change];
    memory.words(question, BYTES.question / 4).fill(0).set([...fields, meals, dated.length]);
    memory.words(question + QUESTION.isArriving, 1)[0] = Number(asked.isArriving);
    for (const [opens, closes] of daily) {
      abi.call("startrain_railway_daily_meals", question, opens, closes, meals, room);
    }

    // `fares.rs` gives these structs.
    const fares = asked.fares.flatMap(([label, fare]) => [...memory.storeText(label), fare]);
    const tariff = [memory.storeWords(fares), asked.fares.length, asked.mealPrice];
    abi.functions.startrain_js_tariff(question + QUESTION.tariff, memory.storeWords(tariff));
    return question;
  }
}
