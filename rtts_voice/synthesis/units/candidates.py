"""The units worth trying for each half-phone, with their target costs.

Recorded diphones come first. Those inside a whole function word, suffix sequence or syllable of the text cost less,
so long stretches survive at every one of their phones. The phone's cluster covers the contexts that were not recorded.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...store.layout import DURATION, PAUSE
from ..phrase import Phrase
from .context import PAUSE_FLAGS, contexts, diphone_keys, diphone_range
from .database import Database

IMPOSSIBLE = np.float32(1e4)
_DIPHONES_SEEN, _DIPHONES_KEPT = 80, 22
_CLUSTER_SEEN, _CLUSTER_KEPT = 32, 9
_ANY_TONE = -1


@dataclass(frozen=True)
class Candidates:
    """Units and their target costs. Both are [half-phones, candidates]."""

    units: np.ndarray
    costs: np.ndarray


class _Wanted(NamedTuple):
    """What a phrase asks of its units, and the windows on the database's indexes in which to look."""

    profiles: np.ndarray
    shortness: np.ndarray
    contexts: np.ndarray
    tones: np.ndarray
    diphones: np.ndarray
    clusters: np.ndarray


def phrase_contexts(phrase: Phrase) -> tuple[np.ndarray, np.ndarray]:
    """Returns the phones, with a pause at both ends, and their contexts."""
    phones = np.concatenate([[PAUSE], phrase.numbers, [PAUSE]])
    return phones, contexts(phones, np.concatenate([[PAUSE_FLAGS], phrase.flags, [PAUSE_FLAGS]]), absent=-2)


def shortness(database: Database, phrase: Phrase) -> list[float]:
    """Returns what it costs each phone to be shorter than planned."""
    return [database.costs.shortness * (phone.manner != "vowel") for phone in phrase.phones]


def wanted_tones(database: Database, phrase: Phrase) -> np.ndarray | None:
    return phrase.melody.numbers[phrase.syllable] if phrase.melody and "token_tone" in database.tables else None


def find_candidates(database: Database, phrase: Phrase, profiles: np.ndarray) -> Candidates:
    phones, table = phrase_contexts(phrase)
    keys = diphone_keys(phones, table)
    tones = wanted_tones(database, phrase)
    wanted = _Wanted(
        profiles=profiles * database.target_weights,
        shortness=np.array(shortness(database, phrase), np.float32),
        contexts=table[1:-1],
        tones=np.full(len(phrase.phones), _ANY_TONE) if tones is None else tones,
        diphones=_window(database.diphone_keys, keys, diphone_range(keys), _DIPHONES_SEEN),
        clusters=_cluster_window(database, phrase),
    )
    return _cheapest(database, wanted)


def _cheapest(database: Database, wanted: _Wanted) -> Candidates:
    before, real = _tokens(database.by_diphone, wanted.diphones, _DIPHONES_SEEN)
    clustered, in_cluster = _tokens(database.by_leaf, wanted.clusters, _CLUSTER_SEEN)
    count, seen = len(wanted.contexts), _DIPHONES_SEEN + _CLUSTER_SEEN
    tokens, possible = np.empty((count, 2, seen), np.intp), np.empty((count, 2, seen), bool)
    tokens[:, 0, :_DIPHONES_SEEN], possible[:, 0, :_DIPHONES_SEEN] = before[:-1] + 1, real[:-1]
    tokens[:, 1, :_DIPHONES_SEEN], possible[:, 1, :_DIPHONES_SEEN] = before[1:], real[1:]
    tokens[:, :, _DIPHONES_SEEN:], possible[:, :, _DIPHONES_SEEN:] = clustered[:, None], in_cluster[:, None]
    units = 2 * tokens + np.arange(2)[:, None]

    gaps = database.centres.take(units, axis=0)
    gaps -= wanted.profiles.reshape(count, 2, 1, -1)
    costs = np.sqrt(np.einsum("ijkl,ijkl->ijk", gaps, gaps) + database.residuals.take(units))
    costs += database.doubts.take(units) - wanted.shortness[:, None, None] * np.minimum(gaps[..., DURATION], 0)
    shared = database.contexts.take(tokens, axis=0) == wanted.contexts[:, None, None]
    costs -= (shared.astype(np.float32) @ database.rewards[:, :, None])[..., 0]
    if wanted.tones[0] != _ANY_TONE:
        differs = database.tables["token_tone"].take(tokens) != wanted.tones[:, None, None]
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


def _cluster_window(database: Database, phrase: Phrase) -> np.ndarray:
    """Finds the tokens of each phone's leaf, and of the leaves next to it."""
    phones = phrase.numbers.astype(np.int64)
    keys = phones << 32 | database.leaves(phrase.numbers, phrase.inputs)
    return _window(database.leaf_keys, keys, np.array([phones, phones + 1]) << 32, _CLUSTER_SEEN)


def _window(index: np.ndarray, keys: np.ndarray, bounds: np.ndarray, size: int) -> np.ndarray:
    """Finds the stretch of a sorted index nearest each key, within its bounds: a row of starts, a row of sizes."""
    low, high = index.searchsorted(bounds)
    middle = (index.searchsorted(keys) + index.searchsorted(keys, "right")) // 2
    starts = np.maximum(np.minimum(middle - size // 2, high - size), low)
    return np.array([starts, np.minimum(high - starts, size)], np.int32)


def _tokens(index: np.ndarray, window: np.ndarray, size: int) -> tuple[np.ndarray, np.ndarray]:
    """Returns each window's tokens, padded to `size`, and which of them are real."""
    real = np.arange(size) < window[1, :, None]
    return index[(window[0, :, None] + np.arange(size)) * real], real
