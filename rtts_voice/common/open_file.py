"""Reading pieces of a large file, on Linux. Windows has no `pread`, and can't upgrade a file that is open."""

import os
import weakref
from typing import BinaryIO


class OpenFile:
    """Stays out of memory, and stays the same when an upgrade replaces it. Threads can share it."""

    def __init__(self, file: BinaryIO) -> None:
        self._descriptor = os.dup(file.fileno())
        weakref.finalize(self, os.close, self._descriptor)

    def edition(self) -> tuple[int, int]:
        """Returns what changes when this very file is written to, wherever it now is."""
        status = os.fstat(self._descriptor)
        return status.st_size, status.st_mtime_ns

    def read(self, start: int, end: int) -> bytes:
        return os.pread(self._descriptor, end - start, start)
