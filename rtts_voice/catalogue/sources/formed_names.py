"""Forms a name for each letter from its sound, written in the language's own spelling.

A vowel or a syllable is its own name. A consonant takes a vowel as most alphabets do it: be, ef, ka. A mark is said on
a letter. Where that name is taken, the letter tries another vowel, then its contact language's name, then a number.
"""

import string
import unicodedata
from collections import Counter
from collections.abc import Iterator
from itertools import count

from ...text.language import Language
from ...text.packs.pack import Pack
from ...text.pronunciation.phonetics import distance, is_vowel
from ...text.reading.items import Wording
from ...text.reading.reading_tables import tables_for
from .alphabet import Phones, alphabet_of, heard, is_mark, phones_of, ruled_letters, spelled
from .common_words import FILE as FREQUENCIES

_AFTER_VOWEL = ("f", "s", "m", "n", "l", "r", "ɾ", "ʁ", "ɹ")  # ef, es, em
_BEFORE_E = ("b", "p", "d", "t", "ɡ", "v", "z", "ts", "tʃ", "dʒ", "ʒ")  # be, pe, de
_NEAR = 0.3  # in phonetic distance


def formed_names(pack: Pack, tag: str) -> dict[str, str]:
    """Returns a name for each letter that the pack lacks one for, unless the one that it borrows will do."""
    return _Namer(Language(pack), tag).names()


def has_alike_names(pack: Pack) -> bool:
    """Whether two of the pack's letters sound the same when they are spelled."""
    language = Language(pack)
    names = [heard(spelled(language, letter)) for letter in alphabet_of(language, pack.settings["tag"])]
    return len(set(names)) < len(names)


class _Namer:
    def __init__(self, language: Language, tag: str) -> None:
        self._language, self._tables = language, tables_for(language)
        self._own = alphabet_of(language, tag)
        others = ruled_letters(language) + list(string.ascii_lowercase if "a" in self._own else "")
        counts = Counter("".join(cells[0] for _, cells in language.pack.rows(FREQUENCIES)))

        def plainest_first(letter: str) -> tuple[int, int, bool]:
            """Of letters that sound alike, the usual one gets the plain name."""
            return len(unicodedata.normalize("NFD", letter)), -counts[letter], phones_of(language, letter) != (letter,)

        self._letters = [*dict.fromkeys(sorted(self._own, key=plainest_first) + sorted(others, key=plainest_first))]
        sounds = {letter: phones_of(language, letter) for letter in self._letters if len(letter) == 1}
        is_vocalic = {letter: len(phones) == 1 and is_vowel(phones[0]) for letter, phones in sounds.items()}
        vowels = [letter for letter in sounds if is_vocalic[letter] and letter in self._own]
        self._vowels = {letter: sounds[letter][0] for letter in vowels if not is_mark(letter)}
        consonants = [letter for letter, phones in sounds.items() if phones and not is_mark(letter)]
        self._consonant = min(consonants, key=lambda letter: distance(sounds[letter][0], "k"), default="")
        self._a, self._e = self._nearest_vowel("a"), self._nearest_vowel("e")
        if self._e and distance(self._vowels[self._e], "e") > _NEAR:
            self._e = self._a

    def _nearest_vowel(self, phone: str) -> str:
        return min(self._vowels, key=lambda vowel: distance(self._vowels[vowel], phone), default="")

    def names(self) -> dict[str, str]:
        given = [letter for letter in self._letters if letter in self._tables.names[0]]
        taken = {heard(spelled(self._language, letter)) for letter in given}
        names: dict[str, str] = {}
        for letter in self._letters:
            if letter not in given:
                name, phones = next(pair for pair in self._choices(letter, names) if pair[1] not in taken)
                taken.add(phones)
                if name:
                    names[letter] = name
        return {_key(letter): name for letter, name in names.items()}

    def _choices(self, letter: str, names: dict[str, str]) -> Iterator[tuple[str, Phones]]:
        """Yields names with their sounds, the best first. An empty name is the one that the letter borrows."""
        is_borrowable = bool(self._tables.name(letter))
        if is_borrowable and (letter not in self._own or is_mark(letter)):
            yield "", heard(spelled(self._language, letter))
        words = self._words(letter)
        base, *marks = list(unicodedata.normalize("NFD", letter))
        mark_names = [self._tables.name(mark) for mark in marks if is_mark(mark)]
        is_accented = marks and len(mark_names) == len(marks) and all(mark_names)
        for word in words[:1] if is_accented else words:
            yield word, phones_of(self._language, word)
        if is_accented:
            plain = names.get(base) or self._tables.names[0].get(base, base)
            yield (
                " ".join([plain, *(_as_written(name) for name in mark_names)]),
                (*phones_of(self._language, plain), *marks),
            )
        if is_borrowable:
            yield "", heard(spelled(self._language, letter))
        word = words[0] if words else self._a or self._consonant
        for number in count(2):
            yield f"{word} {number}", (*phones_of(self._language, word), str(number))

    def _words(self, letter: str) -> list[str]:
        """Returns the ways to say the letter with a vowel in which it is heard."""
        language = self._language
        if is_mark(letter):
            return [self._consonant + letter] if self._consonant else []
        alone = phones_of(language, letter)
        if any(map(is_vowel, alone)):
            return [letter]
        sound = phones_of(language, letter + self._a)[:1]
        words = [letter + vowel for vowel in (self._a, self._e, *self._vowels)]
        if sound and sound[0] in _BEFORE_E:
            words.insert(0, letter + self._e)
        elif sound and sound[0] in _AFTER_VOWEL and self._e != self._a and len(letter) == 1:
            words.insert(0, self._e + letter)
        audible = [word for word in dict.fromkeys(words) if not all(map(is_vowel, phones_of(language, word)))]
        return [word for word in audible if any(map(is_vowel, phones_of(language, word)))] or audible


def _as_written(wording: Wording) -> str:
    """Returns a name as `names.tsv` has it, with a ~ before each word for each step to its language."""
    return " ".join("~" * name.lender + word for name in wording for word in name.text.split())


def _key(letter: str) -> str:
    return f"U+{ord(letter):04X}" if len(letter) == 1 and is_mark(letter) else letter
