// The listener's one file of preferences, which screen readers and every other program follow too.

import { $, fill, on, tell, words } from "./frame.js";
import { ask } from "./speech.js";
import { methodOptions, warnOfMistakes } from "./voices.js";

const SPEEDS = [0.3, 0.5, 0.6, 0.7, 0.85, 1, 1.2, 1.5, 2, 2.5, 3];

/**
 * @typedef {object} Entry
 * @property {string} name
 * @property {string} language
 * @property {string} gender
 * @property {string} variant
 * @property {string[]} methods
 * @property {number | null} speed
 * @property {string | null} method
 * @property {boolean} hidden
 */

export class Preferences {
  /** @type {{voices: Entry[], languages: Record<string, string>} & Record<string, any>} */
  #stated = { voices: [], languages: {} };
  /** @type {Promise<unknown>} Changes are made in their order, though arrows may make them quickly. */
  #changing = Promise.resolve();

  /** @param {import("./reading.js").Reading} reading @param {import("./voices.js").Voices} voices */
  constructor(reading, voices) {
    this.reading = reading;
    this.voices = voices;
    const voice = () => $("prefer-voice").value;
    on("preferences", "toggle", () => $("preferences").open && this.#load());
    on("language", "change", () => $("preferences").open && this.#show());
    on("prefer-default", "change", ({ target }) => this.#prefer("default", "", target.value));
    on("prefer-method", "change", ({ target }) => this.#prefer("method", "", target.value));
    on("prefer-own", "change", ({ target }) => this.#prefer("switch-language", "", target.checked ? "off" : ""));
    on("prefer-languages", "change", ({ target }) => this.#prefer("language", target.name, target.value));
    on("prefer-voice", "change", () => this.#showVoice());
    on("prefer-speed", "change", ({ target }) => this.#prefer("speed", voice(), target.value));
    on("prefer-its-method", "change", ({ target }) => this.#prefer("method", voice(), target.value));
    on("prefer-hide", "change", ({ target }) => this.#prefer("hide", voice(), target.checked ? "on" : ""));
    on("prefer-nothing", "click", () => confirm(words["prefer.sure"]) && this.#change({ action: "prefer-nothing" }));
    $("preferences").hidden = false;
  }

  async #load() {
    this.#stated = await ask(this.reading.host, { action: "preferences" });
    this.#show();
    warnOfMistakes(this.#stated.mistakes);
  }

  /** No value takes the preference away. @param {string} kind @param {string} subject @param {string} value */
  #prefer(kind, subject, value) {
    return this.#change({ action: "prefer", kind, subject, value: value || "auto" });
  }

  /** @param {Parameters<typeof ask>[1]} request */
  async #change(request) {
    const answer = this.#changing.then(() => ask(this.reading.host, request));
    const turn = answer.catch(() => {});
    this.#changing = turn;
    try {
      this.#stated = await answer;
    } finally {
      if (turn === this.#changing) this.#show(); // which puts back what was refused
    }
    if (turn !== this.#changing) return;
    await this.voices.refresh();
    tell(words["prefer.saved"]);
  }

  #show() {
    const { voices, method, file } = this.#stated;
    const methods = new Set([...voices.flatMap((voice) => voice.methods), ...(method ? [method] : [])]);
    this.#fillVoices($("prefer-default"), voices, this.#stated.default);
    fill($("prefer-method"), methodOptions([...methods]), method);
    $("prefer-own").checked = $("prefer-others").hidden = !this.#stated.switch_language;
    this.#showLanguages();
    fill($("prefer-voice"), this.#options(voices), $("prefer-voice").value);
    this.#showVoice();
    $("prefer-file").textContent = file;
  }

  /** A list that is there already stays, since it may have the focus. */
  #showLanguages() {
    const { voices, languages } = this.#stated;
    const tags = new Set([...voices.map(({ language }) => language.toLowerCase()), ...Object.keys(languages)]);
    for (const select of $("prefer-languages").querySelectorAll("select")) tags.add(select.name);
    for (const tag of tags) {
      const select = [...$("prefer-languages").querySelectorAll("select")].find(({ name }) => name === tag) ?? row(tag);
      select.previousSibling.textContent = this.voices.languageName(tag);
      const speakers = voices.filter(({ language }) => language.split("-")[0] === tag.split("-")[0]);
      this.#fillVoices(select, speakers, languages[tag]);
    }
  }

  #showVoice() {
    const voice = this.#stated.voices.find(({ name }) => name === $("prefer-voice").value);
    if (!voice) return;
    const speeds = [...new Set([...SPEEDS, voice.speed ?? 1])].sort((one, other) => one - other);
    const options = speeds.map((speed) => [`${speed}`, `${Math.round(100 * speed)}%`]);
    fill($("prefer-speed"), [["", words.automatic], ...options], `${voice.speed}`);
    const methods = new Set([...voice.methods, ...(voice.method ? [voice.method] : [])]);
    fill($("prefer-its-method"), methodOptions([...methods]), voice.method ?? "");
    $("prefer-its-method").parentElement.hidden = !methods.size; // a variant's are not listed
    $("prefer-hide").checked = voice.hidden;
  }

  /** @param {Entry[]} voices */
  #options(voices) {
    const names = new Map();
    return voices.map(({ name, language, gender, variant }) => {
      if (!names.has(language)) names.set(language, this.voices.languageName(language)); // which is slow
      const about = [names.get(language), words[`speaker.${variant || gender}`]];
      return [name, `${about.filter(Boolean).join(", ")} · ${name}`];
    });
  }

  /**
   * The file has names in lower case, and may name a voice that is not among these.
   * @param {HTMLSelectElement} select @param {Entry[]} voices @param {string | null | undefined} stated
   */
  #fillVoices(select, voices, stated) {
    const chosen = voices.find(({ name }) => name.toLowerCase() === stated);
    const other = stated && !chosen ? [[stated, stated]] : [];
    fill(select, [["", words.automatic], ...this.#options(voices), ...other], chosen?.name ?? stated ?? "");
  }
}

/** Adds a list for a language, and gives it. @param {string} tag @returns {any} */
function row(tag) {
  const label = Object.assign(document.createElement("label"), { className: "wide" });
  label.append(document.createElement("span"), Object.assign(document.createElement("select"), { name: tag }));
  $("prefer-languages").append(label);
  return label.lastChild;
}
