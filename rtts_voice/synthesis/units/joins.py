"""Hiding the joins: steps in pitch, level and phase are spread over the periods around, which also cross-fade."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from ...store.layout import MARGIN
from ...store.settings import Bending
from .. import kernel
from ..grains import bounded, cut
from .concatenation import Concatenation

_WINDOW, _LONGEST_LAG = 160, 32  # samples, for comparing the two sides
_LAGS = np.arange(-_LONGEST_LAG, _LONGEST_LAG + 1)
_TAPER = np.hanning(_WINDOW).astype(np.float32)
_QUIET = 0.01**2 * float(_TAPER.sum())  # below this, a step in level is not heard


@dataclass(frozen=True)
class Repairs:
    """What hides the joins, with a value for each spoken period."""

    pitch: np.ndarray  # logarithms
    level: np.ndarray
    shift: np.ndarray  # of its mark, in samples
    lengths: np.ndarray  # up to the next shifted mark
    other: np.ndarray  # the mark of the period that the other side of the nearest join has here
    share: np.ndarray  # how much of that is mixed in


def no_repairs(sound: Concatenation) -> Repairs:
    nothing = np.zeros(len(sound.spoken))
    return Repairs(
        pitch=nothing,
        level=nothing,
        shift=nothing.astype(np.intp),
        lengths=sound.lengths[sound.spoken],
        other=sound.spoken,
        share=nothing,
    )


def repair_joins(sound: Concatenation, bending: Bending) -> Repairs:
    joins, count = sound.joins, len(sound.spoken)
    if not len(joins):
        return no_repairs(sound)
    if kernel.library:
        return _repaired_by_kernel(sound, bending)
    after = sound.spoken[joins]
    before = after - 2 * MARGIN  # the period that would have come, had the recording gone on
    around = np.array([before, after])[:, :, None] + np.arange(-2, 2)
    voiced = sound.voiced[around]
    counts = voiced.sum(axis=2)
    periods = (sound.lengths[around] * voiced).sum(axis=2) / np.maximum(counts, 1)
    both_voiced = np.minimum(*counts) > 1
    pitch_steps = both_voiced * bounded(np.log((periods[1] + 1e-3) / (periods[0] + 1e-3)), -0.45, 0.45)
    lags, level_steps = _compare(sound.samples, sound.marks[before], sound.marks[after], periods[1] * both_voiced)

    shift = np.rint(_spread(lags, joins, count, bending.phase_reach)).astype(np.intp)
    drift = np.zeros(count, np.intp)
    drift[:-1] = shift[1:] - shift[:-1]
    drift[joins - 1] -= lags

    places = np.arange(count)
    nearest = np.searchsorted((joins[1:] + joins[:-1]) / 2, places)
    distance = places - joins[nearest]
    side = np.where(distance >= 0, -1, 1)
    other = bounded(sound.spoken + side * 2 * MARGIN, 0, len(sound.marks) - 1)
    share = np.maximum(0.5 - np.abs(distance) * (0.5 / bending.fade_reach), 0) * (
        sound.voiced[other] & sound.voiced[sound.spoken]
    )
    return Repairs(
        pitch=_spread(pitch_steps, joins, count, bending.pitch_reach),
        level=_spread(level_steps, joins, count, bending.level_reach),
        shift=shift,
        lengths=np.maximum(sound.lengths[sound.spoken] + drift, 8),
        other=sound.marks[other] + shift + side * lags[nearest],
        share=share,
    )


def _repaired_by_kernel(sound: Concatenation, bending: Bending) -> Repairs:
    factors, places = np.zeros((3, len(sound.spoken))), np.empty((4, len(sound.spoken)), np.intp)
    reaches = bending.pitch_reach, bending.level_reach, bending.phase_reach, bending.fade_reach
    kernel.call("repair_joins", sound.for_kernel, *reaches, _TAPER, factors, places)
    return Repairs(
        pitch=factors[0], level=factors[1], share=factors[2], shift=places[0], lengths=places[1], other=places[2]
    )


def _compare(
    samples: np.ndarray, before: np.ndarray, after: np.ndarray, periods: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """Returns how far to move each later mark for the waves to line up, and the step in log amplitude."""
    early = cut(samples, before - _WINDOW // 2, _WINDOW)
    late = cut(samples, after - _WINDOW // 2 - _LONGEST_LAG, _WINDOW + 2 * _LONGEST_LAG)
    row, step = late.strides
    shifted = np.ndarray((len(late), len(_LAGS), _WINDOW), late.dtype, late, 0, (row, step, step))
    likeness = np.einsum("ijk,ik->ij", shifted, early * _TAPER)
    likeness[np.abs(_LAGS) > 0.4 * periods[:, None]] = -np.inf
    powers = np.square([early, shifted[:, _LONGEST_LAG]]) @ _TAPER + _QUIET
    return _LAGS[likeness.argmax(axis=1)], bounded(0.5 * np.log(powers[0] / powers[1]), -1, 1)


def _spread(steps: np.ndarray, joins: np.ndarray, count: int, reach: int) -> np.ndarray:
    """Returns corrections that cancel each step, half from each side, and die away over `reach` periods."""
    impulses = np.zeros(count)
    impulses[joins] = steps
    return np.convolve(impulses, _correction(reach))[reach : reach + count]


@cache
def _correction(reach: int) -> np.ndarray:
    side = 0.5 - (np.arange(reach) + 0.5) / (2 * reach)
    return np.concatenate([-side[::-1], side])
