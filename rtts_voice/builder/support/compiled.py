"""Compiling the builder's inner loops."""

from collections.abc import Callable
from typing import TypeVar, cast

import numba

_Function = TypeVar("_Function", bound=Callable[..., object])
_compile = numba.njit(cache=True, nogil=True, error_model="numpy", fastmath={"reassoc", "contract", "arcp"})


def compiled(function: _Function) -> _Function:
    """Without the interpreter lock, so that clips can be worked on in threads."""
    return cast(_Function, _compile(function))
