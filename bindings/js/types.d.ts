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

/** What travellers can use. A run must fit one of each list, unless that is empty. */
export interface Needs {
  /** The exact names of lines. */
  lines?: readonly string[] | undefined;
  modes?: readonly Mode[] | undefined;
  /** Avoids what the feed marks as taking no wheelchair. What it leaves unknown is allowed. */
  wheelchair?: boolean | undefined;
}

/** The properties of an object. Money is in whole numbers of any unit, such as cents. */
export interface PlanOptions extends Needs {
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
  /**
   * Lists the good journeys: those that no other beats on leaving, arriving and rides. So a slower
   * train with no change is listed too. With `arrive`, they are the last `count` to arrive.
   */
  fewerChanges?: boolean | undefined;
}

export interface BoardOptions extends Needs {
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

/** How a train picks up or sets down: `"phone"` is to telephone first, `"driver"` to ask. */
export type Stopping = "regular" | "none" | "phone" | "driver";

/** The timetable's own times and platform, where an update gives the expected ones. */
export interface Planned {
  departs: string;
  /** At the end of a leg, and otherwise at the station from which it departs. */
  arrives: string;
  platform: string | null;
}

/** What tells a traveller which train to take. An image of version 1 has only headsigns. */
export interface Signs {
  /** What to lead with: a train's label, or any other mode's line, with no doubled spaces. */
  heading: string;
  /** The destination that the train shows. */
  headsign: string;
  /** The last station at which one may leave it. */
  terminus: string;
  /** The one to show, with no doubled spaces: `headsign`, or `terminus` if that has no letter. */
  towards: string;
  line: string | null;
  colour: string | null;
  mode: Mode | null;
  /** From which it departs. */
  platform: string | null;
  pickup: Stopping;
  /** At the end of a leg, and otherwise at the station from which it departs. */
  drop_off: Stopping;
  /** With an update: the seconds by which it departs late, or `null` if that is not known. */
  delay?: number | null;
  /** With an update. */
  planned?: Planned;
  /** With the option `wheelchair`: `null` for a walk, or if a run's or a stop's mark is unknown. */
  wheelchair?: true | null;
}

/** One stop of a train. The optional properties come with an update. */
export interface Call {
  station: string;
  arrives: string;
  departs: string;
  platform: string | null;
  pickup: Stopping;
  drop_off: Stopping;
  delay?: number | null;
  arrival_delay?: number | null;
  /** Whether the train passes through. */
  cancelled?: boolean;
  planned?: Planned;
}

/** A stretch on one train, or a walk. Of the optional properties, a walk has only `wheelchair`. */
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
  /** Whether the change into it is a connection that the feed promises. */
  promised?: boolean;
  /** Whether the wait between the leg before and this one is overnight. */
  overnight?: boolean;
  /** With an update: the seconds by which it arrives late, or `null` if that is not known. */
  arrival_delay?: number | null;
  /** With the option `stops`: the calls from `from` to `to`, both included. No passing point is. */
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
  /** With `arrive`: whether it arrives so early that the wait until then is overnight. */
  overnight?: boolean;
}

/** What lies beyond a question or a board that has no answer. It has one of the three times. */
export interface NoJourney {
  /** Of the journeys in the week from the start. */
  firstArrives?: string;
  /** With `arrive`, of the journeys in the week before. */
  lastLeaves?: string;
  /** Otherwise, when the next train leaves the origin, or `null` if none does within a year. */
  nextTrain?: string | null;
  /** Whether nothing runs anywhere on the day of `arrive`, or else of the start. */
  idle: boolean;
}

/** A row of a departure board. */
export interface Departure extends Signs {
  departs: string;
  /** The train's label, which may be empty. */
  train: string;
  /** With the option `to`: the earliest arrival there. */
  arrives?: string;
  /** With an update: whether the train is cancelled, or passes through. */
  cancelled?: boolean;
}

/** In degrees. */
export interface Position {
  readonly latitude: number;
  readonly longitude: number;
}

/** What an update held. If some are unused and none is used, it may be for another edition. */
export interface Live {
  /** On the agency's clocks, if it says. Do not trust an old one. */
  readonly made: string | null;
  /** Counts of trip updates, or of changes. */
  readonly used: number;
  readonly unused: number;
  /** Of buffer, which firmware would need for it. */
  readonly bytes: number;
}

/** A change to one run, from its first station or at its first call at `station`. */
export interface Change {
  /** Its exact label. */
  train: string;
  /** Its service day, such as `"2027-03-02"`. */
  date: string;
  /** When it leaves its first station by the timetable. It is needed if runs share the label. */
  starts?: Moment | undefined;
  station?: string | undefined;
  /** The seconds by which it is late from there on, up to a day. Early is below 0. */
  delay?: number | undefined;
  /** With a `station` the run passes through there, and with none it does not run. */
  cancelled?: boolean | undefined;
  /** Up to six bytes of UTF-8, or else a text of the image. */
  platform?: string | undefined;
}

/**
 * Stations go by their exact names. Each time in a result is on the clocks of its station, such as
 * `"2027-03-02T08:05:00+01:00"`. Any text from the feed may hold markup or control characters.
 */
export interface Railway {
  /** Every station's name, in the order of their code points. */
  readonly stations: readonly string[];
  /** The same in the order for people, without case or accents. */
  readonly alphabetical: readonly string[];
  /** Several may have one name. An image of version 1 has none. */
  readonly allLines: readonly Line[];
  /** Those of its lines. */
  readonly modes: readonly Mode[];
  /** Eight hexadecimal digits, which tell its image from others. */
  readonly checksum: string;
  /** Whether its image was packed with `--live`, as `withUpdate` needs. */
  readonly takesUpdates: boolean;
  /** Its update, if it has one. */
  readonly live: Live | null;
  /** Of the feed's calendars, such as `"2027-03-02"`. A question must start within them. */
  readonly dates: { readonly first: string; readonly last: string };
  /** For which the feed says that it is valid, or else `dates`. Others may lack trains. */
  readonly validDates: { readonly first: string; readonly last: string };
  /**
   * The stations that a typed text names: one, or several if it is ambiguous, or none. It may be
   * a name, a part of one, a code or an id. `docs/stations.md` has the rules.
   */
  find(text: string): string[];
  /** For suggestions: the stations that fit by any of those rules, the best fit first. */
  search(text: string): string[];
  /** What may have been meant by a text that fits nothing. */
  similar(text: string): string[];
  /** A station's `stop_id`. Names change between a feed's editions, so remember it by this. */
  id(station: string): string;
  /** The station of exactly this id. */
  findId(id: string): string | null;
  /** Where a station is, if the feed says. */
  position(station: string): Position | null;
  /** The nearest stations in a straight line, nearest first: 10 unless `count` is given. */
  nearest(
    point: Position,
    options?: { count?: number | undefined },
  ): { station: string; metres: number }[];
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
   * are sought after a journey with no ride. See also `fewerChanges`.
   */
  journeys(from: string, to: string, options?: JourneysOptions): RailwayJourney[];
  /** The next departures from a station, in time order. */
  departures(station: string, options?: BoardOptions): Departure[];
  /** What a station's clocks show, or with no station the agency's. */
  localTime(time: Moment, station?: string): string;
  /** Which of the two times this is, if a station's clocks show it twice because they go back. */
  repeat(time: Moment, station: string): "first" | "second" | null;
  /** Looks further, after a question had no journey. Of `fares`, only what they forbid counts. */
  explain(from: string, to: string, options?: JourneysOptions): NoJourney;
  /** Looks further, after a board had no departure. It gives `nextTrain`. */
  explainBoard(station: string, options?: BoardOptions): NoJourney;
  /**
   * A second railway, with this GTFS-Realtime message instead of any update that the first has. Its
   * times and platforms are the expected ones. `now` is the time to go by if the message has none.
   */
  withUpdate(message: Uint8Array | ArrayBuffer, options?: { now?: Moment | undefined }): Railway;
  /** The same with an update by hand, which any image takes. */
  withChanges(changes: readonly Change[], options?: { made?: Moment | undefined }): Railway;
}

/** Checks and copies the image that `startrain rail pack` makes of a feed. It needs no closing. */
export function openRailway(image: Uint8Array | ArrayBuffer): Railway;

/** `"image-too-old"` is for ids, positions or needs that the image lacks. More may be added. */
export type ErrorCode =
  | "not-an-image"
  | `image-${"cut" | "damaged" | "newer" | "too-old" | "not-live"}`
  | `message-${"cut" | "damaged" | "web-page" | "json" | "gzip" | "differential" | "too-large"}`
  | "not-covered"
  | "unknown-line";

/** What every function throws for a mistake in its arguments. */
export class StartrainError extends Error {
  constructor(cause: string, line?: number, code?: ErrorCode);
  /** The line of a mistake in a text, counting from 1. */
  readonly line: number | undefined;
  /** What is wrong: the message without its line. */
  readonly cause: string;
  /** For those causes about a railway that a program may want to tell apart. */
  readonly code: ErrorCode | undefined;
}
