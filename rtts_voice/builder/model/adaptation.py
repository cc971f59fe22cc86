"""From the base model to one speaker's, without forgetting the sounds that this speaker never made."""

from pathlib import Path

import numpy as np

from ...speaking.base_model import Base
from ...synthesis.inputs import FEATURE_OFFSETS, SHARED
from ...synthesis.inventory import Inventory
from ...synthesis.model import Model
from ...text.pronunciation import phonetics
from ..support.cache import Arrays, cached, digest
from ..support.progress import Progress, silently
from .network import BATCH, Batch, Examples, Schedule, descend, output_scaling

_REHEARSED = 24  # rows of each batch
_REHEARSALS = 6000
_ENOUGH_COPIES = 8  # of a phone, to learn it from the speaker alone
_SAMPLE = 2000  # rows


def adapt_network(base: Base, examples: Examples, inventory: Inventory, progress: Progress) -> Arrays:
    """Fits first the speaker's vector, which is every layer's bias; then all the weights, a little."""

    def adapt() -> Arrays:
        start = _nearest_speaker(base, examples, inventory.columns)
        teacher = descend(start, examples.batches(start), Schedule(120, 1e-2, 0, 0, biases_only=True), silently)
        inputs = _unheard(base, examples, inventory)
        wanted = (Model(teacher).rows(inputs) - teacher["output_mean"]) / teacher["output_scale"]
        recorded = examples.batches(teacher, BATCH - _REHEARSED)

        def draw(random: np.random.Generator) -> Batch:
            own, rows = recorded(random), random.integers(len(inputs), size=_REHEARSED)
            return np.vstack([own[0], inputs[rows]]), np.vstack([own[1], wanted[rows]])

        return descend(teacher, draw, _schedule(len(examples.inputs)), progress)

    return cached(Path(__file__).parent, digest([base.key, examples.inputs, examples.outputs]), adapt)


def _schedule(phones: int) -> Schedule:
    return Schedule(int(np.clip(phones / 5, 150, 6000)), rate=6e-4, dropout=0.15, decay=0)


def _nearest_speaker(base: Base, examples: Examples, columns: np.ndarray) -> Arrays:
    """Returns the base with this voice's inputs and scale, as the speaker who fits best, or as none of them."""
    weights = np.zeros((len(columns), len(base.network["bias0"])), np.float32)
    weights[np.isin(columns, SHARED)] = base.network["weights0"]
    tables = base.network | output_scaling(examples.outputs) | {"weights0": weights}
    sample = slice(None, None, len(examples.inputs) // _SAMPLE + 1)

    def misfit(tables: Arrays) -> float:
        errors = (Model(tables).rows(examples.inputs[sample]) - examples.outputs[sample]) / tables["output_scale"]
        return float(errors.var(axis=0).mean())

    return min((tables | {"bias0": bias} for bias in [tables["bias0"], *base.known["bias0"]]), key=misfit)


def _unheard(base: Base, examples: Examples, inventory: Inventory) -> np.ndarray:
    """Makes inputs like the recorded ones, but with one of the base's other sounds in or beside each phone's place."""
    random = np.random.default_rng(2)
    inputs = examples.inputs[random.integers(len(examples.inputs), size=_REHEARSALS)]
    inputs[:, examples.naming] = 0
    columns = np.flatnonzero(inventory.columns == "features").reshape(len(FEATURE_OFFSETS), -1)
    sounds, counts = np.unique(examples.inputs[:, columns[FEATURE_OFFSETS.index(0)]], axis=0, return_counts=True)
    features = np.array([phonetics.features(phone) for phone in base.phones], np.float32)
    is_heard = (np.abs(features[:, None] - sounds[counts >= _ENOUGH_COPIES]).max(axis=2) < 0.05).any(axis=1)
    others, syllabic = features[~is_heard], phonetics.FEATURES.index("syllabic")
    places = columns[random.choice([FEATURE_OFFSETS.index(at) for at in (-1, 0, 0, 0, 1)], len(inputs))]
    rows = np.arange(len(inputs))[:, None]
    is_vowel = inputs[rows, places][:, syllabic] > 0.5
    for vowel in (False, True):
        kind = others[(others[:, syllabic] > 0.5) == vowel]
        if len(kind):
            chosen = is_vowel == vowel
            inputs[rows[chosen], places[chosen]] = kind[random.integers(len(kind), size=chosen.sum())]
    return inputs
