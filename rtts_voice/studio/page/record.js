// Step 2: recording, prompt by prompt.

import { showCoverage } from "./coverage.js";
import { Microphone, wavFromFile } from "./microphone.js";
import { address, get, hush, play, playEncoded, post, refusal, upload } from "./server.js";
import { addStep, currentStep, go } from "./steps.js";
import { $, guarded, make, on, t, tell, warn } from "./words.js";

const KEYS = { " ": "record", p: "replay", s: "skip", h: "hear", arrowleft: "previous", arrowright: "next" };
const microphone = new Microphone();
let prompts = [], tag = "", number = null;
let phase = "idle"; // or "busy", or "recording"
let unsaved = null; // a take, until the server says that it is on the disk
let shown = {}; // what the text field was last filled with
let loudest = 0;

const current = () => prompts.find((prompt) => prompt.number === number);
const isWaiting = (prompt) => (prompt.chosen ? !prompt.text : !prompt.skipped && !prompt.takes.length);
const faultsOf = (take) => take.faults.map((fault) => t(`fault.${fault}`)).join(" ");
const isTyping = () => shown.number === number && document.activeElement === $("said") && $("said").value !== shown.text;
const whenIdle = (action) => (event) => phase === "idle" && action(event);

async function refresh() {
  ({ prompts, tag } = await get("prompts"));
  if (!current()) number = (prompts.find(isWaiting) ?? prompts.at(-1))?.number;
  $("prompt-list").replaceChildren(...prompts.map((prompt) => make(
    "option", { value: prompt.number }, `${prompt.chosen ? "✓ " : ""}${prompt.text || t("record.unwritten")}`,
    prompt.skipped && !prompt.chosen ? ` (${t("record.skipped")})` : "",
  )));
  show(number);
  guarded(() => showCoverage(prompts))(); // a long text takes a moment, and the next take need not wait
}

function setText(id, text) {
  if ($(id).textContent !== text) $(id).textContent = text; // or a screen reader would read the prompt again
}

function show(wanted) {
  number = wanted;
  const prompt = current() ?? { text: "", takes: [] };
  setText("place", current() ? t("record.place", { at: prompts.indexOf(prompt) + 1, all: prompts.length }) : "");
  setText("prompt", prompt.text || t(prompt.takes.length ? "record.write-it" : "record.speak-freely"));
  if (prompt.text) $("prompt").lang = $("said").lang = tag;
  else $("prompt").removeAttribute("lang");
  if (!isTyping()) $("said").value = prompt.text;
  shown = { number, text: $("said").value === prompt.text ? prompt.text : shown.text };
  $("prompt-list").value = number;
  $("takes").hidden = !prompt.takes.length;
  const choice = (value, text) => make(
    "label", {}, make("input", { type: "radio", name: "take", value, checked: value === prompt.chosen }), " ", text,
  );
  $("take-list").replaceChildren(
    ...prompt.takes.map((take, at) => choice(take.name, `${t("record.take", { number: at + 1 })} ${faultsOf(take)}`)),
    choice("", t("record.no-take")),
  );
}

export function showFirstWaiting() {
  show((prompts.find(isWaiting) ?? current())?.number);
  $("record").focus();
}

export async function openPrompt(wanted) {
  number = wanted;
  await go("record");
  $("record").focus();
}

export const promptOf = (clip) => Number(/^takes\/(\d+)-/.exec(clip)?.[1]);

function step(by) {
  const next = prompts[prompts.indexOf(current()) + by];
  tell(next ? "" : t(by > 0 ? "record.last" : "record.first"));
  if (next) show(next.number);
  if (document.activeElement === document.body) $("record").focus();
}

async function busyWith(action, then = "idle") {
  phase = "busy";
  try {
    await action();
    phase = then;
  } finally {
    if (phase === "busy") phase = "idle";
    $("booth").classList.toggle("recording", phase === "recording");
  }
}

// Nothing that a screen reader would announce changes while the microphone records.
async function recordOrStop() {
  if (phase === "recording") {
    $("booth").classList.remove("recording");
    await busyWith(() => save(microphone.stop()));
  } else if (phase === "idle") {
    if (unsaved) throw refusal("unsaved");
    hush();
    tell();
    await busyWith(() => microphone.start(), "recording");
  }
}

async function save(sound, promptNumber = number ?? 0) {
  if (sound.size <= 44) throw refusal("no-microphone"); // only a header
  unsaved = { sound, promptNumber };
  let take;
  try {
    take = await upload("take", { number: promptNumber }, sound);
    unsaved = null;
  } finally {
    $("unsaved").hidden = !unsaved;
    if (unsaved) Object.assign($("rescue"), { href: URL.createObjectURL(sound), download: `${promptNumber}.wav` });
  }
  number = take.number;
  await refresh();
  if (take.faults.length) warn(t("record.saved-but", { faults: faultsOf(take) }));
  else tell(t(current().text ? "record.saved" : "record.saved-free"));
}

async function writeDown({ type }) {
  const text = $("said").value;
  if (current()) await post("write-down", { number, text });
  else if (type === "submit") await post("add", { text });
  else return;
  shown.text = text;
  await refresh();
  tell(t("text-saved"));
}

microphone.onEnd = guarded(recordOrStop);
microphone.onLevel = (peak) => {
  loudest = Math.max(loudest, peak);
  $("level").value = 20 * Math.log10(peak + 1e-6);
};

addStep("record", refresh);
on("record", "click", recordOrStop);
on("previous", "click", whenIdle(() => step(-1)));
on("next", "click", whenIdle(() => step(1)));
on("prompt-list", "change", () => show(phase === "idle" ? Number($("prompt-list").value) : number));
on("said", "change", writeDown);
on("write-down", "submit", writeDown);
on("retry", "click", whenIdle(() => busyWith(() => save(unsaved.sound, unsaved.promptNumber))));
on("rescue", "click", () => (unsaved = null, $("unsaved").hidden = true));

on("replay", "click", whenIdle(() => {
  const name = current()?.chosen || current()?.takes.at(-1)?.name;
  return name ? play(address("take", { name })) : tell(t("record.nothing-yet"));
}));

on("skip", "click", whenIdle(async () => {
  if (!current()) return;
  await post("skip", { number });
  step(1);
  await refresh();
}));

on("hear", "click", whenIdle(async () => {
  const { sound, borrowed } = await post("say-prompt", { text: current()?.text ?? "" });
  if (phase !== "idle") return;
  tell(borrowed ? t("record.borrowed") : "");
  await playEncoded(sound);
}));

on("test-level", "click", whenIdle(() => busyWith(async () => {
  await microphone.open();
  tell(t("level.speak"));
  await new Promise((resolve) => setTimeout(resolve, 1500));
  loudest = 0;
  await new Promise((resolve) => setTimeout(resolve, 3500));
  tell(t(loudest > 0.8 ? "level.high" : loudest < 0.08 ? "level.low" : "level.good"));
})));

on("takes", "change", async ({ target }) => {
  await post("choose", { number, take: target.value });
  await refresh();
  $("take-list").querySelector(":checked").focus();
  if (target.value) await play(address("take", { name: target.value }));
});

on("from-file", "change", whenIdle(({ target }) => busyWith(async () => {
  const [file] = target.files;
  target.value = "";
  if (file) await save(await wavFromFile(file));
})));

on("free", "click", whenIdle(async () => openPrompt(await post("add"))));

on("more", "click", whenIdle(async () => {
  tell(t("prepare.choosing"));
  await post("more-prompts", { minutes: 5 });
  await refresh();
  showFirstWaiting();
  tell(t("record.added"));
}));

// Space works as soon as it is down, so that its click is not recorded. On other buttons it presses that button.
function shortcut(event) {
  const id = KEYS[event.key.toLowerCase()];
  if (!id || event.ctrlKey || event.altKey || event.metaKey || event.target.matches("input, select")) return;
  if (id === "record" && event.target.matches("button:not(#record), a")) return;
  event.preventDefault();
  if (event.type === "keydown" && !event.repeat) $(id).click();
}

// After a click with the pointer, Space must record, and not press that button again.
on("step-record", "click", ({ detail, target }) => detail && target.matches("button, option") && $("record").focus());
for (const type of ["keydown", "keyup"]) $("step-record").addEventListener(type, shortcut);
addEventListener("hashchange", () => currentStep() !== "record" && phase === "recording" && microphone.onEnd());
addEventListener("beforeunload", (event) => {
  if (unsaved || phase === "recording" || isTyping()) event.preventDefault();
});
