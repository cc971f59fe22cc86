// The first page: a sample, the user's projects, and a voice that someone sent.

import { closeDialog, loadTranslations, openDialog, start, takeDrops } from "./common/frame.js";
import { address, get, post, refusal, root, say, upload } from "./common/server.js";
import { showInstalled, showTerms } from "./common/terms.js";
import { $, all, button, make, nameOf, on, onFile, pageLanguage, t, tell, wordsIn } from "./common/words.js";

const projectAddress = (key) => `${root}project/${key}/`;

const titleOf = ({ title, language, speaker, folder }) =>
  title || [nameOf(language), speaker].filter(Boolean).join(" · ") || folder.split(/[/\\]/).pop();
let asked = {}; // the project that a dialog is about

async function listProjects() {
  const projects = await get("projects");
  const [kept, removed] = [false, true].map((wanted) => projects.filter((project) => project.removed === wanted));
  $("yours").hidden = !kept.length;
  $("projects").replaceChildren(...kept.map(tile));
  $("removed").hidden = !removed.length;
  $("removed-projects").replaceChildren(...removed.map(removedRow));
}

function action(key, project, act) {
  const ariaLabel = `${t(`welcome.${key}`)}: ${titleOf(project)}`;
  return button(t(`welcome.${key}`), () => act(project), { ariaLabel, id: `${key}-${project.key}` });
}

function tile(project) {
  const { key, takes, built, folder } = project;
  const link = make(
    "a",
    { className: "tile", icon: built ? "star" : "microphone", href: projectAddress(key), title: folder },
    make("strong", { dir: "auto" }, titleOf(project)),
    " ",
    make("span", {}, t(built ? "welcome.built" : "welcome.unbuilt", { takes })),
  );
  const actions = [action("rename", project, askForTitle), action("remove", project, remove)];
  return make("li", {}, link, make("p", { className: "row quiet-buttons" }, ...actions));
}

function removedRow(project) {
  const actions = [action("bring-back", project, bringBack), action("delete", project, askToDelete)];
  return make("li", { className: "row" }, make("bdi", { className: "grow" }, titleOf(project)), ...actions);
}

// Lists the projects again, puts the focus on the button `next` or else on the heading, and says what was done.
async function changed(project, next, message) {
  await listProjects();
  ($(`${next}-${project.key}`) ?? all("h1")[0]).focus();
  tell(t(message, { title: titleOf(project) }));
}

async function remove(project) {
  await post("remove-project", { key: project.key });
  await changed(project, "bring-back", "welcome.is-removed");
}

async function bringBack(project) {
  await post("bring-back-project", { key: project.key });
  await changed(project, "rename", "welcome.is-back");
}

function askForTitle(project) {
  asked = project;
  $("new-title").value = titleOf(project);
  openDialog("rename");
  $("new-title").select();
}

function askToDelete(project) {
  asked = project;
  $("delete-title").textContent = t("welcome.delete-question", { title: titleOf(project) });
  $("delete-hint").textContent = t("welcome.delete-hint", project);
  openDialog("delete");
  $("delete").querySelector(".closes").focus();
}

async function showOffer() {
  const voice = await get("offer");
  if (!voice) return;
  $("offer-title").textContent = t("offer.title", voice);
  showTerms(voice);
  $("replaces").hidden = !voice.replaces;
  $("replaces").textContent = t("offer.replaces", voice);
  $("installed").replaceChildren();
  $("install").hidden = false;
  openDialog("offer");
  $("offer-title").focus();
}

async function showSheets() {
  const sheets = await loadTranslations(),
    tag = pageLanguage();
  const source = navigator.languages.map((each) => each.split("-")[0]).find((each) => each !== tag) ?? "en";
  Object.assign($("sheet"), { href: address("sheet", { source: tag }), download: "rtts-voice-translation.csv" });
  Object.assign($("begun-sheet"), {
    href: address("sheet", { source, begun: tag }),
    download: `rtts-voice-${tag}.csv`,
  });
  $("own-sheet").hidden = !sheets.includes(tag);
  await listProjects();
}

on("new", "click", async () => location.assign(projectAddress(await post("new-project"))));

on("rename", "submit", async () => {
  const title = $("new-title").value.trim();
  await post("title", { title }, projectAddress(asked.key));
  closeDialog("rename");
  await changed({ ...asked, title }, "rename", "welcome.is-renamed");
});

on("delete-now", "click", async () => {
  await post("delete-project", { key: asked.key });
  closeDialog("delete");
  await changed(asked, "", "welcome.is-deleted");
});

on("hear", "click", () => say("say-offer"));

on("sample", "click", async () => {
  const voices = (await get("voices")).filter((voice) => !voice.borrowed_from);
  const voice = [pageLanguage(), "es", "en"]
    .map((tag) => voices.find(({ language }) => language === tag))
    .find(Boolean);
  const tag = voice?.language ?? "es",
    text = (await wordsIn(tag))["welcome.sample-text"];
  $("sample-text").replaceChildren(make("q", { lang: tag }, text), " ", t("welcome.sample-by"));
  await say("say-sample", { voice: voice?.name ?? tag, text });
});

onFile("voice-file", async (file) => {
  tell(t("opening"));
  await upload("offer", { name: file.name }, file);
  await showOffer();
});

takeDrops(() => Promise.reject(refusal("drop-elsewhere")));

on("translate", "click", async () => {
  await showSheets();
  openDialog("translating");
  $("translating-title").focus();
});

onFile("sheet-file", async (file) => {
  const added = await upload("sheet", {}, file);
  await showSheets();
  tell(t("translate.added", added));
});

on("remove-sheet", "click", async () => {
  await post("remove-sheet", { tag: pageLanguage() });
  await showSheets();
  $("translating-title").focus();
  tell(t("translate.removed"));
});

on("install", "click", async () => {
  tell(t("installed.working"));
  await showInstalled(await post("install-offer"));
  $("install").hidden = $("replaces").hidden = true;
});

on("close", "click", async () => {
  await post("close");
  all("main")[0].replaceChildren(make("h1", { tabIndex: -1 }, t("welcome.closed")));
  all("h1")[0].focus();
});

start(async () => {
  await listProjects();
  all("h1")[0].focus();
  if (!document.referrer.startsWith(location.origin)) await showOffer(); // not again on coming back from a project
}, listProjects);
