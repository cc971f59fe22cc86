"""A layer of a network, by the kernel or by numpy."""

import hashlib
import sys
from collections.abc import Callable
from functools import cached_property
from typing import Any, TypeVar
from weakref import WeakValueDictionary

import numpy as np

from . import kernel

PANEL = 32  # outputs whose weights the kernel keeps together
_Made = TypeVar("_Made")
_IN_USE: WeakValueDictionary[object, Any] = WeakValueDictionary()


def one_copy(make: Callable[..., _Made], *tables: np.ndarray) -> _Made:
    """Returns `make(*tables)`, or the one that is in use already: many borrowed voices have the same weights."""
    key = make, *((table.shape, hashlib.sha256(np.ascontiguousarray(table).data).digest()) for table in tables)
    return _IN_USE.get(key) or _IN_USE.setdefault(key, make(*map(_unchanging, tables)))


def _unchanging(table: np.ndarray) -> np.ndarray:
    return table.copy() if table.flags.writeable else table  # the builder goes on training its own


class Layer:
    """Weights [inputs, outputs] as they are stored, with a factor and a bias for each output."""

    def __init__(self, weights: np.ndarray, bias: np.ndarray | float = 0, scale: np.ndarray | float = 1) -> None:
        self._stored, self._bias, self._scale = weights, kernel.floats(bias), kernel.floats(scale)
        self.inputs, self.outputs = weights.shape
        self._padded = -(-self.outputs // PANEL) * PANEL

    def __call__(self, values: np.ndarray, rectifies: bool = False) -> np.ndarray:
        """Returns a row of outputs for each row of inputs."""
        if not kernel.library:
            out = product(values, self._weights)
            out += self._bias
            return np.maximum(out, 0, out=out) if rectifies else out
        if values.shape[1] != self.inputs:
            raise ValueError(f"a layer with {self.inputs} inputs was given {values.shape[1]}")
        out = np.empty((len(values), self._padded), np.float32)
        kernel.call(f"apply_layer_{kernel.vectors}", self._for_kernel, len(out), kernel.floats(values), rectifies, out)
        return out[:, : self.outputs]

    @cached_property
    def _weights(self) -> np.ndarray:
        return self._stored.astype(np.float32) * self._scale

    @cached_property
    def _for_kernel(self) -> kernel.Struct:
        weights, bias = np.zeros((self.inputs, self._padded), np.float32), np.zeros(self._padded, np.float32)
        weights[:, : self.outputs], bias[: self.outputs] = self._stored, self._bias
        weights[:, : self.outputs] *= self._scale
        panels = weights.reshape(self.inputs, -1, PANEL).swapaxes(0, 1)
        return kernel.Struct(kernel.on_line(panels), bias, self.inputs, self._padded)


def product(values: np.ndarray, weights: np.ndarray) -> np.ndarray:
    if sys.platform == "emscripten":  # a browser's numpy has no BLAS, and there this is five times as fast
        return np.einsum("ik,kj->ij", values, weights)
    return values @ weights
