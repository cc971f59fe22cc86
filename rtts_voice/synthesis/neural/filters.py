"""From a phrase's moments to its filters, through both networks, as far as they are asked for."""

import numpy as np

from ...store.layout import ENVELOPE, FILTER, MOMENT, SKETCH
from ...store.voice import StoredVoice
from ..layers import Layer, one_copy
from ..phrase import Phrase
from .network import Network, Run


class Networks:
    """A voice's two networks, each with its first layer. That of the sketch is in two parts, since phones repeat."""

    def __init__(self, voice: StoredVoice) -> None:
        tables = voice.tables
        self.from_phone = one_copy(Layer, tables["sketch_in"][:-MOMENT])
        self.from_moment = one_copy(Layer, tables["sketch_in"][-MOMENT:])
        self.sketching = Network(tables, "sketch")
        self.from_sketch = one_copy(Layer, tables["filter_in"])
        self.filtering = Network(tables, "filter")
        self.colour = tables["colour"]


class Filters:
    """One phrase's. `phones` and `moments` are as `moments.moments` gives them."""

    def __init__(self, networks: Networks, phrase: Phrase, phones: np.ndarray, moments: np.ndarray) -> None:
        self._networks, self._phones, self._moments = networks, phones, moments
        self._by_phone = _with_pause(networks.from_phone(phrase.inputs))
        self._features = _with_pause(np.array([phone.features for phone in phrase.phones]))
        self._sketching, self._filtering = Run(networks.sketching), Run(networks.filtering)
        self._sketches = np.empty((len(phones), SKETCH), np.float32)
        self._filters = np.empty((len(phones), 2, FILTER), np.float32)
        self._given = self._sketched = self._made = 0

    def at(self, places: np.ndarray) -> np.ndarray:
        """Returns the filters at these places, which rise, and may lie between frames."""
        frames = self._filters.reshape(-1, FILTER)
        before = np.minimum(places.astype(np.intp), len(frames) - 2)
        self._make(int(before[-1]) // 2 + 2)
        filters = frames[before]
        filters += (places - before).astype(np.float32)[:, None] * (frames[before + 1] - filters)
        return filters

    def _make(self, count: int) -> None:
        """Makes the filters of at least so many moments."""
        networks = self._networks
        given = slice(self._given, min(count + networks.sketching.delay + networks.filtering.delay, len(self._phones)))
        if given.stop <= given.start:
            return
        is_last = given.stop == len(self._phones)
        values = self._by_phone[self._phones[given]] + networks.from_moment(self._moments[given])
        sketch = self._sketching.push(values, is_last)

        sketched = slice(self._sketched, self._sketched + len(sketch))
        self._sketches[sketched] = sketch
        seen = np.hstack([sketch, self._features[self._phones[sketched]], self._moments[sketched]])
        filters = self._filtering.push(networks.from_sketch(seen), is_last).reshape(-1, 2, FILTER)

        made = slice(self._made, self._made + len(filters))
        filters[..., :ENVELOPE] += self._sketches[made, :-1].reshape(-1, 2, ENVELOPE) + networks.colour
        self._filters[made] = filters
        self._given, self._sketched, self._made = given.stop, sketched.stop, made.stop


def _with_pause(rows: np.ndarray) -> np.ndarray:
    return np.concatenate([rows, np.zeros_like(rows[:1])])
