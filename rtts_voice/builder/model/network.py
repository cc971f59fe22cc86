"""Training the network of `synthesis.model`. Dropout matters with so little speech, and scikit-learn has none."""

from pathlib import Path

import numpy as np

from ...store.layout import BANDS, DYNAMIC, GAIN, PITCH, VOICED
from ...synthesis.model import LAYERS, OUTPUTS, Statistics
from ..support.cache import Arrays, cached, digest
from ..support.compiled import compiled
from ..support.progress import Progress

_HIDDEN = 256
_BATCH = 128
_RATE, _DECAY = 3e-3, 0.08
_DROPOUT = 0.22
_NAMELESS = 0.3  # the share of examples shown by phonetic features alone, so that unheard sounds can be formed
_OUTLIER = 3.0  # larger errors pull no harder
_STAGE = "Training the model"


def train_network(inputs: np.ndarray, outputs: np.ndarray, identities: int, progress: Progress) -> Arrays:
    """The model's tables. The first `identities` inputs name phones."""

    def train() -> Arrays:
        random = np.random.default_rng(0)
        tables = {"output_mean": outputs.mean(axis=0), "output_scale": (outputs.std(axis=0) + 1e-4) / _importance()}
        for n, shape in enumerate([(inputs.shape[1], _HIDDEN), (_HIDDEN, _HIDDEN), (_HIDDEN, OUTPUTS)]):
            tables[f"weights{n}"] = random.standard_normal(shape, np.float32) * np.float32(shape[0] ** -0.5)
            tables[f"bias{n}"] = np.zeros(shape[1], np.float32)
        tables["weights0"][~inputs.any(axis=0)] = 0  # what never varied must not matter when it does
        steps = int(np.clip(70 * len(inputs) ** 0.5, 300, 20_000))
        return _descend(tables, inputs, outputs, identities, steps, _RATE, progress)

    return cached(Path(__file__), digest([inputs, outputs]), train)


def adjust_network(
    tables: Arrays, inputs: np.ndarray, outputs: np.ndarray, identities: int, progress: Progress
) -> Arrays:
    """A little more training, after corrections."""
    copies = {name: table.copy() for name, table in tables.items()}
    return _descend(copies, inputs, outputs, identities, 600, _RATE / 6, progress)


def residual_variances(measured: Statistics, predicted: Statistics) -> np.ndarray:
    errors = (measured.slices - predicted.slices)[..., :DYNAMIC], measured.deltas - predicted.deltas
    return np.array([np.mean(error**2, axis=(0, 1)) + 1e-8 for error in errors])


def _importance() -> np.ndarray:
    """Hundreds of outputs describe the spectrum, and would drown the few that make the prosody."""
    weights = Statistics.from_rows(np.ones((1, OUTPUTS), np.float32))
    weights.durations[:] = 6
    weights.slices[..., [GAIN, PITCH, VOICED]] = 4, 4, 2
    weights.slices[..., BANDS] = 0.5
    weights.deltas[:] = 0.5
    weights.deltas[..., [GAIN, PITCH]] = 2, 1
    return np.sqrt(weights.rows()[0])


def _descend(
    tables: Arrays,
    inputs: np.ndarray,
    outputs: np.ndarray,
    identities: int,
    steps: int,
    rate: float,
    progress: Progress,
) -> Arrays:
    random = np.random.default_rng(1)
    wanted = (outputs - tables["output_mean"]) / tables["output_scale"]
    moments = {name: np.zeros((2, table.size), np.float32) for name, table in tables.items()}
    masks = (random.random((32 * _BATCH, _HIDDEN)) > _DROPOUT) * np.float32(1 / (1 - _DROPOUT))
    for step in range(steps):
        if step % 100 == 0:
            progress(_STAGE, step, steps)
        rows = random.integers(len(inputs), size=_BATCH)
        layers, gates = [inputs[rows]], []
        layers[0][: int(_NAMELESS * _BATCH), :identities] = 0
        for n, start in enumerate(random.integers(len(masks) - _BATCH, size=LAYERS - 1)):
            sums = layers[-1] @ tables[f"weights{n}"] + tables[f"bias{n}"]
            gates.append((sums > 0) * masks[start : start + _BATCH])
            layers.append(sums * gates[-1])
        error = layers[-1] @ tables[f"weights{LAYERS - 1}"] + tables[f"bias{LAYERS - 1}"] - wanted[rows]
        error.clip(-_OUTLIER, _OUTLIER, out=error)
        pace = rate * min((step + 1) / 100, 1) * (1 - step / steps)
        for n in reversed(range(LAYERS)):
            gradients = {f"weights{n}": layers[n].T @ error, f"bias{n}": error.sum(axis=0)}
            if n:
                error = (error @ tables[f"weights{n}"].T) * gates[n - 1]
            for name, gradient in gradients.items():
                _adam(tables[name].ravel(), gradient.ravel(), moments[name], np.float32(pace))
    progress(_STAGE, steps, steps)
    return tables


@compiled
def _adam(values: np.ndarray, gradient: np.ndarray, moments: np.ndarray, pace: np.float32) -> None:
    mean, square = moments[0], moments[1]
    kept, tiny = np.float32(1 - pace * _DECAY), np.float32(1e-12)  # `tiny` keeps the moments from going denormal
    for k in range(len(values)):
        mean[k] += np.float32(0.1) * (gradient[k] + tiny - mean[k])
        square[k] += np.float32(0.01) * (gradient[k] * gradient[k] + tiny - square[k])
        values[k] = kept * values[k] - pace * mean[k] / (np.sqrt(square[k]) + np.float32(1e-3))
