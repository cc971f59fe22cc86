// Mending a word by ear, and passing the mends on.

import { $, canShare, download, fill, on, share, tell, words } from "./frame.js";
import { ask } from "./speech.js";
import { filled } from "./words.js";

const NAMED = 10; // of the words that someone sent

export class Mending {
  /** @type {File | null} Ready beforehand, since a browser shares only from within a tap. */
  #file = null;
  /** Which word of the text the boxes were filled from. */
  #from = {};

  /** @param {import("./reading.js").Reading} reading */
  constructor(reading) {
    this.reading = reading;
    on("mends", "toggle", () => this.#refresh());
    on("mends", "focusin", () => this.#takeWord());
    for (const id of ["voice", "language"]) on(id, "change", () => this.#refresh());
    on("mend-word", "input", () => this.#spell($("mend-word").value));
    on("mend-spelling", "input", () => this.#listSyllables());
    on("mend-spelling", "keydown", (event) => event.key === "Enter" && this.#try());
    on("mend-strong", "change", () => this.#try());
    on("mend-try", "click", () => this.#try());
    on("mend-keep", "click", () => this.#keep());
    on("mend-undo", "click", () => this.#undo());
    on("mend-send", "click", () => this.#send());
  }

  /** Starts on the word that is lit. */
  begin() {
    $("mends").open = true;
    $("mend-spelling").focus();
  }

  /** Takes the mends that someone sent, if the listener agrees. @param {string} text @param {string[]} mended */
  async take(text, mended) {
    tell();
    const values = { count: mended.length, names: mended.slice(0, NAMED).join(", ") };
    if (!confirm(filled(words["mending.take"], values))) return;
    await ask(this.reading.host, { action: "take-mends", text });
    this.reading.unprepare();
    await this.#refresh();
    tell(words["mending.taken"]);
  }

  async #refresh() {
    if (!$("mends").open) return;
    await this.#takeWord();
    this.#show(await this.#ask("mends"));
  }

  async #takeWord() {
    const { word, sheet } = this.reading;
    if (!$("mends").open || word === this.#from || word.start === word.end) return;
    this.reading.stop(); // or the word would change under the listener's hands
    this.#from = word;
    $("mend-word").value = sheet.text.slice(word.start, word.end);
    await this.#spell($("mend-word").value);
  }

  /** @param {string} spelling */
  #spell(spelling) {
    $("mend-spelling").value = spelling;
    return this.#listSyllables();
  }

  async #listSyllables() {
    const spelling = $("mend-spelling").value;
    $("mend-strong").value = "0";
    /** @type {{syllables: string[]}} */
    const { syllables } = await this.#ask("syllables", { spelling });
    if (spelling !== $("mend-spelling").value) return;
    const options = syllables.map((letters, at) => [`${at + 1}`, `${at + 1}: ${letters}`]);
    fill($("mend-strong"), [["0", words.automatic], ...options], "0");
    $("strong").hidden = !syllables.length;
  }

  #try() {
    const { voice, rate, method } = this.reading.settings;
    tell();
    return this.reading.say({ action: "try-mend", voice, rate, method, ...asWritten() });
  }

  async #keep() {
    const mend = asWritten();
    this.#show(await this.#ask("mend", mend));
    this.reading.unprepare();
    tell(filled(words["mending.kept"], { word: mend.word }));
  }

  async #undo() {
    const word = $("mend-list").value;
    this.#show(await this.#ask("unmend", { word }));
    this.reading.unprepare();
    if ($("mended").hidden) $("mending").focus();
    tell(filled(words["mending.undone"], { word }));
  }

  async #send() {
    if (!this.#file) return;
    if (canShare(this.#file)) return share(this.#file);
    download(this.#file);
    tell(filled(words["mending.saved"], { name: this.#file.name }));
  }

  /** @param {{mended: string[], file: string, name: string}} mends */
  #show({ mended, file, name }) {
    const options = mended.map((word) => [word, word]).reverse();
    fill($("mend-list"), options, "");
    $("mended").hidden = !mended.length;
    this.#file = new File([file], name, { type: "text/plain" });
  }

  /** @param {string} action */
  #ask(action, more = {}) {
    return ask(this.reading.host, { action, voice: this.reading.settings.voice, ...more });
  }
}

function asWritten() {
  return { word: $("mend-word").value, spelling: $("mend-spelling").value, strong: Number($("mend-strong").value) };
}
