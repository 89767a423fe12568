// The entry point of the page that opens any timetable. It shows planets, unless its address has a
// question for a railway.
import { StartrainError, openRailway } from "startrain";

import { bytesOf, element, messageOf, onClick, say } from "./dom.js";
import { load } from "./planets/main.js";
import { watchSource } from "./planets/source.js";
import { addressOf, readAddress } from "./railway/address.js";
import { showFile } from "./railway/main.js";
import { keep, keepImage, recall, recallImage } from "./storage.js";

/** @typedef {import("startrain").Railway} Railway */
/** @typedef {import("./railway/address.js").Address} Address */

const SAMPLE = "coast.rail";
const sample = openRailway(bytesOf(document.body.dataset.image ?? ""));

/** The railways that have been opened, by their checksums, since many files have the same name.
 * @type {Map<string, Railway>} */
const railways = new Map([[sample.checksum, sample]]);
/** The last address whose railway was not there.
 * @type {Address | undefined} */
let awaited;

/** An address with no checksum means the sample, or else the last file of that name.
 * @type {(address: Address) => Railway | undefined} */
const railwayOf = ({ file, image }) => {
  if (!image && (!file || file === SAMPLE)) return sample;
  const checksum = image || (recall(`file ${file}`) ?? "");
  const kept = !railways.has(checksum) && recallImage(checksum);
  try {
    if (kept) railways.set(checksum, openRailway(kept));
  } catch {
    // It was kept by a later version of the page, so this one asks for the file.
  }
  return railways.get(checksum);
};

/** @type {(address: Address) => string} */
const fileOf = ({ file, image }) =>
  `${file.slice(0, 100) || "an image"}${image && ` (checksum ${image.slice(0, 8)})`}`;

const follow = () => {
  const address = readAddress();
  const railway = location.hash ? railwayOf(address) : undefined;
  const isMissing = location.hash && !railway;
  if (isMissing) awaited = address;
  if (railway && railway !== sample && !address.image) {
    history.replaceState(null, "", addressOf({ ...address, image: railway.checksum }));
  }
  say("notice", isMissing ? `This address asks about ${fileOf(address)}. Open that file.` : "");
  element("planets", HTMLElement).classList.toggle("away", Boolean(location.hash));
  showFile(railway, address.file || SAMPLE);
};

/** @type {(address: string) => void} */
const go = (address) => {
  if (address !== (location.hash || "#")) history.pushState(null, "", address);
  follow();
};

/** A question goes on to a railway that has its stations. One that is waiting goes on to any.
 * @type {(railway: Railway, file: string) => void} */
const turnTo = (railway, file) => {
  const [present, image] = [readAddress(), railway.checksum];
  /** @type {(address?: Address) => boolean} */
  const fits = (address) => {
    const ends = [address?.from, address?.to].filter(Boolean);
    return ends.length > 0 && ends.every((end) => railway.stations.includes(String(end)));
  };
  const asked = railwayOf(present) ? [present, awaited].find(fits) : present;
  if (!asked) return go(addressOf({ file, image }));
  if (asked.image === image) return go(addressOf({ ...asked, file }));
  go(addressOf({ ...asked, file, image, earlier: "", later: "", open: "" }));
  if (asked.image) say("notice", `The question was for ${fileOf(asked)}, which is another image.`);
};

/** @type {(name: string, bytes: ArrayBuffer) => boolean} */
const claim = (name, bytes) => {
  const start = new TextDecoder().decode(bytes.slice(0, 8));
  if (start.startsWith("PK\x03\x04")) {
    const word = /^\w[\w.-]*$/.test(name) ? name : `'./${name.replaceAll("'", "'\\''")}'`;
    const command = `startrain rail pack ${word} -o railway.rail`;
    throw new Error(`${name} is a zip. Pack a GTFS feed first, and open railway.rail:\n${command}`);
  }
  if (start !== "STARRAIL" && !/\.rail$/i.test(name)) return false;
  let railway;
  try {
    railway = openRailway(bytes);
  } catch (error) {
    const isSound = error instanceof StartrainError && error.code === "image-newer";
    const cause = bytes.byteLength ? messageOf(error) : "the file is empty";
    throw new Error(`${name}: ${cause}.${isSound ? "" : " Download it or pack it again."}`);
  }
  railways.set(railway.checksum, railway);
  turnTo(railway, name);
  keepImage(railway.checksum, new Uint8Array(bytes));
  keep(`file ${name}`, railway.checksum);
  return true;
};

follow();
watchSource(
  (timetable, change) => {
    if (change === "replaced" || !location.hash) go("#");
    load(timetable, change);
  },
  claim,
  (error) => say("notice", messageOf(error)),
);
onClick("rail-sample", () => go(addressOf({ file: SAMPLE })));
addEventListener("popstate", follow);
addEventListener("pageshow", ({ persisted }) => persisted && follow());
