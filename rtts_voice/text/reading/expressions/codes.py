"""Digits that name something and count nothing: codes, telephone numbers, versions and parts of file names."""

import re

from .context import Context
from .values import Amount, Code, Expression, Letters, Number, Version, joined, one

DIGITS = re.compile(r"[0-9]{1,40}")
_RUN = re.compile(r"[0-9]+|[A-Za-z]+")
_GROUP = re.compile(r"[0-9A-Za-z]+")
_TOKEN = re.compile(r"[0-9A-Za-z]{4,64}(?![^\W_])")
_HEX = re.compile(r"(?:0x)?(?:[0-9a-f]+|[0-9A-F]+)")
_HEX_GROUPS = re.compile(r"[0-9a-f]{2,8}([:-])(?:[0-9a-f]{0,4}\1){2,6}[0-9a-f]{1,12}(?![^\W_])", re.IGNORECASE)
_NO_CODE = re.compile(r"[0-9]+(?:[xX][0-9]+)+[a-zA-Z]{0,3}|[0-9]{1,2}[A-Za-z]{3}(?:19|20)[0-9]{2}|[0-9]{2}T[0-9]{2}")
_FILE_END = re.compile(r"_[^\W_]|\.[A-Za-z][A-Za-z0-9]{1,3}\b")
_CUED = re.compile(r"(?:[0-9]{2,6}(?:[ -][0-9]{3,6}){1,5}|[0-9]{4,40})(?![0-9]|[.,:/-][0-9])")
_ROUND = re.compile(r"(?:1[5-9]|20)[0-9]{2}|.*000")  # a year or an amount, more likely than a code
_MASK = re.compile(r"(?:XX|xx|\*\*\*)$")  # before the last digits of an account
_ONE_TIME = re.compile(r"[0-9]{5,7}[1-9]")
_DOTTED = re.compile(r"[0-9]{1,12}(?:\.[0-9]{1,12}){1,5}(?![0-9]|[.,][0-9])")
_RELEASE_TAG = re.compile(r"[-+~]?(?:alpha|beta|rc|dev|build)(?![a-z])")
_PRICE = re.compile(
    r"[1-9][0-9]{0,2}(?:[.,][0-9]{2,3})*[.,][0-9]{3}(?:[.,][0-9]{2})?(?![0-9])|[0-9]+[.,][0-9]{2}\b(?!\.[0-9])"
)
_PREFIXED_PHONE = re.compile(r"\+?[0-9]{1,3} ?\([0-9]{1,5}\) ?(?:[0-9][ -]?){6}")  # `+44 (0)20 7946 0958`
_PHONE = re.compile(
    r"""(?: [0-9]{1,3}\ ?\([0-9]{1,5}\)\ ?[0-9]{1,8}(?:[ -][0-9]{2,6}){0,4}  # 8 (900) 123-45-67
          | (?<=\+)[0-9]{1,15}(?:[ ()-]{1,2}[0-9]{1,10}){0,6}        # +52 55 1234 5678
          | (?<=\()[0-9]{2,5}\)\ ?[0-9]{3,8}(?:[ -][0-9]{2,4}){0,3}  # (55) 1234-5678
          | 0[0-9]{1,4}(?:[ -][0-9]{2,8}){1,4}                       # 0721 234 567
          | 0[0-9]{2,4}/[0-9]{5,8}                                   # 030/1234567
          | (?:1-)?[0-9]{2,4}(?:-[0-9]{2,4}){1,3}-[0-9]{3,4}
          | [0-9]{3}-(?![0-9]{2}[05]0)[0-9]{4} | [6-9][0-9]{4}[ -](?![0-9]{3}00)[0-9]{5}
          | [0-9]{2,3}\ [0-9]{3,4}\ [0-9]{4} | [0-9]{3}(?:\ (?!000)[0-9]{3}){2} | [0-9]{3}(?:\ [0-9]{2}){3}
          | [0-9]{6,37}(?!000)[0-9]{3} | [3-6][0-9]{3}(?:\ [0-9]{4}){3}  # the last is a bank card
        )(?![.,:]?[0-9]|\ [0-9]{3})""",
    re.VERBOSE,
)
_SHORTEST_PHONE = 7  # digits
_LONGEST_GROUP = 5  # characters that are said with no pause


def code(context: Context, start: int, end: int) -> Expression:
    """Returns the span as a code, in the groups in which it is written. A long group is cut into threes and fours."""
    groups = []
    for found in _GROUP.finditer(context.text, start, end):
        at, last = found.span()
        size = 4 if (last - at) % 4 == 0 and (last - at) != 12 else 3
        while last - found.start() > _LONGEST_GROUP and last - at > 4:
            groups.append((at, at + size))
            at += size
        groups.append((at, last))
    return one(start, end, Code(tuple(groups)))


def find_mixed(context: Context, start: int) -> Expression | None:
    """Returns letters and digits that make no words: `88feb42`, `X7K9P2`, `00:1a:2b:3c`."""
    if context.shape_at(start - 1) in "Aa0":
        return None
    groups = context.match(_HEX_GROUPS, start)
    if re.search("[0-9][a-fA-F]|[a-fA-F][0-9]", groups):
        return code(context, start, start + len(groups))
    token = context.match(_TOKEN, start)
    end = start + len(token)
    runs = [*_RUN.finditer(context.text, start, end)]
    if len(runs) < 2 or context.shape[start:end].strip("Aa0") or "0" not in context.shape[start:end]:
        return None  # some packs write sounds or tones with digits
    if _NO_CODE.fullmatch(token) and not token.startswith("0x"):
        return None
    is_marked = token.startswith("0x") or context.before(start, 1) == "#"
    if _HEX.fullmatch(token) and (is_marked or len(token) + len(runs) >= 9):
        return code(context, start, end)
    longest_letters = 3 if len(runs) < 5 else 5
    if len(runs) < 3 or any(run[0].isalpha() and len(run[0]) > longest_letters for run in runs):
        return None
    if runs[0][0].isdigit() and len(runs[1][0]) > 1 and context.unit(runs[1].start())[0]:
        return None  # `5kg200g`
    if len(runs) == 3 and context.is_currency(runs[0][0]) and context.is_scale(runs[2][0].lower()):
        return None  # `Rp50rb`
    return joined([_run(context, *run.span()) for run in runs])


def find_in_name(context: Context, start: int) -> Expression | None:
    """Returns the digits of `A4`, `v1.200` or `20250409.jpg`."""
    end = start + len(context.match(DIGITS, start))
    if context.shape_at(start - 1) in "Aa":
        if context.shape_at(start - 2) in "Aa" and context.match(_PRICE, start):
            return None  # `Ksh1,500`
        if dotted := context.match(_DOTTED, start):
            return one(start, start + len(dotted), Version(), is_firm=True)
    is_date = re.match("[-./][0-9]{1,2}[-./][0-9]", context.text[end : end + 5])
    is_named = _is_in_name(context, start) and not is_date and not context.shape.startswith("*0", end)
    return whole_part(context, start) if is_named or (end - start > 4 and context.match(_FILE_END, end)) else None


def find_version(context: Context, start: int) -> Expression | None:
    written = context.match(_DOTTED, start)
    end = start + len(written)
    if not written:
        return None
    reach = (1, 0) if written.count(".") == 1 or written.endswith("000") else (4, 1)
    is_tagged = written.count(".") > 1 and context.match(_RELEASE_TAG, end)
    return (
        one(start, end, Version(), is_firm=True) if is_tagged or context.cue(start, end, ("version",), *reach) else None
    )


def find_code(context: Context, start: int) -> Expression | None:
    """Returns a telephone number, or a number that a word or a mark shows to be a code. Neither has a unit."""
    written = context.match(_PHONE, start)
    if sum(map(str.isdigit, written)) < _SHORTEST_PHONE:
        written = _cued(context, start)
    end = start + len(written)
    if not written or context.unit(context.after_space(end))[0] or context.is_measure(context.word_after(end)[0]):
        return None
    if written.isdigit() and written[0] != "0" and context.cue(start, end, ("amount", "code"), 6) == "amount":
        return None  # an account has a number and a balance, and the nearer word tells which this is
    return code(context, start, end)


def starts_prefixed_phone(context: Context, at: int) -> bool:
    """Whether the brackets ahead are those of a telephone number, and not of a sum."""
    return bool(context.match(_PREFIXED_PHONE, at))


def whole_part(context: Context, start: int) -> Expression:
    """Returns one run of digits, whatever follows it. A long one in a name, as in `IMG_20250409`, is a code."""
    digits = context.match(DIGITS, start)
    end = start + len(digits)
    is_long = (
        len(digits) > 4
        and not digits.endswith("000")
        and (_is_in_name(context, start) or context.match(_FILE_END, end))
    )
    if is_long or _MASK.search(context.before(start, 3)):
        return code(context, start, end)._replace(is_firm=True)
    return one(start, end, Amount(digits, (Number(digits),), is_label=True), is_firm=True)


def _cued(context: Context, start: int) -> str:
    written = context.match(_CUED, start)
    if not written:
        return ""
    end = start + len(written)
    reach = (2, 0 if context.word_before(start) else 3) if _ROUND.fullmatch(written) else (6, 4)
    has_mark = context.before(start, 1) == "#" or context.shape.endswith("A-", 0, start)  # `#482913`, `G-482913`
    if (has_mark and len(written) > 4) or _MASK.search(context.before(start, 3)):
        return written
    if _ONE_TIME.fullmatch(written) and (context.word_before(start) or context.word_after(end)[0]):
        return written  # so long an amount would be written in groups
    is_amount = "-" not in written and context.cue(start, end, ("amount", "code"), 6) == "amount"
    return written if context.cue(start, end, ("code",), *reach) and not is_amount else ""


def _run(context: Context, start: int, end: int) -> Expression:
    written = context.text[start:end]
    if not written.isdigit():
        return one(start, end, Letters())
    return code(context, start, end) if len(written) > 2 else whole_part(context, start)


def _is_in_name(context: Context, at: int) -> bool:
    """Whether a letter or an underscore joins the number to what is before it. The T of a timestamp does not."""
    if context.before(at, 1) == "_":
        return context.shape_at(at - 2) in "Aa0"
    return context.shape_at(at - 1) in "Aa" and not (
        context.text[at - 1] == "T" and context.shape.endswith("-00A", 0, at)
    )
