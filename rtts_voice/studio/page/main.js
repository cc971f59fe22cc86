import { resumeBuild } from "./build.js";
import "./fix.js";
import { loadSettings } from "./prepare.js";
import "./record.js";
import { currentStep, go, refreshStep } from "./steps.js";
import { $, guarded, on, pageLanguage, tell, translate } from "./words.js";

async function speakIn(language) {
  await translate(language);
  $("translate").lang = language === "es" ? "en" : "es";
}

on("translate", "click", async () => {
  await speakIn($("translate").lang);
  localStorage.setItem("language", pageLanguage());
  tell();
  await refreshStep();
});

addEventListener("hashchange", guarded(() => {
  tell();
  return go(currentStep());
}));

guarded(async () => {
  const liked = [localStorage.getItem("language"), ...navigator.languages].map((tag) => tag?.slice(0, 2));
  await speakIn(liked.find((tag) => tag === "es" || tag === "en") ?? "en");
  const { language } = await loadSettings();
  await go(language ? currentStep() || "record" : "prepare", { replace: true });
  await resumeBuild();
})();
