"""Tells a sign that is part of a value from one that is punctuation. The first kind is said at every level."""

import re
import unicodedata

from ..reading_tables import ReadingTables
from ..window import Window

_REACH = 24  # characters that are looked at on either side
_DASHES = ("-", "−", "–")
_OPENS = re.compile(r"(?:^|[\s(\[{=:<>,;*/+^|×÷±≈≠≤≥~→“«¿¡]|(?<!\w)[\"']|[0-9][eE-]|UTC|GMT)$")
_TERM_BEFORE = re.compile(r"(?:[0-9)\]²³%°]|(?<![\w'’-])[a-zA-Z])\s?$")  # a number, a bracket or a variable
_TERM_AFTER = re.compile(r"\s?(?:[-−]?[$€£₹₺.]?[0-9]|\(|[a-zA-Z](?![\w'’]))")
_NUMBER_AFTER = re.compile(r"\s?[-−]?[$€£₹₺.]?[0-9]")
_AMOUNT_AFTER = re.compile(r"\s(?:[$€£₹₺₽]\s?[0-9]|[0-9][0-9.,]*\s?[$€£₹₺₽%°])")
_OPTION = re.compile(r"(?:[b-df-hj-np-tv-xz]{1,4}|[a-zA-Z](?![ ,][^\W\d]))(?![\w'’])")
_RANGE_START = re.compile(r"(?<![\w.,:/–-])[1-9][0-9]*(?:[.,:][0-9]+)*$|(?<![\w.,:/–-])0(?:[0-9]:[0-9]{2})?$")
_RANGE_END = re.compile(r"[$€£₹₺]?([0-9]+(?:[.,:][0-9]+)*)(?![0-9]|[.,:/–-][0-9])")
_SERIAL = re.compile(r"(?!(?:1[0-9]|20)[0-9]{2}$)[0-9]{3,}[1-9]")  # long, and neither a year nor round
_REST_OF_SUM = re.compile(r" ?[0-9a-z(][0-9 .,+*/×()−-]{0,30}[=<>≠≤≥]")
_START_OF_SUM = re.compile(r"= ?[0-9a-z(][0-9a-z .,+*/×()−-]*$")


def is_minus(window: Window, tables: ReadingTables, start: int, end: int) -> bool:
    if window.text[start:end] not in _DASHES:
        return False
    before, after = _around(window, start, end)
    if _OPENS.search(before) and _is_amount(window, tables, end):
        return True
    is_in_sum = _REST_OF_SUM.match(after) or _START_OF_SUM.search(before)
    if is_in_sum and _TERM_BEFORE.search(before) and _TERM_AFTER.match(after):
        return True
    is_negated = before.rstrip(" ").endswith(("=", "(")) and after[:1].isalpha() and _TERM_AFTER.match(after)
    return bool(is_negated or (window.text[start] == "−" and _TERM_AFTER.match(after)))


def is_range(window: Window, start: int, end: int) -> bool:
    """A dash from a number up to a greater one, and not a link in a longer chain or a serial number."""
    if window.text[start:end] not in ("-", "–"):
        return False
    start -= window.text.endswith(("%", "°", "€"), 0, start)  # as in `5%-10%`
    if window.shape_at(start - 1) != "0":
        return False
    first, last = _RANGE_START.search(window.text, max(start - 20, 0), start), _RANGE_END.match(window.text, end)
    if not first or not last or last[1][0] == "0" != first[0][0] or _SERIAL.fullmatch(last[1]):
        return False
    low, high = (int(re.sub("[.,:]", "", number)[:18]) for number in (first[0], last[1]))
    return low < high


def carries_meaning(window: Window, start: int, end: int) -> bool:
    """Whether the sign, or the row of it, belongs to a sum, a comparison, a version, a file's name or a command."""
    sign = window.text[start:end]
    if sign == ".":
        left, right = window.shape_at(start - 1), window.shape_at(end)
        is_extension = right + window.shape_at(end + 1) in ("aa", "a0") or window.shape.startswith("AAA", end)
        return is_extension or (right == "0" and left in "0 -*" and window.text[start - 1 : start] not in (".", ")"))
    if sign == ",":  # `-,5` has no zero before its decimals
        return window.shape_at(end) == "0" and window.text[start - 1 : start].strip() in ("", *_DASHES)
    if sign[0] not in "¬#-–<>*/^|!_·:~′″\\'":
        return False
    before, after = _around(window, start, end)
    if sign[0] in "-–":
        return _is_meant_dash(sign, before, after)
    if len(sign) > 1:
        return False
    if sign in "<>":
        return _is_comparison(sign, before, after)
    if after.startswith("=") and sign in "*/^|:~":
        return True
    return _is_operator(sign, before, after)


def _around(window: Window, start: int, end: int) -> tuple[str, str]:
    return window.text[max(start - _REACH, 0) : start], window.text[end : end + _REACH]


def _is_amount(window: Window, tables: ReadingTables, at: int) -> bool:
    """Whether a number starts here, or a currency or a per cent sign and then a number."""
    if "0" not in window.shape[at : at + 6]:
        return False
    first = window.text[at]
    if first.isnumeric() or (first in ".," and window.shape_at(at + 1) == "0"):
        return True
    if first == "%" or unicodedata.category(first) == "Sc":
        end = at + 1
    else:
        unit, end = (first.strip() and tables.unit_finder.find(window, at)) or (None, at)
        if not unit or not unit.cents:
            return False
    return window.shape_at(end + (window.shape_at(end) == " ")) == "0"


def _is_meant_dash(dash: str, before: str, after: str) -> bool:
    """One that may be a minus is named as it is written. So is the dash of a command's option."""
    is_free = not before[-1:].strip()
    if dash == "--":
        return bool(re.match("[a-z]{2}", after) if is_free else after[:1] in (";", ")"))
    if len(dash) > 1:
        return False
    if after.startswith("=") or (dash == "-" and before.endswith(" ") and _OPTION.match(after)):
        return True
    if after.startswith(" ") and _NUMBER_AFTER.match(after):
        is_after_number = re.search(r"[0-9] $", before) and not re.search(r"[:./-][0-9]+ $", before)
        is_value = is_after_number or before.rstrip().endswith((":", "=", "(")) or _AMOUNT_AFTER.match(after)
        if is_value:
            return True
    if before[-1:].isdigit():  # `12,50-` on a statement, and `5--3`
        return bool(re.match("-[0-9]", after) or (not after[:1].strip() and re.search("[.,][0-9]{2}$", before)))
    is_variable = re.search(r"(?:(?<![\w'’-])[a-z]|[)\]](?! )) ?$", before) and is_free == after.startswith(" ")
    return bool(is_variable and _TERM_AFTER.match(after) and (is_free or _NUMBER_AFTER.match(after)))


def _is_comparison(sign: str, before: str, after: str) -> bool:
    """Not the bracket of a tag, nor the mark of a quoted line."""
    if sign == ">" and re.search(r"(?:</?[a-zA-Z]\w*|[\"'/])$", before):
        return False
    if _NUMBER_AFTER.match(after) or before.endswith("="):
        return True
    is_spaced = re.search(rf"[^\s<>][ \t]{sign}?$", before) and re.match(rf"{sign}?[ \t][^\s<>]", after)
    is_whole = re.search(r"(?:^|[\s(;])[\w.\[\]]+$", before) and re.match(r"[\w.\[\]]+(?:$|[\s);:,?])", after)
    is_doubled = after.startswith(sign) and _TERM_BEFORE.search(before) and _NUMBER_AFTER.match(after[1:])
    return bool(is_spaced or is_whole or is_doubled)


def _is_operator(sign: str, before: str, after: str) -> bool:
    left, right = before[-1:], after[:1]
    if sign == "#":
        return right.isdigit() or left.isdigit() or bool(re.search(r"(?<!\w)[A-Z]$", before))  # #1, *100# and C#
    if sign == "!":
        return bool(re.search(r"(?:[(=&|]|[(=&|a-z] )$", before) and re.match("[a-z(]", after))
    if sign in "′″":
        return left.isdigit()
    if sign in "_\\'":
        return left.isdigit() and right.isdigit()
    if sign == "|":
        return "|" in (left, right) and bool(before.strip("| \n") and after.strip("| \n"))
    if sign == "·":
        return left.isalnum() and right.isalnum() and bool(_TERM_BEFORE.search(before) and _TERM_AFTER.match(after))
    if sign == "¬":
        return right.isalpha() or right == "("
    if sign == ":":  # a division, as in `10:2=5`
        return bool(re.search("[0-9] ?$", before) and re.match(" ?[0-9]+ ?=", after))
    if sign == "~":
        return left.isdigit() and right.isdigit()
    if (left == " ") == (right == " ") and _TERM_BEFORE.search(before) and _TERM_AFTER.match(after):
        return True
    if sign == "/":
        return (left.isdigit() and right.isalpha()) or (left.isalpha() and right.isdigit())
    is_between_words = re.search(r"\w ?$", before) and re.match(r" ?\w", after) and (left == " ") == (right == " ")
    return bool(is_between_words or (sign == "*" and re.match(r"\.[a-z]|[0-9*]+#", after)))
