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
_HELD, _HELD_NEARBY = 0.09, 0.04  # over the usual
_RAISED, _RAISED_NEARBY = 12.0, 6.0  # decibels over the usual floor
_LOUD_FLOOR = -22.0  # decibels
_TOUCHING = 1.0  # seconds between two clips
_ENOUGH_CLIPS = 8  # to learn a recording's hum from


def with_music(clips: Sequence[Clip], sounds: Sequence[Sound]) -> np.ndarray:
    """Says of each clip whether music, or a sound as loud, is heard in it. A recording's clips are in order."""
    held, floors = _held_but_for_hum(clips, sounds), np.array([sound.floor for sound in sounds])
    is_judged = np.array([sound.seconds >= _JUDGED for sound in sounds])
    is_speech = is_judged & np.array([bool(clip.text) for clip in clips])
    if not is_speech.any():
        return np.zeros(len(clips), bool)
    held -= min(np.percentile(held[is_speech], 35), _MOST_USUAL)
    usual = max(float(np.percentile(floors[is_speech], 35)), _FAINT)
    is_loud = floors > max(usual + _RAISED, _LOUD_FLOOR)
    is_sure = is_judged & (is_loud | ((floors > _FAINT) & (held > _HELD)))

    is_likely = (floors > _FAINT) & (held > _HELD_NEARBY) & (floors > usual + _RAISED_NEARBY / 2)
    edges = np.array([sound.edges for sound in sounds]) > usual + _RAISED_NEARBY
    found = is_sure.copy()
    neighbours = [(one, other) for one, other in pairwise(range(len(clips))) if _touch(clips[one], clips[other])]
    for one, other in neighbours:  # music that is sure in one clip fades in or out in the next
        found[other] |= is_sure[one] and (is_likely[other] or edges[other, 0])
        found[one] |= is_sure[other] and (is_likely[one] or edges[one, 1])
    return np.where([bool(clip.text) for clip in clips], found, is_sure)


def _held_but_for_hum(clips: Sequence[Clip], sounds: Sequence[Sound]) -> np.ndarray:
    """Returns each clip's `held` without the peaks that are there all through its recording, as a fan's are."""
    recordings: dict[Path, list[int]] = defaultdict(list)
    for at, clip in enumerate(clips):
        recordings[clip.path].append(at)
    peaks = np.array([sound.peaks for sound in sounds])
    hum = np.tile(np.median(peaks, axis=0), (len(peaks), 1))
    for own in recordings.values():
        if len(own) >= _ENOUGH_CLIPS:
            hum[own] = np.median(peaks[own], axis=0)
    held = np.array([sound.held for sound in sounds])
    return np.minimum(held, held - 2 * (peaks * hum).sum(axis=1) + (hum**2).sum(axis=1))


def _touch(one: Clip, other: Clip) -> bool:
    if one.path != other.path or one.end is None or other.start is None:
        return False
    return other.start - one.end < _TOUCHING
