"""Clauses in, short chunks of speech out, with the pauses between them and the events in their places."""

from collections.abc import Callable, Generator, Iterable, Iterator
from typing import Literal

import numpy as np

from .._speech import Event, Speech
from ..store.layout import SAMPLE_RATE
from ..text.pronunciation.syllables import to_ipa
from ..text.structure import MID_SENTENCE, Clause, Mark, Prosody
from .engine import Engine, Manner
from .finishing import TAIL
from .timing import pause_length

_CHUNK = SAMPLE_RATE // 2
_Happening = tuple[Literal["word", "syllable", "sentence", "mark"], str, int, int]  # an event without its time


def stream(
    clauses: Iterable[Clause], engine_for: Callable[[str | None], Engine], method: str | None, prosody: Prosody
) -> Generator[Speech, None, None]:
    timeline = _Timeline()
    pause, opens_sentence = 0.0, True
    for clause in clauses:
        if clause.words:
            engine = engine_for(clause.voice)
            rate = prosody.rate * clause.words[0].prosody.rate
            silence = round(pause_length(pause, rate) * SAMPLE_RATE)
            yield from timeline.silence(silence)
            spare = max(pause * SAMPLE_RATE / rate - silence, 0) if rate > 1 else 0
            chosen = method if method and method in engine.voice.methods else engine.voice.manifest.method
            happenings = _happenings(clause)
            for part in engine.speak(clause, Manner(chosen, prosody, opens_sentence, not timeline.now, spare)):
                for start in part.syllable_starts:
                    timeline.expect(next(happenings), start)
                yield from timeline.sound(part.samples)
            opens_sentence = clause.ending not in MID_SENTENCE
            short, long = engine.voice.tables["pauses"].tolist()
            pause = max((long if opens_sentence else short if clause.ending == "comma" else 0) - TAIL, 0)
        timeline.expect(_marks(clause.marks), 0)
        if clause.pause is not None:
            yield from timeline.silence(round(clause.pause * SAMPLE_RATE))
            pause = 0.0
    yield from timeline.finish()


class _Timeline:
    """Cuts sound into chunks, and gives each the events that begin in it."""

    def __init__(self) -> None:
        self.now = 0
        self._waiting: list[Event] = []

    def expect(self, happenings: list[_Happening], later: int) -> None:
        self._waiting += [Event(*happening, self.now + later) for happening in happenings]

    def sound(self, samples: np.ndarray) -> Iterator[Speech]:
        for start in range(0, len(samples), _CHUNK):
            chunk = samples[start : start + _CHUNK].copy()  # the engine may keep the original
            self.now += len(chunk)
            due = [event for event in self._waiting if event.sample < self.now]
            del self._waiting[: len(due)]
            yield Speech(chunk, SAMPLE_RATE, due)

    def silence(self, length: int) -> Iterator[Speech]:
        return self.sound(np.broadcast_to(np.int16(0), length))

    def finish(self) -> Iterator[Speech]:
        if self._waiting:
            yield Speech(np.zeros(0, np.int16), SAMPLE_RATE, self._waiting)


def _happenings(clause: Clause) -> Iterator[list[_Happening]]:
    """What begins with each syllable."""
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
