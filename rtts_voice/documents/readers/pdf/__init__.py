"""PDF, a page at a time: `glyphs` -> `lines`, without the running heads -> paragraphs -> blocks.

The paragraphs come from the file's `tags` where it has them, and else from the page's `layout`.
"""

import logging
import warnings
from collections import Counter, deque
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from itertools import chain

import playa
from playa.exceptions import PDFEncryptionError
from playa.utils import string_property

from ...blocks import Block
from ..finishing import MOST_JOINED, with_shares
from ..source import MAX_PAGES, Details, Source
from .glyphs import drawn_on
from .layout import laid_out, runs_on
from .lines import Sheet, lines_of, without_running_heads
from .paragraphs import Paragraph, with_notes_placed
from .places import Places
from .tags import tagged
from .unpacking import BoundedPdf

_AROUND = 2  # pages on each side, in which a running head is looked for
_STAMP = 100  # characters, which a scanner may print over its picture
_MOST_HIDDEN = 0.3  # of the letters so far

logging.getLogger("playa").addHandler(logging.NullHandler())  # it remarks on every fault that it gets past


def details(source: Source) -> Details:
    with _opened(source) as pdf:
        stated = playa.resolve(pdf.trailer.get("Info"))
        stated = stated if isinstance(stated, dict) else {}
        title = string_property(stated, "Title") or ""
        is_file_name = title.lower().endswith((".doc", ".docx", ".odt", ".pdf", ".dvi", ".indd", "untitled"))
        return Details("" if is_file_name else title, string_property(stated, "Author") or "")


def blocks(source: Source, pictures: bool) -> Iterator[Block]:
    with _opened(source) as pdf:
        count = len(pdf.pages)
        if count > MAX_PAGES:
            raise source.too_large(MAX_PAGES, "pages")
        sizes: Counter[float] = Counter()
        held: list[Paragraph] = []  # a page's last paragraph, which the next may carry on, and what follows it
        for sheet in _checked(_cleared(_sheets(pdf, source, pictures), sizes), source):
            body_size = max(sizes, key=sizes.__getitem__, default=0.0)
            found = with_notes_placed(tagged(sheet) if sheet.is_tagged else laid_out(sheet, body_size), body_size)
            paragraphs = _carried_on(held, found)
            last = max((at for at, each in enumerate(paragraphs) if each.is_body), default=0) if found else len(held)
            ready = [each.block for each in paragraphs[:last]]
            yield from with_shares(ready, (sheet.number - 1) / count, sheet.number / count)
            held = paragraphs[last:]
        yield from (replace(each.block, share=1.0) for each in held)


@contextmanager
def _opened(source: Source) -> Iterator[BoundedPdf]:
    with open(source.path, "rb") as file:
        try:
            pdf = BoundedPdf(file, source)
        except PDFEncryptionError:
            raise source.locked() from None
        yield pdf


def _sheets(pdf: BoundedPdf, source: Source, pictures: bool) -> Iterator[Sheet]:
    places = Places(pdf)
    for number, page in enumerate(pdf.pages, 1):
        drawn = drawn_on(page, source, pictures)
        if pdf.refusal:
            raise pdf.refusal
        yield lines_of(drawn, places.on(page), number)


def _cleared(sheets: Iterator[Sheet], sizes: Counter[float]) -> Iterator[Sheet]:
    """Yields the pages without their running heads, and counts in `sizes` the letters of those that it has seen."""
    near: deque[Sheet | None] = deque([None] * (2 * _AROUND), maxlen=2 * _AROUND + 1)
    for sheet in chain(sheets, [None] * _AROUND):
        near.append(sheet)
        for line in sheet.lines if sheet else ():
            sizes[line.size] += len(line.text)
        middle = near[_AROUND]
        if middle:
            others = [other for other in near if other and other is not middle]
            yield without_running_heads(middle, others, max(sizes, key=sizes.__getitem__, default=0.0))


def _checked(sheets: Iterator[Sheet], source: Source) -> Iterator[Sheet]:
    """Raises for a scan, and for fonts that hide their letters. Where only a part is lost, it warns."""
    letters = hidden = 0
    scanned: list[int] = []  # pages that no warning has named yet
    for sheet in sheets:
        texts = [sheet.sideways, *(line.text for line in sheet.lines)]
        seen = sum(map(len, texts)) + sum(len(each.description) for each in sheet.places.values())
        is_scan = not sheet.hidden and (seen < _STAMP if sheet.is_covered else sheet.has_drawing and not seen)
        if is_scan:
            scanned.append(sheet.number)
        letters, hidden = letters + seen, hidden + sheet.hidden
        if hidden > _MOST_HIDDEN * (letters + hidden):
            problem = (
                f"has a font that hides which letters it draws, from page {sheet.number}. Ask for the file that it "
                "was made from, or have a text recognition (OCR) program read it."
            )
            raise source.refusal(problem, code="pdf-hidden-letters", page=sheet.number)
        if 0 < sheet.hidden == hidden:
            message = f"{source.name} has signs that its fonts don't name, first on page {sheet.number}."
            warnings.warn(f"{message} They are left out.", stacklevel=2)
        if seen and not is_scan:
            _warn_of_scans(scanned, source)
        yield sheet
    if scanned and not letters:
        problem = "is scanned: its pages are only pictures. Have a text recognition (OCR) program read it first."
        raise source.refusal(problem, code="pdf-scanned")
    _warn_of_scans(scanned, source)


def _warn_of_scans(pages: list[int], source: Source) -> None:
    if pages:
        which = f"page {pages[0]}" if len(pages) == 1 else f"pages {pages[0]} to {pages[-1]}"
        warnings.warn(f"{source.name} is mostly pictures on {which}. Words inside them are not read.", stacklevel=2)
        pages.clear()


def _carried_on(held: list[Paragraph], page: list[Paragraph]) -> list[Paragraph]:
    """Returns both lists as one, in which a paragraph that runs over the page's end is whole."""
    first = next((at for at, each in enumerate(page) if each.is_body), None)
    if held and held[0].is_body and len(held[0].block.text) < MOST_JOINED and first is not None:
        is_same = held[0].owner == page[first].owner if held[0].owner else runs_on(held[0], page[first])
        if is_same:
            return [held[0].joined(page[first]), *held[1:], *page[:first], *page[first + 1 :]]
    return held + page
