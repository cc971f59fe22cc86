// What every page has: its translation, its dialogs, and a sign to the studio that it is still open.

import { get, hush, post } from "./server.js";
import { $, all, guarded, make, on, tell, translate } from "./words.js";

let translations = {};

// `refresh` writes again whatever the page has put into words itself.
export function start(begin, refresh) {
  on("translation", "change", async ({ target }) => {
    await translate(target.value);
    tell();
    await Promise.all([post("translation", { tag: target.value }), refresh()]);
  });
  setInterval(() => get("here").catch(() => {}), 30_000);
  return guarded(async () => {
    await loadTranslations();
    await begin();
  })();
}

// Puts the page in the language that was chosen, or else in the browser's. Resolves to those that came in sheets.
export async function loadTranslations() {
  const { names, chosen, sheets } = await get("translations");
  translations = names;
  const liked = [chosen, ...navigator.languages.flatMap((tag) => [tag, tag.split("-")[0]])];
  const tag = liked.find((each) => Object.hasOwn(names, each)) ?? "en";
  listTranslations("translation", tag);
  await translate(tag);
  return sheets;
}

export function listTranslations(id, chosen) {
  const options = Object.entries(translations).map(([value, name]) => make("option", { value, lang: value }, name));
  $(id).replaceChildren(...options);
  $(id).value = chosen;
}

// All that is outside an open dialog is silenced, so the messages go in with it.
export function openDialog(id) {
  tell();
  $(id).append($("messages"));
  if (!$(id).open) $(id).showModal();
}

export function closeDialog(id) {
  $(id).close();
  all("footer")[0].append($("messages"));
}

// Gives a lone file to the field in sight that opens its kind. Returns whether there is one.
export function openInField(files) {
  const suffix = files.length === 1 && /\.\w+$/.exec(files[0].name.toLowerCase())?.[0];
  const fields = (all("dialog[open]")[0] ?? all("main")[0]).querySelectorAll("input[accept]");
  const field = [...fields].find((each) => each.offsetParent && each.accept.split(",").includes(suffix));
  if (!field) return false;
  const chosen = new DataTransfer();
  chosen.items.add(files[0]);
  field.files = chosen.files;
  field.dispatchEvent(new Event("change"));
  return true;
}

// Files may be dropped anywhere: left to itself, the browser would leave the studio to show one.
// `otherwise` gets those that no field opens.
export function takeDrops(otherwise) {
  addEventListener("dragover", (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
  addEventListener(
    "drop",
    guarded((event) => {
      if (!event.dataTransfer.files.length) return;
      event.preventDefault();
      return openInField(event.dataTransfer.files) || otherwise(event.dataTransfer);
    }),
  );
}

for (const dialog of all("dialog")) {
  dialog.querySelector(".closes").addEventListener("click", () => dialog.close());
  dialog.addEventListener("close", () => {
    if (dialog.open || !dialog.contains($("messages"))) return;
    hush();
    tell();
    closeDialog(dialog.id);
  });
}
