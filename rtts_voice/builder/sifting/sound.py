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
_SHORTEST = RATE // 3
_CEPSTRA = 20
_WINDOW = 1024  # long enough to tell notes apart
_BINS = slice(8, 260)  # 125 to 4,000 Hz
_BANDS = [0, 8, 18, 32, 52, 80, 120, 180]  # the first of those bins in each
_LAG = 4  # frames, so that two windows share no sample
_QUIETEST = 12  # per cent of the frames
_AS_QUIET = 10  # decibels over the very quietest. Where pauses are few, louder frames are speech
_EDGE, _MARGIN = 5, 14  # frames


class Background(NamedTuple):
    """What is heard in some sound's quietest frames. Levels are in decibels against the clip's loud frames."""

    floor: float  # their level
    held: float  # how alike their fine spectrum is a moment later: notes are held, and noise is not
    bands: np.ndarray  # the level of each band at its quietest
    peaks: np.ndarray  # their mean fine spectrum


class Sound(NamedTuple):
    """All that is measured in one clip."""

    seconds: float
    voice: np.ndarray  # [voiced frames, 20]: the cepstra without their level, and log pitch
    whole: Background
    inner: Background  # without the pauses at its ends, for music that starts and stops with the words
    halves: list[Background]  # for music that begins or ends in it
    edges: np.ndarray  # the lowest level at its start, and at its end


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
    powers = powers / loud + 1e-10
    level = _decibels(powers.sum(axis=1))
    margin = min(_MARGIN, len(powers) // 5)
    parts = [powers, powers[margin : len(powers) - margin], *np.array_split(powers, 2)]
    return {
        "seconds": np.array(seconds),
        "voice": _voice(samples).astype(np.float16),
        "backgrounds": np.array([_background(part) for part in parts]),
        "edges": np.array([level[:_EDGE].min(), level[-_EDGE:].min()]),
    }


def as_sound(arrays: Arrays) -> Sound | None:
    if "voice" not in arrays:
        return None
    peaks = 2 + len(_BANDS)
    whole, inner, *halves = (Background(row[0], row[1], row[2:peaks], row[peaks:]) for row in arrays["backgrounds"])
    voice = arrays["voice"].astype(np.float32)
    return Sound(float(arrays["seconds"]), voice, whole, inner, halves, arrays["edges"])


def _background(powers: np.ndarray) -> np.ndarray:
    """Returns the fields of a `Background` in one row."""
    level, fine = _decibels(powers.sum(axis=1)), np.log(powers)
    fine -= ndimage.uniform_filter1d(fine, 15, axis=1)
    fine /= np.linalg.norm(fine, axis=1, keepdims=True) + 1e-3
    louder = np.maximum(level[:-_LAG], level[_LAG:])
    quiet = np.flatnonzero(louder <= min(np.percentile(louder, _QUIETEST), np.percentile(louder, 3) + _AS_QUIET))
    now, later = fine[quiet], fine[quiet + _LAG]
    bands = _decibels(np.percentile(np.add.reduceat(powers, _BANDS, axis=1), 6, axis=0))
    return np.hstack([np.median(level[quiet]), (now * later).sum(axis=1).mean(), bands, (now + later).mean(axis=0) / 2])


def _decibels(power: np.ndarray) -> np.ndarray:
    return 10 * np.log10(power + 1e-7)


def _voice(samples: np.ndarray) -> np.ndarray:
    bands, pitch = band_powers(samples), track_pitch(samples, None)[2 :: HOP // FRAME]
    bands, pitch = bands[: len(pitch)], pitch[: len(bands)]
    loud = np.percentile(bands.sum(axis=1), 90) + 1e-9
    is_voiced = (pitch > 0) & (bands.sum(axis=1) > loud / 100)
    cepstra = fft.dct(np.log(bands / loud + 1e-6), norm="ortho")[is_voiced, 1:_CEPSTRA]
    return np.column_stack([cepstra, np.log(pitch[is_voiced])])
