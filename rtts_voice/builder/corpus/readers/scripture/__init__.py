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
    recordings = _by_chapter(context.folder.recordings, book, context)
    if len(recordings) > 1:  # so one without a number is only the book's title or introduction
        recordings.pop(0, None)
    tables = [each for each in context.folder.documents if each.suffix.lower() in timings.SUFFIXES]
    timed, entries = _by_chapter(tables, book, context), []
    for chapter, paths in recordings.items():
        verses = book.chapters[chapter] if chapter else [verse for each in book.chapters.values() for verse in each]
        times = timings.verse_times(timed.get(chapter, []), context) if chapter else {}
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


def _by_chapter(paths: list[Path], book: Book, context: Context) -> dict[int, list[Path]]:
    """Returns the files that are named after each chapter. Chapter 0 stands for the whole book."""

    def named(is_only_book: bool) -> dict[int, list[Path]]:
        found = defaultdict(list)
        for path in paths:
            chapter = chapter_of(context.folder.name(path), book, is_only_book)
            if chapter in book.chapters or (chapter == 0 and book.chapters):
                found[chapter or 0].append(path)
        return found

    by_number = named(is_only_book=True) if len(_books(context)) <= 1 else {}
    return by_number | named(is_only_book=False)  # `jingle 1` yields to `MAT 1`


def _part(verse: Verse, times: dict[int, tuple[float, float]]) -> Part:
    return Part(verse.text, None if verse.is_heading else times.get(verse.number), is_heading=verse.is_heading)
