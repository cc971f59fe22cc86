"""The questions on a pack's sounds that a speaker can answer by ear, the most useful first.

A question is about some letters where one rule alone gives their sound. Where later rules have a say, and for a
single place in the word, it is about a phone, however that is written.
"""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

from ...text.language import Language
from ...text.pronunciation.patterns import STRESS
from ...text.pronunciation.phonetics import is_vowel
from .answered import Answer, answers_in
from .letters import Sound
from .likely_sounds import Chances, LikelySounds, parted
from .occurrences import AFTER_VOWEL, BEFORE_CONSONANT, BEFORE_VOWEL, END, Occurrence, common_words, occurrences

_CHOICES, _WORDS = 3, 3
_FROM_LETTERS = 0.8  # of a phone's occurrences must come straight from letters, for those to be asked about
_LEAST_AT_A_PLACE = 0.0004  # doubt times share; a question on one place that promises less is not asked
_FEWEST_AT_A_PLACE = 3  # words
_BEST_LENGTHS = range(3, 9)
_VARIANTS = ("rɾɹ", "aɑɐ", "iɪ", "uʊ", "hɦ", "xχ", "lɫ", "ʃɕ", "ʒʑ")  # the wrong one of these hardly hinders a listener
_SLIGHT = 0.3  # how much the doubt between variants counts


@dataclass(frozen=True)
class Choice:
    """A sound that the speaker may pick."""

    sound: str  # phones with spaces between them; empty is silence
    chance: float
    is_present: bool  # it is what the rules give now


@dataclass(frozen=True)
class Question:
    """Which of these sounds do the letters have in these words?"""

    spelling: str  # for a question on a phone, its usual one
    present: Sound
    result: Sound | None  # of the letters' rule, if they have one and the question is on them
    is_on_letters: bool
    place: str  # one of those in occurrences.py; empty is anywhere
    words: tuple[str, ...]  # common ones that show it, the best first
    choices: tuple[Choice, ...]  # two or three, the likeliest first. The present sound is always among them
    more: tuple[Choice, ...]  # for a speaker who takes none of those
    share: float  # of the sounds of running text
    doubt: float  # the chance that the present sound is wrong. A slight difference counts for less

    @property
    def key(self) -> str:
        """A name that stays the same for as long as the question is open."""
        return "|".join([self.spelling if self.is_on_letters else "", " ".join(self.present), self.place])


def questions(language: Language, text: str = "") -> list[Question]:
    """Returns the open questions, by doubt times share. With no text, the words are the pack's common ones."""
    survey = _Survey(language, text)
    found = [*survey.on_letters_and_phones(), *survey.on_groups(), *survey.on_places()]
    return sorted((one for one in found if len(one.choices) > 1), key=lambda one: -one.doubt * one.share)


def confirmed_share(language: Language, text: str = "") -> float:
    """Returns the share of the sounds of running text that a speaker has confirmed, from 0 to 1."""
    answers = answers_in(language.pack)
    found = [one for word in occurrences(language, text) for one in word]
    confirmed = sum(_weight(one) for one in found if _is_confirmed(one, answers))
    return confirmed / (sum(map(_weight, found)) or 1)


class _Survey:
    """Sorts the sounds of the common words into what can be asked about."""

    def __init__(self, language: Language, text: str) -> None:
        self._language = language
        self._words = occurrences(language, text)
        self._answers = answers_in(language.pack)
        self._all = [one for word in self._words for one in word]
        self._total = sum(map(_weight, self._all))
        self._used_up = Counter(one.spelling for one in self._all if not one.count)
        self._by_phone: dict[str, list[Occurrence]] = {}
        for one in self._all:
            for phone, places in zip(one.sound, one.places, strict=True):
                single = one if len(one.sound) == 1 else replace(one, sound=(phone,), places=(places,))
                self._by_phone.setdefault(phone, []).append(single)
        self._likely = LikelySounds(language, common_words(language, text), self._answers, {*self._by_phone})
        self._plain = {str(rule.target): rule.result for rule in language.rules.letters if not any(rule[2:4])}

    def on_letters_and_phones(self) -> Iterator[Question]:
        from_letters = {phone for phone in self._by_phone if self._is_from_letters(phone)}
        by_letters: dict[tuple[str, Sound], list[Occurrence]] = {}
        for one in self._all:
            if one.result is not None and from_letters.issuperset(one.sound) and not self._language.rules.steps:
                by_letters.setdefault((one.spelling, one.sound), []).append(one)
        for (spelling, sound), found in by_letters.items():
            if not all(_is_confirmed(one, self._answers) for one in found):
                is_usual = self._plain.get(spelling, found[0].result) == found[0].result
                chances = self._likely.anywhere(spelling if is_usual else "", sound, self._apart(spelling))
                yield self._question(found, chances, is_on_letters=True)
        for phone, found in self._by_phone.items():
            if phone not in from_letters and not all(_is_confirmed(one, self._answers) for one in found):
                usual = _usual_spelling(found)
                has_one_spelling = all(one.spelling == usual for one in found)
                yield self._question(found, self._likely.anywhere(usual if has_one_spelling else "", (phone,), ()))

    def on_groups(self) -> Iterator[Question]:
        """Yields questions on letters that are read singly, and may be one sound."""
        groups: dict[tuple[str, Sound], list[Occurrence]] = {}
        likely = set() if self._language.rules.steps else set(self._likely.groups) - self._plain.keys()
        for first, second in (pair for word in self._words for pair in pairwise(word)):
            spelling, sound = first.spelling + second.spelling, first.sound + second.sound
            if spelling in likely and first.result is not None and second.result is not None:
                joined = Occurrence(first.word, first.count, spelling, sound, None, first.places + second.places)
                groups.setdefault((spelling, sound), []).append(joined)
        asked = {one.spelling for one in self._answers}
        for (spelling, sound), found in groups.items():
            if spelling not in asked:
                yield self._question(found, self._likely.anywhere(spelling, sound, sound), is_on_letters=True)

    def on_places(self) -> Iterator[Question]:
        asked = {(one.place, one.sound) for one in self._answers}
        for phone, found in self._by_phone.items():
            for place in sorted({place for one in found for place in one.places[0]}):
                there = [one for one in found if place in one.places[0]]
                if (place, (phone,)) not in asked and len(there) >= _FEWEST_AT_A_PLACE:
                    question = self._question(there, self._likely.at(place, phone), place=place)
                    if question.doubt * question.share >= _LEAST_AT_A_PLACE:
                        yield question

    def _is_from_letters(self, phone: str) -> bool:
        """Not so a phone that later rules build on, or that has an answer: a new letter rule would undo those."""
        found = self._by_phone[phone]
        is_answered = any(not one.spelling and one.was == (phone,) != one.sound for one in self._answers)
        if self._language.rules.steps or is_answered or self._used_up[_usual_spelling(found)] > len(found):
            return False
        straight = [one for one in found if one.result and (len(one.result) == 1 or self._likely.is_alphabetic)]
        return len(straight) >= _FROM_LETTERS * len(found)

    def _apart(self, spelling: str) -> Sound:
        sounds = [self._plain.get(letter) for letter in spelling]
        return () if None in sounds else tuple(phone.lstrip(STRESS) for sound in sounds for phone in sound or ())

    def _question(
        self, found: list[Occurrence], chances: Chances, is_on_letters: bool = False, place: str = ""
    ) -> Question:
        present = found[0].sound
        ranked = [Choice(" ".join(sound), chance, sound == present) for sound, chance in chances.items()]
        harms = {sound: chance * _harm(present, sound) for sound, chance in chances.items()}
        offered = {" ".join(sound) for sound in sorted(harms, key=lambda sound: -harms[sound])[: _CHOICES - 1]}
        return Question(
            spelling=_usual_spelling(found),
            present=present,
            result=found[0].result if is_on_letters else None,
            is_on_letters=is_on_letters,
            place=place,
            words=_examples(found) if len(ranked) > 1 else (),
            choices=tuple(choice for choice in ranked if choice.is_present or choice.sound in offered),
            more=tuple(choice for choice in ranked if not choice.is_present and choice.sound not in offered),
            share=sum(one.count for one in found) / self._total,
            doubt=sum(harms.values()),
        )


def _weight(one: Occurrence) -> float:
    return one.count * max(len(one.sound), 1)


def _is_confirmed(one: Occurrence, answers: list[Answer]) -> bool:
    if any(answer.spelling == one.spelling and answer.sound == one.sound for answer in answers):
        return True
    return bool(one.sound) and all(
        any(not answer.spelling and phone in answer.sound and answer.place in ("", *places) for answer in answers)
        for phone, places in zip(one.sound, one.places, strict=True)
    )


def _harm(present: Sound, right: Sound) -> float:
    if present == right:
        return 0.0
    if len(present) != 1 or len(right) != 1:
        return 1.0
    one, other = parted(present[0])[0][-1], parted(right[0])[0][-1]
    is_slight = parted(present[0])[0] == parted(right[0])[0] or any(
        {one, other} <= {*group} for group in _VARIANTS if one != other
    )
    return _SLIGHT if is_slight else 1.0


def _usual_spelling(found: list[Occurrence]) -> str:
    return Counter(one.spelling for one in found).most_common(1)[0][0]


def _examples(found: list[Occurrence]) -> tuple[str, ...]:
    """Returns common words of a good length that begin differently, so that one odd word misleads less."""
    plainest = sorted(found, key=lambda one: (len(one.word) not in _BEST_LENGTHS, not _is_clear(one)))
    by_start: dict[str, str] = {}
    for one in plainest:
        by_start.setdefault(one.word[:3], one.word)
    return tuple(by_start.values())[:_WORDS]


def _is_clear(one: Occurrence) -> bool:
    """A sound is least changed by its neighbours inside a word, where vowels and consonants take turns."""
    unclear = {END, AFTER_VOWEL, BEFORE_VOWEL} if one.sound and is_vowel(one.sound[0]) else {END, BEFORE_CONSONANT}
    return not one.places or unclear.isdisjoint(one.places[-1])
