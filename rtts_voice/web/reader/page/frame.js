// What every part of the page uses: its elements, its words, its notices and what it remembers.

import { bestLanguage, filled, translate } from "./words.js";

/** @type {(id: string) => any} */
export const $ = (id) => document.getElementById(id);

// A browser may refuse storage. The page then only forgets.
export const memory = {
  get: (/** @type {string} */ name) => attempt(() => localStorage.getItem(`${location.pathname}${name}`)),
  set: (/** @type {string} */ name, /** @type {unknown} */ value) => {
    attempt(() => localStorage.setItem(`${location.pathname}${name}`, String(value)));
  },
};

/** @template T @param {() => T} action */
function attempt(action) {
  try {
    return action();
  } catch {
    return null;
  }
}

const translations = await (await fetch("words.json")).json();
/** @type {Record<string, string>} */
export let words;

/** @param {string} language */
function useLanguage(language) {
  words = translate(translations, language);
  $("language").value = language;
  $("draft").placeholder = words.placeholder;
}

/** Shows the words for a key, and again in any language that is chosen later. @param {string} id @param {string} key */
export function label(id, key) {
  if ($(id).dataset.t === key) return;
  $(id).dataset.t = key;
  $(id).textContent = words[key];
}

/** Shows a notice. A screen reader says it, even if it is the same as the last, and then says `unseen`. */
export function tell(message = "", unseen = "") {
  const more = Object.assign(document.createElement("span"), { className: "unseen", textContent: unseen });
  $("alert").replaceChildren();
  $("status").replaceChildren(message, more);
  makeRoomForNotices();
}

/** They stay on the screen, and must not hide what is scrolled to. */
function makeRoomForNotices() {
  document.documentElement.style.setProperty("--notices", `${$("notices").offsetHeight}px`);
}

/**
 * Shows an error in the page's words for its code. For a code that has none, the English message follows `lead`.
 * @param {any} error
 */
export function explain(error, lead = "error.other") {
  const known = words[`error.${error.code}`];
  const english = Object.assign(document.createElement("span"), { lang: "en", textContent: error.message });
  tell();
  if (known) $("alert").append(filled(known, error.values ?? {}));
  else $("alert").append(words[lead]);
  if (!known || error.code === "engine") $("alert").append(" ", english); // whoever helps will need the cause
  makeRoomForNotices();
}

/**
 * Listens for an event, and explains any failure.
 * @param {string} id @param {string} type @param {(event: any) => unknown} action
 */
export function on(id, type, action) {
  $(id).addEventListener(type, (/** @type {Event} */ event) => (async () => action(event))().catch(explain));
}

/**
 * Fills a list, and chooses `value` if it is there, or else the first.
 * @param {HTMLSelectElement} select @param {string[][]} options Each one's value and text. @param {string} value
 */
export function fill(select, options, value) {
  select.replaceChildren(...options.map(([each, text]) => new Option(text, each, false, each === value)));
}

/** Puts a file among the browser's downloads. @param {File} file */
export function download(file) {
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(file), download: file.name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** @param {File} file */
export const canShare = (file) => Boolean(navigator.canShare?.({ files: [file] }));

/** Offers a file to other apps. A browser allows that only from within a tap. @param {File} file */
export async function share(file) {
  await navigator.share({ files: [file] }).catch((error) => {
    if (error.name !== "AbortError") throw error; // which is the listener's own choice
  });
}

/** Lets a button ask for a file. @param {string} button @param {(file: File) => unknown} use */
export function onFile(button, use) {
  on(button, "click", () => $(`${button}-file`).click());
  on(`${button}-file`, "change", ({ target }) => {
    const [file] = target.files;
    target.value = ""; // or the same file could not be chosen twice
    return file && use(file);
  });
}

$("language").append(
  ...Object.keys(translations).map((tag) => Object.assign(new Option(translations[tag].language, tag), { lang: tag })),
);
useLanguage(bestLanguage(translations, [memory.get("language") ?? "", ...navigator.languages]));
on("language", "change", () => {
  memory.set("language", $("language").value);
  useLanguage($("language").value);
  tell(words["language.chosen"]);
});

// A tap puts the notices away: with large text they can cover much of the screen.
on("notices", "click", () => getSelection()?.isCollapsed !== false && tell());
