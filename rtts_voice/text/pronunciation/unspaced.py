"""Scripts with no spaces between words: where syllables end, and the order that letters are said in."""

import re
import unicodedata
from collections.abc import Iterator, Sequence

from .script_syllables import guessed_syllable

WORD_BREAK = "\u200b"  # the zero-width space
_KANA = "ぁ-ゖァ-ヺー"
_IDEOGRAPHS = "\u3400-\u9fff\U00020000-\U000323af"
_SOUTH_EAST_ASIAN = "\u0e01-\u0eff\u1000-\u109f\u1780-\u17dd\u1a20-\u1a7f\u1b00-\u1b4c\ua980-\ua9c0"
_YI = "\ua000-\ua48c"
_UNSPACED = f"[{_SOUTH_EAST_ASIAN}{_YI}{_KANA}{_IDEOGRAPHS}]"
_PHRASE = 14  # letters: few words are so long

_FOLLOWING_VOWELS = "ะาำະາຳ"  # of Thai and Lao. Unicode has them as letters, but they cannot begin a syllable


def is_unspaced(letter: str) -> bool:
    is_plainly_spaced = letter < "\u0e01" or "\u2000" <= letter < "\u3000"  # the pattern takes long to compile
    return not is_plainly_spaced and re.match(_UNSPACED, letter) is not None


def unspaced_run(text: str) -> str:
    """Returns as much of the text's start as is in such a script."""
    found = re.match(f"(?:{_UNSPACED}[\u0300-\u036f{WORD_BREAK}]*)*", text)
    return found[0] if found else ""


def ends_phrase(text: str, space: int) -> bool:
    """Whether the space does the work of a comma, as one does after a long run without any."""
    if space < _PHRASE or not is_unspaced(text[space + 1 : space + 2]):
        return False
    if _is_repetition_mark(text[space + 1]):  # it goes with the word before
        return False
    return all(map(is_unspaced, text[space - _PHRASE : space].replace(WORD_BREAK, "")))


def in_spoken_order(word: str, places: Sequence[int]) -> Iterator[tuple[str, list[int]]]:
    """Yields each syllable's letters, and their places followed by its end. Letters of other scripts stay together."""
    start = 0
    while start < len(word):
        guess = guessed_syllable(word, start)
        end = guess.end if is_unspaced(word[start]) else _spaced_end(word, start)
        if guess.spoken_order:
            yield guess.spoken_order, [places[start]] * len(guess.spoken_order) + [places[end]]
        else:
            yield word[start:end], list(places[start : end + 1])
        start = end


def can_end_word(text: str, end: int) -> bool:
    """Whether what follows can stand without the letter before it."""
    return end == len(text) or (text[end].isalpha() and text[end] not in _FOLLOWING_VOWELS)


def is_word_joint(text: str, at: int) -> bool:
    """Whether a word that begins there follows another with no space, and could be said without it."""
    before = text[max(at - 2, 0) : at].rstrip(WORD_BREAK)[-1:]
    return is_unspaced(before) and is_unspaced(text[at]) and not _is_repetition_mark(text[at])


def _is_repetition_mark(character: str) -> bool:
    return unicodedata.category(character) == "Lm"


def _spaced_end(text: str, start: int) -> int:
    found = re.compile(_UNSPACED).search(text, start)
    return found.start() if found else len(text)
