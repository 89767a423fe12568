// Fetches a railway's live delays while the page is visible, and says how far they can be trusted.
import { StartrainError } from "startrain";

import { element, say } from "../dom.js";
import { MINUTE_MS, lengthOf } from "./times.js";

/** @typedef {import("startrain").Railway} Railway */
/** @typedef {{ railway: Railway, made: number }} Update */

const FETCH_EVERY_MS = 30_000;
const GIVE_UP_MS = 20_000;
const TICK_MS = 5000;
const OLDEST_MS = 5 * MINUTE_MS;

/** @type {(ms: number) => string} */
const ageOf = (ms) =>
  ms < MINUTE_MS ? `${Math.floor(ms / 1000)}\u00A0s` : lengthOf(Math.floor(ms / MINUTE_MS));

/** The update, or else why there is none.
 * @type {(timetable: Railway, address: string) => Promise<Update | string>} */
const fetched = async (timetable, address) => {
  try {
    const signal = AbortSignal.timeout(GIVE_UP_MS);
    const reply = await fetch(address, { cache: "no-cache", signal });
    if (!reply.ok) return `Live times could not be fetched (status ${reply.status})`;
    const railway = timetable.withUpdate(await reply.arrayBuffer(), { now: new Date() });
    const { made, used, unused } = railway.live ?? {};
    if (unused && !used) return "The live times are for another edition of the timetable";
    return { railway, made: made ? Date.parse(made) : Date.now() };
  } catch (error) {
    if (error instanceof StartrainError) return `Live times could not be read: ${error.message}`;
    return "Live times could not be fetched";
  }
};

/** @type {(made: number) => string} */
const doubtAbout = (made) => {
  const age = Date.now() - made;
  if (age < -OLDEST_MS) return `The live times are ${ageOf(-age)} ahead of this device’s clock`;
  return age > OLDEST_MS ? `The live times are ${ageOf(age)} old` : "";
};

/**
 * @param {Railway} timetable
 * @param {string} address Of a GTFS-Realtime message.
 * @param {(railway: Railway) => void} changed Takes the updated railway, or the timetable again.
 */
export const watchLive = (timetable, address, changed) => {
  /** @type {Update | string} */
  let latest = "Live times are on their way";
  let [shown, isFetching, begun] = [timetable, false, -Infinity];

  const tell = () => {
    const update = typeof latest === "string" ? undefined : latest;
    const doubt = update ? doubtAbout(update.made) : latest;
    const age = update && !doubt ? ageOf(Math.max(0, Date.now() - update.made)) : "";
    // The age stands apart, or a screen reader would read it out at each tick.
    say("live-state", doubt ? `${doubt}. This is the timetable.` : "Live times");
    say("live-age", age && `, updated ${age} ago`);
    element("live", HTMLElement).className = doubt ? "doubt" : "";
    const railway = update && !doubt ? update.railway : timetable;
    if (railway !== shown) changed((shown = railway));
  };

  const tick = async () => {
    if (document.hidden) return;
    tell();
    if (isFetching || Math.abs(Date.now() - begun) < FETCH_EVERY_MS - TICK_MS / 2) return;
    [isFetching, begun] = [true, Date.now()];
    latest = await fetched(timetable, address);
    isFetching = false;
    tell();
  };

  element("live", HTMLElement).hidden = false;
  setInterval(tick, TICK_MS);
  document.addEventListener("visibilitychange", tick);
  tick();
};
