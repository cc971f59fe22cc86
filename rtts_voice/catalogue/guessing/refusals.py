"""Where a guess would be too wrong to follow, and why."""

import re

from ...common.errors import RttsError
from .. import living
from ..living import SIGNED, TONE_LETTERS, Living
from .writing import CYRILLIC, LATIN, Writing

NO_ALPHABET, MACROLANGUAGE = "no-alphabet", "macrolanguage"
_REASONS = {
    SIGNED: "it is a sign language",
    MACROLANGUAGE: "that code covers several languages",
    NO_ALPHABET: "we don't know its alphabet",
    TONE_LETTERS: "its spelling writes tones with letters, which a guess would say as consonants",
    "no-vowels": "its script leaves most vowels out",
    "word-signs": "its signs stand for words, not sounds",
    "script": "the letters of its script don't tell enough of its sounds",
    "europe": "the spellings of Europe differ too much from their neighbours'",
    "caucasus": "the Cyrillic spellings of the Caucasus give many sounds to groups of letters, each in its own way",
}
_ABJADS = ("Arab", "Hebr", "Syrc")
_WORD_SIGNS = ("Hani", "Hans", "Hant", "Jpan")
_PLAIN_SCRIPTS = (  # in which a letter or syllable sign mostly keeps its sound from one language to the next
    *(LATIN, CYRILLIC, "Adlm", "Armn", "Beng", "Cans", "Cher", "Deva", "Ethi", "Geor", "Grek", "Gujr", "Guru", "Hira"),
    *("Kana", "Knda", "Kore", "Mlym", "Nkoo", "Olck", "Orya", "Sinh", "Taml", "Telu", "Tfng", "Thaa", "Vaii"),
)
_EUROPE = "150"
_OF_THE_CAUCASUS = ("ab", "ce")  # a language of each of its two northern families
_TONE_LETTER = re.compile("[aeiouwy](?:n|ng|m)?[bdfjqvxz]$")  # after a syllable, where few languages have these sounds
_WITH_TONE_LETTERS = 0.25  # of the running words
_FEWEST_WORDS = 20


def reason_against(language: Living, writing: Writing) -> str:
    """Returns the key of the reason why the language should not be guessed, or none."""
    home = living.country(language.home) if language.home else None
    if SIGNED in language.traits:
        return SIGNED
    if writing.script in _ABJADS:
        return "no-vowels"
    if writing.script in _WORD_SIGNS:
        return "word-signs"
    if writing.script and writing.script not in _PLAIN_SCRIPTS:
        return "script"
    if writing.script == LATIN and (TONE_LETTERS in language.traits or _has_tone_letters(writing)):
        return TONE_LETTERS
    if writing.script == LATIN and home and _EUROPE in home.regions:
        return "europe"
    if writing.script == CYRILLIC and any(_is_kin(language, tag) for tag in _OF_THE_CAUCASUS):
        return "caucasus"
    return "" if writing.alphabet or writing.words else NO_ALPHABET


def refusal(language: Living, reason: str, listed: str = "") -> RttsError:
    """Returns the error, with what to do instead. `listed` names the language's near kin that have rules."""
    start = f"rtts-voice language new DIR --tag {language.tag} --guess -f SAMPLE.txt"
    remedy = "A speaker can teach it by ear, by answering the questions in `rtts-voice studio`."
    if reason == NO_ALPHABET:
        remedy = f"Paste a page of its text into `rtts-voice studio`, which asks a speaker the rest, or run `{start}`."
    elif reason in (SIGNED, MACROLANGUAGE):
        remedy = (
            "Choose one of them." if reason == MACROLANGUAGE else "Choose the written language that its signers use."
        )
    kin = f"Under its code we have {listed}. " if listed and reason == MACROLANGUAGE else ""
    kin = kin or (f"Of its near kin we have {listed}. " if listed else "")
    return RttsError(
        f"{language.name} has no rules, and we don't guess them: {_REASONS[reason]}. {kin}{remedy}",
        code="cannot-guess",
        language=language.tag,
        name=language.name,
        reason=reason,
    )


def in_short(reason: str) -> str:
    return f"It is not guessed: {_REASONS[reason]}."


def _is_kin(language: Living, tag: str) -> bool:
    other = living.find(tag)
    return bool(other and language.lineage[:1] == other.lineage[:1])


def _has_tone_letters(writing: Writing) -> bool:
    marked = sum(count for word, count in writing.words if _TONE_LETTER.search(word))
    total = sum(count for _, count in writing.words)
    return len(writing.words) >= _FEWEST_WORDS and marked > _WITH_TONE_LETTERS * total
