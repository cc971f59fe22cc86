// Plays chunks of speech end to end, and reports each event when its sound is heard.

/** @typedef {import("./speech.js").Cue} Cue */

const AHEAD = 8; // seconds of sound to keep ready
const MARGIN = 0.003; // seconds to hand a first chunk over, beyond the block that the output may be working on
const REST = 4; // the rest of a long clause takes up to this many times as long to make as its start
const AWAKE = 20_000; // milliseconds for which the sound output stays open after speech: it drains a battery

export class Player {
  /** @type {Map<number, AudioContext>} One for each sample rate: chunks that are resampled apart click where they meet. */
  #contexts = new Map();
  /** @type {Playing | null} */
  #playing = null;
  #resting = 0;

  /**
   * Stops whatever was playing. Browsers allow the first sound only from within a tap or a key press.
   * @param {AsyncIterable<import("./speech.js").Chunk>} chunks
   * @param {number} sampleRate
   * @param {(cue: Cue) => void} heard
   * @returns {Promise<boolean>} Whether it played to the end.
   */
  async play(chunks, sampleRate, heard) {
    this.stop();
    const playing = new Playing(this.ready(sampleRate), heard);
    this.#playing = playing;
    clearTimeout(this.#resting);
    this.resume();
    try {
      return await playing.run(chunks);
    } catch (error) {
      if (playing.isStopped) return false;
      throw error;
    } finally {
      playing.stop();
      if (playing === this.#playing) this.#resting = setTimeout(() => this.#rest(), AWAKE);
    }
  }

  /** Opening the sound output takes a while, so it can be done ahead. @param {number} sampleRate */
  ready(sampleRate) {
    const context = this.#contexts.get(sampleRate) ?? new AudioContext({ sampleRate });
    this.#contexts.set(sampleRate, context);
    return context;
  }

  /** Whether so little sound is ready that other work could leave a gap. */
  get isShort() {
    return Boolean(this.#playing && !this.#playing.isStopped && this.#playing.ahead < AHEAD / 2);
  }

  stop() {
    this.#playing?.stop();
  }

  pause() {
    this.#playing?.context.suspend();
  }

  resume() {
    this.#playing?.context.resume();
  }

  #rest() {
    for (const context of this.#contexts.values()) context.suspend();
  }
}

/**
 * The engine makes the start of a clause apart from the rest. On a slow device the start would be over before the rest
 * is ready, so there it waits for it.
 * @param {AsyncIterable<import("./speech.js").Chunk>} chunks
 */
async function* unbroken(chunks) {
  const asked = performance.now();
  const held = [];
  let isFirst = true;
  for await (const chunk of chunks) {
    held.push(chunk);
    const seconds = (performance.now() - asked) / 1000;
    if (!isFirst || REST * seconds < chunk.samples.length / chunk.sampleRate) yield* held.splice(0);
    isFirst = false;
  }
  yield* held;
}

class Playing {
  isStopped = false;
  #end = 0; // on the context's clock, in samples
  #given = 0; // samples
  #timer = 0;
  #wake = () => {};
  /** @type {Set<AudioBufferSourceNode>} */
  #sources = new Set();
  /** @type {{time: number, cue: Cue}[]} */
  #waiting = [];

  /** @param {AudioContext} context @param {(cue: Cue) => void} heard */
  constructor(context, heard) {
    this.context = context;
    this.heard = heard;
  }

  /** Seconds of sound that are ready. */
  get ahead() {
    return this.#end / this.context.sampleRate - this.context.currentTime;
  }

  /** @param {AsyncIterable<import("./speech.js").Chunk>} chunks */
  async run(chunks) {
    for await (const chunk of unbroken(chunks)) {
      if (!this.isStopped) this.#schedule(chunk);
      await this.#until(() => this.ahead < AHEAD);
      if (this.isStopped) return false;
    }
    await this.#until(() => !this.#sources.size);
    if (!this.isStopped) this.#report(Number.POSITIVE_INFINITY);
    return !this.isStopped;
  }

  stop() {
    this.isStopped = true;
    clearTimeout(this.#timer);
    for (const source of this.#sources) source.stop();
    this.#sources.clear();
    this.#wake();
  }

  /** Woken by the end of each chunk, since a hidden page's timers are slowed. @param {() => boolean} isMet */
  async #until(isMet) {
    while (!this.isStopped && !isMet()) {
      await new Promise((resolve) => {
        this.#wake = () => resolve(null);
      });
    }
  }

  /** @param {import("./speech.js").Chunk} chunk */
  #schedule({ samples, sampleRate, events }) {
    const source = samples.length ? this.#source(samples, sampleRate) : null;
    const { currentTime, baseLatency, sampleRate: clockRate } = this.context;
    if (this.#end <= currentTime * clockRate) this.#end = Math.ceil((currentTime + baseLatency + MARGIN) * clockRate);
    const start = this.#end / clockRate;
    source?.start(start);
    this.#waiting.push(...events.map((cue) => ({ time: start + (cue.sample - this.#given) / sampleRate, cue })));
    this.#given += samples.length;
    this.#end += Math.round((samples.length * clockRate) / sampleRate);
    this.#follow();
  }

  /** @param {Int16Array} samples @param {number} sampleRate */
  #source(samples, sampleRate) {
    const buffer = this.context.createBuffer(1, samples.length, sampleRate);
    const channel = buffer.getChannelData(0);
    for (let at = 0; at < samples.length; at++) channel[at] = samples[at] / 32768;
    const source = new AudioBufferSourceNode(this.context, { buffer });
    source.connect(this.context.destination);
    source.onended = () => {
      this.#sources.delete(source);
      this.#wake();
    };
    this.#sources.add(source);
    return source;
  }

  #follow() {
    clearTimeout(this.#timer);
    const now = this.context.currentTime - (this.context.outputLatency || 0);
    this.#report(now);
    if (this.#waiting.length && !this.isStopped) {
      this.#timer = setTimeout(() => this.#follow(), Math.max(1000 * (this.#waiting[0].time - now), 10));
    }
  }

  /** @param {number} now */
  #report(now) {
    const later = this.#waiting.findIndex(({ time }) => time > now);
    for (const { cue } of this.#waiting.splice(0, later < 0 ? this.#waiting.length : later)) this.heard(cue);
  }
}
