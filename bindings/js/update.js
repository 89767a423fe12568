// Makes an update, of a message or by hand. Its bytes are then kept outside the instance's memory,
// so that they are collected with the railway that has them.
import { StartrainError } from "./error.js";
import { asTyped, flagOf, givenOf, listOf, quote, refuse, stringOf } from "./input.js";
import { momentOf } from "./question.js";
import { CALL, RECORD_BYTES } from "./records.js";

/** @typedef {import("./opened.js").Opened} Opened */
/** @typedef {import("./question.js").Moment} Moment */
/** @typedef {{ bytes: Uint8Array, live: import("./types.js").Live }} Update */

const BYTES = { reader: 448, summary: 52, writer: 256, emptyUpdate: 20, change: 40 };
const [BUFFER_TOO_SMALL, SCRATCH_TOO_SMALL] = [46, 47];
const CHANGE = ["train", "date", "starts", "station", "delay", "cancelled", "platform"];
/** One more than the library takes, so that it refuses what is longer. */
export const LONGEST_MESSAGE = 2 ** 24 + 1;

/** @type {(opened: Opened, buffer: number, summary: Iterable<number>) => Update} */
const updateOf = ({ abi, clock }, buffer, [bytes, made, , used, unused]) => ({
  bytes: abi.memory.bytes(buffer, bytes).slice(),
  live: Object.freeze({ made: made ? clock.text(made) : null, used, unused, bytes }),
});

/** @type {(opened: Opened) => boolean} */
export const takesUpdates = ({ abi, railway }) => {
  const reader = abi.memory.take(BYTES.reader);
  return abi.attempt("startrain_update_reader_start", reader, railway, 0, 0, 0, 0, 0) === 0;
};

/** @type {(opened: Opened, message: Uint8Array, now: Moment) => Update} */
export const readMessage = (opened, message, now) => {
  const [{ abi, clock, railway }, memory] = [opened, opened.abi.memory];
  /** @type {Record<number, number>} */
  const room = { [BUFFER_TOO_SMALL]: message.length, [SCRATCH_TOO_SMALL]: 2048 };
  for (;;) {
    memory.reset();
    const [reader, summary] = [memory.take(BYTES.reader), memory.take(BYTES.summary)];
    const buffers = Object.values(room).flatMap((bytes) => [memory.take(bytes), bytes]);
    abi.call("startrain_update_reader_start", reader, railway, ...buffers, clock.unixTime(now));
    // Finishing reports any fault again.
    abi.attempt("startrain_update_reader_feed", reader, memory.storeBytes(message), message.length);
    const code = abi.attempt("startrain_update_reader_finish", reader, summary);
    if (code === 0) return updateOf(opened, buffers[0], memory.words(summary, 5));
    if (!(code in room)) throw abi.error();
    room[code] = 2 * abi.report.value;
  }
};

/**
 * @param {Opened} opened
 * @param {unknown} list
 */
export const changesOf = ({ directory }, list) =>
  Array.from(listOf(list, "changes"), (change, index) => {
    const place = `changes[${index}]`;
    const given = givenOf(change ?? null, CHANGE, place);
    const { train, date, starts, station, delay, cancelled = false, platform } = given;
    if (delay !== undefined && (typeof delay !== "number" || (delay | 0) !== delay)) {
      refuse(`${place}.delay`, delay, "a whole number of seconds");
    }
    return {
      place,
      train: stringOf(train, `${place}.train`),
      date: stringOf(date, `${place}.date`),
      starts: starts === undefined ? starts : momentOf(starts, `${place}.starts`),
      station: station === undefined ? station : directory.station(station, `${place}.station`),
      delay,
      cancelled: flagOf(cancelled, `${place}.cancelled`),
      platform: platform === undefined ? platform : stringOf(platform, `${place}.platform`),
    };
  });

/** The address of the call that a change names.
 * @type {(opened: Opened, change: ReturnType<typeof changesOf>[number]) => number} */
const callOf = ({ abi, clock, directory, railway }, { place, train, date, starts, station }) => {
  /** @type {(address: number) => number} */
  const word = (address) => abi.memory.words(address, 1)[0];
  /** @type {(name: string, ...values: number[]) => number[]} */
  const calls = (name, ...values) => abi.list(name, [railway, ...values], RECORD_BYTES.call);
  const label = abi.memory.storeTerminated(asTyped(train));
  const day = clock.storeDate(date, `${place}.date`);
  const runs = calls("startrain_railway_find_runs", label, day).filter(
    (first) => !starts || word(first + CALL.starts) === clock.unixTime(starts, word(first)),
  );
  if (runs.length !== 1) {
    const fault = runs.length ? `${runs.length} runs` : "no run";
    const remedy = runs.length && !starts ? ", so give the time at which it starts" : "";
    throw new StartrainError(`${place} names ${fault} of ${quote(train)} on ${date}${remedy}`);
  }
  if (station === undefined) return runs[0];
  const call = calls("startrain_railway_run_calls", runs[0]).find((it) => word(it) === station);
  return call ?? refuse(`${place}.station`, directory.stations[station], "one where the run calls");
};

/** @type {(opened: Opened, changes: ReturnType<typeof changesOf>, made?: Moment) => Update} */
export const writeChanges = (opened, changes, made) => {
  const [{ abi, clock, railway }, memory] = [opened, opened.abi.memory];
  memory.reset();
  const room = BYTES.emptyUpdate + BYTES.change * changes.length;
  const [writer, buffer] = [memory.take(BYTES.writer), memory.take(room)];
  abi.call("startrain_update_writer_start", writer, railway, buffer, room);
  for (const change of changes) {
    memory.borrow(() => {
      const { place, station, delay, cancelled, platform } = change;
      const call = callOf(opened, change);
      /** @type {(verb: string, ...values: number[]) => void} */
      const write = (verb, ...values) => {
        if (abi.attempt(`startrain_update_writer_${verb}`, writer, call, ...values) === 0) return;
        throw new StartrainError(`${place}: ${abi.error().cause}`);
      };
      if (delay !== undefined) write("delay", delay);
      if (platform !== undefined) write("platform", memory.storeTerminated(platform));
      if (cancelled) write(station === undefined ? "cancel" : "skip");
    });
  }
  const time = made ? clock.unixTime(made) : 0;
  const [bytes] = memory.words(abi.struct("startrain_update_writer_finish", [writer, time], 4), 1);
  return updateOf(opened, buffer, [bytes, time, 0, changes.length, 0]);
};
