// The page's own words, from words/TAG.json or a community's sheet. Users' text only ever becomes text nodes, never markup.

const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;
const SHOWN = 8000; // milliseconds for which good news covers the page
let words = {},
  fading = 0;

/** @type {(id: string) => any} */
export const $ = (id) => document.getElementById(id);
/** @type {(selector: string) => any[]} */
export const all = (selector) => [...document.querySelectorAll(selector)];
export const pageLanguage = () => document.documentElement.lang;
export const has = (key) => Object.hasOwn(words, key);
export const t = (key, values) => filled(words[key] ?? key, values);
export const decimal = (value, digits = 1) => value.toFixed(digits);
export const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

// A word in a script that runs the other way must not drag its neighbours along.
const isolated = (value) => (RIGHT_TO_LEFT.test(value) ? `\u2068${value}\u2069` : value);
export const filled = (text, values = {}) => text.replace(/\{(\w+)\}/g, (_, name) => isolated(values[name] ?? ""));

/** @type {(tag: string, properties?: Record<string, any>, ...children: any[]) => any} */
export function make(tag, { icon = "", ...properties } = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  if (icon) element.dataset.icon = icon;
  element.append(...children);
  return element;
}

export const button = (label, action, more = {}) =>
  make("button", { type: "button", onclick: guarded(action), ...more }, label);

// A radio button that is as large as its label.
export const option = (name, value, checked, ...label) =>
  make(
    "label",
    {},
    make("input", { type: "radio", name, value, checked }),
    make("span", { className: "grow" }, ...label),
  );

export const checkedIn = (id) => $(id).querySelector("input:checked")?.value;

// Screen readers speak again whatever is rewritten, even with the same words.
export function setText(id, text) {
  if ($(id).textContent !== text) $(id).textContent = text;
}

export const wordsIn = async (tag) => (await fetch(`_private/page-words?${new URLSearchParams({ tag })}`)).json();

export async function translate(tag) {
  words = await wordsIn(tag);
  Object.assign(document.documentElement, { lang: tag, dir: t("direction") });
  for (const element of document.querySelectorAll("[data-t]")) element.textContent = t(element.getAttribute("data-t"));
  for (const element of document.querySelectorAll("[data-label]")) {
    element.setAttribute("aria-label", t(element.getAttribute("data-label")));
  }
}

// A name or a credit that comes with rtts-voice, in the page's language. Anyone else's stays as it was written.
export const known = (text, table = words) => (Object.hasOwn(table, `known.${text}`) ? table[`known.${text}`] : text);

// A credit of ours is mostly names, and the words between them are put in the page's language. One that doesn't
// begin with such words is someone else's.
export function credited(text, isOurs = false) {
  const phrases = Object.keys(words).filter((key) => key.startsWith("credit."));
  if (!isOurs && !phrases.some((key) => `credit.${text}`.startsWith(key))) return text;
  return phrases.reduce((said, key) => said.replaceAll(key.slice("credit.".length), words[key]), text);
}

export function nameOf(names) {
  const name = names[pageLanguage()] || known(names.en ?? "");
  return name.charAt(0).toUpperCase() + name.slice(1);
}

// Both are live regions, so a screen reader says what is put there. For Orca, the role of alert is not enough.
export function tell(...message) {
  $("alert").replaceChildren();
  $("status").replaceChildren(...message.filter(Boolean));
  $("status").className = "";
  clearTimeout(fading);
  if (!$("status").closest("dialog")) fading = setTimeout(() => ($("status").className = "unseen"), SHOWN);
}

export function warn(...message) {
  $("status").replaceChildren();
  $("alert").replaceChildren(...message);
}

// What the builder itself says is in English, and is marked so.
export const inEnglish = (text) => make("span", { lang: "en" }, text);

export function explain({ code, values, message }) {
  const detail = code === "disk" ? message : values?.detail;
  if (has(`error.${code}`)) warn(t(`error.${code}`, values), ...(detail ? [" ", inEnglish(detail)] : []));
  else warn(t("error.other"), " ", inEnglish(message));
}

export const guarded = (action) => async (event) => {
  if (event?.type === "submit") event.preventDefault();
  try {
    await action(event);
  } catch (error) {
    explain(error);
  }
};

export const on = (id, type, action) => $(id).addEventListener(type, guarded(action));

// The same file may be chosen twice, so the field is emptied.
export function onFile(id, action) {
  on(id, "change", ({ target }) => {
    const [file] = target.files;
    target.value = "";
    return file && action(file);
  });
}
