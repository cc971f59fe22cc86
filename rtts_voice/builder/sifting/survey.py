"""Choosing which of many hours to listen to closely, from a few seconds of each recording."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ...common.editions import stamp
from ..corpus import Clip
from ..corpus.decoding import excerpt, rough_seconds
from ..corpus.long.frames import RATE
from ..support.cache import cached, digest
from ..support.progress import Progress, Stage, in_threads
from .sound import Sound, as_sound, measured

_EXCERPT, _EVERY, _MOST_EXCERPTS = 6.0, 60.0, 4  # seconds; seconds of a recording for each; for one recording
_CLEAN_ENOUGH, _STEP = -45.0, 4.0  # decibels; recordings within one step are as good as each other
_HELD = 40.0  # decibels that held notes count as
_UNLIKE, _UNLIKE_SHARE = 6, 0.25  # recordings that are heard for their other voices, and their share of the time
_GOLDEN = 0.618034  # its multiples spread evenly through a list, however many are taken


class Glimpse(NamedTuple):
    """What a few excerpts show of a recording."""

    noise: float  # decibels: lower is cleaner
    voice: np.ndarray  # the mean voiced frame


def noise_of(sound: Sound) -> float:
    """Returns how much is heard behind the speech, in decibels, with held notes counting for more than hiss."""
    floor, held = sound.whole.floor, sound.whole.held
    return _CLEAN_ENOUGH if floor <= _CLEAN_ENOUGH else float(floor + _HELD * max(held, 0))


class Survey:
    """Hands out a corpus's clips, the likeliest to be of use first."""

    def __init__(self, clips: Sequence[Clip], first_seconds: float, progress: Progress) -> None:
        self._seconds = dict(zip(clips, in_threads(_length, clips), strict=True))
        self._first_seconds = first_seconds
        self._glimpses: dict[Clip, Glimpse] = {}
        self.waiting = list(clips)
        self.heard_seconds = 0.0
        if sum(self._seconds.values()) > first_seconds:
            glimpses = in_threads(lambda clip: _glimpse(clip, self._seconds[clip]), clips, Stage.SURVEYING, progress)
            self._glimpses = {clip: glimpse for clip, glimpse in zip(clips, glimpses, strict=True) if glimpse}
            places = {clip: at * _GOLDEN % 1 for at, clip in enumerate(clips)}
            self.waiting.sort(key=lambda clip: (self._noise(clip) // _STEP, places[clip]))

    def first(self) -> list[Clip]:
        """Returns the cleanest, and a few that sound least like them, so that other speakers are found too."""
        if not self._glimpses:
            return self._take(self.waiting, np.inf)
        taken = self._take(self.waiting, (1 - _UNLIKE_SHARE) * self._first_seconds)
        for _ in range(_UNLIKE):
            cleaner = [clip for clip in self.waiting[: len(self.waiting) * 3 // 4] if clip in self._glimpses]
            if cleaner and self.heard_seconds < self._first_seconds:
                taken += self._take([cleaner[self._distances(cleaner, taken).argmax()]], np.inf)
        return taken

    def like(self, examples: Sequence[Clip], seconds: float) -> list[Clip]:
        """Returns so many seconds more, of those that sound most like the examples."""
        known = [clip for clip in self.waiting if clip in self._glimpses]
        costs = self._distances(known, examples) + np.array([self._noise(clip) / _STEP for clip in known])
        return self._take([known[at] for at in costs.argsort(kind="stable")] or self.waiting, seconds)

    def _noise(self, clip: Clip) -> float:
        return self._glimpses[clip].noise if clip in self._glimpses else 0.0

    def _distances(self, clips: Sequence[Clip], examples: Sequence[Clip]) -> np.ndarray:
        """Returns each clip's distance from the nearest example."""
        from scipy.spatial import KDTree

        voices = [self._glimpses[clip].voice for clip in examples if clip in self._glimpses]
        if not voices or not clips:
            return np.zeros(len(clips))
        scale = np.std([glimpse.voice for glimpse in self._glimpses.values()], axis=0) + 1e-6
        return KDTree(np.array(voices) / scale).query([self._glimpses[clip].voice / scale for clip in clips])[0]

    def _take(self, clips: Sequence[Clip], seconds: float) -> list[Clip]:
        taken, enough = [], self.heard_seconds + seconds
        for clip in clips:
            if self.heard_seconds >= enough:
                break
            taken.append(clip)
            self.heard_seconds += self._seconds[clip]
        gone = set(taken)
        self.waiting = [clip for clip in self.waiting if clip not in gone]
        return taken


def _length(clip: Clip) -> float:
    return rough_seconds(clip.path) if clip.end is None else clip.end - (clip.start or 0)


def _glimpse(clip: Clip, seconds: float) -> Glimpse | None:
    count = min(int(seconds / _EVERY) + 1, _MOST_EXCERPTS)
    starts = (clip.start or 0) + np.maximum((np.arange(count) + 0.5) * seconds / count - _EXCERPT / 2, 0)
    heard = [_heard(clip.path, start, min(_EXCERPT, seconds)) for start in starts.tolist()] if seconds else []
    sounds = [sound for sound in heard if sound and len(sound.voice)]
    if not sounds:
        return None
    voice = np.concatenate([sound.voice for sound in sounds]).mean(axis=0)
    return Glimpse(float(np.mean([noise_of(sound) for sound in sounds])), voice)


def _heard(path: Path, start: float, seconds: float) -> Sound | None:
    key = digest([str(path), stamp([path]), start, seconds])
    return as_sound(cached(Path(__file__).parent, key, lambda: measured(excerpt(path, start, seconds, RATE))))
