"""Writes the sound that each listed language gives to each Latin or Cyrillic letter and group: a guess's votes.

python -m scripts.catalogue.habits
"""

import re
import unicodedata
from collections import Counter

from rtts_voice.catalogue import index
from rtts_voice.catalogue.guessing import votes
from rtts_voice.catalogue.guessing.writing import CYRILLIC, LATIN, count_words
from rtts_voice.catalogue.loading import load_language
from rtts_voice.catalogue.sources.alphabet import phones_of
from rtts_voice.catalogue.sources.common_words import FILE, listed_alphabet
from rtts_voice.catalogue.summary import contact_of
from rtts_voice.text.language import Language
from rtts_voice.text.pronunciation.phonetics import is_vowel

_HEADER = """\
# A listed language; its contact language; and its letters, each with its sound unless that is written the same.
# Written by scripts/catalogue/habits.py, from the packs, whose sources docs/languages.md names.
"""
_FRAMES = {LATIN: "ta", CYRILLIC: "та"}  # a consonant and a vowel to try a letter among
_EITHER = "yw"
_RAREST = 0.004  # the share of words that must have some letters, or they may be only in loans
_FEWEST_WORDS, _MOST_WORDS = 40, 1500
_ONE_NOTATION = {
    "\u0361": "", "\u035c": "", "\u032a": "", "\u031e": "", "\u0320": "", "g": "ɡ", "ɫ": "l", "ᵐ": "m ", "ⁿ": "n ",
    "ᵑ": "ŋ ", "ᶮ": "ɲ ", "ŋɡ": "ŋ ɡ", "mb": "m b", "nd": "n d", "t ʃ": "tʃ", "d ʒ": "dʒ", "t s": "ts", "d z": "dz",
}  # fmt: skip


def main() -> None:
    entries = [entry for entry in index.search("") if entry.script in _FRAMES and not _is_poor(entry)]
    readers = {entry: _Reader(load_language(entry.tag), entry) for entry in entries}
    joined = Counter(group for reader in readers.values() for group in reader.joined_groups())
    named = re.findall(r"(?m)^([^\s#]{2,}):", votes.USUAL.read_text("utf-8"))
    groups = sorted({*joined, *named})
    rows = []
    for entry, reader in readers.items():
        habits = reader.habits(groups)
        habits |= {key: votes.APART for key in joined if " " in habits.get(key, "") and key not in named}
        habits |= {votes.STRESS_PLACE: reader.stress} if reader.stress else {}
        cells = [key if sound == key else f"{key} {sound or votes.SILENT}" for key, sound in habits.items()]
        rows.append("\t".join([entry.tag, contact_of(entry) or entry.tag, *cells]) + "\n")
    votes.HABITS.write_text(_HEADER + "".join(rows), "utf-8", newline="\n")


def _is_poor(entry: index.Entry) -> bool:
    """Rules that are far from Wiktionary's have no vote, nor has a spelling that needs a dictionary."""
    return float(entry.phone_error or 0) > 2 * index.MOST_PHONE_ERROR or entry.tag in ("en", "fr")


class _Reader:
    """Tries letters on one language's rules."""

    def __init__(self, language: Language, entry: index.Entry) -> None:
        self._language = language
        self._consonant, self._vowel = _FRAMES[entry.script]
        rows = [cells for _, cells in language.pack.rows(FILE)]
        rows.sort(key=lambda cells: cells[1:], reverse=True)
        self._words = list(count_words(" ".join(cells[0] for cells in rows[:_MOST_WORDS])))
        self._ruled = {str(rule.target).replace("ʼ", "'").replace("’", "'") for rule in language.rules.letters}
        self._listed = set(listed_alphabet(entry.tag))
        syllable = language.rules.stress[-1].syllable if language.rules.stress and entry.stress != "default" else 0
        self.stress = f"{abs(syllable)} from {'end' if syllable < 0 else 'start'}" if syllable else ""

    def habits(self, groups: list[str]) -> dict[str, str]:
        letters = sorted({*"".join(self._words), *self._listed, *self._ruled})
        singles = [letter for letter in letters if len(letter) == 1 and letter.islower()]
        return {key: self._habit(key) for key in (*singles, *groups) if self._is_used(key)}

    def joined_groups(self) -> list[str]:
        """Returns the groups of different letters that are one sound."""
        pairs = {word[at : at + 2] for word in self._words for at in range(len(word) - 1)}
        groups = [group for group in {*self._ruled, *pairs} if re.fullmatch(r"([^\W\d_])(?!\1)[^\W\d_]{1,2}'?", group)]
        ruled = (group for group in groups if self._language.rules.steps or group in self._ruled)
        sounds = {group: self._habit(group) for group in ruled if self._is_used(group) and group.islower()}
        return [group for group, sound in sounds.items() if self._is_new_sound(group, sound)]

    def _is_new_sound(self, group: str, sound: str) -> bool:
        """Not so a diphthong that is written as it sounds, or a letter that only changes beside another."""
        if sound in ("", votes.APART) or " " in sound or sound in map(self._sound, group):
            return False
        is_mixed = len({is_vowel(sound), *(self._is_vocalic(letter) for letter in group)}) > 1
        return not is_mixed and not (is_vowel(sound) and len(sound.rstrip("ː")) > 1)

    def _is_used(self, letters: str) -> bool:
        if len(self._words) < _FEWEST_WORDS:
            return letters in (self._listed or self._ruled) or (len(letters) > 1 and letters in self._ruled)
        return sum(letters in word for word in self._words) > max(1, _RAREST * len(self._words))

    def _habit(self, letters: str) -> str:
        sound = self._sound(letters)
        apart = "".join(map(self._sound, letters))
        return (
            votes.APART
            if len(letters) > 1 and " " in sound and sound.replace(" ", "") == apart.replace(" ", "")
            else sound
        )

    def _sound(self, letters: str) -> str:
        """A consonant is tried at the start of a word, and a vowel between consonants."""
        consonant, vowel = self._consonant, self._vowel
        if self._is_vocalic(letters[0]):
            phones = self._phones(consonant + letters + consonant + vowel + consonant)[1:-3]
        else:
            following = "i" if letters in ("gu", "qu") else vowel
            phones = self._phones(letters + following + consonant + vowel + consonant)[:-4]
        sound = unicodedata.normalize("NFC", " ".join(phones))
        for notation, usual in _ONE_NOTATION.items():
            sound = sound.replace(notation, usual)
        return sound

    def _is_vocalic(self, letter: str) -> bool:
        """Whether it is a vowel letter here. Those that may be either are vowels if they seldom stand beside one."""
        if letter not in _EITHER:
            return is_vowel(letter)
        holders = [word for word in self._words if letter in word]
        beside = sum(bool(re.search(f"{letter}[aeiouɛɔ]|[aeiouɛɔ]{letter}", word)) for word in holders)
        return 2 * beside < len(holders)

    def _phones(self, word: str) -> tuple[str, ...]:
        return phones_of(self._language, self._language.signs.with_own_apostrophes(word))


if __name__ == "__main__":
    main()
