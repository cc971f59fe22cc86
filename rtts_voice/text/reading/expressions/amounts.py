"""Amounts: a number with its currency, scale, unit and rate."""

import re
import unicodedata
from typing import Literal

from .context import Context
from .digits import values_here, written_number
from .values import Amount, Expression, Fraction, Number, Rate, one

# Where an amount stands. In a sum no letter on a number is a unit, and in algebra no single letter at all is.
Place = Literal["text", "sum", "algebra"]
DASHES = ("-", "−", "–")
FRACTIONS = tuple("¼½¾⅐⅑⅒⅓⅔⅕⅖⅗⅘⅙⅚⅛⅜⅝⅞")
_FRACTION = re.compile(f" ?[{''.join(FRACTIONS)}]")
_FRACTIONS = {"1/2": "½", "1/3": "⅓", "2/3": "⅔", "1/4": "¼", "3/4": "¾"}
_SLASHED = re.compile(f"(?<![^ \n(])(?:(?<![0-9] )([1-9]) )?({'|'.join(_FRACTIONS)})(?= )")
_ETHIOPIC = re.compile("[፩-፼]{1,16}")
_SCALE_LETTERS = re.compile(r"(?:[kKmMbB]|bn|mn|Mn|Bn)(?!\w)")
_SURE_LETTERS = "gh"  # on a number, any other letter may be a seat, a decade, a minute or a million
_ORDINAL_SIGN = re.compile(r" ?º( ?[CF](?!\w))?")
_CELSIUS_NEXT = re.compile(r"(?: ?[-–] ?| \w{1,3} )[-+]?[0-9]{1,3} ?[º°] ?[CF](?!\w)")  # of `2º a 8ºC`
_SLASH = re.compile(r"/| / ?")
_CONCENTRATION = re.compile(r"(?: ?[-–] ?[0-9.,]+)? ?[A-Za-zµμ]{1,4}/[dm]?[lL](?!\w)")
_TENTHS = re.compile(r"[0-9][.,][0-9]")
_NO_CENTS = re.compile(r"(?:[.,][-–]|/[-=])(?![^\s.,)])")
_LETTERS = re.compile(r"[A-Za-z]{2,8}(?!\w)")
_NEXT_INITIAL = re.compile(r"\.[^\W\dA-ZА-Я](?!\w)")
_OVER_LETTER = re.compile(r"/[a-z](?!\w)")
_USUAL_ORDINAL, _RARE_ORDINAL = 12, 31  # past these, a º with no cue is taken for degrees


def find_amount(context: Context, start: int, place: Place = "text") -> Expression | None:
    """Returns the amount that starts at a digit, a decimal sign, a currency or a per cent sign."""
    if starts_number(context, start):
        return _number_first(context, start, place)
    unit, at = context.unit(start)
    if not (context.is_currency(unit) or (unit == "%" and context.shape_at(at) == "0")):
        return None
    at = context.after_space(at)
    is_negative = context.text.startswith(DASHES, at) and context.shape[at - 1] in "* "  # not so in `USD-5`
    at += is_negative
    if not starts_number(context, at):
        return None
    written = written_number(context, at, is_money=True)
    if not written:
        return None
    number_end = at + len(written)
    numbers = values_here(context, written, number_end, unit, place != "text")
    fraction = context.match(_FRACTION, number_end) if written.isdigit() else ""
    scale, end = find_scale(context, number_end + len(fraction or context.match(_NO_CENTS, number_end)))
    is_result = context.match(_CONCENTRATION, end) or (_TENTHS.fullmatch(written) and not scale)
    if is_result and unit.isalpha() and unit.isupper():
        return None  # the name of a test, as in `INR 2.5` and `TSH 4 mU/L`
    unit, end = _repeated(context, unit, end)
    amount = Amount(written, numbers, fraction=fraction.strip(), scale=scale, unit=unit, is_negative=is_negative)
    return one(start, end, amount)


def find_ethiopic(context: Context, start: int) -> Expression | None:
    """Returns a number in Ethiopic numerals, in which the signs for 100 and 10,000 multiply what is before them."""
    written = context.match(_ETHIOPIC, start)
    myriads = hundreds = units = 0
    for value in (int(unicodedata.numeric(sign)) for sign in written):
        if value == 10_000:
            myriads, hundreds, units = (myriads + hundreds + units or 1) * value, 0, 0
        elif value == 100:
            hundreds, units = (units or 1) * value, 0
        else:
            units += value
    digits = str(myriads + hundreds + units)
    return one(start, start + len(written), Amount(digits, (Number(digits),)), is_firm=True) if written else None


def find_fraction(context: Context, start: int) -> Expression | None:
    """Returns the `1/2` or `1 1/2` of a measure. With no noun after it, it may as well be a date or "1 of 2"."""
    found = _SLASHED.match(context.text, start)
    before = context.word_before(start)
    if not found or context.is_label(before) or context.shows(before, "ordinal"):
        return None
    whole, sign, end = found[1], _FRACTIONS[found[2]], found.end()
    (unit, unit_end), (word, _) = _unit(context, end + 1), context.word_after(end)
    is_noun = len(word) > 2 and context.shape_at(end + 1) != "A" and not context.is_function(word)
    if not (len(unit) > 1 or context.is_measure(word) or (is_noun and not context.is_function(before))):
        return None
    if whole and context.is_function(before):
        return None  # `at 2 1/2 tablet`
    value = Amount(whole, (Number(whole),), fraction=sign, unit=unit) if whole else Fraction(sign, unit)
    return one(start, unit_end if unit else end, value)


def find_rates(context: Context, at: int) -> list[Expression]:
    """Returns each `/kg` or `/day` that follows an amount."""
    rates: list[Expression] = []
    slash = context.match(_SLASH, at)
    while slash and context.shape_at(at + len(slash)) in "Aax":
        unit, end = _unit(context, at + len(slash))
        if not unit:  # after a space it may begin a path, a command or another entry
            is_apart = slash == " /" or (slash == " / " and context.shape_at(at + len(slash)) == "A")
            return rates if is_apart else [*rates, one(at, at + len(slash), Rate())]
        rates.append(one(at, end, Rate(unit)))
        at, slash = end, context.match(_SLASH, end)
    return rates


def find_scale(context: Context, at: int) -> tuple[str, int]:
    """Returns the `million` or `k` that follows a sum of money, and its end."""
    word, end = context.word_after(at)
    if context.is_scale(word):
        return word, end
    attached = context.match(_LETTERS, at)
    letters = attached if context.is_scale(attached) else context.match(_SCALE_LETTERS, at)
    return letters, at + len(letters)


def starts_number(context: Context, at: int) -> bool:
    """Whether a digit is there, or the decimal sign of `.25`."""
    if context.shape_at(at) == "0":
        return True
    is_point = context.text.startswith((".", ","), at) and context.shape_at(at + 1) == "0"
    return is_point and context.shape_at(at - 1) in " \n-*" and context.before(at, 1) not in tuple(".,)]”»%!?")


def _number_first(context: Context, start: int, place: Place) -> Expression | None:
    written = written_number(context, start)
    if not written:
        return None
    fraction = context.match(_FRACTION, start + len(written)) if written.isdigit() else ""
    number_end = start + len(written) + len(fraction)
    is_label = context.is_label(context.word_before(start))
    scale = ""
    unit_start = context.after_space(number_end)
    unit, end = _degrees(context, start, number_end)
    is_firm = bool(unit) or (
        is_label and context.shape_at(number_end) == "a" and context.shape_at(number_end + 1) != "a"
    )
    if not unit:
        unit, end = _unit(context, unit_start)
        is_attached = unit_start == number_end
        if unit[:1].isalpha() and not _may_be_unit(context, unit, end, written, is_attached, is_label, place):
            unit = ""
    if not unit:
        scale, unit, end = _scaled_unit(context, number_end)
    if not unit and context.shows(context.word_after(number_end)[0], "dose"):  # ru `вес 1500 г.` is no year
        is_firm = is_firm or bool(context.cue(start, number_end, ("amount",), 3))
    numbers = values_here(context, written, number_end, unit, place != "text")
    amount = Amount(
        written=written,
        numbers=numbers,
        fraction=fraction.strip(),
        scale=scale,
        unit=unit,
        unit_start=unit_start if unit and not scale else 0,
        is_label=is_label,
    )
    return one(start, end, amount, is_firm)


def _unit(context: Context, at: int) -> tuple[str, int]:
    """Returns the unit there, unless it only begins something longer, as in `5 m4`, `5 g-force` or `5 m.s.n.m.`"""
    unit, end = context.unit(at)
    runs_on = context.shape_at(end) == "0" or context.shape.startswith("-a", end)
    runs_on = runs_on or (len(unit) == 1 and unit.isalpha() and bool(context.match(_NEXT_INITIAL, end)))
    return ("", at) if runs_on else (unit, end)


def _may_be_unit(
    context: Context, unit: str, end: int, written: str, is_attached: bool, is_label: bool, place: Place
) -> bool:
    if len(unit.rstrip("²³")) > 1:
        return not (is_attached and place == "algebra" and unit.isalpha())
    if is_label or place == "algebra" or (is_attached and place == "sum"):
        return False
    if len(unit) > 1 or not unit.isascii():
        return True
    if unit == "s" and context.match(_OVER_LETTER, end) and not _unit(context, end + 1)[0]:
        return False  # no seconds, but the first letter of an abbreviation, as in `km 5 s/n`
    is_rate = context.text.startswith("/", end) and context.shape_at(end + 1) != "0"
    return not is_attached or unit in _SURE_LETTERS or not written.isdigit() or is_rate


def _degrees(context: Context, start: int, at: int) -> tuple[str, int]:
    """Returns the unit that an ordinal's º stands for, where it was typed for degrees, and its end."""
    found = _ORDINAL_SIGN.match(context.text, at)
    if not found:
        return "", at
    written, scale = context.text[start:at], (found[1] or "").strip()
    if scale:
        return f"°{scale}", found.end()
    may_be_ordinal = written.isdigit() and found[0] == "º" and not context.before(start, 1).endswith(DASHES)
    return ("", at) if may_be_ordinal and _is_ordinal(context, start, found.end()) else ("°", found.end())


def _is_ordinal(context: Context, start: int, end: int) -> bool:
    if context.match(_CELSIUS_NEXT, end):
        return False
    cue = context.cue(start, end, ("degrees", "ordinal"), 1, 1) or context.cue(start, end, ("degrees",), 4, 3)
    if cue:
        return cue == "ordinal"
    value, word = int(context.text[start : end - 1]), context.word_after(end)[0]
    is_alone = not word and not context.word_before(start)
    has_noun = bool(word) and not context.is_function(word)
    return value <= (_RARE_ORDINAL if is_alone or has_noun else _USUAL_ORDINAL)


def _scaled_unit(context: Context, at: int) -> tuple[str, str, int]:
    """Returns the scale and unit of `5 million €` and their end, or nothing."""
    word, end = context.word_after(at)
    unit, end = _unit(context, context.after_space(end)) if context.is_scale(word) else ("", at)
    return (word, unit, end) if unit else ("", "", at)


def _repeated(context: Context, currency: str, at: int) -> tuple[str, int]:
    """Returns the currency and the amount's end, taking in the second one of `$50 USD` or `$50 pesos`."""
    again, end = _unit(context, context.after_space(at))
    is_next_price = context.shape_at(end - 1) == "*" and context.shape_at(context.after_space(end)) == "0"
    if context.is_currency(again) and not is_next_price:
        return again, end
    word, end = context.word_after(at)
    return currency, end if context.is_name_of(word, currency) else at
