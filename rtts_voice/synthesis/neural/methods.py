"""The method `neural`: the plan is plotted frame by frame, and the networks and the vocoder follow it in blocks."""

from collections.abc import Callable, Iterator

import numpy as np

from ...store.layout import ENVELOPE
from ..lookahead import without_lead
from ..method import Block, Loaded, Utterance
from .course import Course, plot_course
from .filters import Filters, Networks
from .unheard import touches
from .vocoder import Vocoder

_FIRST_BLOCK, _LONGEST_BLOCK, _SHORTEST_LAST = 24, 256, 8  # frames; each block is twice the last
_LONGEST_CLOSURE, _BEFORE_BURST = 800, 24  # samples


def speak_neural(loaded: Loaded, utterance: Utterance) -> Iterator[Block]:
    voice = loaded.voice
    course = plot_course(utterance, voice.clock.frame)
    filters, count = filters_along(loaded, utterance, course), len(course.places)
    vocoder = Vocoder(voice.clock, voice.tables.get("high_band"))
    starts, skipped = (course.starts * voice.clock.frame).astype(int), vocoder.delay

    for frames in _blocks(count, _FIRST_BLOCK if utterance.is_awaited else _LONGEST_BLOCK):
        samples = vocoder.push(filters(frames), course.pitch[frames.start : frames.stop + 1])[skipped:]
        is_last = frames.stop == count
        begun = len(starts) if is_last else starts.searchsorted(len(samples))
        block = Block(samples, starts[:begun], is_last)
        yield _at_once(block, utterance) if utterance.is_awaited and not frames.start else block
        starts, skipped = starts[begun:] - len(samples), 0


def filters_along(loaded: Loaded, utterance: Utterance, course: Course) -> Callable[[slice], np.ndarray]:
    """Returns what gives the filters of some frames that are heard. The networks run only as far as it is asked."""
    touched = touches(utterance.phrase, course.places, course.slices, loaded.settings.unrecorded)
    places = touched.places if touched else course.places
    networks = Filters(loaded.part(Networks), utterance.phrase, course.phones, course.moments)

    def filters_of(frames: slice) -> np.ndarray:
        filters = networks.at(places[frames])
        if touched:
            filters = np.maximum(filters + touched.added[frames], touched.least[frames])
        filters[:, :ENVELOPE] += course.level[frames, None]
        return filters

    return filters_of


def _at_once(first: Block, utterance: Utterance) -> Block:
    """Starts at the first sound that can be heard. Nobody can tell a stop's silence from the silence before it."""
    if utterance.phrase.phones[0].manner in ("stop", "affricate"):
        return without_lead(first, _LONGEST_CLOSURE, _BEFORE_BURST)
    return without_lead(first)


def _blocks(count: int, size: int) -> Iterator[slice]:
    start = 0
    while start < count:
        stop = count if start + size + _SHORTEST_LAST > count else start + size
        yield slice(start, stop)
        start, size = stop, min(2 * size, _LONGEST_BLOCK)
