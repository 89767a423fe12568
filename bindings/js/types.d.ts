/**
 * The cheapest journey through a train timetable, when meals are free on board.
 *
 * Planets, trains and meals are numbered from 0. Times, fares and prices are whole numbers from 0
 * to 4294967295. A cost is below 2⁵³, so it is exact.
 */

export interface Train {
  from: number;
  to: number;
  departs: number;
  /** Later than `departs`. */
  arrives: number;
  fare: number;
}

/** To be eaten at any instant from `opens` to `closes`, both included. */
export interface Meal {
  opens: number;
  closes: number;
}

/** Up to 1,000,000 of each. Trains and meals may be in any order. */
export interface Timetable {
  /** Of a meal on each planet. */
  prices: ArrayLike<number>;
  trains: readonly Train[];
  meals: readonly Meal[];
}

/** The text format, as a string or as the bytes of a file in UTF-8, UTF-16 or UTF-32. */
export type Text = string | Uint8Array | ArrayBuffer;

/** The properties of an object. A `Map` or the like is refused. */
export interface Options {
  /** The origin. Planet 0 by default. */
  from?: number | undefined;
  /** The destination. The last planet by default. */
  to?: number | undefined;
  /** The start: no train departs earlier, and meals that closed earlier are over. */
  at?: number | undefined;
  /** The deadline: no train arrives later. */
  by?: number | undefined;
}

/** When and where a meal is eaten. One that is over is listed on the origin, at price 0. */
export type Serving =
  | { time: number; train: number }
  | { time: number; planet: number; price: number };

export interface Journey {
  /** The total of fares and meals. */
  cost: number;
  /** The trains to take, in travel order. */
  trains: number[];
  /** A serving for each meal, in the timetable's order. */
  meals: Serving[];
}

/** The best journey, or `null` if the destination cannot be reached. */
export function solve(timetable: Text | Timetable, options?: Options): Journey | null;

/** The least cost to each planet, or `null` for one that cannot be reached. */
export function costs(timetable: Text | Timetable, options?: Options): (number | null)[];

/** The cost of taking exactly these trains. It throws at the first step that is impossible. */
export function check(
  timetable: Text | Timetable,
  trains: ArrayLike<number>,
  options?: Options,
): number;

/** Turns text into arrays. */
export function read(text: Text): { prices: number[]; trains: Train[]; meals: Meal[] };

/**
 * A `Date`, or a time on a station's clocks such as `"2027-03-02T07:30"` or `"2027-03-02 7:30"`.
 * Seconds may follow, and then `Z` or an offset such as `+01:00`, as from `toISOString()`.
 */
export type Moment = string | Date;

/** The properties of an object. Money is in whole numbers of any unit, such as cents. */
export interface PlanOptions {
  /**
   * The start, on the origin's clocks. By default it is now. With `arrive` it is 24 hours before
   * that, or the feed's first instant if that is later.
   */
  at?: Moment | undefined;
  /** The deadline, on the destination's clocks: 24 hours after `at`, or any within 366 days. */
  by?: Moment | undefined;
  /** A deadline in place of `by`, which asks for the journey that leaves last. */
  arrive?: Moment | undefined;
  /** The least time for a change or a walk, 1 or more. It is 180 by default. */
  changeSeconds?: number | undefined;
  /**
   * The fare for boarding a train whose label begins with the key, or `null` to forbid it. The
   * longest key that fits counts, `""` fits every train, and a train that none fits is free.
   */
  fares?: Readonly<Record<string, number | null>> | undefined;
  /**
   * Each is paid for if its whole window is spent waiting at a station. Two times of day, such as
   * `"23:00"` and `"05:00"`, give a meal of every day. Two moments give a single one. Both are on
   * the agency's clocks.
   */
  meals?: readonly { opens: Moment; closes: Moment }[] | undefined;
  /** Of a meal at any station but the origin and the destination. It is needed with `meals`. */
  mealPrice?: number | undefined;
  /** Whether each ride lists its `calls`. */
  stops?: boolean | undefined;
}

export interface JourneysOptions extends PlanOptions {
  /** The most journeys to list. It is 5 by default. */
  count?: number | undefined;
}

export interface BoardOptions {
  /** The start of the board's 24 hours, on the station's clocks. Now by default. */
  at?: Moment | undefined;
  /** The most departures to list. It is 10 by default. */
  count?: number | undefined;
  /** A station's exact name. Only trains that go there with no change are listed. */
  to?: string | undefined;
}

/** A monorail is a `"metro"`, and a bus that replaces a train is a `"bus"`. */
export type Mode = "tram" | "metro" | "rail" | "bus" | "ferry" | "other";

export interface Line {
  /** Its short name, or else its long one. It may be empty. */
  line: string;
  /** Six hexadecimal digits with no `#`, such as `"1F6FB2"`, if the feed gives one. */
  colour: string | null;
  mode: Mode;
}

/** What tells a traveller which train to take. An image of version 1 has only headsigns. */
export interface Signs {
  /** The destination that the train shows. */
  headsign: string;
  line: string | null;
  colour: string | null;
  mode: Mode | null;
  /** From which it departs. */
  platform: string | null;
}

/** One stop of a train. */
export interface Call {
  station: string;
  arrives: string;
  departs: string;
  platform: string | null;
}

/** A stretch on one train, or a walk. A walk has none of the optional properties. */
export interface Leg extends Partial<Signs> {
  /** The train's label, which may be empty, or `null` for a walk. */
  train: string | null;
  from: string;
  departs: string;
  to: string;
  arrives: string;
  fare: number;
  /** Whether the travellers stay on board from the leg before, which is no change. */
  seated?: boolean;
  /** With the option `stops`: every call from `from` to `to`, both included. */
  calls?: Call[];
}

export interface PaidMeal {
  station: string;
  opens: string;
  closes: string;
  price: number;
}

export interface RailwayJourney {
  /** The total of fares and meals. */
  cost: number;
  /** With no legs, this is the start, or else `arrive`. */
  arrives: string;
  /** In travel order. There are none if the origin is the destination. */
  legs: Leg[];
  /** Those that are paid for. */
  meals: PaidMeal[];
}

/** A row of a departure board. */
export interface Departure extends Signs {
  departs: string;
  /** The train's label, which may be empty. */
  train: string;
  /** With the option `to`: the earliest arrival there. */
  arrives?: string;
}

/**
 * Stations go by their exact names. Each time in a result is on the clocks of its station, such as
 * `"2027-03-02T08:05:00+01:00"`. Any text from the feed may hold markup or control characters.
 */
export interface Railway {
  /** Every station's name, in the order of their code points. */
  readonly stations: readonly string[];
  /** Of the feed's calendars, such as `"2027-03-02"`. A question must start within them. */
  readonly dates: { readonly first: string; readonly last: string };
  /** For which the feed says that it is valid, or else `dates`. Others may lack trains. */
  readonly validDates: { readonly first: string; readonly last: string };
  /**
   * The stations that a typed text names: one, or several if it is ambiguous, or none. The first of
   * these that any station fits decides: the exact name; a code, in any case; the whole name; its
   * start; the start of a word in it; any part. The last four ignore case, accents, spaces and
   * punctuation. Spaces and punctuation may still settle a tie, as of `USJ 7` and `USJ7`.
   */
  find(text: string): string[];
  /** For suggestions: the stations that fit by any of those rules, the best fit first. */
  search(text: string): string[];
  /** A station's codes, such as `"NDLS"`. */
  codes(station: string): string[];
  /** The lines that call at a station, which tell it from others of a similar name. */
  lines(station: string): Line[];
  /**
   * The best journey, or `null` if none arrives by the deadline. It is the cheapest, then the
   * earliest to arrive, then the one with the fewest rides, and then the last to leave. With
   * `arrive`, leaving last and arriving earliest change places.
   */
  plan(from: string, to: string, options?: PlanOptions): RailwayJourney | null;
  /**
   * The best journey, then the best of those that leave later, and so on. With `arrive`, each is
   * the best of those that arrive sooner. Either way, they are listed in order of leaving. No more
   * are sought after a journey with no ride.
   */
  journeys(from: string, to: string, options?: JourneysOptions): RailwayJourney[];
  /** The next departures from a station, in time order. */
  departures(station: string, options?: BoardOptions): Departure[];
  /** What a station's clocks show, or with no station the agency's. */
  localTime(time: Moment, station?: string): string;
}

/** Checks and copies the image that `startrain rail pack` makes of a feed. It needs no closing. */
export function openRailway(image: Uint8Array | ArrayBuffer): Railway;

/** What every function throws for a mistake in its arguments. */
export class StartrainError extends Error {
  constructor(cause: string, line?: number);
  /** The line of a mistake in a text, counting from 1. */
  readonly line: number | undefined;
  /** What is wrong: the message without its line. */
  readonly cause: string;
}
