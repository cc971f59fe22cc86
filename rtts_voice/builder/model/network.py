"""Training the network of `synthesis.model`. Dropout matters with so little speech, and scikit-learn has none."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ...store.layout import BANDS, DYNAMIC, GAIN, PITCH, VOICED
from ...synthesis.model import OUTPUTS, Statistics, layers
from ..support.cache import Arrays, cached, digest
from ..support.compiled import compiled
from ..support.progress import Progress, Stage

BATCH = 128
_HIDDEN = 256
_NAMELESS = 0.3  # the share of examples shown without their names, so that unheard sounds can be formed
_OUTLIER = 3.0  # larger errors pull no harder

Batch = tuple[np.ndarray, np.ndarray]  # inputs, and outputs in units of the model's scale


@dataclass(frozen=True)
class Examples:
    """A row for each recorded phone."""

    inputs: np.ndarray
    outputs: np.ndarray  # as `Statistics.rows` has them
    naming: np.ndarray  # the columns of `inputs` that name a phone, where others describe it

    def batches(self, tables: Arrays, size: int = BATCH) -> Callable[[np.random.Generator], Batch]:
        wanted = (self.outputs - tables["output_mean"]) / tables["output_scale"]

        def draw(random: np.random.Generator) -> Batch:
            rows = random.integers(len(wanted), size=size)
            inputs = self.inputs[rows]
            inputs[: int(_NAMELESS * size), self.naming] = 0
            return inputs, wanted[rows]

        return draw


@dataclass(frozen=True)
class Schedule:
    """The plan for one run of Adam, whose rate falls evenly to nothing."""

    steps: int
    rate: float = 3e-3
    dropout: float = 0.22
    decay: float = 0.08
    biases_only: bool = False


def train_network(examples: Examples, progress: Progress) -> Arrays:
    """Trains the network from these recordings alone."""

    def train() -> Arrays:
        tables = new_network(examples.inputs, _HIDDEN, 1) | output_scaling(examples.outputs)
        steps = int(np.clip(70 * len(examples.inputs) ** 0.5, 300, 20_000))
        return descend(tables, examples.batches(tables), Schedule(steps), progress)

    return cached(Path(__file__), digest([examples.inputs, examples.outputs]), train)


def adjust_network(tables: Arrays, examples: Examples, progress: Progress) -> Arrays:
    """Trains a little more, after corrections."""
    return descend(tables, examples.batches(tables), Schedule(300, 2e-4, 0.1, 0), progress)


def new_network(inputs: np.ndarray, hidden: int, inner_layers: int) -> Arrays:
    random, tables = np.random.default_rng(0), {}
    for n, shape in enumerate([(inputs.shape[1], hidden), (inner_layers, hidden, hidden), (hidden, OUTPUTS)]):
        tables[f"weights{n}"] = random.standard_normal(shape, np.float32) * np.float32(shape[-2] ** -0.5)
        tables[f"bias{n}"] = np.zeros((*shape[:-2], shape[-1]), np.float32)
    tables["weights0"][~inputs.any(axis=0)] = 0  # what never varied must not matter when it does
    return tables


def output_scaling(outputs: np.ndarray) -> Arrays:
    """Scales the outputs, so that the hundreds for the spectrum don't drown the few that make the prosody."""
    weights = Statistics.from_rows(np.ones((1, OUTPUTS), np.float32))
    weights.durations[:] = 6
    weights.slices[..., [GAIN, PITCH, VOICED]] = 4, 4, 2
    weights.slices[..., BANDS] = 0.5
    weights.deltas[:] = 0.5
    weights.deltas[..., [GAIN, PITCH]] = 2, 1
    return {
        "output_mean": outputs.mean(axis=0),
        "output_scale": (outputs.std(axis=0) + 1e-4) / weights.rows()[0] ** 0.5,
    }


def residual_variances(measured: Statistics, predicted: Statistics) -> np.ndarray:
    """Returns the mean squared errors [2, DYNAMIC] of the slices, and of their deltas."""
    errors = (measured.slices - predicted.slices)[..., :DYNAMIC], measured.deltas - predicted.deltas
    return np.array([np.mean(error**2, axis=(0, 1)) + 1e-8 for error in errors])


def descend(
    start: Arrays, draw: Callable[[np.random.Generator], Batch], schedule: Schedule, progress: Progress
) -> Arrays:
    """Runs Adam, and returns new tables, which fit the batches better."""
    random, tables = np.random.default_rng(1), {name: table.astype(np.float32) for name, table in start.items()}
    network, steps = layers(tables), schedule.steps
    moments = [[np.zeros((2, table.size), np.float32) for table in layer] for layer in network]
    kept = random.random((32 * BATCH, len(tables["bias0"]))) > schedule.dropout
    masks = kept * np.float32(1 / (1 - schedule.dropout))
    for step in range(steps):
        if step % 100 == 0:
            progress(Stage.TRAINING, step, steps)
        inputs, wanted = draw(random)
        values, gates = [inputs], []
        for weights, bias in network[:-1]:
            sums, first = values[-1] @ weights + bias, random.integers(len(masks) - len(inputs))
            gates.append((sums > 0) * masks[first : first + len(inputs)])
            values.append(sums * gates[-1])
        error = (values[-1] @ network[-1][0] + network[-1][1] - wanted).clip(-_OUTLIER, _OUTLIER)
        pace = np.float32(schedule.rate * min((step + 1) / min(100, steps / 5), 1) * (1 - step / steps))
        for n, (weights, bias) in reversed(list(enumerate(network))):
            own = error
            if n:
                error = (own @ weights.T) * gates[n - 1]
            adam(bias, own.sum(axis=0), moments[n][1], pace, schedule.decay)
            if not schedule.biases_only:
                adam(weights.ravel(), (values[n].T @ own).ravel(), moments[n][0], pace, schedule.decay)
    progress(Stage.TRAINING, steps, steps)
    return tables


@compiled
def adam(values: np.ndarray, gradient: np.ndarray, moments: np.ndarray, pace: np.float32, decay: float) -> None:
    mean, square = moments[0], moments[1]
    kept, tiny = np.float32(1 - pace * decay), np.float32(1e-12)  # `tiny` keeps the moments from going denormal
    for k in range(len(values)):
        mean[k] += np.float32(0.1) * (gradient[k] + tiny - mean[k])
        square[k] += np.float32(0.01) * (gradient[k] * gradient[k] + tiny - square[k])
        values[k] = kept * values[k] - pace * mean[k] / (np.sqrt(square[k]) + np.float32(1e-3))
