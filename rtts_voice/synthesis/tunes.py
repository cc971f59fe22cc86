"""The melody's range, and the tunes that a few recordings can't teach: exclamations, wh-questions, lists, emphasis.

In a language with tones, pitch only ever moves for a whole phrase, since any other tune would change a word.
"""

from typing import NamedTuple

import numpy as np

from ..store.layout import SLICES, STRESSED
from ..store.settings import Phrasing
from ..text.structure import Clause, Focus
from .grains import bounded
from .phrase import Phrase

_MOST_LOWERED, _MOST_RAISED = 0.1, 0.2  # by widening: a speaker has less room below the mean than above it
_PEAK_PLACE = 0.45  # in its vowel
_PEAK_FRAMES = 22  # from a peak to where it has lost two fifths of its height
_LEAST_PEAK = 0.06  # more than the model planned
_PEAK_SHARES: dict[Focus, float] = {"question": 1.0, "strong": 0.75, "moderate": 0.55}  # markup's range adds the rest


class Shape(NamedTuple):
    """What a tune does to a phrase. Each array has a value for each slice."""

    lift: np.ndarray  # log hertz to add
    firmness: np.ndarray
    level: np.ndarray  # log amplitude to add


def widening(pitch: np.ndarray, mean_pitch: float, factor: float) -> np.ndarray:
    """Returns the lift that gives back the range that a model's averaging took."""
    return bounded((factor - 1) * (pitch.ravel() - mean_pitch), -_MOST_LOWERED, _MOST_RAISED)


def has_tune(clause: Clause) -> bool:
    return bool(clause.tune) or any(word.focus for word in clause.words)


def accented_phones(clause: Clause, phrase: Phrase) -> dict[int, float]:
    """Returns the vowels that stand out, each with its share of the full peak."""
    peaks = {}
    for number, word in enumerate(clause.words):
        if word.focus:
            peaks[_core(phrase, phrase.word == number)] = _PEAK_SHARES[word.focus]
    if clause.tune == "exclamation" and clause.ending == "exclamation" and not peaks:
        peaks[_core(phrase, phrase.syllable == phrase.nucleus)] = 1.0
    return peaks


def tune_shape(
    clause: Clause, phrase: Phrase, pitch: np.ndarray, frames: np.ndarray, rules: Phrasing, has_tones: bool
) -> Shape:
    """Returns the clause's shape. `pitch` is each slice's above the speaker's mean, and `frames` its length."""
    lift, level = np.zeros(len(pitch)), np.zeros(len(pitch))
    if clause.tune == "exclamation":
        lift += rules.exclamation_register
        level += rules.exclamation_level
    elif clause.tune == "wh-question":
        lift += rules.exclamation_register / 2
    peaks = {} if has_tones else accented_phones(clause, phrase)
    if peaks:
        lift = _with_peaks(pitch, lift, frames, peaks, rules, is_final=clause.ending != "open")
    is_moved = bool(peaks) or clause.tune in ("exclamation", "wh-question")
    return Shape(lift, np.full(len(pitch), rules.firmness if is_moved else 0.0), level)


def _with_peaks(
    pitch: np.ndarray,
    register: np.ndarray,
    frames: np.ndarray,
    peaks: dict[int, float],
    rules: Phrasing,
    is_final: bool,
) -> np.ndarray:
    """Returns the lift that raises each peak, and flattens the accents after the last, so that it stands out."""
    times = frames.cumsum() - frames / 2
    hills, centre = np.zeros(len(pitch)), 0.0
    for phone, share in peaks.items():
        own = slice(phone * SLICES, (phone + 1) * SLICES)
        centre = frames[: own.start].sum() + _PEAK_PLACE * frames[own].sum()
        height = max(share * rules.peak_pitch - np.interp(centre, times, pitch), _LEAST_PEAK)
        hills = np.maximum(hills, height * np.exp(-0.5 * ((times - centre) / _PEAK_FRAMES) ** 2))
    after = bounded((times - centre) / (2 * _PEAK_FRAMES), 0, 1)
    lift = register + hills - after * (1 - rules.after_peak) * np.maximum(pitch, 0)
    if is_final:  # it ends as low as any other phrase, so its fall is the steeper
        lift *= bounded((times[-1] - times) / max(min(times[-1] - centre, 3 * _PEAK_FRAMES), 1), 0, 1)
    return lift


def _core(phrase: Phrase, is_among: np.ndarray) -> int:
    """Returns the stressed vowel of these phones, or the nearest thing that they have to one."""
    is_vowel = np.array([phone.manner == "vowel" for phone in phrase.phones])
    return int((is_among * (1 + 2 * is_vowel + (phrase.flags & STRESSED > 0))).argmax())
