"""Putting a dictionary's pronunciations into a language's pack."""

import warnings
from collections.abc import Iterable, Mapping

from ...common.tables import table_text
from ...text.language import Language
from ...text.structure import Syllable

_EXCEPTIONS = "exceptions.tsv"


def with_pronunciations(language: Language, pronunciations: Mapping[str, str]) -> Language:
    """Returns the language with these words' IPA among its exceptions. No file is changed."""
    if pronunciations and not language.phones:
        problem = f"the dictionary's pronunciations were not used, as {language.name} lists no sounds"
        warnings.warn(f"{problem}. Draft a pack with `rtts-voice language new`, and give it to -l.", stacklevel=2)
    exceptions = exceptions_with(language, pronunciations)
    return Language(language.pack.with_files({_EXCEPTIONS: exceptions})) if exceptions else language


def exceptions_with(language: Language, pronunciations: Mapping[str, str]) -> str:
    """Returns the pack's exceptions.tsv with the words that it says otherwise, or nothing if there are none.

    A word that is an exception already stays as it is.
    """
    if not language.phones:
        return ""
    new = {
        language.fold(word): f"/{ipa}/"
        for word, ipa in reversed(list(pronunciations.items()))
        if not language.has_exception(word) and _differs(word, ipa, language)
    }
    own = [cells for _, cells in language.pack.rows(_EXCEPTIONS)]
    return table_text([*own, *sorted(new.items())]) if new else ""


def _differs(word: str, ipa: str, language: Language) -> bool:
    """Whether the rules give other sounds, or another stress where the IPA marks one."""
    listed, regular = language.from_ipa(ipa, 0, len(word)), language.pronounce(word)
    if not listed:
        return False
    is_stressed_otherwise = "ˈ" in ipa and [each.stressed for each in listed] != [each.stressed for each in regular]
    return is_stressed_otherwise or _phones(listed) != _phones(regular)


def _phones(syllables: Iterable[Syllable]) -> list[str]:
    return [phone for syllable in syllables for phone in syllable.phones]
