"""Finds the stressed vowel of a word that has no written accent."""

from collections.abc import Sequence
from typing import NamedTuple

from .patterns import Matcher, Pattern, Symbols


class StressRule(NamedTuple):
    before: Pattern  # nearest first
    after: Pattern
    syllable: int | None  # counted from the start (1) or the end (-1); 0 for none; None for the one between the patterns
    sounds: bool  # whether the patterns are of phones, not letters
    place: str


def without_endings(word: str, vowels: list[int], endings: Sequence[tuple[Pattern, str]], matcher: Matcher) -> int:
    """How many vowels are left when the longest chain of unstressed endings is taken off. One always is."""
    cuts = [len(word) - 1]
    for cut in cuts:
        for pattern, place in endings:
            cuts += [at for at in matcher.ends(pattern, word, cut, -1, place) if at > vowels[0] and at not in cuts]
    return sum(at < min(cuts) for at in vowels) or 1


def choose(
    rules: Sequence[StressRule],
    letters: tuple[Symbols, list[int]],
    sounds: tuple[Symbols, list[int]],
    count: int,
    matcher: Matcher,
) -> int | None:
    """Which vowel the first fitting rule stresses, given the word and its vowels' places as letters and as phones.

    Rules that count syllables see only the first `count`.
    """
    for before, after, syllable, by_sounds, place in rules:
        word, vowels = sounds if by_sounds else letters
        if syllable is None:
            for n, at in enumerate(vowels):
                if matcher.ends(after, word, at, 1, place) and matcher.ends(before, word, at, -1, place):
                    return n
        elif not before or any(matcher.ends(before, word, end, -1, place) for end in _ends(before, word)):
            return numbered(syllable, count)
    return None


def numbered(syllable: int, count: int) -> int | None:
    """The index of a syllable counted from either end, or of the nearest that the word has."""
    if not syllable:
        return None
    return min(syllable, count) - 1 if syllable > 0 else max(count + syllable, 0)


def _ends(pattern: Pattern, word: Symbols) -> range:
    last = pattern[0]
    anchored = last.members == {word[-1:]} and not (last.optional or last.negated)
    return range(len(word), len(word) - 1 if anchored else 0, -1)
