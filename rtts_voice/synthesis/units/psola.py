"""TD-PSOLA. Where neither pitch nor pace changes, it gives back the recording sample for sample."""

from typing import NamedTuple

import numpy as np

from ...store.layout import Clock
from .. import kernel
from ..grains import bounded, cut, fades, scattered
from .concatenation import Concatenation
from .joins import Repairs

_JITTER = 60  # samples


class _Periods(NamedTuple):
    """The periods to play, in order. The last three arrays are for the gaps between them, and are in samples."""

    marks: np.ndarray
    others: np.ndarray  # with `shares`, as in `Repairs`
    shares: np.ndarray
    gains: np.ndarray
    spacing: np.ndarray
    falls: np.ndarray  # how long the earlier one takes to fade out
    rises: np.ndarray


def psola(
    sound: Concatenation, repairs: Repairs, stretch: np.ndarray, pitch: np.ndarray, gain: np.ndarray, clock: Clock
) -> tuple[np.ndarray, np.ndarray]:
    """Applies a factor of each kind to each spoken period. Returns the samples, and where each period begins."""
    longest = clock.longest_period
    if kernel.library:
        return _by_kernel(sound, repairs, kernel.doubles([repairs.share, stretch, pitch, gain]), longest)
    voiced = sound.voiced[sound.spoken]
    pitch = bounded(np.where(voiced, pitch, 1), repairs.lengths / longest, repairs.lengths / 12 + 1)
    cycles = (stretch * pitch).cumsum()
    source = cycles[:-1].searchsorted(np.arange(0.5, max(round(cycles[-1]), 1) + 1))
    times = np.zeros(len(source), np.intp)
    times[1:] = np.rint((repairs.lengths / pitch)[source[:-1]].cumsum())
    spacing = np.minimum(times[1:] - times[:-1], longest)

    marks = (sound.marks[sound.spoken] + repairs.shift)[source]
    repeated = ((source[1:] == source[:-1]) & ~voiced[source[1:]]).nonzero()[0] + 1
    if len(repeated):  # noise that repeats exactly would buzz
        marks[repeated] += scattered(len(repeated), 2 * _JITTER) - _JITTER
    # A window never holds more than one recorded period on each side of its mark.
    falls = np.minimum(spacing, repairs.lengths[source[:-1]])
    rises = np.minimum(spacing, repairs.lengths[np.maximum(source[1:] - 1, 0)])
    periods = _Periods(
        marks=marks,
        others=repairs.other[source],
        shares=repairs.share[source],
        gains=gain[source],
        spacing=spacing,
        falls=falls,
        rises=rises,
    )
    starts = times[source[:-1].searchsorted(np.arange(len(cycles)))]
    return _overlapped(sound.samples, periods, longest), starts


def _by_kernel(
    sound: Concatenation, repairs: Repairs, factors: np.ndarray, longest: int
) -> tuple[np.ndarray, np.ndarray]:
    places = kernel.indexes([repairs.shift, repairs.lengths, repairs.other])
    starts, room = np.empty(len(sound.spoken), np.intp), np.empty((2, len(sound.spoken)))
    asked = sound.for_kernel, places, factors, longest, room, starts
    samples = np.zeros(kernel.call("psola", *asked, None), np.float32)
    kernel.call("psola", *asked, samples)
    return samples, starts


def _overlapped(samples: np.ndarray, periods: _Periods, longest: int) -> np.ndarray:
    rising, falling = fades(longest)
    width = int(periods.spacing.max())
    grains = cut(samples, periods.marks - width, 2 * width)
    mixed = np.flatnonzero(periods.shares)
    others = cut(samples, periods.others[mixed] - width, 2 * width)
    grains[mixed] += (others - grains[mixed]) * periods.shares[mixed, None].astype(np.float32)
    grains *= periods.gains[:, None].astype(np.float32)
    leaving = grains[:-1, width:] * falling[periods.falls, :width]
    coming = grains[1:, :width] * rising[periods.rises, -width:]
    inside = np.arange(width, dtype=np.int16) < periods.spacing.astype(np.int16)[:, None]
    return leaving[inside] + coming[inside[:, ::-1]]
