"""Text or SSML in, clauses of pronounced words out."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import TYPE_CHECKING

from .language import Language
from .reading.clauses import Clauses, Speaker
from .reading.items import Mode
from .reading.joined_words import joined
from .reading.language_reader import reader_for
from .reading.markup.runs import Choose, Runs, Switch
from .reading.options import ReadOptions
from .reading.phrasing.phraser import PhraseLength, Phraser
from .reading.reading_tables import tables_for
from .reading.window import stretches
from .sentence_marks import SENTENCE_MARKS
from .structure import MID_SENTENCE, Clause

if TYPE_CHECKING:
    from .reading.markup.ssml import Item

__all__ = ["ReadOptions", "read", "read_transcript"]

_PLAIN = ReadOptions()
_SENTENCE_END = re.compile(
    rf"[{SENTENCE_MARKS}]+(?![^\s<\"'”’»)&])|(?=\s*(?:</?[sp][ >]|</speak|\n\s*\n))|(?<=\S)(?=\s*\Z)"
)
_LONG_SENTENCE = 600  # characters


def read(
    text: str,
    language: Language,
    options: ReadOptions = _PLAIN,
    switch: Switch | None = None,
    choose: Choose | None = None,
    phrase_length: PhraseLength = lambda voice: 0,
) -> Iterator[Clause]:
    """Yields the text's clauses lazily: each costs only its own work.

    `switch` gives the language for a voice or tag that markup names, and `choose` a voice of the kind that it asks for.
    Without `phrase_length`, clauses keep to the punctuation.
    """
    clauses = _clauses(text, language, options, switch, choose, phrase_length)
    wordless = []
    for clause in clauses:
        wordless.append(clause)
        if clause.words:
            break
    else:  # a text with nothing but punctuation in it is read by name
        naming = replace(options, punctuation="all")
        wordless, clauses = [], _clauses(text, language, naming, switch, choose, phrase_length)
    yield from wordless
    yield from clauses


def read_transcript(text: str, language: Language) -> Iterator[Clause]:
    """For building. A voice of bare letters learns every word as it is spelled, so no language is guessed for it.

    A voice learns only its own language's sounds, so a borrowed word is given the nearest of those.
    """
    reader = reader_for(language)
    for clause in read(text, language, ReadOptions(guess_language=bool(language.phones))):
        yield replace(clause, words=tuple(map(reader.accented, clause.words)))


def _clauses(
    text: str,
    language: Language,
    options: ReadOptions,
    switch: Switch | None,
    choose: Choose | None,
    phrase_length: PhraseLength,
) -> Iterator[Clause]:
    def language_of(voice: str | None) -> Language:
        return (voice and switch and switch(voice)) or language

    mode = Mode("key" if options.key else "characters" if options.spell or options.describe else "")
    items: Iterable[Item] = stretches(text, 0, len(text))
    if options.ssml:
        from .reading.markup.ssml import Ssml

        items = Ssml(text, mode)
    speaker = Speaker(None, tables_for(language).settings)
    phraser = Phraser(text, options.ssml, language_of, phrase_length)
    for clause in Clauses(speaker, phraser.first_break).gather(
        Runs(items, language, options, switch, choose).read(mode)
    ):
        if clause.sentence and clause.ending in MID_SENTENCE:
            clause = replace(clause, sentence=(clause.sentence[0], _sentence_end(text, clause.sentence[1])))
        spoken = language_of(clause.voice)
        for phrase in phraser.phrases(clause):  # before the words are joined, since liaison crosses no pause
            yield phrase if mode.say_as and not spoken.tones else joined(phrase, spoken)


def _sentence_end(text: str, known: int) -> int:
    """A glance ahead, since reading on to the true end would delay the first sound."""
    found = _SENTENCE_END.search(text, known, known + _LONG_SENTENCE)
    return found.end() if found and found.end() < known + _LONG_SENTENCE else known
