"""Finds listed words, signs or short phrases in the text: abbreviations, units and the user's own entries."""

import re
from collections.abc import Callable, Iterable
from typing import Generic, TypeVar

from .characters import plain, shape
from .window import Window

MAX_LENGTH = 80
_TOKEN = re.compile(r"[Aa][Aam]*|x[xm]*|0+|[^ \n]")
Value = TypeVar("Value")


class Phrases(Generic[Value]):
    """An entry in lower case matches any case, unless `exact_case`. Spaces beside a sign make no difference."""

    def __init__(self, entries: Iterable[tuple[str, Value]], fold: Callable[[str], str], exact_case: bool = False):
        self._fold = fold
        self._by_first: dict[str, list[tuple[list[str], bool, Value]]] = {}
        for written, value in entries:
            text = plain(written)
            if tokens := [text[slice(*token.span())] for token in _TOKEN.finditer(shape(text))]:
                exact = exact_case or text != text.lower()
                wanted = [self._form(token, exact) for token in tokens]
                self._by_first.setdefault(self._form(tokens[0], False), []).append((wanted, exact, value))
        for candidates in self._by_first.values():
            candidates.sort(key=lambda entry: (-len(entry[0]), not entry[1]))

    def find(self, window: Window, start: int) -> tuple[Value, int] | None:
        """The longest entry that stands at `start`, and where it ends."""
        first = _TOKEN.match(window.shape, start) if self._by_first else None
        for wanted, exact, value in (
            self._by_first.get(self._form(window.text[start : first.end()]), ()) if first else ()
        ):
            at = start
            for token in wanted:
                found = _TOKEN.match(window.shape, at + (window.shape_at(at) in " \n"))
                if not found or self._form(window.text[slice(*found.span())], exact) != token:
                    break
                at = found.end()
            else:
                return value, at
        return None

    def _form(self, token: str, exact: bool = False) -> str:
        if len(token) == 1 and shape(token) not in "Aax":
            return "'" if shape(token) == "'" else token
        return shape(token) + self._fold(token) if exact else self._fold(token)
