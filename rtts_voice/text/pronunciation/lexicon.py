"""Sounds for a language whose spelling is too irregular for rules: a large list of words with their IPA."""

from collections.abc import Sequence

from ..packs.pack import Pack
from ..packs.wordlists import WordList
from .patterns import Matcher
from .rules import Rules
from .syllables import build, syllable_starts, to_ipa

FILE = "lexicon.tsv"


class Lexicon:
    """A folded word in, its IPA out. Nothing is read until the first word."""

    def __init__(self, pack: Pack) -> None:
        self._words = WordList(pack, FILE, str.lower)

    def get(self, word: str) -> str | None:
        return self._words.get(word)


def written_out(phones: Sequence[str], rules: Rules) -> str:
    """IPA with a dot between syllables, for phones whose vowels carry their stress marks."""
    starts = syllable_starts(phones, rules.onsets, Matcher())
    return to_ipa(build(phones, starts, [*range(len(starts) + 1)]))
