// The page's own words, in English or Spanish. Users' text only ever becomes text nodes, never markup.

let words = {};

export const pageLanguage = () => document.documentElement.lang;
export const has = (key) => Object.hasOwn(words, key);
export const t = (key, values = {}) => (words[key] ?? key).replace(/\{(\w+)\}/g, (_, name) => values[name]);
export const $ = (id) => document.getElementById(id);
export const decimal = (value, digits = 1) => value.toFixed(digits);

export function make(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

export async function translate(language) {
  words = await (await fetch(`${language}.json`)).json();
  document.documentElement.lang = language;
  for (const element of document.querySelectorAll("[data-t]")) element.textContent = t(element.dataset.t);
  for (const element of document.querySelectorAll("[data-label]")) {
    element.setAttribute("aria-label", t(element.dataset.label));
  }
}

// Both are live regions, so a screen reader says what is put there.
export function tell(...message) {
  $("alert").replaceChildren();
  $("status").replaceChildren(...message);
}

export function warn(...message) {
  $("status").replaceChildren();
  $("alert").replaceChildren(...message);
}

// What the builder itself says is in English, and is marked so.
export const inEnglish = (text) => make("span", { lang: "en" }, text);

export function explain({ key, message }) {
  if (key && key !== "disk") warn(t(`error.${key}`));
  else warn(t(`error.${key || "other"}`), " ", inEnglish(message));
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
