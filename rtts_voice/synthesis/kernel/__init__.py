"""The inner loops of `units` and `neural` in C. The numpy beside each call is its reference, and serves without it."""

import ctypes
from typing import Any

import numpy as np

from .build import FOLDER, library_name

VECTORS = ("plain", "avx2", "avx512")  # a processor that has one has those before it


class Struct:
    """A C struct of pointers to arrays, and of `intptr_t`s. None is a null pointer."""

    def __init__(self, *fields: np.ndarray | int | None) -> None:
        self._fields = [_plain(field) if isinstance(field, np.ndarray) else field for field in fields]
        values = [_address(field) if isinstance(field, np.ndarray) else field for field in self._fields]
        self._as_parameter_ = (ctypes.c_void_p * len(fields))(*values)


def call(name: str, *arguments: np.ndarray | Struct | bytes | int | None) -> int:
    """Calls a C function, and returns the count that it gives. Each array must have the type that C declares."""
    passed = [_pointer(value) if isinstance(value, np.ndarray) else value for value in arguments]
    count: int = getattr(library, name)(*passed)
    if count < 0:
        raise ValueError(f"{name} was given a place outside its tables")
    return count


def floats(values: Any) -> np.ndarray:
    return np.asarray(values, np.float32)


def doubles(values: Any) -> np.ndarray:
    return np.asarray(values, np.float64)


def indexes(values: Any) -> np.ndarray:
    return np.asarray(values, np.intp)


def on_line(array: np.ndarray) -> np.ndarray:
    """Returns a copy that starts on a line of the processor's cache, so that no vector of it lies across two."""
    room = np.empty(array.nbytes + 64, np.uint8)
    start = -room.ctypes.data % 64
    copy = room[start : start + array.nbytes].view(array.dtype).reshape(array.shape)
    copy[:] = array
    return copy


def _plain(array: np.ndarray) -> np.ndarray:
    return array if array.flags.c_contiguous and array.flags.aligned else array.copy()


def _address(array: np.ndarray) -> int:
    is_open = array.flags.writeable and array.size
    return ctypes.addressof(ctypes.c_char.from_buffer(array.data)) if is_open else array.ctypes.data


def _pointer(array: np.ndarray) -> object:
    try:
        return ctypes.byref(ctypes.c_char.from_buffer(array.data))  # a quarter of the time that `array.ctypes` takes
    except (TypeError, ValueError):  # it is read-only, empty or scattered, so it is not one that C fills
        return array.tobytes()


def _load() -> ctypes.CDLL | None:
    try:
        path = FOLDER / library_name()
        return ctypes.CDLL(str(path)) if path.exists() else None
    except OSError:  # it is damaged, or this browser lacks vector instructions
        return None


library = _load()
vectors = VECTORS[library.best_vectors() if library else 0]  # ends the name of each function that uses them
