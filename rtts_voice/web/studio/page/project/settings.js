// The project's settings, which several steps show.

import { get } from "../common/server.js";
import { $, all, nameOf } from "../common/words.js";

const SENTENCE = /[^\s\p{Sentence_Terminal}][^\n\p{Sentence_Terminal}]{8,150}\p{Sentence_Terminal}?/u;

export let settings = {};

export async function loadSettings() {
  settings = await get("settings");
  const usual = [nameOf(settings.language_names), settings.speaker].filter(Boolean).join(" · ");
  $("project-name").textContent = settings.title || usual;
  for (const element of all(".own-language")) element.lang = ownLanguage();
  $("owner-unasked").hidden = !settings.needs_owner || Boolean(settings.owner_consent);
  return settings;
}

// For the `lang` of the teacher's own words.
export const ownLanguage = () => (/^[a-z]{2,3}\b/i.test(settings.tag) ? settings.tag : "und");

// A sentence of the teacher's text, to try things on.
export const someSentence = () => settings.text.match(SENTENCE)?.[0] ?? "";
