"""Starting to speak before a whole clause is ready: its first few phones are made apart from the rest.

Both parts make the voiceless phone where they meet, and cross-fade inside it, where no pitch has to match.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from ..store.layout import SLICES
from ..text.pronunciation.phonetics import is_voiced
from .model import Statistics
from .targets import Targets
from .timing import Delivery, Rendering

_SHORTEST_START, _SHORTEST_REST = 5, 10  # phones
_MEETING = 0.4  # of the shared phone: in a stop, before its burst
_OVERLAP = 48  # samples
_INAUDIBLE, _LONGEST_LEAD = 0.01, 320  # of the peak; samples


def in_parts(
    render: Callable[[Targets, Delivery], Rendering], targets: Targets, delivery: Delivery
) -> Iterator[tuple[Rendering, bool]]:
    """Each part, with the starts of the phones that begin in it, and whether it is the last."""
    phones = targets.phrase.phones
    places = range(_SHORTEST_START, len(phones) - _SHORTEST_REST)
    shared = next((at for at in places if not is_voiced(phones[at].name) and not phones[at].glottal), None)
    if shared is None:
        yield _without_lead(render(targets, delivery)), True
        return
    start = render(*_part(targets, delivery, 0, shared + 1))
    cut = max(_within(start.starts[-1], len(start.samples)), 1)
    yield _without_lead(Rendering(start.samples[:cut], start.starts)), False

    rest = render(*_part(targets, delivery, shared, len(phones)))
    skipped = _within(0, rest.starts[1])
    samples = rest.samples[skipped:]
    leaving = start.samples[cut : cut + min(_OVERLAP, len(samples))]
    samples[: len(leaving)] += (leaving - samples[: len(leaving)]) * np.linspace(1, 0, len(leaving))
    yield Rendering(samples, rest.starts[1:] - skipped), True


def _without_lead(rendering: Rendering) -> Rendering:
    """A recording often starts a little before its sound, and that would be waiting too."""
    levels = np.abs(rendering.samples)
    is_heard = levels[:_LONGEST_LEAD] >= _INAUDIBLE * levels.max()
    lead = int(is_heard.argmax()) if is_heard.any() else _LONGEST_LEAD
    return Rendering(rendering.samples[lead:], np.maximum(rendering.starts - lead, 0))


def _within(start: int, end: int) -> int:
    return int(start + _MEETING * (end - start))


def _part(targets: Targets, delivery: Delivery, start: int, stop: int) -> tuple[Targets, Delivery]:
    phones, slices = slice(start, stop), slice(start * SLICES, stop * SLICES)
    phrase, measures = targets.phrase.part(phones), targets.statistics
    statistics = Statistics(
        measures.durations[phones], measures.slices[phones], measures.deltas[phones], measures.timbre[phones]
    )
    part = Targets(phrase, statistics, targets.firmness[slices], targets.shaping[slices])
    return part, replace(delivery, settings=delivery.settings[:, slices])
