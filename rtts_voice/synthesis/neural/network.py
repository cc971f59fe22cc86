"""A stack of convolutional blocks that runs as a stream, so that no moment is computed twice."""

import numpy as np

from ...store.layout import TAPS
from ...store.tables import Tables
from ..model import product

REACH = TAPS // 2  # moments that each block looks ahead
PARTS = ("in", "taps", "up", "down", "out")
TINY = np.float32(1e-4)


class Network:
    """One of a voice's two networks, from the tables whose names begin with `name`.

    Each block mixes a few moments, channel by channel, normalises, widens, rectifies, narrows, and adds the result.
    A speaker's `style` scales what is widened, and gives the bias.
    """

    def __init__(self, tables: Tables, name: str) -> None:
        weights = float_weights(tables, name)
        self.first, self.taps, self.up, self.down, self.last = (weights[part] for part in PARTS)
        self.width = self.first.shape[1]
        style = tables[f"{name}_style"]
        self.up *= 1 + style[:, : self.width, None]
        self.bias = style[:, self.width :]

    @property
    def delay(self) -> int:
        return REACH * len(self.taps)


class Run:
    """One pass along a phrase. What comes out lags `network.delay` moments behind what goes in, until the end."""

    def __init__(self, network: Network) -> None:
        self._network = network
        self._silence = np.zeros((REACH, network.width), np.float32)
        self._waiting = [self._silence] * len(network.taps)

    def push(self, values: np.ndarray, is_last: bool) -> np.ndarray:
        """Takes inputs that have been through the first layer, and returns the outputs that are now known."""
        network = self._network
        for block, taps in enumerate(network.taps):
            padded = np.concatenate([self._waiting[block], values, *([self._silence] if is_last else [])])
            count = max(len(padded) - 2 * REACH, 0)
            self._waiting[block] = padded[count:]
            hidden = product(normalised(mixed(padded, taps, count)), network.up[block])
            hidden += network.bias[block]
            values = product(np.maximum(hidden, 0, out=hidden), network.down[block])
            values += padded[REACH : REACH + count]
        return product(normalised(values), network.last)


def float_weights(tables: Tables, name: str) -> dict[str, np.ndarray]:
    """Returns new arrays of a network's `PARTS`. The large ones are stored in 8 bits, with a step for each output."""
    return {
        part: tables[f"{name}_{part}"] * tables.get(f"{name}_{part}_step", np.ones(1, np.float32)) for part in PARTS
    }


def mixed(padded: np.ndarray, taps: np.ndarray, count: int) -> np.ndarray:
    """Convolves each channel with its taps, along the last axis but one."""
    total = padded[..., :count, :] * taps[0]
    for at in range(1, TAPS):
        total += padded[..., at : at + count, :] * taps[at]
    return total


def inverse_size(values: np.ndarray) -> np.ndarray:
    """Returns one over the root mean square of each row."""
    squares = np.einsum("...i,...i->...", values, values)[..., None]
    return 1 / np.sqrt(squares / np.float32(values.shape[-1]) + TINY)


def normalised(values: np.ndarray) -> np.ndarray:
    return values * inverse_size(values)
