"""Tells a list from other commas by a glance at the text, since reading on to its end would delay the first sound."""

import re
from collections.abc import Callable
from typing import NamedTuple

from ...pronunciation.unspaced import is_unspaced
from ...sentence_marks import CLAUSE_MARKS, SENTENCE_MARKS

_REACH = 1200  # characters, since a screen reader puts a tag before each word
_TAG = re.compile(r"<[^<>]*>?")
_COMMAS = ",、，،፣၊"
_MARK = re.compile(rf"(?![.,:][0-9])[{SENTENCE_MARKS}{CLAUSE_MARKS}{_COMMAS}()—]|\n\s*\n|\Z")
_WORD = re.compile(r"[^\s\0\"'“”«»]+(?:['’][^\s\0]+)?")
_LONGEST_ITEM, _BARE_ITEM = 4, 2  # words
_UNSPACED_WORD = 5  # letters


class Listing(NamedTuple):
    """Where in the text a list's parts are."""

    last_comma: int
    conjunction: int | None  # where it starts, if it has no comma before it


def glance(text: str, start: int, is_markup: bool) -> str:
    """Returns the text ahead, with any tags blanked out so that each character keeps its place."""
    ahead = text[start : start + _REACH]
    return _TAG.sub(lambda tag: "\0" * len(tag[0]), ahead) if is_markup else ahead


def next_mark(ahead: str) -> str:
    """Returns the first punctuation that ends a clause."""
    found = _MARK.search(ahead)
    return found[0] if found else ""


def find_list(ahead: str, start: int, is_and: Callable[[str], bool]) -> Listing | None:
    """Returns the list whose first item ends at `start`, if the text `ahead` of there looks like the rest of one."""
    marks = _MARK.finditer(ahead)
    comma = next(marks)
    if not _is_comma(comma) or _WORD.search(ahead, 0, comma.start()):
        return None
    sizes: list[int] = []  # of the items between the first and the last
    for mark in marks:
        words = [*_WORD.finditer(ahead, comma.end(), mark.start())]
        size = sum(len(word[0]) // _UNSPACED_WORD + 1 if is_unspaced(word[0][0]) else 1 for word in words)
        place = next((at for at, word in enumerate(words[: _LONGEST_ITEM + 1]) if is_and(word[0])), None)
        if place == 0:
            return Listing(start + comma.start(), None) if sizes else None
        if place and (sizes or len(words) - place - 1 <= place):  # not `Today, Ann and Bob came`
            return Listing(start + comma.start(), start + words[place].start())
        if not (_is_comma(mark) and 0 < size <= _LONGEST_ITEM):
            is_bare = len(sizes) == 1 and sizes[0] == size <= _BARE_ITEM  # not `Ann, my aunt, came`
            return Listing(start + comma.start(), None) if len(sizes) > 1 or is_bare else None
        sizes.append(size)
        comma = mark
    return None


def _is_comma(mark: re.Match[str]) -> bool:
    return len(mark[0]) == 1 and mark[0] in _COMMAS
