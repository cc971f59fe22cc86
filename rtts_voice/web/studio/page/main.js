import { start } from "./common/frame.js";
import { all, guarded, t, tell } from "./common/words.js";
import { loadPlace, place, showHistory } from "./project/saving.js";
import { loadSettings } from "./project/settings.js";
import { go, refreshStep } from "./project/steps.js";
import "./steps/alphabet.js";
import "./steps/files.js";
import "./steps/fix.js";
import "./steps/language.js";
import "./steps/listen.js";
import "./steps/names.js";
import "./steps/questions.js";
import "./steps/record.js";
import "./steps/rules.js";
import "./steps/share.js";
import "./steps/speaker.js";
import "./steps/wrong-word.js";

// Or Firefox calls each "invalid" before anything is typed. An empty one is still refused when its form is sent.
for (const field of all("[required]")) field.setAttribute("aria-invalid", "false");

const followAddress = guarded(() => {
  tell();
  return go(location.hash.slice(1), { replace: true });
});

addEventListener(
  "undone",
  guarded(async ({ detail }) => {
    tell(detail);
    await refreshStep();
  }),
);

start(
  async () => {
    tell(t("opening")); // the first project of a sitting waits for the builder's libraries
    const [{ language, speaker }] = await Promise.all([loadSettings(), loadPlace(), showHistory()]);
    tell();
    addEventListener("hashchange", followAddress); // no sooner, or a step would find no language and go back to step 1
    const likeliest = !language ? "language" : speaker ? "record" : "teach";
    await go(location.hash.slice(1) || place.step || likeliest, { replace: true });
  },
  () => Promise.all([showHistory(), refreshStep()]),
);
