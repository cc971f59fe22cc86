// Reading the sheet aloud: from a place to the end, or one word.

import { Content } from "./content.js";
import { Player } from "./player.js";
import { ask, begun, chunks } from "./speech.js";

const CONTEXT = 80; // characters on each side of a word that may bear on how it is said
const SAYABLE = /[^\s\p{P}\p{C}]/u;

export class Reading {
  isOn = false;
  /** The word that was heard last. Reading goes on from its start. */
  word = { start: 0, end: 0 };
  settings = { voice: "", rate: 1, method: "", syllables: false, literal: false, decimal: "auto" };
  #sampleRate = 0;
  #player = new Player();
  #turn = 0;
  /** @type {{request: string, speech: ReturnType<typeof chunks>} | null} */
  #prepared = null;

  /** @param {import("./speech.js").Host} host @param {import("./sheet.js").Sheet} sheet @param {() => void} changed */
  constructor(host, sheet, changed) {
    this.host = host;
    this.sheet = sheet;
    this.changed = changed;
    this.content = new Content(host, sheet);
  }

  /** Whether the voice needs all of the engine's time. */
  get isBusy() {
    return this.#player.isShort;
  }

  /** @param {Content} content */
  useContent(content) {
    this.content.close();
    this.content = content;
    this.rewind();
  }

  /** @param {string} name @param {number} sampleRate As far as it is known before the voice is loaded. */
  async useVoice(name, sampleRate) {
    this.stop();
    this.unprepare();
    Object.assign(this.settings, { voice: name, method: "" });
    this.#sampleRate = sampleRate;
    const loaded = await ask(this.host, { action: "load", voice: name });
    if (name === this.settings.voice) this.#sampleRate = loaded.sampleRate;
    return loaded;
  }

  /** Makes the first sound before it is asked for. */
  prepare() {
    const request = this.#rest();
    this.#prepared = { request: JSON.stringify(request), speech: begun(chunks(this.host, request)) };
  }

  /** Drops that sound, since the same words would now be said otherwise. */
  unprepare() {
    this.#prepared = null;
  }

  /** Reads on from the word that was heard last. Says whether it came to the end. */
  async read() {
    const [request, prepared] = [this.#rest(), this.#prepared];
    const speech = prepared?.request === JSON.stringify(request) ? prepared.speech : chunks(this.host, request);
    const hasEnded = await this.#play(shownFirst(speech, this.content, this.word.start), this.word.start, true);
    if (!hasEnded) return false;
    this.rewind();
    this.content.remember(0);
    return true;
  }

  /** Lights the word that starts at a place. Reading goes on from there. @param {number} start */
  goTo(start) {
    this.stop();
    this.word = { start, end: start + this.sheet.text.slice(start, start + CONTEXT).search(/\s|$/) };
    this.sheet.light("word", this.word);
    this.content.remember(start);
  }

  /** Plays speech that is not on the sheet. @param {Parameters<typeof chunks>[1]} request */
  async say(request) {
    this.stop();
    await this.#player.play(chunks(this.host, request), this.#sampleRate, () => {});
  }

  /** The word nearest to a place: only onward from it if `step` is 1, only back if -1. @param {number} place */
  async sayWord(place, step = 0) {
    const from = Math.max(place - CONTEXT, 0);
    const text = this.sheet.text.slice(from, place + CONTEXT);
    await this.#play(
      chunks(this.host, { action: "word", text, at: place - from, step, ...this.settings }),
      from,
      false,
    );
  }

  /** Says the next word, or with a `step` of -1 the one before, and whether there is one. @param {number} step */
  async move(step) {
    await this.content.reach(this.word.end + CONTEXT);
    const { text } = this.sheet;
    let place = step > 0 ? this.word.end : this.word.start - 1;
    while (text[place] && !isSayable(text, place)) place += step;
    if (text[place]) await this.sayWord(place, step);
    return Boolean(text[place]);
  }

  /** Opens the sound output while a finger is still on its way up. */
  expect() {
    if (this.#sampleRate) this.#player.ready(this.#sampleRate);
  }

  stop() {
    this.#player.stop();
    this.#turn++;
    this.#set(false);
  }

  pause() {
    this.stop();
    this.prepare();
  }

  rewind() {
    this.stop();
    this.word = { start: 0, end: 0 };
    this.sheet.darken();
  }

  #rest() {
    return { action: "speak", ...this.content.part(this.word.start), ...this.settings };
  }

  /** @param {ReturnType<typeof chunks>} speech @param {number} from @param {boolean} isOn */
  async #play(speech, from, isOn) {
    this.#prepared = null;
    const turn = ++this.#turn;
    this.#set(isOn);
    try {
      return await this.#player.play(speech, this.#sampleRate, (cue) => {
        const span = { start: from + cue.start, end: from + cue.end };
        // A word that is sounded out has its syllables before its own event.
        if (cue.kind === "syllable" && span.start >= this.word.end) this.sheet.darken();
        if (cue.kind === "word") {
          this.word = span;
          this.content.remember(span.start);
        }
        if (cue.kind === "word" || cue.kind === "syllable") this.sheet.light(cue.kind, span);
      });
    } finally {
      if (turn === this.#turn) this.#set(false);
    }
  }

  /** @param {boolean} isOn */
  #set(isOn) {
    this.isOn = isOn;
    this.changed();
  }
}

/**
 * Holds each chunk back until its words are on the sheet.
 * @param {ReturnType<typeof chunks>} speech @param {Content} content @param {number} from
 */
async function* shownFirst(speech, content, from) {
  for await (const chunk of speech) {
    await content.reach(from + (chunk.events.at(-1)?.start ?? 0));
    yield chunk;
  }
}

/** Half of a character counts, since the whole may be a letter. @param {string} text @param {number} place */
function isSayable(text, place) {
  return SAYABLE.test(text[place]) || /[\ud800-\udfff]/.test(text[place]);
}
