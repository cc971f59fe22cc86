"""The inner loops of `units` in C, where installing found a compiler. The numpy beside each call is its reference."""

import ctypes
from typing import Any

import numpy as np

from .build import FOLDER, library_name


class Tables:
    """Arrays that many calls share, as a struct of pointers. None is a null pointer."""

    def __init__(self, *arrays: np.ndarray | None) -> None:
        self._arrays = [None if array is None else _plain(array) for array in arrays]
        addresses = (None if array is None else array.ctypes.data for array in self._arrays)
        self._as_parameter_ = (ctypes.c_void_p * len(arrays))(*addresses)


def call(name: str, *arguments: np.ndarray | Tables | int) -> None:
    """Calls a C function. It sees every array as `float` or `int32_t`: one that it fills must have that type."""
    kept: list[Any] = [_plain(value) if isinstance(value, np.ndarray) else value for value in arguments]
    passed = [ctypes.c_void_p(value.ctypes.data) if isinstance(value, np.ndarray) else value for value in kept]
    if getattr(library, name)(*passed):
        raise IndexError(f"{name} was given a place outside its tables")


def _plain(array: np.ndarray) -> np.ndarray:
    return np.ascontiguousarray(array, np.float32 if array.dtype.kind == "f" else np.int32)


def _load() -> ctypes.CDLL | None:
    try:
        path = FOLDER / library_name()
        return ctypes.CDLL(str(path)) if path.exists() else None
    except OSError:  # it is damaged, or this browser lacks vector instructions
        return None


library = _load()
