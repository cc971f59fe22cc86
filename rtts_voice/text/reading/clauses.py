"""Gathers words into clauses, and tells what kind of sentence each one ends."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from ..structure import MID_SENTENCE, Clause, Ending, Mark, Word
from .items import Break, Stop
from .reading_settings import ReadingSettings

MAX_WORDS = 16
MAX_PHONES = 120
_RANKS: dict[Ending, int] = {"open": 0, "comma": 1, "statement": 2, "exclamation": 3, "question": 4}  # `?!` asks


class Speaker(NamedTuple):
    """Who says the words that follow."""

    voice: str | None
    settings: ReadingSettings


class Clauses:
    """A clause is given out when the next word comes, since a break or a mark may yet belong to it."""

    def __init__(self, speaker: Speaker, first_break: Callable[[Sequence[Word], str | None], int]) -> None:
        """`first_break` gives the word before which that voice would pause in a long run, or 0."""
        self._speaker, self._first_break = speaker, first_break
        self._words: list[Word] = []
        self._phones = 0
        self._marks: list[Mark] = []
        self._stop: Stop | None = None
        self._starts_sentence = True
        self._asks: Ending | None = None  # what a question word or particle has shown of this sentence
        self._leading = True  # only function words have come in this clause

    def gather(self, items: Iterable[Word | Stop | Break | Mark | Speaker]) -> Iterator[Clause]:
        for item in items:
            if isinstance(item, Word):
                yield from self._add(item)
            elif isinstance(item, Mark):
                self._marks.append(item)
            elif isinstance(item, Stop):
                self._note(item)
            elif isinstance(item, Break):
                yield self._close(self._stop or Stop("comma"), item.seconds, self._take_marks())
            elif item != self._speaker:
                if self._words:
                    yield self._close(self._stop or Stop("open"))
                self._speaker = item
        if self._words or self._marks:
            self._note(Stop("question" if self._asks == "question" and not self._stop else "statement"))
            yield self._close(self._stop or Stop("statement"), None, self._take_marks())

    def _note(self, stop: Stop) -> None:
        if self._words:
            earlier = self._stop or stop
            ending = max(earlier.ending, stop.ending, key=_RANKS.__getitem__)
            end = max(earlier.end, stop.end) if stop.ending != "comma" else earlier.end
            self._stop = Stop(ending, end, is_apart=earlier.is_apart or stop.is_apart)
        elif _RANKS[stop.ending] > _RANKS["comma"]:
            self._starts_sentence, self._asks = True, None

    def _add(self, word: Word) -> Iterator[Clause]:
        phones = _count(word)
        if phones > MAX_PHONES:
            for part in _parts(word):
                yield from self._add(part)
            return
        if self._stop:
            yield self._close(self._stop)
        while len(self._words) == MAX_WORDS or self._phones + phones > MAX_PHONES:
            yield self._cut(word)
        self._words.append(replace(word, marks=self._take_marks()) if self._marks else word)
        self._phones += phones
        self._listen_for_question(word)

    def _listen_for_question(self, word: Word) -> None:
        settings = self._speaker.settings
        if word.text in settings.question_particles or (
            len(self._words) == 1 and word.text in settings.question_openers
        ):
            self._asks = "question"
        elif word.text in settings.question_words and (self._leading or not settings.question_words_lead):
            self._asks = self._asks or "wh-question"
        self._leading = self._leading and word.function

    def _cut(self, following: Word) -> Clause:
        """Ends a run that has no punctuation: where the voice would pause, or else with no pause."""
        words = self._words
        pause_at = self._first_break([*words, following], self._speaker.voice)
        at = pause_at or _quiet_cut(words)
        self._words, rest = words[:at], words[at:]
        clause = self._close(Stop("open"))
        self._words, self._phones, self._leading = rest, sum(map(_count, rest)), False
        return replace(clause, breath=True) if pause_at else clause

    def _close(self, stop: Stop, pause: float | None = None, marks: tuple[Mark, ...] = ()) -> Clause:
        words = tuple(self._words)
        ending = self._asks or stop.ending if stop.ending == "question" else stop.ending
        sentence = (words[0].start, max(stop.end, words[-1].end)) if words and self._starts_sentence else None
        if words:
            self._starts_sentence = ending not in MID_SENTENCE
        if self._starts_sentence:
            self._asks = None
        self._words, self._phones, self._stop, self._leading = [], 0, None, True
        return Clause(words, ending, pause, marks, sentence, self._speaker.voice, stop.is_apart)

    def _take_marks(self) -> tuple[Mark, ...]:
        marks, self._marks = tuple(self._marks), []
        return marks


def _quiet_cut(words: list[Word]) -> int:
    """Returns the place before the last function word, or else between two written words."""
    places = range(len(words) - 1, len(words) // 3, -1)
    between = [at for at in places if words[at].start != words[at - 1].start and not words[at - 1].function]
    spaced = [at for at in between if words[at].start > words[at - 1].end] or between  # so not inside `Na2SO4`
    return next((at for at in between if words[at].function), spaced[0] if spaced else len(words))


def _count(word: Word) -> int:
    return sum([len(syllable.phones) for syllable in word.syllables])


def _parts(word: Word) -> list[Word]:
    """Returns the fewest parts of an overlong word that each fit in a clause."""
    parts: list[Word] = []
    for syllable in word.syllables:
        for at in range(0, len(syllable.phones), MAX_PHONES):
            short = replace(syllable, phones=syllable.phones[at : at + MAX_PHONES])
            if parts and _count(parts[-1]) + len(short.phones) <= MAX_PHONES:
                parts[-1] = replace(parts[-1], syllables=(*parts[-1].syllables, short))
            else:
                parts.append(replace(word, syllables=(short,), original=()))
    return parts
