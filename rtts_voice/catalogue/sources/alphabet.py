"""A language's letters, and what is heard when one is spelled."""

import unicodedata

from ...text.language import Language
from ...text.pronunciation.phonetics import is_vowel
from ...text.reader import ReadOptions, read
from ...text.reading.characters import shape
from ...text.structure import Word
from .common_words import listed_alphabet

Phones = tuple[str, ...]
_SPELLING = ReadOptions(spell=True)


def alphabet_of(language: Language, tag: str) -> list[str]:
    """Returns its letters, digraphs and marks in lower case: those listed for the tag, or else those of its rules."""
    listed, digraphs = listed_alphabet(tag), _ruled_digraphs(language)
    ejectives = [digraph for digraph in digraphs if shape(digraph).endswith("'")]  # which such lists often leave out
    letters = listed + ejectives if listed else ruled_letters(language) + digraphs
    return [letter for letter in dict.fromkeys(letters) if _is_letter(letter)]


def ruled_letters(language: Language) -> list[str]:
    """Returns the letters and marks that the pack's rules read."""
    read_letters = "".join(str(rule.target) for rule in language.rules.letters)
    return [letter for letter in dict.fromkeys(read_letters) if _is_letter(letter)]


def is_mark(letter: str) -> bool:
    return unicodedata.category(letter[0]).startswith("M")


def phones_of(language: Language, word: str) -> Phones:
    return tuple(phone for syllable in language.pronounce(word) for phone in syllable.phones)


def spelled(language: Language, letter: str) -> list[Word]:
    return [word for clause in read(letter, language, _SPELLING) for word in clause.words]


def heard(words: list[Word]) -> Phones:
    """Returns the phones alone, since stress and tone are too little to tell two names apart."""
    return tuple(phone for word in words for phone in word.phones)


def _is_letter(letter: str) -> bool:
    """A raised letter, such as the one in kʷ, is spelled as the plain one is. So is the micro sign."""
    is_raised = unicodedata.decomposition(letter[0]).startswith("<super>")
    return shape(letter)[0] in "axm" and not is_raised and letter != "\u00b5"


def _ruled_digraphs(language: Language) -> list[str]:
    """Returns the runs of different letters that always stand for one consonant."""
    targets = [str(rule.target) for rule in language.rules.letters if not (rule.before or rule.after)]
    runs = [target for target in targets if shape(target) in ("aa", "a'", "aa'") and target[0] != target[1]]
    sounds = {run: phones_of(language, run) for run in runs}
    return [run for run, phones in sounds.items() if len(phones) == 1 and not is_vowel(phones[0])]
