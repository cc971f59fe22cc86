// The reading page: its start, and the buttons and keys that read the text.

import { $, explain, label, memory, on, tell, words } from "./frame.js";
import { connect } from "./host.js";
import { Mending } from "./mending.js";
import { destination } from "./moves.js";
import { Preferences } from "./preferences.js";
import { Reading } from "./reading.js";
import { Saving } from "./saving.js";
import { Sheet } from "./sheet.js";
import { Texts } from "./texts.js";
import { Voices } from "./voices.js";

const RATES = [0.4, 0.5, 0.6, 0.7, 0.85, 1, 1.2, 1.5, 2, 2.5, 3, 4];
const AGAIN = 2500; // milliseconds after a move, in which Back goes further back and doesn't repeat

const sheet = new Sheet($("text"), $("lights"));
/** @type {Reading} */
let reading;
/** @type {Texts} */
let texts;
/** @type {Mending} */
let mending;
/** @type {Promise<WakeLockSentinel | null> | null} */
let awake = null;
let lastMove = { place: 0, time: -AGAIN };

async function read(notice = "") {
  texts.settle();
  tell(notice);
  if (await reading.read()) tell(words.ended);
}

function readOrPause() {
  if (!reading.isOn) return read();
  reading.pause();
  tell(words.paused);
}

function stop() {
  tell(reading.isOn ? words.stopped : "");
  reading.stop();
}

function showReading() {
  $("play").classList.toggle("on", reading.isOn);
  label("play-label", reading.isOn ? "pause" : "play");
  // A phone that locks its screen may stop the page.
  if (reading.isOn) awake ??= navigator.wakeLock?.request().catch(() => null);
  else {
    awake?.then((lock) => lock?.release());
    awake = null;
  }
}

/** @param {number} step */
async function changeRate(step) {
  const rate = RATES[RATES.indexOf(reading.settings.rate) + step] ?? reading.settings.rate;
  reading.settings.rate = rate;
  memory.set("rate", rate);
  showRate();
  const notice = `${words.speed} ${$("rate").textContent}`;
  if (reading.isOn) await read(notice);
  else tell(notice);
}

function showRate() {
  $("rate").textContent = `${Math.round(100 * reading.settings.rate)}%`;
}

function useNumberSettings() {
  Object.assign(reading.settings, { literal: $("literal").checked, decimal: $("decimal").value });
  return reading.isOn && read();
}

/** @param {number} step 1 for the next word, -1 for the one before. */
async function move(step) {
  tell();
  if (!(await reading.move(step))) tell(step > 0 ? words.ended : words["at-start"]);
}

/** Reads on from the next sentence, paragraph or heading, or the one before. @param {string} unit @param {number} step */
async function skip(unit, step) {
  const { content, isOn } = reading;
  const isAgain = step < 0 && isOn && performance.now() - lastMove.time < AGAIN;
  const place = await destination(reading, unit, isAgain ? lastMove.place : reading.word.start, step);
  if (content !== reading.content) return;
  if (place === undefined) {
    if (unit === "heading") return tell(step > 0 ? words["no-later-heading"] : words["no-earlier-heading"]);
    return tell(step > 0 ? words["no-more"] : words["at-start"]);
  }
  lastMove = { place, time: performance.now() };
  reading.goTo(place);
  await read();
}

/** @param {KeyboardEvent} event */
async function press(event) {
  const onward = sheet.isRightToLeft(reading.word.start) ? -1 : 1;
  /** @type {Partial<Record<string, () => unknown>>} */
  const actions = {
    ArrowRight: () => move(onward),
    ArrowLeft: () => move(-onward),
    ArrowDown: () => skip("sentence", 1),
    ArrowUp: () => skip("sentence", -1),
    p: () => skip("paragraph", event.shiftKey ? -1 : 1),
    h: () => skip("heading", event.shiftKey ? -1 : 1),
    m: () => mending.begin(),
    Enter: () => reading.sayWord(reading.word.start, 1),
    " ": readOrPause,
  };
  const isLetter = /^\p{L}$/u.test(event.key);
  // On a keyboard of another script, a key counts as the Latin letter in its place.
  const letter = /[a-z]/i.test(event.key) ? event.key : event.code.replace("Key", "");
  const action = actions[isLetter ? letter.toLowerCase() : event.key];
  if (!action || event.altKey || event.ctrlKey || event.metaKey || (event.shiftKey && !isLetter)) return;
  event.preventDefault();
  await action();
}

function listen() {
  on("play", "click", readOrPause);
  on("restart", "click", () => {
    reading.rewind();
    return read();
  });
  on("back", "click", () => skip($("unit").value, -1));
  on("onward", "click", () => skip($("unit").value, 1));
  on("slower", "click", () => changeRate(-1));
  on("faster", "click", () => changeRate(1));
  on("syllables", "click", () => {
    reading.settings.syllables = !reading.settings.syllables;
    $("syllables").setAttribute("aria-pressed", String(reading.settings.syllables));
    return reading.isOn && read();
  });
  on("method", "change", () => {
    reading.settings.method = $("method").value;
    memory.set("method", $("method").value);
    return reading.isOn && read();
  });
  on("literal", "change", () => {
    memory.set("literal", $("literal").checked);
    return useNumberSettings();
  });
  on("decimal", "change", () => {
    memory.set("decimal", $("decimal").value);
    return useNumberSettings();
  });
  on("text", "click", (event) => {
    const place = sheet.placeAt(event.clientX, event.clientY);
    return place !== null && getSelection()?.isCollapsed !== false && reading.sayWord(place);
  });
  on("text", "keydown", press);
  on("body", "pointerdown", () => reading.expect());
  on("body", "keydown", (event) => event.key === "Escape" && stop());
}

/** @type {import("./speech.js").Page} */
const page = {
  progress(key, share) {
    label("stage", key);
    $("progress").value = share;
    for (const wait of $("slow").getAnimations()) wait.currentTime = 0;
  },
  note: (key) => label("note", key),
  offerInstall(install) {
    $("install").hidden = !install;
    $("install").onclick = install;
  },
  offerReaders(download) {
    $("readers").hidden = !download;
    $("readers").onclick = () => {
      tell(words["readers.coming"]);
      download?.().then(() => {
        $("open").focus();
        tell(words["readers.kept"]);
      }, explain);
    };
  },
};

async function start() {
  const host = await connect(page);
  reading = new Reading(host, sheet, showReading);
  reading.settings.rate = RATES.find((rate) => rate === Number(memory.get("rate"))) ?? 1;
  showRate();
  $("literal").checked = memory.get("literal") === "true";
  $("decimal").value = memory.get("decimal") ?? "auto";
  useNumberSettings();
  const voices = new Voices(reading);
  await voices.list();
  page.progress("start.voice", 0.9);
  await voices.useFirst().catch(explain); // another voice can still be chosen, or added
  mending = new Mending(reading);
  texts = new Texts(reading, voices, mending);
  new Saving(reading, texts);
  if (host.hasPreferences) new Preferences(reading, voices);
  listen();
  for (const control of document.querySelectorAll("[disabled]")) control.removeAttribute("disabled");
  $("starting").hidden = true;
  if (!$("alert").textContent) tell(words.started);
  for (const given of host.received ?? []) await texts.receive(given).catch(explain);
}

on("retry", "click", () => location.reload());
// Without this, an iPhone's silent switch mutes the speech.
Object.assign(Reflect.get(navigator, "audioSession") ?? {}, { type: "playback" });
start().catch((error) => {
  $("starting").hidden = true;
  $("retry").hidden = false;
  $("retry").focus();
  explain(error);
});
