// Where the timetable comes from: typing, pasting, a file, or a sample.
import { element, grouped, onClick } from "../dom.js";

/** @typedef {(contents: string | ArrayBuffer, change: "edited" | "replaced") => void} Take */

/** A browser takes seconds to lay out a contest's file, so a longer text is not put in the box. */
const MOST_EDITABLE = 200_000;
/** More than the largest timetable, written plainly in UTF-32. */
const MOST_BYTES = 400_000_000;

const box = element("text", HTMLTextAreaElement);
const picker = element("file", HTMLInputElement);

/** @type {(bytes: ArrayBuffer) => string | undefined} */
const editable = (bytes) => {
  if (bytes.byteLength > MOST_EDITABLE) return undefined;
  const text = new TextDecoder().decode(bytes);
  // Any other encoding is left to the solver's reader.
  return text.includes("\0") || text.includes("\uFFFD") ? undefined : text;
};

/**
 * Calls `take` with the text now, and whenever it changes.
 * @param {Take} take
 * @param {(name: string, bytes: ArrayBuffer) => boolean} claim Takes a file of another kind.
 * @param {(error: unknown) => void} fail
 */
export const watchSource = (take, claim, fail) => {
  /** @type {(text: string) => void} */
  const show = (text) => {
    [box.value, box.placeholder] = [text, ""];
    take(text, "replaced");
  };

  /** @type {(text: string | ArrayBuffer, name: string) => void} */
  const hold = (text, name) => {
    box.value = "";
    box.placeholder = `${name} is not shown here. Paste or type to replace it.`;
    take(text, "replaced");
  };

  /** @type {(file: File) => Promise<void>} */
  const open = async (file) => {
    if (file.size > MOST_BYTES) {
      throw new Error(`${file.name} has more than the limit of ${grouped(MOST_BYTES)} bytes`);
    }
    const bytes = await file.arrayBuffer();
    if (claim(file.name, bytes)) return;
    const text = editable(bytes);
    if (text === undefined) hold(bytes, file.name);
    else show(text);
  };

  // Whatever is typed or pasted over all of the text, or into an empty box, is another timetable.
  let isAllSelected = false;
  box.addEventListener("beforeinput", () => {
    isAllSelected = box.selectionEnd - box.selectionStart === box.value.length;
  });
  box.addEventListener("input", () => {
    box.placeholder = "";
    take(box.value, isAllSelected ? "replaced" : "edited");
  });
  box.addEventListener("paste", (event) => {
    const pasted = event.clipboardData?.getData("text") ?? "";
    if (pasted.length <= MOST_EDITABLE) return;
    event.preventDefault();
    hold(pasted, "The long text that you pasted");
  });
  picker.addEventListener("change", () => {
    if (picker.files?.length) open(picker.files[0]).catch(fail);
    // The same file may then be opened again.
    picker.value = "";
  });
  document.addEventListener("dragover", (event) => event.preventDefault());
  document.addEventListener("drop", (event) => {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    open(event.dataTransfer.files[0]).catch(fail);
  });
  onClick("open", () => picker.click());
  onClick("sample", () => show(box.defaultValue));
  take(box.value, "edited");
};
