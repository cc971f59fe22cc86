"""When each sentence and word of a block is said."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from ...common.speech import Event, Speech
from ..blocks import Block

_ITEM_NUMBER = re.compile(r"\s*(?:[\d.]+|[IVXivx]+|\w)[.)]\s+")  # said as a sentence, but shown with its item
_OPENING_SIGNS = re.compile(r"(?<=\s)(?:[—–«] )?[^\w\s]*\Z")


@dataclass(frozen=True, slots=True)
class Cue:
    """`block.text[start:end]`, with its punctuation, is said from the sample `begins` to the sample `ends`."""

    start: int
    end: int
    begins: int
    ends: int


class Recording:
    """Follows the speech of one block after another."""

    def __init__(self) -> None:
        self.now = 0  # samples so far
        self._events: list[Event] = []
        self._quiet_from = 0

    def samples(self, chunks: Iterable[Speech]) -> Iterator[np.ndarray]:
        """Yields one block's sound, and keeps its timings until the next."""
        self._events = []
        for chunk in chunks:
            self._events += [event for event in chunk.events if event.kind in ("sentence", "word")]
            self.now += len(chunk.samples)
            if chunk.samples.any():
                self._quiet_from = self.now
            if len(chunk.samples):
                yield chunk.samples

    def cues(self, block: Block, kind: str) -> list[Cue]:
        """Returns the block's sentences or words. They cover its text, and leave no gap in its sound."""
        edges: list[tuple[int, int]] = []
        for event in self._events:
            at = min(max(event.start - block.start, 0), len(block.text))
            signs = _OPENING_SIGNS.search(block.text, max(at - 8, 0), at)
            at = signs.start() if signs else at
            if not edges:
                edges.append((0, event.sample))
            start, begins = edges[-1]
            is_item = kind == "sentence" and _ITEM_NUMBER.fullmatch(block.text, start, at)
            if event.kind == kind and start < at < len(block.text) and begins < event.sample and not is_item:
                edges.append((at, event.sample))
        if not edges:
            return []
        edges.append((len(block.text), max(self._quiet_from, edges[-1][1] + 1)))
        return [Cue(start, end, begins, ends) for (start, begins), (end, ends) in pairwise(edges)]


def clock(sample: int, sample_rate: int, point: str = ".") -> str:
    """Returns a time as `01:02:03.456`."""
    seconds, thousandths = divmod(round(1000 * sample / sample_rate), 1000)
    return f"{seconds // 3600:02}:{seconds // 60 % 60:02}:{seconds % 60:02}{point}{thousandths:03}"
