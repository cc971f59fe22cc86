"""Brings a written word to the one spelling that a pack's rules expect, keeping track of where each letter stood."""

import unicodedata
from collections.abc import Mapping, Sequence

from .script import is_mark


class Spelling:
    """A pack's other spellings, each with its usual one. The longest that fits is used."""

    def __init__(self, variants: Mapping[str, str]) -> None:
        self._variants = variants
        self._firsts = {written[0] for written in variants}
        self._lengths = sorted({len(written) for written in variants}, reverse=True)

    def fold(self, word: str) -> tuple[str, Sequence[int]]:
        """The word composed, respelled and in lower case; and each letter's place in `word`, then its length."""
        places: Sequence[int] = range(len(word) + 1)
        if word.isascii() and word.isalpha() and word.islower() and self._firsts.isdisjoint(word):
            return word, places
        if not word.isprintable() or not unicodedata.is_normalized("NFC", word):
            word, places = _compose(word)
        word, places = self._respell(word, places)
        lower = word.replace("İ", "i").lower()  # İ is the only letter that lower() makes longer
        return (word, places) if lower == word else self._respell(lower, places)

    def _respell(self, word: str, places: Sequence[int]) -> tuple[str, Sequence[int]]:
        if self._firsts.isdisjoint(word):
            return word, places
        usual, moved, at = "", [], 0
        while at < len(word):
            written = next((word[at : at + n] for n in self._lengths if word[at : at + n] in self._variants), word[at])
            letters = self._variants.get(written, written)
            usual += letters
            moved += [places[at]] * len(letters)
            at += len(written)
        return usual, [*moved, places[-1]]


def _compose(word: str) -> tuple[str, list[int]]:
    """NFC, a letter at a time, without joiners and other invisible characters."""
    clusters: list[tuple[int, str]] = []
    for at, character in enumerate(word):
        if clusters and (is_mark(character) or "\u1160" <= character <= "\u11ff"):
            clusters[-1] = (clusters[-1][0], clusters[-1][1] + character)
        elif unicodedata.category(character)[0] != "C":
            clusters.append((at, character))
    composed = [(at, letter) for at, cluster in clusters for letter in unicodedata.normalize("NFC", cluster)]
    return "".join(letter for _, letter in composed), [*(at for at, _ in composed), len(word)]
