// Step 1: find the language by its name and hear it, or start it from a text.

import { get, plainText, say, upload } from "../common/server.js";
import { checkedBy } from "../common/terms.js";
import { $, button, make, nameOf, on, onFile, pageLanguage, pause, t, tell } from "../common/words.js";
import { change, save, saveAsTyped, saved, showHistory, tellChange } from "../project/saving.js";
import { loadSettings, settings, someSentence } from "../project/settings.js";
import { addStep, go } from "../project/steps.js";

const UNCODED = "mis-x-"; // as in languages.py
let about = {};
let searching = Promise.resolve();

const countryName = (code) => new Intl.DisplayNames([pageLanguage(), "en"], { type: "region" }).of(code);

async function search() {
  const word = $("query").value.trim();
  const found = word ? await get("languages", { word }) : settings.packs;
  if (word !== $("query").value.trim()) return;
  const rows = found.map((language) => {
    const name = nameOf(language.names),
      { own } = language.names;
    const others = own && own.toLowerCase() !== name.toLowerCase() ? [own] : [];
    const countries = (language.countries ?? []).map(countryName).join(", ");
    const standing = language.standing && t(language.standing === "guess" ? "language.guess" : "language.no-rules");
    const hint = [...others, countries, language.value, standing].filter(Boolean).join(" · ");
    return row(
      language,
      name,
      language.own ? t("language.yours") : hint,
      language.standing === "no rules" ? "plus" : "play",
    );
  });
  if (word)
    rows.push(
      row({ value: "", names: { en: word } }, t("language.start", { name: word }), t("language.start-hint"), "plus"),
    );
  $("found").replaceChildren(...rows);
  $("found-count").textContent = !word
    ? ""
    : found.length
      ? t("language.found", { count: found.length })
      : t("language.none");
}

function row(language, name, hint, icon) {
  const label = make("span", {}, make("strong", {}, name), " ", make("small", {}, hint));
  return make(
    "li",
    {},
    button(label, () => choose(language), { icon }),
  );
}

// A language with a `standing` has no rules yet, and one with no `value` has no code either.
async function choose(language) {
  tell(t("language.loading"));
  await saved();
  if (settings.recordings_folder && !settings.text) await save("text", { text: await get("folder-text") });
  if (language.standing) await save("new-language", { name: language.names.en, tag: language.value });
  else if (language.value) await save("language", { language: language.value });
  else await save("new-language", { name: language.names.en, contact: pageLanguage() });
  await showChosen();
}

async function showChosen() {
  await loadSettings();
  await show();
  tellChange(t("saved"));
  $("chosen-name").focus();
  if (!$("taste").hidden) await taste();
}

async function show() {
  if (!settings.language) $("chosen").hidden = true;
  $("unchosen").hidden = Boolean(settings.language);
  if (!settings.language) return;
  const [contacts] = await Promise.all([get("contacts"), get("language").then((answer) => (about = answer))]);
  $("chosen").hidden = false;
  $("chosen-name").textContent = nameOf(settings.language_names);
  showStanding();
  $("text").value = settings.text;
  $("our-text").hidden = !about.text;
  $("new-language").hidden = !about.is_draft || about.is_known;
  $("country").value = about.country;
  $("new-tag").value = about.tag.startsWith(UNCODED) ? "" : about.tag;
  showContacts(contacts);
}

// What the language reads by, which may change with its text.
function showStanding() {
  const { refused, is_guess, checkers, borrowed, doubts } = about;
  const needsText = refused === "no-alphabet";
  const kind = is_guess
    ? "is-guess"
    : !borrowed
      ? "has-voice"
      : Object.values(checkers).some(Boolean)
        ? "is-checked"
        : "is-borrowed";
  const isRefused = refused && (is_guess || needsText);
  $("chosen-notice").textContent = [
    !isRefused
      ? t(`language.${kind}`)
      : needsText
        ? t("language.is-new")
        : t("language.refused", { reason: t(`refused.${refused}`) }),
    checkedBy(checkers),
    doubts.source ? t("language.doubted") : "",
    doubts.differing ? t("language.differing", doubts) : "",
  ].join(" ");
  $("taste").hidden = $("share-now").hidden = Boolean(isRefused);
  $("taste-text").value = (about.is_draft && someSentence()) || about.sentence;
  $("text").required = needsText;
}

async function followText() {
  if (!about.is_draft) return;
  [about] = await Promise.all([get("language"), loadSettings()]);
  showStanding();
}

function showContacts(contacts) {
  const rows = contacts.filter(({ value }) => value !== about.tag).map(({ value, names }) => [nameOf(names), value]);
  if (!rows.some(([, value]) => value === about.contact))
    rows.push([about.contact || t("language.no-contact"), about.contact]);
  rows.sort(([one], [other]) => one.localeCompare(other, pageLanguage()));
  $("contact").replaceChildren(...rows.map(([name, value]) => make("option", { value }, name)));
  $("contact").value = about.contact;
}

const taste = () => say("say-prompt", { text: $("taste-text").value });

async function addText(text) {
  if (!$("text").value.includes(text)) $("text").value = [$("text").value.trim(), text].filter(Boolean).join("\n\n");
  await change("text", { text: $("text").value });
  await followText();
}

addStep("language", async () => {
  await search();
  await show();
});

on("query", "input", ({ target: { value } }) => {
  searching = pause(200).then(() => (value === $("query").value ? search() : undefined));
  return searching;
});

on("find", "submit", async () => {
  await searching;
  $("found").querySelector("button")?.focus();
});

on("taste-say", "click", taste);
on("taste-text", "keydown", async (event) => {
  if (event.key !== "Enter") return;
  event.preventDefault(); // or it would send the form
  await taste();
});
on("our-text", "click", () => addText(about.text));
saveAsTyped($("text"), () => ["text", { text: $("text").value }], followText);
saveAsTyped($("country"), () => ["country", { country: $("country").value }]);
saveAsTyped($("new-tag"), () => ["tag", { tag: $("new-tag").value }]);
on("contact", "change", ({ target }) => change("contact", { contact: target.value }));

onFile("text-file", async (file) => {
  await addText(await plainText(file));
});

onFile("language-file", async (file) => {
  await saved();
  await upload("language-file", {}, file);
  await showHistory();
  await showChosen();
});

on("chosen", "submit", async ({ submitter }) => {
  await saved();
  tell();
  await go(submitter === $("share-now") ? "share" : "teach");
});
