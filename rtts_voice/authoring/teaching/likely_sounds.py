"""What else some letters, or a phone in some place, may really sound like, and how likely each is."""

import math
import unicodedata
from collections.abc import Iterable
from dataclasses import replace
from functools import cache, lru_cache
from typing import NamedTuple

from ...catalogue import living
from ...catalogue.guessing.alphabetic import AlphabetGuess
from ...catalogue.guessing.votes import ANYWHERE, APART, near_sounds, normalised
from ...catalogue.guessing.writing import CYRILLIC, LATIN, Writing, script_of
from ...catalogue.living import Living
from ...common.tags import Tag
from ...text.language import Language
from ...text.pronunciation.phonetics import distance, features, is_ipa, is_vowel
from .answered import Answer
from .letters import Sound
from .occurrences import END, START, UNSTRESSED


class _Trust(NamedTuple):
    """How far each kind of knowledge counts against the present sound."""

    votes: float
    phonetics: float


_OF_A_GUESS = _Trust(votes=0.9, phonetics=0.4)  # its letters are what is in doubt
_OF_A_DRAFT = _Trust(votes=0.2, phonetics=1.0)  # a linguist knew its letters, and left the finer points out
_UNLISTED = 0.04  # the chance of each of the nearest sounds, for a phone that near-sounds.txt lacks
_AS_ELSEWHERE = 0.2  # that a letter with a sound of its own beside some others has only its usual one
_AS_BEFORE = 0.15  # that a sound which the speaker has changed was right after all, in one place
_UNMARKED = 0.06  # that a phone's length, breath or other mark is not said
_MERGER = 0.4  # how much less likely a sound is that the language spells in another way
_LIKE_A_CHANGE, _LIKE_A_REFUSAL = 6.0, 0.5  # after the speaker has taken or refused the same change in another sound
_SAME_CHANGE = 0.8  # the cosine of two changes in the features
_MOST_DOUBT = 0.9

Chances = dict[Sound, float]


class LikelySounds:
    """Joins the votes of other languages, general phonetics, and what the speaker has answered so far."""

    def __init__(self, language: Language, words: Iterable[str], answers: list[Answer], heard: set[str]) -> None:
        """`heard` has the phones of the words."""
        contact = str(language.pack.toml("reading.toml").get("fallback", ""))
        self._guess = _guess(language.tag, contact, tuple(words))
        self._trust = _OF_A_GUESS if language.pack.settings.get("guess") and self._guess else _OF_A_DRAFT
        self._answers = [one for one in answers if len(one.was) == 1]
        self._heard = heard
        self.is_alphabetic = bool(self._guess)

    @property
    def groups(self) -> list[str]:
        """The groups of letters that are one sound in some language."""
        return [key for key in self._guess.chances if len(key) > 1] if self._guess else []

    def anywhere(self, spelling: str, present: Sound, apart: Sound) -> Chances:
        """Returns the chances, with the present sound's. `apart` is the letters' sound, each by its usual rule.

        Other languages have a vote only if `spelling` is given.
        """
        others: Chances = {}
        voted = self._guess.chances.get(spelling, {}) if self._guess else {}
        for text, chance in voted.items():
            sound = apart if text == APART else tuple(text.split())
            others[sound] = others.get(sound, 0) + self._trust.votes * chance
        for sound, chance in _near(present, ANYWHERE).items():
            is_merger = len(sound) == 1 and sound[0] in self._heard
            others[sound] = max(others.get(sound, 0), self._trust.phonetics * chance * (_MERGER if is_merger else 1))
        if apart:
            others.setdefault(apart, _UNLISTED if spelling else _AS_ELSEWHERE)
        return self._with_present(present, others, "")

    def at(self, place: str, phone: str) -> Chances:
        """Returns the chances for a phone in that place alone."""
        others = {sound: self._trust.phonetics * chance for sound, chance in _near((phone,), place).items()}
        earlier = [one.was for one in self._answers if not one.place and one.sound == (phone,) != one.was]
        if place in (START, END, UNSTRESSED):
            others |= dict.fromkeys(earlier, _AS_BEFORE)
        return self._with_present((phone,), others, place)

    def _with_present(self, present: Sound, others: Chances, place: str) -> Chances:
        weights = {
            " ".join(sound): chance * self._analogy(present, sound, place)
            for sound, chance in others.items()
            if "".join(sound) != "".join(present)
        }
        weights[" ".join(present)] = max(1 - sum(weights.values()), 1 - _MOST_DOUBT)
        return {tuple(sound.split()): chance for sound, chance in normalised(weights).items()}

    def _analogy(self, present: Sound, sound: Sound, place: str) -> float:
        """Sounds change in classes: where t is voiced between vowels, k mostly is too."""
        if len(present) != 1 or len(sound) != 1:
            return 1.0
        change, factor = (present[0], sound[0]), 1.0
        for answer in (one for one in self._answers if one.place == place):
            if len(answer.sound) == 1 and _is_same_change(change, (answer.was[0], answer.sound[0])):
                return _LIKE_A_CHANGE
            refused = [other[0] for other in _near(answer.was, place or ANYWHERE) if len(other) == 1]
            if any(_is_same_change(change, (answer.was[0], other)) for other in refused):
                factor *= _LIKE_A_REFUSAL
        return factor


def parted(phone: str) -> tuple[str, str]:
    """Returns a phone without the marks that follow it, such as length or nasality, and those marks."""
    apart = phone if is_ipa(phone[0]) else unicodedata.normalize("NFD", phone)
    end = max((at + 1 for at, sign in enumerate(apart) if is_ipa(sign)), default=len(apart))
    return apart[:end], apart[end:]


def marked(core: str, marks: str) -> str:
    return unicodedata.normalize("NFC", core + marks)


@cache
def _near(present: Sound, place: str) -> Chances:
    if len(present) != 1:
        return {}
    core, marks = parted(present[0])
    table = near_sounds().get(place, {})
    listed = table.get(core, {})
    if not listed and place == ANYWHERE and core not in ("m", "n"):
        alike = [other for other in table if other != core and is_vowel(other) == is_vowel(core)]
        listed = dict.fromkeys(sorted(alike, key=lambda other: distance(other, core))[:2], _UNLISTED)
    near: Chances = {}
    for text, chance in listed.items():
        sound = tuple(text.split())
        keeps_marks = len(sound) == 1 and is_ipa(text[0]) and is_vowel(text) == is_vowel(core) and not parted(text)[1]
        if keeps_marks or not marks:
            near[(marked(text, marks),) if keeps_marks else sound] = chance
    return near | ({(core,): _UNMARKED} if marks and place == ANYWHERE else {})


@cache
def _is_same_change(one: tuple[str, str], other: tuple[str, str]) -> bool:
    first, second = (
        [new - old for old, new in zip(features(was), features(now), strict=True)] for was, now in (one, other)
    )
    product = sum(a * b for a, b in zip(first, second, strict=True))
    return product > _SAME_CHANGE * math.hypot(*first) * math.hypot(*second) > 0


@lru_cache(maxsize=2)
def _guess(tag: str, contact: str, words: tuple[str, ...]) -> AlphabetGuess | None:
    script, parts = script_of("".join(words)), Tag.parse(tag)
    if script not in (LATIN, CYRILLIC):
        return None
    language = living.find(parts.language) or Living(tag=parts.language, name="")
    if living.country(parts.region):
        language = replace(language, countries=(parts.region.upper(),))
    return AlphabetGuess(language, Writing.of(script, (), dict.fromkeys(words, 1)), contact)
