"""All that reading keeps for one language, and how that language pronounces the pieces of a text."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property, lru_cache
from typing import TYPE_CHECKING

from ...common.lifetimes import once_for_each
from ..language import Language
from ..pronunciation.phonetics import is_vowel
from ..pronunciation.unspaced import is_unspaced
from ..structure import Syllable, Word
from .characters import shape
from .guessing.candidates import Candidates
from .items import PAUSE, Name, Piece
from .reading_tables import tables_for
from .sounds import Sounds
from .window import Window

if TYPE_CHECKING:
    from .accent import Accent
    from .numbers.expression_reader import ExpressionReader
    from .typed import Typed

_LOAN = "~"  # what a pack's author puts before a word that the contact language is to pronounce
_TRANSCRIBED = re.compile(r"/[^/]+/(?: /[^/]+/)*")
_SPOKEN = re.compile(r"[Aaxm]{1,48}(?:['-][Aaxm]{1,24}){0,2}|0{1,18}")


class LanguageReader:
    """A language's tables and readers, which are kept from one text to the next."""

    def __init__(self, language: Language) -> None:
        self.language = language
        self.tables = tables_for(language)
        self._contacts = {contact.tag: contact for contact in self.tables.contacts}
        self._sounds = Sounds(self.tables)
        self._is_function = lru_cache(1024)(language.is_function)
        self._accent = lru_cache(4)(self._accent_for)

    @cached_property
    def expressions(self) -> "ExpressionReader":
        from .numbers.expression_reader import ExpressionReader

        return ExpressionReader(self.tables)

    @cached_property
    def typed(self) -> "Typed | None":
        if not any(map(self.language.pack.layers, ("typing.tsv", "accents.tsv"))):
            return None
        from .typed import Typed

        return Typed(self.tables)

    @cached_property
    def candidates(self) -> Candidates:
        return Candidates(self.tables)

    def adopted(self, word: Word, lender: "LanguageReader") -> Word:
        """A word that `lender` pronounced, as a speaker of this language says it. A contact's keeps its sounds."""
        if lender is self:
            return word
        return self._accent(lender.language, lender.language.tag in self._contacts).said(word)

    def accented(self, word: Word) -> Word:
        """The word with none but this language's sounds, even if it is of a contact language."""
        lender = self._contacts.get(word.language)
        if not lender or len(word.original) != len(word.syllables):
            return word
        return self._accent(lender, False).said(replace(word, syllables=word.original))

    def extended(self, word: Word, ending: str, start: int, end: int) -> Word:
        """A foreign word with an ending of this language, which has that span."""
        added = [Syllable(s.phones, False, start, end, s.tone) for s in self.language.pronounce(ending)]
        original = _joined(word.original, added)
        text = word.text + self.language.fold(ending)
        return replace(word, text=text, syllables=_joined(word.syllables, added), end=end, original=original)

    def _accent_for(self, lender: Language, is_known: bool) -> "Accent":
        from .accent import Accent

        return Accent(self.language, lender, self.tables.settings.accent, is_known)

    def written(self, window: Window, piece: Piece) -> Word:
        """A word of the text itself, each of whose syllables has the span of its own letters."""
        text, syllables, is_aligned = self._sounds.of(piece.text)
        start, end = window.span(piece.start, piece.end)
        if is_aligned and all(piece.start + s.start < piece.end for s in syllables):
            edges = [start, *(window.starts[min(piece.start + s.start, piece.end - 1)] for s in syllables[1:]), end]
            syllables = tuple([s.placed(edges[n], edges[n + 1]) for n, s in enumerate(syllables)])
            if window.ends[piece.start] == end:  # a replacement, whose letters have no places of their own
                syllables = _spanning(syllables, start, end)
        else:
            syllables = _spanning(syllables, start, end)
        is_function = self._is_function(text) or text in self.tables.settings.question_particles
        return Word(text, syllables, start, end, is_function)

    def split(self, name: Name) -> "Iterator[tuple[LanguageReader, str]]":
        """Yields each word of a name or a numeral, and who pronounces it. Digits become words; signs are left out."""
        if _TRANSCRIBED.fullmatch(name.text):
            lender = self._lender(name.lender)
            yield from ((lender, f"/{ipa}/") for ipa in name.text.replace("/", " ").split())
            return
        if PAUSE in name.text:
            before, _, after = name.text.partition(PAUSE)
            yield from [*self.split(name._replace(text=before)), (self, PAUSE), *self.split(name._replace(text=after))]
            return
        for found in _SPOKEN.finditer(shape(name.text, self.language.signs)):
            start, end = found.span()
            if found[0][0] == "0":
                for numeral in self.expressions.vocabulary.numerals.integer(name.text[start:end]):
                    yield from self.split(Name(re.sub(r"\d", "", numeral.text), numeral.lender))
            else:
                loans = start - len(name.text[:start].rstrip(_LOAN))
                lender = self._lender(name.lender + loans)
                yield from ((lender, word) for word in lender._cut(name.text[start:end]))

    def _cut(self, run: str) -> Iterator[str]:
        """Yields the words of a name, in a script that has no spaces too."""
        while run:
            is_uncut = self.language.rules.syllables and is_unspaced(run[0]) and not self.language.has_exception(run)
            length = self.language.cutter.first_length(run) if is_uncut else len(run)
            yield run[:length]
            run = run[length:]

    def _lender(self, place: int) -> "LanguageReader":
        contacts = self.tables.contacts[:place]
        return reader_for(contacts[-1]) if contacts else self

    def spoken(self, word: str, start: int, end: int, is_inner: bool = False, written: str = "") -> Word:
        """A word that is said for the text in that span. Only an inner one can be too weak for an accent."""
        if word.startswith("/") and (said := self.language.from_ipa(word.strip("/"), start, end)):
            text = self.language.fold(written) or word.strip("/")
            return Word(text, _spanning(said, start, end), start, end, is_named=True)
        text, syllables, _ = self._sounds.of(word)
        is_weak = self._is_function(text)
        if is_weak and not is_inner and len(syllables) == 1:  # the letter `de` is not the clitic
            syllables = (replace(syllables[0], stressed=True),)
        return Word(text, _spanning(syllables, start, end), start, end, is_weak and is_inner, is_named=True)

    def transcribed(self, ipa: str, text: str, start: int, end: int) -> list[Word]:
        sounds = [self.language.from_ipa(part, start, end) for part in ipa.strip("/[] ").split()]
        if len(sounds) > 1:
            sounds = [_spanning(syllables, start, end) for syllables in sounds]
        texts = text.split() if len(text.split()) == len(sounds) else [text or ipa] * len(sounds)
        return [Word(self.language.fold(t) or t, s, start, end) for t, s in zip(texts, sounds, strict=True) if s]


reader_for = once_for_each(LanguageReader)


def _spanning(syllables: tuple[Syllable, ...], start: int, end: int) -> tuple[Syllable, ...]:
    return tuple([syllable.placed(start, end) for syllable in syllables])


def _joined(stem: tuple[Syllable, ...], ending: list[Syllable]) -> tuple[Syllable, ...]:
    """An ending with no vowel closes the last syllable; one that starts with a vowel takes its last consonant."""
    if not stem or not ending:
        return stem
    last, first = stem[-1], ending[0]
    if not any(map(is_vowel, first.phones)):
        return (*stem[:-1], replace(last, phones=last.phones + first.phones, end=first.end))
    if is_vowel(first.phones[0]) and len(last.phones) > 1 and not is_vowel(last.phones[-1]):
        last, first = replace(last, phones=last.phones[:-1]), replace(first, phones=last.phones[-1:] + first.phones)
    return (*stem[:-1], last, first, *ending[1:])
