// Step 3: build, listen, install.

import { openClip } from "./editor.js";
import { openPrompt, promptOf } from "./record.js";
import { get, playEncoded, post } from "./server.js";
import { addStep, go } from "./steps.js";
import { $, decimal, explain, has, inEnglish, make, on, t, tell } from "./words.js";

let watching = null;

// Resolves to whether the build succeeded.
export async function build() {
  await post("build", { method: $("method").value });
  return (watching ??= watch().finally(() => (watching = null)));
}

export async function resumeBuild() {
  if ((await get("build")).progress) await build();
}

async function watch() {
  let state;
  tell(t("build.started"));
  try {
    while ((state = await get("build")).progress) {
      const [stage, value, max] = state.progress;
      $("working").hidden = false;
      $("stage").textContent = t(has(`stage.${stage}`) ? `stage.${stage}` : "stage.other");
      Object.assign($("progress"), { max: max || 1, value });
      await new Promise((resolve) => setTimeout(resolve, 400));
    }
  } finally {
    if (document.activeElement === $("stop")) document.querySelector("section:not([hidden]) h2").focus();
    $("working").hidden = true;
  }
  await show(state);
  if (state.failure) explain(state.failure);
  else tell(t("build.done"), " ", $("summary").textContent);
  return !state.failure;
}

async function show({ progress, summary, outdated, clips }) {
  if (progress) return;
  $("result").hidden = $("findings").hidden = !summary;
  $("outdated").hidden = !outdated;
  if (!summary) return;
  const values = { ...summary, minutes: decimal(summary.minutes), method: t(`method.${summary.method}`) };
  $("summary").textContent = t("build.summary", { ...values, rejected: summary.rejected.length });
  $("download").download = `${summary.name}.rttsvoice`;
  $("unheard").textContent = Object.keys(summary.missing_sounds).join(" ") || t("none");
  const { prompts } = await get("prompts");
  const rows = summary.rejected.map((rejection) => rejectedRow(rejection, prompts, clips));
  $("rejected").replaceChildren(...(rows.length ? rows : [make("li", {}, t("none"))]));
}

function rejectedRow({ clip, reason }, prompts, clips) {
  const key = `reason.${reason.split(":")[0]}`, prompt = prompts.find(({ number }) => number === promptOf(clip));
  const button = (label, onclick) => make("button", { type: "button", onclick: () => onclick().catch(explain) }, t(label));
  const actions = make("div", { className: "row" });
  if (prompt) actions.append(button("fix.redo", () => openPrompt(prompt.number)));
  if (clips.includes(clip)) actions.append(button("build.inspect", () => go("fix").then(() => openClip(clip, 0, true))));
  const name = make("strong", { dir: "auto" }, prompt?.text || clip);
  return make("li", {}, name, " ", has(key) ? t(key) : inEnglish(reason), actions);
}

addStep("build", async () => show(await get("build")));
on("start", "click", build);
on("stop", "click", () => post("stop"));
on("install", "click", async () => tell(t("build.installed", { name: await post("install") })));

on("try", "submit", async () => {
  const text = ($("trace-text").value = $("try-text").value);
  await playEncoded((await post("say", { text })).sound);
});
