"""Telling the clips whose text is not what was said, by how much worse they fit than the speaker's others."""

from dataclasses import dataclass

import numpy as np

from ...store.layout import SAMPLE_RATE
from ..analysis import PADDING
from ..corpus import Fault
from .align import HOP, Aligned
from .pairing import NOT_SAID

_WHOLE_LIMIT = 6.0  # robust standard deviations
_USUAL_FRAMES = 300  # a shorter clip's mean varies more
_PART_MARGIN = 2.0  # times the usual misfit, which a frame may have for nothing
_PART_LIMITS = (130.0, 260.0)  # for the rest, summed over a stretch: higher for a speaker who often strays
_PUBLISHED_LIMIT = 100.0  # the least for published recordings: their texts stray more, and speech is plenty


@dataclass(frozen=True)
class Norm:
    """How well the speaker's clips usually fit: a frame's misfit in nats, its spread, and the limits for a stretch."""

    misfit: float
    spread: float
    part_limit: float
    published_limit: float

    @classmethod
    def of(cls, clips: list[Aligned]) -> "Norm":
        means = np.array([_mean_misfit(clip) for clip in clips])
        usual = float(np.median(means)) + 1e-3
        scaled = (means - usual) / np.array([_looseness(clip) for clip in clips])
        spread = max(1.48 * float(np.median(np.abs(scaled))), 0.08 * usual)
        middling, high = np.percentile([_worst_part(clip, usual)[0] for clip in clips], [50, 80])
        limit = float(np.clip(3 * high, *_PART_LIMITS))
        return cls(usual, spread, limit, float(np.clip(2.5 * middling, _PUBLISHED_LIMIT, limit)))

    def complaint(self, clip: Aligned) -> Fault | None:
        if _mean_misfit(clip) > self.misfit + _WHOLE_LIMIT * self.spread * _looseness(clip):
            return NOT_SAID
        excess, seconds = _worst_part(clip, self.misfit)
        if excess > (self.published_limit if clip.recording.clip.is_published else self.part_limit):
            problem = f"the sound doesn't fit the text near {seconds:.1f} s."
            return Fault("mismatch", problem, "Check for a missing or extra word.", {"seconds": round(seconds, 1)})
        return None


def _worst_part(clip: Aligned, usual: float) -> tuple[float, float]:
    """Returns the stretch that fits worst: how badly, and its middle in seconds."""
    unit = max(usual, (usual * _mean_misfit(clip)) ** 0.5)  # a clip from another day fits less well all through
    excess = (clip.misfit / unit - _PART_MARGIN).cumsum()
    rise = excess - np.minimum.accumulate(excess)
    end = int(rise.argmax())
    middle = (int(excess[: end + 1].argmin()) + end) / 2
    return float(rise[end]), max(middle * HOP - PADDING, 0) / SAMPLE_RATE


def _mean_misfit(clip: Aligned) -> float:
    return float(clip.misfit[clip.is_speech].mean())


def _looseness(clip: Aligned) -> float:
    return float(np.sqrt(0.5 + 0.5 * _USUAL_FRAMES / clip.is_speech.sum()))
