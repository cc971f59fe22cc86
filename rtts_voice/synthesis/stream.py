"""Clauses in, short chunks of speech out, with the pauses between them and the events in their places."""

from collections.abc import Callable, Generator, Iterable, Iterator
from typing import Literal, NamedTuple

import numpy as np

from ..audio.resampling import resampled
from ..common.speech import Event, Speech
from ..text.pronunciation.syllables import to_ipa
from ..text.structure import MID_SENTENCE, Clause, Mark, Prosody
from .engine import Engine, Manner
from .keeping_up import KeepingUp
from .prosody import pause_length

_Happening = tuple[Literal["word", "syllable", "sentence", "mark"], str, int, int]  # an event without its time
_LEAST_APART = 0.15  # seconds between values that must not run together: longer than a stop's closure, at any rate


class Turn(NamedTuple):
    """A clause, with who says it and how. One that has no words is not said."""

    clause: Clause
    engine: Engine
    manner: Manner
    silence: int  # before it, in samples of the first voice


def stream(
    clauses: Iterable[Clause],
    engine_for: Callable[[str | None], Engine],
    method: str | None,
    prosody: Prosody,
    is_live: bool = False,
) -> Generator[Speech, None, None]:
    """Speaks the clauses. `engine_for(None)` is the first voice, whose sample rate holds throughout."""
    speak = KeepingUp().speak if is_live and not method else Engine.speak
    sample_rate = engine_for(None).voice.clock.rate
    timeline = _Timeline(sample_rate)
    for clause, engine, manner, silence in turns(clauses, engine_for, method, prosody):
        if clause.words:
            yield from timeline.silence(silence)
            happenings, ratio = _happenings(clause), sample_rate / engine.voice.clock.rate
            for part in speak(engine, clause, manner):
                for start in part.syllable_starts:
                    timeline.expect(next(happenings), int(start * ratio))
                yield from timeline.sound(part.samples if ratio == 1 else resampled(part.samples, ratio))
        timeline.expect(_marks(clause.marks), 0)
        if clause.pause is not None:
            yield from timeline.silence(round(clause.pause * sample_rate))
    yield from timeline.finish()


def turns(
    clauses: Iterable[Clause], engine_for: Callable[[str | None], Engine], method: str | None, prosody: Prosody
) -> Iterator[Turn]:
    """Gives each clause its voice, its manner and the pause before it."""
    first = engine_for(None)
    sample_rate = first.voice.clock.rate
    pause, least_pause, opens_sentence, has_begun = 0.0, 0.0, True, False
    for clause in clauses:
        if clause.words:
            engine = engine_for(clause.voice)
            rate, ratio = prosody.rate * clause.words[0].prosody.rate, sample_rate / engine.voice.clock.rate
            silence = round(max(pause_length(pause, rate, engine.settings.elasticity), least_pause) * sample_rate)
            spare = max(pause * sample_rate / rate - silence, 0) if rate > 1 else 0
            manner = Manner(
                method=method if method in engine.voice.methods else None,
                prosody=prosody,
                opens_sentence=opens_sentence,
                is_awaited=not has_begun and ratio == 1,
                spare=spare / ratio,
            )
            yield Turn(clause, engine, manner, silence)
            pause, least_pause = _pause_after(clause, engine), _LEAST_APART if clause.apart else 0.0
            opens_sentence, has_begun = clause.ending not in MID_SENTENCE, True
        else:
            yield Turn(clause, first, Manner(None), 0)
        if clause.pause is not None:  # markup's pause takes the place of the voice's
            pause, least_pause = 0.0, 0.0
            has_begun = has_begun or clause.pause > 0


def _pause_after(clause: Clause, engine: Engine) -> float:
    """Returns the seconds at rate 1."""
    after_comma, after_sentence = engine.voice.tables["pauses"].tolist()
    if clause.breath:
        return float(min(engine.settings.phrasing.break_pause, after_comma))
    return float({"open": 0, "comma": after_comma}.get(clause.ending, after_sentence))


class _Timeline:
    """Cuts sound into chunks, and gives each the events that begin in it."""

    def __init__(self, sample_rate: int) -> None:
        self.now, self._sample_rate = 0, sample_rate
        self._waiting: list[Event] = []

    def expect(self, happenings: list[_Happening], later: int) -> None:
        self._waiting += [Event(*happening, self.now + later) for happening in happenings]

    def sound(self, samples: np.ndarray) -> Iterator[Speech]:
        longest = self._sample_rate // 2
        for start in range(0, len(samples), longest):
            chunk = samples[start : start + longest].copy()  # the engine may keep the original
            self.now += len(chunk)
            due = [event for event in self._waiting if event.sample < self.now]
            del self._waiting[: len(due)]
            yield Speech(chunk, self._sample_rate, due)

    def silence(self, length: int) -> Iterator[Speech]:
        return self.sound(np.broadcast_to(np.int16(0), length)) if length else iter(())

    def finish(self) -> Iterator[Speech]:
        if self._waiting:
            yield Speech(np.zeros(0, np.int16), self._sample_rate, self._waiting)


def _happenings(clause: Clause) -> Iterator[list[_Happening]]:
    """Yields what begins with each syllable."""
    sentence = clause.sentence
    for word in clause.words:
        begun = _marks(word.marks)
        if sentence:
            begun.append(("sentence", "", *sentence))
        if word.text:
            begun.append(("word", word.text, word.start, word.end))
        for syllable in word.syllables:
            yield [*begun, ("syllable", to_ipa([syllable]), syllable.start, syllable.end)]
            begun, sentence = [], None


def _marks(marks: Iterable[Mark]) -> list[_Happening]:
    return [("mark", mark.name, mark.start, mark.end) for mark in marks]
