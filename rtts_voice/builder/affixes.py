"""A catalogue of a language's suffixes, from nothing but its words: Medina's method of entropy and economy."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable

_SHORTEST_STEM = 2
_LONGEST_SUFFIX = 12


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
