// Where the timetable comes from: typing, pasting, a file, a sample, or the tab's last visit.
import { read } from "startrain";

import { element, grouped, messageOf, onClick } from "../dom.js";
import { asBytes, asText, keep, recall } from "../storage.js";

/** @typedef {import("./scene.js").Timetable} Timetable */
/** @typedef {(timetable: Timetable | Error, change: "edited" | "replaced") => void} Take */

/** A browser takes seconds to lay out a contest's file, so a longer text is not put in the box. */
const MOST_EDITABLE = 200_000;
/** More than the largest timetable, written plainly in UTF-32. */
const MOST_BYTES = 400_000_000;
/** No longer text of numbers would fit the storage, even compressed. */
const MOST_KEPT = 30_000_000;

const box = element("text", HTMLTextAreaElement);
const picker = element("file", HTMLInputElement);

/** @type {(bytes: ArrayBuffer) => string | undefined} */
const editable = (bytes) => {
  if (bytes.byteLength > MOST_EDITABLE) return undefined;
  const text = new TextDecoder().decode(bytes);
  // Any other encoding is left to the solver's reader.
  return text.includes("\0") || text.includes("\uFFFD") ? undefined : text;
};

/** @type {(contents: string | ArrayBuffer) => Timetable | Error} */
const parsed = (contents) => {
  try {
    return read(contents);
  } catch (error) {
    return new Error(messageOf(error));
  }
};

/** @type {(blob: Blob, stream: GenericTransformStream) => Promise<ArrayBuffer>} */
const through = (blob, stream) => new Response(blob.stream().pipeThrough(stream)).arrayBuffer();

/**
 * Calls `take` with the timetable now, and whenever it changes.
 * @param {Take} take
 * @param {(name: string, bytes: ArrayBuffer) => boolean} claim Takes a file of another kind.
 * @param {(error: unknown) => void} refuse Tells why a file has replaced nothing.
 */
export const watchSource = (take, claim, refuse) => {
  /** The text that has been answered, or an object that stands for one that is not in the box.
   * @type {string | { name: string }} */
  let current = "";

  /** @type {(change: Parameters<Take>[1]) => void} */
  const takeBox = (change) => {
    [current, box.placeholder] = [box.value, ""];
    for (const key of ["held name", "held text"]) keep(key);
    keep("text", current);
    take(parsed(current), change);
  };

  /** @type {(text: string) => void} */
  const show = (text) => {
    box.value = text;
    takeBox("replaced");
  };

  /** @type {(name: string) => void} */
  const standIn = (name) => {
    [current, box.value] = [{ name }, ""];
    box.placeholder = `${name} is not shown here. Paste or type to replace it.`;
  };

  /** A mistake that is not shown cannot be mended here, so it leaves the box as it is.
   * @type {(contents: string | ArrayBuffer, name: string) => Promise<void>} */
  const hold = async (contents, name) => {
    const timetable = parsed(contents);
    if (timetable instanceof Error) throw new Error(`${name}: ${timetable.message}`);
    standIn(name);
    for (const key of ["text", "held text"]) keep(key);
    keep("held name", name);
    take(timetable, "replaced");
    const [held, blob] = [current, new Blob([contents])];
    if (blob.size > MOST_KEPT) return;
    const packed = await through(blob, new CompressionStream("gzip"));
    if (held === current) keep("held text", asText(new Uint8Array(packed)));
  };

  const resume = async () => {
    const [name, packed] = [recall("held name"), recall("held text")];
    if (name === undefined) {
      box.value = recall("text") ?? box.value;
      return takeBox("edited");
    }
    standIn(name);
    const [held, lost] = [current, new Error(`${name} could not be kept. Open it again.`)];
    const bytes =
      packed && (await through(new Blob([asBytes(packed)]), new DecompressionStream("gzip")));
    if (held === current) take(bytes ? parsed(bytes) : lost, "edited");
  };

  /** @type {(file: File) => Promise<void>} */
  const open = async (file) => {
    if (file.size > MOST_BYTES) {
      throw new Error(`${file.name} has more than the limit of ${grouped(MOST_BYTES)} bytes`);
    }
    const bytes = await file.arrayBuffer();
    if (claim(file.name, bytes)) return;
    if (file.size === 0) throw new Error(`${file.name} is empty.`);
    const text = editable(bytes);
    if (text === undefined) await hold(bytes, file.name);
    else show(text);
  };

  // Whatever is typed or pasted over all of the text, or into an empty box, is another timetable.
  let isAllSelected = false;
  box.addEventListener("beforeinput", () => {
    isAllSelected = box.selectionEnd - box.selectionStart === box.value.length;
  });
  box.addEventListener("input", () => takeBox(isAllSelected ? "replaced" : "edited"));
  // A browser that fills the box in again, though it is asked not to, sends no "input".
  addEventListener("pageshow", () => {
    if (box.value !== (typeof current === "string" ? current : "")) takeBox("edited");
  });
  box.addEventListener("paste", (event) => {
    const pasted = event.clipboardData?.getData("text") ?? "";
    if (pasted.length <= MOST_EDITABLE) return;
    event.preventDefault();
    hold(pasted, "The long text that you pasted").catch(refuse);
  });
  picker.addEventListener("change", () => {
    if (picker.files?.length) open(picker.files[0]).catch(refuse);
    // The same file may then be opened again.
    picker.value = "";
  });
  document.addEventListener("dragover", (event) => event.preventDefault());
  document.addEventListener("drop", (event) => {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    open(event.dataTransfer.files[0]).catch(refuse);
  });
  onClick("open", () => picker.click());
  onClick("sample", () => show(box.defaultValue));
  resume().catch(refuse);
};
