// A railway's planner. The form writes its question to the address, and all that is shown follows
// from the address, so a link, a reload and Back need nothing more.
import { element, messageOf, onClick, say } from "../dom.js";
import { addressWith, readAddress } from "./address.js";
import { answerTo } from "./answer.js";
import { validityOf, warningFor } from "./calendar.js";
import { Picker } from "./picker.js";
import { questionOf } from "./question.js";

/** @typedef {import("./question.js").Question} Question */

/** How often an answer for now is compared with the clock. */
const TICK_MS = 10_000;

const root = element("railway", HTMLElement);
const reply = element("reply", HTMLElement);
const [date, time, change, leave, arrive] = ["date", "time", "change", "leave", "arrive"].map(
  (id) => element(id, HTMLInputElement),
);
const goOnToDestination = () => {
  if (!question?.from.station || question.isBoard || question.to.text) return;
  element("destination", HTMLElement).focus();
};
const origin = new Picker("origin", (from) => ask({ from }), goOnToDestination);
const destination = new Picker("destination", (to) => ask({ to }));
const titles = { page: document.title, railway: element("title", HTMLElement).textContent };

/** @type {import("startrain").Railway | undefined} */
let railway;
/** @type {Question | undefined} */
let question;
/** The field that made the last change, if it was one of the date, the time and the minutes.
 * @type {HTMLInputElement | undefined} */
let edited;

/** @type {(railway: import("startrain").Railway, question: Question) => void} */
const fillForm = (railway, { isBoard, isArrival, from, to, ...asked }) => {
  root.className = isBoard ? "board" : "";
  for (const [id, show] of [
    ["journeys", ""],
    ["departures", "departures"],
  ]) {
    const ariaCurrent = isBoard === Boolean(show) ? "page" : null;
    Object.assign(element(id, HTMLAnchorElement), { href: addressWith({ show }), ariaCurrent });
  }
  origin.show(railway, from.station ?? from.text);
  destination.show(railway, to.station ?? to.text);
  element("destination", HTMLInputElement).placeholder = isBoard ? "Anywhere" : "Station";
  (isArrival ? arrive : leave).checked = true;
  const fields = new Map([
    [date, asked.date],
    [time, asked.time],
    [change, asked.change],
  ]);
  // Setting a field to its own value would disturb the typing in it.
  for (const [field, value] of fields) if (field.value !== value) field.value = value;
  element("now", HTMLElement).ariaPressed = String(asked.isNow);
  say("period", `${validityOf(railway)} Times are local to each station.`);
};

const render = () => {
  if (!railway) return;
  question = questionOf(railway, readAddress());
  fillForm(railway, question);
  say("warning", question.mistake ? "" : warningFor(railway, question));
  /** @type {import("./answer.js").Answer} */
  let answer;
  try {
    answer = answerTo(railway, question);
  } catch (error) {
    answer = { headline: "No answer", hint: messageOf(error) };
  }
  say("headline", answer.headline);
  say("hint", answer.hint ?? "");
  reply.replaceChildren(answer.body ?? "");
  document.title = `${answer.hint ? "" : `${answer.headline} · `}${titles.railway}`;
};

/** A field such as the date changes at each key, which is still one step for Back.
 * @type {(address: string, field?: HTMLInputElement) => void} */
const go = (address, field) => {
  const isSameStep = address === location.hash || (field && field === edited);
  history[isSameStep ? "replaceState" : "pushState"](null, "", address);
  edited = field;
  render();
};

/** @type {(changes: Parameters<typeof addressWith>[0], field?: HTMLInputElement) => void} */
const ask = (changes, field) => go(addressWith(changes), field);

/** Answers the address on this railway. With none, it hides the planner.
 * @type {(shown?: import("startrain").Railway) => void} */
export const showRailway = (shown) => {
  [railway, edited, root.hidden, document.title] = [shown, undefined, !shown, titles.page];
  render();
  reply.querySelector("[open]")?.scrollIntoView({ block: "center" });
};

for (const field of [date, time]) {
  field.addEventListener("change", () => {
    if (date.value && time.value) ask({ date: date.value, time: time.value }, field);
  });
  // A field that was left half filled gets back the value that the answer is for.
  field.addEventListener("blur", () => field.value || render());
}
change.addEventListener("change", () => ask({ change: change.value }, change));
leave.addEventListener("change", () => ask({ when: "" }));
arrive.addEventListener("change", () => ask({ when: "arrive" }));
onClick("now", () => ask({ when: "", date: "", time: "" }));
onClick("swap", () => ask({ from: readAddress().to, to: readAddress().from }));

// A link in the answer goes with that answer, so the focus moves to the new one.
reply.addEventListener("click", (event) => {
  const link = /** @type {Element} */ (event.target).closest("a");
  if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  go(link.hash);
  scrollTo(0, 0);
  element("headline", HTMLElement).focus();
});

setInterval(() => {
  if (!railway || document.activeElement?.matches("#moment input, #change, #reply *")) return;
  const next = questionOf(railway, readAddress());
  if (next.isNow && next.time !== question?.time) render();
}, TICK_MS);
