"""Sums, algebra and chemistry: a run of operands and signs, with something in it that shows it to be one."""

import re
import unicodedata
from typing import Literal, NamedTuple

from .amounts import DASHES, Place, find_amount, find_rates, starts_number
from .context import Context
from .values import Amount, Expression, Formula, Label, Letters, Script, Sign, Value, joined, one

_Kind = Literal["number", "letters", "word", "operator", "open", "close", "bar", "mark", "script", "comma"]
_LONGEST = 80  # characters; the rest of a longer formula is found as another
_MOST_OPERATORS = 4  # in a row: more are a ruled line, which would be searched again from each of its signs
_TYPED = {
    "=/=": "≠", "+/-": "±", "-->": "→", "<=>": "⇌", "<->": "⇌", "!=": "≠", "<>": "≠", "<=": "≤", ">=": "≥", "->": "→",
    "=>": "⇒", "**": "^", "–": "-", "⋅": "×", "∙": "×", "∗": "×", "∕": "/", "⁄": "/", "⩽": "≤", "⩾": "≥", "⟶": "→",
}  # fmt: skip
_RELATIONS = "=≠≤≥≈≡<>∈∉⊂⊆→⇌⇒⇔"
_SURE = "=≠≤≥≈≡∈∉⊂⊆⇌×÷±√∛∑∫∩∪"  # these make a sum even at its edge
_BINARY = "+−*^<>→⇒⇔"  # and these between two operands
_BALANCED = "-:/*·<>^"  # prose has these too, but with a space on one side only
_OPERATOR = re.compile("|".join([*map(re.escape, _TYPED), f"[{re.escape(_SURE + _BINARY + _BALANCED)}]"]))
_SCRIPT = re.compile("[⁰¹²³⁴-⁹⁺⁻]{1,18}|[₀-₉₊₋]{1,18}|\\^[0-9]?[-+](?![0-9A-Za-z(])(?! [0-9a-z(])")  # Fe^3+
_LETTERS = re.compile("[Aa]+")
_SYMBOLS = re.compile("(?:[A-Z][a-z]?){1,6}")  # of elements
_RADICAL = re.compile(r"\((?:[A-Z][a-z]?[0-9]?){2,6}\)[0-9]")  # of `Ca(OH)2`
_LETTERED_AMOUNT = r"[$€£₹₺₽]?([0-9]+)[0-9.,:]*([a-zа-яKM]?)"
_LETTERED_RANGE = re.compile(rf"{_LETTERED_AMOUNT}( ?)[-–] ?{_LETTERED_AMOUNT}(?<![0-9])")
_DECIMAL = "[0-9]+(?:[.,][0-9]+)?"
_RESULT_WITH_RANGE = re.compile(rf"{_DECIMAL}[(\[]({_DECIMAL})-({_DECIMAL})[)\]]")
_RUN_ON = re.compile(r"(?<=[0-9])[a-z]-|(?<=[0-9][a-z])-")  # from a number that began no sum, as in `6m-2y`
_TAG = re.compile(r"(?<!\w)<[A-Za-z]|</[A-Za-z]")
_COUNT_BEFORE = re.compile(r"[0-9] [^\W\d]+ $")
_TAG_BEFORE = re.compile(r"<[^<>]*$")
# In a formula a sign comes after the first operand, which may have a unit.
_SIGN_NEAR = re.compile(
    r"(?:[0-9][0-9 .,]*|[$€£₹₺₽][0-9 .,]+)?[\w.,%°$€£₹₺₽]{0,24} ?(?:[^\w\s.,;?$€£]|[²³¹⁰-₟]|[xX] ?[0-9(])"
)
_APOSTROPHES = "'’"
_CLOSERS = {"(": ")", "[": "]", "{": "}"}
_USUAL_VARIABLES = "xyznπθ"
_ENDS_OPERAND = ("number", "letters", "word", "close", "mark", "script", "bar")


class _Token(NamedTuple):
    kind: _Kind
    text: str  # a sign in its usual form, or else as written
    expression: Expression
    is_spaced: bool  # from the token before


def find_formula(context: Context, start: int) -> Expression | None:
    """Returns the formula that starts there, if one does."""
    if not context.match(_SIGN_NEAR, start):
        return None
    if any(context.match(_TAG, at) for at in range(max(start - 2, 0), start + 1)):
        return None
    if context.text[start] == ":" and context.shape_at(start - 1) in "Aaxm":  # it ends the words before one
        return None
    found = _tokens(context, start, "sum")
    if len(found) > 1 and any(token.kind == "letters" for token in found):
        found = _tokens(context, start, "algebra")
    tokens = _trimmed(context, found)
    if not tokens or _is_aside(context, tokens):
        return None
    rest = found[len(tokens) :]
    is_sure = _is_sum(context, tokens) or (len(tokens) > 1 and bool(rest) and rest[0].text in tuple(_SURE))
    if not is_sure and not _is_short_algebra(context, tokens):
        return None
    ends = None if is_sure else _LETTERED_RANGE.fullmatch(context.text, start, tokens[-1].expression.end)
    is_range = ends and _may_be_range(ends)
    if ends and is_range and not ends[2] and ends[5] not in _USUAL_VARIABLES:
        return None  # two plain numbers, with a letter after them
    literal = _doubtful_signs(context, tokens, rest) if is_sure else _plain_signs(tokens)
    if is_range:
        literal.update(at for at, token in enumerate(tokens) if token.text == "-")
    terms = [
        token.expression._replace(meanings=(Sign(token.text, is_math=False),)) if at in literal else token.expression
        for at, token in enumerate(tokens)
    ]
    return one(start, terms[-1].end, Formula(tuple(terms), is_math=True), is_firm=is_sure)


def _tokens(context: Context, start: int, place: Place) -> list[_Token]:
    """Returns the run of tokens that hold together. A space is crossed only beside an operator or before a bracket."""
    tokens: list[_Token] = []
    at, depth = start, 0
    while at - start < _LONGEST:
        token = _token(context, context.after_space(at), tokens, depth, place)
        if not token or (tokens and not _follows(context, tokens[-1], token, depth)):
            break
        depth += (token.kind == "open") - (token.kind == "close")
        if depth < 0:
            break
        tokens.append(token)
        at = token.expression.end
        if len(tokens) > _MOST_OPERATORS and all(each.kind == "operator" for each in tokens[-_MOST_OPERATORS - 1 :]):
            break
    return tokens


def _token(context: Context, at: int, earlier: list[_Token], depth: int, place: Place) -> _Token | None:
    if at >= len(context.text):
        return None
    last = earlier[-1] if earlier else None
    is_spaced = bool(last and last.expression.end < at)
    is_after_operand = bool(last and last.kind in _ENDS_OPERAND)
    character = context.text[at]

    def token(kind: _Kind, text: str, value: Value, length: int = 0) -> _Token:
        return _Token(kind, text, one(at, at + (length or len(text)), value), is_spaced)

    if context.shape[at] in "0*" and not (character in ".," and is_after_operand):
        amount = find_amount(context, at, place)
        if amount:
            has_unit = isinstance(amount.value, Amount) and amount.value.unit
            rates = [rate for rate in find_rates(context, amount.end) if has_unit]
            return _Token("number", context.text[at : amount.end], joined([amount, *rates]), is_spaced)
    if character in "xX" and last and last.kind in ("number", "close") and _is_times(context, at, is_spaced):
        return token("operator", "x", Sign("×"))
    if context.shape[at] in "Aa":
        letters = _LETTERS.match(context.shape, at)
        written = context.text[at : letters.end() if letters else at + 1]
        if _is_spelled(context, written, at):
            return token("letters", written, Letters())
        is_function_name = last and context.text.startswith("(", at + len(written))
        return token("word", written, Label()) if depth or is_function_name else None
    if character == "!" and is_after_operand and not is_spaced and last and _is_factorial(context, at, last):
        return token("mark", "!", Sign("!", is_math=not context.text.startswith("=", at + 1)))
    if character in "'’′″" and last and last.kind in ("letters", "close", "mark") and not is_spaced:
        is_quote = context.shape_at(at + 1) in "Aa" or context.before(earlier[0].expression.start, 1) in ("'", "‘")
        return None if is_quote else token("mark", character, Sign("″" if character == "″" else "′"))
    if small := context.match(_SCRIPT, at):
        plain = unicodedata.normalize("NFKC", small).lstrip("^")
        is_power = small[0] not in "⁺₀₁₂₃₄₅₆₇₈₉₊₋" and plain[-1].isdigit()
        return token("script", small, Script(plain, is_power)) if is_after_operand and not is_spaced else None
    written = context.match(_OPERATOR, at)
    if written and not context.text.startswith("</", at):
        sign = _TYPED.get(written, written)
        return token("operator", sign, Sign(sign), len(written))
    if character == "|" and not depth and context.shape_at(at - 1) in " \n" and context.shape_at(at + 1) in " \n":
        return None  # it parts two cells
    if character in "([{)]}|":
        return token(
            "open" if character in _CLOSERS else "bar" if character == "|" else "close", character, Sign(character)
        )
    if character in "∞¼½¾":
        return token("number", character, Sign(character))
    if character in ",;" and depth and not starts_number(context, at):
        return token("comma", character, Sign(character, is_math=False))
    return None


def _follows(context: Context, last: _Token, token: _Token, depth: int) -> bool:
    if token.kind == "operator" and token.text in _BALANCED and last.kind in _ENDS_OPERAND:
        is_spaced_after = context.shape_at(token.expression.end) in " \n"
        is_charge = token.text == "-" and not token.is_spaced
        return token.is_spaced == is_spaced_after or is_charge
    if not token.is_spaced or last.kind in ("operator", "comma", "open") or token.kind == "operator":
        return True
    if token.kind == "open":
        return token.text == "(" and last.kind in ("number", "close", "script")
    return depth > 0 and "word" not in (last.kind, token.kind)


def _is_times(context: Context, at: int, is_spaced: bool) -> bool:
    """Whether the x is that of `3 x 4`, `4 x10⁹`, `3x4` or `2x 500 mg`."""
    following = r" [0-9($€£]|10[\^²³⁴-⁹¹]" if is_spaced else r"[0-9]| [0-9.,]+ ?[a-zA-Zµ]{2}"
    return bool(re.match(following, context.text[at + 1 : at + 12]))


def _is_spelled(context: Context, letters: str, at: int) -> bool:
    """Whether the letters are variables or chemical symbols, and no word."""
    end = at + len(letters)
    has_accent = context.shape_at(end) == "m" and context.text[end] not in _APOSTROPHES  # some packs make it one
    if has_accent or context.shape[end : end + 2] in ("'a", "'A"):
        return False
    if len(letters) == 1:
        return letters.isascii() or "α" <= letters.lower() <= "я"  # Greek or Cyrillic
    if not letters.isascii():
        return False
    is_bound = context.shape_at(at - 1) == "0" or bool(context.match(_SCRIPT, end))
    if _SYMBOLS.fullmatch(letters) and len(letters) > 2:
        is_short = len(letters) == 3 and not context.text.startswith("(", end)
        return is_bound or is_short or not letters.isupper() or context.shape_at(end) == "0"
    if len(letters) == 2:
        return is_bound or not context.is_function(letters) or context.shape_at(end) == "*"
    return len(letters) == 3 and context.shape_at(at - 1) == "0" and not context.text.startswith("(", end)


def _is_factorial(context: Context, at: int, last: _Token) -> bool:
    """Whether the ! is no part of `!=`. In `5!=120` and `n!=1` it may be either, and is named."""
    if not context.text.startswith("=", at + 1):
        return True
    return last.text == "n" or (last.text.isdigit() and len(last.text) < 3 and int(last.text) <= 20)


def _trimmed(context: Context, tokens: list[_Token]) -> list[_Token]:
    """Returns the run without a bracket that is never closed, and without what dangles at its end."""
    opened: list[int] = []
    for at, token in enumerate(tokens):
        if token.kind == "open":
            opened.append(at)
        elif token.kind == "close":
            opened.pop()
    is_cut_short = bool(tokens) and tokens[-1].expression.end - tokens[0].expression.start >= _LONGEST
    tokens = tokens[: opened[0]] if opened and not (is_cut_short and opened[0] == 0) else [*tokens]
    while tokens and _dangles(context, tokens):
        tokens.pop()
    return tokens


def _dangles(context: Context, tokens: list[_Token]) -> bool:
    last = tokens[-1]
    if last.kind == "letters":  # the article in `5 + a few`
        is_alone = not any(token.kind == "letters" for token in tokens[:-1])
        return is_alone and context.is_function(last.text) and bool(context.word_after(last.expression.end)[0])
    if last.text == "!":  # `x = 5!` may be an exclamation
        return tokens[-2].kind == "number" and not any(token.text == "!" for token in tokens[:-1])
    return last.kind in ("operator", "comma")


def _is_aside(context: Context, tokens: list[_Token]) -> bool:
    """Whether brackets only enclose it all, as in `(n = 25)`, and so change nothing."""
    first, last = tokens[0], tokens[-1]
    if _CLOSERS.get(first.text) != last.text:
        return False
    depth = 0
    for token in tokens[:-1]:
        depth += (token.kind == "open") - (token.kind == "close")
        if not depth:
            return False
    signs = [token.text for token in tokens if token.kind == "operator"]
    return any(sign in _RELATIONS for sign in signs) or not any(token.kind != "word" for token in tokens[1:-1])


def _is_sum(context: Context, tokens: list[_Token]) -> bool:
    """Whether some sign in the run belongs only to mathematics or chemistry."""
    if not any(token.kind in ("number", "letters") for token in tokens):
        return False
    if any(token.kind == "script" or (token.kind == "operator" and token.text in _SURE) for token in tokens):
        return True
    if _has_absolute_value(tokens) or _is_half_open_interval(tokens):
        return True
    return any(_is_math_pair(context, tokens, at) for at in range(len(tokens) - 1))


def _has_absolute_value(tokens: list[_Token]) -> bool:
    bars = [at for at, token in enumerate(tokens) if token.kind == "bar"]
    return len(bars) > 1 and bars[1] > bars[0] + 1


def _is_half_open_interval(tokens: list[_Token]) -> bool:
    brackets = "".join(token.text for token in tokens if token.kind in ("open", "close"))
    return brackets in ("[)", "(]") and tokens[0].kind == "open" and tokens[1].kind != "word"


def _is_math_pair(context: Context, tokens: list[_Token], at: int) -> bool:
    """Whether the token there and the next stand together only in a sum."""
    first, second, later = tokens[at], tokens[at + 1], tokens[at + 2 :]
    is_variable = first.kind == "letters" and len(first.text) == 1 and not context.is_function(first.text)
    if second.kind == "operator" and second.text in _BINARY and first.kind in _ENDS_OPERAND:
        return True
    if (first.text == "−" and second.kind != "number") or (first.text == "-" and second.kind == "word" and not at):
        return True
    if first.text in ("<", ">") and second.kind == "number" and not at:
        return not _TAG_BEFORE.search(context.before(first.expression.start))
    if second.kind == "mark":  # `n!`, `f'(x)`
        is_elided = second.text in _APOSTROPHES and context.word_after(second.expression.end)[0]  # `rock n' roll`
        return bool(later) or (is_variable and first.text.islower() and not is_elided)
    if first.kind == "close" and second.kind != "comma" and _has_operator(tokens[:at]):  # `(a-b)/2`
        return True
    if first.text == "(" and context.match(_RADICAL, first.expression.start):
        return True
    if first.kind == "close" and second.kind == "operator" and [token.kind for token in later[:2]] == ["word", "open"]:
        return True  # `sin(x) - cos(x)`
    if second.text != "(" or not later or later[0].kind == "word":
        return False
    if not second.is_spaced and (is_variable or first.kind in ("number", "close") or (first.text == "-" and not at)):
        return True  # `f(x)`, `2(3)`, `-(5)`
    if first.kind == "operator" and at:  # `8 - (2-5)`
        return True
    return first.kind == "number" and _has_operator(later) and any(token.kind == "letters" for token in later)


def _has_operator(tokens: list[_Token]) -> bool:
    return any(token.kind == "operator" for token in tokens)


def _is_short_algebra(context: Context, tokens: list[_Token]) -> bool:
    """Whether it is a run such as `3x - 4`, `a/b` or `2 x 5 mg`, whose signs prose has too."""
    end = tokens[-1].expression.end
    if tokens[0].kind == "operator" and (len(tokens) < 3 or tokens[0].text != "-" or tokens[1].is_spaced):
        return False
    if any(token.text == "x" and token.kind == "operator" for token in tokens):
        return True
    if context.match(_RUN_ON, tokens[0].expression.start):
        return False
    letters = [at for at, token in enumerate(tokens) if token.kind == "letters"]
    if not letters or context.shape[end : end + 2] in ("-a", "-A") or context.shape_at(end) in "Aa":
        return False
    if not any(token.kind == "operator" for token in tokens) or any(token.kind == "word" for token in tokens):
        return False
    for at in letters:
        token = tokens[at]
        if len(token.text) > 1 or (at and tokens[at - 1].kind == "number" and context.unit(token.expression.start)[0]):
            return False
    if any(token.is_spaced for token in tokens):
        return any("a" <= tokens[at].text <= "z" and not _is_word(context, tokens, at) for at in letters)
    if all(_is_word(context, tokens, at) for at in letters) and len(tokens) == 3 and tokens[1].text == "/":
        return len(letters) == 1  # not the `y/o` of two words
    return any(token.kind == "number" for token in tokens) or not context.hyphen_joins or tokens[0].text in "xyz("


def _may_be_range(found: re.Match[str]) -> bool:
    """Whether the dash may mean "to", and the letters be units or scales, as in `10-15k`, `6m-2y` and `2-3x`."""
    low, low_letter, space, high, letter = found.groups()
    is_rising = low_letter in ("", letter) and int(low) <= int(high)
    return is_rising or (not space and bool((low_letter + letter).strip(_USUAL_VARIABLES)))


def _is_word(context: Context, tokens: list[_Token], at: int) -> bool:
    return context.is_function(tokens[at].text) and not (at and tokens[at - 1].kind == "number")


def _plain_signs(tokens: list[_Token]) -> set[int]:
    """Returns the places of the signs in short algebra that may be no operators, as in `B-12` or `n/a`."""
    letters = [at for at, token in enumerate(tokens) if token.kind == "letters" and token.text.islower()]
    has_variable = any(
        tokens[at].text in _USUAL_VARIABLES or (at and tokens[at - 1].kind == "number") for at in letters
    )
    is_algebra = has_variable or (bool(letters) and any(token.is_spaced or token.kind == "open" for token in tokens))
    doubtful = ("/", ":") if is_algebra else tuple(_BALANCED)
    return {at for at, token in enumerate(tokens) if token.kind == "operator" and token.text in doubtful}


def _is_charge_before_result(tokens: list[_Token], at: int) -> bool:
    """Whether the token is the sign of an ion or a cell, as in `Na+ 135-145` and `CD4+ 500-1500`."""
    sign, is_named = tokens[at], tokens[0].kind == "letters" and tokens[0].text[0].isupper()
    is_attached = sign.text in ("+", "-") and not sign.is_spaced
    return is_named and (is_attached or sign.kind == "script") and tokens[at + 1].is_spaced


def _doubtful_signs(context: Context, tokens: list[_Token], rest: list[_Token]) -> set[int]:
    """Returns the places of a sum's signs that may be a bullet, or belong to the range or time in `pH = 7-8`."""
    doubtful = set()
    if tokens[0].text in DASHES and len(tokens) > 1 and tokens[1].is_spaced:
        is_after_count = _COUNT_BEFORE.search(context.before(tokens[0].expression.start))  # `9 pens - 4 pens`
        doubtful = set() if is_after_count else {0}
    bars = [at for at, token in enumerate(tokens) if token.kind == "bar"]
    if len(bars) == 1:
        doubtful.update(bars)
    relations = [at for at, token in enumerate(tokens) if token.kind == "operator" and token.text in _RELATIONS]
    charges = [at for at in range(1, len(tokens) - 1) if _is_charge_before_result(tokens, at)]
    first = max([*relations, *charges], default=-1) + 1
    is_asked = rest and rest[0].text in _RELATIONS and not context.word_after(rest[0].expression.end)[0]
    side = tokens[first:]
    is_tight = first - 1 in charges or not any(token.is_spaced for token in side[1:])
    is_chain = is_tight and all(token.kind == "number" for token in side[::2])
    signs = [token.text for token in side[1::2]]
    if is_chain and not is_asked and set(signs) <= {"-", ":", "/"} and signs != ["/"]:
        doubtful.update(range(first + 1, len(tokens), 2))
    if not is_asked and _is_result_with_range(side):
        doubtful.add(len(tokens) - 3)
    return doubtful


def _is_result_with_range(tokens: list[_Token]) -> bool:
    """Whether they may be a result and its normal range, as `4.5(3.5-5.0)` is. So may `2(3-5)`, but not `2(3-1)`."""
    found = _RESULT_WITH_RANGE.fullmatch("".join(token.text for token in tokens))
    return bool(found and float(found[1].replace(",", ".")) < float(found[2].replace(",", ".")))
