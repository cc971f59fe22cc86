// Step 3: whose voice it is, their consent, and who may use it.

import { get } from "../common/server.js";
import { $, checkedIn, known, make, on, option, pageLanguage, setText, t, tell } from "../common/words.js";
import { change, saveAsTyped, saved } from "../project/saving.js";
import { loadSettings, settings } from "../project/settings.js";
import { addStep, go } from "../project/steps.js";

const CODES = { "share-alike": "CC-BY-SA-4.0", "non-commercial": "CC-BY-NC-SA-4.0", anyone: "CC0-1.0" };
const KINDS = ["share-alike", "non-commercial", "community", "anyone", "own"];

const licenceOf = (kind) => CODES[kind] ?? (kind === "own" ? $("own-terms").value : t("licence.community"));
const chosenLicence = () => (checkedIn("licences") ? licenceOf(checkedIn("licences")).trim() : "");

async function refresh() {
  for (const key of ["speaker", "consent", "owner_consent", "gender"]) $(key).value = settings[key];
  $("owner_consent").required = settings.needs_owner;
  $("owner").hidden = !settings.needs_owner && !settings.owner_consent;
  $("name").value = settings.name === settings.usual_name ? "" : settings.name;
  $("explanation").textContent = t("speaker.explanation", {
    recordings: t(
      `speaker.recordings-${!settings.method ? "auto" : ["units", "greedy"].includes(settings.method) ? "units" : "parametric"}`,
    ),
  });
  const stated = (each) => each !== "own" && licenceOf(each) === known(settings.licence);
  const kind = settings.licence && (KINDS.find(stated) ?? "own");
  $("own-terms").value = kind === "own" ? settings.licence : "";
  $("licences").replaceChildren(
    ...KINDS.map((each) =>
      option(
        "licence",
        each,
        each === kind,
        make("strong", {}, t(`licence.${each}`)),
        " ",
        make("span", { className: "hint" }, t(`licence.${each}-means`)),
      ),
    ),
  );
  $("licences").querySelector("input").required = true;
  $("base").ariaLive = "off"; // it answers a choice, and is no greeting
  await showChoice();
}

async function showChoice() {
  $("own-terms").required = checkedIn("licences") === "own";
  $("own-terms").hidden = !$("own-terms").required;
  const licence = chosenLicence();
  const base = licence ? await get("base", { licence }) : "unchosen";
  if (licence !== chosenLicence()) return;
  setText("base", t(`base.${base}`));
  $("base").classList.toggle("good", base === "used");
}

function noteConsent(key) {
  $("consent").value = t(key, { date: new Date().toLocaleDateString(pageLanguage(), { dateStyle: "long" }) });
  $("consent").focus();
  return change("speaker", { values: { consent: $("consent").value } });
}

addStep("speaker", refresh);
for (const key of ["speaker", "consent", "owner_consent", "gender", "name"]) {
  saveAsTyped($(key), () => ["speaker", { values: { [key]: $(key).value } }], loadSettings);
}
saveAsTyped($("own-terms"), () => ["speaker", { values: { licence: chosenLicence() } }], showChoice);
on("agreed-aloud", "click", () => noteConsent("speaker.aloud-note"));
on("agreed-in-writing", "click", () => noteConsent("speaker.in-writing-note"));

on("licences", "change", () => {
  $("base").ariaLive = "polite";
  return Promise.all([showChoice(), change("speaker", { values: { licence: chosenLicence() } })]);
});

on("credit", "submit", async () => {
  await saved();
  await loadSettings();
  const fields = { speaker: "speaker", consent: "consent", licence: "own-terms" };
  for (const [key, id] of Object.entries(fields)) if (!settings[key]) $(id).value = ""; // spaces alone say nothing
  if (!$("credit").reportValidity()) return;
  tell();
  await go("record");
});
