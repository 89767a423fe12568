// The entry point of the page that opens any timetable. It shows planets, unless its address has a
// question for a railway.
import { openRailway } from "startrain";

import { bytesOf, messageOf, onClick } from "./dom.js";
import { fail, load } from "./planets/main.js";
import { watchSource } from "./planets/source.js";
import { addressOf, readAddress } from "./railway/address.js";
import { showRailway } from "./railway/main.js";

const SAMPLE = "coast.rail";

/** The railways that have been opened, by the names of their files.
 * @type {Map<string, import("startrain").Railway>} */
const railways = new Map();

/** Keeps an image for a reload of this tab, if the browser allows it and has room.
 * @type {(name: string, image: Uint8Array) => void} */
const store = (name, image) => {
  try {
    sessionStorage.removeItem(name);
    const text = Array.from(image, (byte) => String.fromCharCode(byte)).join("");
    sessionStorage.setItem(name, btoa(text));
  } catch {
    // A reload then asks for the file again.
  }
};

/** @type {(name: string) => import("startrain").Railway} */
const recall = (name) => {
  try {
    const sample = name === SAMPLE ? document.body.dataset.image : undefined;
    return openRailway(bytesOf(sessionStorage.getItem(name) ?? sample ?? ""));
  } catch {
    throw new Error(`This address asks about ${name.slice(0, 100)}. Open that file to go on.`);
  }
};

const follow = () => {
  if (!location.hash) return showRailway();
  const name = readAddress().file || SAMPLE;
  try {
    if (!railways.has(name)) railways.set(name, recall(name));
    showRailway(railways.get(name));
  } catch (error) {
    showRailway();
    fail(error);
  }
};

/** @type {(address: string) => void} */
const go = (address) => {
  if (address !== (location.hash || "#")) history.pushState(null, "", address);
  follow();
};

/** @type {(name: string, bytes: ArrayBuffer) => boolean} */
const claim = (name, bytes) => {
  const start = new TextDecoder().decode(bytes.slice(0, 8));
  if (start.startsWith("PK\x03\x04")) {
    const word = /^\w[\w.-]*$/.test(name) ? name : `'./${name.replaceAll("'", "'\\''")}'`;
    const command = `startrain rail pack ${word} -o railway.rail`;
    throw new Error(`${name} is a zip. Pack a GTFS feed first, and open railway.rail:\n${command}`);
  }
  if (start !== "STARRAIL") return false;
  try {
    railways.set(name, openRailway(bytes));
  } catch (error) {
    throw new Error(`${name}: ${messageOf(error)}`);
  }
  store(name, new Uint8Array(bytes));
  go(readAddress().file === name ? location.hash : addressOf({ file: name }));
  return true;
};

watchSource(
  (text, change) => {
    if (change === "replaced") go("#");
    load(text, change);
  },
  claim,
  (error) => {
    go("#");
    fail(error);
  },
);
onClick("rail-sample", () => go(addressOf({ file: SAMPLE })));
addEventListener("popstate", follow);
follow();
