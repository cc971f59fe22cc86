"""Compiling the builder's inner loops."""

from collections.abc import Callable
from typing import TypeVar, cast

import numba

_Function = TypeVar("_Function", bound=Callable[..., object])


def compiled(function: _Function) -> _Function:
    """Without the interpreter lock, so that clips can be worked on in threads."""
    return cast(_Function, numba.njit(cache=True, nogil=True, fastmath={"reassoc", "contract", "arcp"})(function))
