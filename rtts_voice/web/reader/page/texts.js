// Taking a text: typed, pasted, opened, dropped or shared. None is lost to the next.

import { Content, LONGEST_TEXT } from "./content.js";
import { $, explain, on, onFile, tell, words } from "./frame.js";
import { ask, refusal } from "./speech.js";
import { LARGEST_FILE } from "./voices.js";

export class Texts {
  /** @type {(string | File)[]} The texts that another took the place of, with the latest last. */
  #earlier = [];
  /** What the box held when it last agreed with the sheet. */
  #written = "";
  #turn = 0;

  /**
   * @param {import("./reading.js").Reading} reading
   * @param {import("./voices.js").Voices} voices
   * @param {import("./mending.js").Mending} mending
   */
  constructor(reading, voices, mending) {
    this.reading = reading;
    this.sheet = reading.sheet;
    this.voices = voices;
    this.mending = mending;
    on("write", "click", () => this.#toggleWriting());
    on("paste", "click", () => this.#paste());
    onFile("open", (file) => this.receive(file));
    on("earlier", "click", () => this.#bringBack());
    on("draft", "paste", () => {
      const { value, selectionStart, selectionEnd } = $("draft");
      if (selectionEnd - selectionStart < value.length) return;
      const before = this.#present();
      setTimeout(() => value !== $("draft").value && this.#keep(before)); // once it is pasted over
    });
    on("body", "paste", ({ target, clipboardData }) => {
      return target.matches("textarea, input") || this.receive(clipboardData.files[0] ?? clipboardData.getData("text"));
    });
    on("body", "dragover", (event) => event.dataTransfer.types.includes("Files") && event.preventDefault());
    on("body", "drop", (event) => {
      if (!event.dataTransfer.files.length) return;
      event.preventDefault();
      return this.receive(event.dataTransfer.files[0]);
    });
  }

  /** Takes a text, or a file with a text, a document, a voice or mended words in it. @param {string | File} given */
  async receive(given) {
    if (typeof given !== "string") {
      if (given.size > LARGEST_FILE) throw refusal("too-long");
      if (await isVoice(given)) return this.voices.add(given);
    }
    const opened = await this.#opened(given);
    if (!opened) return;
    if (opened.mends) return this.mending.take(opened.text, opened.mends);
    const before = this.#present();
    const isSameFile = typeof before !== "string" && opened.fingerprint === this.reading.content.fingerprint;
    await this.#show(given, opened);
    const isKept = !isSameFile && before !== this.sheet.text && this.#keep(before);
    $("play").focus({ preventScroll: true });
    await this.#begin(opened.place ?? 0, isKept ? words.replaced : words.ready);
  }

  /** Puts what was written in the box on the sheet. */
  settle() {
    if ($("draft").hidden) return;
    const { value } = $("draft");
    if (value === this.#written && value) return setWriting(false);
    const { file } = this.reading.content;
    this.#showText(value, {});
    if (file) this.#keep(file);
  }

  /** The box, if it was changed; else the file or text that is on the sheet. */
  #present() {
    const isChanged = !$("draft").hidden && $("draft").value !== this.#written;
    return isChanged ? $("draft").value : (this.reading.content.file ?? this.sheet.text);
  }

  /** What the service makes of a file, or nothing if a later one has overtaken it. @param {string | File} given */
  async #opened(given) {
    const turn = ++this.#turn;
    if (typeof given === "string") return { text: given };
    tell(words.opening);
    await this.reading.content.keepPlace();
    const request = { action: "open", voice: this.reading.settings.voice, name: given.name };
    const opened = await ask(this.reading.host, request, given);
    return turn === this.#turn ? opened : null;
  }

  /** @param {string | File} given @param {{text?: string, fingerprint?: string}} opened */
  async #show(given, { text, fingerprint }) {
    const file = typeof given === "string" ? undefined : given;
    if (text !== undefined) return this.#showText(text, { file, fingerprint });
    this.#replace("", { file, fingerprint, isDocument: true });
    await this.reading.content.more();
  }

  /** @param {string} text @param {{file?: File, fingerprint?: string}} origin */
  #showText(text, origin) {
    if (!text.trim()) throw refusal("empty");
    if (text.length > LONGEST_TEXT) throw refusal("too-long");
    this.#replace(text, origin);
    this.#layOut(this.sheet.text).catch(explain);
  }

  /** @param {string} text @param {ConstructorParameters<typeof Content>[2]} origin */
  #replace(text, origin) {
    $("draft").value = text;
    this.#written = $("draft").value; // the box has its own line ends
    this.reading.useContent(new Content(this.reading.host, this.sheet, origin));
    this.sheet.show(this.#written);
    setWriting(false);
    $("gaps").hidden = true;
    $("sheet").scrollTo(0, 0);
  }

  /** Joins the lines of a text that was wrapped for another screen, and finds its headings. @param {string} text */
  async #layOut(text) {
    if (!text.includes("\n")) return;
    const { content } = this.reading;
    const { shown, headings } = await ask(this.reading.host, { action: "lay-out", text });
    if (content === this.reading.content && (shown !== text || headings.length)) this.sheet.layOut(shown, headings);
  }

  /**
   * Goes to where the listener stopped, and brings the rest of a document.
   * @param {number} place @param {string} notice
   */
  async #begin(place, notice) {
    const { reading } = this;
    const { content } = reading;
    reading.word = { start: place, end: place };
    if (place) tell(words["finding-place"]);
    await content.reach(place);
    if (content !== reading.content) return;
    if (!reading.isOn && reading.word.start === place) {
      offerListening(place ? words.resumed : notice);
      if (place) reading.goTo(place < this.sheet.text.length ? place : 0);
      reading.prepare();
    }
    this.#bringRest(content).catch(explain);
  }

  /** @param {Content} content */
  async #bringRest(content) {
    while (content === this.reading.content) {
      $("gaps").hidden = !content.hasGaps;
      if (content.isWhole) return;
      await new Promise((resolve) => setTimeout(resolve, 50));
      if (!this.reading.isBusy && !content.isWhole) await content.more();
    }
  }

  /** Keeps a text that has gone. Says whether there was one. @param {string | File} before */
  #keep(before) {
    if (isBlank(before)) return false;
    if (before !== this.#earlier.at(-1)) this.#earlier.push(before);
    $("earlier").hidden = false;
    return true;
  }

  /** Goes round all the texts, so that none is lost. */
  async #bringBack() {
    const given = this.#earlier.pop() ?? "";
    const opened = await this.#opened(given).catch((error) => {
      this.#earlier.unshift(given);
      throw error;
    });
    if (!opened) return this.#keep(given);
    const present = this.#present();
    if (!isBlank(present)) this.#earlier.unshift(present);
    $("earlier").hidden = !this.#earlier.length;
    await this.#show(given, opened);
    if ($("earlier").hidden) $("play").focus();
    await this.#begin(opened.place ?? 0, words["brought-back"]);
  }

  #toggleWriting() {
    this.reading.stop();
    tell();
    if ($("draft").hidden || !$("draft").value.trim()) return this.#write();
    this.settle();
    $("play").focus({ preventScroll: true });
    offerListening(words.ready);
    this.reading.prepare();
  }

  #write() {
    if ($("draft").hidden && this.reading.content.isDocument) {
      $("draft").value = this.sheet.text;
      this.#written = $("draft").value;
    }
    setWriting(true);
    $("draft").focus();
  }

  async #paste() {
    const text = await navigator.clipboard?.readText().catch(() => null);
    if (typeof text === "string") return this.receive(text);
    this.reading.stop();
    this.#write();
    $("draft").select();
    throw refusal("clipboard");
  }
}

/** @param {boolean} isWriting */
function setWriting(isWriting) {
  $("draft").hidden = !isWriting;
  $("sheet").hidden = $("hint").hidden = $("moves").hidden = isWriting;
  $("write").setAttribute("aria-pressed", String(isWriting));
}

/** @param {string} notice */
function offerListening(notice) {
  tell(notice);
  for (const id of ["play", "sheet"]) $(id).scrollIntoView({ block: "nearest" }); // both, where there is room
}

/** @param {string | File} given */
function isBlank(given) {
  return typeof given === "string" && !given.trim();
}

/** Messaging apps rename what they pass on, so a voice or a language is also known by its first member. @param {File} file */
async function isVoice(file) {
  return /\.rtts(voice|lang)$/i.test(file.name) || /^(manifest|about)\.json/.test(await file.slice(30, 43).text());
}
