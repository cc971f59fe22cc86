"""Digits that are no quantity, date or time of day, however much they look like one. They are read as written."""

import re
from functools import cached_property

from ..items import Piece
from ..reading_tables import ReadingTables
from ..window import Window
from ..words import spell
from .cues import Cues
from .numerals import Numerals

_RUN = re.compile(r"[0-9]+|[A-Za-z]+")
_TOKEN = re.compile(r"[0-9A-Za-z]{4,64}(?![^\W_])")
_HEX = re.compile(r"(?:0x)?(?:[0-9a-f]+|[0-9A-F]+)")
_HEX_GROUPS = re.compile(r"[0-9a-f]{2,8}([:-])(?:[0-9a-f]{0,4}\1){2,6}[0-9a-f]{1,12}(?![^\W_])", re.IGNORECASE)
_NO_CODE = re.compile(r"[0-9]+(?:[xX][0-9]+)+[a-z]{0,2}|[0-9]{1,2}[A-Za-z]{3}(?:19|20)[0-9]{2}|[0-9]{2}T[0-9]{2}")
_DIGITS = re.compile(r"[0-9]{1,40}")
_FILE_END = re.compile(r"_[^\W_]|\.[A-Za-z][A-Za-z0-9]{1,3}\b")
_CODE = re.compile(r"(?:[0-9]{2,6}(?:[ -][0-9]{3,6}){1,5}|[0-9]{4,40})(?![0-9]|[.,:/-][0-9])")
_ROUND = re.compile(r"(?:1[5-9]|20)[0-9]{2}|.*000")  # a year or an amount, more likely than a code
_DOTTED = re.compile(r"[0-9]{1,12}(?:\.[0-9]{1,12}){1,5}(?![0-9]|[.,][0-9])")
_RELEASE_TAG = re.compile(r"[-+~]?(?:alpha|beta|rc|dev|build)(?![a-z])")
_TIME = re.compile(r"[0-9]{1,2}(?::[0-5][0-9]){1,2}(?![0-9]|:[0-9])")
_PLAYED_BEFORE = re.compile(r"(?:(?<![0-9A-Za-z])[-−+]|[0-9]:[0-9]{2}\s?/\s?|(?:UTC|GMT)[-−+]|:[0-9]{2}\+)$")
_PLAYED_AFTER = re.compile(r"\s?/\s?[0-9]{1,2}:[0-9]{2}|[.,][0-9]")
_DATE_BEFORE = re.compile(r"(?:[0-9][./-][0-9]{1,2}[./-][0-9]{2,4}|\b(?:19|20)[0-9]{2}),?[\sT]$")
_COMMAS = re.compile(r"[0-9]{1,20}(?:,[0-9]{1,20})+")
_LIST_BEFORE = re.compile(r"(?:\w\(|[\[{])[^()\[\]{}]*$|[^\s0-9],$")
_COLOUR = re.compile(r"(?:(?:1[0-9]{2}|2[0-4][0-9]|25[0-5])(?:,|$)){3,4}")


class Literal:
    """Each method gives the pieces for what stands at the window's position, or none if that is not of its kind."""

    def __init__(self, tables: ReadingTables, numerals: Numerals) -> None:
        self._tables, self._numerals = tables, numerals

    @cached_property
    def _cues(self) -> Cues:
        return Cues(self._tables)

    def one_by_one(self, window: Window, end: int) -> list[Piece]:
        """With a pause between groups."""
        pieces = []
        for at in range(window.at, end):
            if window.shape[at] == "0":
                pieces.append(Piece("words", self._numerals.digits(window.text[at]), at, at + 1))
            elif window.shape[at] in "Aa":
                pieces += spell(window, self._tables, at, at + 1)
            else:
                pieces.append(Piece("stop", "comma", at, at + 1))
        return pieces

    def part(self, window: Window) -> list[Piece]:
        """One run of digits, whatever follows it. A long one, as in `IMG_20250409`, goes digit by digit."""
        end = _end(_DIGITS, window)
        if end - window.at > 4 and (is_in_name(window) or _FILE_END.match(window.text, end)):
            return self.one_by_one(window, end)
        return [self._integer(window, window.at, end)]

    def mixed(self, window: Window) -> list[Piece]:
        """Letters and digits that make no words: `88feb42`, `X7K9P2`, `00:1a:2b:3c`."""
        text, start = window.text, window.at
        if window.shape_at(start - 1) in "Aa0":
            return []
        groups = _HEX_GROUPS.match(text, start)
        if groups and re.search("[0-9][a-fA-F]|[a-fA-F][0-9]", groups[0]):
            return self.one_by_one(window, groups.end())
        end = _end(_TOKEN, window)
        token, runs = text[start:end], [*_RUN.finditer(text, start, end)]
        is_marked = token.startswith("0x") or text.endswith("#", 0, start)
        if len(runs) < 2 or window.shape[start:end].strip("Aa0") or "0" not in window.shape[start:end]:
            return []  # some packs write sounds or tones with digits
        if _NO_CODE.fullmatch(token) and not token.startswith("0x"):
            return []
        if _HEX.fullmatch(token) and (is_marked or len(token) + len(runs) >= 9):
            return self.one_by_one(window, end)
        if len(runs) < 3 or any(len(run[0]) > (3 if len(runs) < 5 else 5) and run[0].isalpha() for run in runs):
            return []
        return [piece for run in runs for piece in self._run(window, *run.span())]

    def in_name(self, window: Window) -> list[Piece]:
        """The digits of `A4`, `v1.200` or `20250409.jpg`, which count nothing."""
        end = _end(_DIGITS, window)
        if window.shape_at(window.at - 1) in "Aa" and _DOTTED.match(window.text, window.at):
            return self._parts(window, _end(_DOTTED, window), self._tables.name(".") or "")
        is_date = re.match("[-./][0-9]{1,2}[-./][0-9]", window.text[end : end + 5])
        is_named = (is_in_name(window) and not is_date) or (end - window.at > 4 and _FILE_END.match(window.text, end))
        return self.part(window) if is_named else []

    def code(self, window: Window) -> list[Piece]:
        end = _end(_CODE, window)
        written = window.text[window.at : end]
        if not written:
            return []
        reach = (1, 0) if _ROUND.fullmatch(written) else (6, 4)
        is_marked = len(written) > 4 and _has_mark(window)
        is_cued = self._cues.nearest(window, end, ("code",), *reach) and not self.is_amount(window, end)
        return self.one_by_one(window, end) if is_marked or is_cued else []

    def is_amount(self, window: Window, end: int) -> bool:
        """An account has a number and a balance, and the nearer word tells which: `your account has 12500`."""
        is_plain = window.text[window.at] != "0" and "-" not in window.text[window.at : end]
        return is_plain and self._cues.nearest(window, end, ("amount", "code"), 6) == "amount"

    def version(self, window: Window) -> list[Piece]:
        end = _end(_DOTTED, window)
        written = window.text[window.at : end]
        reach = (1, 0) if written.count(".") == 1 or written.endswith("000") else (4, 1)
        is_tagged = written.count(".") > 1 and _RELEASE_TAG.match(window.text, end)
        if is_tagged or (written and self._cues.nearest(window, end, ("version",), *reach)):
            return self._parts(window, end, self._tables.name(".") or "")
        return []

    def duration(self, window: Window) -> list[Piece]:
        """`01:00` may be a minute, an hour or one o'clock, and the bare numbers are right for all three."""
        text, start, end = window.text, window.at, _end(_TIME, window)
        if end == start:
            return []
        before = text[max(start - 16, 0) : start]
        if not (_PLAYED_BEFORE.search(before) or _PLAYED_AFTER.match(text, end)):
            cue = self._cues.nearest(window, end, ("duration", "clock"), 5, 2)
            is_clock = cue or text[start] != "0" or _DATE_BEFORE.search(before) or window.shape_at(end) in "'x"
            if is_clock and cue != "duration":
                return []
        pieces = self._parts(window, end)
        if text[end : end + 1] in (".", ",") and (decimals := _DIGITS.match(text, end + 1)):
            point = self._tables.word("point" if text[end] == "." else "comma")
            pieces.append(Piece("words", f"{point} {self._numerals.digits(decimals[0])}", end, decimals.end()))
        return pieces

    def listed(self, window: Window) -> list[Piece]:
        """The first number of `rgb(120,200,255)`. A lone comma may be anything, so it is said."""
        text, start, end = window.text, window.at, _end(_COMMAS, window)
        written = text[start:end]
        if not written:
            return []
        is_foreign = "," not in self._tables.settings.group and written.count(",") > 1
        is_bracketed = text[start - 1 : start] + text[end : end + 1] == "()"
        is_list = (
            _LIST_BEFORE.search(text, max(start - 48, 0), start)
            or re.match(r",[^\s0-9]", text[end : end + 2])
            or _COLOUR.fullmatch(written)
            or (re.search(",[0-9]{2},", written) and not self._numerals.has_lakhs)
            or (written.index(",") == 3 and not written.endswith("000") and (is_foreign or is_bracketed))
        )
        if written.count(",") > 1 or _DOTTED.match(text, text.rindex(",", start, end) + 1):
            return self.part(window) if is_list else []
        number = self._numerals.parse(written)
        is_doubtful = number is None or (is_list and not number.point)
        return self._parts(window, end, self._tables.word("comma")) if is_doubtful else []

    def _parts(self, window: Window, end: int, joint: str = "") -> list[Piece]:
        pieces: list[Piece] = []
        for digits in _DIGITS.finditer(window.text, window.at, end):
            if pieces and joint:
                pieces.append(Piece("words", joint, digits.start() - 1, digits.start()))
            pieces.append(self._integer(window, *digits.span()))
        return pieces

    def _run(self, window: Window, start: int, end: int) -> list[Piece]:
        if window.shape[start] != "0":
            return spell(window, self._tables, start, end)
        if end - start > 2:
            return [Piece("words", self._numerals.digits(window.text[start:end]), start, end)]
        return [self._integer(window, start, end)]

    def _integer(self, window: Window, start: int, end: int) -> Piece:
        return Piece("words", self._numerals.integer(window.text[start:end]), start, end)


def is_in_name(window: Window) -> bool:
    """Whether a letter or an underscore joins the number to what is before it. The T of a timestamp does not."""
    at, shape = window.at, window.shape
    if window.text.endswith("_", 0, at):
        return window.shape_at(at - 2) in "Aa0"
    return window.shape_at(at - 1) in "Aa" and not (window.text[at - 1] == "T" and shape.endswith("-00A", 0, at))


def _has_mark(window: Window) -> bool:
    """As in `#482913` and `G-482913`."""
    return window.text.endswith("#", 0, window.at) or window.shape.endswith("A-", 0, window.at)


def _end(expression: re.Pattern[str], window: Window) -> int:
    found = expression.match(window.text, window.at)
    return found.end() if found else window.at
