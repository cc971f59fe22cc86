"""Scripture in USFM or USX, with a recording for each chapter.

In: a book. Out: an `Entry` for each chapter that has a recording, whose parts are its verses and headings.
"""

from collections import defaultdict
from pathlib import Path

from .....common.errors import RttsError
from ...clips import Part
from ...folder import Fit, Match
from ...sources import Context, Entry
from . import timings
from .names import chapter_of
from .text import Book, Verse, read_book

LAYOUT = "Scripture"
SUFFIXES = (".usfm", ".sfm", ".ptx", ".usx")
SIGNATURE = r"<usx[\s>]|\A\s*\\id \w{3}\b[\s\S]*^\\(?:v|p|mt1?)\s"


def read_scripture(document: Path, _: Match | None, context: Context) -> list[Entry]:
    book = read_book(document, context)
    entries = []
    for chapter, paths in _recordings(book, context).items():
        verses = book.chapters[chapter] if chapter else [verse for each in book.chapters.values() for verse in each]
        times = timings.verse_times(book, chapter, paths[0], context) if chapter else {}
        parts = tuple(_part(verse, times) for verse in verses)
        name, text = f"{book.code} {chapter or ''}".strip(), "\n".join(part.text for part in parts)
        entries.append(Entry(name, Match(paths, Fit.EXACT), text, document, parts=parts))
    return entries


def read_timings_alone(document: Path, _: Match | None, context: Context) -> list[Entry]:
    """Raises if there is no text for these timings. Where there is, its own reader uses them."""
    if _books(context):
        return []
    name = context.folder.name(document)
    message = f"{name} has the times of verses, but not their words. Put the book's USFM or USX file in the folder."
    raise RttsError(message, code="timings-without-text", file=name)


def _books(context: Context) -> list[Path]:
    return [document for document in context.folder.documents if document.suffix.lower() in SUFFIXES]


def _recordings(book: Book, context: Context) -> dict[int, list[Path]]:
    """Returns each chapter's recordings, which should be one. Chapter 0 stands for the whole book."""
    found = _by_chapter(book, context, is_only_book=False)
    if len(_books(context)) <= 1:  # a number is enough, but `jingle 1` yields to `MAT 1`
        found = _by_chapter(book, context, is_only_book=True) | found
    if len(found) > 1:  # so one without a number is only the book's title or introduction
        found.pop(0, None)
    return found


def _by_chapter(book: Book, context: Context, is_only_book: bool) -> dict[int, list[Path]]:
    found = defaultdict(list)
    for path in context.folder.recordings:
        chapter = chapter_of(context.folder.name(path), book, is_only_book)
        if chapter in book.chapters or (chapter == 0 and book.chapters):
            found[chapter or 0].append(path)
    return found


def _part(verse: Verse, times: dict[int, tuple[float, float]]) -> Part:
    return Part(verse.text, None if verse.is_heading else times.get(verse.number), is_heading=verse.is_heading)
