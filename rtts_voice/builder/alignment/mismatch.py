"""Telling the clips whose text is not what was said, by how much worse they fit than the speaker's others."""

from dataclasses import dataclass

import numpy as np

from ...store.layout import SAMPLE_RATE
from ..analysis import PADDING
from .align import HOP, Aligned

_WHOLE_LIMIT = 5.0  # robust standard deviations
_USUAL_FRAMES = 300  # a shorter clip's mean varies more
_PART_MARGIN, _PART_LIMIT = 2.0, 110.0  # times the usual misfit: for a frame, and summed over a stretch


@dataclass(frozen=True)
class Norm:
    misfit: float
    spread: float

    @classmethod
    def of(cls, clips: list[Aligned]) -> "Norm":
        means = np.array([_mean_misfit(clip) for clip in clips])
        usual = float(np.median(means)) + 1e-3
        scaled = (means - usual) / np.array([_looseness(clip) for clip in clips])
        return cls(usual, max(1.48 * float(np.median(np.abs(scaled))), 0.08 * usual))

    def complaint(self, clip: Aligned) -> str | None:
        if _mean_misfit(clip) > self.misfit + _WHOLE_LIMIT * self.spread * _looseness(clip):
            return "mismatch: the sound doesn't fit the text. Check that the text is what was said."
        excess = (clip.misfit / self.misfit - _PART_MARGIN).cumsum()
        rise = excess - np.minimum.accumulate(excess)
        if rise.max() > _PART_LIMIT:
            end = int(rise.argmax())
            middle = (int(excess[: end + 1].argmin()) + end) / 2
            seconds = max(middle * HOP - PADDING, 0) / SAMPLE_RATE
            return f"mismatch: the sound doesn't fit the text near {seconds:.1f} s. Check for a missing or extra word."
        return None


def _mean_misfit(clip: Aligned) -> float:
    return float(clip.misfit[clip.is_speech].mean())


def _looseness(clip: Aligned) -> float:
    return float(np.sqrt(0.5 + 0.5 * _USUAL_FRAMES / clip.is_speech.sum()))
