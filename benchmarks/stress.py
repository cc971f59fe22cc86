"""Romanian and Turkish stress and syllables against Wiktionary's, beside eSpeak NG. Monosyllables don't count."""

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
    ipa = re.sub("(?<=[ʃʒ])(?<=t.|d.|\u0361.)(j|e\u032f)", "", ipa)  # in cea and cio, some write a glide and some don't
    ipa = re.sub("i[ːʲj](?=[]/ ]*$)", "i", ipa)  # three ways to write a final -ii
    return re.split("[.ˈ]", shape(ipa).lstrip("ˈ."))


def same_syllables(ipa: str, wanted: str) -> bool:
    return syllables(ipa) == syllables(wanted)


def same_but_for_s(ipa: str, wanted: str) -> bool:
    """The reference has both `pes.te` and `pe.ste`. Buza's second rule gives the first."""
    return same_syllables(*(re.sub("(?<![t\u0361])([sʃ])([.ˈˌ]+)(?=[ptk])", r"\2\1", one) for one in (ipa, wanted)))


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
    gold.report("Romanian syllables", "ro", None, dotted, same_syllables, args.errors)
    gold.report("The same, with s or ș before a stop on either side", "ro", None, dotted, same_but_for_s, args.errors)
    gold.report("Turkish stress", "tr", "tr", turkish, same_stress, args.errors)
    print(f"\nAlways the last syllable, in Turkish: {gold.share(turkish, ['ˈa'] * len(turkish), same_stress)}")


if __name__ == "__main__":
    main()
