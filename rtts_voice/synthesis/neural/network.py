"""A stack of convolutional blocks that runs as a stream, so that no moment is computed twice."""

from functools import cached_property

import numpy as np

from ...store.layout import TAPS
from ...store.tables import Tables
from .. import kernel
from ..layers import PANEL, Layer, one_copy, product

REACH = TAPS // 2  # moments that each block looks ahead
PARTS = ("in", "taps", "up", "down", "out")
TINY = np.float32(1e-4)
_BATCH = 48  # moments that the kernel takes through a block at once


class Blocks:
    """The weights that a network's speakers share. Each array has a row for each block."""

    def __init__(
        self, taps: np.ndarray, up: np.ndarray, up_step: np.ndarray, down: np.ndarray, down_step: np.ndarray
    ) -> None:
        self.taps, self.steps = kernel.floats(taps), (kernel.floats(up_step), kernel.floats(down_step))
        self._stored = up, down

    @cached_property
    def in_floats(self) -> list[np.ndarray]:
        return [weights * step for weights, step in zip(self._stored, self.steps, strict=True)]

    @cached_property
    def in_panels(self) -> list[np.ndarray]:
        """The 8-bit weights as the kernel reads them: by panel, pair of inputs, output, and input of the pair."""
        panels = (stored.reshape(len(stored), stored.shape[1] // 2, 2, -1, PANEL) for stored in self._stored)
        return [kernel.on_line(each.transpose(0, 3, 1, 4, 2).astype(np.int8, copy=False)) for each in panels]


class Network:
    """One of a voice's two networks after its first layer, from the tables whose names begin with `name`.

    Each block mixes a few moments, channel by channel, normalises, widens, rectifies, narrows, and adds the result.
    A speaker's `style` scales what is widened, and gives the bias.
    """

    def __init__(self, tables: Tables, name: str) -> None:
        parts = ("taps", "up", "up_step", "down", "down_step")
        self.blocks = one_copy(Blocks, *(tables[f"{name}_{part}"] for part in parts))
        self.last = one_copy(Layer, tables[f"{name}_out"])
        self.depth, _, self.width = self.blocks.taps.shape
        style = kernel.floats(tables[f"{name}_style"])
        self.scales, self.bias = 1 + style[:, : self.width], style[:, self.width :]

    @property
    def delay(self) -> int:
        return REACH * self.depth

    @cached_property
    def for_kernel(self) -> kernel.Struct:
        blocks = self.blocks
        return kernel.Struct(
            blocks.taps, self.scales, self.bias, *blocks.steps, *blocks.in_panels, self.depth, self.width
        )


class Run:
    """One pass along a phrase. What comes out lags `network.delay` moments behind what goes in, until the end."""

    def __init__(self, network: Network) -> None:
        self._network = network
        self._waiting = np.zeros((network.depth, 2 * REACH, network.width), np.float32)
        self._held = np.full(network.depth, REACH, np.int32)  # of each block's waiting rows; at first, silence

    def push(self, values: np.ndarray, is_last: bool) -> np.ndarray:
        """Takes inputs that have been through the first layer, and returns the outputs that are now known."""
        by_kernel = kernel.library and self._network.width % PANEL == 0
        return self._network.last((self._by_kernel if by_kernel else self._by_numpy)(values, is_last))

    def _by_numpy(self, values: np.ndarray, is_last: bool) -> np.ndarray:
        network = self._network
        up, down = network.blocks.in_floats
        silence = np.zeros((REACH if is_last else 0, network.width), np.float32)
        for block, taps in enumerate(network.blocks.taps):
            padded = np.concatenate([self._waiting[block, : self._held[block]], values, silence])
            count = max(len(padded) - 2 * REACH, 0)
            self._held[block] = len(padded) - count
            self._waiting[block, : len(padded) - count] = padded[count:]
            styled = normalised(mixed(padded, taps, count))
            styled *= network.scales[block]
            hidden = product(styled, up[block])
            hidden += network.bias[block]
            values = product(np.maximum(hidden, 0, out=hidden), down[block])
            values += padded[REACH : REACH + count]
        return normalised(values)

    def _by_kernel(self, values: np.ndarray, is_last: bool) -> np.ndarray:
        """Each product is of 8-bit weights and 14-bit values."""
        network = self._network
        rows = np.empty((2 * network.delay + len(values) + REACH, network.width), np.float32)
        rows[2 * network.delay : -REACH] = values
        room = np.empty((3 * _BATCH + 1, network.width), np.float32)
        asked = network.for_kernel, len(values), is_last, rows, self._held, self._waiting, room
        return rows[: kernel.call(f"run_blocks_{kernel.vectors}", *asked)]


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
