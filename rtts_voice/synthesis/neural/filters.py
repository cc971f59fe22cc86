"""From a phrase's moments to its filters, through both networks, as far as they are asked for."""

from typing import NamedTuple

import numpy as np

from ...store.layout import ENVELOPE, FILTER, MOMENT, SKETCH
from ...store.voice import StoredVoice
from ..model import product
from ..phrase import Phrase
from .network import Network, Run


class Networks(NamedTuple):
    sketching: Network
    filtering: Network
    colour: np.ndarray

    @classmethod
    def of_voice(cls, voice: StoredVoice) -> "Networks":
        return cls(Network(voice.tables, "sketch"), Network(voice.tables, "filter"), voice.tables["colour"])


class Filters:
    """One phrase's. `phones` and `moments` are as `moments.moments` gives them."""

    def __init__(self, networks: Networks, phrase: Phrase, phones: np.ndarray, moments: np.ndarray) -> None:
        self._networks, self._phones, self._moments = networks, phones, moments
        self._inputs = _with_pause(phrase.inputs)
        self._features = _with_pause(np.array([phone.features for phone in phrase.phones]))
        self._sketching, self._filtering = Run(networks.sketching), Run(networks.filtering)
        self._sketches = np.empty((len(phones), SKETCH), np.float32)
        self._filters = np.empty((len(phones), 2, FILTER), np.float32)
        self._given = self._sketched = self._made = 0

    def at(self, places: np.ndarray) -> np.ndarray:
        """Returns the filters at these places, which rise, and may lie between frames."""
        frames = self._filters.reshape(-1, FILTER)
        before = np.minimum(places.astype(np.intp), len(frames) - 2)
        self._make(before[-1] // 2 + 2)
        filters = frames[before]
        filters += (places - before).astype(np.float32)[:, None] * (frames[before + 1] - filters)
        return filters

    def _make(self, count: int) -> None:
        """Makes the filters of at least so many moments."""
        sketching, filtering, colour = self._networks
        given = slice(self._given, min(count + sketching.delay + filtering.delay, len(self._phones)))
        if given.stop <= given.start:
            return
        is_last = given.stop == len(self._phones)
        phones = self._phones[given]
        used = np.arange(phones[phones >= 0].min(initial=phones.max()), phones.max() + 1)
        by_phone = product(self._inputs[[*used, -1]], sketching.first[:-MOMENT])
        values = by_phone[np.where(phones < 0, -1, phones - used[0])]
        values += product(self._moments[given], sketching.first[-MOMENT:])
        sketch = self._sketching.push(values, is_last)

        sketched = slice(self._sketched, self._sketched + len(sketch))
        self._sketches[sketched] = sketch
        seen = np.hstack([sketch, self._features[self._phones[sketched]], self._moments[sketched]])
        filters = self._filtering.push(product(seen, filtering.first), is_last).reshape(-1, 2, FILTER)

        made = slice(self._made, self._made + len(filters))
        filters[..., :ENVELOPE] += self._sketches[made, :-1].reshape(-1, 2, ENVELOPE) + colour
        self._filters[made] = filters
        self._given, self._sketched, self._made = given.stop, sketched.stop, made.stop


def _with_pause(rows: np.ndarray) -> np.ndarray:
    return np.concatenate([rows, np.zeros_like(rows[:1])])
