// Sounds and tones in plain words.

import { has, t } from "../common/words.js";

const MARKS = { ː: "long", "\u0303": "nasal", ʰ: "breathed", ʼ: "popped" };
export const JOINED = "\uff0b"; // as in sounds.py
const LEVELS = "˩˨˧˦˥";

export function describeSound(sound) {
  if (!sound) return t("sound.silent");
  const phones = sound.split(" ").map(describePhone);
  return phones.length > 1 ? phones.map((words) => words.replace(/,? \(.*/, "")).join(" + ") : phones[0];
}

function describePhone(phone) {
  const signs = [
    ...phone.replace("ˈ", "").replace("g", "ɡ").replace(/^ʼ$/, "ʔ").replace("\u0361", "").normalize("NFD"),
  ];
  const plain = signs
    .filter((sign) => !(sign in MARKS))
    .join("")
    .normalize();
  const qualities = [
    ...signs.filter((sign) => sign in MARKS).map((sign) => MARKS[sign]),
    ...(phone.includes("ˈ") ? ["stressed"] : []),
  ];
  return [
    !plain || plain.startsWith(JOINED)
      ? t("sound.joined")
      : has(`sound.${plain}`)
        ? t(`sound.${plain}`)
        : t("sound.other", { plain }),
    ...qualities.map((key) => t(`sound.${key}`)),
  ].join(", ");
}

export function describeTone(tone) {
  const heights = [...tone].map((sign) => LEVELS.indexOf(sign)),
    [first] = heights,
    last = heights[heights.length - 1];
  if (!tone) return t("tone.none");
  if (heights.includes(-1)) return t("tone.marked", { mark: shownMark(tone) });
  if (Math.min(...heights) < Math.min(first, last)) return t("tone.dipping");
  if (Math.max(...heights) > Math.max(first, last)) return t("tone.peaking");
  return t(
    `tone.${first < last ? "rising" : first > last ? "falling" : first > 2 ? "high" : first < 2 ? "low" : "mid"}`,
  );
}

export const shownMark = (spelling) => (/^\p{M}/u.test(spelling) ? `◌${spelling}` : spelling);
