"""Telling a recording that the project already has, even if another release's decoder rounded it otherwise."""

from collections import defaultdict
from collections.abc import Iterable
from functools import cache
from pathlib import Path

import numpy as np

from ..project.prompts import Take

_EVERY = 97  # samples: one of so many is compared
_ROUNDING = 2  # steps of 16 bits


class KnownSounds:
    """The takes in a project's `folder`. Only those as long as the one that is sought are read."""

    def __init__(self, folder: Path, takes: Iterable[Take]) -> None:
        self._folder = folder
        self._by_size: dict[int, list[Take]] = defaultdict(list)
        self._sketch = cache(_sketch)
        for take in takes:
            self.add(take)

    def add(self, take: Take) -> None:
        path = self._folder / take.name
        if path.is_file():
            self._by_size[path.stat().st_size].append(take)

    def find(self, wav: Path) -> Take | None:
        """Returns the take that has this file's sound."""
        sought = _sketch(wav)
        for take in self._by_size[wav.stat().st_size]:
            if np.abs(self._sketch(self._folder / take.name) - sought).max() <= _ROUNDING:
                return take
        return None


def _sketch(wav: Path) -> np.ndarray:
    return np.fromfile(wav, "<i2")[::_EVERY].astype(np.int32)
