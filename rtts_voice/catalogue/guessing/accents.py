"""What the accents of a Latin or Cyrillic spelling are for: tone, stress, length or another sound."""

import unicodedata
from collections.abc import Collection

from ...text.pronunciation.patterns import STRESS
from ...text.pronunciation.phonetics import is_vowel
from .writing import Writing

ACUTE, GRAVE, MACRON, CARON, CIRCUMFLEX = "\u0301", "\u0300", "\u0304", "\u030c", "\u0302"
LONG, NASAL = "ː", "\u0303"
PITCHES = {ACUTE: "˥", GRAVE: "˩", MACRON: "˧", CARON: "˩˥", CIRCUMFLEX: "˥˩", "\u030b": "˥", "\u030f": "˩"}
_QUALITIES = {NASAL: NASAL, "\u0328": NASAL, "\u0327": NASAL, "\u0330": "\u0330", "\u0324": "\u0324", MACRON: LONG}
_FREE = 3  # vowels. An accent that goes on fewer makes other vowels of them, as in é and è
_MUCH_WRITTEN = 0.12  # of the words
_NASALS = "mnŋ"


class Accents:
    """Tells the accents apart by the vowels that bear them, and by whether the language is likely to have tone."""

    def __init__(self, writing: Writing, may_have_tone: bool, acute_is_stress: bool) -> None:
        apart = {letter: unicodedata.normalize("NFD", letter) for letter in writing.letters}
        on_vowels = {letter: parts for letter, parts in apart.items() if is_vowel(parts[0]) and parts[0].isalpha()}
        bearers = {mark: {parts[0] for parts in on_vowels.values() if mark in parts} for mark in PITCHES}
        self._free = {mark for mark in PITCHES if len(bearers[mark]) >= _FREE}
        words = [unicodedata.normalize("NFD", word) for word, _ in writing.words]

        def is_much_written(marks: Collection[str]) -> bool:
            return sum(any(mark in word for mark in marks) for word in words) > _MUCH_WRITTEN * len(words)

        has_both = self._free >= {ACUTE, GRAVE}
        is_tonal = may_have_tone or (has_both and is_much_written(ACUTE) and is_much_written(GRAVE))
        marks = [mark for mark in PITCHES if mark in self._free or (has_both and bearers[mark])]
        self.tones = {mark: PITCHES[mark] for mark in marks} if is_tonal else {}
        self.unmarked_tone = ""  # where tones are seldom written, a syllable with no mark may have any
        if self.tones and is_much_written(self.tones):
            self.unmarked_tone = "˨" if GRAVE not in self.tones else "˦" if ACUTE not in self.tones else "˧"
        self._stresses = {ACUTE, GRAVE} if has_both else {ACUTE} if acute_is_stress or ACUTE in self._free else set()

    def toneless(self, letter: str) -> str:
        """Returns the letter as the rules see it."""
        base, *marks = list(unicodedata.normalize("NFD", letter))
        if not (is_vowel(base) or base in _NASALS):
            return letter
        return unicodedata.normalize("NFC", base + "".join(mark for mark in marks if mark not in self.tones))

    def parted(self, letter: str) -> tuple[str, str]:
        """Returns a vowel letter without the accents that only add to its sound, and those accents."""
        base, *marks = list(unicodedata.normalize("NFD", letter))
        adding = {*self._stresses, *_QUALITIES, *({CIRCUMFLEX} & self._free)} if is_vowel(base) else set()
        plain = base + "".join(mark for mark in marks if mark not in adding)
        return unicodedata.normalize("NFC", plain), "".join(mark for mark in marks if mark in adding)

    def added(self, sound: str, marks: str) -> str:
        """Returns the sound of a vowel with those accents on it."""
        *first, last = sound.split() or [""]
        if not last or not is_vowel(last):
            return sound
        qualities = sorted({_QUALITIES.get(mark, LONG) for mark in marks if mark not in self._stresses}, reverse=True)
        stress = STRESS if self._stresses.intersection(marks) else ""
        return " ".join([*first, unicodedata.normalize("NFC", stress + last + "".join(qualities))])
