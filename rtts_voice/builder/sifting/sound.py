"""What sifting measures in a few seconds of sound: how its voice sounds, and what is heard behind it."""

from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import numpy as np
from scipy import fft, ndimage

from ...common.editions import stamp
from ...store.layout import FRAME
from ..analysis.pitch import track_pitch
from ..corpus import BadClip, Clip
from ..corpus.audio import read_samples
from ..corpus.long.frames import HOP, RATE, band_powers
from ..support.cache import Arrays, cached, digest

_LONGEST = 45  # seconds of a clip that are heard
_SHORTEST = RATE // 4
_CEPSTRA = 20
_WINDOW = 1024  # long enough to tell notes apart
_BINS = slice(8, 260)  # 125 to 4,000 Hz
_BANDS = [0, 8, 18, 32, 52, 80, 120, 180]  # the first of those bins in each
_LAG = 4  # frames, so that two windows share no sample
_QUIETEST = 12  # per cent of the frames
_AS_QUIET = 10  # decibels over the very quietest. Where pauses are few, louder frames are speech
_EDGE = 5  # frames


class Sound(NamedTuple):
    """Levels are in decibels against the clip's loud frames."""

    seconds: float
    voice: np.ndarray  # [voiced frames, 20]: the cepstra without their level, and log pitch
    floor: float  # the level of the quietest frames
    bands: np.ndarray  # the level of each band at its quietest
    edges: np.ndarray  # the lowest level at its start, and at its end
    held: float  # how alike the fine spectrum is a moment later, in the quietest frames: notes are held, noise is not
    peaks: np.ndarray  # the mean fine spectrum of those frames


def sound_of(clip: Clip) -> Sound | None:
    """Returns None for a clip that can't be read or is very short. The build names those."""
    start = clip.start or 0
    heard = clip if clip.end is None else replace(clip, end=min(clip.end, start + _LONGEST))
    try:
        key = digest([str(clip.path), stamp([clip.path]), clip.start, clip.end])
        arrays = cached(Path(__file__), key, lambda: measured(read_samples(heard, RATE)[0]))
    except (BadClip, OSError):
        return None
    sound = as_sound(arrays)
    return sound._replace(seconds=clip.end - start) if sound and heard != clip and clip.end else sound


def measured(samples: np.ndarray) -> Arrays:
    if len(samples) < _SHORTEST:
        return {}
    seconds, samples = len(samples) / RATE, samples[: _LONGEST * RATE]
    windows = np.lib.stride_tricks.sliding_window_view(samples, _WINDOW)[::HOP]
    powers = np.abs(fft.rfft(windows * np.hanning(_WINDOW).astype(np.float32))[:, _BINS]) ** 2
    loud = np.percentile(powers.sum(axis=1), 90) + 1e-9
    level = 10 * np.log10(powers.sum(axis=1) / loud + 1e-7)
    fine = np.log(powers + 1e-12)
    fine -= ndimage.uniform_filter1d(fine, 15, axis=1)
    fine /= np.linalg.norm(fine, axis=1, keepdims=True) + 1e-3
    louder = np.maximum(level[:-_LAG], level[_LAG:])
    quiet = np.flatnonzero(louder <= min(np.percentile(louder, _QUIETEST), np.percentile(louder, 3) + _AS_QUIET))
    return {
        "seconds": np.array(seconds),
        "voice": _voice(samples).astype(np.float16),
        "floor": np.median(level[quiet]),
        "bands": 10 * np.log10(np.percentile(np.add.reduceat(powers, _BANDS, axis=1), 8, axis=0) / loud + 1e-7),
        "edges": np.array([level[:_EDGE].min(), level[-_EDGE:].min()]),
        "held": (fine[quiet] * fine[quiet + _LAG]).sum(axis=1).mean(),
        "peaks": (fine[quiet] + fine[quiet + _LAG]).mean(axis=0) / 2,
    }


def as_sound(arrays: Arrays) -> Sound | None:
    if "voice" not in arrays:
        return None
    return Sound(
        seconds=float(arrays["seconds"]),
        voice=arrays["voice"].astype(np.float32),
        floor=float(arrays["floor"]),
        bands=arrays["bands"],
        edges=arrays["edges"],
        held=float(arrays["held"]),
        peaks=arrays["peaks"],
    )


def _voice(samples: np.ndarray) -> np.ndarray:
    bands, pitch = band_powers(samples), track_pitch(samples, None)[2 :: HOP // FRAME]
    bands, pitch = bands[: len(pitch)], pitch[: len(bands)]
    loud = np.percentile(bands.sum(axis=1), 90) + 1e-9
    is_voiced = (pitch > 0) & (bands.sum(axis=1) > loud / 100)
    cepstra = fft.dct(np.log(bands / loud + 1e-6), norm="ortho")[is_voiced, 1:_CEPSTRA]
    return np.column_stack([cepstra, np.log(pitch[is_voiced])])
