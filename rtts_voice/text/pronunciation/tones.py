"""Tones, on a tier of their own: taken off the letters, given to syllables, and changed by their neighbours."""

import re
import unicodedata
from bisect import bisect_right
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby

from ..structure import Syllable
from .patterns import EDGE, Matcher, Pass
from .phonetics import is_vowel
from .script import is_diacritic

LEVELS = "˩˨˧˦˥"  # Chao's letters, from the bottom of the voice to its top
TONELESS = "0"  # in a sandhi rule, a syllable that has no tone
SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_SYLLABIC = "\u0329"
_NASALS = "mnŋмн"
_IPA_ACCENTS = {
    "\u030b": "˥", "\u0301": "˦", "\u0304": "˧", "\u0300": "˨", "\u030f": "˩", "\u030c": "˩˥", "\u0302": "˥˩",
    "\u1dc4": "˧˥", "\u1dc5": "˩˧", "\u1dc6": "˧˩", "\u1dc7": "˥˧", "\u1dc8": "˧˥˧", "\u1dc9": "˧˩˧",
}  # fmt: skip
_IPA_NUMBERS = str.maketrans("12345¹²³⁴⁵", LEVELS * 2)
_IN_IPA = f"([{LEVELS}]+|[0-9{SUPERSCRIPTS}]+|[{''.join(_IPA_ACCENTS)}])"
_MAX_PARTS = 4  # of one syllable's tone
_PIECE = 200  # syllables that sandhi sees at once

Placed = tuple[int, str]  # the place of a letter, and the tone on it or after it


def is_pitch(tone: str) -> bool:
    """Whether it is in Chao's letters, and not a mark whose pitch is unknown."""
    return bool(tone) and not tone.strip(LEVELS)


@dataclass
class ToneRules:
    """What a pack says of tone. A mark whose pitch it doesn't know stands for itself."""

    marks: dict[str, str] = field(default_factory=dict)  # an accent, a digit or another sign, to its tone
    places: dict[str, str] = field(default_factory=dict)  # the file and line of each mark
    unmarked: str = ""
    stressed: str = ""  # for a stressed syllable without a mark
    in_words: list[Pass] = field(default_factory=list)
    in_clauses: list[Pass] = field(default_factory=list)
    written: tuple[str, ...] = ()  # the tones that a word can have before sandhi

    @property
    def every(self) -> tuple[str, ...]:
        changed = [tone for sandhi in self.in_words + self.in_clauses for rule in sandhi for tone in rule.result]
        return tuple(tone for tone in dict.fromkeys([*self.written, *changed]) if tone != TONELESS)

    def given(self, syllables: Sequence[Syllable], tones: Mapping[int, list[str]]) -> tuple[Syllable, ...]:
        """A word's syllables with the tones of those numbers, the default on the others, and its own sandhi done."""
        chosen = [
            _joined(tones.get(n, ())) or (syllable.stressed and self.stressed) or self.unmarked
            for n, syllable in enumerate(syllables)
        ]
        return with_tones(syllables, changed(chosen, self.in_words))

    def from_ipa(self, ipa: str) -> tuple[str, list[Placed]]:
        """IPA without its tones, and each as the nearest of the pack's, with the length of the IPA before it."""
        parts = re.split(_IN_IPA, unicodedata.normalize("NFD", ipa))
        bare, tones = parts[0], []
        for written, rest in zip(parts[1::2], parts[2::2], strict=True):
            tones.append((len(bare), self._own(written)))
            bare += rest
        return bare, tones

    def _own(self, written: str) -> str:
        if written in self.marks or all(mark in self.marks for mark in written):
            return self.marks.get(written) or _joined([self.marks[mark] for mark in written])
        pitch = _IPA_ACCENTS.get(written) or written.translate(_IPA_NUMBERS)
        known = [tone for tone in self.every if is_pitch(tone)]
        if not known or not is_pitch(pitch):
            return ""
        is_made_of_levels = len(pitch) <= _MAX_PARTS and set(pitch) <= set(known)
        if is_made_of_levels and pitch not in known:
            return _joined(pitch)
        return min(known, key=lambda tone: (_distance(tone, pitch), tone != pitch))


class MarkLifter:
    """Takes the tone marks off a word, so that one letter rule serves a vowel on every tone."""

    def __init__(self, marks: Mapping[str, str], letters: Pass) -> None:
        self._marks = marks
        self._lengths = sorted({len(mark) for mark in marks}, reverse=True)
        self._ruled: dict[str, bool] = {}  # accented letters that rules name, and whether each can bear a tone
        for rule in letters:
            for letter in _letters(str(rule.target)):
                if any(part in marks for part in unicodedata.normalize("NFD", letter)[1:]):
                    self._ruled[letter] = self._ruled.get(letter, False) or any(map(is_vowel, rule.result))

    def lift(self, word: str, places: Sequence[int]) -> tuple[str, list[int], list[str]]:
        """The bare letters; the place of each, then the word's end; and the tone that is on or after each."""
        bare, kept = "", []
        tones: list[str] = []
        early = ""  # a mark before the first letter
        at = 0
        while at < len(word):
            mark = next((word[at : at + n] for n in self._lengths if word[at : at + n] in self._marks), "")
            if mark and not is_diacritic(mark[0]):
                if tones:
                    tones[-1] += self._marks[mark]
                else:
                    early += self._marks[mark]
                at += len(mark)
                continue
            end = at + 1
            while end < len(word) and is_diacritic(word[end]):
                end += 1
            letter, tone = self._split(word[at:end], word[at - 1 : at], word[end : end + 1])
            bare += letter
            kept += [places[at]] * len(letter)
            tones += [early + tone, *[""] * (len(letter) - 1)]
            at, early = end, ""
        return bare, [*kept, places[-1]], tones

    def _split(self, letter: str, before: str, after: str) -> tuple[str, str]:
        parts = unicodedata.normalize("NFD", letter)
        base, accents = parts[0], parts[1:]
        tone = _joined([self._marks[accent] for accent in accents if accent in self._marks])
        if not tone:
            return letter, ""
        if letter in self._ruled:
            return letter, tone * self._ruled[letter]
        bare = unicodedata.normalize("NFC", base + "".join(accent for accent in accents if accent not in self._marks))
        if is_vowel(bare) or (is_pitch(tone) and base in "rlрлw"):
            return bare, tone
        if base in _NASALS and (is_pitch(tone) or is_syllabic_nasal(letter, before, after)):
            return bare + _SYLLABIC * (not _is_vowel_letter(after) and _SYLLABIC not in bare), tone
        return letter, ""


def is_syllabic_nasal(letter: str, before: str, after: str) -> bool:
    """Whether an accented nasal may be a syllable. Beside a vowel, ń and ň are more often letters of their own."""
    if unicodedata.normalize("NFD", letter)[0] not in _NASALS or _is_vowel_letter(after):
        return False
    return letter not in ("ń", "ň") or not _is_vowel_letter(before)


def lift_pitches(phones: list[str], origins: list[int]) -> list[Placed]:
    """Takes the tones that rules have just given out from among the phones. Each goes with the phone before it."""
    tones = []
    for at in reversed([at for at, phone in enumerate(phones) if phone[0] in LEVELS]):
        tones.append((origins[at - 1], phones.pop(at)))
        del origins[at]
    return tones[::-1]


def by_syllable(tones: Iterable[Placed], vowels: Sequence[int]) -> dict[int, list[str]]:
    """`vowels` has the place of each syllable's vowel. A tone belongs to the last one that is not after it."""
    found: dict[int, list[str]] = {}
    for place, tone in sorted(tones, key=lambda placed: placed[0]):
        found.setdefault(max(bisect_right(vowels, place) - 1, 0), []).append(tone)
    return found


def changed(tones: Sequence[str], passes: Sequence[Pass]) -> list[str]:
    """A run of syllables' tones after sandhi."""
    if not passes:
        return [*tones]
    result: list[str] = []
    for at in range(0, len(tones), _PIECE):
        run, matcher = [EDGE, *(tone or TONELESS for tone in tones[at : at + _PIECE]), EDGE], Matcher()
        for sandhi in passes:
            sandhi.rewrite(run, [0] * len(run), matcher)
        result += ["" if tone == TONELESS else tone for tone in run[1:-1]]
    return result


def with_tones(syllables: Iterable[Syllable], tones: Iterable[str]) -> tuple[Syllable, ...]:
    """Takes one of `tones` for each syllable, and leaves the rest."""
    pairs = zip(syllables, tones, strict=False)
    return tuple([syllable if syllable.tone == tone else replace(syllable, tone=tone) for syllable, tone in pairs])


def _joined(tones: Sequence[str]) -> str:
    """Several tones on one syllable make a contour."""
    return "".join([tone for tone, _ in groupby(tones)][:_MAX_PARTS])[: 2 * _MAX_PARTS]


def _distance(one: str, other: str) -> int:
    """Between two tones' starts, middles and ends."""
    first, second = ([LEVELS.index(tone[at]) for at in (0, len(tone) // 2, -1)] for tone in (one, other))
    return sum((a - b) ** 2 for a, b in zip(first, second, strict=True))


def _is_vowel_letter(letter: str) -> bool:
    return bool(letter) and (is_diacritic(letter) or (letter.isalpha() and is_vowel(letter) and letter != "y"))


def _letters(text: str) -> list[str]:
    return re.findall(".[\u0300-\u036f\u1dc0-\u1dff]*", text)
