"""The model's own sound, for the stretches where no unit fits. It is at the speaker's pace, as recordings are."""

from collections.abc import Callable
from functools import cache
from typing import NamedTuple

import numpy as np

from ...store.layout import PITCH, SLICES
from ..method import Loaded, Utterance
from ..neural.course import plot_course
from ..neural.methods import filters_along
from ..neural.vocoder import Vocoder as NeuralVocoder
from ..parametric.methods import model_trajectory
from ..parametric.vocoder import Sound, Vocoder

MARGIN_FRAMES = 18  # which hold `layout.MARGIN` periods of the lowest pitch, and one more
_LOWEST_PITCH = np.log(60)
_CONTEXT = 2  # phones on each side that the networks hear


class Filling(NamedTuple):
    """A stretch of so many frames, with a margin on each side."""

    sound: Sound
    slices: np.ndarray  # for each frame, from the first margin on
    frames: int


Fill = Callable[[int, int], Filling]  # from one slice of the phrase, up to another


def filler(loaded: Loaded, utterance: Utterance) -> Fill:
    """Returns what fills in, by the voice's best model. Nothing is made until it is asked."""
    if loaded.voice.model_method == "neural":
        return lambda first, stop: _by_networks(loaded, utterance, first, stop)
    trajectory = cache(lambda: model_trajectory(loaded, utterance))

    def by_trajectory(first: int, stop: int) -> Filling:
        vocoder, (rows, count) = loaded.part(Vocoder.of_voice), _with_margins(trajectory().slices, first, stop)
        frame, frames = vocoder.clock.frame, trajectory().frames[rows]
        frames[:, PITCH] = np.maximum(frames[:, PITCH], _LOWEST_PITCH)
        sound = vocoder.vocode(frames, np.arange(len(frames)) * frame, len(frames) * frame)
        return Filling(sound, trajectory().slices[rows], count)

    return by_trajectory


def _by_networks(loaded: Loaded, utterance: Utterance, first: int, stop: int) -> Filling:
    clock, skipped = loaded.voice.clock, max(first // SLICES - _CONTEXT, 0)
    part = utterance.part(slice(skipped, (stop - 1) // SLICES + 1 + _CONTEXT))
    plan = part.plan._replace(factors=np.ones_like(part.plan.factors), damping=0 * part.plan.damping, spare=0.0)
    part = part._replace(plan=plan)
    course = plot_course(part, clock.frame)
    slices = course.slices + skipped * SLICES
    rows, count = _with_margins(slices, first, stop)
    filters = filters_along(loaded, part, course)(slice(None))[rows]
    pitch = np.maximum(course.pitch[[*rows, rows[-1]]], _LOWEST_PITCH)
    vocoder = NeuralVocoder(clock, loaded.voice.tables.get("high_band"))
    samples = np.pad(vocoder.push(filters, pitch)[vocoder.delay :], (0, vocoder.delay))
    marks = vocoder.marks(pitch)
    return Filling(Sound(samples, marks, vocoder.is_voiced(filters)[marks // clock.frame]), slices[rows], count)


def _with_margins(slices: np.ndarray, first: int, stop: int) -> tuple[np.ndarray, int]:
    """Returns the frames of these slices and of their margins, and how many are not margin."""
    start, end = slices.searchsorted([first, stop])
    return np.arange(start - MARGIN_FRAMES, end + MARGIN_FRAMES + 4).clip(0, len(slices) - 1), end - start
