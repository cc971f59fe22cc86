// The extension's hidden page: it makes each utterance's speech, plays it, and reports its events.

import { Engine } from "./engine.js";
import { Player } from "./player.js";
import { ask, chunks } from "./speech.js";

const EVENTS = { word: "word", sentence: "sentence", mark: "marker" };
const SSML = /^\s*<(\?xml|speak[\s>])/;
const HEARTBEAT = 15_000; // milliseconds: Chrome ends a service worker that hears nothing for 30 seconds

const engine = new Engine();
const player = new Player();
/** @type {Promise<Record<string, {name: string, sampleRate: number, method: string}>>} By the name that Chrome shows. */
const voices = fetch("voices.json").then((response) => response.json());
/** @type {Utterance | null} */
let current = null;

class Utterance {
  isPaused = false;
  place = 0;

  /** @param {chrome.runtime.Port} port @param {number} number */
  constructor(port, number) {
    this.port = port;
    this.number = number;
  }

  /** @param {string} type @param {object} more */
  report(type, more = {}) {
    if (this === current)
      this.port.postMessage({ number: this.number, event: { type, charIndex: this.place, ...more } });
  }

  /** @param {string} text @param {chrome.ttsEngine.SpeakOptions} options */
  async speak(text, options) {
    const voice = await chosen(options.voiceName);
    await engine.idle; // a key that is held down leaves no backlog
    if (this !== current) return;
    localStorage.setItem("voice", options.voiceName ?? "");
    const speech = chunks(engine, {
      action: "speak",
      voice: voice.name,
      method: voice.method,
      text,
      ssml: SSML.test(text),
      ...scaled(options),
    });
    this.report("start");
    let lastWord = -1;
    const playing = player.play(speech, voice.sampleRate, ({ kind, start, end }) => {
      if (!EVENTS[kind] || (kind === "word" && start === lastWord)) return; // a number is several spoken words
      if (kind === "word") lastWord = start;
      this.place = start;
      this.report(EVENTS[kind], { length: end - start });
    });
    if (this.isPaused) player.pause();
    if (await playing) this.report("end", { charIndex: text.length });
  }

  /** @param {boolean} isPaused */
  setPaused(isPaused) {
    this.isPaused = isPaused;
    if (isPaused) player.pause();
    else player.resume();
    this.report(isPaused ? "pause" : "resume");
  }
}

/** @param {string | null | undefined} title */
async function chosen(title) {
  return (await voices)[title ?? ""] ?? Object.values(await voices)[0];
}

/** Chrome's rate runs from 0.1 to 10, and its pitch from 0 to 2. @param {chrome.ttsEngine.SpeakOptions} options */
function scaled(options) {
  const [rate, pitch, volume] = [options.rate, options.pitch, options.volume].map((value = 1) =>
    value < 0 ? 1 : value,
  );
  return { rate: Math.min(Math.max(rate, 0.3), 6), pitch: 2 ** (Math.min(pitch, 2) - 1), volume: Math.min(volume, 1) };
}

function stop() {
  current = null;
  player.stop();
}

chrome.runtime.onConnect.addListener((port) => {
  port.onDisconnect.addListener(() => port === current?.port && stop());
  port.onMessage.addListener(async ({ command, number, text, options }) => {
    if (command === "pause" || command === "resume") current?.setPaused(command === "pause");
    if (command === "stop" || command === "speak") stop();
    if (command !== "speak") return;
    const utterance = new Utterance(port, number);
    current = utterance;
    await utterance.speak(text, options).catch((error) => utterance.report("error", { errorMessage: error.message }));
    if (utterance === current) current = null;
  });
});

setInterval(() => current?.port.postMessage({}), HEARTBEAT);
// A failure here comes again, and is reported, with the first utterance.
chosen(localStorage.getItem("voice"))
  .then(({ name }) => ask(engine, { action: "load", voice: name }))
  .catch(() => {});
