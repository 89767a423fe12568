// What outlasts a reload, or leaving and coming Back, until the tab is closed. A browser may forbid
// it, and has room for about five million characters.

/** A site's other pages share the storage. */
const PREFIX = "startrain ";
const IMAGE = "image ";

/** @type {(key: string) => string | undefined} */
export const recall = (key) => {
  try {
    return sessionStorage.getItem(PREFIX + key) ?? undefined;
  } catch {
    return undefined;
  }
};

/** Whatever happens, the key's old text is gone. Images make room, as they can be opened again.
 * @type {(key: string, text?: string) => void} */
export const keep = (key, text) => {
  try {
    sessionStorage.removeItem(PREFIX + key);
    if (text !== undefined) sessionStorage.setItem(PREFIX + key, text);
  } catch {
    if (dropImage()) keep(key, text);
  }
};

const dropImage = () => {
  try {
    const key = Object.keys(sessionStorage).find((one) => one.startsWith(PREFIX + IMAGE));
    if (key) sessionStorage.removeItem(key);
    return Boolean(key);
  } catch {
    return false;
  }
};

/** A character for each byte.
 * @type {(bytes: Uint8Array) => string} */
export const asText = (bytes) => {
  const [parts, step] = [[""], 8192];
  for (let at = 0; at < bytes.length; at += step) {
    parts.push(String.fromCharCode(...bytes.subarray(at, at + step)));
  }
  return parts.join("");
};

/** @type {(text: string) => Uint8Array<ArrayBuffer>} */
export const asBytes = (text) => new Uint8Array(text.length).map((_, at) => text.charCodeAt(at));

/** @type {(checksum: string, image: Uint8Array) => void} */
export const keepImage = (checksum, image) => keep(IMAGE + checksum, asText(image));

/** @type {(checksum: string) => Uint8Array | undefined} */
export const recallImage = (checksum) => {
  const text = recall(IMAGE + checksum);
  return text === undefined ? undefined : asBytes(text);
};
