// The four steps. The address says which is shown, so that Back and reloading work.

import { $ } from "./words.js";

const steps = new Map();

export const addStep = (name, refresh) => steps.set(name, refresh);
export const currentStep = () => location.hash.slice(1);
export const refreshStep = () => steps.get(currentStep())();

export async function go(name, { replace = false } = {}) {
  if (!steps.has(name)) name = "prepare";
  if (name !== currentStep()) history[replace ? "replaceState" : "pushState"](null, "", `#${name}`);
  for (const step of steps.keys()) $(`step-${step}`).hidden = step !== name;
  for (const link of document.querySelectorAll("nav a")) {
    if (link.hash === `#${name}`) link.setAttribute("aria-current", "step");
    else link.removeAttribute("aria-current");
  }
  $(`${name}-title`).focus();
  await refreshStep();
}
