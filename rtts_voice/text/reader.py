"""Text or SSML in, clauses of pronounced words out."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from .language import Language
from .reading.rbnf import NumberRules
from .structure import Clause, Ending, Syllable, Word


@dataclass(frozen=True)
class ReadOptions:
    ssml: bool = False
    spell: bool = False
    punctuation: str = "none"
    capitals: str = "none"
    key: bool = False
    dictionary: Any = None


_PLAIN = ReadOptions()
_ASKING = {"qué", "quién", "quiénes", "cuál", "cuáles", "cómo", "dónde", "cuándo", "cuánto", "cuántos"}
_ENDINGS: dict[str, Ending] = {".": "statement", "?": "question", "!": "exclamation"}


@lru_cache(16)
def _tables(language: Language) -> tuple[NumberRules, dict[str, str]]:
    return NumberRules(language.pack), {row[0]: row[1] for _, row in language.pack.rows("names.tsv")}


def read(
    text: str,
    language: Language,
    options: ReadOptions = _PLAIN,
    switch: Callable[[str], Language | None] | None = None,
) -> Iterator[Clause]:
    numbers, names = _tables(language)
    words: list[Word] = []
    first = True
    for token in re.finditer(r"<[^<>]*>|([0-9]{1,9})|([^\W\d_]{1,40})|([.?!,;:])|\Z", text):
        digits, letters, sign = token.groups()
        start, end = token.span()
        if letters and (len(letters) > 1 or (letters.lower() in "aeouy" and len(text.strip(" .")) > 1)):
            if syllables := language.pronounce(letters, start):
                words.append(Word(language.fold(letters), syllables, start, end, language.is_function(letters)))
        elif digits or letters:
            said = numbers.spell(int(digits), "spellout-numbering") if digits else names.get(letters.lower(), letters)
            for word in (said or "").split():
                if syllables := tuple(Syllable(s.phones, s.stressed, start, end) for s in language.pronounce(word)):
                    words.append(Word(word, syllables, start, end))
        if words and (sign or start == end or len(words) >= 12):
            ending: Ending = _ENDINGS.get(sign, "comma") if sign else "statement" if start == end else "open"
            if ending == "question" and any(word.text in _ASKING for word in words):
                ending = "wh-question"
            yield Clause(tuple(words), ending, sentence=(words[0].start, end) if first else None)
            words, first = [], ending not in ("comma", "open")
