// Building the voice: unasked while takes arrive, and whenever it is about to be heard or shared.

import { get, post } from "../common/server.js";
import { $, has, make, pause, t } from "../common/words.js";
import { watch } from "../project/jobs.js";

const FIRST = 1,
  GROWTH = 1.3; // minutes for the first build; how much more speech is worth another
const watched = new Map(); // by place, so that none shows two bars
let minutesTried = 0;
let isWaiting = false;

export const methodName = (method) => (has(`method.${method}`) ? t(`method.${method}`) : method);

// Fills a list with the methods, after the choice that names none.
export function listMethods(id, methods, none, chosen = $(id).value) {
  const options = ["", ...methods].map((value) => make("option", { value }, methodName(value || none)));
  $(id).replaceChildren(...options);
  $(id).value = methods.includes(chosen) ? chosen : "";
}

// Resolves to the builder's state. The bar is shown in the element `place`.
export async function build(place = "build-progress") {
  await post("build");
  return follow(place);
}

function follow(place) {
  if (!watched.has(place))
    watched.set(
      place,
      watch("build", place).finally(() => watched.delete(place)),
    );
  return watched.get(place);
}

// A build that is under way may have begun before the last change.
export async function upToDate(place = "build-progress") {
  let state = await get("build");
  if (state.progress) state = await follow(place);
  return state.possible && (state.outdated || !state.summary) ? build(place) : state;
}

// Nothing is announced, and no bar is shown: a screen reader would speak into the next take.
export async function buildEarly(minutes) {
  try {
    let state = await get("build");
    if (
      !state.progress &&
      state.possible &&
      !state.failure &&
      (state.outdated || !state.summary) &&
      minutes >= Math.max(FIRST, GROWTH * minutesTried)
    ) {
      minutesTried = minutes;
      await post("build");
    }
    if (isWaiting) return;
    isWaiting = true;
    for (state = await get("build"); state.progress; state = await get("build")) await pause(2000);
    isWaiting = false;
    $("early").hidden = !state.summary;
  } catch {
    isWaiting = false; // step 5 tries again, and says what is wrong
  }
}
