// Step 1: the language, the text, and whose voice it is.

import { showFirstWaiting } from "./record.js";
import { get, post } from "./server.js";
import { addStep, go } from "./steps.js";
import { $, make, on, pageLanguage, t, tell } from "./words.js";

let settings;
let isEdited = false;
const typedNames = new Map(); // by language, so that a slip in the list loses nothing
let minutes = $("minutes").value;

export async function loadSettings() {
  settings = await get("settings");
  listLanguages(settings.language || "es");
  for (const key of ["text", "speaker", "consent", "licence", "gender", "name", "method"]) $(key).value = settings[key];
  typedNames.clear();
  showNames();
  isEdited = false;
  return settings;
}

function languageName({ tag, name }) {
  const known = /^\w\w(-[A-Z]+)?$/.test(tag) && new Intl.DisplayNames(pageLanguage(), { type: "language" }).of(tag);
  return known ? known[0].toUpperCase() + known.slice(1) : name;
}

function listLanguages(chosen) {
  const options = settings.languages.map((each) => make("option", { value: each.value }, languageName(each)));
  if (chosen && !options.some(({ value }) => value === chosen)) options.push(make("option", { value: chosen }, chosen));
  $("language").replaceChildren(...options, make("option", { value: "" }, t("prepare.another")));
  $("language").value = chosen;
  $("folder").textContent = t("prepare.folder", settings);
  askForNewLanguage();
}

function askForNewLanguage() {
  const isNew = !$("language").value;
  $("new-language").hidden = !isNew;
  $("new-name").required = $("new-tag").required = $("text").required = isNew;
}

// A built-in language has its names, and no field for them.
function showNames() {
  const chosen = settings.languages.find(({ value }) => value === $("language").value);
  $("own-names").hidden = Boolean($("language").value) && chosen?.names === undefined;
  $("names").value = typedNames.get($("language").value) ?? chosen?.names ?? "";
}

function listCharacters() {
  const lines = $("names").value.split("\n").filter((line) => line.trim());
  const listed = new Set(lines.map((line) => [...line.trim().toLowerCase()][0]));
  const letters = [...new Set($("text").value.normalize().toLowerCase().match(/\p{L}/gu))].sort();
  const unlisted = [..."0123456789", ...letters].filter((character) => !listed.has(character));
  if (!unlisted.length) return;
  $("names").value = [...lines, ...unlisted.map((character) => `${character} = `)].join("\n");
  const lineEnd = $("names").value.indexOf("\n");
  $("names").setSelectionRange(lineEnd, lineEnd);
}

addStep("prepare", () => listLanguages($("language").value));
on("language", "change", askForNewLanguage);
on("language", "change", showNames);
on("names", "focus", listCharacters);
on("names", "input", () => typedNames.set($("language").value, $("names").value));
on("settings", "input", () => (isEdited = true));
addEventListener("beforeunload", (event) => isEdited && event.preventDefault());

on("settings", "submit", async () => {
  const values = Object.fromEntries(new FormData($("settings")));
  tell(t("prepare.choosing"));
  await post("settings", { ...values, minutes: Number(values.minutes), choose_again: values.minutes !== minutes });
  minutes = values.minutes;
  await loadSettings();
  await go("record");
  showFirstWaiting();
  tell(t("prepare.saved"));
});
