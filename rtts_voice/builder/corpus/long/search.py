"""Viterbi search in a band, over a chain of states where a token may go unsaid and speech may go unwritten."""

from itertools import groupby
from typing import NamedTuple

import numpy as np

from ...support.compiled import compiled

GAP = 0  # the class of the state before each token: a pause, from which an aside may lead off and back
_STAY, _STEP, _OVER_GAP, _OVER_TOKEN = range(4)
_FROM_ASIDE, _INTO_ASIDE = 4, 8  # flags beside a gap's move
_ASIDE_COST = 20.0  # to start one, so that a word doesn't wander into speech that the text lacks
_MID_SENTENCE = 4.0  # times the log odds of a pause there, for an aside where none is likely
_NEVER = -1e18
_WHOLE_HEADING = 30.0  # states that are paid for passing over just one of its tokens


class Chain(NamedTuple):
    """A text as states in a row. Each array has one entry for each state."""

    classes: np.ndarray  # of each state
    entry: np.ndarray  # log odds of coming from the state before
    over_gap: np.ndarray  # on a token's first state: of coming straight from the token before
    last_gap: np.ndarray  # on a gap: the gap before, from which an unsaid token leads here
    passed: np.ndarray  # on a gap: how many states are paid for on that way


class Band(NamedTuple):
    """Where the search looks in each frame."""

    lows: np.ndarray  # the first state, which never falls
    width: int  # states
    timely: np.ndarray  # [frames, 2]: the first and last state that the text's own times allow
    untimely: float  # the cost of a frame in any other


def chain(classes: list[list[int]], pause: list[float], no_pause: list[float], headings: list[int]) -> Chain:
    """Takes, for each token: its states' classes, the log odds of a pause and of none before it, and its heading.

    A heading is passed over whole or not at all, and for nothing.
    """
    gaps = np.cumsum([0, *(len(states) + 1 for states in classes)])
    entry, over_gap, last_gap = np.zeros(gaps[-1] + 1), np.full(gaps[-1] + 1, _NEVER), np.full(gaps[-1] + 1, -1)
    entry[gaps[:-1]], over_gap[gaps[1:-1] + 1], last_gap[gaps[1:]] = pause, no_pause[1:], gaps[:-1]
    passed = (np.arange(len(last_gap)) - last_gap).astype(float)
    for heading, group in groupby(range(len(headings)), headings.__getitem__):
        if heading:
            own = np.array(list(group))
            passed[gaps[own + 1]] = _WHOLE_HEADING
            passed[gaps[own[-1] + 1]], last_gap[gaps[own[-1] + 1]] = 0, gaps[own[0]]
    states = np.array([*(each for states in classes for each in (GAP, *states)), GAP])
    return Chain(states, entry, over_gap, last_gap, passed)


def best_path(
    scores: np.ndarray, aside: np.ndarray, chain: Chain, band: Band, unsaid: float
) -> tuple[np.ndarray, np.ndarray]:
    """Returns each frame's state within the band, and whether the frame is in an aside.

    `aside` is each frame's score as speech that the text lacks, and `unsaid` the cost of passing over one state.
    """
    moves, total = _forward(scores, aside, chain, band, unsaid)
    last = len(total) - 1 if total[-1] > _NEVER / 2 else int(total.argmax())
    return _backward(moves, chain.last_gap, band.lows, last)


@compiled
def _forward(
    scores: np.ndarray, aside: np.ndarray, chain: Chain, band: Band, unsaid: float
) -> tuple[np.ndarray, np.ndarray]:
    classes, entry, over_gap, last_gap, paid = chain
    lows, width, timely, untimely = band
    total = np.full(len(classes) + 2, _NEVER)  # shifted by two, so that the first states have two before them
    total[2] = 0.0
    asides = np.full(len(classes), _NEVER)
    moves = np.zeros((len(scores), width), np.int8)
    gaps = np.flatnonzero(classes == GAP)
    for t in range(len(scores)):
        low, row, move = lows[t], scores[t], moves[t]
        far, near = total[low], total[low + 1]
        for s in range(low, low + width):
            here, stepped, jumped = total[s + 2], near + entry[s], far + over_gap[s]
            best = max(here, stepped, jumped)
            move[s - low] = _STAY if best == here else _STEP if best == stepped else _OVER_GAP
            total[s + 2] = best + row[classes[s]]
            far, near = near, here
        if untimely:
            for s in range(low, low + width):
                if not timely[t, 0] <= s <= timely[t, 1]:
                    total[s + 2] -= untimely
                    asides[s] -= untimely
        total[lows[max(t - 1, 0)] : low + 2] = _NEVER
        for s in gaps[np.searchsorted(gaps, low) : np.searchsorted(gaps, low + width)]:
            asides[s] += aside[t]
            passed = total[last_gap[s] + 2] - unsaid * paid[s] if s else _NEVER
            if passed > max(total[s + 2], asides[s]):
                total[s + 2], move[s - low] = passed, _OVER_TOKEN
            if asides[s] > total[s + 2]:
                total[s + 2], move[s - low] = asides[s], _FROM_ASIDE
            elif total[s + 2] - _ASIDE_COST + _MID_SENTENCE * entry[s] > asides[s]:
                asides[s] = total[s + 2] - _ASIDE_COST + _MID_SENTENCE * entry[s]
                move[s - low] |= _INTO_ASIDE
    return moves, total[2:]


@compiled
def _backward(moves: np.ndarray, last_gap: np.ndarray, lows: np.ndarray, state: int) -> tuple[np.ndarray, np.ndarray]:
    path, in_aside = np.empty(len(moves), np.int64), np.zeros(len(moves) + 1, np.bool_)
    for t in range(len(moves) - 1, -1, -1):
        move, low = moves[t], lows[t]
        state = min(max(state, low), low + len(move) - 1)
        if in_aside[t + 1] and not move[state - low] & _INTO_ASIDE:
            path[t], in_aside[t] = state, True
            continue
        while move[state - low] & 3 == _OVER_TOKEN:
            state = last_gap[state]
        path[t], in_aside[t] = state, move[state - low] == _FROM_ASIDE
        state -= move[state - low] & 3
    return path, in_aside[:-1]
