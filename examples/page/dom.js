/** The element with this id, which the template must have.
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} kind
 * @returns {T} */
export const element = (id, kind) => {
  const found = document.getElementById(id);
  if (found instanceof kind) return found;
  throw new Error(`the page has no ${kind.name} called ${id}`);
};

/** This and `make` are the only ways to show words, so input is never taken for markup.
 * @type {(id: string, text: string) => void} */
export const say = (id, text) => {
  const shown = element(id, HTMLElement);
  // A screen reader would read the same words out again.
  if (shown.textContent !== text) shown.textContent = text;
};

/** A new element, without those of its children that are absent or empty.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} classes
 * @param {(Node | string | false | null | undefined)[]} children */
export const make = (tag, classes, ...children) => {
  const made = document.createElement(tag);
  if (classes) made.className = classes;
  for (const child of children) if (child) made.append(child);
  return made;
};

/** @type {(error: unknown) => string} */
export const messageOf = (error) => (error instanceof Error ? error.message : String(error));

/** @type {(base64: string) => Uint8Array} */
export const bytesOf = (base64) => Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0));

export const darkness = matchMedia("(prefers-color-scheme: dark)");

/** @type {(id: string, action: () => void) => void} */
export const onClick = (id, action) =>
  element(id, HTMLButtonElement).addEventListener("click", action);

/** @type {(number: number) => string} */
export const grouped = new Intl.NumberFormat("en").format;

/** @type {(count: number, noun: string) => string} */
export const counted = (count, noun) => `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;
