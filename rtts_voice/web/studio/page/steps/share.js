// Step 6: the voice for this computer, or as something to hand over with a few lines for whoever gets it.

import { listTranslations, openDialog } from "../common/frame.js";
import { address, get, plainText, post, refusal, upload } from "../common/server.js";
import { borrowedNote, inWords, plainLicence, showInstalled, showTerms } from "../common/terms.js";
import {
  $,
  all,
  button,
  checkedIn,
  decimal,
  filled,
  known,
  make,
  on,
  onFile,
  option,
  pageLanguage,
  t,
  tell,
  wordsIn,
} from "../common/words.js";
import { watch } from "../project/jobs.js";
import { place, remember, rememberAsTyped, saved, showHistory } from "../project/saving.js";
import { settings } from "../project/settings.js";
import { addStep } from "../project/steps.js";
import { upToDate } from "./build.js";

const ICONS = {
  here: "computer",
  file: "file",
  language: "pencil",
  page: "book",
  book: "speaker",
  web: "phone",
  windows: "window",
  nvda: "headphones",
  chrome: "globe",
  deb: "box",
};
const BOOKS = ["epub", "mp3", "chapters"]; // as in documents.py
let offers = {},
  made = {};
let turn = 0; // counts the ways that were opened, so that a late answer doesn't show in another's dialog

const isOwn = () => checkedIn("which") === "own";
const voice = () =>
  isOwn() ? { ...settings, recordings: offers.recordings, checkers: offers.ready_made.checkers } : offers.ready_made;
const linesKey = () => `lines ${made.kind} ${$("lines").lang}`;
const wholeLines = () => `${$("lines").value.trim()}\n\n${$("lines-terms").textContent}`;

async function refresh() {
  offers = await get("offers");
  $("story-text").value ||= place["story-text"] ?? "";
  const own = offers.has_own && !place.ready_made;
  const ready = offers.ready_made.borrowed_from ? "borrowed" : "ready-made";
  const choice = (value, checked, name, hint) =>
    option("which", value, checked, make("strong", {}, name), " ", make("span", { className: "hint" }, hint));
  $("which").replaceChildren(
    choice("own", own, t("listen.new"), offers.has_own ? settings.name : t("listen.not-yet")),
    choice("ready", !own, t(`listen.${ready}`), t(`listen.${ready}-hint`)),
  );
  $("which").querySelector("input").disabled = !offers.has_own;
  $("ways").replaceChildren(
    ...Object.keys(ICONS)
      .filter((kind) => ["here", "book"].includes(kind) || kind in offers.kinds)
      .map(way),
  );
  showWhose();
}

function showWhose() {
  showTerms(voice());
  $("change-terms").hidden = !isOwn();
}

function way(kind) {
  const label = [make("strong", {}, t(`way.${kind}`)), " ", make("span", {}, t(`way.${kind}-hint`))];
  if (offers.kinds[kind] === false) label.push(" ", make("span", { className: "badge" }, t("share.needs-network")));
  const tile = button("", () => open(kind), { className: "tile", icon: ICONS[kind], value: kind });
  tile.append(...label);
  return make("li", {}, tile);
}

async function open(kind) {
  turn++;
  $("share-dialog-title").textContent = t(`way.${kind}`);
  $("story").hidden = kind !== "page";
  $("book").hidden = kind !== "book";
  $("book-title").textContent = "";
  $("book-kinds").replaceChildren(...BOOKS.map((each, at) => option("book", each, !at, t(`book.${each}`))));
  $("made").hidden = true;
  $("installed").replaceChildren();
  openDialog("share-dialog");
  $(kind === "page" ? "story-text" : "share-dialog-title").focus();
  if (!["page", "book"].includes(kind)) await prepare(kind);
}

async function prepare(kind) {
  const own = isOwn(),
    mine = turn;
  tell(t(offers.kinds[kind] === false ? "share.downloading" : "share.working"));
  if (own && kind !== "language") await upToDate("share-progress"); // so that it has the last takes, and the terms that are shown
  if (mine !== turn) return;
  if (kind === "here") return showInstalled(await post("use-here", { own }));
  await post("share", { kind, own, text: $("story-text").value });
  const { result } = await watch("share", "share-progress");
  if (mine !== turn) return;
  made = { ...result, kind };
  [offers] = await Promise.all([get("offers"), showHistory()]);
  showWhose();
  Object.assign($("download"), { href: address("shared", { name: made.name }), download: made.name });
  $("download").textContent = t("share.download", { name: made.name, size: decimal(Math.max(made.megabytes, 0.1)) });
  $("kept-in").textContent = t("share.kept-in", made);
  listTranslations("lines-translation", pageLanguage());
  tell();
  await showLines();
  $("story").hidden = $("book").hidden = true;
  $("made").hidden = false;
  $("download").focus();
  // A download may have served other ways too.
  for (const tile of all("#ways button")) if (offers.kinds[tile.value]) tile.querySelector(".badge")?.remove();
}

// The steps are the teacher's to rewrite. The terms below them are always the voice's own, as they are now.
async function showLines() {
  await saved();
  const tag = $("lines-translation").value;
  const words = await wordsIn(tag);
  const say = (key, values) => filled(words[key], values);
  const translated = (text) => known(text, words);
  const { name, speaker, licence, borrowed_from, recordings } = voice();
  $("lines").lang = $("lines-terms").lang = tag;
  const own = place[linesKey()];
  const lines = own?.text ?? words[`lines.${made.kind}`];
  $("lines").value = lines.replace(/\{(file|name)\}/g, (_, key) => (key === "file" ? made.name : name));
  if (made.kind === "language") {
    $("lines-terms").textContent = say("lines.language-terms");
    return;
  }
  $("lines-terms").textContent = [
    say("lines.terms", { speaker: translated(speaker), terms: plainLicence(licence, say, translated) }),
    borrowed_from && borrowedNote(voice(), say, inWords(borrowed_from, tag, translated)),
    voice().is_guess && `${say("terms.rules")}: ${say("terms.guessed")}`,
    recordings === "yes" && !["page", ...BOOKS].includes(made.kind) && say("terms.recordings-yes"),
  ]
    .filter(Boolean)
    .join("\n");
  if (own && own.licence !== licence) tell(t("share.lines-older"));
}

function rewrittenLines() {
  const { name, licence } = voice();
  const text = $("lines").value.replaceAll(made.name, "{file}").replaceAll(name, "{name}");
  return { [linesKey()]: { text, licence } };
}

addStep("share", refresh);
on("which", "change", () => {
  remember({ ready_made: !isOwn() });
  showWhose();
  $("arrived").textContent = [...$("terms").children].map((each) => each.textContent).join(" ");
});
on("story", "submit", () => prepare("page"));
on("book", "submit", () => {
  if (!$("book-title").textContent) throw refusal("no-document");
  return prepare(checkedIn("book-kinds"));
});

onFile("book-file", async (file) => {
  tell(t("opening"));
  $("book-title").textContent = await upload("document", { name: file.name }, file);
  tell(t("book.opened", { title: $("book-title").textContent }));
});

onFile("story-file", async (file) => {
  $("story-text").value = await plainText(file);
  $("story-text").dispatchEvent(new Event("input"));
  $("story-text").focus();
});

on("lines-translation", "change", showLines);
rememberAsTyped("lines", rewrittenLines);
rememberAsTyped("story-text");
on("share-dialog", "close", () => {
  if ($("share-dialog").open) return; // another way was opened before this event came
  turn++;
  return post("stop", { job: "share" });
});
on("copy-lines", "click", () => navigator.clipboard.writeText(wholeLines()).then(() => tell(t("share.copied"))));

on("save-lines", "click", () => {
  const text = new Blob(["\ufeff", wholeLines().replaceAll("\n", "\r\n")], { type: "text/plain" }); // as old Notepads need it
  make("a", { href: URL.createObjectURL(text), download: `${made.name}.txt` }).click();
  tell(t("share.lines-saved"));
});
