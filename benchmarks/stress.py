"""Stress and syllables in Romanian and Turkish against Wiktionary's, beside eSpeak NG. Words of one syllable don't count."""

import re
import unicodedata

from . import gold

_VOWEL = "[aeiouyæøœɐɑɒɔəɛɘɜɤɨɪɯɵʉʊʌʏ]"


def shape(ipa: str) -> str:
    """C for a consonant or glide, V for a vowel, with the dots and the main stress marks."""
    ipa = unicodedata.normalize("NFD", ipa.strip("/[] ")).replace("'", "ˈ").replace("ˌ", ".")
    ipa = re.sub(f"{_VOWEL}[\u0300-\u032e]*\u032f", "j", ipa)
    ipa = re.sub("[\u0300-\u036f]|[ʲʰːˑ()]", "", ipa)
    ipa = re.sub("[^V.ˈ]", "C", re.sub(_VOWEL, "V", re.sub("t[sʃ]|dʒ", "c", ipa)))
    return ipa.replace(".ˈ", "ˈ")


def stress_from_end(ipa: str) -> int:
    return shape(ipa).rpartition("ˈ")[2].count("V") if "ˈ" in shape(ipa) else 0


def same_stress(ipa: str, wanted: str) -> bool:
    return stress_from_end(ipa) == stress_from_end(wanted)


def romanian_stress(ipa: str, wanted: str) -> bool:
    """eSpeak NG writes a glide as a vowel, so the same place from either end will do, for both systems."""
    before = [shape(one).rpartition("ˈ")[0].count("V") for one in (ipa, wanted)]
    return same_stress(ipa, wanted) or before[0] == before[1]


def syllables(ipa: str) -> list[str]:
    return re.split("[.ˈ]", shape(ipa).lstrip("ˈ."))


def marks_stress(ipa: str) -> bool:
    return shape(ipa).count("ˈ") == 1 and shape(ipa).count("V") > 1


def marks_syllables(ipa: str) -> bool:
    return "." in ipa and all(syllable.count("V") == 1 for syllable in syllables(ipa))


def main() -> None:
    args = gold.options(__doc__)
    romanian, turkish = (gold.read(args.gold / tag / "stress.tsv", args.half, marks_stress) for tag in ("ro", "tr"))
    dotted = gold.read(args.gold / "ro/stress.tsv", args.half, marks_syllables)
    print(gold.HEADING)
    gold.report("Romanian stress, counted from the end", "ro", "ro", romanian, same_stress, args.errors)
    gold.report("Romanian stress, counted from either end", "ro", "ro", romanian, romanian_stress, args.errors)
    gold.report("Romanian syllables", "ro", None, dotted, lambda a, b: syllables(a) == syllables(b), args.errors)
    gold.report("Turkish stress", "tr", "tr", turkish, same_stress, args.errors)
    print(f"\nAlways the last syllable, in Turkish: {gold.share(turkish, ['ˈa'] * len(turkish), same_stress)}")


if __name__ == "__main__":
    main()
