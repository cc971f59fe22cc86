"""Fits the base model's sketching network to one speaker: first its style, and then all its weights a little.

Regression would undo what the discriminator taught. So it goes through the base's `plain` last layer, whose sketches
are averages anyway, and the layer that speaks only follows that one's changes.
"""

from pathlib import Path
from typing import NamedTuple

import numpy as np

from ...speaking.base_model import Base
from ...store.layout import MOMENT
from ...store.tables import in_eight_bits
from ...synthesis.inputs import SHARED
from ...synthesis.inventory import Inventory
from ...synthesis.model import Model
from ...synthesis.neural.network import float_weights
from ..model.recorded_phrases import RecordedPhrase
from ..support.cache import Arrays, cached, digest
from ..support.progress import Progress, Stage
from .contrast import FOR_A_PERSON, QUIETER, sharpened
from .gradients import Adam, Pass
from .lessons import Lessons, gather_lessons, stretches

OUTLIER = 0.5  # log amplitude: larger errors pull no harder, so a sketch is nearer the median than the mean
_EXAMPLES, _LENGTH = 6, 64  # of a batch; moments
_MOST_PHONES = 25_000  # about half an hour: more would not be seen often enough to matter
_NAMELESS = 2  # examples of each batch are shown without their phones' names, so that unheard sounds can be formed


class _Stage(NamedTuple):
    passes: float  # over the speech
    most_steps: int
    style_rate: float
    weight_rate: float


_STAGES = (_Stage(3, 100, 2e-2, 0), _Stage(10, 2000, 3e-3, 8e-4))


def neural_tables(
    base: Base, phrases: list[RecordedPhrase], inventory: Inventory, model: Model, progress: Progress
) -> Arrays:
    """Returns the tables of both networks. `model` is the plan's."""
    mean_pitch = model.mean_pitch
    chosen = stretches(phrases)[:: sum(len(recorded.bounds) for recorded in phrases) // _MOST_PHONES + 1]

    def fit() -> Arrays:
        return _fitted(base, gather_lessons(chosen, mean_pitch).without_noise(), inventory.columns, progress)

    learnt = [part for each, _ in chosen for part in (each.recording.key, each.bounds, each.phrase.inputs)]
    tables = base.filtering(mean_pitch) | cached(Path(__file__).parent, digest([base.key, *learnt]), fit)
    return tables | sharpened(tables, FOR_A_PERSON)


def _fitted(base: Base, lessons: Lessons, columns: np.ndarray, progress: Progress) -> Arrays:
    weights, colour = float_weights(base.networks, "sketch"), lessons.colour()
    first = np.zeros((len(columns) + MOMENT, weights["in"].shape[1]), np.float32)
    first[np.append(np.isin(columns, SHARED), [True] * MOMENT)] = weights["in"]
    speaking = weights["out"]
    weights |= {"in": first, "out": base.plain.copy()}
    names = np.flatnonzero(columns == "identity")
    random, length = np.random.default_rng(0), min(_LENGTH, len(lessons.phones))

    def errors(style: np.ndarray, rows: np.ndarray) -> tuple[Pass, np.ndarray]:
        inputs, wanted = lessons.seen(rows), lessons.sketch(rows, colour)
        inputs[:_NAMELESS, :, names] = 0
        batch = Pass(weights, inputs, np.broadcast_to(style, (len(rows), *style.shape)))
        return batch, (batch.outputs - wanted).clip(-OUTLIER, OUTLIER)

    def draw() -> np.ndarray:
        return random.integers(len(lessons.phones) - length + 1, size=(_EXAMPLES, 1)) + np.arange(length)

    sample = draw()
    weights["style"] = min(base.known["sketch_style"], key=lambda style: np.abs(errors(style, sample)[1]).sum()).copy()
    optimiser = Adam(weights)
    steps = [min(round(each.passes * len(lessons.phones) / sample.size), each.most_steps) for each in _STAGES]
    for number, stage in enumerate(_STAGES):
        for step in range(steps[number]):
            progress(Stage.LEARNING_VOICE, sum(steps[:number]) + step, sum(steps))
            batch, error = errors(weights["style"], draw())
            gradients = batch.backwards(error, styles_only=not stage.weight_rate)
            pace = min((step + 1) / 20, 1 - step / steps[number])
            optimiser.step({"style": gradients.pop("style").sum(axis=0)}, stage.style_rate * pace)
            optimiser.step(gradients, stage.weight_rate * pace)
    progress(Stage.LEARNING_VOICE, 1, 1)
    weights["out"] = speaking + weights["out"] - base.plain
    return {**in_eight_bits("sketch", weights), "colour": colour - QUIETER}
