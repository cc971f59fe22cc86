// Every change is saved when it is made, in the order that it was made, and the last ones can be undone.

import { get, post } from "../common/server.js";
import { $, explain, guarded, on, t, tell } from "../common/words.js";

const TYPING_PAUSE = 1000; // milliseconds
const LONGEST_PARTING = 7000; // characters
// Changes that replace or remove work. They are always told, with the way back.
const REPLACING = new Set([
  "language-replaced",
  "source-drafted",
  "pair-parted",
  "word-forgotten",
  "terms",
  "recordings-withdrawn",
  "remove",
  "skip-take",
  "choose-none",
  "import",
  "corrections-removed",
]);
const typed = new Map(); // by field, what saves the text that was typed since its last pause
let queue = Promise.resolve();
let waiting = 0; // requests in the queue
let history = null; // the changes that Undo and Redo would act on
let untold = null; // the last change, until it has been announced

// Where the page was left, and text that belongs to none of the project's files.
export let place = {};

/** @type {(action: () => Promise<any>) => Promise<any>} */
function inOrder(action) {
  waiting++;
  const done = queue.then(action).finally(() => waiting--);
  queue = done.catch(() => {});
  return done;
}

export async function loadPlace() {
  place = await get("place");
}

export function remember(values) {
  if (Object.entries(values).every(([key, value]) => JSON.stringify(place[key]) === JSON.stringify(value))) return;
  Object.assign(place, values);
  inOrder(() => post("place", { values })).catch(explain);
}

// Resolves to the route's answer, and says nothing.
export const save = (route, values) =>
  inOrder(async () => {
    const answer = await post(route, values);
    await showHistory();
    return answer;
  });

export async function change(route, values) {
  const answer = await save(route, values);
  tellChange();
  return answer;
}

const described = ({ kind, values }) => t(`change.${kind}`, values);

// Says what the last change did, and then `more`.
export function tellChange(...more) {
  const said = untold ? [described(untold), ...more, REPLACING.has(untold.kind) && t("undo.hint")] : more;
  untold = null;
  if (said.length) tell(said.filter(Boolean).join(" "));
}

export async function showHistory() {
  const before = history;
  history = await get("history");
  const isNew = before && ![before.undo?.number, before.redo?.number].includes(history.undo?.number);
  if (isNew) untold = history.undo;
  for (const id of ["undo", "redo"]) {
    $(id).ariaDisabled = !history[id]; // one that is disabled outright would drop the focus
    $(id).title = history[id] ? described(history[id]) : t(`${id}.nothing`);
  }
}

// Saves a field in each pause of the typing, and when it is left. `request` gives the route and the values.
export function saveAsTyped(field, request, afterwards = () => {}) {
  let timer = 0;
  const send = (route, values) => {
    clearTimeout(timer);
    typed.delete(field);
    return save(route, values);
  };
  field.addEventListener("input", () => {
    const wanted = request();
    if (!wanted) return;
    clearTimeout(timer);
    typed.set(field, () => send(...wanted));
    // A half-typed text may be refused, and only the whole one is worth a word.
    timer = setTimeout(() => send(...wanted).then(tellIfReplacing, () => {}), TYPING_PAUSE);
  });
  field.addEventListener(
    "change",
    guarded(async () => {
      const wanted = request();
      if (!wanted) return;
      await send(...wanted);
      tellChange();
      await afterwards();
    }),
  );
}

function tellIfReplacing() {
  if (REPLACING.has(untold?.kind)) tellChange();
}

// Keeps a field's text for the next sitting. `values` gives what to remember.
export function rememberAsTyped(id, values = () => ({ [id]: $(id).value })) {
  let timer = 0;
  $(id).addEventListener("input", () => {
    const latest = values();
    const send = async () => {
      clearTimeout(timer);
      typed.delete($(id));
      remember(latest);
    };
    clearTimeout(timer);
    typed.set($(id), send);
    timer = setTimeout(send, TYPING_PAUSE);
  });
}

// Resolves once all that was typed or changed is on the disk.
export async function saved() {
  await Promise.all([...typed.values()].map((send) => send().catch(explain)));
  await queue;
}

for (const id of ["undo", "redo"]) {
  on(id, "click", async () => {
    await saved();
    const made = history[id];
    if (!made) return tell(t(`${id}.nothing`));
    await save(id, { number: made.number }).catch(async (error) => {
      await showHistory();
      throw error;
    });
    untold = null;
    dispatchEvent(new CustomEvent("undone", { detail: t(`${id}.done`, { change: described(made) }) }));
  });
}

// In a text field these keys are the browser's own.
addEventListener("keydown", (event) => {
  const key = event.key?.toLowerCase();
  const isText = document.activeElement?.matches("textarea, input:not([type=radio], [type=checkbox], [type=file])");
  if (!(event.ctrlKey || event.metaKey) || !["z", "y"].includes(key) || isText) return;
  if (document.querySelector("dialog[open]")) return;
  event.preventDefault();
  $(key === "y" || event.shiftKey ? "redo" : "undo").click();
});

document.addEventListener("visibilitychange", () => document.hidden && saved());
addEventListener("beforeunload", (event) => {
  const isLong = [...typed.keys()].some(({ value }) => value.length > LONGEST_PARTING);
  const isLeftToSend = isLong || typed.size + waiting > 1; // one short request outlives the page
  saved();
  if (isLeftToSend) event.preventDefault();
});
