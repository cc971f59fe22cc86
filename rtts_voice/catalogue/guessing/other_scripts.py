"""Guesses rules from what Unicode tells of each sign, for a script that no listed language shares."""

from collections import Counter

from ...text.pronunciation.patterns import STRESS
from .alphabetic import alike
from .suggestions import suggestions, takes_vowel_away
from .writing import Writing

_NO_LAST_VOWEL = ("Gujr", "Guru")  # a word's last consonant is said without its own vowel


def rules_by_script(writing: Writing) -> tuple[str, list[str]]:
    """Returns the text of `rules.txt`, and the phones that it gives."""
    spellings = [*writing.alphabet, *dict(writing.words)]
    found = [one._replace(sounds=one.sounds.replace("g", "ɡ")) for one in suggestions(Counter(spellings))]
    if writing.script in _NO_LAST_VOWEL:
        found += [one._replace(context="!# _ #") for one in found if "Sign" in one.context]
    signs = sorted(filter(takes_vowel_away, set("".join(spellings))))
    lines = [
        *(["[classes]", f"Sign = {' '.join(signs)}", ""] if signs else []),
        "[letters]",
        *(f"{one.spelling} -> {one.sounds}" + (f" / {one.context}" if one.context else "") for one in found),
        "",
        "[alike]",
        *alike({one.spelling: one.sounds for one in found if not one.context}),
    ]
    phones = " ".join(one.sounds for one in found).replace(STRESS, "").split()
    return "\n".join(lines), list(dict.fromkeys(phones))
