"""What surrounds each phone, as numbers that are equal where a recording has the same surroundings."""

import numpy as np

from ...store.layout import (
    CONTINUES,
    FUNCTION,
    LAST_SYLLABLE,
    LAST_WORD,
    PAUSE,
    STRESSED,
    SUFFIX_START,
    SYLLABLE_START,
    WORD_START,
)
from ..grains import scattered

BEFORE_2, BEFORE, AFTER, AFTER_2, STRESS, FINAL, SYLLABLE, WORD, SUFFIX, PHRASE, FUNCTION_WORD = range(11)
PAUSE_FLAGS = SYLLABLE_START | WORD_START
SALT = scattered(1 << 12, 1 << 24)
_STARTS = np.array([SYLLABLE_START, WORD_START, WORD_START | SUFFIX_START], np.uint8)


def contexts(phones: np.ndarray, flags: np.ndarray, absent: int) -> np.ndarray:
    """Returns a row of contexts for each phone, in a sequence that begins and ends with a pause.

    `absent` stands where a phone is in no suffix or function word.
    """
    padded = np.concatenate([[PAUSE] * 2, phones, [PAUSE] * 2])
    table = np.empty((len(phones), FUNCTION_WORD + 1), np.int32)
    for column, shift in ((BEFORE_2, 0), (BEFORE, 1), (AFTER, 3), (AFTER_2, 4)):
        table[:, column] = padded[shift : shift + len(phones)]
    table[:, STRESS] = flags & STRESSED
    table[:, FINAL] = np.where(flags & LAST_WORD, flags & (LAST_WORD | LAST_SYLLABLE | CONTINUES), 0)

    starts = np.concatenate([(flags & _STARTS[:, None]).ravel() > 0, phones == PAUSE])
    firsts, stretch = np.flatnonzero(starts), starts.cumsum() - 1
    first = firsts[stretch]
    place = np.arange(len(starts)) - first
    salted = SALT[(np.concatenate([phones] * 4) * 29 + place * 1021) % len(SALT)]
    table[:, SYLLABLE : PHRASE + 1] = (np.add.reduceat(salted, firsts)[stretch] + place).reshape(4, -1).T
    in_suffix = flags[first.reshape(4, -1)[2] - 2 * len(phones)] & SUFFIX_START
    table[:, SUFFIX] = np.where(in_suffix, table[:, SUFFIX], absent)
    table[:, FUNCTION_WORD] = np.where(flags & FUNCTION, table[:, WORD], absent)
    return table


def diphone_keys(phones: np.ndarray, table: np.ndarray) -> np.ndarray:
    """Returns a key for each boundary between phones. Sorted, they put a diphone's like contexts side by side."""
    left, right = table[:-1].astype(np.int64), table[1:]
    final = (right[:, FINAL] > 0) | (phones[1:] == PAUSE)
    prosody = 4 * final + 2 * (left[:, STRESS] > 0) + (right[:, STRESS] > 0)
    diphone = phones[:-1].astype(np.int64) << 16 | phones[1:]
    return diphone << 30 | prosody << 26 | (left[:, BEFORE] & 0x1FFF) << 13 | left[:, AFTER_2] & 0x1FFF


def diphone_range(keys: np.ndarray) -> np.ndarray:
    """Returns the least key of the same diphone, and the least of the next."""
    return ((keys >> 30) + np.array([[0], [1]])) << 30
