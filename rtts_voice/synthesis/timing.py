"""Speaking faster or slower than the speaker, unevenly: pauses and steady sounds give most, bursts least."""

from dataclasses import dataclass

import numpy as np

from ..store.layout import Clock
from .phrase import Phrase

# How readily each slice of a phone changes its length.
_ELASTICITY = {
    "vowel": (0.8, 1.0, 1.3, 1.3, 1.2, 0.9),
    "glide": (0.8, 0.9, 0.9, 0.9, 0.8, 0.8),
    "liquid": (0.8, 0.9, 1.0, 1.0, 0.9, 0.7),
    "nasal": (0.8, 1.0, 1.1, 1.1, 1.0, 0.7),
    "tap": (0.6, 0.5, 0.5, 0.5, 0.5, 0.6),
    "fricative": (0.8, 1.0, 1.1, 1.1, 1.0, 0.8),
    "affricate": (0.9, 1.1, 0.9, 0.7, 0.7, 0.7),
    "stop": (0.9, 1.1, 1.1, 0.9, 0.45, 0.45),
}
_PAUSE_ELASTICITY = 1.5


@dataclass(frozen=True)
class Delivery:
    """How the listener wants a phrase said."""

    settings: np.ndarray  # the caller's and the markup's: rate, pitch, pitch range and volume, for each slice
    spare: float  # samples to add
    clock: Clock
    evenness: float = 0.0  # from 0, where units keep a pace of their own, to 1, where they have their usual one


@dataclass(frozen=True)
class Rendering:
    """What a method makes of a phrase."""

    samples: np.ndarray  # floats up to about 1, at the voice's rate
    starts: np.ndarray  # the sample at which each phone begins


def pause_length(natural: float, rate: float) -> float:
    return natural / rate ** (_PAUSE_ELASTICITY if rate > 1 else 1)


def stretches(lengths: np.ndarray, rates: np.ndarray, slices: np.ndarray, phrase: Phrase, spare: float) -> np.ndarray:
    """A factor for each piece of sound, given its length, rate and slice, so that the whole keeps the rate exactly."""
    even = 1 / rates
    if not spare and (even == 1).all():
        return even
    elasticity = np.array([_ELASTICITY[phone.manner] for phone in phrase.phones]).ravel()[slices]
    wanted = lengths @ even
    wanted += min(spare, 0.5 * wanted)
    uneven = even**elasticity
    for _ in range(3):  # Newton's method, in logarithms
        reached = lengths * uneven
        uneven *= (wanted / reached.sum()) ** (elasticity * (reached.sum() / (reached @ elasticity)))
    return uneven
