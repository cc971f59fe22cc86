"""What the words around a number show it to be: a code, an amount, a version, a duration or a time of day."""

import re

from ..reading_tables import ReadingTables
from ..window import Window

_WORD = re.compile(r"[Aaxm]+")
_BEFORE, _AFTER = 60, 32  # characters
_SENTENCE_BREAK = re.compile(r"[.?!।] (?=[^0-9a-z])|\n\n")


class Cues:
    """The `[cues]` of `reading.toml`, with those of the fallback language and of English, which every screen has."""

    def __init__(self, tables: ReadingTables) -> None:
        self._fold = tables.fold
        self._words: dict[str, set[str]] = {}
        self._stems: dict[str, tuple[str, ...]] = {}
        for layer in tables.layers:
            for kind, listed in layer.pack.toml("reading.toml").get("cues", {}).items():
                words = [*map(tables.fold, listed.split())]
                self._words.setdefault(kind, set()).update(words)
                self._stems[kind] = (*self._stems.get(kind, ()), *(word[:-1] for word in words if word[-1:] == "*"))

    def nearest(self, window: Window, end: int, kinds: tuple[str, ...], before: int, after: int = 0) -> str:
        """The kind of the nearest cue within so many words of the number that ends at `end`, or nothing."""
        first, last = max(window.at - _BEFORE, 0), end + _AFTER
        for found in _SENTENCE_BREAK.finditer(window.text, first, last):
            first, last = (found.end(), last) if found.start() < window.at else (first, min(last, found.start()))
        earlier = [*_WORD.finditer(window.shape, first, window.at)][::-1][:before]
        later = [*_WORD.finditer(window.shape, end, last)][:after]
        for _, found in sorted([*enumerate(earlier), *enumerate(later)], key=lambda pair: pair[0]):
            word = self._fold(window.text[slice(*found.span())])
            for kind in kinds:
                if word in self._words.get(kind, ()) or word.startswith(self._stems.get(kind, ())):
                    return kind
        return ""
