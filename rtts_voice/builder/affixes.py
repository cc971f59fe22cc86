"""A catalogue of a language's suffixes, from nothing but its words: Medina's method of entropy and economy."""

import math
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable

from ..text.language import Language
from ..text.reading.characters import APOSTROPHES
from ..text.script import is_letter

_SHORTEST_STEM = 2
_LONGEST_SUFFIX = 12
_USUAL_COUNT = 60


def usual_suffixes(words: Iterable[str], language: Language) -> frozenset[str]:
    """The pack's own list if it has one, else the top of the catalogue."""
    return frozenset(language.suffixes or (suffix for suffix, _ in discover_suffixes(words, _USUAL_COUNT)))


def discover_suffixes(words: Iterable[str], top: int) -> list[tuple[str, float]]:
    """The `top` likeliest suffixes and suffix sequences, best first, each with a score from 0 to 1."""
    companions: dict[str, list[str]] = defaultdict(list)
    alternants: Counter[str] = Counter()
    for word in sorted(set(words)):
        alternants[word] += 1
        for cut in range(max(_SHORTEST_STEM, len(word) - _LONGEST_SUFFIX), len(word)):
            companions[word[cut:]].append(word[:cut])
            alternants[word[:cut]] += 1
    entropy = {end: _entropy(stem[-1] for stem in stems) for end, stems in companions.items() if len(stems) > 1}
    economy = {end: math.log1p(sum(alternants[stem] > 1 for stem in companions[end])) for end in entropy}
    most_entropy, most_economy = max(entropy.values(), default=0) or 1, max(economy.values(), default=0) or 1
    scores = {end: (entropy[end] / most_entropy + economy[end] / most_economy) / 2 for end in entropy if economy[end]}
    return sorted(scores.items(), key=lambda item: (-item[1], item[0]))[:top]


def _entropy(letters: Iterable[str]) -> float:
    counts = Counter(letters)
    total = counts.total()
    return sum(count / total * math.log2(total / count) for count in counts.values())


def words_of(text: str) -> list[str]:
    """In lower case, in any script. An apostrophe between letters stays in its word."""
    text = unicodedata.normalize("NFC", text)
    if "ı" in text or "İ" in text:  # this spelling has two letters i
        text = text.replace("İ", "i").replace("I", "ı")
    forms = {
        ord(sign): "'"
        if sign in APOSTROPHES
        else sign
        if is_letter(sign)
        else ""
        if unicodedata.category(sign) == "Cf"
        else " "
        for sign in set(text.lower())
    }
    return [word for run in text.lower().translate(forms).split() if (word := run.strip("'"))]
