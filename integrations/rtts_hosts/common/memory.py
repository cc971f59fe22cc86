"""Giving memory back, where the system would otherwise go on counting it as the engine's."""

import contextlib
import ctypes
import gc
import mmap
import sys


def release_freed() -> None:
    """After a voice is unloaded. Its caches refer back to it, and glibc keeps what is freed."""
    gc.collect()
    if sys.platform == "linux":
        with contextlib.suppress(AttributeError):  # another C library
            ctypes.CDLL(None).malloc_trim(0)


def release_recordings() -> None:
    """Voices' recordings are mapped read-only from their packages, so a page that is needed again comes back."""
    if sys.platform == "linux":
        with contextlib.suppress(OSError), open("/proc/self/maps", "rb") as maps:
            for line in maps.readlines():
                if line.endswith(b".rttsvoice\n") and b" r--s " in line:
                    start, end = (int(address, 16) for address in line.split()[0].split(b"-"))
                    ctypes.CDLL(None).madvise(ctypes.c_void_p(start), ctypes.c_size_t(end - start), mmap.MADV_DONTNEED)
