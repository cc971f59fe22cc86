"""Choosing the pauses to cut at, once the tokens' times are known."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from .frames import PER_SECOND
from .passage import Break

_MARGIN = 12  # frames of the pause kept on each side
_SHORTEST_PAUSE = 5
_USUAL, _LONGEST = (
    12 * PER_SECOND,
    30 * PER_SECOND,
)  # over the first a piece is cut at a pause, over the second anywhere
_UNWRITTEN = 15  # frames of speech with no text, between two tokens, that are more than a breath
_UNSAID = 3  # tokens in a row


class Piece(NamedTuple):
    first: int  # token
    last: int  # the token after it: the same for speech that the text lacks
    start: int  # frame
    end: int  # the same for text that is not said


class Cutter:
    """A joint is the place before the token of the same number."""

    def __init__(self, spans: np.ndarray, unwritten: np.ndarray, pauses: np.ndarray, breaks: list[Break]) -> None:
        self._spans, self._unwritten, self._pauses, self._breaks = spans, unwritten, pauses, breaks
        self._is_said = spans[:, 1] > spans[:, 0]
        self._opens = np.concatenate([[0], spans[:, 1]])  # where each joint begins and ends
        self._closes = np.concatenate([spans[:, 0], [len(unwritten)]])

    def pieces(self) -> list[Piece]:
        count = len(self._spans)
        joints = sorted({0, count, *self._around_unsaid(), *filter(self._is_sure, range(1, count))})
        joints = [0, *(joint for first, last in pairwise(joints) for joint in (*self._inner(first, last), last))]
        pieces: list[Piece] = []
        for first, last in pairwise(joints):
            said = self._spans[first:last][self._is_said[first:last]]
            start, end = (self._start(said[0, 0]), self._end(said[-1, 1])) if len(said) else [self._closes[first]] * 2
            pieces.append(Piece(first, last, int(start), int(end)))
        return self._with_unwritten(pieces)

    def _is_sure(self, joint: int) -> bool:
        if self._unwritten[self._opens[joint] : self._closes[joint]].sum() > 2 * PER_SECOND:
            return True
        return self._breaks[joint] == Break.SENTENCE and self._quiet(joint) >= _SHORTEST_PAUSE

    def _around_unsaid(self) -> list[int]:
        runs = np.flatnonzero(np.diff(~self._is_said, prepend=False, append=False)).reshape(-1, 2)
        return [int(joint) for first, last in runs if last - first >= _UNSAID for joint in (first, last)]

    def _inner(self, first: int, last: int) -> list[int]:
        """A long piece is cut at its clearest pause, and so on."""
        found, waiting = [], [(first, last)]
        while waiting:
            first, last = waiting.pop()
            start, end = self._closes[first], self._opens[last]
            if end - start <= _USUAL or last - first < 2:
                continue
            joints = np.arange(first + 1, last)
            room = np.minimum(self._opens[joints] - start, end - self._closes[joints]) / PER_SECOND
            quiet = np.array([self._quiet(joint) for joint in joints])
            worth = np.minimum(quiet, 50) * (1 + np.array(self._breaks[first + 1 : last])) * np.minimum(room / 3, 1)
            worth = worth * (quiet >= _SHORTEST_PAUSE) + room / 1000
            if worth.max() >= 2 * _SHORTEST_PAUSE or end - start > _LONGEST:
                found.append(joint := int(joints[worth.argmax()]))
                waiting += [(first, joint), (joint, last)]
        return sorted(found)

    def _quiet(self, joint: int) -> int:
        """The length of the longest pause that reaches into a joint."""
        near = self._near(self._opens[joint], self._closes[joint])
        return int(np.diff(near).max(initial=0)) if self._closes[joint] > self._opens[joint] else 0

    def _near(self, start: int, end: int) -> np.ndarray:
        return self._pauses[self._pauses[:, 1].searchsorted(start) : self._pauses[:, 0].searchsorted(end, "right")]

    def _start(self, frame: int) -> int:
        """Set by the pause itself, so that a piece keeps its name when the text is corrected elsewhere."""
        pause = self._longest(self._near(frame - _MARGIN, frame + 1))
        return frame if pause is None else max(pause[1] - _MARGIN, pause.sum() // 2 if pause[0] else 0)

    def _end(self, frame: int) -> int:
        pause = self._longest(self._near(frame - 1, frame + _MARGIN))
        return frame if pause is None else min(pause[0] + _MARGIN, pause.sum() // 2)

    @staticmethod
    def _longest(pauses: np.ndarray) -> np.ndarray | None:
        return pauses[np.diff(pauses).argmax()] if len(pauses) else None

    def _with_unwritten(self, pieces: list[Piece]) -> list[Piece]:
        result, reached = [], 0
        for piece in [*pieces, Piece(len(self._spans), len(self._spans), *[len(self._unwritten)] * 2)]:
            if piece.end > piece.start or piece.first == piece.last:
                heard = reached + np.flatnonzero(self._unwritten[reached : piece.start])
                if len(heard) >= _UNWRITTEN:
                    result.append(Piece(piece.first, piece.first, int(heard[0]), int(heard[-1]) + 1))
                reached = piece.end
            result.append(piece)
        return result[:-1]
