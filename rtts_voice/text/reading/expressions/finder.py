"""Finds the expression at a place in the text. Whatever the values in it leave over is kept as signs, to be said."""

import re

from ..items import Mode
from .amounts import DASHES, FRACTIONS, find_amount, find_ethiopic, find_fraction, find_rates, find_scale, starts_number
from .codes import DIGITS, code, find_code, find_in_name, find_mixed, find_version, starts_prefixed_phone, whole_part
from .context import Context
from .edges import find_edge
from .formulas import find_formula
from .times import find_date, find_time
from .values import Amount, Expression, Formula, Pause, Range, Sign, Time, is_short_span_of_years, is_year, joined, one

_LONGEST = 80  # characters; the rest of a longer run is found as another
_JOINT = re.compile(
    r"[-–/:](?=[.,][0-9])|(?!,,|;;)(?:[^\w\s()\[\]{}]{1,2}|_)(?=[0-9])"
)  # one or two signs between numbers
_RANGE_DASH = re.compile(r"[-–]| [-–] ")
_DOSE_AFTER_NUMBER = re.compile(r"(?<=[0-9] )[-–][0-9.,]+ ?(\w+)")
_CHAINED = re.compile(r"[-–](?:[0-9¼-¾]|[A-Z]{3})")  # of `1-2-1` and `1-800-FLOWERS`
_OPENS = re.compile(r"(?:^|[\s(\[{=:<>,;*/+^|×÷±≈≠≤≥~→“«¿¡]|(?<!\w)[\"']|[0-9][eE]|[0-9°](?:\.{2,3}|…)|UTC|GMT)$")
_COMMAS = re.compile(r"[0-9]{1,20}(?:,[0-9]{1,20})+")
_LIST_BEFORE = re.compile(r"(?:\w\(|[\[{])[^()\[\]{}]*$|[^\s0-9],$")
_COLOUR = re.compile(r"(?:(?:1[0-9]{2}|2[0-4][0-9]|25[0-5])(?:,|$)){3,4}")
_SERIAL = re.compile(r"(?!(?:1[0-9]|20)[0-9]{2}$)[0-9]{3,}[1-9]")  # long, and neither a year nor round
_BOUNDS = r" ?[-−+]?[0-9.,∞]{1,9} ?; ?[-−+]?[0-9.,∞]{1,9} ?"
_NOTATION = re.compile(
    rf"""(?<![\w'’])
    (?: [0-9]{{1,2}}[.,]\([0-9]{{1,6}}\)                      # a recurring decimal, 0,(3)
      | [*\#]{{1,2}}[0-9]{{1,20}}(?:\*[0-9]{{1,20}}){{1,6}}\#  # what is dialled for a service, *123*1#
      | (?:[A-Z]['’]){{2,6}} | d[fvxy]/d[txy]                 # A'B'C', dy/dx
      | \](?-x:{_BOUNDS})[\[\]] | \[(?-x:{_BOUNDS})\[  # an interval with an open end, ]0 ; 1]
    )(?!\w)""",
    re.VERBOSE,
)
_AS_WRITTEN = re.compile(r"[0-9]{1,40}(?:[^\w\s]{1,2}[0-9]{1,20}){0,7}")


def find_expression(context: Context, at: int, mode: Mode) -> Expression | None:
    """Returns the expression that starts there. At a digit there always is one."""
    kind = context.shape[at]
    if kind == "0" and (told := _as_told(context, at, mode)):
        return told
    if mode.say_as == "digits":
        return None
    if numeral := (find_fraction if kind == "0" else find_ethiopic)(context, at):
        return numeral
    if notation := context.match(_NOTATION, at):
        return Expression(at, at + len(notation), (), is_firm=True)
    formula = None if starts_prefixed_phone(context, at) else find_formula(context, at)
    if formula and not (kind == "0" and _is_one_value(context, formula)):
        return formula
    if kind in "0Aa" and (mixed := find_mixed(context, at)):
        return mixed
    if kind == "0" and (named := find_in_name(context, at) or _comma_list(context, at)):
        return named
    if context.text[at] in FRACTIONS:
        return _range_from_fraction(context, at)
    if _is_minus(context, at):
        values = _values(context, at + 1)
        sign = Sign("-", is_math=not _may_end_dose_range(context, at))
        return joined([one(at, at + 1, sign), *values]) if values else None
    values = _values(context, at)
    if values:
        return joined(values)
    return find_edge(context, at) if kind in "*-'" else None


def find_as_written(context: Context, at: int) -> Expression | None:
    """Returns the digits and signs that start there, with no guess at what they mean."""
    if context.shape[at] == "0":
        return Expression(at, at + len(context.match(_AS_WRITTEN, at)), ())
    formula = find_formula(context, at)
    if formula:
        return Expression(at, formula.end, ())
    if context.shape[at] in "*-'" and (_is_minus(context, at) or starts_number(context, at) or find_edge(context, at)):
        return Expression(at, at + 1, ())
    return None


def _as_told(context: Context, at: int, mode: Mode) -> Expression | None:
    """Returns what markup says is there. The rest of an overlong run of digits is a code too."""
    if mode.say_as == "digits" or context.shape_at(at - 1) == "0":
        return code(context, at, at + len(context.match(DIGITS, at)))._replace(is_firm=True)
    if mode.say_as == "date" and sorted(mode.date_order) == ["d", "m", "y"]:
        return find_date(context, at, mode.date_order)
    amount = find_amount(context, at) if mode.say_as in ("cardinal", "ordinal") else None
    return amount._replace(is_firm=True) if amount else None


def _is_one_value(context: Context, formula: Expression) -> bool:
    """Whether what looks like algebra is only an amount with its unit, as `80m²` is."""
    amount = find_amount(context, formula.start)
    return bool(amount and amount.end >= formula.end)


def _is_minus(context: Context, at: int) -> bool:
    is_dash = context.text.startswith(DASHES, at)
    return is_dash and bool(_OPENS.search(context.before(at, 4))) and bool(find_amount(context, at + 1))


def _may_end_dose_range(context: Context, at: int) -> bool:
    """Whether the dash is that of `5 -10 mg`, which may be a range with a space too many."""
    found = _DOSE_AFTER_NUMBER.match(context.text, at)
    return bool(found and context.shows(found[1], "dose"))


def _values(context: Context, start: int) -> list[Expression]:
    """Returns a value, and any more that signs join to it, as in `120/80 mmHg` or `1-0-1`."""
    first = _value(context, start, may_be_code=True)
    if not first:
        return []
    terms = [_range(context, first) or first]
    while terms[-1].end - start < _LONGEST:
        at = terms[-1].end
        rates = find_rates(context, at)
        terms += rates
        joint = "" if rates else context.match(_JOINT, at)
        following = _value(context, at + len(joint)) if joint else None
        if not following:
            break
        terms += [
            one(place, place + 1, Sign(context.text[place], is_math=False)) for place in range(at, following.start)
        ]
        terms.append(following)
    return terms


def _value(context: Context, at: int, may_be_code: bool = False) -> Expression | None:
    if context.shape_at(at) != "0":
        return find_amount(context, at) if at < len(context.text) else None
    return (
        find_version(context, at)
        or find_date(context, at)
        or find_time(context, at)
        or (find_code(context, at) if may_be_code else None)
        or find_amount(context, at)
    )


def _range(context: Context, low: Expression) -> Expression | None:
    """Returns the range that starts with this value: a dash up to a greater one, and no link in a longer chain."""
    dash = context.match(_RANGE_DASH, low.end)
    high = _value(context, low.end + len(dash)) if dash else None
    if not high or context.match(_CHAINED, high.end):
        return None
    first, last = low.value, high.value
    if isinstance(first, Time) and isinstance(last, Time):
        return one(low.start, high.end, Range(low, high))
    if not isinstance(first, Amount) or not isinstance(last, Amount):
        return None
    if dash in DASHES and is_short_span_of_years(first, last):
        return one(low.start, high.end, Range(low, high))
    is_price = context.is_currency(first.unit) and not first.unit_start
    scale, end = find_scale(context, high.start + len(last.written)) if is_price else ("", high.end)
    if scale and end == high.end:
        last = last._replace(unit="", unit_start=0)  # the m of `$1-1.5m` is no metre
    if not _rises(first, last):
        return None
    word = context.word_after(high.end)[0]
    if not (first.unit or last.unit or context.is_measure(word) or context.is_scale(word)):
        is_years = len(first.written) == len(last.written) == 4
        if dash == " - " and not is_years:
            return None  # it may be a subtraction
        if _SERIAL.fullmatch(last.written) and not word:
            return None
        is_phone = _SERIAL.fullmatch(first.written) and len(last.written) == 4 and not is_year(last)
        if is_phone or context.before(low.start, 2).rstrip().endswith("#"):  # `Calle 45 # 12-30`
            return None
    if is_price and not last.unit:  # `$5-10`
        low = one(low.start, low.end, first._replace(unit=""))
        high = one(high.start, max(end, high.end), last._replace(unit=first.unit, scale=scale))
    return one(low.start, high.end, Range(low, high))


def _range_from_fraction(context: Context, at: int) -> Expression | None:
    """Returns the range of `½-1 tablet`."""
    dash = context.match(_RANGE_DASH, at + 1)
    high = find_amount(context, at + 2) if len(dash) == 1 and context.shape_at(at + 2) == "0" else None
    if not high or context.match(_CHAINED, high.end):  # `½-0-½` is the doses of one day
        return None
    return one(at, high.end, Range(one(at, at + 1, Sign(context.text[at])), high))


def _rises(first: Amount, last: Amount) -> bool:
    """Whether the second amount is the greater, under some reading of the two."""
    is_padded = any(re.match("0[0-9]", amount.written) for amount in (first, last))
    if is_padded or (first.unit and last.unit and first.unit != last.unit):
        return False
    lows, highs = ([float(f"0{n.whole}.{n.decimals}") for n in amount.numbers] for amount in (first, last))
    return bool(lows and highs) and min(lows) < max(highs)


def _comma_list(context: Context, start: int) -> Expression | None:
    """Returns the numbers of `rgb(120,200,255)` or `1,2,3`. A lone comma may be anything, so it is said."""
    written = context.match(_COMMAS, start)
    end = start + len(written)
    if not written:
        return None
    amount = find_amount(context, start)
    numbers = amount.value.numbers if amount and isinstance(amount.value, Amount) else ()
    is_bracketed = context.before(start, 1) + context.text[end : end + 1] == "()"
    is_foreign = "," not in context.habits.group and written.count(",") > 1
    is_list = (
        _LIST_BEFORE.search(context.before(start, 48))
        or re.match(r",[^\s0-9]", context.text[end : end + 2])
        or _COLOUR.fullmatch(written)
        or (written.index(",") == 3 and not written.endswith("000") and (is_foreign or is_bracketed))
    )
    if context.shape.startswith("*0", end) or (numbers and not is_list):
        return None
    if written.count(",") == 1:
        return None if numbers and numbers[0].point else Expression(start, end, (), is_firm=True)
    terms = []
    for digits in DIGITS.finditer(context.text, start, end):
        terms += [one(digits.start() - 1, digits.start(), Pause()), whole_part(context, digits.start())]
    return one(start, end, Formula(tuple(terms[1:])), is_firm=True)
