"""A large file of words in order, searched where it lies: never parsed, and never even decoded."""

from bisect import bisect_left, bisect_right

from .pack import Pack

SORTED = "# sorted\n"
_MAX_ROW = 400  # bytes that are read of a row
_BLOCK = 2048  # bytes


class SortedRows:
    """Rows of a word, a tab and a value, in UTF-8, which sorts as the words do. Comments stand first."""

    def __init__(self, data: bytes) -> None:
        self._data = data
        starts = [start for at in range(0, len(data), _BLOCK) if (start := data.find(b"\n", at)) >= 0]
        self._firsts = [_word(data[start + 1 : start + _MAX_ROW]) or b"\xff" for start in starts]
        self._starts = [*starts, len(data)]

    @classmethod
    def of(cls, pack: Pack, name: str) -> "SortedRows | None":
        """None for a file that doesn't say that it is sorted."""
        data = pack.data(name)
        return cls(data) if data[: 2 * len(SORTED)].replace(b"\r", b"").startswith(SORTED.encode()) else None

    def get(self, word: str) -> str | None:
        key = word.encode(errors="surrogatepass")
        block = max(bisect_right(self._firsts, key), 1)
        at = self._data.find(b"\n%b\t" % key, self._starts[block - 1], self._starts[block])
        return None if at < 0 else _pair(self._data[at + 1 : at + _MAX_ROW])[1]

    def around(self, word: str) -> list[tuple[str, str]]:
        """The word and value of the last row before `word`, and of the row after that."""
        key = word.encode(errors="surrogatepass")
        block = max(bisect_left(self._firsts, key), 1)
        rows = self._data[self._starts[block - 1] + 1 : self._starts[block] + _MAX_ROW].split(b"\n")
        at = bisect_left(rows, key, key=lambda row: _word(row) or b"\xff")
        return [_pair(row[:_MAX_ROW]) for row in rows[max(at - 1, 0) : at + 1]]

    def first(self, count: int) -> list[str]:
        rows = self._data[: 40 * count].split(b"\n")
        return [_pair(row)[0] for row in rows if row.strip() and not row.startswith(b"#")][:count]


def _word(row: bytes) -> bytes:
    return row.partition(b"\n")[0].partition(b"\t")[0]


def _pair(row: bytes) -> tuple[str, str]:
    word, _, value = row.partition(b"\n")[0].decode(errors="replace").partition("\t")
    return word, value.strip()
