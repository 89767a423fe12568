// Keeps the reader's place while an answer is replaced under their eyes, or under their finger.

/** The longest that a press is waited for, in case its end is never told. */
const LONGEST_PRESS_MS = 1500;

let [isPressed, isUsed] = [false, false];
/** @type {(() => void) | undefined} */
let waiting;

const resume = () => {
  const action = waiting;
  waiting = undefined;
  action?.();
};
// A tap sends these too, and the click comes in the same task as the second.
addEventListener("mousedown", () => (isPressed = true), true);
for (const type of ["mouseup", "dragend", "contextmenu", "keydown"]) {
  const release = () => {
    [isPressed, isUsed] = [false, true];
    if (waiting) setTimeout(resume);
  };
  addEventListener(type, release, true);
}

/** Whether anything has been pressed since the page was loaded. */
export const hasBeenUsed = () => isUsed;

/**
 * A press takes the focus from a field, which changes the question. If the page then moved before
 * the release, there would be no click. So the action waits for that, in place of any other.
 * @type {(action: (hasWaited: boolean) => void) => void}
 */
export const afterPress = (action) => {
  waiting = isPressed ? () => action(true) : undefined;
  if (waiting) setTimeout(resume, LONGEST_PRESS_MS);
  else action(false);
};

/** The parts that open or take the focus, by their row's key and their order in it.
 * @type {(root: Element, selector: string) => [string, HTMLElement][]} */
const partsOf = (root, selector) =>
  [...root.querySelectorAll("[data-key]")].flatMap((row) =>
    [row, ...row.querySelectorAll("*")]
      .filter((part) => part.matches(selector))
      .map(
        /** @returns {[string, HTMLElement]} */
        (part, at) => [`${row.getAttribute("data-key")} ${at}`, /** @type {HTMLElement} */ (part)],
      ),
  );

/** Replaces the contents. The same rows stay open, and the same part has the focus.
 * @type {(root: HTMLElement, body: Node | string) => void} */
export const replaceInPlace = (root, body) => {
  const focusable = "[data-key], summary, a";
  const open = partsOf(root, "details").filter(([, part]) => part.hasAttribute("open"));
  const [focused] = partsOf(root, focusable).find(([, part]) => part.matches(":focus")) ?? [];
  root.replaceChildren(body);
  // A journey's legs are made as it opens, and they have details of their own.
  for (let depth = 0; depth < 2; depth++) {
    for (const [place, part] of partsOf(root, "details")) {
      const isOpen = part.toggleAttribute(
        "open",
        open.some(([one]) => one === place),
      );
      if (isOpen) part.dispatchEvent(new Event("toggle"));
    }
  }
  const part = partsOf(root, focusable).find(([place]) => place === focused)?.[1];
  if (part?.matches("li")) part.tabIndex = -1;
  part?.focus({ preventScroll: true });
};
