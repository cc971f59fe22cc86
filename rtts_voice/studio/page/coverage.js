// How much of the language the takes cover.

import { get } from "./server.js";
import { $, decimal, make, t } from "./words.js";

export async function showCoverage(prompts) {
  const covered = await get("coverage");
  const done = prompts.filter((prompt) => prompt.chosen).length;
  $("recorded").textContent = t("coverage.recorded", { done, all: prompts.length, minutes: decimal(covered.minutes) });
  $("coverage").replaceChildren(...Object.entries(covered.shares).map(([key, share]) => make(
    "label", {},
    make("span", {}, t(`coverage.${key}`)),
    make("progress", { value: share }),
    make("span", {}, `${Math.floor(100 * share)}\u00a0%`),
  )));
  const withExample = (sound) => (covered.examples[sound] ? `${sound} (${covered.examples[sound]})` : sound);
  const sounds = covered.missing_sounds.map(withExample).join(", ");
  $("missing").textContent = done && sounds ? t("coverage.missing", { sounds }) : "";
}
