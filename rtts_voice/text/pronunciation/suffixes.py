"""Where a word's suffixes begin."""

from collections.abc import Collection

_SHORTEST_STEM = 3
_LONGEST_SUFFIX = 12


def suffix_start(word: str, suffixes: Collection[str]) -> int | None:
    """The offset of the longest run of `suffixes` that ends `word` and leaves a stem, or None. Pass a set for speed."""
    starts = [len(word)]
    for start in range(len(word) - 1, _SHORTEST_STEM - 1, -1):
        if any(word[start:end] in suffixes for end in starts if end - start <= _LONGEST_SUFFIX):
            starts.append(start)
    return starts[-1] if len(starts) > 1 else None
