"""A plan, frame by frame: first at the speaker's own pace for the networks, and then as it is heard.

A network that is given short durations slurs. So it always works at the pace that it learnt, and its filters are
squeezed or spread to the listener's rate.
"""

from typing import NamedTuple

import numpy as np

from ...store.layout import SLICES
from ..grains import smoothed
from ..method import Utterance
from .moments import moments
from .unheard import lengthening

_BEFORE, _AFTER = 4, 14  # frames of pause that the networks see on each side
_DYING_AWAY, _FADE = 9, 2  # frames of it that are heard after the last phone: at rate 1, and at least
_RAISED = 0.45  # of what the plan raises a short phrase by: the networks let one die away less than its model does
_SMOOTHING = np.hanning(9) / np.hanning(9).sum()


class Course(NamedTuple):
    """The first two have a row for each moment of the networks, and the next four for each frame that is heard."""

    phones: np.ndarray  # or -1, in the pause
    moments: np.ndarray
    places: np.ndarray  # among the networks' filters, of which a moment has two
    slices: np.ndarray
    pitch: np.ndarray  # log hertz, with one more at the end
    level: np.ndarray  # log amplitude to add
    starts: np.ndarray  # the frame at which each phone is heard


def plot_course(utterance: Utterance, frame: int) -> Course:
    """`frame` is the samples in one."""
    plan = utterance.plan
    lengths = plan.contours.slice_frames().ravel()
    edges = np.concatenate([[0], lengths.cumsum()]) + _BEFORE
    frames = np.arange((int(edges[-1]) + _AFTER) // 2 * 2)
    pitch = smoothed(np.interp(frames, edges[:-1] + lengths / 2, plan.contours.pitch.ravel()), _SMOOTHING)
    states = np.column_stack([edges[:-1:2].reshape(-1, SLICES // 2), edges[SLICES::SLICES]])
    phones, rows = moments(states, pitch, plan.mean_pitch)

    heard = lengths * lengthening(utterance.phrase).repeat(SLICES)
    heard *= plan.stretches(heard * frame, np.arange(len(heard)))
    heard_edges = np.concatenate([[0], heard.cumsum()])
    times = np.arange(round(heard_edges[-1]) + max(round(_DYING_AWAY / max(plan.rates[-1], 1)), _FADE) + 1)
    places = np.interp(times, heard_edges, edges) + np.maximum(times - heard_edges[-1], 0)
    slices = heard_edges[1:-1].searchsorted(times, "right")
    return Course(
        phones=phones,
        moments=rows,
        places=places[:-1],
        slices=slices[:-1],
        pitch=plan.heard_pitch(np.interp(places, frames, pitch), slices),
        level=(plan.added_level(slices[:-1]) + _RAISED * plan.raised).astype(np.float32),
        starts=heard_edges[:-1:SLICES],
    )
