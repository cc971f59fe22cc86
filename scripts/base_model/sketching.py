"""Trains the first network of `neural`, by regression, with the builder's own gradients.

An example's style is the sum of a common one, its speaker's, its language's, and one for the size of the mouth. Half
of the examples have their formants moved, which makes many more speakers of those that there are.
"""

from collections.abc import Sequence

import numpy as np

from rtts_voice.builder.neural.fitting import OUTLIER
from rtts_voice.builder.neural.gradients import Adam, Pass
from rtts_voice.builder.support.cache import Arrays
from rtts_voice.store.layout import ENVELOPE, MOMENT, SKETCH, TAPS, WARP
from rtts_voice.synthesis.parametric.vocoder import warped

from .checkpoints import Checkpoint
from .speech import Speech, chances, languages_of

WIDTH, BLOCKS = 192, 4
STEPS, RATE, DECAY, DROPOUT = 14_000, 3e-3, 0.03, 0.05
EXAMPLES, LENGTH = 10, 72  # moments
_SIZES = np.linspace(-0.14, 0.14, 8)  # log factors on every frequency
_ANONYMOUS = 0.1  # the share of examples shown without their speaker, and the share without their language
_HELD_OUT = 300  # moments of each speaker


def new_network(inputs: int, width: int, blocks: int, outputs: int) -> Arrays:
    random = np.random.default_rng(0)

    def drawn(size: float, *shape: int) -> np.ndarray:
        return random.standard_normal(shape, np.float32) * np.float32(size * shape[-2] ** -0.5)

    return {
        "in": drawn(1, inputs, width),
        "taps": drawn(0.6, blocks, TAPS, width) + np.eye(TAPS, dtype=np.float32)[TAPS // 2, :, None] / 2,
        "up": drawn(1, blocks, width, 2 * width),
        "down": drawn(0.3, blocks, 2 * width, width),
        "out": drawn(0.1, width, outputs),
    }


def never_varied(speakers: Sequence[Speech]) -> np.ndarray:
    """Marks the inputs of a phone that no speech has. They must not matter when a language does have them."""
    return ~np.any([speech.lessons.inputs.any(axis=0) for speech in speakers], axis=0)


def train_sketching(speakers: Sequence[Speech]) -> Arrays:
    """Returns the weights, with `styles`: the common one, the mouth's, each speaker's and each language's."""
    tags, colours = languages_of(speakers), [speech.lessons.colour() for speech in speakers]
    tables = new_network(speakers[0].lessons.inputs.shape[1] + MOMENT, WIDTH, BLOCKS, SKETCH)
    tables["in"][:-MOMENT][never_varied(speakers)] = 0
    tables["styles"] = np.zeros((2 + len(speakers) + len(tags), BLOCKS, 3 * WIDTH), np.float32)
    checkpoint = Checkpoint("sketching", STEPS)
    optimiser, first = checkpoint.restored() or (Adam(tables), 0)
    tables, shifts, odds = optimiser.tables, [_shift(size) for size in _SIZES], chances(speakers)
    random = np.random.default_rng(first)
    masks = (random.random((BLOCKS, 8 * EXAMPLES, LENGTH, 2 * WIDTH)) > DROPOUT) * np.float32(1 / (1 - DROPOUT))

    def example(number: int) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        speech = speakers[number]
        rows = random.integers(_HELD_OUT, len(speech.lessons.phones) - LENGTH) + np.arange(LENGTH)
        inputs, wanted = speech.lessons.seen(rows), speech.lessons.sketch(rows, colours[number])
        shares = style_shares(speakers, number, speech.language_at(rows))
        shares[2 + number] *= random.random() > _ANONYMOUS
        shares[-len(tags) :] *= random.random() > _ANONYMOUS
        if random.random() < 0.5:
            size = random.integers(len(_SIZES))
            wanted[:, :-1] = (wanted[:, :-1].reshape(-1, ENVELOPE) @ shifts[size]).reshape(LENGTH, -1)
            inputs[:, -1] += 2 * _SIZES[size]
            shares[1] = 10 * _SIZES[size]
        return inputs, wanted, shares

    for step in range(first, STEPS):
        drawn = [example(number) for number in random.choice(len(speakers), EXAMPLES, p=odds)]
        inputs, wanted, shares = map(np.array, zip(*drawn, strict=True))
        kept = masks[:, random.integers(7 * EXAMPLES) :][:, :EXAMPLES]
        batch = Pass(tables, inputs, np.tensordot(shares, tables["styles"], 1), kept)
        gradients = batch.backwards((batch.outputs - wanted).clip(-OUTLIER, OUTLIER))
        gradients["styles"] = np.tensordot(shares.T, gradients.pop("style"), 1)
        optimiser.step(gradients, RATE * min((step + 1) / 200, 1, 1.6 * (1 - step / STEPS)), DECAY)
        if checkpoint.is_due(step):
            errors = [_error(tables, speakers, start) for start in (0, _HELD_OUT)]
            checkpoint.save(optimiser, step, f"error {errors[0]:.3f} held out, {errors[1]:.3f} learnt")
    return tables


def style_shares(speakers: Sequence[Speech], number: int, language: str) -> np.ndarray:
    """Returns how much of each of `styles` a speaker has in a language."""
    named = [each == number for each in range(len(speakers))] + [tag == language for tag in languages_of(speakers)]
    return np.array([1, 0, *named], np.float32)


def sketched(tables: Arrays, speakers: Sequence[Speech], number: int, rows: np.ndarray) -> np.ndarray:
    """Returns the network's sketch of a speaker's moments."""
    speech = speakers[number]
    style = np.tensordot(style_shares(speakers, number, speech.language_at(rows)), tables["styles"], 1)
    return Pass(tables, speech.lessons.seen(rows)[None], style[None]).outputs[0]


def _error(tables: Arrays, speakers: Sequence[Speech], start: int) -> float:
    rows = start + np.arange(_HELD_OUT)
    wanted = [speech.lessons.sketch(rows, speech.lessons.colour()) for speech in speakers]
    return float(np.mean([np.abs(sketched(tables, speakers, n, rows) - each) for n, each in enumerate(wanted)]))


def _shift(size: float) -> np.ndarray:
    """Returns the matrix that multiplies an envelope's frequencies by the exponential of `size`."""
    points = np.linspace(0, np.pi, ENVELOPE)
    sources = warped(np.minimum(warped(points, -WARP) * np.exp(-size), np.pi), WARP)
    return np.array([np.interp(sources, points, row) for row in np.eye(ENVELOPE)], np.float32)
