"""What every reader makes of a file, and every writer takes: blocks of text, in the order in which they are read."""

import re
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple

Kind = Literal["heading", "paragraph", "item", "row", "note", "picture"]
BETWEEN_BLOCKS = "\n\n"  # in a document's text


class Span(NamedTuple):
    """A stretch of a block's text that is marked as being in some language."""

    start: int
    end: int
    language: str  # a BCP 47 tag


@dataclass(frozen=True, slots=True)
class Block:
    """A heading, a paragraph, a list's item, a table's row, a footnote, or a picture's description."""

    kind: Kind
    text: str  # a row has a tab between its cells; empty only for a picture that has no description
    level: int = 0  # of a heading or an item, from 1
    languages: tuple[Span, ...] = ()
    picture: bytes = field(default=b"", repr=False)  # a PNG, JPEG or GIF file, where pictures were asked for
    start: int = 0  # of its text, in the document's
    share: float = 0.0  # roughly how much of the document has been read at its end, from 0 to 1

    @property
    def end(self) -> int:
        return self.start + len(self.text)

    def substituted(self, pattern: re.Pattern[str], replacement: str) -> "Block":
        """Returns the block with every match replaced. Each language keeps its words."""
        if not self.languages:
            return replace(self, text=pattern.sub(replacement, self.text))
        places: list[int] = []  # in the new text, of each place in the old
        at = shift = 0
        for found in pattern.finditer(self.text):
            places += range(at + shift, found.start() + shift)
            places += [found.start() + shift] * len(found[0])
            at, shift = found.end(), shift + len(found.expand(replacement)) - len(found[0])
        places += range(at + shift, len(self.text) + shift + 1)
        spans = (Span(places[start], places[end], language) for start, end, language in self.languages)
        text = pattern.sub(replacement, self.text)
        return replace(self, text=text, languages=tuple(span for span in spans if span.start < span.end))

    def followed_by(self, other: "Block", between: str) -> "Block":
        """Returns one block of this kind, with the text of both."""
        shift = len(self.text) + len(between)
        spans = tuple(Span(start + shift, end + shift, language) for start, end, language in other.languages)
        return replace(self, text=self.text + between + other.text, languages=self.languages + spans, share=other.share)


def picture_type(content: bytes) -> str:
    """Returns `png`, `jpeg` or `gif`, which every reader of books shows, or nothing for any other file."""
    signatures = {"png": b"\x89PNG\r\n\x1a\n", "jpeg": b"\xff\xd8\xff", "gif": b"GIF8"}
    return next((name for name, signature in signatures.items() if content.startswith(signature)), "")
