"""The sound of letters, keys and labels, which a screen reader asks for again and again."""

import threading
from collections import OrderedDict
from collections.abc import Hashable, Iterable, Iterator

from .finishing import ClausePart

_MOST_BYTES = 3_000_000  # about 200 letters or 100 labels


class Remembered:
    """The clauses that one voice said last, up to a fixed size. Threads can share it."""

    def __init__(self) -> None:
        self._clauses: OrderedDict[Hashable, list[ClausePart]] = OrderedDict()
        self._bytes, self._lock = 0, threading.Lock()

    def get(self, key: Hashable) -> list[ClausePart] | None:
        with self._lock:
            parts = self._clauses.get(key)
            if parts:
                self._clauses.move_to_end(key)
            return parts

    def keeping(self, key: Hashable, parts: Iterable[ClausePart]) -> Iterator[ClausePart]:
        """Yields the parts as they are made, and keeps them if all are."""
        made = []
        for part in parts:
            made.append(part)
            yield part
        with self._lock:
            if self._clauses.setdefault(key, made) is made:
                self._bytes += _size(made)
            while self._bytes > _MOST_BYTES:
                self._bytes -= _size(self._clauses.popitem(last=False)[1])


def _size(parts: list[ClausePart]) -> int:
    return sum(part.samples.nbytes for part in parts)
