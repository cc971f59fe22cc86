"""Keeping a stage's state on the disk, so that it can be stopped and taken up again."""

import pickle
import time
from typing import Any

from rtts_voice.common.writing import write_whole

from . import WORK

_EVERY = 500  # steps


class Checkpoint:
    def __init__(self, stage: str, steps: int) -> None:
        self._stage, self._steps, self._path = stage, steps, WORK / f"{stage}.pickle"

    def restored(self) -> tuple[Any, int] | None:
        """Returns what was saved, and the step to go on from."""
        return pickle.loads(self._path.read_bytes()) if self._path.exists() else None

    def is_due(self, step: int) -> bool:
        return (step + 1) % _EVERY == 0 or step + 1 == self._steps

    def save(self, state: object, step: int, news: str) -> None:
        write_whole(self._path, pickle.dumps((state, step + 1)))
        print(f"{time.strftime('%X')} {self._stage}: step {step + 1} of {self._steps}, {news}", flush=True)
