"""Trains the small network that predicts each phone's plan, and its spectrum for `parametric` and `units`."""

from collections.abc import Sequence

import numpy as np

from rtts_voice.builder.model.network import Batch, Schedule, descend, new_network, output_scaling
from rtts_voice.builder.support.cache import Arrays
from rtts_voice.builder.support.progress import silently

from .checkpoints import Checkpoint
from .speech import Speech, chances, languages_of

HIDDEN, INNER_LAYERS, BATCH = 320, 2, 256
SCHEDULE = Schedule(12_000, rate=2e-3, dropout=0.1, decay=0.05)
_ANONYMOUS = 0.15  # the share of examples shown without their speaker, and the share without their language


def train_planning(speakers: Sequence[Speech]) -> Arrays:
    """Returns the tables, with `styles`: what each speaker, and then each language, adds to the first layer."""
    checkpoint = Checkpoint("planning", 1)
    restored = checkpoint.restored()
    if restored:
        return restored[0]
    tags, sizes = np.array(languages_of(speakers)), np.array([len(speech.outputs) for speech in speakers])
    names = np.eye(len(sizes), dtype=np.float32).repeat(sizes, axis=0)
    languages = np.concatenate([speech.languages for speech in speakers])[:, None] == tags
    inputs = np.hstack([np.concatenate([speech.lessons.inputs[:-1] for speech in speakers]), names, languages])
    outputs = np.concatenate([_in_own_units(speech.outputs) for speech in speakers])
    odds, named = (chances(speakers) / sizes).repeat(sizes).cumsum(), len(sizes) + len(tags)

    def draw(random: np.random.Generator) -> Batch:
        rows = odds.searchsorted(random.random(BATCH) * odds[-1])
        shown = inputs[rows]
        shown[random.random(BATCH) < _ANONYMOUS, -named : -len(tags)] = 0
        shown[random.random(BATCH) < _ANONYMOUS, -len(tags) :] = 0
        return shown, outputs[rows]

    tables = descend(new_network(inputs, HIDDEN, INNER_LAYERS), draw, SCHEDULE, silently)
    tables |= {"weights0": tables["weights0"][:-named], "styles": tables["weights0"][-named:]}
    checkpoint.save(tables, 0, f"{len(outputs)} phones")
    return tables


def _in_own_units(outputs: np.ndarray) -> np.ndarray:
    scaling = output_scaling(outputs)
    return (outputs - scaling["output_mean"]) / scaling["output_scale"]
