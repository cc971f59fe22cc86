"""One written word, said by itself but pronounced as it is in its sentence."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from ..common.speech import Speech
from ..speaking.voice import Voice
from ..text.reader import ReadOptions, read
from ..text.reading.dictionary import Dictionary
from ..text.structure import Clause, Word


@dataclass
class _Written:
    """A number is written as one word, and may be several spoken ones."""

    start: int
    end: int
    spoken: list[Word]


def word_near(voice: Voice, text: str, at: int, step: int, *, literal: bool, decimal: str) -> list[Word]:
    """Returns how the written word nearest to `text[at]` is read, or nothing if there is none.

    It is only at or after that place if `step` is 1, and only at or before it if -1. `literal` and `decimal` are as in
    `Voice.stream`.
    """
    language = voice.stored.language
    options = ReadOptions(dictionary=Dictionary.for_language(language), literal=literal, decimal=decimal)
    words = _written_words(read(text, language, options), at)
    if step:
        words = [word for word in words if (word.end > at if step > 0 else word.start <= at)]
    if not words:
        return []
    return min(words, key=lambda word: max(word.start - at, at + 1 - word.end, 0)).spoken


def say_alone(voice: Voice, words: list[Word], rate: float, syllables: bool, method: str | None) -> Iterator[Speech]:
    """Says the words as a clause of their own, in which even an article is stressed."""
    if not words:
        return iter(())
    clause = Clause(tuple(replace(word, function=False) for word in words))
    return voice.stream_clauses([clause], rate, syllables, method)


def _written_words(clauses: Iterable[Clause], until: int) -> list[_Written]:
    """Returns the text's words, as far as the first one after `until`."""
    written: list[_Written] = []
    for clause in clauses:
        for word in clause.words:
            if written and word.start < written[-1].end:
                last = written[-1]
                written[-1] = _Written(min(last.start, word.start), max(last.end, word.end), [*last.spoken, word])
            elif written and written[-1].start > until:
                return written
            else:
                written.append(_Written(word.start, word.end, [word]))
    return written
