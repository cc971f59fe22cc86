"""The stages that turn one clause into samples."""

from collections.abc import Iterable
from functools import cached_property, partial
from pathlib import Path
from typing import NamedTuple

import numpy as np

from .._limits import PITCH_RANGE, RATE_RANGE, SPREAD_RANGE, VOLUME_RANGE
from ..store.layout import SLICES
from ..store.package import PackageError
from ..store.voice import StoredVoice
from ..text.structure import Clause, Prosody, Syllable, Word
from . import parametric
from .finishing import finish, tail_length
from .generation import generate
from .hybrid import SuffixStore
from .inventory import Inventory
from .model import Model
from .phrase import Phrase, make_phrase
from .targets import Targets, make_targets
from .timing import Delivery, Rendering
from .units import render as recorded
from .units.costs import Costs
from .units.database import Database
from .units.greedy import choose_greedily
from .units.search import choose_units
from .units.tape import make_tape

_LOWEST, _HIGHEST = np.array([RATE_RANGE, PITCH_RANGE, SPREAD_RANGE, VOLUME_RANGE]).T


class Spoken(NamedTuple):
    syllable_starts: list[int]
    pieces: Iterable[np.ndarray]  # 16-bit samples


class Engine:
    def __init__(self, voice: StoredVoice, costs: Costs | None = None) -> None:
        self.voice = voice
        self.costs = costs or Costs()
        self.inventory = Inventory(voice.lists.phones, voice.tables["phone_features"], voice.language.borrow_overrides)
        self.model = Model(voice.tables)
        self._suffixes = frozenset(() if voice.manifest.borrowed_from else voice.lists.suffixes)

    @cached_property
    def database(self) -> Database:
        return Database(self.voice.tables, self.costs)

    @cached_property
    def _suffix_store(self) -> SuffixStore:
        return SuffixStore(self.voice.tables, self.voice.lists.suffixes)

    def speak(self, clause: Clause, opens_sentence: bool, method: str, prosody: Prosody, spare: float) -> Spoken:
        targets = self.targets(clause, opens_sentence)
        delivery = _delivery(clause, targets.phrase, prosody, spare)
        rendering = self._render(targets, delivery, method)
        firsts = np.searchsorted(targets.phrase.syllable, np.arange(targets.phrase.syllable[-1] + 1))
        samples = finish(rendering.samples, tail_length(delivery.rate[-1]))
        return Spoken(rendering.starts[firsts].clip(max=len(samples) - 1).tolist(), [samples])

    def targets(self, clause: Clause, opens_sentence: bool) -> Targets:
        phrase = make_phrase(clause.words, clause.ending, opens_sentence, self.inventory, self._suffixes)
        return make_targets(phrase, self.model)

    def _render(self, targets: Targets, delivery: Delivery, method: str) -> Rendering:
        trajectory = partial(generate, targets.statistics, self.voice.tables["variances"])
        mean_pitch = self.model.mean_pitch
        if method == "parametric":
            return parametric.render(trajectory(), targets, delivery, mean_pitch)
        if method == "hybrid":
            statistics, pins = self._suffix_store.choose(targets)
            return parametric.render(
                generate(statistics, self.voice.tables["variances"], pins), targets, delivery, mean_pitch
            )
        if method == "greedy":
            tape = make_tape(self.database, choose_greedily(self.database, targets.phrase), trajectory)
            return recorded.render(tape, targets, delivery, mean_pitch, None)
        tape = make_tape(self.database, choose_units(self.database, targets), trajectory)
        return recorded.render(tape, targets, delivery, mean_pitch, self.costs)


def load_engine(voice: StoredVoice, path: Path) -> Engine:
    """Says a phone, unheard: that proves the model and readies the tables before a listener waits for them."""
    try:
        engine = Engine(voice)
        word = Word("", (Syllable((voice.lists.phones[1],), True, 0, 0),), 0, 0)
        list(engine.speak(Clause((word,)), True, voice.manifest.method, Prosody(), 0).pieces)
    except ValueError:
        raise PackageError(path, "its model doesn't fit its phones") from None
    return engine


def _delivery(clause: Clause, phrase: Phrase, asked: Prosody, spare: float) -> Delivery:
    factors = [(p.rate, p.pitch, p.pitch_range, p.volume) for p in (asked, *(word.prosody for word in clause.words))]
    words = (np.array(factors[1:]) * factors[0]).clip(_LOWEST, _HIGHEST)
    rate, pitch, pitch_range, volume = words.T[:, phrase.word.repeat(SLICES)]
    return Delivery(rate, pitch, pitch_range, volume, spare)
