"""Choosing the pauses to cut at, once the tokens' times are known."""

from bisect import bisect
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from .frames import PER_SECOND
from .passage import Parting

_MARGIN = 12  # frames of the pause kept on each side
_SHORTEST_PAUSE, _CLEAR_PAUSE = 5, 8
_USUAL, _LONGEST = 12 * PER_SECOND, 30 * PER_SECOND  # over the first, cut at a pause; over the second, at any joint
_UNWRITTEN = PER_SECOND  # of speech with no text, to be set apart. Less stays with its sentence, to be judged there
_UNWRITTEN_FINELY = 18  # frames
_ONE_SOUND = 5 * PER_SECOND  # a longer stretch with no text may have both music and speech, or two speakers
_UNSAID = 3  # tokens in a row, likewise


class Stretch(NamedTuple):
    """A run of tokens, and the frames in which it is said."""

    first: int  # token
    last: int  # the token after it: the same for speech that the text lacks
    start: int  # frame
    end: int  # the same for text that is not said


class Cutter:
    """A joint is the place before the token of the same number.

    `finely` is for sifting: even a short sound that the text lacks is set apart, and a long one is cut at its pauses.
    """

    def __init__(
        self, spans: np.ndarray, unwritten: np.ndarray, pauses: np.ndarray, breaks: list[Parting], finely: bool
    ) -> None:
        self._unwritten, self._breaks, self._finely = unwritten, breaks, finely
        self._least = _UNWRITTEN_FINELY if finely else _UNWRITTEN
        self._pauses = pauses[pauses[:, 1] - pauses[:, 0] >= _SHORTEST_PAUSE]
        self._is_said = spans[:, 1] > spans[:, 0]
        # The frames between the said tokens on each side of a joint.
        self._opens = np.maximum.accumulate([0, *np.where(self._is_said, spans[:, 1], 0)])
        self._closes = np.minimum.accumulate(
            [len(unwritten), *np.where(self._is_said, spans[:, 0], len(unwritten))[::-1]]
        )[::-1]

    def pieces(self) -> list[Stretch]:
        count = len(self._breaks)
        joints = sorted({0, count, *self._around_unsaid(), *filter(self._is_sure, range(1, count))})
        joints = [0, *(joint for first, last in pairwise(joints) for joint in (*self._inner(first, last), last))]
        pieces, reached = [], -1
        for first, last in pairwise([*joints, count]):
            end, start = self._edges(first)
            if self._opens[first] > reached and self._is_unwritten(end, start):
                pieces += [Stretch(first, first, *frames) for frames in self._sounds(end, start)]
            reached = self._opens[first]
            if last > first:
                is_said = self._is_said[first:last].any()
                pieces.append(Stretch(first, last, start, self._edges(last)[0] if is_said else start))
        return pieces

    def is_doubtful(self, piece: Stretch) -> bool:
        """Whether words of it are not said, or it has or runs into a sound that the text lacks."""
        if piece.first == piece.last or piece.start == piece.end:
            return False
        opens, closes = self._closes[piece.first], self._opens[piece.last]
        unsaid = np.count_nonzero(~self._is_said[piece.first : piece.last])  # one may only have been said quickly
        if unsaid > 1 or self._is_unwritten(opens, closes):
            return True
        return self._is_ragged(piece.first, opens) or self._is_ragged(piece.last, closes)

    def _is_ragged(self, joint: int, frame: int) -> bool:
        """Whether text and sound part ways at a piece's edge, and it is inside a clause or at no clear pause."""
        is_in_clause = joint < len(self._breaks) and self._breaks[joint] == Parting.NONE
        if is_in_clause and not self._is_said[joint - 1 : joint + 1].all():
            return True
        if not self._is_unwritten(self._opens[joint], self._closes[joint]):
            return False
        clear = self._pauses[self._pauses[:, 1] - self._pauses[:, 0] >= _CLEAR_PAUSE]
        return is_in_clause or not ((clear[:, 0] - _MARGIN <= frame) & (frame <= clear[:, 1] + _MARGIN)).any()

    def _is_sure(self, joint: int) -> bool:
        if self._breaks[joint] == Parting.TURN:
            return True
        if self._breaks[joint] == Parting.SENTENCE:
            is_parted = self._finely and self._closes[joint] - self._opens[joint] >= _CLEAR_PAUSE  # maybe by music
            return (self._quiet(joint) > 0 or is_parted) and bool(self._is_said[joint - 1 : joint + 1].any())
        return (
            self._is_said[joint] and self._unwritten[self._opens[joint] : self._closes[joint]].sum() > 2 * self._least
        )

    def _is_unwritten(self, start: int, end: int) -> bool:
        return bool(self._unwritten[start:end].sum() >= self._least)

    def _sounds(self, start: int, end: int) -> list[tuple[int, int]]:
        """Returns the frames of each stretch that an unwritten one is cut into, at its longest pauses first."""
        edges = [start, end]
        inside = (
            self._pauses[(self._pauses[:, 0] > start) & (self._pauses[:, 1] < end)].tolist() if self._finely else []
        )
        for opens, closes in sorted(inside, key=lambda pause: pause[0] - pause[1]):
            at = bisect(edges, opens)
            before, after = opens - edges[at - 1], edges[at] - closes
            if closes - opens >= _CLEAR_PAUSE and min(before, after) > PER_SECOND / 2 and before + after > _ONE_SOUND:
                edges.insert(at, (opens + closes) // 2)
        return list(pairwise(edges))

    def _around_unsaid(self) -> list[int]:
        runs = np.flatnonzero(np.diff(~self._is_said, prepend=False, append=False)).reshape(-1, 2).tolist()
        apart = [run for run in runs if run[1] - run[0] >= _UNSAID and self._quiet(run[0]) >= _CLEAR_PAUSE]
        return [joint for run in apart if self._breaks[run[0]] or run[1] - run[0] > 2 * _UNSAID for joint in run]

    def _inner(self, first: int, last: int) -> list[int]:
        """Returns the joints inside a piece. A long piece is cut at its clearest pause, and so on."""
        found, waiting = [], [(first, last)]
        while waiting:
            first, last = waiting.pop()
            start, end = self._closes[first], self._opens[last]
            if end - start <= _USUAL or last - first < 2:
                continue
            inside = slice(first + 1, last)
            room = np.minimum(self._opens[inside] - start, end - self._closes[inside]) / PER_SECOND
            quiet = np.array([min(self._quiet(joint), PER_SECOND) for joint in range(first + 1, last)])
            worth = quiet * (1 + np.array(self._breaks[inside])) * np.minimum(room / 3, 1) + room / 1000
            if worth.max() >= _CLEAR_PAUSE or end - start > _LONGEST:
                joint = first + 1 + int(worth.argmax())
                found.append(joint)
                waiting += [(first, joint), (joint, last)]
        return sorted(found)

    def _pauses_at(self, joint: int) -> np.ndarray:
        starts, ends = self._pauses.T
        return self._pauses[ends.searchsorted(self._opens[joint]) : starts.searchsorted(self._closes[joint], "right")]

    def _quiet(self, joint: int) -> int:
        return int(np.diff(self._pauses_at(joint)).max(initial=0))

    def _edges(self, joint: int) -> tuple[int, int]:
        """Returns where the piece before ends and the one after starts.

        Pauses set them, so a corrected word moves neither.
        """
        opens, closes = int(self._opens[joint]), int(self._closes[joint])
        pauses = self._pauses_at(joint).tolist()
        if opens == 0:
            pauses.insert(0, [-2 * _MARGIN, 0])
        if closes == len(self._unwritten):
            pauses.append([closes, closes + 2 * _MARGIN])
        if not pauses:
            return opens, closes
        before = after = max(pauses, key=lambda pause: pause[1] - pause[0])
        if self._is_unwritten(opens, closes) or closes - opens > 3 * PER_SECOND:
            clear = [pause for pause in pauses if pause[1] - pause[0] >= _CLEAR_PAUSE] or pauses
            before, after = clear[0], clear[-1]
        end, start = min(before[0] + _MARGIN, sum(before) // 2), max(after[1] - _MARGIN, sum(after) // 2)
        if self._is_unwritten(opens, end):  # the text stops well short of a pause
            end = opens
        if self._is_unwritten(max(start, 0), closes):
            start = closes
        return min(max(end, 0), len(self._unwritten)), min(max(start, 0), len(self._unwritten))
