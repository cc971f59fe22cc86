"""The kinds of file that say what is in a recording, each with its reader.

In: a file. Out: an `Entry` for each of its rows or labels. A file of a known format is read by an entry of
`READERS`. Any other may be a list, with names (`lists.py`) or without (`in_order.py`).
"""

import re
from contextlib import suppress
from functools import partial
from pathlib import Path

from ....common.errors import RttsError
from ..sources import Reader
from . import bloom, scripture, subtitles
from .elan import read_elan
from .hearthis import read_hearthis
from .lift import read_lift
from .praat import read_textgrid
from .scripture import timings
from .texts import AUDACITY_SIGNATURE, read_audacity, read_plain

_collection = partial(Reader, is_annotation=True, is_collection=True, is_published=True)
_subtitles = partial(Reader, "subtitles", is_published=True)

# Where a recording has several such files, the earliest here is used.
READERS = (
    Reader("ELAN", read_elan, signature="<ANNOTATION_DOCUMENT", suffixes=(".eaf", ".xml"), is_annotation=True),
    Reader("TextGrid", read_textgrid, signature='= "TextGrid"', suffixes=(".textgrid",), is_annotation=True),
    _collection("HearThis", read_hearthis, signature="<ChapterInfo", suffixes=(".xml",)),
    _collection("Bloom", bloom.read_bloom, signature=bloom.SIGNATURE, suffixes=(".htm", ".html")),
    _collection("LIFT", read_lift, signature=r"<lift\s", suffixes=(".lift",)),
    _collection(scripture.LAYOUT, scripture.read_scripture, signature=scripture.SIGNATURE, suffixes=scripture.SUFFIXES),
    Reader("verse timings", scripture.read_timings_alone, signature=timings.SIGNATURE, is_annotation=True),
    Reader("Audacity labels", read_audacity, signature=AUDACITY_SIGNATURE),
    Reader("text files", read_plain, suffixes=(".txt", ".lab")),
    _subtitles(subtitles.read_subtitles, signature=subtitles.SIGNATURE, suffixes=(".srt", ".vtt"), is_annotation=True),
    _subtitles(subtitles.read_aeneas, signature=r'\A\s*\{\s*"fragments"', suffixes=(".json",)),
)
_OPENING = 8192  # bytes
_ANY_KIND = (".xml", ".json", ".htm", ".html")  # so they need a signature
_NEVER_RENAMED = (".json", ".htm", ".html", *scripture.SUFFIXES)  # so only their own reader's signature is tried
_OTHER_FORMATS = {
    **dict.fromkeys((".xlsx", ".xls", ".ods", ".numbers"), "Save it as CSV (UTF-8)"),
    **dict.fromkeys((".docx", ".doc", ".odt", ".rtf", ".pdf"), "Save it as plain text (UTF-8)"),
    **dict.fromkeys((".ass", ".ssa", ".sbv", ".ttml", ".dfxp"), "Save it as SRT in a subtitle editor"),
    **dict.fromkeys((".fwdata", ".fwbackup"), "In FLEx, export the lexicon as LIFT, with its sound files"),
    **dict.fromkeys((".zip", ".gz", ".tgz", ".tar", ".7z", ".rar"), "Unpack it and give the folder"),
}


def reader_of(document: Path) -> Reader | None:
    """Returns the reader whose signature the file has, or else the one that its name suggests.

    A file with a suffix that no reader has, such as ELAN's backup `.eaf.001`, is not opened.
    """
    suffix = document.suffix.lower()
    by_name = next((reader for reader in READERS if suffix in reader.suffixes), None)
    if not by_name:
        return None
    opening = _opening(document)
    for reader in [by_name] if suffix in _NEVER_RENAMED else READERS:
        if reader.signature and re.search(reader.signature, opening, re.MULTILINE):
            return reader
    return None if suffix in _ANY_KIND else by_name


def refuse_other_formats(documents: list[Path]) -> None:
    for document in documents:
        remedy = _OTHER_FORMATS.get(document.suffix.lower())
        if remedy:
            message = f"{document.name} cannot be read as it is. {remedy}."
            raise RttsError(message, code="other-format", file=document.name)


def _opening(document: Path) -> str:
    """Returns the ASCII letters that a file begins with, in whichever form of Unicode it was saved."""
    if document.is_file():
        with suppress(OSError), open(document, "rb") as file:
            return file.read(_OPENING).replace(b"\0", b"").decode("ascii", "ignore")
    return ""
