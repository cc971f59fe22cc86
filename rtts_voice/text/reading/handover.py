"""Gives a wholly foreign clause to the same speaker's voice in that language, where there is one."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace

from ..structure import Clause

_FEWEST_WORDS = 3  # a short label is not worth loading a second voice for


def hand_over(clauses: Iterable[Clause], twin: Callable[[str], str | None]) -> Iterator[Clause]:
    """`twin` gives the name of that voice for a language's tag."""
    for clause in clauses:
        tags = {word.language if word.original else "" for word in clause.words}
        is_foreign = not clause.voice and len(clause.words) >= _FEWEST_WORDS and len(tags) == 1 and "" not in tags
        if is_foreign and (voice := twin(tags.pop())):
            words = [replace(word, syllables=word.original, language="", original=()) for word in clause.words]
            clause = replace(clause, words=tuple(words), voice=voice)
        yield clause
