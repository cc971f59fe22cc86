"""A file that the page has opened. A document is read only as far as the page and the voice have come."""

import re
import tempfile
import time
import warnings
from collections.abc import Iterator
from dataclasses import replace
from itertools import count
from pathlib import Path, PurePath

from ...common.errors import RttsError
from ...common.markup import refuse_markup
from ...common.text_files import decode
from ...documents import Block, Document, Span, is_document, open_document
from ...documents.readers import SUFFIXES, format_of
from .units import Units

_BATCH = 30_000  # characters that a page lays out at once
_BATCH_TIME = 0.1  # seconds, since speech waits meanwhile


def open_file(content: bytes, name: str, code_pages: tuple[str, ...]) -> "OpenDocument | str":
    """Returns a formatted document, or the text of a plain one."""
    suffix = PurePath(name).suffix.lower()
    folder = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
    path = Path(folder.name, "document" + (suffix if suffix in SUFFIXES else ""))
    try:
        path.write_bytes(content)
        if is_document(path):
            with warnings.catch_warnings(action="ignore"):  # they come again with the blocks
                return OpenDocument(open_document(path, code_pages, name=name or "the file"), folder)
    except BaseException:
        folder.cleanup()
        raise
    folder.cleanup()
    return _plain_text(content, code_pages)


class OpenDocument:
    """Keeps the blocks that were read, to go back to. Its file stays in `folder` until the last is read."""

    def __init__(self, document: Document, folder: tempfile.TemporaryDirectory[str]) -> None:
        self.units = Units()
        self.has_gaps = False  # some of a PDF's pages or signs could not be read
        self._document, self._folder = document, folder
        self._is_pdf = bool(document.path and format_of(document.path) == "pdf")
        self._unread = (block for block in document.blocks() if block.text)
        self._blocks: list[Block] = []
        self._fault: RttsError | None = None

    def batch(self, first: int) -> list[Block]:
        """Returns a few blocks from the one with this number on, or none at the end."""
        blocks: list[Block] = []
        deadline = time.monotonic() + _BATCH_TIME
        try:
            for block in self._from(first):
                blocks.append(block)
                if block.end - blocks[0].start > _BATCH or time.monotonic() > deadline:
                    break
        except RttsError:
            if not blocks:  # else the next batch tells of it
                raise
        return blocks

    def part(self, start: int, end: int = 0) -> Document:
        """Returns the document from `start` to any block at `end`, as the page counts. Blocks keep their places."""
        start, end = self.units.to_index(start), self.units.to_index(end)

        def read(pictures: bool) -> Iterator[Block]:
            for block in self._from(0):
                if end and block.start >= end:
                    return
                if block.end > start:
                    yield _without_start(block, max(start - block.start, 0))

        return Document(self._document.title, self._document.author, read)

    def close(self) -> None:
        self._unread.close()
        self._folder.cleanup()

    def _from(self, first: int) -> Iterator[Block]:
        for number in count(first):
            while number >= len(self._blocks):
                if not self._read_block():
                    return
            yield self._blocks[number]

    def _read_block(self) -> bool:
        """Says whether there was one more. A damaged part raises each time that it is reached."""
        if self._fault:
            raise self._fault
        try:
            with warnings.catch_warnings(record=True, action="always", category=UserWarning) as warned:
                block = next(self._unread, None)
        except RttsError as error:
            self._fault = error
            self.close()
            raise
        self.has_gaps |= self._is_pdf and any(warning.category is UserWarning for warning in warned)
        if block is None:
            self.close()
            return False
        self._blocks.append(block)
        self.units.extend(block.text, block.start)
        return True


def _without_start(block: Block, cut: int) -> Block:
    spans = (Span(max(start - cut, 0), end - cut, language) for start, end, language in block.languages if end > cut)
    return replace(block, text=block.text[cut:], start=block.start + cut, languages=tuple(spans))


def _plain_text(content: bytes, code_pages: tuple[str, ...]) -> str:
    not_text = RttsError("that file is no text or document. Copy its text, and paste it.", code="not-text")
    try:
        with warnings.catch_warnings(action="ignore"):  # the reader sees a wrong guess
            text = decode(content, code_pages)
    except RttsError:
        raise not_text from None
    if len(re.findall(r"[\0-\x08\x0e-\x1f]", text)) > len(text) / 50:
        raise not_text
    refuse_markup(text, "the file")
    return text
