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

/** The only way in which the page shows words, so input is never taken for markup.
 * @type {(id: string, text: string) => void} */
export const say = (id, text) => {
  element(id, HTMLElement).textContent = text;
};

/** @type {(id: string, action: () => void) => void} */
export const onClick = (id, action) =>
  element(id, HTMLButtonElement).addEventListener("click", action);

/** @type {(number: number) => string} */
export const grouped = new Intl.NumberFormat("en").format;

/** @type {(count: number, noun: string) => string} */
export const counted = (count, noun) => `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;
