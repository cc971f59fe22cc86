"""A short, sliding view of the text, so that reading takes the same time and memory at any length."""

import re
import unicodedata
from collections.abc import Iterable, Iterator

from .characters import JOINER, clean, shape
from .items import Text

AHEAD = 96  # characters; no reader takes more at once
_BEHIND = 24
_STRETCH = 160
_SURPLUS_SPACE = re.compile(r"(?<=[ \n]) +|(?<=[0-9]) (?=\.[0-9])")  # Speech Dispatcher sends 3.14 as `3 .14`


def stretches(text: str, start: int, end: int) -> Iterator[Text]:
    """Short parts of the text, cut where a letter keeps its accents and an emoji its joiner."""
    while start < end:
        cut = min(start + _STRETCH, end)
        limit = min(cut + 32, end)
        while cut < limit and (text[cut] == JOINER or unicodedata.category(text[cut])[0] == "M"):
            cut += 1
        yield Text(text[start:cut], start, cut)
        start = cut


class Window:
    """Cleaned `text` with its `shape`, and each character's span in the input. Readers move `at` along it."""

    def __init__(self, source: Iterable[Text], exact: bool = False) -> None:
        self.text = self.shape = ""
        self.starts: list[int] = []
        self.ends: list[int] = []
        self.at = 0
        self.is_whole = True  # nothing has slid out
        self.exhausted = False
        self._source = iter(source)
        self._exact = exact

    @classmethod
    def standing_for(cls, text: str, start: int, end: int) -> "Window":
        """A view of a replacement, every character of which has the span of what it replaces."""
        return cls(Text(part.text, start, end, False) for part in stretches(text, 0, len(text)))

    def has_more(self) -> bool:
        """Slides on if need be, after which earlier positions mean nothing."""
        while not self.exhausted and len(self.text) - self.at < AHEAD:
            self._slide()
        return self.at < len(self.text)

    def is_margin(self) -> bool:
        """Whether it is at a space before or after all else in the text."""
        before, after = self.text[: self.at].strip(), self.text[self.at :].strip()
        is_outside = (self.is_whole and not before) or (self.exhausted and not after)
        return self.text[self.at].isspace() and is_outside and bool(before or after)

    def span(self, start: int, end: int) -> tuple[int, int]:
        return self.starts[start], self.ends[end - 1]

    def shape_at(self, at: int) -> str:
        """Beyond either end there is a space."""
        return self.shape[at] if 0 <= at < len(self.shape) else " "

    def after_space(self, at: int) -> int:
        return at + self.text.startswith(" ", at)

    def _slide(self) -> None:
        if self.at > _BEHIND:
            self._delete(0, self.at - _BEHIND)
            self.at, self.is_whole = _BEHIND, False
        wanted = len(self.text) + AHEAD // 2
        for part in self._source:
            self._append(part)
            if len(self.text) >= wanted:
                break
        else:
            self.exhausted = True
        if not self._exact:
            for surplus in reversed([*_SURPLUS_SPACE.finditer(self.text, self.at)]):
                self._delete(*surplus.span())
        self.shape = shape(self.text)

    def _append(self, part: Text) -> None:
        text, starts, ends = clean(part.text, part.start, self._exact)
        self.text += text
        self.starts += starts if part.verbatim else [part.start] * len(text)
        self.ends += ends if part.verbatim else [part.end] * len(text)

    def _delete(self, start: int, end: int) -> None:
        self.text = self.text[:start] + self.text[end:]
        del self.starts[start:end], self.ends[start:end]
