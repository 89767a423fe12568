// Puts a question to the C interface, and gathers its journeys.
import { StartrainError } from "./error.js";
import { MAX_COUNT } from "./input.js";
import { DAY } from "./question.js";
import { RECORD_BYTES } from "./records.js";

/** @typedef {ReturnType<typeof import("./question.js").questionOf>} Question */

const LEGS_TOO_SHORT = 39;
const BYTES = { question: 64, meal: 8, journey: 16 };
/** Where the fields of a question lie. */
const QUESTION = { mealCount: 32, tariff: 36, isArriving: 60 };
/** Where no arena can be promised, this holds all that a search can use. */
const LARGEST_ARENA = 2 ** 27;
const USUAL_LEGS = 64;

/** @type {(list: number, length: number, kind: keyof RECORD_BYTES) => number[]} */
const addresses = (list, length, kind) =>
  Array.from({ length }, (_, index) => list + RECORD_BYTES[kind] * index);

export class Planner {
  #abi;
  #railway;
  #clock;
  #records;

  /**
   * @param {import("./abi.js").Abi} abi
   * @param {number} railway
   * @param {import("./clock.js").Clock} clock
   * @param {import("./records.js").Records} records
   */
  constructor(abi, railway, clock, records) {
    this.#abi = abi;
    this.#railway = railway;
    this.#clock = clock;
    this.#records = records;
  }

  /** The best journey and then each next one, up to the question's count.
   * @param {number[]} ends
   * @param {Question} asked */
  journeys(ends, asked) {
    const [abi, { memory, functions }] = [this.#abi, this.#abi];
    const question = this.#store(ends, asked);
    const [meals] = memory.words(question + QUESTION.mealCount, 1);
    // A daily meal may close as that of the next day opens.
    const open = asked.dated.length + 2 * asked.daily.length;
    const budget = [this.#railway, meals, open, asked.change];
    const bytes = functions.startrain_railway_arena_bytes(...budget) || LARGEST_ARENA;
    const sizes = [bytes, RECORD_BYTES.paid * meals, BYTES.journey];
    const [arena, paid, journey] = sizes.map((size) => memory.take(size));

    const found = [];
    let room = USUAL_LEGS;
    let legs = memory.take(RECORD_BYTES.leg * room);
    while (found.length < asked.count) {
      const lists = [legs, room, paid, meals, journey];
      const code = abi.attempt("startrain_railway_plan", question, arena, bytes, ...lists);
      const { cost, value } = abi.report;
      if (code === LEGS_TOO_SHORT) {
        [room, legs] = [value, memory.take(RECORD_BYTES.leg * value)];
        continue;
      }
      if (code !== 0) throw abi.error();
      if (cost === null) break;
      const [arrives, legCount, mealCount] = memory.words(journey, 3);
      found.push({
        cost,
        arrives: this.#clock.text(arrives, ends[1]),
        legs: addresses(legs, legCount, "leg").map((leg) => this.#records.leg(leg, asked.stops)),
        meals: addresses(paid, mealCount, "paid").map((meal) => this.#records.paidMeal(meal)),
      });
      if (!functions.startrain_railway_next(question, journey)) break;
    }
    return found;
  }

  /** Gives the address of a `startrain_question`.
   * @param {number[]} ends
   * @param {Question} asked */
  #store(ends, asked) {
    const [abi, memory, clock] = [this.#abi, this.#abi.memory, this.#clock];
    const { daily, dated } = asked;
    // In C, a time of 0 is the default. One of 1 is as far before any feed.
    const [at, by] = [asked.at, asked.by].map((moment, end) =>
      moment ? Math.max(1, clock.unixTime(moment, ends[end])) : 0,
    );
    const windows = dated.flatMap((meal) => {
      const [opens, closes] = meal.map((moment) => clock.unixTime(moment));
      if (closes < opens) throw new StartrainError(`${meal[1].place} is before ${meal[0].place}`);
      return [opens, closes];
    });

    const days = Math.ceil(Math.max(DAY, at && by - at) / DAY) + 1;
    const room = dated.length + days * daily.length;
    if (room > MAX_COUNT) {
      throw new StartrainError(`the meals of ${days} days are more than the limit of ${MAX_COUNT}`);
    }
    const meals = memory.take(BYTES.meal * room);
    memory.words(meals, windows.length).set(windows);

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
