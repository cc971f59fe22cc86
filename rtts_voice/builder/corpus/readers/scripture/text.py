"""The words of a book of Scripture that may be read aloud. USFM is first turned into USX by its reference parser."""

import io
import re
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple
from xml.etree.ElementTree import Element

from .....common.errors import RttsError
from ...sources import Context

_NAMING = re.compile(r"h\d?|toca?\d")
_HEADING = re.compile(r"(mte?|ms|s)\d?|d|qa|qd|sp|cl|cd")
_UNREAD_PARAGRAPH = re.compile(r"i\w*|r|mr|sr|rem|sts|restore|lit|usfm|h\d?|toca?\d|c[ap]")
_UNREAD_CHARACTERS = ("rq", "va", "vp", "ca", "cp", "fm", "fv", "pro", "ndx", "xt", "cat")
_UNREAD_ELEMENTS = ("figure", "sidebar", "periph", "book")
_NOT_WORDS = re.compile(r"[][⟦⟧⌊⌋⸤⸥*¶]")  # they mark words that were supplied or are in doubt, which are still read
_ANGLE_QUOTES = {"<<": "“", ">>": "”", "<": "‘", ">": "’"}  # as translators type them


class Verse(NamedTuple):
    """A verse, the part of one up to a heading, or a heading."""

    number: int
    text: str
    is_heading: bool


class Book(NamedTuple):
    """A book's code, such as MAT, its own names for itself, and its chapters by number."""

    code: str
    names: tuple[str, ...]
    chapters: dict[int, list[Verse]]


def read_book(document: Path, context: Context) -> Book:
    try:
        usx = _as_usx(document, context)
        book = usx.find("book")
        if book is None:
            return Book("", (), {})
        naming = [each for each in usx.iter("para") if _NAMING.fullmatch(each.get("style", ""))]
        names = tuple("".join(each.itertext()).strip() for each in naming)
        return Book(book.get("code", "").upper(), names, _chapters(usx))
    except (ValueError, RecursionError) as error:
        name = context.folder.name(document)
        message = f"{name} is damaged ({error}). Save it again in Paratext."
        raise RttsError(message, code="bad-scripture", file=name) from None


def _as_usx(document: Path, context: Context) -> Element:
    if context.bytes(document).lstrip(b"\xef\xbb\xbf\xff\xfe\0 \t\r\n").startswith(b"<"):
        return context.xml(document)
    from usfmtc import USX

    text = context.text(document).replace("\u00a0", " ")  # after a marker, it would make the verse's number a word
    try:
        return USX.fromUsfm(io.StringIO(text)).xml
    except Exception as error:  # it fails in many ways, even on a backslash at the end
        raise ValueError(error) from None


def _chapters(usx: Element) -> dict[int, list[Verse]]:
    verses: list[tuple[int, Verse]] = []
    chapter = number = 0
    for paragraph in usx:
        style = paragraph.get("style", "")
        is_heading, is_unread = bool(_HEADING.fullmatch(style)), bool(_UNREAD_PARAGRAPH.fullmatch(style))
        is_new = is_heading or not verses or verses[-1][1].is_heading
        for item in [*_contents(paragraph), " "]:
            if isinstance(item, Element):
                if item.tag == "chapter":
                    chapter, number = _number(item), 0
                else:  # a verse, which also ends a heading that lacks its \p
                    number, is_heading, is_unread = _number(item), False, False
                is_new = True
            elif is_new and not is_unread and item.strip():
                verses.append((chapter, Verse(number, item, is_heading)))
                is_new = False
            elif not is_new and not is_unread:
                home, last = verses[-1]
                verses[-1] = home, last._replace(text=last.text + item)
    chapters = defaultdict(list)
    for home, verse in verses:
        if any(map(str.isalnum, verse.text)) and (home or verse.is_heading or verse.number):
            chapters[home or 1].append(verse._replace(text=_tidied(verse.text)))
    return {home: own for home, own in chapters.items() if not all(verse.is_heading for verse in own)}


def _contents(element: Element) -> Iterator[str | Element]:
    """Yields the text in order, with the element of each chapter or verse that begins."""
    if element.tag in ("chapter", "verse"):
        if element.get("number"):
            yield element
        return
    if element.tag in _UNREAD_ELEMENTS or (element.tag == "char" and element.get("style") in _UNREAD_CHARACTERS):
        return
    inside: list[str | Element] = [element.text or ""]
    for child in element:
        inside += [*_contents(child), " " if child.tag in ("optbreak", "cell", "row") else "", child.tail or ""]
    if element.tag == "note":  # one that was never closed has swallowed the verses after it
        inside = inside[next((at for at, item in enumerate(inside) if isinstance(item, Element)), len(inside)) :]
    yield from inside


def _number(element: Element) -> int:
    found = re.search(r"\d{1,4}", element.get("number", ""))
    return int(found[0]) if found else 0


def _tidied(text: str) -> str:
    text = re.sub("<<|>>|<|>", lambda found: _ANGLE_QUOTES[found[0]], _NOT_WORDS.sub("", text))
    return " ".join(text.split())
