"""Pulses and noise, mixed band by band, through a minimum-phase filter for each frame. Pitch is exact."""

from functools import cache
from typing import NamedTuple

import numpy as np

from ...store.layout import ENVELOPE, HIGH_BAND_REFERENCE, HIGH_BAND_START, NOISE_BANDS, SAMPLE_RATE, WARP, Clock
from .. import kernel
from ..grains import cut, scattered
from ..layers import product
from ..parametric.vocoder import warped

SIZE = 512  # of a frame's transform, at the rate of analysis
LEAD = 32  # samples before a grain, since mixing by bands spreads it both ways
SPAN = 6  # frames that a filtered grain lasts
TOP = 0.494  # of the sample rate: the highest harmonic
LOUDEST = 3.0  # log amplitude
_NOISE_FRAMES = 251  # after which the noise repeats
_MOST_LANES = 16  # frames that the kernel makes at once


class Bases(NamedTuple):
    """What every frame is made from. The last axis of all but the window is the bins of a transform."""

    window: np.ndarray
    to_magnitude: np.ndarray  # from an envelope
    to_phase: np.ndarray
    to_noisiness: np.ndarray  # from the bands
    noise: np.ndarray  # the grains of one long noise


class Vocoder:
    """One pass along a phrase. Frame n is centred on its first sample, so the sound lags the frames a little.

    Above what envelopes describe, a higher sample rate gets the speaker's usual `high_band`.
    """

    def __init__(self, clock: Clock, high_band: np.ndarray | None = None) -> None:
        self._clock = clock
        self._high_band = None if high_band is None else _at_bins(high_band, clock)
        self._frames, self._cycle = 0, 0.0
        self._pulses = np.zeros(clock.frame, np.float32)
        self._state = np.zeros(3)  # the kernel's, in place of those three
        self._ringing = np.zeros((SPAN - 1, clock.frame), np.float32)

    @property
    def delay(self) -> int:
        return self._clock.frame + self._clock.scaled(LEAD)

    def push(self, filters: np.ndarray, pitch: np.ndarray) -> np.ndarray:
        """Returns a frame of samples for each filter. `pitch` has their log hertz, and then the next frame's."""
        frame, count = self._clock.frame, len(filters)
        samples = np.zeros((count + SPAN - 1, frame), np.float32)
        samples[: SPAN - 1] = self._ringing
        (self._add_by_kernel if kernel.library else self._add_by_numpy)(filters, pitch, samples)
        self._ringing = samples[count:]
        return samples[:count].ravel()

    def _add_by_kernel(self, filters: np.ndarray, pitch: np.ndarray, samples: np.ndarray) -> None:
        room = np.empty((3 * self._clock.scaled(SIZE) + 2 * ENVELOPE, _MOST_LANES), np.float32)
        asked = len(filters), kernel.floats(filters), kernel.doubles(np.exp(pitch)), room, samples
        kernel.call(f"vocode_{kernel.vectors}", _for_kernel(self._clock), self._high_band, self._state, *asked)

    def _add_by_numpy(self, filters: np.ndarray, pitch: np.ndarray, samples: np.ndarray) -> None:
        frame, count, made = self._clock.frame, len(filters), bases(self._clock)
        pulses = np.concatenate([self._pulses, self.train(pitch)])
        source = _grains(pulses, self._clock)
        noise = made.noise.take(np.arange(self._frames, self._frames + count), axis=0, mode="wrap")
        self._frames, self._pulses = self._frames + count, pulses[-frame:]

        noisiness = 1 / (1 + np.exp(-product(np.maximum(filters[:, ENVELOPE:], -30), made.to_noisiness)))
        noise -= source
        noise *= noisiness
        source += noise
        source *= self._responses(np.minimum(filters[:, :ENVELOPE], LOUDEST), noisiness)
        grains = np.fft.irfft(source)[:, : SPAN * frame].reshape(count, SPAN, frame)
        for later in range(SPAN):
            samples[later : later + count] += grains[:, later]

    def train(self, pitch: np.ndarray) -> np.ndarray:
        """Returns the sum of every harmonic, with the same power for each hertz as the noise."""
        rate, steps = self._clock.rate, self._steps(pitch)
        cycles = self._cycle + steps.cumsum()
        self._cycle = cycles[-1] % 1
        half = ((cycles - np.rint(cycles)) * np.pi).astype(np.float32)
        half[half == 0] = 1e-6
        harmonics = np.floor(TOP / steps).astype(np.float32)
        train = np.sin((2 * harmonics + 1) * half) / np.sin(half) - 1
        return train * np.sqrt(np.float32(rate / SAMPLE_RATE / 2) / harmonics)

    def marks(self, pitch: np.ndarray) -> np.ndarray:
        """Returns the samples at which the periods of a first `push` begin, without the delay."""
        return np.flatnonzero(np.diff(self._steps(pitch).cumsum().astype(np.intp), prepend=-1))

    @staticmethod
    def is_voiced(filters: np.ndarray) -> np.ndarray:
        return filters[:, ENVELOPE : ENVELOPE + 2].mean(axis=1) < 0

    def _steps(self, pitch: np.ndarray) -> np.ndarray:
        """Returns the share of a period that passes in each sample."""
        frame = self._clock.frame
        hertz = np.interp(np.arange((len(pitch) - 1) * frame), np.arange(len(pitch)) * frame, np.exp(pitch))
        return hertz / self._clock.rate

    def _responses(self, envelopes: np.ndarray, noisiness: np.ndarray) -> np.ndarray:
        magnitude = np.exp(product(envelopes, bases(self._clock).to_magnitude))
        if self._high_band is not None:
            reference = slice(HIGH_BAND_REFERENCE * SIZE // SAMPLE_RATE, HIGH_BAND_START * SIZE // SAMPLE_RATE)
            hiss, hum = self._high_band
            shape = hum + noisiness[:, SIZE // 32, None] * (hiss - hum)  # noise at 500 Hz marks a voiceless frame
            magnitude[:, reference.stop :] = magnitude[:, reference].mean(axis=1, keepdims=True) * shape
        phase = product(envelopes, bases(self._clock).to_phase)
        responses = np.empty(magnitude.shape, np.complex64)
        responses.real, responses.imag = magnitude * np.cos(phase), magnitude * np.sin(phase)
        return responses


@cache
def bases(clock: Clock) -> Bases:
    return Bases(
        window=_window(clock),
        to_magnitude=_spread(ENVELOPE, clock).astype(np.float32),
        to_phase=_to_phase(clock).astype(np.float32),
        to_noisiness=_spread(NOISE_BANDS, clock).astype(np.float32),
        noise=_grains(_noise(clock), clock),
    )


@cache
def _for_kernel(clock: Clock) -> kernel.Struct:
    size = clock.scaled(SIZE)
    to_phase = np.concatenate([_to_phase(clock).T / np.pi, np.zeros((7, ENVELOPE))])
    angles = np.arange(size) * (-2 * np.pi / size)
    turns = kernel.floats(np.column_stack([np.cos(angles), np.sin(angles)]))
    order = np.arange(3 if size % 3 == 0 else 1)
    while len(order) < size // 2:
        order = np.concatenate([2 * order, 2 * order + 1])
    tables = _window(clock), _noise(clock), kernel.floats(_places(clock)), kernel.floats(to_phase), turns
    return kernel.Struct(*tables, order.astype(np.int32), size // 2, clock.frame, clock.scaled(LEAD), clock.rate)


def _places(clock: Clock) -> np.ndarray:
    """Returns each bin's place on the warped axis, from 0 to 1."""
    return warped(np.minimum(np.arange(clock.scaled(SIZE) // 2 + 1) * 2 * np.pi / SIZE, np.pi), WARP) / np.pi


def _spread(points: int, clock: Clock) -> np.ndarray:
    return np.maximum(1 - np.abs(_places(clock) * (points - 1) - np.arange(points)[:, None]), 0)


def _to_phase(clock: Clock) -> np.ndarray:
    cepstra, half = np.fft.irfft(_spread(ENVELOPE, clock)), clock.scaled(SIZE) // 2
    cepstra[:, 1:half] *= 2
    cepstra[:, half + 1 :] = 0
    return np.fft.rfft(cepstra).imag


def _noise(clock: Clock) -> np.ndarray:
    """Returns one long noise, with its last frame before its first as well."""
    noise = (scattered(_NOISE_FRAMES * clock.frame, 2001) / 1000 - 1) * np.sqrt(3 * clock.rate / SAMPLE_RATE)
    return np.concatenate([noise[-clock.frame :], noise]).astype(np.float32)


@cache
def _window(clock: Clock) -> np.ndarray:
    return np.hanning(2 * clock.frame + 1)[:-1].astype(np.float32)


def _grains(samples: np.ndarray, clock: Clock) -> np.ndarray:
    """Returns the spectrum of each two frames of the samples, a frame apart."""
    frame, lead = clock.frame, clock.scaled(LEAD)
    starts = np.arange(0, len(samples) - frame, frame)
    grains = np.zeros((len(starts), clock.scaled(SIZE)), np.float32)
    grains[:, lead : lead + 2 * frame] = cut(samples, starts, 2 * frame) * _window(clock)
    return np.fft.rfft(grains).astype(np.complex64, copy=False)


def _at_bins(high_band: np.ndarray, clock: Clock) -> np.ndarray:
    bins = clock.scaled(SIZE) // 2 + 1 - HIGH_BAND_START * SIZE // SAMPLE_RATE
    places = np.linspace(0, high_band.shape[1] - 1, bins)
    return np.exp([np.interp(places, range(len(row)), row) for row in high_band]).astype(np.float32)
