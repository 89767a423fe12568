// A railway's planner. The form writes its question to the address, and all that is shown follows
// from the address, so a link, a reload and Back need nothing more.
import { counted, element, messageOf, onClick, say } from "../dom.js";
import { addressWith, amendAddress, changesOf, readAddress } from "./address.js";
import { answerTo } from "./answer.js";
import { validityOf, warningFor } from "./calendar.js";
import { Form } from "./form.js";
import { afterPress, hasBeenUsed, replaceInPlace } from "./place.js";
import { questionOf } from "./question.js";
import { askNearby, canLocate, lasting, renamingOf } from "./stations.js";

/** @typedef {import("startrain").Railway} Railway */
/** @typedef {import("./answer.js").Answer} Answer */

/** How often an answer for now is compared with the clock. */
const TICK_MS = 10_000;

const root = element("railway", HTMLElement);
const reply = element("reply", HTMLElement);
const pageTitle = document.title;

/** @type {Railway | undefined} */
let railway;
/** The same with live delays, on a page that has them.
 * @type {Railway | undefined} */
let updated;
/** The question in the form. It is absent while the address is ahead of the form.
 * @type {import("./question.js").Question | undefined} */
let question;
/** Stands for the search for the nearest stations, while that takes the answer's place.
 * @type {object | undefined} */
let locating;
/** The field that made the last change, if it was one of the date, the time and the minutes.
 * @type {HTMLInputElement | undefined} */
let edited;

/** @type {(answer: Answer, isSameAgain?: boolean) => void} */
const present = ({ headline, hint = "", body }, isSameAgain) => {
  say("headline", headline);
  say("hint", hint);
  if (isSameAgain) replaceInPlace(reply, body ?? "");
  else reply.replaceChildren(body ?? "");
  document.title = `${hint ? "" : `${headline} · `}${element("title", HTMLElement).textContent}`;
};

/** @type {(isSameAgain?: boolean) => void} */
const answer = (isSameAgain) => {
  if (!railway || !question || locating) return;
  try {
    present(answerTo(updated ?? railway, question), isSameAgain);
  } catch (error) {
    present({ headline: "No answer", hint: messageOf(error) });
  }
};

/** @type {(isSameAgain?: boolean) => void} */
const render = (isSameAgain) => {
  if (!railway) return;
  const { from, to, mistake } = (question = questionOf(railway, readAddress()));
  amendAddress({ ...lasting(railway, "from", from), ...lasting(railway, "to", to) });
  form.fill(question);
  const warnings = [!mistake && warningFor(railway, question), renamingOf(from), renamingOf(to)];
  say("warning", warnings.filter(Boolean).join(" "));
  answer(isSameAgain);
};

/** The best journey to arrive by a time is the list's last. A phone's keyboard keeps its field. */
const showBest = () => {
  if (matchMedia("(pointer: coarse)").matches && root.querySelector(".end input:focus")) return;
  reply.querySelector(".best summary")?.scrollIntoView({ block: "nearest" });
};

/** A field such as the date changes at each key, which is still one step for Back.
 * @type {ConstructorParameters<typeof Form>[0]} */
const ask = (changes, field) => {
  const address = addressWith(changes);
  const isSameStep = address === location.hash || (field && field === edited);
  history[isSameStep ? "replaceState" : "pushState"](null, "", address);
  [question, edited, locating] = [undefined, field, undefined];
  afterPress((hasWaited) => {
    render(hasWaited);
    if (!hasWaited || !document.activeElement?.matches("#railway input, #reply *")) showBest();
  });
};
const form = new Form(ask);

/** Answers the address on this railway. With none, it hides the planner.
 * @type {(shown?: Railway) => void} */
export const showRailway = (shown) => {
  [railway, edited, locating] = [shown, undefined, undefined];
  [root.hidden, document.title] = [!shown, pageTitle];
  if (!shown) return;
  form.reset(shown);
  element("near", HTMLElement).hidden = !canLocate(shown);
  say("period", `${validityOf(shown)} Times are local to each station.`);
  render();
  const open = reply.querySelector("[open]");
  if (open) open.scrollIntoView({ block: "center" });
  else showBest();
};

/** The same, for a file. Its name alone does not tell which railway it is.
 * @type {(shown: Railway | undefined, name: string) => void} */
export const showFile = (shown, name) => {
  if (shown) {
    const { alphabetical, checksum } = shown;
    const some = [...alphabetical.slice(0, 2), "…"].join(", ");
    say("title", name.slice(0, 100));
    say("identity", `${counted(alphabetical.length, "station")}: ${some} · checksum ${checksum}`);
  }
  showRailway(shown);
};

/** Answers again with other live delays, or with none.
 * @type {(shown: Railway) => void} */
export const showUpdate = (shown) => {
  // After a reload, the journey that the address has open is one of the live list.
  const keepsPlace = updated !== undefined || hasBeenUsed();
  updated = shown;
  // To fill the form in again would disturb any typing.
  afterPress(() => (question ? answer(keepsPlace) : render(true)));
};

onClick("near", () => {
  const search = (locating = {});
  if (railway) askNearby(railway, (found) => locating === search && present(found));
});

root.addEventListener("click", (event) => {
  const link = /** @type {Element} */ (event.target).closest("a");
  const changes = link && changesOf.get(link);
  if (!changes || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  // A link in the answer goes with that answer, so the focus moves to the new one.
  if (reply.contains(link)) {
    scrollTo(0, 0);
    element("headline", HTMLElement).focus({ preventScroll: true });
  }
  ask(changes);
});

// A browser that fills the fields in again, though it is asked not to, does so before this.
addEventListener("pageshow", () => {
  if (!railway || !question) return;
  form.reset(railway);
  form.fill(question);
});

setInterval(() => {
  if (!railway || document.activeElement?.matches("#moment input, #change")) return;
  const { isNow, date, time } = questionOf(railway, readAddress());
  if (isNow && (time !== question?.time || date !== question.date)) afterPress(() => render(true));
}, TICK_MS);
