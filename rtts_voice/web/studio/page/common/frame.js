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

for (const dialog of all("dialog")) {
  dialog.querySelector(".closes").addEventListener("click", () => dialog.close());
  dialog.addEventListener("close", () => {
    if (dialog.open || !dialog.contains($("messages"))) return;
    hush();
    tell();
    closeDialog(dialog.id);
  });
}
