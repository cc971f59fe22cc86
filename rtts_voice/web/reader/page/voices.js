// The list of voices: choosing one with its speaker and method, and adding and removing one.

import { $, explain, fill, memory, on, onFile, tell, words } from "./frame.js";
import { ask, refusal } from "./speech.js";
import { creditLine, donorName, filled, inPageLanguage } from "./words.js";

/**
 * @typedef {object} Voice
 * @property {string} name
 * @property {string} language
 * @property {string} languageName
 * @property {number} sampleRate
 * @property {string} donor The language that a borrowed voice was recorded in.
 * @property {boolean} isFromBase Whether it was borrowed from the base model, which has several.
 * @property {string} credit
 * @property {Record<string, string>} creditParts
 * @property {string} gender
 * @property {string} variant Which of the base model's speakers it is, if any.
 * @property {string[]} variants The other speakers that can read its language, such as `male1`.
 * @property {boolean} removable
 * @property {string[]} dependents The voices that can't speak without this one.
 */

export const LARGEST_FILE = 199 << 20; // bytes, within service.py's limit

export class Voices {
  /** @type {Voice[]} */
  #all = [];
  #default = "";
  /** The voice in use, with its speaker after a plus sign unless that is its own. */
  #name = "";
  /** @type {{about?: Voice, isDraft?: boolean, isGuess?: boolean, methods?: string[], mistakes?: number[]}} */
  #loaded = {};

  /** @param {import("./reading.js").Reading} reading */
  constructor(reading) {
    this.reading = reading;
    on("voice", "change", async () => {
      const voice = await this.#choose($("voice").value);
      tell(filled(words["voice.chosen"], { name: title(voice) }), caveats());
    });
    on("speaker", "change", async () => {
      await this.#choose([$("voice").value, $("speaker").value].filter(Boolean).join("+"));
      tell(filled(words["voice.chosen"], { name: $("speaker").selectedOptions[0].text }), caveats());
    });
    on("language", "change", () => this.#all.length && this.#show());
    on("remove", "click", () => this.#remove());
    onFile("add", (file) => this.add(file));
  }

  async list() {
    ({ voices: this.#all, default: this.#default } = await ask(this.reading.host, { action: "voices" }));
  }

  /** The name of a listed voice's language, or else its tag. @param {string} tag */
  languageName(tag) {
    const voice = this.#all.find(({ language }) => language.toLowerCase() === tag.toLowerCase());
    return voice ? inPageLanguage(voice.languageName) : tag;
  }

  /** Follows a change of the preferences, which may have hidden a voice. */
  async refresh() {
    await this.list();
    await this.#use(this.#name);
  }

  /** Uses the voice that the address names, else the listener's choice, else the default. */
  async useFirst() {
    // Under "voice", 0.2.0 kept the site's default as well. Only a voice that the listener added was surely chosen.
    const added = this.#all.find(({ name, removable }) => removable && name === memory.get("voice"));
    const named = new URLSearchParams(location.search).get("voice")?.replace(" ", "+");
    await this.#use(named || memory.get("chosen") || added?.name || this.#default);
    warnOfMistakes(this.#loaded.mistakes);
  }

  /** @param {File} file */
  async add(file) {
    if (file.size > LARGEST_FILE) throw refusal("too-long");
    this.reading.stop();
    tell(words.checking);
    try {
      const { voices, added, isNew } = await ask(this.reading.host, { action: "add" }, file);
      this.#all = voices;
      await this.#choose(added);
      tell(isNew ? words.added : words.had, caveats());
    } catch (error) {
      explain(error, "error.bad-voice");
    }
  }

  async #remove() {
    const { name, dependents } = this.#show();
    const question = dependents.length ? words["remove.sure-all"] : words["remove.sure"];
    if (!confirm(filled(question, { names: dependents.join(", ") }))) return;
    const { voices, removed } = await ask(this.reading.host, { action: "remove", voice: name });
    this.#all = voices;
    memory.set("chosen", "");
    const voice = await this.#use();
    $("voice").focus();
    const sentences = `${words.removed} ${words["voice.chosen"]}`;
    tell(filled(sentences, { names: removed.join(", "), name: title(voice) }));
  }

  /** Only a choice is remembered: a site's default may change. @param {string} name */
  async #choose(name) {
    const voice = await this.#use(name);
    memory.set("chosen", this.#name);
    return voice;
  }

  async #use(wanted = "") {
    const [name, variant] = wanted.split("+");
    const voice = this.#all.find((each) => each.name === name) ?? this.#all[0];
    if (!voice) throw refusal("no-voice");
    const chosen = voice.variants.includes(variant) ? `${voice.name}+${variant}` : voice.name;
    [this.#name, this.#loaded] = [chosen, {}];
    this.#show();
    const loaded = await this.reading.useVoice(chosen, voice.sampleRate);
    if (chosen !== this.#name) return voice;
    this.#loaded = loaded; // only now is it known which rules it follows
    this.reading.settings.method = loaded.methods.find((each) => each === memory.get("method")) ?? "";
    this.#show();
    return voice;
  }

  #show() {
    const [name, variant = ""] = this.#name.split("+");
    const voice = this.#all.find((each) => each.name === name) ?? this.#all[0];
    const { about = voice, isDraft, isGuess, methods = [] } = this.#loaded;
    const own = words[`speaker.${voice.variant || voice.gender || "own"}`];
    const speakers = voice.variants.map((each) => [each, words[`speaker.${each}`]]);
    fill(
      $("voice"),
      this.#all.map((each) => [each.name, title(each)]),
      voice.name,
    );
    fill($("speaker"), [["", own], ...speakers], variant);
    fill($("method"), methodOptions(methods), this.reading.settings.method);
    for (const id of ["text", "draft", "mend-word", "mend-spelling"]) $(id).lang = voice.language;
    $("borrowed").hidden = !about.donor;
    $("unchecked").hidden = !isDraft || isGuess;
    $("guessed").hidden = !isGuess;
    $("caveats").hidden = !(isDraft || isGuess || about.donor);
    $("donor").textContent = donorName(about, words);
    $("credit").textContent = creditLine(about, words);
    $("remove").hidden = !voice.removable;
    return voice;
  }
}

/** @param {string[]} methods */
export function methodOptions(methods) {
  return [["", words.automatic], ...methods.map((each) => [each, words[`method.${each}`] ?? each])];
}

/** @param {number[]} lines Of the preferences' file. 0 stands for all of it. */
export function warnOfMistakes(lines = []) {
  if (lines.includes(0)) explain(refusal("unusable-preferences"));
  else if (lines.length) explain({ code: "preferences-mistake", values: { lines: lines.join(", ") } });
}

/** @param {Voice} voice */
function title({ name, languageName }) {
  return `${inPageLanguage(languageName)} (${name})`;
}

/** What the page says above the text, for a listener who doesn't see it appear. */
function caveats() {
  const shown = [$("borrowed"), $("unchecked"), $("guessed")].filter(({ hidden }) => !hidden);
  return shown.map(({ textContent }) => ` ${textContent}`).join("");
}
