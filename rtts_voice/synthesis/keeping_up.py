"""For speech that is played as it is made: a device that is too slow for a method turns to a lighter one.

A method's load is the seconds that it takes for each second of sound. Speech that is saved never comes here, so it is
the same on every device.
"""

import time
from collections import deque
from collections.abc import Iterable, Iterator

from ..common.lifetimes import once_for_each
from ..text.structure import Clause
from .engine import Engine, Manner
from .finishing import ClausePart

MOST_LOAD = 0.3  # at 0.4, making the longest block would outlast the chunk that is playing
_CLAUSES = 3  # that must all be slow, so that tables that load, or a computer that wakes, change nothing
_SHORTEST = 0.5  # seconds of sound that tell of the load


class KeepingUp:
    """One text's speech. A voice changes its method only where a sentence begins."""

    def __init__(self) -> None:
        self._methods: dict[Loads, str | None] = {}

    def speak(self, engine: Engine, clause: Clause, manner: Manner) -> Iterator[ClausePart]:
        loads = _loads_of(engine)
        if manner.opens_sentence:
            self._methods.clear()
        method = self._methods.setdefault(loads, loads.method(manner.prosody.rate))
        return loads.timed(engine.speak(clause, manner._replace(method=method)), method)


class Loads:
    """What one voice's methods have lately cost. None stands for the voice's own choice."""

    def __init__(self, engine: Engine) -> None:
        self._engine = engine
        self._latest: dict[str | None, deque[float]] = {}
        self._at_first: dict[str | None, float] = {}

    def method(self, rate: float) -> str | None:
        """Returns the best method that keeps up, or else the quickest."""
        voice, settings = self._engine.voice, self._engine.settings
        suits_units = rate <= settings.bending.fastest and not settings.other_language
        lighter = ["units", "parametric"] if suits_units else ["parametric"]
        methods = [None, *(method for method in lighter if method in voice.methods)]
        return next((method for method in methods if self._load(method) <= MOST_LOAD), min(methods, key=self._load))

    def timed(self, parts: Iterable[ClausePart], method: str | None) -> Iterator[ClausePart]:
        """Yields a clause's parts, and notes how long they took to make."""
        seconds, samples, start = 0.0, 0, time.perf_counter()
        for part in parts:
            seconds, samples = seconds + time.perf_counter() - start, samples + len(part.samples)
            yield part
            start = time.perf_counter()
        sound = samples / self._engine.voice.clock.rate
        if sound >= _SHORTEST:
            self._note(method, seconds / sound)

    def _note(self, method: str | None, load: float) -> None:
        latest = self._latest.setdefault(method, deque(maxlen=_CLAUSES))
        latest.append(load)
        if method and len(latest) == _CLAUSES and max(latest) < self._at_first.setdefault(method, min(latest)) / 2:
            self._latest, self._at_first = {}, {}  # the device is less busy now, so the better methods get another try

    def _load(self, method: str | None) -> float:
        latest = self._latest.get(method, ())
        return min(latest) if len(latest) == _CLAUSES else 0.0


_loads_of = once_for_each(Loads)
