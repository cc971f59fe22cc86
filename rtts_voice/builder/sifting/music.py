"""Telling which clips have music, by what is heard in their pauses.

Speech leaves gaps, in which a room has only faint noise. Music goes on through them, and holds its notes.
"""

from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise
from pathlib import Path

import numpy as np

from ..corpus import Clip
from .sound import Background, Sound

_JUDGED = 2.0  # seconds; a shorter clip may have no gap at all
_FAINT = -45.0  # decibels, under which nothing behind the speech matters
_MOST_USUAL = 0.14  # for `held`: a room's echo reaches this, so where the usual clip has more, all have music
# How far over the usual gives a score of 1: for `held`, and for the bands' decibels, of which only so many count.
_HELD, _RISE, _INNER_HELD, _INNER_RISE, _MOST_RISE = 0.07, 25.0, 0.14, 17.0, 11.0
_ACROSS = 1.5  # for the halves on both sides of a pause, which have few frames to judge by
_SURE, _IN_A_PAIR, _BESIDE_SURE = 1.0, 0.85, 0.6  # scores: music seldom lasts for just one sentence
_RAISED_EDGE, _RAISED_FLOOR, _LOUD_FLOOR = 6.0, 12.0, -22.0  # decibels
_TOUCHING = 1.5  # seconds between two clips
_ENOUGH_CLIPS = 8  # to learn a recording's own room from
_LOW, _MIDDLE = 35, 50  # percentiles of the clips, which are taken to have no music


def with_music(clips: Sequence[Clip], sounds: Sequence[Sound]) -> np.ndarray:
    """Says of each clip whether music, or a sound as loud, is heard in it. A recording's clips are in order."""
    has_text = np.array([bool(clip.text) for clip in clips])
    is_long = np.array([sound.seconds >= _JUDGED for sound in sounds])
    if not (has_text & is_long).any():
        return np.zeros(len(clips), bool)
    usual = _Usual(clips, has_text & is_long)
    whole, inner = [sound.whole for sound in sounds], [sound.inner for sound in sounds]
    scores = np.maximum(_scores(whole, usual), _inner_scores(inner, usual))
    first_half, second_half = (_scores([sound.halves[at] for sound in sounds], usual) for at in (0, 1))
    room = np.maximum(usual.of(np.array([each.floor for each in whole]), _LOW), _FAINT)
    is_sure = (is_long | ~has_text) & (scores > _SURE)

    found, edges = is_sure.copy(), np.array([sound.edges for sound in sounds]) > room[:, None] + _RAISED_EDGE
    for one, other in pairwise(range(len(clips))):
        if _touch(clips[one], clips[other]):
            is_pair = min(scores[one], scores[other]) > _IN_A_PAIR and is_long[one] and is_long[other]
            is_pair |= min(second_half[one], first_half[other]) > _ACROSS
            found[one] |= is_pair or (is_sure[other] and (scores[one] > _BESIDE_SURE or edges[one, 1]))
            found[other] |= is_pair or (is_sure[one] and (scores[other] > _BESIDE_SURE or edges[other, 0]))
    return np.where(has_text, found, is_sure)


class _Usual:
    """What is usual for the sentences of each clip's recording, or of the corpus if its recording is short."""

    def __init__(self, clips: Sequence[Clip], is_sentence: np.ndarray) -> None:
        self.is_sentence = is_sentence
        recordings: dict[Path, list[int]] = defaultdict(list)
        for at, clip in enumerate(clips):
            recordings[clip.path].append(at)
        self._recordings = [own for own in recordings.values() if is_sentence[own].sum() >= _ENOUGH_CLIPS]

    def of(self, values: np.ndarray, percentile: float) -> np.ndarray:
        usual = np.zeros_like(values) + np.percentile(values[self.is_sentence], percentile, axis=0)
        for own in self._recordings:
            usual[own] = np.percentile(values[own][self.is_sentence[own]], percentile, axis=0)
        return usual


def _scores(backgrounds: Sequence[Background], usual: _Usual) -> np.ndarray:
    """Scores the pauses: held notes, and a level over the room's. These also tell music that never stops."""
    floors, held, bands, peaks = map(np.array, zip(*backgrounds, strict=True))
    hum = usual.of(peaks, _MIDDLE)  # peaks that are there all through, as a fan's are
    held = np.minimum(held, held - 2 * (peaks * hum).sum(axis=1) + (hum**2).sum(axis=1))
    held -= min(np.percentile(held[usual.is_sentence], _LOW), _MOST_USUAL)
    rise = np.sort(bands - usual.of(bands, _LOW), axis=1)[:, -3:].mean(axis=1)
    is_loud = (floors > np.maximum(usual.of(floors, _LOW) + _RAISED_FLOOR, _LOUD_FLOOR)) & (rise > _RAISED_FLOOR)
    scores = np.where(floors > _FAINT, held / _HELD + rise.clip(0, _MOST_RISE) / _RISE, 0)
    return np.where(is_loud, np.maximum(scores, 1.5 * _SURE), scores)


def _inner_scores(backgrounds: Sequence[Background], usual: _Usual) -> np.ndarray:
    """Scores the gaps between words. They have some speech in them, so more is asked."""
    floors, held, bands, _ = map(np.array, zip(*backgrounds, strict=True))
    rise = (bands - usual.of(bands, _MIDDLE)).mean(axis=1).clip(0, _MOST_RISE)
    scores = (held - usual.of(held, _MIDDLE)) / _INNER_HELD + rise / _INNER_RISE
    return np.where(floors > _FAINT, np.minimum(scores, rise / 3), 0)


def _touch(one: Clip, other: Clip) -> bool:
    if one.path != other.path or one.end is None or other.start is None:
        return False
    return other.start - one.end < _TOUCHING
