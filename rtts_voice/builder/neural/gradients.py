"""A network of `synthesis.neural`, forwards and backwards. Its weights are floats here, named without their prefix."""

from typing import NamedTuple

import numpy as np

from ...store.layout import TAPS
from ...synthesis.neural.network import REACH, inverse_size, mixed
from ..model.network import adam
from ..support.cache import Arrays

_PADDING = ((0, 0), (REACH, REACH), (0, 0))


class _Block(NamedTuple):
    """What one block computed on the way forwards."""

    padded: np.ndarray
    inverse: np.ndarray
    normal: np.ndarray
    scaled: np.ndarray
    hidden: np.ndarray


class Pass:
    """One batch [examples, moments, inputs], each example with its style [examples, blocks, 3 * width].

    `kept` is the mask of dropout: for each block, 0 or one over the share that is kept.
    """

    def __init__(self, weights: Arrays, inputs: np.ndarray, styles: np.ndarray, kept: np.ndarray | None = None) -> None:
        self._weights, self._inputs, self._kept = weights, inputs, kept
        values = _times(inputs, weights["in"])
        width = values.shape[-1]
        self._scales, biases = 1 + styles[:, :, None, :width], styles[:, :, None, width:]
        self._blocks = []
        for block, taps in enumerate(weights["taps"]):
            padded = np.pad(values, _PADDING)
            normal = mixed(padded, taps, values.shape[1])
            inverse = inverse_size(normal)
            normal *= inverse
            scaled = normal * self._scales[:, block]
            hidden = _times(scaled, weights["up"][block])
            hidden += biases[:, block]
            np.maximum(hidden, 0, out=hidden)
            if kept is not None:
                hidden *= kept[block]
            values += _times(hidden, weights["down"][block])
            self._blocks.append(_Block(padded, inverse, normal, scaled, hidden))
        self._inverse = inverse_size(values)
        self._normal = values * self._inverse
        self.outputs = _times(self._normal, weights["out"])

    def backwards(self, error: np.ndarray, styles_only: bool = False) -> Arrays:
        """Returns the gradient of each table, given that of the outputs. `style` has a row for each example."""
        weights, count = self._weights, error.shape[1]
        found = {} if styles_only else {name: np.empty_like(weights[name]) for name in ("taps", "up", "down")}
        if found:
            found["out"] = _outer(self._normal, error)
        error = _before_normalising(_times(error, weights["out"].T), self._normal, self._inverse)
        styles = []
        for block, step in reversed(list(enumerate(self._blocks))):
            at_hidden = _times(error, weights["down"][block].T)
            at_hidden *= step.hidden > 0
            if self._kept is not None:
                at_hidden *= self._kept[block]
            at_scaled = _times(at_hidden, weights["up"][block].T)
            styles.append(np.hstack([np.einsum("eti,eti->ei", at_scaled, step.normal), at_hidden.sum(axis=1)]))
            at_mixed = _before_normalising(at_scaled * self._scales[:, block], step.normal, step.inverse)
            if found:
                found["down"][block], found["up"][block] = _outer(step.hidden, error), _outer(step.scaled, at_hidden)
                for at in range(TAPS):
                    found["taps"][block, at] = np.einsum("eti,eti->i", step.padded[:, at : at + count], at_mixed)
            error += mixed(np.pad(at_mixed, _PADDING), weights["taps"][block, ::-1], count)
        if found:
            found["in"] = _outer(self._inputs, error)
        return found | {"style": np.stack(styles[::-1], axis=1)}


class Adam:
    """Changes tables in place."""

    def __init__(self, tables: Arrays) -> None:
        self.tables = tables
        self.moments = {name: np.zeros((2, table.size), np.float32) for name, table in tables.items()}

    def step(self, gradients: Arrays, rate: float, decay: float = 0.0) -> None:
        for name, gradient in gradients.items():
            adam(self.tables[name].ravel(), gradient.ravel(), self.moments[name], np.float32(rate), decay)


def _before_normalising(error: np.ndarray, normal: np.ndarray, inverse: np.ndarray) -> np.ndarray:
    error -= normal * (np.einsum("eti,eti->et", error, normal)[..., None] / np.float32(error.shape[-1]))
    error *= inverse
    return error


def _times(values: np.ndarray, weights: np.ndarray) -> np.ndarray:
    return (values.reshape(-1, values.shape[-1]) @ weights).reshape(*values.shape[:-1], -1)


def _outer(values: np.ndarray, error: np.ndarray) -> np.ndarray:
    return values.reshape(-1, values.shape[-1]).T @ error.reshape(-1, error.shape[-1])
