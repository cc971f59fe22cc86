"""The font Symbol draws Greek letters and signs in the places of other ones. In it, `5 mg` is printed as 5 μg."""

import re

_NAME = re.compile(r"(?i)(?:\w{6}\+)?symbol(?:MT)?\d?(?:,\w+)?")  # as a PDF or a word processor may write it
_ROWS = {  # each from its first code
    0x20: " !∀#∃%&∋()*+,−./0123456789:;<=>?≅ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ[∴]⊥_",
    0x61: "αβχδεφγηιϕκλμνοπθρστυϖωξψζ{|}~",
    0xA2: "′≤⁄∞ƒ♣♦♥♠↔←↑→↓°±″≥×∝∂•÷≠≡≈…",
    0xD2: "®©™∏√⋅¬∧∨⇔⇐⇑⇒⇓",
}
_PRIVATE = 0xF000  # is often added to a code
_DRAWN = {first + at: sign for first, row in _ROWS.items() for at, sign in enumerate(row)}
_KEPT = {*_DRAWN.values(), *"-µ·\xad"}  # where a file has one of these, it is no code
_TABLE = {_PRIVATE + code: sign for code, sign in _DRAWN.items()}
_TABLE |= {code: sign for code, sign in _DRAWN.items() if chr(code) not in _KEPT}


def as_printed(text: str, font: str) -> str:
    """Returns what the text looks like in the font of this name."""
    return text.translate(_TABLE) if font and _NAME.fullmatch(font.strip(" '\"")) else text
