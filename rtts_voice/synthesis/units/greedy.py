"""Kishore's selection, as the baseline: syllable by syllable, left to right, with no look ahead."""

import numpy as np

from ...store.layout import LAST_SYLLABLE, SYLLABLE_START, WORD_START
from ...store.tables import restored
from ..phrase import Phrase
from .candidates import phrase_contexts
from .context import AFTER, BEFORE, SYLLABLE
from .database import MATCHED, Database
from .search import MODEL_SOUND

_PLACE = WORD_START | LAST_SYLLABLE


def choose_greedily(database: Database, phrase: Phrase) -> np.ndarray:
    table = phrase_contexts(phrase)[1][1:-1]
    units: list[int] = []
    while (at := len(units) // 2) < len(table):
        size = int(np.count_nonzero(phrase.syllable == phrase.syllable[at]))
        firsts = np.zeros(0, np.intp)
        if phrase.flags[at] & SYLLABLE_START:
            firsts = _recorded(database, database.contexts[:, SYLLABLE] == table[at, SYLLABLE], size)
        if not len(firsts):
            size, firsts = 1, _recorded(database, database.phones == phrase.numbers[at], 1)
        if not len(firsts):
            units += [MODEL_SOUND] * 2
            continue
        alike = (
            2 * (database.tables["token_flags"][firsts] & _PLACE == phrase.flags[at] & _PLACE)
            + (database.contexts[firsts, BEFORE] == table[at, BEFORE])
            + (database.contexts[firsts + size - 1, AFTER] == table[at + size - 1, AFTER])
        )
        firsts = firsts[alike == alike.max()]
        first = firsts[_mismatch(database, firsts, units[-1] // 2 + 1).argmin()] if units else firsts[0]
        units += range(2 * first, 2 * (first + size))
    return np.array(units)


def _recorded(database: Database, matches: np.ndarray, size: int) -> np.ndarray:
    firsts = np.flatnonzero(matches)
    return firsts[database.usable.take(firsts[:, None] + np.arange(size), mode="clip").all(axis=1)]


def _mismatch(database: Database, tokens: np.ndarray, successor: int) -> np.ndarray:
    """The prosodic matching function: energy, pitch and duration against those of the natural successor."""
    prosody = restored(database.tables, "unit_profile", np.append(tokens, successor)).mean(axis=1)[:, MATCHED]
    return np.abs(np.expm1(prosody[:-1] - prosody[-1])).sum(axis=1)
