"""A word that is said wrong: spelled as it sounds, or with its stress or tones moved, and kept as an exception."""

import unicodedata
from typing import Any

from ....authoring.teaching import edits, respellings
from ....authoring.teaching.respellings import EXCEPTIONS, Choice
from ....text.language import Language
from ....text.packs.wordlists import pairs
from ....text.pronunciation.tones import is_pitch
from ....text.structure import Syllable
from ..common.refusals import refusal
from ..listening.hearing import preview
from ..project import editing
from ..project.folder import Project

_MOST_LISTED, _LONGEST_WORD = 200, 60


def describe(project: Project) -> list[str]:
    """Returns the pack's exceptions, the latest first."""
    pack = project.language().pack
    return [word for _, word, _ in pairs(pack, edits.top_layer(pack, EXCEPTIONS))][::-1][:_MOST_LISTED]


def say(project: Project, word: str, spelling: str = "", stress: int = -1, tones: str = "") -> dict[str, Any]:
    """Says the word as it would be if it were kept, or with only the `word` as it is."""
    language = project.language()
    word = _word(language, word)
    is_kept = bool(respellings.listed(language, word))
    if spelling or stress >= 0 or tones:
        language = edits.tried(language.pack, _changes(language, word, spelling, stress, tones))
    spelling = spelling or _spelling(language, word)
    syllables, regular = language.pronounce(word), language.by_rules(spelling)
    parts = [spelling[each.start : each.end] for each in regular] if len(regular) == len(syllables) else []
    return {
        **preview(language, word),
        "spelling": spelling,
        "is_kept": is_kept,
        "syllables": [
            {"text": parts[at] if parts else "".join(each.phones), "stressed": each.stressed, "tone": each.tone}
            for at, each in enumerate(syllables)
        ],
        "tones": _tones(language, syllables),
    }


def keep(project: Project, word: str, spelling: str = "", stress: int = -1, tones: str = "") -> None:
    """Keeps how a word is said. `stress` and `tones` are as in `Choice`."""
    language = project.language()
    with project.change("word", word=word):
        editing.keep(project, _changes(language, _word(language, word), spelling, stress, tones))


def forget(project: Project, word: str) -> None:
    language = project.language()
    with project.change("word-forgotten", word=word):
        editing.keep(project, respellings.without(language, language.fold(word)))


def _changes(language: Language, word: str, spelling: str, stress: int, tones: str) -> edits.Changes:
    spelling = _word(language, spelling) if spelling else _spelling(language, word)
    is_as_written = spelling == word and not respellings.choice_of(language, word)
    count = len(language.pronounce(word) if is_as_written else language.by_rules(spelling))
    if stress >= count or (tones and (tones.count("|") != count or not tones.isprintable())):
        raise refusal("bad-request")
    return respellings.with_choice(language, word, Choice(spelling, max(stress, -1), tones))


def _spelling(language: Language, word: str) -> str:
    choice = respellings.choice_of(language, word)
    return choice.spelling if choice else word


def _word(language: Language, written: str) -> str:
    word = language.fold(unicodedata.normalize("NFC", written).strip())
    is_one = len(word.split()) == 1 and len(word) <= _LONGEST_WORD and any(map(str.isalpha, word))
    if not is_one or set(word) & set('/[]#",;') or not language.by_rules(word):
        raise refusal("not-a-word")
    return word


def _tones(language: Language, syllables: tuple[Syllable, ...]) -> list[str]:
    """Returns those to choose from. A draft lists every mark that might be one, so there only the word's own count."""
    known = [tone for tone in language.tones if is_pitch(tone)]
    return list(dict.fromkeys([*known, *(each.tone for each in syllables if each.tone or known)]))
