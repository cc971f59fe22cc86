"""A long recording as coarse frames: their spectra, and which of them are quiet."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy import fft, ndimage

RATE = 16000
HOP = 320
PER_SECOND = RATE // HOP
_WINDOW, _BANDS, _CEPSTRA = 400, 24, 13
_BLOCK = 3000  # frames
_LONGEST_QUIET = 16  # frames of a pause that are kept for alignment


@dataclass(frozen=True)
class Frames:
    """Each array has a row for each frame, and a second has `PER_SECOND` frames."""

    level: np.ndarray  # decibels under the loud speech nearby
    hiss: np.ndarray  # decibels of the high bands over the low ones
    cepstra: np.ndarray
    is_quiet: np.ndarray

    @classmethod
    def of(cls, samples: np.ndarray) -> "Frames":
        bands = band_powers(samples)
        decibels = 10 * np.log10(bands[:, 1:].sum(axis=1) + 1e-12)
        loud = _nearby(decibels, ndimage.maximum_filter1d)
        loud = np.maximum(loud, np.percentile(loud, 80) - 20)  # a long silence is not turned up
        level = np.maximum(decibels - loud, -60)
        floor = _nearby(ndimage.uniform_filter1d(level, 5), ndimage.minimum_filter1d)
        bands = np.log(bands / 10 ** (loud[:, None] / 10) + 1e-6)
        hiss = 4.34 * (bands[:, -6:].mean(axis=1) - bands[:, 1:10].mean(axis=1))
        return cls(level, hiss, fft.dct(bands, norm="ortho")[:, :_CEPSTRA], level < np.clip(floor + 7, -36, -16))

    def pauses(self) -> np.ndarray:
        """Returns the first frame of each quiet run, and the frame after it."""
        return np.flatnonzero(np.diff(self.is_quiet, prepend=False, append=False)).reshape(-1, 2)

    def kept(self) -> np.ndarray:
        """Returns the frames' numbers, without the middle of long pauses."""
        return np.flatnonzero(~ndimage.minimum_filter1d(self.is_quiet, _LONGEST_QUIET + 1))


def _nearby(values: np.ndarray, extreme: Callable[..., np.ndarray]) -> np.ndarray:
    """Returns the usual extreme within some seconds, which one bang or one dropout doesn't move."""
    each_second = extreme(values, 3 * PER_SECOND)[::PER_SECOND]
    return np.interp(
        np.arange(len(values)) / PER_SECOND, np.arange(len(each_second)), ndimage.median_filter(each_second, 9)
    )


def band_powers(samples: np.ndarray) -> np.ndarray:
    mel = np.log1p(fft.rfftfreq(512, 1 / RATE) / 700)
    centres, spacing = np.linspace(mel[2], mel[-8], _BANDS + 2, retstep=True)
    filters = np.maximum(0, 1 - np.abs(mel[:, None] - centres[1:-1]) / spacing).astype(np.float32)
    windows = np.lib.stride_tricks.sliding_window_view(samples, _WINDOW)[::HOP]
    shape = np.hanning(_WINDOW).astype(np.float32)
    blocks = (windows[at : at + _BLOCK] for at in range(0, len(windows), _BLOCK))
    return np.concatenate([np.abs(fft.rfft(block * shape, 512)) ** 2 @ filters for block in blocks])
