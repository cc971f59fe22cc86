"""Words as one row of phones, each with its place in syllable, word and phrase. Building and speaking share it."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from math import exp, log

import numpy as np

from ..store.layout import (
    CONTINUES,
    FUNCTION,
    LAST_SYLLABLE,
    LAST_WORD,
    STRESSED,
    SUFFIX_START,
    SYLLABLE_START,
    WORD_START,
)
from ..text.structure import Ending, Word
from .inventory import Inventory, Phone

_SHORTEST_STEM = 3  # phones
_FLAG_BITS = np.array([SYLLABLE_START, WORD_START, STRESSED, FUNCTION, LAST_SYLLABLE, LAST_WORD, CONTINUES], np.uint8)


@dataclass(frozen=True)
class Phrase:
    phones: list[Phone]
    numbers: np.ndarray
    flags: np.ndarray
    syllable: np.ndarray  # which one each phone is in
    word: np.ndarray
    nucleus: int  # the last accented syllable
    ending: Ending
    inputs: np.ndarray  # what the model and the trees are asked


def make_phrase(
    words: Sequence[Word], ending: Ending, opens_sentence: bool, inventory: Inventory, suffixes: Collection[str] = ()
) -> Phrase:
    phones: list[Phone] = []
    flags: list[int] = []
    places: list[tuple[int, int, int, bool]] = []  # syllable, word, side of the vowel, whether it ends the syllable
    count = 0
    for index, word in enumerate(words):
        first = len(phones)
        shared = FUNCTION * word.function | LAST_WORD * (index == len(words) - 1)
        shared |= CONTINUES * (ending in ("comma", "open", "question"))
        for place, syllable in enumerate(word.syllables, 1):
            own = shared | STRESSED * syllable.stressed | LAST_SYLLABLE * (place == len(word.syllables))
            side = -1
            for at, name in enumerate(syllable.phones):
                phone = inventory.say(name)
                side = 0 if phone.manner == "vowel" else 1 if side >= 0 else -1
                phones.append(phone)
                flags.append(own | SYLLABLE_START * (at == 0))
                places.append((count, index, side, at == len(syllable.phones) - 1))
            count += 1
        flags[first] |= WORD_START
        if suffixes and not word.function:
            names = [phone.name for phone in phones[first:]]
            if at := next((n for n in range(_SHORTEST_STEM, len(names)) if " ".join(names[n:]) in suffixes), 0):
                flags[first + at] |= SUFFIX_START
    if any(phone.glottal for phone in phones):
        phones = [_from_vowel(phones, at) if phone.glottal else phone for at, phone in enumerate(phones)]

    place_table, flag_row = np.array(places), np.array(flags, np.uint8)
    syllable_rows, nucleus = _syllable_places(words, ending, opens_sentence)
    padded = [inventory.pause] * 2 + phones + [inventory.pause] * 2
    identities, features = np.array([p.identity for p in padded]), np.array([p.features for p in padded])
    size = len(phones)
    columns = [
        *(identities[shift : shift + size] for shift in (1, 2, 3)),
        *(features[shift : shift + size] for shift in range(5)),
        flag_row[:, None] & _FLAG_BITS > 0,
        place_table[:, 2:],
        syllable_rows[place_table[:, 0]],
    ]
    inputs = np.concatenate(columns, axis=1, dtype=np.float32, casting="unsafe")
    numbers = np.array([phone.number for phone in phones])
    return Phrase(phones, numbers, flag_row, place_table[:, 0], place_table[:, 1], nucleus, ending, inputs)


def as_if_accented(phrase: Phrase) -> np.ndarray:
    """The phrase's inputs, with every syllable stressed and no word a function word."""
    inputs, phone = phrase.inputs.copy(), phrase.phones[0]
    flags = inputs[:, 3 * len(phone.identity) + 5 * len(phone.features) :][:, : len(_FLAG_BITS)]
    flags[:, _FLAG_BITS == STRESSED], flags[:, _FLAG_BITS == FUNCTION] = 1, 0
    return inputs


def _from_vowel(phones: list[Phone], at: int) -> Phone:
    """A glottal sound has the mouth shape of the vowel next to it."""
    glottal, after, before = phones[at], phones[at + 1 : at + 2], phones[max(at - 1, 0) : at]
    near = before + after if glottal.glottal == "stop" else after + before
    vowel = next((phone for phone in near + phones if phone.manner == "vowel"), None)
    return replace(vowel, name=glottal.name, manner=glottal.manner, glottal=glottal.glottal) if vowel else glottal


def _syllable_places(words: Sequence[Word], ending: Ending, opens_sentence: bool) -> tuple[np.ndarray, int]:
    accents = [syllable.stressed and not word.function for word in words for syllable in word.syllables]
    total = len(accents)
    accented = [at for at, accent in enumerate(accents) if accent] or [total - 1]
    around = [False, *accents, False]
    asks, is_open = ending == "question", ending == "open"
    goes_on = ending == "comma" or asks or is_open
    rows: list[tuple[float, ...]] = []
    for word in words:
        size = len(word.syllables)
        stress = next((place for place, syllable in enumerate(word.syllables) if syllable.stressed), None)
        for place, syllable in enumerate(word.syllables):
            at = len(rows)
            near_start, near_end = exp(-at / 5), exp((at + 1 - total) / 2.5)
            rows.append((
                around[at], around[at + 2], 0 if stress is None else max(-3, min(place - stress, 3)) / 2,
                len(syllable.phones) / 3, log(size), place == 0, place / size,
                at == 0, near_start, near_end, exp((at + 1 - total) / 7), at == total - 1, at / total, log(total) / 2,
                at < accented[0], at == accented[0], at == accented[-1], at > accented[-1],
                opens_sentence * near_start, goes_on * near_end, asks * near_end, is_open * near_end,
            ))  # fmt: skip
    return np.array(rows, np.float32), accented[-1]
