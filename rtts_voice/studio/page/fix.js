// Step 4: from a syllable that sounds wrong to the recording that it came from.

import { build } from "./build.js";
import { closeClip, openClip, refreshClip } from "./editor.js";
import { openPrompt } from "./record.js";
import { playEncoded, post } from "./server.js";
import { addStep } from "./steps.js";
import { $, guarded, make, on, t, tell } from "./words.js";

let method = "";

async function say() {
  const said = await post("say", { text: $("trace-text").value, method: $("trace-method").value });
  method = said.method;
  $("syllables").replaceChildren(...said.words.map(wordButtons));
  $("sources").replaceChildren();
  hint();
  await playEncoded(said.sound);
}

function hint() {
  $("trace-hint").textContent = t(!method ? "fix.hint" : method === "units" ? "fix.hint-units" : "fix.hint-model");
}

// A number or an abbreviation has no letters of its own for each syllable, and shows their sounds instead.
function wordButtons({ text, syllables }) {
  const isSpelled = syllables.map((syllable) => syllable.text).join("").toLowerCase() === text;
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

addStep("fix", () => (hint(), refreshClip()));
on("trace", "submit", say);

on("rebuild", "click", async () => {
  if (!(await build())) return;
  await refreshClip();
  if ($("trace-text").value.trim()) await say();
});

on("record-this", "click", async () => {
  if ($("trace-text").reportValidity()) await openPrompt(await post("add", { text: $("trace-text").value }));
});
