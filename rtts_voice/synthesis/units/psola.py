"""TD-PSOLA. Where neither pitch nor pace changes, it gives back the recording sample for sample."""

import numpy as np

from ...store.layout import Clock
from ..grains import cut, fades, scattered
from .joins import Repairs
from .tape import Tape

_JITTER = 60  # samples


def psola(
    tape: Tape, repairs: Repairs, stretch: np.ndarray, pitch: np.ndarray, gain: np.ndarray, clock: Clock
) -> tuple[np.ndarray, np.ndarray]:
    """The factors are for each spoken period. Gives the samples, and where each of those periods begins in them."""
    longest = clock.longest_period
    voiced = tape.voiced[tape.spoken]
    pitch = np.where(voiced, pitch, 1).clip(repairs.lengths / longest, repairs.lengths / 12 + 1)
    cycles = (stretch * pitch).cumsum()
    source = cycles.searchsorted(np.arange(max(round(cycles[-1]), 1) + 1) + 0.5).clip(max=len(cycles) - 1)
    times = np.zeros(len(source), np.intp)
    times[1:] = np.rint((repairs.lengths / pitch)[source[:-1]].cumsum())
    spacing = (times[1:] - times[:-1]).clip(max=longest)

    marks = (tape.marks[tape.spoken] + repairs.shift)[source]
    repeated = np.flatnonzero((source[1:] == source[:-1]) & ~voiced[source[1:]]) + 1
    if len(repeated):  # noise that repeats exactly would buzz
        marks[repeated] += scattered(len(repeated), 2 * _JITTER) - _JITTER
    width = int(spacing.max())
    grains = cut(tape.samples, marks - width, 2 * width)
    mixed = np.flatnonzero(repairs.share[source])
    others = cut(tape.samples, repairs.other[source[mixed]] - width, 2 * width)
    grains[mixed] += (others - grains[mixed]) * repairs.share[source[mixed], None].astype(np.float32)
    grains *= gain[source, None].astype(np.float32)

    # A window never holds more than one recorded period on each side of its mark.
    rising, falling = fades(longest)
    leaving = grains[:-1, width:] * falling[np.minimum(spacing, repairs.lengths[source[:-1]]), :width]
    coming = grains[1:, :width] * rising[np.minimum(spacing, repairs.lengths[np.maximum(source[1:] - 1, 0)]), -width:]
    inside = np.arange(width, dtype=np.int16) < spacing.astype(np.int16)[:, None]
    samples = leaving[inside] + coming[inside[:, ::-1]]
    return samples, times[source.searchsorted(np.arange(len(cycles))).clip(max=len(times) - 1)]
