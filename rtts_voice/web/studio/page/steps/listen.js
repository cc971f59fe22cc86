// Step 5: the borrowed voice, the new one and the speaker side by side, and what to record next.

import { address, get, play, refusal, say } from "../common/server.js";
import { $, button, decimal, explain, make, on, pageLanguage, t, tell } from "../common/words.js";
import { reasonFor } from "../project/jobs.js";
import { place, rememberAsTyped, save, tellChange } from "../project/saving.js";
import { ownLanguage, settings, someSentence } from "../project/settings.js";
import { addStep, go, isAt } from "../project/steps.js";
import { build, listMethods, methodName, upToDate } from "./build.js";
import { openClip } from "./editor.js";
import { openPrompt, promptOf } from "./record.js";

let prompts = [],
  recorded = [],
  isBuilt = false;

const takeOfText = () => recorded.find(({ text }) => text === $("compare-text").value.trim())?.chosen;
const quoted = (text) => make("strong", { dir: "auto", lang: ownLanguage(), className: "quoted" }, text);

async function refresh() {
  await save("follow-changes").catch(() => {}); // for the advice; step 4 says what is wrong
  listMethods("method", settings.methods, "auto", settings.method);
  $("folder").textContent = t("build.folder", settings);
  const { borrowed } = await get("language");
  $("ready-name").textContent = t(borrowed ? "listen.borrowed" : "listen.ready-made");
  $("ready-hint").textContent = t(borrowed ? "listen.borrowed-hint" : "listen.ready-made-hint");
  const state = await get("build");
  await show(state);
  const hasFailed = state.failure && state.failure.code !== "stopped";
  if (hasFailed) explain(state.failure);
  if (state.progress || (state.possible && !hasFailed && (state.outdated || !state.summary))) await announced(upToDate);
}

const ifPieces = (method) => (method === "units" ? [t("build.holds-recordings")] : []);

async function announced(building) {
  tellChange(t("build.started"));
  $("new-hint").textContent = t("listen.building");
  let built;
  try {
    built = await building();
  } finally {
    await show(await get("build"));
  }
  if (isAt("listen")) tell([t("build.done"), ...ifPieces(built.summary?.method)].join(" "));
}

async function show({ summary, methods = [], clips = [], progress, possible, failure }) {
  const [listed, advice, covered] = await Promise.all([get("prompts"), get("advice"), get("coverage")]);
  prompts = listed.prompts;
  recorded = prompts.filter(({ chosen, text }) => chosen && text);
  $("compare-text").value ||= place["compare-text"] || (recorded[0]?.text ?? someSentence());
  isBuilt = Boolean(summary);
  $("new-hint").textContent = summary
    ? t("listen.new-hint", { minutes: decimal(summary.minutes) })
    : t(progress ? "listen.building" : !possible ? "listen.not-yet" : "listen.failed");
  $("summary").textContent = summary
    ? t("build.summary", {
        ...summary,
        minutes: decimal(summary.minutes),
        method: methodName(summary.method),
        rejected: summary.rejected.length,
      })
    : $("new-hint").textContent;
  const hear = (method) => () => say("say", { text: $("compare-text").value, method });
  $("hear-methods").replaceChildren(
    ...methods.map((each) =>
      button(t("build.hear-method", { method: methodName(each) }), hear(each), { icon: "play" }),
    ),
  );
  Object.assign($("report"), {
    hidden: !summary,
    href: address("report", { translation: pageLanguage() }),
    download: `${summary?.name}.html`,
  });
  $("report-hint").hidden = !summary;
  $("coverage").replaceChildren(
    ...Object.entries(covered).map(([key, share]) =>
      make(
        "label",
        {},
        make("span", {}, t(`coverage.${key}`)),
        make("progress", { value: share }),
        make("span", {}, `${Math.floor(100 * share)}\u00a0%`),
      ),
    ),
  );
  const rejected = failure?.values.rejected ?? summary?.rejected ?? [];
  const rows = [...rejected.map((each) => leftOut(each, clips)), ...suggestions(advice)];
  $("advice").replaceChildren(...(rows.length ? rows : [make("li", {}, t("advice.none"))]));
  showSpeaker();
}

function showSpeaker() {
  $("speaker-hint").textContent = t(takeOfText() ? "listen.speaker-hint" : "listen.unrecorded");
}

const advised = (text, why, ...actions) =>
  make("li", {}, text, make("p", { className: "hint" }, why), make("p", { className: "row" }, ...actions));

function suggestions({ prompts: next, unwritten }) {
  const rows = next.map(({ number, text, new_in }) =>
    advised(
      quoted(text),
      new_in.length ? t("advice.new-sounds", { words: new_in.join(", ") }) : t("advice.more-of-it"),
      button(t("advice.record"), () => openPrompt(number), { icon: "microphone" }),
    ),
  );
  const first = prompts.find(({ chosen, text }) => chosen && !text);
  if (first)
    rows.unshift(
      advised(
        "",
        t("advice.unwritten", { count: unwritten }),
        button(t("advice.write"), () => openPrompt(first.number), { icon: "pencil" }),
      ),
    );
  return rows;
}

function leftOut(rejection, clips) {
  const { clip } = rejection;
  const prompt = prompts.find(({ number }) => number === promptOf(clip)),
    actions = [];
  if (prompt) actions.push(button(t("fix.redo"), () => openPrompt(prompt.number), { icon: "microphone" }));
  if (clips.includes(clip))
    actions.push(button(t("advice.inspect"), () => go("listen/fix").then(() => openClip(clip, 0, true))));
  return advised(
    quoted(prompt?.text || clip),
    make("span", { className: "fault" }, t("advice.left-out"), " ", reasonFor(rejection)),
    ...actions,
  );
}

addStep("listen/compare", refresh);
on("compare-text", "input", showSpeaker);
on("say-borrowed", "click", () => say("say-prompt", { text: $("compare-text").value, rate: 1 }));
on("say-speaker", "click", () =>
  takeOfText() ? play(address("take", { name: takeOfText() })) : tell(t("listen.unrecorded")),
);
on("say-new", "click", () => say("say", { text: $("compare-text").value }));
on("compare-text", "keydown", ({ key }) => key === "Enter" && $(isBuilt ? "say-new" : "say-borrowed").click());
rememberAsTyped("compare-text");
on("method", "change", async ({ target: { value } }) => {
  await save("method", { method: value });
  if ((await get("build")).possible === false) tellChange(...ifPieces(value));
  else await announced(upToDate);
});
on("start", "click", () => announced(build));

on("another", "click", () => {
  if (!recorded.length) throw refusal("too-few-takes");
  const at = recorded.findIndex(({ chosen }) => chosen === takeOfText());
  $("compare-text").value = recorded[(at + 1) % recorded.length].text;
  showSpeaker();
  tell($("compare-text").value);
});
