"""Punctuation and symbols: which are named at each level, and which end a clause."""

import re
import unicodedata

from ...structure import Ending
from ..items import Piece
from ..reading_tables import ReadingTables
from ..window import Window
from .naming import SIGN, character_name

LEVELS = ("none", "some", "most", "all")
_ENDINGS: dict[str, Ending] = {
    **dict.fromkeys(".।॥。۔։።", "statement"),
    **dict.fromkeys("?؟⁇⁈⁉‽", "question"),
    **dict.fromkeys("!‼", "exclamation"),
    **dict.fromkeys(",;:…—–―()[]{}¿¡•、،؛", "comma"),
}
_ALWAYS = "%‰&@§"
_SOME = "#*/\\_|~^<>•·†‡¶¦¬■□▪▫●○◦‣►▸"
_ALL = ".,!?¿¡…।॥。、،؟"
_BETWEEN_DIGITS = "./*^<>"
_RANGE_START = re.compile(r"(?<![\w.,:/–-])[1-9][0-9]*(?:[.,:][0-9]+)*$|(?<![\w.,:/–-])0(?:[0-9]:[0-9]{2})?$")
_RANGE_END = re.compile(r"[$€£₹₺]?([0-9]+(?:[.,:][0-9]+)*)(?![0-9]|[.,:/–-][0-9])")
_REST_OF_SUM = re.compile(r" ?[0-9][0-9 .,+*/×()−-]{0,30}=")
_MANY = 4  # of one sign in a row are counted


def read_sign(
    window: Window, tables: ReadingTables, level: int, in_address: bool = False, has_ranges: bool = True
) -> list[Piece]:
    """Moves the window past one sign, or past a row of the same one."""
    text, start = window.text, window.at
    found = SIGN.match(text, start)
    sign = found[0] if found else text[start]
    count = 1
    while text.startswith(sign, start + count * len(sign)):
        count += 1
    if count < _MANY and sign not in ".-":
        count = 1
    window.at = end = start + count * len(sign)
    if _is_minus(window, start, end):
        return [Piece("words", tables.word("minus"), start, end)]
    if (
        has_ranges
        and level < _level(sign)
        and not in_address
        and _is_range(window, start, end)
        and (to := tables.word("to"))
    ):
        return [Piece("words", to, start, end)]
    is_meant = (in_address and _address_goes_on(window, start)) or _carries_meaning(window, start, end)
    pieces = []
    if is_meant or level >= _level(sign):
        name = character_name(tables, sign, in_detail=len(text.strip()) == len(sign))
        words = f"{name} {count} {tables.word('times')}" if count >= _MANY else " ".join([name] * count)
        pieces.append(Piece("words", words, start, end))
    if not is_meant and (ending := _ending(window, tables, start, end)):
        pieces.append(Piece("stop", ending, start, end))
    return pieces


def stop_after_abbreviation(window: Window, end: int) -> list[Piece]:
    """The full stop of `etc.` ends the sentence too, if a new one seems to start."""
    ends_sentence = window.text[end - 1] == "." and window.shape_at(window.after_space(end)) in "A\n"
    return [Piece("stop", "statement", end - 1, end)] if ends_sentence else []


def _level(sign: str) -> int:
    first = sign[0]
    if first in _ALWAYS:
        return 0
    if first in _SOME or "\u2500" <= first <= "\u259f":  # box drawing and blocks
        return 1
    if first in _ALL:
        return 3
    return 2 if unicodedata.category(first)[0] == "P" or first in "`´−ʼʻꞌꞋ\u200d" else 0


def _is_minus(window: Window, start: int, end: int) -> bool:
    if window.text[start:end] not in ("-", "−", "–"):
        return False
    following = window.text[end : end + 1] or " "
    has_unit_first = following == "%" or unicodedata.category(following) == "Sc"
    opens = window.shape_at(start - 1) in " \n" or window.text[start - 1] in "([=:<>"
    if opens and window.shape_at(end + has_unit_first) == "0":
        return True
    if window.shape[:start].rstrip(" ").endswith("0") and _REST_OF_SUM.match(window.text, end):
        return True
    return window.text[start] == "−" and window.shape_at(window.after_space(end)) == "0"


def _is_range(window: Window, start: int, end: int) -> bool:
    """A dash from a number up to a greater one, and not a link in a longer chain."""
    if window.text[start:end] not in ("-", "–") or window.shape_at(start - 1) != "0":
        return False
    first, last = _RANGE_START.search(window.text, max(start - 20, 0), start), _RANGE_END.match(window.text, end)
    if not first or not last:
        return False
    low, high = (int(re.sub("[.,:]", "", number)[:18]) for number in (first[0], last[1]))
    return low < high


def _carries_meaning(window: Window, start: int, end: int) -> bool:
    """A sign in a sum, a version or a file's name is said at every level."""
    sign, before, after = window.text[start:end], window.shape_at(start - 1), window.shape_at(end)
    if sign == ".":
        is_extension = after + window.shape_at(end + 1) in ("aa", "a0") or window.shape.startswith("AAA", end)
        return is_extension or (after == "0" and before in "0 ")
    if sign == "#":
        return after == "0" or (before == "A" and window.shape_at(start - 2) not in "Aa0")  # #1 and C#
    if before == after == " ":
        before, after = window.shape_at(start - 2), window.shape_at(end + 1)
    return before == after == "0" and len(sign) == 1 and sign in _BETWEEN_DIGITS


def _address_goes_on(window: Window, at: int) -> bool:
    return re.match(r"[^\s\w/]*[\w/]", window.text[at : at + 20]) is not None


def _ending(window: Window, tables: ReadingTables, start: int, end: int) -> Ending | None:
    sign, before, after = window.text[start], window.shape_at(start - 1), window.shape_at(end)
    if sign in tables.settings.full_stops:
        return "statement" if after in " \n" else None
    if sign == "-":
        return "comma" if end - start > 1 or (before in " \n" and after in " \n") else None
    if sign in ".…" and (sign == "…" or end - start > 1):
        return "comma" if window.shape_at(window.after_space(end)) in "ax" else "statement"
    if sign == ".":
        is_initial = before == "A" and window.shape_at(start - 2) not in "Aam0'-"
        is_inside = after == "x" or (before in "xm" and "." in window.text[max(start - 4, 0) : start])  # ए.के. राव
        if is_inside or (is_initial and window.shape_at(window.after_space(end)) in "Aa"):
            return None
    return None if sign in ":–" and before == after == "0" else _ENDINGS.get(sign)
