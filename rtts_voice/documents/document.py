"""A document: a file, or a text that was given, read block by block only as far as it is needed."""

import os
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import islice
from pathlib import Path

from ..common.markup import refuse_markup
from ..common.text_files import WESTERN, read_text
from .blocks import BETWEEN_BLOCKS, Block

_TITLE = 80  # characters
_OPENING = 3  # blocks among which a heading may be the title


@dataclass(frozen=True)
class Document:
    """Make one with `open_document` or `Document.from_text`. It holds no open file, and threads can share it."""

    title: str  # that it states, or else its first heading or line
    author: str
    _read: Callable[[bool], Iterator[Block]] = field(repr=False)
    given: str | None = field(default=None, repr=False)  # the plain text or SSML, if it is one, to be spoken as it is
    is_ssml: bool = False
    path: Path | None = None

    @classmethod
    def from_text(cls, text: str, ssml: bool = False) -> "Document":
        """Returns a plain text, or SSML, as a document."""

        def read(pictures: bool) -> Iterator[Block]:
            from .plain_text import text_blocks

            return text_blocks(_without_tags(text) if ssml else text)

        opening = re.sub(r"<[^>]*>?", " ", text[:2000]) if ssml else text[:2000]
        return cls(title=short_title(opening), author="", _read=read, given=text, is_ssml=ssml)

    def blocks(self, pictures: bool = False) -> Iterator[Block]:
        """Yields the blocks from the start, each read when it is asked for. Raises RttsError at a damaged part.

        pictures: whether a picture's block holds its file; False by default.
        """
        return self._read(pictures)

    def text(self) -> str:
        """Returns all of the text. The places of blocks, and of the events of `narrate`, index it."""
        if self.given is None:
            return BETWEEN_BLOCKS.join(block.text for block in self.blocks() if block.text)
        return _without_tags(self.given) if self.is_ssml else self.given


def open_document(
    path: str | os.PathLike[str], code_pages: tuple[str, ...] = WESTERN, encoding: str | None = None, name: str = ""
) -> Document:
    """Opens a .docx, .odt, .pdf, .epub, .html or plain text file, by its content. Raises RttsError if it can't be read.

    code_pages: those that a text or web page may be in, if it is not Unicode; cp1252 by default.
    encoding: its encoding, where that is known.
    name: what messages call the file; its path by default.
    """
    from .readers import format_of, read_blocks, read_details
    from .readers.source import Source

    source = Source(Path(path), name or str(path), code_pages, encoding)
    if not format_of(source.path):
        text = read_text(path, code_pages, encoding)
        refuse_markup(text, source.name)
        return replace(Document.from_text(text), path=source.path)
    title, author = read_details(source)
    opening = list(islice((block for block in read_blocks(source, False) if block.text), _OPENING))
    first = next((block for block in opening if block.kind == "heading"), opening[0])
    return Document(
        title=short_title(title) or short_title(first.text),
        author=short_title(author),
        _read=partial(read_blocks, source),
        path=source.path,
    )


def is_document(path: str | os.PathLike[str]) -> bool:
    """Says whether this is a formatted document. Plain text, a pipe and a missing file are not."""
    from .readers import format_of

    return bool(format_of(Path(path)))


def short_title(text: str) -> str:
    """Returns the first line, cut between words if it is long."""
    line = " ".join(text.strip().partition("\n")[0].split())
    line = re.sub("[\0-\x1f\ud800-\udfff\ufffe\uffff]", "", line)
    return line if len(line) <= _TITLE else line[:_TITLE].rsplit(" ", 1)[0] + "…"


def _without_tags(ssml: str) -> str:
    from .plain_text import without_markup

    return "".join(without_markup(ssml))
