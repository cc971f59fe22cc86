"""What a language's little words show of its phrases: which way each leans, which open a phrase, and which ask."""

import re
from functools import cached_property

from ....common.lifetimes import once_for_each
from ....common.tags import primary
from ...contact import tagged
from ...structure import Word
from ..reading_tables import ReadingTables, shared_rows, tables_for

FILE = "phrasing.tsv"
_LEAST_STEM = 5  # letters of a number word, from which a longer word that starts or ends with it is one too
_NO_WORD = re.compile(r"#.*|%[%\w-]+|[\x00-&(-@\[-`{-~←→−]")  # in numbers.txt
_SECOND_CELL = re.compile(r"^[^#\t\n][^\t\n]*\t([^\t\n]+)", re.MULTILINE)


class LittleWords:
    """The lists under a pack's `[phrasing]`, over those that the engine has for its tag."""

    def __init__(self, tables: ReadingTables) -> None:
        self._pack, self.fold = tables.language.pack, tables.fold
        tag, settings = tables.language.tag, tables.settings
        lists = dict(shared_rows(FILE, tag) or shared_rows(FILE, primary(tag))) | settings.phrasing

        def words(kind: str) -> frozenset[str]:
            return frozenset(self.fold(lists.get(kind, "")).split())

        self.conjunctions = words("and")
        self.opens = words("opens") | self.conjunctions
        self.closes = words("closes")
        self.leans_back = words("leans_back") | self.closes | (settings.question_particles - self.opens)
        self.leans_both = words("leans_both")
        self.links = words("links")
        self._leans_forward = words("leans_forward") | self.links | self.opens
        self.knows_function_words = bool(self._leans_forward - self.opens) or "function-words.txt" in self._pack.files
        self.asks = settings.question_words or words("asks") | words("asks_first")
        self.asks_first = settings.question_words_lead if settings.question_words else bool(words("asks_first"))

    def leans_forward(self, word: Word) -> bool:
        """Whether it goes with the next word, as any function word does that no list places."""
        return word.text in self._leans_forward or (word.function and word.text not in self.leans_back)

    def is_figure(self, word: Word) -> bool:
        """Whether it is a word of a number, date or unit, or is said for a digit, sign or letter."""
        if word.is_named:
            return True
        if word.function or word.text in self.opens:
            return False
        return word.text in self._figures or word.text.startswith(self._stems) or word.text.endswith(self._stems)

    @cached_property
    def _numerals(self) -> set[str]:
        """The words of numbers.txt. Searching the files is much quicker than loading their readers."""
        return set(_NO_WORD.sub(" ", self._pack.text("numbers.txt")).lower().split())

    @cached_property
    def _stems(self) -> tuple[str, ...]:
        return tuple(word for word in self._numerals if len(word) >= _LEAST_STEM)

    @cached_property
    def _figures(self) -> set[str]:
        names = _SECOND_CELL.findall(f"{self._pack.text('dates.tsv')}\n{self._pack.text('units.tsv')}")
        return self._numerals | set(" ".join(names).replace("|", " ").lower().split())


_little_words = once_for_each(LittleWords)


def little_words(word: Word, tables: ReadingTables) -> LittleWords:
    """Returns those of the word's own language, if its pack is at hand, and else those of `tables`."""
    language = tagged(word.language, tables.contacts) if word.language else None
    return _little_words(tables_for(language) if language else tables)
