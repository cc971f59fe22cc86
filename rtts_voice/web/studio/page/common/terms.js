// Whose a voice is and who may use it, in plain words; and what follows its installing.

import { get, post, root } from "./server.js";
import { $, button, credited, known, make, pageLanguage, t, tell } from "./words.js";

const PLAIN = {
  "non-commercial": /^CC.BY.NC.SA[-\s\d.]*$/i,
  "share-alike": /^CC.BY.SA[-\s\d.]*$/i,
  anyone: /^CC0[-\s\d.]*$/i,
};

export function plainLicence(licence, say = t, translated = known) {
  const key = Object.keys(PLAIN).find((each) => PLAIN[each].test(licence));
  return key ? `${say(`licence.${key}-means`)} (${licence})` : translated(licence) || say("terms.unstated");
}

export const inWords = (names, tag = pageLanguage(), translated = known) => names[tag] || translated(names.en);

export const percent = (share) => (Math.floor(100 * share) / 100).toLocaleString(pageLanguage(), { style: "percent" });

// Who has checked the language, each with the share of its sounds that they confirmed. Empty if nobody has.
export function checkedBy(checkers, say = t) {
  const names = Object.entries(checkers ?? {}).map(([name, share]) =>
    say("terms.checker", { name, share: percent(share) }),
  );
  return names.length ? say("questions.checkers", { names: names.join(", ") }) : "";
}

export function borrowedNote({ borrowed_from, checkers }, say = t, language = inWords(borrowed_from)) {
  return `${say("terms.borrowed-from", { language })} ${checkedBy(checkers, say) || say("terms.unchecked")}`;
}

// `recordings` says whether the voice holds them: "yes", "no", or "maybe" before it is built.
export function showTerms(voice) {
  const { language_names, speaker, consent, licence, source, borrowed_from, rules, recordings, checkers } = voice;
  const facts = {
    language: language_names && inWords(language_names),
    borrowed: borrowed_from && borrowedNote(voice),
    speaker: known(speaker) || t("terms.unstated"),
    licence: plainLicence(licence),
    consent: known(consent) || t("terms.unstated"),
    recordings: t(`terms.recordings-${recordings}`),
    source: source && credited(source),
    rules: [voice.is_guess ? t("terms.guessed") : rules && credited(rules, true), !borrowed_from && checkedBy(checkers)]
      .filter(Boolean)
      .join(" "),
  };
  $("terms").replaceChildren(
    ...Object.entries(facts)
      .filter(([, fact]) => fact)
      .flatMap(([key, fact]) => [make("dt", {}, t(`terms.${key}`)), make("dd", {}, make("bdi", {}, fact))]),
  );
}

export async function showInstalled({ name, replaced }) {
  const host = await get("screen-reader");
  const setUp = async () => {
    tell(t("installed.working"));
    tell(t(`installed.${await post("screen-reader")}-done`, { name }));
  };
  const putBack = async () => {
    await post("put-back", { name });
    $("installed").replaceChildren(
      make("p", { className: "note good", tabIndex: -1 }, t("installed.is-back", { name })),
    );
    $("installed").firstChild.focus();
  };
  const href = `${root}read/?${new URLSearchParams({ voice: name })}`;
  $("installed").replaceChildren(
    make(
      "p",
      { className: "note good", tabIndex: -1 },
      t(replaced ? "installed.replaced" : "installed.done", { name }),
    ),
    make(
      "p",
      { className: "row" },
      make("a", { className: "button", icon: "speaker", href }, t("welcome.read")),
      ...(host ? [button(t(`installed.${host}`), setUp, { icon: "headphones" })] : []),
      ...(replaced ? [button(t("installed.put-back"), putBack, { icon: "undo" })] : []),
    ),
  );
  tell();
  $("installed").firstChild.focus();
}
