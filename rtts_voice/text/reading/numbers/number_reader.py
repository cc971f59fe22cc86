"""Reads what starts with a digit or a currency sign. What cannot be read as a whole is read in parts."""

import re
from functools import cached_property

from ..items import Mode, Piece
from ..names.naming import character_name
from ..names.signs import stop_after_abbreviation
from ..reading_tables import ReadingTables, Unit
from ..window import Window
from .agreement import counting, next_word
from .dates import ShortDates
from .literal import Literal
from .numerals import Number, Numerals
from .templates import Templates

_DIGITS = re.compile(r"[0-9]{1,40}")
_NUMBER = re.compile(r"[0-9]{1,40}(?:[.,][0-9]{1,20}){0,7}")
_SPACED = re.compile(r"(?<![0-9] )[1-9][0-9]{0,2}(?: [0-9]{3}){1,5}(?:[.,][0-9]{1,20})?(?! ?[0-9])")
_PAIR = re.compile(r"[1-9][0-9]{2} [1-9][0-9]{2}")
_TICKED = re.compile(r"[1-9][0-9]{0,2}(?:['’´][0-9]{3}){1,4}(?:,[0-9]{3})?(?![0-9])")  # 1'500,000
_PHONE = re.compile(
    r"""(?: (?<=\+)[0-9]{1,15}(?:[ ()-]{1,2}[0-9]{1,10}){0,6}     # +52 55 1234 5678
          | (?<=\()[0-9]{2,5}\)\ ?[0-9]{3,8}(?:[ -][0-9]{2,4}){0,3}  # (55) 1234-5678
          | 0[0-9]{1,4}(?:[ -][0-9]{2,8}){1,4}                      # 0721 234 567
          | [0-9]{2,4}(?:-[0-9]{2,4}){2,4} | [0-9]{3}-[0-9]{4} | [6-9][0-9]{4}[ -][0-9]{5}
          | [0-9]{2,3}\ [0-9]{3,4}\ [0-9]{4} | [0-9]{3}(?:\ (?!000)[0-9]{3}){2} | [0-9]{3}(?:\ [0-9]{2}){3}
          | [0-9]{7}(?!000)[0-9]{3} | [3-6][0-9]{3}(?:\ [0-9]{4}){3}  # the last is a bank card
        )(?![.,:]?[0-9]|\ [0-9]{3})""",
    re.VERBOSE,
)
_SCALE = re.compile(r"[kKMB]\b")  # of `$1.5M`
_DATE = re.compile(r"([0-9]{1,4})[./-]([0-9]{1,4})[./-]([0-9]{1,4})")
_INNER_PART = re.compile(r"[0-9](?:[.,][0-9]+[.,]|[.:/][0-9]+[:/])[0-9]")
_IP_ADDRESS = re.compile(r"(?:(?:25[0-5]|2[0-4][0-9]|1[0-9]{2}|[1-9]?[0-9])(?:\.|$)){4}")


class NumberReader:
    """From the window's position to pieces of words, which end where the reading does. It never moves the window."""

    def __init__(self, tables: ReadingTables) -> None:
        self._tables = tables
        self._settings = tables.settings
        self.numerals = Numerals(tables)
        self.literal = Literal(tables, self.numerals)

    @cached_property
    def dates(self) -> ShortDates:
        return ShortDates(self._tables)

    @cached_property
    def templates(self) -> Templates:
        return Templates(self._tables, self.numerals)

    def read(self, window: Window, previous: str, mode: Mode, in_address: bool = False) -> list[Piece]:
        """The window is at a digit, which is always read, or near one. `previous` is the word before, in lower case."""
        kind = window.shape[window.at]
        if kind in "0Aa" and not mode.say_as and (pieces := self.literal.mixed(window)):
            patterned = [] if in_address else self.patterned(window, previous)  # the pack knows what `3h15` is
            return patterned if patterned and patterned[-1].end >= pieces[-1].end else pieces
        if in_address:
            return self.literal.part(window) if kind == "0" else []
        if kind == "0":
            return self._from_digit(window, previous, mode)
        is_near = "0" in window.shape[window.at : window.at + 6]
        if is_near and (pieces := self._money(window) or ([] if kind == "A" else self.patterned(window, previous))):
            return pieces
        return self.dates.read(window) if kind in "Aax" else []

    def _from_digit(self, window: Window, previous: str, mode: Mode) -> list[Piece]:
        at, literal = window.at, self.literal
        digits = _match(_DIGITS, window, at)
        end = at + len(digits)
        if mode.say_as == "digits" or window.shape_at(at - 1) == "0":
            return literal.one_by_one(window, end)
        if _is_inner_part(window, at, end):
            return literal.part(window)
        if pieces := self._as_told(window, mode):
            return pieces
        if mode.say_as != "cardinal" and (pieces := self._no_quantity(window, previous)):
            return pieces
        may_be_spaced = previous not in self._settings.labels and not self._is_pair(window)
        number, end = self._number(window, at, may_be_spaced)
        return self._quantity(window, previous, number, end) if number else literal.part(window)

    def _is_pair(self, window: Window) -> bool:
        """`100 200` is two numbers unless it counts something, or the language has no other way to group digits."""
        written = _match(_SPACED, window, window.at)
        if not (self._settings.group.strip() and _PAIR.fullmatch(written)):
            return False
        end = window.at + len(written)
        after = window.after_space(end)
        return not (
            window.shape_at(after) in "ax" or self._unit(window, after)[0] or self.literal.is_amount(window, end)
        )

    def _no_quantity(self, window: Window, previous: str) -> list[Piece]:
        literal = self.literal
        return (
            literal.in_name(window)
            or literal.listed(window)
            or literal.version(window)
            or literal.duration(window)
            or self.patterned(window, previous)
            or self._phone(window)
            or self._code(window)
            or self._day(window)
        )

    def _quantity(self, window: Window, previous: str, number: Number, end: int) -> list[Piece]:
        at = window.at
        unit, unit_end = self._unit(window, window.after_space(end))
        if unit and number.point and unit.cents:
            return [Piece("words", self.numerals.amount(number, unit), at, unit_end), *self._per(window, unit_end)]
        if unit:
            return [
                Piece("words", self.numerals.number(number, unit.rule_set), at, end),
                Piece("words", self.numerals.unit(number, unit), window.after_space(end), unit_end),
                *(self._per(window, unit_end) or stop_after_abbreviation(window, unit_end)),
            ]
        if previous in self._settings.labels:
            return [Piece("words", self.numerals.number(number), at, end)]
        count = Piece("words", self._counting(window, number, end), at, end)
        following, following_end = next_word(window, self._tables, end)
        if multiplier := self._settings.multipliers.get(following):
            unit, unit_end = self._unit(window, unit_start := window.after_space(following_end))
            if unit:
                return [
                    count,
                    Piece("words", multiplier, end + 1, following_end),
                    Piece("words", unit.forms["other"], unit_start, unit_end),
                    *stop_after_abbreviation(window, unit_end),
                ]
        return [count]

    def patterned(self, window: Window, previous: str) -> list[Piece]:
        found = self.templates.find(window, previous)
        return [Piece("words", found[0], window.at, found[1])] if found else []

    def _money(self, window: Window) -> list[Piece]:
        """A currency that is written before its amount and said after it."""
        currency, start = self._tables.unit_finder.find(window, window.at) or (None, 0)
        if not currency or not currency.cents:
            return []
        start = window.after_space(start)
        minus = self._tables.word("minus") if window.text.startswith(("-", "−", "–"), start) else ""
        if minus and window.shape[start - 1] not in "* ":  # the hyphen of `USD-5` is no minus
            return []
        if window.shape_at(start := start + bool(minus)) != "0":
            return []
        number, end = self._number(window, start)
        if number is None:
            return []
        following, following_end = next_word(window, self._tables, end)
        if multiplier := self._settings.multipliers.get(following):
            count = f"{minus} {self._counting(window, number, end)}"
            return [Piece("words", f"{count} {multiplier} {currency.forms['other']}", window.at, following_end)]
        if _SCALE.match(window.text, end):
            letter = character_name(self._tables, window.text[end])
            words = f"{minus} {self.numerals.number(number)} {letter} {currency.forms['other']}"
            return [Piece("words", words, window.at, end + 1)]
        repeated, repeated_end = self._unit(window, window.after_space(end))  # as in `$50 USD` or `$50 pesos`
        is_next_price = repeated_end > end + 1 and window.shape_at(repeated_end + 1) == "0"  # as in `$ 5 $ 6`
        if repeated and repeated.cents and not (is_next_price and window.shape[repeated_end - 1] == "*"):
            currency, end = repeated, repeated_end
        elif following in currency.forms.values():
            end = following_end
        amount = f"{minus} {self.numerals.amount(number, currency)}"
        return [Piece("words", amount, window.at, end), *self._per(window, end)]

    def _per(self, window: Window, at: int) -> list[Piece]:
        """The end of `3 €/kg`."""
        unit, end = self._unit(window, at + 1) if window.text.startswith("/", at) else (None, at)
        if unit is None:
            return []
        per = self._tables.word("per") or self._tables.name("/")
        return [Piece("words", f"{per} {unit.forms.get('one', unit.forms['other'])}", at, end)]

    def _counting(self, window: Window, number: Number, end: int) -> str:
        return counting(window, self._tables, self.numerals, number, end)

    def _as_told(self, window: Window, mode: Mode) -> list[Piece]:
        if mode.say_as == "ordinal":
            number, end = self._number(window, window.at)
            words = number and not number.point and self.numerals.spell(int(number.whole), "ordinal")
            return [Piece("words", words, window.at, end)] if words else []
        date = _DATE.match(window.text, window.at) if mode.say_as == "date" else None
        if date and sorted(mode.date_order) == ["d", "m", "y"]:
            parts = dict(zip(mode.date_order, date.groups(), strict=True))
            return [Piece("text", "{d}/{m}/{y}".format(**parts), *date.span())]
        return []

    def _code(self, window: Window) -> list[Piece]:
        pieces = self.literal.code(window)
        return [] if pieces and self._unit(window, window.after_space(pieces[-1].end))[0] else pieces

    def _day(self, window: Window) -> list[Piece]:
        """The number before a short month counts nothing, so it agrees with nothing."""
        end = self.dates.day_end(window)
        if end is None:
            return []
        day = int(window.text[window.at : end])
        return [Piece("words", self.numerals.integer(str(day), "day"), window.at, end)]

    def _phone(self, window: Window) -> list[Piece]:
        written = _match(_PHONE, window, window.at)
        is_long = sum(map(str.isdigit, written)) >= 7
        return self.literal.one_by_one(window, window.at + len(written)) if is_long else []

    def _number(self, window: Window, start: int, may_be_spaced: bool = True) -> tuple[Number | None, int]:
        if ticked := _match(_TICKED, window, start):
            return Number(re.sub("[^0-9]", "", ticked)), start + len(ticked)
        spaced = may_be_spaced and " " in self._settings.group and _match(_SPACED, window, start)
        written = spaced or _match(_NUMBER, window, start)
        is_address = written.count(".") == 3 and _IP_ADDRESS.fullmatch(written)
        return None if is_address else self.numerals.parse(written), start + len(written)

    def _unit(self, window: Window, start: int) -> tuple[Unit | None, int]:
        if window.shape_at(start) in " \n0":
            return None, start
        unit, end = self._tables.unit_finder.find(window, start) or (None, start)
        runs_on = window.shape_at(end) == "0" or (window.shape_at(end) == "-" and window.shape_at(end + 1) == "a")
        return (None, start) if runs_on else (unit, end)


def _match(expression: re.Pattern[str], window: Window, at: int) -> str:
    found = expression.match(window.text, at)
    return found[0] if found else ""


def _is_inner_part(window: Window, start: int, end: int) -> bool:
    """The 2 of `1.2.3`, which must not be taken for the start of 2.3."""
    return _INNER_PART.fullmatch(window.text, max(start - 2, 0), end + 2) is not None
