"""The units worth trying for each half-phone, with their target costs.

Recorded diphones come first. Those inside a whole function word, suffix sequence or syllable of the text cost less,
so long stretches survive at every one of their phones. The phone's cluster covers the contexts that were not recorded.
"""

from dataclasses import dataclass

import numpy as np

from ...store.layout import DURATION, PAUSE
from ..phrase import Phrase
from .context import PAUSE_FLAGS, contexts, diphone_keys, diphone_range
from .database import Database

IMPOSSIBLE = np.float32(1e4)
_DIPHONES_SEEN, _DIPHONES_KEPT = 80, 22
_CLUSTER_SEEN, _CLUSTER_KEPT = 32, 9


@dataclass(frozen=True)
class Candidates:
    """Both are [half-phones, candidates]."""

    units: np.ndarray
    costs: np.ndarray


def phrase_contexts(phrase: Phrase) -> tuple[np.ndarray, np.ndarray]:
    """The phones, with a pause at both ends, and their contexts."""
    phones = np.concatenate([[PAUSE], phrase.numbers, [PAUSE]])
    return phones, contexts(phones, np.concatenate([[PAUSE_FLAGS], phrase.flags, [PAUSE_FLAGS]]), absent=-2)


def find_candidates(database: Database, phrase: Phrase, profiles: np.ndarray) -> Candidates:
    phones, table = phrase_contexts(phrase)
    keys = diphone_keys(phones, table)
    places, real = _window(database.diphone_keys, keys, diphone_range(keys), _DIPHONES_SEEN)
    before = database.by_diphone[places]
    clustered, in_cluster = cluster(database, phrase)

    count, seen = len(phrase.phones), _DIPHONES_SEEN + _CLUSTER_SEEN
    tokens, possible = np.empty((count, 2, seen), np.intp), np.empty((count, 2, seen), bool)
    tokens[:, 0, :_DIPHONES_SEEN], possible[:, 0, :_DIPHONES_SEEN] = before[:-1] + 1, real[:-1]
    tokens[:, 1, :_DIPHONES_SEEN], possible[:, 1, :_DIPHONES_SEEN] = before[1:], real[1:]
    tokens[:, :, _DIPHONES_SEEN:], possible[:, :, _DIPHONES_SEEN:] = clustered[:, None], in_cluster[:, None]
    units = 2 * tokens + np.arange(2)[:, None]

    gaps = database.centres.take(units, axis=0)
    gaps -= (profiles * database.target_weights).reshape(count, 2, 1, -1)
    costs = np.sqrt(np.einsum("ijkl,ijkl->ijk", gaps, gaps) + database.oddness.take(units))
    shortness = np.array([database.costs.shortness * (phone.manner != "vowel") for phone in phrase.phones], np.float32)
    costs += database.doubts.take(units) - shortness[:, None, None] * np.minimum(gaps[..., DURATION], 0)
    shared = database.contexts.take(tokens, axis=0) == table[1:-1, None, None]
    costs -= (shared.astype(np.float32) @ database.rewards[:, :, None])[..., 0]
    if phrase.melody and "token_tone" in database.tables:
        differs = database.tables["token_tone"].take(tokens) != phrase.melody.numbers[phrase.syllable, None, None]
        costs += differs * np.float32(database.costs.wrong_tone)
    costs[~possible] = IMPOSSIBLE

    # A diphone is kept or dropped whole, and so is a clustered phone.
    across = np.zeros((count + 1, _DIPHONES_SEEN), np.float32)
    across[:-1] += costs[:, 0, :_DIPHONES_SEEN]
    across[1:] += costs[:, 1, :_DIPHONES_SEEN]
    diphones = across.argsort(axis=1)[:, :_DIPHONES_KEPT]
    kept = np.empty((count, 2, _DIPHONES_KEPT + _CLUSTER_KEPT), np.intp)
    kept[:, 0, :_DIPHONES_KEPT], kept[:, 1, :_DIPHONES_KEPT] = diphones[:-1], diphones[1:]
    whole = costs[:, :, _DIPHONES_SEEN:].sum(axis=1)
    kept[:, :, _DIPHONES_KEPT:] = whole.argsort(axis=1)[:, None, :_CLUSTER_KEPT] + _DIPHONES_SEEN
    kept = kept.reshape(2 * count, -1) + np.arange(2 * count)[:, None] * seen
    return Candidates(units.take(kept), costs.take(kept))


def cluster(database: Database, phrase: Phrase) -> tuple[np.ndarray, np.ndarray]:
    """Tokens from each phone's leaf and the leaves next to it, and which of them are of that phone."""
    phones = phrase.numbers.astype(np.int64)
    keys = phones << 32 | database.leaves(phrase.numbers, phrase.inputs)
    places, real = _window(database.leaf_keys, keys, np.array([phones, phones + 1]) << 32, _CLUSTER_SEEN)
    return database.by_leaf[places], real


def _window(index: np.ndarray, keys: np.ndarray, bounds: np.ndarray, size: int) -> tuple[np.ndarray, np.ndarray]:
    """The places in a sorted index that are nearest each key, and whether they are within its bounds."""
    low, high = index.searchsorted(bounds)
    middle = (index.searchsorted(keys) + index.searchsorted(keys, "right")) // 2
    places = np.maximum(np.minimum(middle - size // 2, high - size), low)[:, None] + np.arange(size)
    real = places < high[:, None]
    return places * real, real
