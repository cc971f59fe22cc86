"""From one sample rate to another, with numpy alone."""

import math
from collections.abc import Generator, Iterable
from dataclasses import replace
from functools import cache
from typing import NamedTuple

import numpy as np

from ..common.speech import Event, Speech
from .formats import TELEPHONE_RATE

_REACH = 0.006  # seconds of sound, on each side, that a new sample is made from
_SLOPE = 400  # hertz in which a filter of that reach falls by 75 dB
_KAISER = 7.5
_LOWEST_ON_A_LINE = 250  # hertz; a telephone carries nothing lower
_LEVEL_ON_A_LINE = 10 ** (-22 / 20)  # of speech without its pauses, as a share of full scale
_GAINS = (0.25, 4.0)


def resampled(samples: np.ndarray, ratio: float) -> np.ndarray:
    """Gives `ratio` times as many samples to 16-bit sound that starts and ends in silence."""
    size = -(-len(samples) // 1536) * 1536  # a whole number at every voice's rate, and quick to transform
    changed = np.fft.irfft(np.fft.rfft(samples, size), round(size * ratio))[: int(len(samples) * ratio) + 1]
    return np.rint(changed * ratio).clip(-32767, 32767).astype(np.int16)


def at_sample_rate(chunks: Iterable[Speech], old: int, new: int) -> Generator[Speech, None, None]:
    """Yields the speech at the `new` rate as it comes, with its events. At 8 kHz, it keeps only a telephone's band."""
    resampler, now = _Resampler(old, new), 0
    waiting: list[Event] = []

    def in_chunks(samples: np.ndarray) -> Generator[Speech, None, None]:
        nonlocal now
        for start in range(0, len(samples), new // 2):
            chunk = samples[start : start + new // 2]
            now += len(chunk)
            due = [event for event in waiting if event.sample < now]
            del waiting[: len(due)]
            yield Speech(chunk, new, due)

    for chunk in chunks:
        waiting += [replace(event, sample=event.sample * new // old) for event in chunk.events]
        yield from in_chunks(resampler.feed(chunk.samples))
    yield from in_chunks(resampler.finish())
    if waiting:
        yield Speech(np.zeros(0, np.int16), new, waiting)


def telephone_gain(speech: Speech) -> float:
    """Returns the volume at which the voice of this speech is as loud on a telephone as every other."""
    samples = _Resampler(speech.sample_rate, TELEPHONE_RATE).feed(speech.samples) / 32768
    if not samples.any():
        return 1.0
    frame = TELEPHONE_RATE // 50
    powers = np.add.reduceat(samples**2, range(0, len(samples), frame)) / frame
    level = math.sqrt(powers[powers > powers.mean() / 100].mean())
    return float(np.clip(_LEVEL_ON_A_LINE / level, *_GAINS))


class _Filter(NamedTuple):
    """A windowed sinc, as a matrix: a window of old samples times `weights` is the next block of new ones."""

    weights: np.ndarray
    step: int  # old samples from one window to the next
    reach: int  # old samples that a window has before and after those


@cache
def _filter(old: int, new: int) -> _Filter:
    blocks = math.gcd(old, new, 500)  # in a second; each is a whole number of samples at both rates
    step, reach = old // blocks, round(_REACH * old)
    seconds = np.arange(-reach, step + reach)[:, None] / old - np.arange(new // blocks) / new

    def low_pass(hertz: float) -> np.ndarray:
        return 2 * hertz / old * np.sinc(2 * hertz * seconds)

    weights = low_pass((min(old, new) - _SLOPE) / 2)
    if new == TELEPHONE_RATE:
        weights -= low_pass(_LOWEST_ON_A_LINE)
    inside = np.maximum(1 - (seconds / _REACH) ** 2, 0)
    weights *= np.where(inside, np.i0(_KAISER * np.sqrt(inside)) / np.i0(_KAISER), 0)
    return _Filter(weights.astype(np.float32), step, reach)


class _Resampler:
    """Takes sound in blocks of any length, and leaves no trace of where they were cut."""

    def __init__(self, old: int, new: int) -> None:
        self._filter = _filter(old, new)
        self._held = np.zeros(self._filter.reach, np.float32)

    def feed(self, samples: np.ndarray) -> np.ndarray:
        """Returns the new samples that need nothing later than these."""
        weights, step, _ = self._filter
        self._held = np.concatenate([self._held, samples], dtype=np.float32)
        if len(self._held) < len(weights):
            return np.zeros(0, np.int16)
        windows = np.lib.stride_tricks.sliding_window_view(self._held, len(weights))[::step].copy()
        self._held = self._held[len(windows) * step :]
        return np.rint(windows @ weights).clip(-32767, 32767).astype(np.int16).ravel()

    def finish(self) -> np.ndarray:
        """Returns the rest."""
        weights, step, reach = self._filter
        owed = math.ceil((len(self._held) - reach) * weights.shape[1] / step)
        return self.feed(np.zeros(len(weights), np.int16))[:owed]
