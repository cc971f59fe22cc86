"""Giving memory back, where the system would otherwise go on counting it as the engine's."""

import contextlib
import ctypes
import gc
import sys


def release_freed() -> None:
    """After a voice is unloaded. Its caches refer back to it, and glibc keeps what is freed."""
    gc.collect()
    if sys.platform == "linux":
        with contextlib.suppress(AttributeError):  # another C library
            ctypes.CDLL(None).malloc_trim(0)
