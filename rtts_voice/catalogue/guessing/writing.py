"""How a language is written, as far as its alphabet or a text of it shows."""

import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache, cached_property

from ...text.pronunciation.script import is_letter, is_mark
from ...text.pronunciation.word_signs import APOSTROPHES

LATIN, CYRILLIC = "Latn", "Cyrl"
_SCRIPTS = {  # by the first word of their letters' Unicode names
    "LATIN": LATIN, "CYRILLIC": CYRILLIC, "ADLAM": "Adlm", "ARABIC": "Arab", "ARMENIAN": "Armn", "BENGALI": "Beng",
    "CANADIAN": "Cans", "CHAKMA": "Cakm", "CHEROKEE": "Cher", "CJK": "Hani", "DEVANAGARI": "Deva", "ETHIOPIC": "Ethi",
    "GEORGIAN": "Geor", "GOTHIC": "Goth", "GREEK": "Grek", "GUJARATI": "Gujr", "GURMUKHI": "Guru", "HANGUL": "Kore",
    "HEBREW": "Hebr", "HIRAGANA": "Hira", "KANNADA": "Knda", "KATAKANA": "Kana", "KHMER": "Khmr", "LAO": "Laoo",
    "MALAYALAM": "Mlym", "MYANMAR": "Mymr", "NKO": "Nkoo", "OL": "Olck", "ORIYA": "Orya", "SINHALA": "Sinh",
    "SYRIAC": "Syrc", "TAMIL": "Taml", "TELUGU": "Telu", "THAANA": "Thaa", "THAI": "Thai", "TIBETAN": "Tibt",
    "TIFINAGH": "Tfng", "VAI": "Vaii", "YI": "Yiii",
}  # fmt: skip
_UNKNOWN_SCRIPT = "Zzzz"
_ONE_APOSTROPHE = str.maketrans(dict.fromkeys(APOSTROPHES, "'"))
_QUOTED = re.compile(r"(?<!\w)'(\w[^'\n]{0,200}(?:'\w[^'\n]{0,200})?)'(?!\w)")
_ADDRESS = re.compile(r"(?<!\S)(?:[^\s@]{1,64}@|https?:|www\.)\S+|\(\w\)", re.I)  # and a list item's letter
_MOST_CHARACTERS, _MOST_WORDS, _LONGEST_WORD = 500_000, 3000, 40
_ENOUGH_WORDS = 80  # different ones, to tell by them which letters are used


@dataclass(frozen=True)
class Writing:
    """A language's script, the letters that are listed for it, and its words with their counts."""

    script: str
    alphabet: tuple[str, ...] = ()
    words: tuple[tuple[str, int], ...] = ()  # in lower case, the commonest first
    private: frozenset[str] = frozenset()  # those of them that no file of a pack may hold

    @classmethod
    def of(cls, script: str, alphabet: tuple[str, ...], words: Mapping[str, int]) -> "Writing":
        """Returns it with one shape of apostrophe, and without the words of other scripts."""
        own = [(word, count) for word, count in words.items() if script_of(word) == script]
        own.sort(key=lambda pair: -pair[1])
        letters = dict.fromkeys(letter.translate(_ONE_APOSTROPHE) for letter in alphabet)
        return cls(script, tuple(filter(_is_spelling, letters)), tuple(own[:_MOST_WORDS]))

    @property
    def has_text(self) -> bool:
        return len(self.words) >= _ENOUGH_WORDS

    @cached_property
    def letters(self) -> Counter[str]:
        """Each letter with its marks, and how many different words have it. One that is only listed has none."""
        counts = Counter(letter for word, _ in self.words for letter in dict.fromkeys(graphemes(word)))
        counts.update({letter: 0 for listed in self.alphabet for letter in graphemes(listed)})
        return counts

    def share(self, pattern: str) -> float:
        """Returns the share of the different words in which the pattern is found. A space stands at their ends."""
        search = re.compile(pattern).search
        return sum(bool(search(word)) for word in self._padded) / max(len(self.words), 1)

    @cached_property
    def _padded(self) -> list[str]:
        return [f" {word} " for word, _ in self.words]


def count_words(text: str) -> Counter[str]:
    """Returns the words of a text in lower case, with one shape of apostrophe."""
    return _count_as_written(text[:_MOST_CHARACTERS].replace("İ", "i").lower())


def shareable(written: Mapping[str, int], fold: Callable[[str], str]) -> set[str]:
    """Returns those of a user's words that may travel in a pack: each came twice or more, and is no name.

    `written` counts them as they were typed, and `fold` gives the form to return.
    """
    counts: Counter[str] = Counter()
    for word, count in written.items():
        counts[fold(word)] += count
    return {fold(word) for word in written if word == word.lower() and counts[fold(word)] > 1}


def shareable_words(text: str) -> set[str]:
    """Returns those of `count_words` that may travel in a pack."""
    return shareable(_count_as_written(text[:_MOST_CHARACTERS]), lambda word: word.replace("İ", "i").lower())


def without_addresses(text: str) -> str:
    return _ADDRESS.sub(" ", text)


def _count_as_written(text: str) -> Counter[str]:
    text = unicodedata.normalize("NFC", text).translate(_ONE_APOSTROPHE)
    text = _QUOTED.sub(r"\1", without_addresses(text))
    gaps = {ord(one): "" if unicodedata.category(one) == "Cf" else " " for one in set(text) if not is_letter(one)}
    words = text.translate(gaps | {ord("'"): "'"}).split()
    return Counter(word for word in words if len(word) <= _LONGEST_WORD and any(map(str.isalpha, word)))


def graphemes(word: str) -> list[str]:
    """Returns the letters, each with the marks that are written on it."""
    letters: list[str] = []
    for character in word:
        if letters and is_mark(character):
            letters[-1] += character
        else:
            letters.append(character)
    return letters


def script_of(text: str) -> str:
    """Returns the ISO 15924 code of the script that most of the letters are in, or none if there is no letter."""
    found = Counter(filter(None, map(_script_of_letter, text)))
    return found.most_common(1)[0][0] if found else ""


def _is_spelling(listed: str) -> bool:
    """Not so a sign that Unicode lacks in this Python."""
    return all(is_letter(sign) or sign == "'" for sign in listed) and listed == listed.lower()


@cache
def _script_of_letter(letter: str) -> str:
    if not letter.isalpha() or unicodedata.category(letter) == "Lm":
        return ""
    return _SCRIPTS.get(unicodedata.name(letter, "?").split()[0], _UNKNOWN_SCRIPT)
