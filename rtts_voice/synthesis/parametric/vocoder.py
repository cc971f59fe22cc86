"""The mixed-excitation vocoder: for each pitch period, a pulse and some noise through a minimum-phase filter."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from ...store.layout import BAND_EDGES, BANDS, FRAME, GAIN, LONGEST_PERIOD, LSF, PITCH, SAMPLE_RATE, VOICED, WARP
from ..grains import overlap_add, scattered

_SIZE = 512
_LEAD = 96  # samples of a period's response that come before its pulse
_POINTS = 64  # at which the envelope is evaluated
_POSTFILTER = 0.25  # how much formants are sharpened, against the blur of averaging
_BINS = np.linspace(0, np.pi, _SIZE // 2 + 1, dtype=np.float32)
_DISPERSION = 16 * _BINS**2 / np.float32(np.pi)  # high frequencies come up to 2 ms late, which softens the buzz
_LEAST_GAPS = np.arange(1, LSF.stop + 1, dtype=np.float32) * np.float32(0.015)  # a closer pair would whistle
_GRID = (np.arange(_POINTS) + 0.5) * np.pi / _POINTS


@dataclass(frozen=True)
class Sound:
    samples: np.ndarray
    marks: np.ndarray  # where each period starts
    voiced: np.ndarray


def warped(angles: np.ndarray, warp: float) -> np.ndarray:
    return angles + 2 * np.arctan(warp * np.sin(angles) / (1 - warp * np.cos(angles)))


def vocode(frames: np.ndarray, times: np.ndarray, length: int) -> Sound:
    """`times` says at which sample each frame is to sound; they needn't be even."""
    hertz = np.where(frames[:, VOICED] > 0.5, np.exp(frames[:, PITCH]), SAMPLE_RATE / FRAME)
    steps = np.arange(0, length + 2 * FRAME, FRAME // 4)
    step_hertz = np.clip(np.interp(steps, times, hertz), SAMPLE_RATE / LONGEST_PERIOD + 1, 1000)
    cycles = np.cumsum(step_hertz) * (FRAME // 4 / SAMPLE_RATE)
    pulses = np.interp(np.arange(cycles[0], cycles[-1]), cycles, steps)
    periods = np.diff(pulses, append=pulses[-1] + FRAME).astype(np.float32)

    place = np.interp(pulses, times, np.arange(len(frames)))
    before = place.astype(np.intp)
    after = np.minimum(before + 1, len(frames) - 1)
    at_pulses = frames[before] + (place - before).astype(np.float32)[:, None] * (frames[after] - frames[before])
    voiced = at_pulses[:, VOICED] > 0.5

    marks = pulses.astype(np.intp)
    responses = _responses(at_pulses, voiced, periods, (pulses - marks).astype(np.float32))
    return Sound(overlap_add(responses, marks, marks[-1] + _SIZE)[_LEAD : _LEAD + length], marks, voiced)


def _responses(frames: np.ndarray, voiced: np.ndarray, periods: np.ndarray, delays: np.ndarray) -> np.ndarray:
    to_magnitude, to_phase = _filter_bases()
    envelope = _log_envelope(frames[:, LSF])
    magnitude = np.exp(envelope @ to_magnitude)
    power = np.einsum("ij,ij->i", magnitude, magnitude) / len(_BINS)
    magnitude *= (np.exp(frames[:, GAIN]) * np.sqrt(periods / power))[:, None]
    phase = envelope @ to_phase - (delays[:, None] + _LEAD) * _BINS - _DISPERSION
    spectrum = np.empty(magnitude.shape, np.complex64)
    spectrum.real, spectrum.imag = magnitude * np.cos(phase), magnitude * np.sin(phase)

    noisy = (1 - np.clip(frames[:, BANDS], 0, 1) * voiced[:, None]) @ _band_shapes()
    noisy = np.where(voiced[:, None], noisy * noisy * _breathiness(), np.float32(1))
    noise = _noise()
    spectrum *= noise[scattered(len(frames), len(noise))] * np.sqrt(noisy) + np.sqrt(1 - np.minimum(noisy, 1))
    return np.fft.irfft(spectrum).astype(np.float32, copy=False)


def _log_envelope(lsf: np.ndarray) -> np.ndarray:
    """Log power of 1/A on the warped axis, straight from the products that define line spectral frequencies."""
    apart = np.maximum.accumulate(np.maximum(np.sort(lsf, axis=1) - _LEAST_GAPS, 0), axis=1) + _LEAST_GAPS
    roots = 2 * np.cos(apart).T[:, :, None]
    grid = 2 * np.cos(_GRID).astype(np.float32)
    symmetric, antisymmetric = (grid - roots[0::2]).prod(axis=0), (grid - roots[1::2]).prod(axis=0)
    return -np.log((2 + grid) * symmetric**2 + (2 - grid) * antisymmetric**2 + np.float32(1e-9))


@cache
def _filter_bases() -> tuple[np.ndarray, np.ndarray]:
    """From the envelope, by way of its cepstrum and the postfilter, to log magnitude and minimum phase."""
    orders = np.arange(1, _POINTS)
    to_cepstrum = np.cos(np.outer(_GRID, orders)) / _POINTS * np.where(orders > 1, 1 + _POSTFILTER, 1)
    angles = np.outer(orders, warped(_BINS.astype(float), WARP))
    return (to_cepstrum @ np.cos(angles)).astype(np.float32), (to_cepstrum @ -np.sin(angles)).astype(np.float32)


@cache
def _band_shapes() -> np.ndarray:
    centres = np.convolve(BAND_EDGES, [0.5, 0.5], "valid") * 2 * np.pi / SAMPLE_RATE
    return np.array([np.interp(_BINS, centres, band) for band in np.eye(len(centres))], np.float32)


@cache
def _breathiness() -> np.ndarray:
    """Low down, what fails to repeat is mostly moving pitch and formants, not noise."""
    return np.interp(_BINS * SAMPLE_RATE / (2 * np.pi), [300, 3000], [0, 1]).astype(np.float32)


@cache
def _noise() -> np.ndarray:
    """Spectra of noise bursts of unit energy that start with the pulse and add up to a steady hiss."""
    window = np.sin(np.pi * (np.arange(2 * FRAME) + 0.5) / (2 * FRAME))
    bursts = (scattered(256 * len(window), 2001).reshape(256, -1) / 1000 - 1) * window * np.sqrt(3 / FRAME)
    early = np.roll(np.pad(bursts, ((0, 0), (0, _SIZE - len(window)))), -3 * FRAME // 4, axis=1)
    return np.fft.rfft(early).astype(np.complex64)
