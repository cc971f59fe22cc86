"""Every digit and meaningful sign of a line can be recovered from what is said.

A line is a row of random values. What is said is turned back into values by ear alone: from the words and the pauses,
never from their places in the text. Numerals are looked up in a table of how each is said by itself.
"""

import random
from functools import cache

import pytest

from tests.text.reading.support import clauses, said

LANGUAGES = ["es", "en", "ro", "tr", "tar", "hi", "ru"]
ROWS, REPEATS = 120, 3
GAPS = ["\t", "  ", "   ", " \t", "\n", "; ", " | "]
RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
NUMBERS = [*range(130), *random.Random(1).sample(range(130, 1000), 70), 1000, 2024, 4096]
SIGNS = {"≠": "!=", "≥": ">=", "≤": "<=", "<": "<", ">": ">", "=": "=", "+": "+", "×": "×"}


@cache
def vocabulary(tag):
    """From words to the number or the sign that they say."""
    table = {said(tag, str(number)): str(number) for number in NUMBERS}
    table |= {said(tag, sign): sign for sign in [*SIGNS, "✓", "✗"]}
    five = said(tag, "5")
    table[said(tag, "-5").removesuffix(five).strip()] = "-"
    table |= {said(tag, f"5{sign}5").removesuffix(five).removeprefix(five).strip(): sign for sign in "^/"}
    assert len(table) == len(NUMBERS) + len(SIGNS) + 5 and "" not in table, "two values sound alike"
    table[said(tag, "/")] = "/"  # which may have another name in a fraction
    return {tuple(words.split()): value for words, value in table.items()}


def recovered(tag, text, **options):
    """The longest known phrase wins, as it would for a listener. A word that is no value stays, to be seen."""
    phrases = [[]]
    for clause in clauses(tag, text, **options):
        phrases[-1] += [word.text for word in clause.words]
        phrases += [[]] * (clause.ending != "open")
    table, values = vocabulary(tag), []
    for words in phrases:
        while words:
            size = next((size for size in range(len(words), 0, -1) if tuple(words[:size]) in table), 1)
            values.append(table.get(tuple(words[:size]), words[0]))
            words = words[size:]
    return values


def field(draw):
    """How a value is written, and what must be heard of it."""
    a, b, c = (str(draw.choice(NUMBERS)) for _ in range(3))
    sign, space = draw.choice([*SIGNS]), draw.choice(["", " "])
    written = draw.choice([sign, SIGNS[sign]])
    return draw.choice([
        (a, [a]),
        (draw.choice("-−–") + a, ["-", a]),
        (f"{a}{space}{written}{space}{b}", [a, sign, b]),
        (f"{a} {written} -{b}", [a, sign, "-", b]),
        (f"{a}^{b}", [a, "^", b]),
        (f"{a}{b.translate(RAISED)}", [a, "^", b]) if len(b) > 1 else (a, [a]),
        (f"{a}⁻{b.translate(RAISED)}", [a, "^", "-", b]),
        (f"{a}/{b}", [a, "/", b]),
        (f"[{a},{b},{c}]", [a, b, c]),
        (f"✓ {a}", ["✓", a]),
        (f"✗ {a}", ["✗", a]),
    ])  # fmt: skip


@pytest.mark.parametrize("tag", LANGUAGES)
def test_a_row_of_values_can_be_recovered(tag):
    draw = random.Random(tag)
    for _ in range(ROWS):
        fields = [field(draw) for _ in range(draw.randint(1, 6))]
        text = draw.choice(GAPS).join(written for written, _ in fields)
        assert recovered(tag, text) == [value for _, values in fields for value in values], repr(text)


@pytest.mark.parametrize("tag", LANGUAGES)
def test_a_change_of_one_digit_or_sign_is_heard(tag):
    """This holds for every form, even where the words are too many to turn back into values."""
    draw = random.Random(tag)
    for form in FORMS * REPEATS:
        text = "".join(draw.choice("0123456789") if mark == "9" else mark for mark in form)
        at = draw.choice([at for at, mark in enumerate(form) if mark == "9"])
        other = text[:at] + draw.choice("0123456789".replace(text[at], "")) + text[at + 1 :]
        level = draw.choice(["none", "some", "most", "all"])
        heard = said(tag, text, punctuation=level)
        assert heard != said(tag, other, punctuation=level), (text, other, level)
        if form.startswith("-"):
            assert heard != said(tag, text[1:], punctuation=level), (text, level)


FORMS = """\
-9; -99.9; -9,99; -€ 99; -$9.99; -99,99 €; -%99; -9 km; -99°; -9.999,99; -9,999.99; -.99; -,99; -$9.9M;
999 999; 9999999999;
99/99/9999; 19/09/2099; 2099-09-19; 19:59; 09:39:59; 9:59.99; 99-99; 999-9999; +99 99 9999 9999; 9.9.9; v9.99.9999;
199.199.9.9:9999; 9e-9; 9x99; a9f9c99e; #99ff99; 0x9F99; IMG_99999999.jpg; PIN 9999; rgb(199,99,199); 9º; 9%-99%"""
FORMS = [form.strip() for form in FORMS.split(";")]
