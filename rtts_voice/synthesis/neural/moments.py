"""What the networks are told about each moment of a phrase. A moment is two frames. Building and speaking share it."""

import numpy as np

from ...store.layout import MOMENT, STATES
from .. import kernel
from ..grains import bounded, smoothed

_STATES = np.eye(STATES)
_NEAR = 4  # frames, over which the nearness of an edge dies away
_USUAL_PHONE, _USUAL_PITCH = 16, 5  # frames; log hertz
_SMOOTHING = np.hanning(27) / np.hanning(27).sum()  # a plan's pitch is smooth, so a recording's must tell no more


def moments(edges: np.ndarray, pitch: np.ndarray, mean_pitch: float) -> tuple[np.ndarray, np.ndarray]:
    """Returns each moment's phone, or -1 in the pause around the phrase, and its row of inputs.

    `edges` has a row for each phone: the frames at which its states begin, and at which it ends. `pitch` has the log
    hertz of an even number of frames.
    """
    rows = np.zeros((len(pitch[::2]), MOMENT), np.float32)
    if kernel.library:
        phones = np.empty(len(rows), np.intp)
        kernel.call("place_moments", len(edges), kernel.doubles(edges), len(rows), phones, rows)
    else:
        phones = _place(edges, rows)
    smooth = smoothed(pitch, _SMOOTHING)[::2]
    rows[:, 13], rows[:, 14] = 4 * (smooth - mean_pitch), 2 * (smooth - _USUAL_PITCH)
    return phones, rows


def _place(edges: np.ndarray, rows: np.ndarray) -> np.ndarray:
    """Fills in where each moment lies in its phone, and returns the phones."""
    times = np.arange(0.5, 2 * len(rows), 2)
    phones = bounded(edges[:, 0].searchsorted(times, "right") - 1, 0, len(edges) - 1)
    own, each = edges[phones], np.arange(len(times))
    state = (times[:, None] >= own[:, 1:STATES]).sum(axis=1)
    in_state = (times - own[each, state]) / np.maximum(own[each, state + 1] - own[each, state], 0.1)
    length = np.maximum(own[:, -1] - own[:, 0], 1)

    rows[:, 0:3] = _STATES[state]
    rows[:, 3:6] = rows[:, 0:3] * bounded(in_state, 0, 1)[:, None]
    rows[:, 6] = 2 * (times - own[:, 0]) / length - 1
    rows[:, 7] = np.log(length / _USUAL_PHONE)
    rows[:, 8:10] = np.exp(-np.abs(times[:, None] - own[:, [0, -1]]) / _NEAR)
    is_before, is_after = times < edges[0, 0], times >= edges[-1, -1]
    is_pause = is_before | is_after
    rows[is_pause, :8] = 0
    rows[:, 10], rows[:, 11], rows[:, 12] = is_before, is_after, 1
    return np.where(is_pause, -1, phones)
