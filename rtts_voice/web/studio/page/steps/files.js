// Step 4: recordings that were made elsewhere. Many files with their texts, or one long one.

import { openInField, takeDrops } from "../common/frame.js";
import { get, plainText, play, post, refusal, upload } from "../common/server.js";
import { $, button, decimal, explain, inEnglish, make, on, onFile, t, tell, warn } from "../common/words.js";
import { progressBar, reasonFor, watch } from "../project/jobs.js";
import { place, remember, rememberAsTyped, showHistory, tellChange } from "../project/saving.js";
import { loadSettings, settings } from "../project/settings.js";
import { addStep, go, isAt, whenFolderWaits } from "../project/steps.js";
import { refresh } from "./record.js";

const MOST_NOTES = 50,
  MOST_UNFOLDED = 3;
let isBusy = false,
  hasTriedFolder = false;

const oneAtATime =
  (action) =>
  async (...given) => {
    if (isBusy) throw refusal("busy");
    isBusy = true;
    try {
      await action(...given);
    } finally {
      isBusy = false;
    }
  };

// `files` are pairs of a path and a File.
const receive = oneAtATime(async (files) => {
  let isStopped = false;
  const bar = progressBar("import-progress", () => (isStopped = true));
  $("one-file").hidden = true;
  $("import-notes").replaceChildren();
  try {
    await post("empty-inbox");
    for (const [at, [name, file]] of files.entries()) {
      if (isStopped) throw refusal("stopped");
      bar.show(t("files.reading"), at, files.length);
      await upload("file", { name }, file);
    }
  } finally {
    bar.remove();
  }
  if (await askForText()) $("long-text").focus();
  else await add({});
});

// A recording that came alone waits for its text, even until another sitting.
async function askForText() {
  const name = await get("inbox");
  $("long-label").textContent = t("files.text", { name });
  $("one-file").hidden = !name;
  return name;
}

async function add(how, barPlace = "import-progress") {
  tell(t("files.adding"));
  $("who").hidden = true;
  await post("import", how);
  const { result } = await watch("import", barPlace);
  if (result.speakers) return askWho(result.speakers, how);
  const reasons = new Set(result.left_out.map(({ code }) => code));
  const notes = [
    ...result.needing_text.map((name) => [make("strong", {}, name), " ", t("files.needs-text")]),
    ...[...reasons].flatMap((reason) => leftOut(result.left_out.filter(({ code }) => code === reason))),
    ...result.notes.map((note) => [inEnglish(note)]),
  ];
  if (notes.length > MOST_NOTES)
    notes.splice(MOST_NOTES, Infinity, [t("files.more", { count: notes.length - MOST_NOTES })]);
  $("import-notes").replaceChildren(...notes.map((note) => make("li", {}, ...note)));
  if (!$("one-file").hidden && !(await askForText())) {
    $("long-text").value = "";
    remember({ "long-text": "" });
    $("files").querySelector("h2").focus();
  }
  await Promise.all([showHistory(), loadSettings()]);
  await refresh();
  const counts = { ...result, left_out: result.left_out.length + result.needing_text.length };
  const told = ["unwritten", "replaced", "known", "left_out", "pronunciations"].filter((key) => counts[key]);
  const more = told.map((key) => t(`files.${key}`, { count: counts[key] }));
  if (result.is_published && !settings.owner_consent) more.push(t("speaker.owner-hint"));
  if (result.added || result.corrected) tellChange(...more);
  else warn([t("files.none-added"), ...more].join(" "));
}

// Those that were left out for one reason: each by itself, or folded away under the reason if there are many.
function leftOut(alike) {
  if (alike.length <= MOST_UNFOLDED) return alike.map((each) => [make("strong", {}, each.clip), " ", reasonFor(each)]);
  const reason = reasonFor({ ...alike[0], values: {} });
  const summary = make("summary", {}, t("files.left_out", { count: alike.length }), " ", reason);
  return [[make("details", {}, summary, make("ul", {}, ...alike.map(({ clip }) => make("li", {}, clip))))]];
}

async function askWho(speakers, how) {
  const row = ({ number, name, minutes, sound }) => {
    const label = make("span", {}, make("strong", {}, name || t("files.speaker", { number })), " ");
    label.append(make("small", {}, t("goal.minutes", { minutes: decimal(minutes) })));
    const hear = button(label, () => play(`data:audio/wav;base64,${sound}`), { icon: "play", className: "way" });
    const pick = oneAtATime(() => {
      $("files").querySelector("h2").focus();
      return add({ ...how, speaker: number });
    });
    return make("li", {}, hear, button(t("files.pick", { name: name || number }), pick, { icon: "check" }));
  };
  $("speakers").replaceChildren(...speakers.map(row));
  $("who").hidden = false;
  if (!isAt("record/files")) await go("record/files");
  tell();
  $("who-title").focus();
}

async function filesUnder(entry) {
  if (entry.isFile) return [[entry.fullPath.slice(1), await new Promise((...settle) => entry.file(...settle))]];
  const reader = entry.createReader(),
    found = [];
  const more = () => new Promise((...settle) => reader.readEntries(...settle));
  for (let batch = await more(); batch.length; batch = await more()) {
    for (const each of batch) found.push(...(await filesUnder(each)));
  }
  return found;
}

const addFolder = oneAtATime((barPlace) => add({ from_folder: true }, barPlace));

addStep("record/files", async () => {
  $("long-text").value ||= place["long-text"] ?? "";
  $("from-folder").hidden = !settings.recordings_folder;
  $("folder-name").textContent = t("files.folder", { folder: settings.recordings_folder });
  await Promise.all([refresh(), isBusy || askForText()]);
});

whenFolderWaits(async () => {
  if (hasTriedFolder) return;
  hasTriedFolder = true;
  await addFolder("folder-progress").catch(explain);
});

rememberAsTyped("long-text");
on(
  "files",
  "submit",
  oneAtATime(() => add({ text: $("long-text").value })),
);
onFile("long-file", async (file) => {
  $("long-text").value = await plainText(file);
  $("long-text").dispatchEvent(new Event("input"));
  $("long-text").focus();
});
on("import-folder", "click", () => addFolder());

for (const id of ["many-files", "whole-folder"]) {
  on(id, "change", ({ target }) => {
    const files = [...target.files];
    target.value = "";
    if (!files.length || openInField(files)) return; // the text of a recording that waits for it
    return receive(files.map((file) => [file.webkitRelativePath || file.name, file]));
  });
}

takeDrops(async (dropped) => {
  const items = [...dropped.items]
    .filter(({ kind }) => kind === "file")
    .map((item) => item.webkitGetAsEntry() ?? item.getAsFile());
  if (!isAt("record")) throw refusal("drop-elsewhere");
  await go("record/files");
  const files = (
    await Promise.all(items.map((item) => (item instanceof File ? [[item.name, item]] : filesUnder(item))))
  ).flat();
  if (!files.length) throw refusal("no-recordings");
  await receive(files);
});
