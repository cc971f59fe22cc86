"""Viterbi search in a band, over a chain of states in which any token may be left unsaid."""

from typing import NamedTuple

import numpy as np

from ..._compiled import compiled

GAP = 0  # the class of the state before each token: a pause, or speech that the text lacks
_STAY, _STEP, _OVER_GAP, _OVER_TOKEN = range(4)
_NEVER = -1e18


class Chain(NamedTuple):
    classes: np.ndarray  # of each state
    entry: np.ndarray  # log odds of coming from the state before
    over_gap: np.ndarray  # on a token's first state: of coming straight from the token before
    last_gap: np.ndarray  # on a gap: the gap before, from which an unsaid token leads here


def chain(classes: list[list[int]], pause: list[float], no_pause: list[float]) -> Chain:
    """For each token: its states' classes, and the log odds of a pause and of none before it."""
    gaps = np.cumsum([0, *(len(states) + 1 for states in classes)])
    entry, over_gap, last_gap = np.zeros(gaps[-1] + 1), np.full(gaps[-1] + 1, _NEVER), np.full(gaps[-1] + 1, -1)
    entry[gaps[:-1]], over_gap[gaps[1:-1] + 1], last_gap[gaps[1:]] = pause, no_pause[1:], gaps[:-1]
    return Chain(np.array([*(each for states in classes for each in (GAP, *states)), GAP]), entry, over_gap, last_gap)


@compiled
def best_path(scores: np.ndarray, chain: Chain, lows: np.ndarray, width: int, unsaid: float) -> np.ndarray:
    """The state of each frame, within `width` of the rising `lows`. `unsaid` is the cost of passing over one state."""
    classes, entry, over_gap, last_gap = chain
    total = np.full(len(classes) + 2, _NEVER)  # shifted by two, so that the first states have two before them
    total[2] = 0.0
    moves = np.zeros((len(scores), width), np.int8)
    gaps = np.flatnonzero(last_gap >= 0)
    for t in range(len(scores)):
        low, row, move = lows[t], scores[t], moves[t]
        far, near = total[low], total[low + 1]
        for s in range(low, low + width):
            here, stepped, jumped = total[s + 2], near + entry[s], far + over_gap[s]
            best = max(here, stepped, jumped)
            move[s - low] = _STAY if best == here else _STEP if best == stepped else _OVER_GAP
            total[s + 2] = best + row[classes[s]]
            far, near = near, here
        total[max(lows[max(t - 1, 0)], 0) : low + 2] = _NEVER
        for s in gaps[np.searchsorted(gaps, low) : np.searchsorted(gaps, low + width)]:
            passed = total[last_gap[s] + 2] - unsaid * (s - last_gap[s])
            if passed > total[s + 2]:
                total[s + 2], move[s - low] = passed, _OVER_TOKEN
    path = np.empty(len(scores), np.int64)
    state = len(classes) - 1 if total[-1] > _NEVER / 2 else total.argmax() - 2
    for t in range(len(scores) - 1, -1, -1):
        state = min(max(state, lows[t]), lows[t] + width - 1)
        while moves[t, state - lows[t]] == _OVER_TOKEN:
            state = last_gap[state]
        path[t] = state
        state -= moves[t, state - lows[t]]
    return path
