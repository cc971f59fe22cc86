"""Whole-array helpers for short pieces of sound."""

from functools import cache

import numpy as np


def overlap_add(grains: np.ndarray, starts: np.ndarray, length: int) -> np.ndarray:
    total = np.zeros(length, np.float32)
    width = grains.shape[1]
    for start, grain in zip(starts.tolist(), grains, strict=True):
        part = total[start : start + width]
        part += grain
    return total


def cut(samples: np.ndarray, starts: np.ndarray, width: int) -> np.ndarray:
    """Returns a row of `width` samples from each start."""
    size = samples.itemsize
    return np.ndarray((len(samples) - width + 1, width), samples.dtype, samples, 0, (size, size))[starts]


def bounded(values: np.ndarray, low: np.ndarray | float, high: np.ndarray | float) -> np.ndarray:
    """Clips the values. The checks of numpy's `clip` take longer than a phrase's few values do."""
    return np.minimum(np.maximum(values, low), high)


def smoothed(values: np.ndarray, window: np.ndarray) -> np.ndarray:
    """Convolves the values with a window of odd length. The first and last go on past the ends."""
    reach = len(window) // 2
    return np.convolve(values.take(np.arange(-reach, len(values) + reach), mode="clip"), window, "valid")


def ranges(starts: np.ndarray, counts: np.ndarray) -> np.ndarray:
    """Returns `counts[i]` numbers from each `starts[i]`, one range after another."""
    ends = counts.cumsum()
    return (starts - ends + counts).repeat(counts) + np.arange(ends[-1])


def scattered(count: int, below: int) -> np.ndarray:
    """Returns numbers that look random and are always the same (SplitMix's mixer), so that speech is repeatable."""
    return (_FIRST_MIXED[:count] if count <= len(_FIRST_MIXED) else _mixed(count)) % below


def _mixed(count: int) -> np.ndarray:
    mixed = np.arange(1, count + 1, dtype=np.uint64) * np.uint64(0x9E3779B97F4A7C15)
    mixed = (mixed ^ (mixed >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    mixed = (mixed ^ (mixed >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return (mixed >> np.uint64(33)).astype(np.intp)


_FIRST_MIXED = _mixed(1024)


@cache
def fades(longest: int) -> tuple[np.ndarray, np.ndarray]:
    """Returns fades in and out, which add up to 1. Row n rises over its last n samples, or falls over its first n."""
    steps = np.arange(longest + 1, dtype=np.float32)
    falling = 0.5 + 0.5 * np.cos(np.float32(np.pi) * np.minimum(steps / np.maximum(steps, 1)[:, None], 1))
    return falling[:, :0:-1].copy(), falling[:, :-1].copy()
