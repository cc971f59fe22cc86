// Step 5: from a syllable that sounds wrong to the recording that it came from.

import { say } from "../common/server.js";
import { $, guarded, make, on, t, tell } from "../common/words.js";
import { place, rememberAsTyped, save } from "../project/saving.js";
import { settings } from "../project/settings.js";
import { addStep } from "../project/steps.js";
import { build, listMethods } from "./build.js";
import { closeClip, openClip, refreshClip } from "./editor.js";
import { openPrompt } from "./record.js";

let method = "";

async function hear() {
  const said = await say("say", { text: $("trace-text").value, method: $("trace-method").value });
  method = said.method;
  $("syllables").replaceChildren(...said.words.map(wordButtons));
  $("sources").replaceChildren();
  hint();
  $("arrived").textContent = t("fix.listed", { count: $("syllables").querySelectorAll("button").length });
}

function hint() {
  $("trace-hint").textContent = t(!method ? "fix.hint" : method === "units" ? "fix.hint-units" : "fix.hint-model");
}

// A number or an abbreviation has no letters of its own for each syllable, and shows their sounds instead.
function wordButtons({ text, syllables }) {
  const isSpelled =
    syllables
      .map((syllable) => syllable.text)
      .join("")
      .toLowerCase() === text;
  const buttons = syllables.map((syllable) => toggle(isSpelled ? syllable.text : syllable.ipa, () => trace(syllable)));
  return make("span", { role: "group", ariaLabel: text }, ...buttons);
}

function toggle(text, action) {
  const onclick = guarded(({ target }) => {
    for (const other of target.closest(".row").querySelectorAll("button")) other.ariaPressed = other === target;
    return action();
  });
  return make("button", { type: "button", ariaPressed: false, onclick }, text);
}

async function trace({ sources }) {
  const label = ({ phone, clip }) => `${phone} (${clip.replace(/^takes\/|\.wav$/g, "")})`;
  $("sources").replaceChildren(...sources.map((each) => toggle(label(each), () => openClip(each.clip, each.start))));
  if (!sources.length) {
    closeClip();
    return tell(t("fix.no-source"));
  }
  tell();
  $("sources").firstChild.ariaPressed = true;
  await openClip(sources[0].clip, sources[0].start);
}

addStep("listen/fix", () => {
  $("trace-text").value ||= place["trace-text"] || $("compare-text").value;
  listMethods("trace-method", settings.methods, "own");
  hint();
  return refreshClip();
});

rememberAsTyped("trace-text");
on("trace", "submit", hear);

on("rebuild", "click", async () => {
  tell(t("build.started"));
  await build();
  tell(t("build.done"));
  await refreshClip();
  if ($("trace-text").value.trim()) await hear();
});

on("record-this", "click", async () => {
  if ($("trace-text").reportValidity()) await openPrompt(await save("add", { text: $("trace-text").value }));
});
