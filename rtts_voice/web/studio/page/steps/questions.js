// Step 2: a few questions by ear. A common word is played in two or three ways, and the speaker picks.

import { get, hush, post, say, sayToTheEnd } from "../common/server.js";
import { checkedBy, percent } from "../common/terms.js";
import { $, all, button, explain, make, on, t, tell } from "../common/words.js";
import { watch } from "../project/jobs.js";
import { place, save, tellChange } from "../project/saving.js";
import { ownLanguage, settings } from "../project/settings.js";
import { addStep, isAt } from "../project/steps.js";
import { describeSound, describeTone, shownMark } from "./sounds.js";

const BETWEEN = 500; // milliseconds between two ways
const DESCRIBE = {
  letters: describeSound,
  stress: (where) => t(where ? `stress.${where}` : "stress.unknown"),
  tones: describeTone,
};
let question = null,
  isSaving = false;

async function refresh() {
  $("teacher").value ||= place.teacher ?? "";
  $("copy-first").hidden = !settings.folder_waits;
  await post("evidence");
  if ((await get("evidence")).progress) {
    $("asking").hidden = true;
    await watch("evidence", "evidence-progress").catch((error) => error.code === "stopped" || explain(error));
  }
  const wasShown = !$("asking").hidden && $("question").textContent;
  await showNext();
  // After Undo the focus stays where it is, so the question that came back has to be told.
  const told = $("status").textContent;
  if (told && wasShown && wasShown !== $("question").textContent) tell(`${told} ${$("question").textContent}`);
}

async function showNext() {
  const state = await get("question");
  question = state.question;
  $("asking").hidden = false;
  $("question").textContent = question ? worded(question) : t("questions.done");
  $("question-word").replaceChildren(...(question ? shown(question) : []));
  $("question-word").lang = ownLanguage();
  $("no-text").hidden = state.has_words;
  $("by-ear").hidden = !question || question.topic === "counting";
  $("counting").hidden = question?.topic !== "counting";
  $("passing").hidden = !question;
  $("finished").hidden = Boolean(question);
  if (question) {
    $("ways-to-say").replaceChildren(...question.choices.map(way));
    $("other-ways").replaceChildren(...question.more.map((answer, at) => way(answer, at + question.choices.length)));
    Object.assign($("none-of-these"), { hidden: !question.more.length, open: false });
    $("number-words").value = question.present;
    $("skip-topic").textContent = t(`questions.skip-${question.topic}`);
  }
  showProgress(state);
}

function worded({ topic, spelling, sample, place: where }) {
  const values = {
    letter: shownMark(spelling),
    word: topic === "letters" ? sample.split(", ")[0] : sample,
    place: where && t(`place.${where}`),
  };
  return t(where ? "questions.letters-at" : `questions.${topic}`, values);
}

// The word, with the letters that are asked about marked.
function shown({ sample, spelling, topic, place: where }) {
  if (topic !== "letters" || where || !sample.includes(spelling)) return [sample];
  return sample.split(spelling).flatMap((part, at) => (at ? [make("mark", {}, spelling), part] : [part]));
}

function way(answer, at) {
  const number = at + 1;
  const label = make("span", {}, make("strong", {}, t("questions.way", { number })), " ");
  label.append(make("small", {}, DESCRIBE[question.topic](answer)));
  if (answer === question.proposed) label.append(" ", make("span", { className: "badge" }, t("questions.proposed")));
  const hear = button(label, () => say("say-answer", { key: question.key, answer }), {
    icon: "play",
    className: "way",
  });
  if (number < 10) hear.ariaKeyShortcuts = number;
  const pick = button(t("questions.pick", { number }), () => answerWith(answer), { icon: "check" });
  return make("li", {}, hear, pick);
}

function showProgress({ share, answered, checkers }) {
  $("confirmed").textContent = t("questions.confirmed", { share: percent(share) });
  $("confirmed-bar").value = share;
  $("topics").replaceChildren(
    ...Object.entries(answered).map(([topic, count]) =>
      make("li", { ariaCurrent: topic === question?.topic ? "step" : null }, t(`topic.${topic}`, { count })),
    ),
  );
  $("checkers").textContent = checkedBy(checkers);
}

// A key that is pressed twice must not answer the next question too.
async function goOn(route, values) {
  if (isSaving) return;
  isSaving = true;
  try {
    hush();
    await save(route, values);
  } finally {
    await showNext().finally(() => (isSaving = false));
  }
  if (document.activeElement !== $("teacher")) $("question").focus(); // or it would cut off a name that is being typed
}

async function answerWith(answer) {
  const { key, topic } = question;
  await goOn("answer", { key, answer });
  tellChange(...(topic === "letters" ? [$("confirmed").textContent] : []));
}

addStep("teach/questions", refresh);
on("counting", "submit", () => answerWith($("number-words").value));
on("hear-number", "click", () => say("say-answer", { key: question.key, answer: $("number-words").value }));
on("number-words", "focus", ({ target }) => target.select());
on("skip-question", "click", () => goOn("skip-question", { key: question.key }).then(() => tell()));
on("skip-topic", "click", () => goOn("skip-question", { key: question.topic }).then(() => tell()));

on("ask-more", "click", async () => {
  await goOn("more-questions", {});
  tell(question ? "" : t("questions.no-more"));
});

on("hear-all", "click", async () => {
  const { key, choices } = question;
  for (const [at, answer] of choices.entries()) {
    const row = $("ways-to-say").children[at];
    row.classList.add("playing");
    const isWhole = await sayToTheEnd("say-answer", { key, answer }, BETWEEN).finally(() =>
      row.classList.remove("playing"),
    );
    if (!isWhole) return;
  }
});

on("signing", "submit", async () => {
  await save("sign", { name: $("teacher").value });
  showProgress(await get("question"));
  tellChange();
});

addEventListener("keydown", ({ key, ctrlKey, altKey, metaKey }) => {
  const isTyping = document.activeElement?.matches("input, select, textarea");
  if (!isAt("teach/questions") || $("by-ear").hidden || isTyping || ctrlKey || altKey || metaKey) return;
  if (/^[1-9]$/.test(key)) all("#by-ear .way")[Number(key) - 1]?.click();
});
