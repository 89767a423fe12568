// A field for a station, which suggests names while one types: the ARIA pattern "combobox".
import { element, grouped, make } from "../dom.js";
import { stationSign } from "./stations.js";

/** @typedef {import("startrain").Railway} Railway */

const MOST_SUGGESTED = 8;

export class Picker {
  #input;
  #list;
  #changed;
  #chosen;
  /** @type {Railway | undefined} */
  #railway;
  /** @type {string[]} */
  #names = [];
  #active = -1;
  /** The text of the question that is being answered. */
  #asked = "";

  /**
   * @param {string} id
   * @param {(text: string) => void} changed Called when the typing is done.
   * @param {() => void} [chosen] Called after that, if Enter or a click ended it.
   */
  constructor(id, changed, chosen = () => {}) {
    const input = (this.#input = element(id, HTMLInputElement));
    this.#list = element(`${id}-list`, HTMLElement);
    this.#changed = changed;
    this.#chosen = chosen;
    this.#offer([]);
    input.addEventListener("focus", () => input.select());
    input.addEventListener("input", () => this.#suggest());
    input.addEventListener("blur", () => this.#settle());
    input.addEventListener("keydown", (event) => this.#press(event));
    // The field keeps the focus, or the list would close before the click.
    this.#list.addEventListener("mousedown", (event) => event.preventDefault());
  }

  /** @param {Railway} railway */
  reset(railway) {
    this.#railway = railway;
    this.#input.value = this.#asked;
    this.#offer([]);
  }

  /** It leaves any typing alone, unless the text is a new one.
   * @param {string} text */
  show(text) {
    if (text === this.#asked) return;
    this.#input.value = this.#asked = text;
    this.#offer([]);
  }

  #suggest() {
    const [railway, text] = [this.#railway, this.#input.value];
    if (!railway || !text.trim()) return this.#offer([]);
    const fits = railway.search(text);
    if (fits.length === 0) return this.#offer(railway.similar(text), "No exact fit. Did you mean:");
    const more = fits.length - MOST_SUGGESTED;
    const count = `${MOST_SUGGESTED} of ${grouped(fits.length)} stations. Type more to see others.`;
    this.#offer(fits.slice(0, MOST_SUGGESTED), more > 0 ? count : "");
  }

  /**
   * @param {string[]} names
   * @param {string} [remark] It stands above them, where a phone's keyboard does not hide it.
   */
  #offer(names, remark) {
    const options = names.map((name, index) => {
      const option = make("li", "", this.#railway && stationSign(this.#railway, name));
      option.addEventListener("click", () => {
        this.#active = index;
        this.#choose();
      });
      return Object.assign(option, { id: `${this.#list.id}-${index}`, role: "option" });
    });
    this.#names = names;
    const above = remark
      ? [Object.assign(make("li", "remark quiet", remark), { role: "none" })]
      : [];
    this.#list.replaceChildren(...above, ...options);
    this.#list.ariaLabel = remark || "Stations";
    this.#list.hidden = names.length === 0;
    this.#input.ariaExpanded = String(names.length > 0);
    this.#point(-1);
  }

  /** @param {number} active An option, or -1 for the typed text. */
  #point(active) {
    const options = [...this.#list.querySelectorAll("[role=option]")];
    this.#active = active;
    options.forEach((option, index) => (option.ariaSelected = String(index === active)));
    this.#input.setAttribute("aria-activedescendant", options[active]?.id ?? "");
    options[active]?.scrollIntoView({ block: "nearest" });
  }

  #settle() {
    const text = this.#names[this.#active] ?? this.#input.value;
    this.#offer([]);
    if (text === this.#asked && text === this.#input.value) return;
    this.#input.value = this.#asked = text;
    this.#changed(text);
  }

  #choose() {
    // A phone's keyboard would hide the answer.
    if (matchMedia("(pointer: coarse)").matches) this.#input.blur();
    this.#settle();
    this.#chosen();
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    if (event.isComposing) return;
    if (event.key === "Enter") this.#choose();
    if (event.key === "Escape") this.#offer([]);
    if (event.key !== "ArrowDown" && event.key !== "ArrowUp") return;
    event.preventDefault();
    if (this.#names.length === 0) this.#suggest();
    const last = this.#names.length - 1;
    if (event.key === "ArrowDown") this.#point(this.#active < last ? this.#active + 1 : 0);
    else this.#point(this.#active > 0 ? this.#active - 1 : last);
  }
}
