"""Rules to suggest for the letters of a sample, from what Unicode tells of them."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from ...text.pronunciation import script
from ...text.pronunciation.phonetics import is_ipa, is_vowel, manner
from ...text.pronunciation.sign_names import is_long_vowel, syllable_sounds
from ...text.pronunciation.unruled import TAI_VOWELS, is_medial, khmer_vowel, tai_vowel, unruled_sounds

_DIGRAPHS = {
    "ch": "tʃ", "sh": "ʃ", "zh": "ʒ", "ll": "ʎ", "ny": "ɲ", "ng": "ŋ", "qu": "k", "ts": "ts", "rr": "r", "kp": "kp",
    "gb": "ɡb", "k'": "kʼ", "t'": "tʼ", "p'": "pʼ", "q'": "qʼ", "ch'": "tʃʼ", "ts'": "tsʼ", "tz'": "tsʼ", "b'": "ɓ",
    "ော": "ɔ", "ို": "o",
}  # fmt: skip
_PRENASALISED = ("mb", "nd")  # one sound, if words begin with them
_LIKELIER = {
    "c": "k", "y": "j", "x": "k s", "ẹ": "ɛ", "ọ": "ɔ", "ṣ": "ʃ", "ƙ": "kʼ", "\u0651": "", "ة": "a", "ى": "aː",
    "و": "w", "ي": "j", "ی": "j", "ו": "v", "י": "j", "ص": "sˤ", "ض": "dˤ", "ط": "tˤ", "ظ": "ðˤ",
    "ំ": "m", "ះ": "h", "ៈ": "ʔ", "ー": "ː", "っ": "ʔ", "ッ": "ʔ",
}  # fmt: skip
_VOWELS_INSIDE = {"و": "uː", "ي": "iː", "ی": "iː", "ו": "o", "י": "i"}  # an abjad's consonants that spell vowels too
_TAI_FINALS = {"b": "p", "f": "p", "d": "t", "s": "t", "r": "n", "l": "n", "ɲ": "j"}
_SYLLABIC = "\u0329"
_NUKTA = 7  # its combining class
_MAX_LETTERS = 500


class Suggestion(NamedTuple):
    """A guess at one rule under `[letters]`."""

    spelling: str
    sounds: str  # phones, with spaces between
    context: str = ""


def suggestions(words: Counter[str]) -> list[Suggestion]:
    """`words` are as the letter rules see them: without tone marks, and in spoken order."""
    counts = Counter("".join(words))
    letters = sorted(letter for letter, _ in counts.most_common(_MAX_LETTERS) if script.is_letter(letter))
    letters = [letter for letter in letters if letter != _SYLLABIC]
    found = [each for letter in letters for each in _for_letter(letter, letters)]
    found += [Suggestion(nasal, nasal) for nasal in sorted(set(re.findall(f".{_SYLLABIC}", " ".join(words))))]
    vowels = {vowel[0] for word in words if (vowel := tai_vowel(f"#{word}"))}
    found += [Suggestion(vowel, TAI_VOWELS[vowel]) for vowel in sorted(vowels)]
    found += [Suggestion(pair, sound) for pair, sound in _DIGRAPHS.items() if sum(pair in word for word in words) > 1]
    return found + [Suggestion(pair, pair) for pair in _PRENASALISED if sum(word[:2] == pair for word in words) > 1]


def _for_letter(letter: str, letters: list[str]) -> Iterator[Suggestion]:
    if "\u0e01" <= letter <= "\u0eff":
        yield from _tai_consonant(letter)
    elif sounds := syllable_sounds(letter):
        yield Suggestion(letter, " ".join(sounds))
        if len(bare := unruled_sounds(f"#a{letter}#", 2)) < len(sounds):
            yield Suggestion(letter, " ".join(bare), "!# _ #")
    elif "가" <= letter <= "힣":
        yield Suggestion(letter, " ".join(map(script.guess_ipa, script.own_sounds(letter, 0))))
    elif vowel := _inherent(letter):
        consonant = script.guess_ipa(letter)
        yield Suggestion(letter, f"{consonant} {vowel}")
        if any(map(takes_vowel_away, letters)):
            dots = "".join(f"({dot}) " for dot in letters if unicodedata.combining(dot) == _NUKTA)
            yield Suggestion(letter, consonant, f"_ {dots}Sign")
        if "ក" <= letter <= "អ":
            yield Suggestion(letter, consonant, "!# _ #")
    else:
        yield Suggestion(letter, _guess(letter))
        if letter in _VOWELS_INSIDE:
            yield Suggestion(letter, _VOWELS_INSIDE[letter], "!# _ !{ا א}")


def takes_vowel_away(letter: str) -> bool:
    """After it, an abugida's consonant doesn't have its own vowel."""
    return script.replaces_vowel(letter) or is_medial(letter)


def _inherent(letter: str) -> str:
    if "ក" <= letter <= "អ":
        return khmer_vowel(letter)
    vowel = script.inherent_vowel(letter)
    return "a" if is_medial(letter) else vowel and script.guess_ipa(vowel)


def _guess(letter: str) -> str:
    parts = unicodedata.normalize("NFD", letter)
    if parts[1:] == "\u0301" and is_vowel(parts[0]):
        return "ˈ" + script.guess_ipa(parts[0])
    if parts[1:] in ("\u0303", "\u0328") and parts[0] in "aeiou":
        return unicodedata.normalize("NFC", parts[0] + "\u0303")
    if letter in _LIKELIER or script.is_accent(letter):
        return _LIKELIER.get(letter, "")
    if script.is_latin(letter) and not letter.isascii() and is_ipa(letter):
        return letter
    sound = script.guess_ipa(letter)
    return sound[0] + "ː" if sound and is_long_vowel(letter) else sound


def _tai_consonant(letter: str) -> Iterator[Suggestion]:
    """Few sounds can end a syllable."""
    sound = script.guess_ipa(letter)
    if not sound or is_vowel(sound) or (not letter.isalpha() and letter != "ຼ"):
        return
    yield Suggestion(letter, sound, "# _" if letter in TAI_VOWELS else "")
    final = _TAI_FINALS.get(sound[0], sound[0] if manner(sound) in ("stop", "affricate") else sound)
    if final != sound:
        yield Suggestion(letter, final, "_ #")
    if letter in "หຫ":
        yield Suggestion(letter, "", "# _ {ง ญ น ม ย ร ล ว}" if letter == "ห" else "# _ {ງ ຍ ນ ມ ລ ວ ຼ}")
