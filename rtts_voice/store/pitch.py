"""A speaker's mean pitch, read from a package without numpy and without loading the voice."""

import math
import struct
import zipfile
from collections.abc import Hashable
from functools import lru_cache
from pathlib import Path

from ..common.editions import edition
from .layout import FRAME_COLUMNS, PITCH, SLICES, STATES

_TABLE = "arrays/output_mean"  # the mean phone: its states' durations, then its slices' frames
_START = struct.Struct(f"<{STATES + SLICES * FRAME_COLUMNS}f")


def mean_pitch(path: Path) -> float:
    """Returns it in hertz, or 0 if the package doesn't tell."""
    return _mean_pitch(path, edition(path))


@lru_cache(maxsize=256)
def _mean_pitch(path: Path, _edition: Hashable) -> float:
    try:
        with zipfile.ZipFile(path) as archive, archive.open(_TABLE) as table:
            numbers = _START.unpack(table.read(_START.size))
        return math.exp(sum(numbers[STATES + PITCH :: FRAME_COLUMNS]) / SLICES)
    except Exception:  # loading the voice tells of any damage
        return 0.0
