"""For methods that keep no state: a clause's first few phones are made apart from the rest, to start sooner.

Both parts make the voiceless phone where they meet, and cross-fade inside it, where no pitch has to match.
"""

from collections.abc import Callable, Iterator

import numpy as np

from ..text.pronunciation.phonetics import is_voiced
from .method import Block, Utterance

_SHORTEST_START, _SHORTEST_REST = 5, 10  # phones
_MEETING = 0.4  # of the shared phone: in a stop, before its burst
_OVERLAP = 48  # samples
_INAUDIBLE, _LONGEST_LEAD = 0.01, 320  # of the peak; samples


def in_blocks(utterance: Utterance, render: Callable[[Utterance], Block]) -> Iterator[Block]:
    """Renders the utterance whole, or in two parts if a listener is waiting for it and it is long."""
    if not utterance.is_awaited:
        yield render(utterance)
        return
    phones = utterance.phrase.phones
    places = range(_SHORTEST_START, len(phones) - _SHORTEST_REST)
    shared = next((at for at in places if not is_voiced(phones[at].name) and not phones[at].glottal), None)
    if shared is None:
        yield without_lead(render(utterance))
        return
    start = render(utterance.part(slice(0, shared + 1)))
    cut = max(_within(start.starts[-1], len(start.samples)), 1)
    yield without_lead(Block(start.samples[:cut], start.starts, is_last=False))

    rest = render(utterance.part(slice(shared, len(phones))))
    skipped = _within(0, rest.starts[1])
    samples = rest.samples[skipped:]
    leaving = start.samples[cut : cut + min(_OVERLAP, len(samples))]
    samples[: len(leaving)] += (leaving - samples[: len(leaving)]) * np.linspace(1, 0, len(leaving))
    yield Block(samples, rest.starts[1:] - skipped)


def without_lead(block: Block, longest: int = _LONGEST_LEAD, spared: int = 0) -> Block:
    """Cuts the silence before the sound, but for the samples that are `spared`. It would be waiting too."""
    levels = np.abs(block.samples)
    is_heard = levels[:longest] >= _INAUDIBLE * levels.max()
    lead = max(int(is_heard.argmax()) - spared, 0) if is_heard.any() else longest
    return Block(block.samples[lead:], np.maximum(block.starts - lead, 0), block.is_last)


def _within(start: int, end: int) -> int:
    return int(start + _MEETING * (end - start))
