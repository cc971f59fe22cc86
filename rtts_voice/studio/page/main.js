import { start } from "./common/frame.js";
import { guarded, tell } from "./common/words.js";
import "./steps/alphabet.js";
import "./steps/files.js";
import "./steps/fix.js";
import "./steps/language.js";
import "./steps/listen.js";
import "./steps/names.js";
import "./steps/record.js";
import "./steps/rules.js";
import { loadSettings } from "./steps/settings.js";
import "./steps/share.js";
import "./steps/speaker.js";
import { go, refreshStep } from "./steps/steps.js";
import "./steps/wrong-word.js";

addEventListener(
  "hashchange",
  guarded(() => {
    tell();
    return go(location.hash.slice(1), { replace: true });
  }),
);

start(
  async () => {
    const { language, speaker } = await loadSettings();
    await go(location.hash.slice(1) || (!language ? "language" : speaker ? "record" : "teach"), { replace: true });
  },
  () => loadSettings().then(refreshStep),
);
