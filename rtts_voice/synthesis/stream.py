"""Clauses in, short chunks of speech out, with the pauses between them and the events in their places."""

from collections.abc import Callable, Generator, Iterable, Iterator

import numpy as np

from .._speech import Event, Speech
from ..store.layout import SAMPLE_RATE
from ..text.structure import Clause, Mark, Prosody
from .engine import Engine
from .finishing import TAIL
from .timing import pause_length

_CHUNK = SAMPLE_RATE // 2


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
            starts, pieces = engine.speak(clause, opens_sentence, chosen, prosody, spare)
            timeline.expect(_events(clause, [timeline.now + start for start in starts]))
            for samples in pieces:
                yield from timeline.sound(samples)
            opens_sentence = clause.ending not in ("comma", "open")
            short, long = engine.voice.tables["pauses"].tolist()
            pause = max((long if opens_sentence else short if clause.ending == "comma" else 0) - TAIL, 0)
        timeline.expect(_marks(clause.marks, timeline.now))
        if clause.pause is not None:
            yield from timeline.silence(round(clause.pause * SAMPLE_RATE))
            pause = 0.0
    yield from timeline.finish()


class _Timeline:
    """Cuts sound into chunks, and gives each the events that begin in it."""

    def __init__(self) -> None:
        self.now = 0
        self._waiting: list[Event] = []

    def expect(self, events: Iterable[Event]) -> None:
        self._waiting.extend(events)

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


def _events(clause: Clause, syllable_starts: list[int]) -> Iterator[Event]:
    at = 0
    for word in clause.words:
        yield from _marks(word.marks, syllable_starts[at])
        if clause.sentence and not at:
            yield Event("sentence", "", *clause.sentence, syllable_starts[at])
        if word.text:
            yield Event("word", word.text, word.start, word.end, syllable_starts[at])
        for syllable in word.syllables:
            name = "ˈ" * syllable.stressed + "".join(syllable.phones)
            yield Event("syllable", name, syllable.start, syllable.end, syllable_starts[at])
            at += 1


def _marks(marks: Iterable[Mark], sample: int) -> Iterator[Event]:
    return (Event("mark", mark.name, mark.start, mark.end, sample) for mark in marks)
