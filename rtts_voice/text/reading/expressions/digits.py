"""Where a written number ends, and the values that it may have."""

import re

from .context import Context
from .values import Number

_PLAIN = re.compile(r"[0-9]{1,40}(?:[.,٫٬][0-9]{1,20}){0,7}|[.,][0-9]{1,20}(?![.,][0-9])")
_SPACED = re.compile(r"(?<![0-9] )[1-9][0-9]{0,2}((?: [0-9]{3}){1,5})(?:[.,][0-9]{1,20})?(?! ?[0-9]|[:/][0-9])")
_TICKED = re.compile(r"[1-9][0-9]{0,2}(?:['’´`][0-9]{3}){1,4}(?:[.,][0-9]{1,20}){0,2}(?![0-9])")
_GROUPED = re.compile(r"[1-9][0-9]{0,2}(?:['’´`][0-9]{3})*(?:([., ٬])[0-9]{3}(?:\1[0-9]{3})*)?")
_LAKHS = re.compile(r"[1-9][0-9]?(?:,[0-9]{2})+,[0-9]{3}")
_DOUBTFUL = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")
_IP_ADDRESS = re.compile(r"(?:(?:25[0-5]|2[0-4][0-9]|1[0-9]{2}|[1-9]?[0-9])(?:\.|$)){4}")
_WEIGHED = ("kg", "Kg", "l", "L")  # units that scales and pumps give to three places


def written_number(context: Context, at: int, is_money: bool = False) -> str:
    """Returns the digits and inner signs of the number that starts there."""
    spaced = _SPACED.match(context.text, at)
    if spaced and _is_one_number(context, spaced, is_money):
        return spaced[0]
    return context.match(_TICKED, at) or context.match(_PLAIN, at)


def possible_values(written: str, decimal: str, group: str) -> tuple[Number, ...]:
    """Returns the values that the digits may have, given the signs that can part decimals and thousands."""
    if written.isdigit():
        return (Number(written),)
    point = written.rstrip("0123456789")[-1]
    whole, _, decimals = written.rpartition(point)
    as_whole = Number(_digits(written))
    as_decimal = Number(_digits(whole), point, decimals)
    if _DOUBTFUL.fullmatch(written):
        if (point in decimal) == (point in group):
            return as_whole, as_decimal
        return (as_decimal,) if point in decimal else (as_whole,)
    if written.count(".") == 3 and _IP_ADDRESS.fullmatch(written):
        return ()
    if _GROUPED.fullmatch(written) or (_LAKHS.fullmatch(written) and "," not in decimal):
        return (as_whole,)
    has_whole = not whole or whole.isdigit() or _GROUPED.fullmatch(whole) or _LAKHS.fullmatch(whole)
    return (as_decimal,) if has_whole and point not in whole else ()


def values_here(context: Context, written: str, end: int, unit: str, in_sum: bool) -> tuple[Number, ...]:
    """Returns the values that are still possible, given the unit and the word after the number's `end`."""
    habits = context.habits
    values = possible_values(written, habits.decimal, habits.group)
    if not _DOUBTFUL.fullmatch(written):
        return values
    point = written[-4]
    as_whole, as_decimal = possible_values(written, point, point)
    if values == (as_decimal,) and not context.is_currency(unit):
        return values
    word = context.word_after(end)[0]
    is_measured = (bool(unit) and not context.is_currency(unit)) or (not unit and context.is_measure(word))
    if values == (as_decimal,):  # money has two decimals, so this may be a foreign habit
        return as_whole, as_decimal
    if written.endswith("000"):
        return (as_whole,)
    if len(values) == 1:
        is_weight = unit in _WEIGHED and len(written) < 7
        is_copied = point == "." and (in_sum or is_measured) and len(written) == 5 and not written.endswith("00")
        is_cued = len(written) == 5 and not unit and context.cue(end - len(written), end, ("decimal",), 3)
        return (as_whole, as_decimal) if (is_weight or is_copied or is_cued) and not habits.is_chosen else values
    is_price = context.is_currency(unit) and "/" not in context.text[end : end + 5]
    is_count = not unit and not is_measured and context.shows(word, "count") and not context.is_function(word)
    return (as_whole,) if is_price or is_count else values


def _is_one_number(context: Context, spaced: re.Match[str], is_money: bool) -> bool:
    """Whether the spaces group thousands. In `Bed 3 500 ml` they part two numbers."""
    start, end = spaced.span()
    before = context.word_before(start)
    if " 0" in spaced[1]:
        return True  # no number of its own begins with a zero
    if " " not in context.habits.group or context.is_label(before):
        return False
    unit = context.unit(context.after_space(end))[0]
    after = context.word_after(end)[0]
    if is_money or context.is_currency(unit) or spaced[1].count(" ") > 1:
        return True
    if context.shows(unit, "dose") or context.shows(after, "dose"):
        is_no_count = context.is_function(before) or context.cue(start, end, ("amount",), 3)
        return context.habits.group[0] == " " and bool(is_no_count)  # a space is this language's usual way
    if context.cue(start, end, ("amount",), 3):
        return True
    if before[:1].isupper() and not context.is_function(before):
        return False
    is_pair = spaced[0].index(" ") == 3 and bool(context.habits.group.strip())  # as in `100 200`
    return bool(unit or after) or not is_pair


def _digits(written: str) -> str:
    return re.sub("[^0-9]", "", written)
