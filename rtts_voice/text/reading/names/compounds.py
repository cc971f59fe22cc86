"""Signs that are read together: comparisons, arrows, faces and exponents."""

import re
import unicodedata

from ..items import Piece
from ..reading_tables import ReadingTables
from ..window import Window
from .naming import character_name

_OPERATORS = {
    "!=": "≠", "=/=": "≠", "<>": "≠", "<=": "≤", ">=": "≥", "+/-": "±", "+-": "±",
    "->": "key:right", "-->": "key:right",
}  # fmt: skip
_DRAWINGS = {
    "🙂": ":) :-) =) :] :)) :-)) :))) ^_^ ^^ ^.^",
    "🙁": ":( :-( =( :(( :-(( :(((",
    "😉": ";) ;-) ;D",
    "😃": ":D :-D =D",
    "😛": ":P :-P :p :-p ;P ;p",
    "😮": ":O :-O :o :-o o_O O_o o.O O.o",
    "😕": ":/ :-/ :S :-S :s :-\\",
    "😐": ":| :-| -_- -.-",
    "😢": ":'( :’( :'-( T_T ;_;",
    "😘": ":* :-*",
    "😆": "xD XD xd xDD xDDD",
    "😠": ">:( >:-(",
    "❤": "<3",
    "💔": "</3",
    "🤷": "¯\\_(ツ)_/¯",
}
_FACES = {face: emoji for emoji, faces in _DRAWINGS.items() for face in faces.split()}
FACE_LETTERS = frozenset(face[0] for face in _FACES if face[0].isalpha())  # that start one
_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_FIRSTS = frozenset(written[0] for written in [*_OPERATORS, *_FACES, *_RAISED, *"⁻⁺₀₁₂₃₄₅₆₇₈₉~*["])
_BOX = re.compile(r"(?<!\S)\[([ xX])\](?= \w)")  # of a list of tasks
_FACE = re.compile(r"\S{2,9}?(?=[.,!?]*(?:\s|$))")
_SMALL_NUMBER = re.compile(f"[⁻⁺]?[{_RAISED}]{{1,18}}|[₀-₉]{{1,18}}")
_BASE = re.compile(r"(?:[0-9)\]]|(?<![^\W\d])[^\W\d]{1,2})$")  # a number, a bracket, a variable or a unit
_EXPONENT = re.compile(r"(?:\^|\*\*)(?=[-−(]?[0-9]|[(a-z]\b|\()")
_COMPARED = re.compile(r"(?:[0-9)\]=]|(?<!\w)\w) ?$")


def read_compound(window: Window, tables: ReadingTables) -> Piece | None:
    """The window is at a sign, and stays there."""
    text, start = window.text, window.at
    if text[start] not in _FIRSTS:
        return None
    if piece := read_face(window, tables) or _exponent(window, tables):
        return piece
    if text[start] == "~" and window.shape_at(start - 1) not in "Aa0" and re.match(r"~ ?[$€]?[0-9]", text[start:]):
        return Piece("words", tables.word("about"), start, start + 1)
    if (box := _BOX.match(text, start)) and not text.endswith("= ", 0, start):
        return Piece("words", character_name(tables, "☐" if box[1] == " " else "☑"), start, box.end())
    for written, sign in _OPERATORS.items():
        if text.startswith(written, start):
            is_sum = written == "+-" and window.shape_at(start - 1) in "0Aa"  # `5+-3`
            name = tables.name(sign) if len(sign) > 1 else character_name(tables, sign)
            return Piece("words", name, start, start + len(written)) if name and not is_sum else None
    return None


def read_face(window: Window, tables: ReadingTables) -> Piece | None:
    """An emoticon has the name of the emoji that it draws."""
    text, start = window.text, window.at
    found = _FACE.match(text, start)
    if not found or found[0] not in _FACES:
        return None
    face, before = found[0], text[max(start - 60, 0) : start]
    if before[-1:].strip():  # `gracias:)`, but not `(nota:)`, `C:/` or `x[1:]`
        is_closing = face[-1] == ")" and "-" not in face and before.count("(") > before.count(")")
        if is_closing or face[-1] not in "()" or not (before[-2:].isalpha() or before[-1] in "!?.,"):
            return None
    if face == "<3" and (_COMPARED.search(before) or re.match(r" [^\sA-Z<]", text[found.end() :])):
        return None
    return Piece("words", character_name(tables, _FACES[face]), start, found.end())


def _exponent(window: Window, tables: ReadingTables) -> Piece | None:
    """A raised number after a word is a footnote's, and only that number is said."""
    text, start = window.text, window.at
    has_base = _BASE.search(text, max(start - 3, 0), start)
    if has_base and (sign := _EXPONENT.match(text, start)):
        return Piece("words", tables.word("power"), start, sign.end())
    found = _SMALL_NUMBER.match(text, start)
    if not found or (found[0] in "²³" and len(found[0]) == 1):
        return None
    number = unicodedata.normalize("NFKC", found[0])
    words = number if number[0].isdigit() else f"{character_name(tables, number[0])} {number[1:]}"
    if found[0][-1] in _RAISED and (has_base or not number[0].isdigit()):
        words = f"{tables.word('power')} {words}"
    elif window.shape_at(start - 1) == "0":
        return None  # 101₂ needs a pause, which a lone sign gets
    return Piece("words", words, start, found.end())
