"""Telling which clips have music, by what is heard in their pauses.

Speech leaves gaps, in which a room has only faint noise. Music goes on through them, and holds its notes.
"""

from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise
from pathlib import Path

import numpy as np

from ..corpus import Clip
from .sound import Sound

_JUDGED = 2.0  # seconds; a shorter clip may have no gap at all
_FAINT = -45.0  # decibels, under which nothing behind the speech matters
_MOST_USUAL = 0.14  # for `held`: a room's echo reaches this, so where the usual clip has more, all have music
_HELD, _RISE, _MOST_RISE = (
    0.07,
    25.0,
    10.0,
)  # over the usual, for a score of 1: `held`; decibels, of which so many count
_SURE, _IN_A_PAIR, _BESIDE_SURE = 1.0, 0.7, 0.55  # scores: music seldom lasts for just one sentence
_RAISED_EDGE, _RAISED_FLOOR, _LOUD_FLOOR = 6.0, 12.0, -22.0  # decibels
_TOUCHING = 1.5  # seconds between two clips
_ENOUGH_CLIPS = 8  # to learn a recording's own room from
_USUAL = 35  # the percentile of the clips that is taken to have no music


def with_music(clips: Sequence[Clip], sounds: Sequence[Sound]) -> np.ndarray:
    """Says of each clip whether music, or a sound as loud, is heard in it. A recording's clips are in order."""
    has_text = np.array([bool(clip.text) for clip in clips])
    is_judged = np.array([sound.seconds >= _JUDGED for sound in sounds]) | ~has_text
    is_speech = is_judged & has_text
    if not is_speech.any():
        return np.zeros(len(clips), bool)

    def usual(values: np.ndarray, percentile: float = _USUAL) -> np.ndarray:
        return _usual(values, percentile, clips, is_speech)

    floors, bands, peaks, held = (
        np.array([getattr(sound, name) for sound in sounds]) for name in ("floor", "bands", "peaks", "held")
    )
    hum = usual(peaks, 50)  # peaks that are there all through, as a fan's are
    held = np.minimum(held, held - 2 * (peaks * hum).sum(axis=1) + (hum**2).sum(axis=1))
    held -= min(np.percentile(held[is_speech], _USUAL), _MOST_USUAL)
    rise = np.sort(bands - usual(bands), axis=1)[:, -3:].mean(axis=1)
    scores = np.where(floors > _FAINT, held / _HELD + rise.clip(0, _MOST_RISE) / _RISE, 0)
    room = np.maximum(usual(floors), _FAINT)
    is_loud = (floors > np.maximum(room + _RAISED_FLOOR, _LOUD_FLOOR)) & (rise > _RAISED_FLOOR)
    is_sure = is_judged & (is_loud | (scores > _SURE))

    found, edges = is_sure.copy(), np.array([sound.edges for sound in sounds]) > room[:, None] + _RAISED_EDGE
    for one, other in pairwise(range(len(clips))):
        if _touch(clips[one], clips[other]):
            is_pair = min(scores[one], scores[other]) > _IN_A_PAIR and is_judged[one] and is_judged[other]
            found[one] |= is_pair or (is_sure[other] and (scores[one] > _BESIDE_SURE or edges[one, 1]))
            found[other] |= is_pair or (is_sure[one] and (scores[other] > _BESIDE_SURE or edges[other, 0]))
    return np.where(has_text, found, is_sure)


def _usual(values: np.ndarray, percentile: float, clips: Sequence[Clip], is_speech: np.ndarray) -> np.ndarray:
    """Returns for each clip the usual value in its recording, or in the corpus if its recording is short."""
    recordings: dict[Path, list[int]] = defaultdict(list)
    for at, clip in enumerate(clips):
        recordings[clip.path].append(at)
    usual = np.zeros_like(values) + np.percentile(values[is_speech], percentile, axis=0)
    for own in recordings.values():
        if is_speech[own].sum() >= _ENOUGH_CLIPS:
            usual[own] = np.percentile(values[own][is_speech[own]], percentile, axis=0)
    return usual


def _touch(one: Clip, other: Clip) -> bool:
    if one.path != other.path or one.end is None or other.start is None:
        return False
    return other.start - one.end < _TOUCHING
