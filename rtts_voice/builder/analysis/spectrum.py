"""The vocoder's parameters for each frame, and the cepstra that alignment and selection compare."""

from functools import cache
from itertools import pairwise

import numpy as np
from scipy import fft

from ...store.layout import BAND_EDGES, ENVELOPE, FRAME, LSF_ORDER, SAMPLE_RATE, TIMBRE, WARP
from ...synthesis.parametric.vocoder import warped
from ..support.compiled import compiled
from .lpc import line_spectral_frequencies, predictors

_SIZE = 1024
_VOICELESS_PITCH = 280.0  # sets the window where there is no period: short, to keep bursts sharp
_WARPED_BINS = 257
_SILENCE = 1e-9  # power


def envelope_parameters(samples: np.ndarray, pitch: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Measures line spectral frequencies, log amplitude and mel cepstrum, in three-period windows that hide pitch."""
    frames, power = _smooth_power(samples, pitch, _WARPED_BINS)
    power += _SILENCE + 1e-7 * power.max(axis=1, keepdims=True)
    lsf = line_spectral_frequencies(predictors(power @ _cosines(LSF_ORDER + 1)))
    timbre = 0.5 * np.log(power) @ _cosines(TIMBRE.stop + 1)[:, 1:]
    return lsf, 0.5 * np.log(np.einsum("ij,ij->i", frames, frames) + _SILENCE), timbre


def envelope_power(samples: np.ndarray, pitch: np.ndarray) -> np.ndarray:
    """Measures each frame's power at the points of a `neural` envelope. White noise gives its variance at each."""
    return _smooth_power(samples, pitch, ENVELOPE)[1]


def band_voicing(samples: np.ndarray, pitch: np.ndarray) -> np.ndarray:
    """Measures how much of each band repeats after one period, from 0 to 1."""
    padded = np.pad(samples, _SIZE)
    size = fft.next_fast_len(len(padded))
    spectrum, hertz = fft.fft(padded, size), fft.fftfreq(size, 1 / SAMPLE_RATE)
    bands = [
        _repetition(fft.ifft(spectrum * ((hertz > low) & (hertz <= high))), pitch) for low, high in pairwise(BAND_EDGES)
    ]
    return np.clip((np.column_stack(bands) - 0.25) / 0.7, 0, 1)  # noise alone correlates this much in so short a window


def alignment_cepstra(samples: np.ndarray) -> np.ndarray:
    """Returns thirteen mel cepstra for every second frame."""
    emphasised = np.pad(samples - 0.97 * np.roll(samples, 1), 160)
    frames = np.lib.stride_tricks.sliding_window_view(emphasised, 320)[:: 2 * FRAME]
    power = np.abs(fft.rfft(frames * np.hamming(320).astype(np.float32), 512)) ** 2
    return fft.dct(np.log(power @ _mel_filters() + 1e-5), norm="ortho")[:, :13]  # the floor hides how silent silence is


def _smooth_power(samples: np.ndarray, pitch: np.ndarray, points: int) -> tuple[np.ndarray, np.ndarray]:
    """Returns the windowed frames, and their power at even points of the warped axis."""
    pitch = np.where(pitch > 0, pitch, _VOICELESS_PITCH)
    frames = _windowed(np.pad(samples, _SIZE), pitch)
    spectrum = fft.rfft(frames)
    bins = warped(np.linspace(0, np.pi, points), -WARP) * _SIZE / (2 * np.pi)
    return frames, _smoothed(spectrum.real**2 + spectrum.imag**2, pitch * _SIZE / SAMPLE_RATE, bins)


@cache
def _cosines(count: int) -> np.ndarray:
    basis = np.cos(np.outer(np.linspace(0, np.pi, _WARPED_BINS), np.arange(count))) / (_WARPED_BINS - 1)
    basis[[0, -1]] /= 2
    return basis


@cache
def _mel_filters() -> np.ndarray:
    mel = np.log1p(fft.rfftfreq(512, 1 / SAMPLE_RATE) / 700)
    centres, spacing = np.linspace(mel[2], mel[-8], 28, retstep=True)
    return np.maximum(0, 1 - np.abs(mel[:, None] - centres[1:-1]) / spacing).astype(np.float32)


@compiled
def _windowed(padded: np.ndarray, pitch: np.ndarray) -> np.ndarray:
    """Cuts a frame of three periods at each step, with a window of unit energy."""
    frames = np.zeros((len(pitch), _SIZE), np.float32)
    for frame in range(len(pitch)):
        half = min(int(1.5 * SAMPLE_RATE / pitch[frame]), _SIZE // 2 - 1)
        centre, scale = _SIZE + frame * FRAME, 0.5 / np.sqrt(0.75 * half)
        for k in range(half):
            weight = scale * (1 + np.cos(np.pi * k / half))
            frames[frame, half + k] = weight * padded[centre + k]
            frames[frame, half - k] = weight * padded[centre - k]
    return frames


@compiled
def _smoothed(power: np.ndarray, spacings: np.ndarray, bins: np.ndarray) -> np.ndarray:
    """Averages the power over one harmonic's width, at the given bins. It is level below the first harmonic."""
    result = np.empty((len(power), len(bins)))
    last = power.shape[1] - 1
    total = np.zeros(last + 2)
    for frame in range(len(power)):
        for k in range(last + 1):
            total[k + 1] = total[k] + power[frame, k]
        spacing = spacings[frame]
        for column in range(len(bins)):
            low = min(max(bins[column], spacing) + 0.5 - spacing / 2, last - spacing)
            high = low + spacing
            below = total[int(low)] + (low - int(low)) * power[frame, int(low)]
            above = total[int(high)] + (high - int(high)) * power[frame, int(high)]
            result[frame, column] = max(above - below, 0.0) / spacing
    return result


@compiled
def _repetition(analytic: np.ndarray, pitch: np.ndarray) -> np.ndarray:
    result = np.zeros(len(pitch))
    for frame in np.flatnonzero(pitch):
        period = round(SAMPLE_RATE / pitch[frame])
        start = _SIZE + frame * FRAME - period - period // 2
        product, early_power, late_power = 0j, 1e-20, 1e-20
        for k in range(start, start + 2 * period, 2):
            early, late = analytic[k], analytic[k + period]
            product += early * late.conjugate()
            early_power += early.real**2 + early.imag**2
            late_power += late.real**2 + late.imag**2
        result[frame] = abs(product) / np.sqrt(early_power * late_power)
    return result
