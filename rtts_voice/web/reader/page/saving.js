// Saving the sound as a file, and sharing that.

import { $, canShare, download, label, on, share, tell, words } from "./frame.js";
import { chapterAt } from "./moves.js";
import { answers, refusal } from "./speech.js";
import { filled } from "./words.js";

const TYPES = { mp3: "audio/mpeg", wav: "audio/wav" };

export class Saving {
  /** @type {object | null} Stands for the work in hand. */
  #job = null;
  /** @type {File | null} */
  #file = null;

  /** @param {import("./reading.js").Reading} reading @param {import("./texts.js").Texts} texts */
  constructor(reading, texts) {
    this.reading = reading;
    this.texts = texts;
    on("save", "click", () => (this.#job ? this.#stop() : this.#save()));
    on("share", "click", () => this.#file && share(this.#file));
  }

  async #save() {
    this.texts.settle();
    if (!this.reading.sheet.text) throw refusal("empty");
    const job = {};
    this.#show(job);
    tell(words["saving.begun"]);
    try {
      const file = await this.#made(job);
      if (!file) return;
      this.#file = file;
      download(file);
      $("share").hidden = !canShare(file);
      $("shared").textContent = file.name;
      tell(filled(words["saving.done"], { name: file.name }));
    } finally {
      if (job === this.#job) this.#show(null);
    }
  }

  #stop() {
    this.#show(null);
    tell(words["saving.stopped"]);
  }

  /** The whole file, or nothing if the work was stopped. @param {object} job */
  async #made(job) {
    const { host, sheet, content, settings, word } = this.reading;
    const whole = { start: 0, end: 0, title: content.file?.name.replace(/\.\w+$/, "") };
    const { start, end, title } = $("part").value === "chapter" ? await chapterAt(this.reading, word.start) : whole;
    /** @type {ArrayBuffer[]} */
    const pieces = [];
    let last = null;
    for await (last of answers(host, { action: "save", ...content.part(start, end), ...settings })) {
      if (job !== this.#job) return null;
      pieces.push(last.bytes);
      const length = (end || sheet.text.length / (content.share || 1)) - start;
      $("saved").value = (last.reached - (content.isDocument ? start : 0)) / length || 0;
    }
    if (job !== this.#job) return null;
    if (last.kind === "wav") stateLength(pieces);
    const name = (title || last.title).replace(/[\s\\/:*?"<>|.]+/g, " ").trim();
    return new File(pieces, `${[...name].slice(0, 50).join("") || words.title}.${last.kind}`, {
      type: TYPES[last.kind],
    });
  }

  /** @param {object | null} job */
  #show(job) {
    this.#job = job;
    label("save", job ? "saving.stop" : "saving.save");
    $("saved").hidden = !job;
    $("saved").value = 0;
  }
}

/** A WAV file's header is sent before its length is known. @param {ArrayBuffer[]} pieces */
function stateLength(pieces) {
  const size = pieces.reduce((sum, { byteLength }) => sum + byteLength, 0);
  const header = new DataView(pieces[0]);
  header.setUint32(4, size - 8, true);
  header.setUint32(40, size - 44, true);
}
