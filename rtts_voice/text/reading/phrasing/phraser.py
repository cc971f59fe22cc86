"""Cuts a text's clauses into phrases, and gives each its tune."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from math import inf

from ...language import Language
from ...sentence_marks import EXCLAMATION_MARKS, QUESTION_MARKS
from ...structure import Clause, Tune, Word
from ..reading_tables import ReadingTables, tables_for
from .breaks import break_costs, phrase_starts
from .lists import Listing, find_list, glance, next_mark
from .little_words import little_words

PhraseLength = Callable[[str | None], int]  # for a voice, the phones in its usual phrase; 0 if it keeps to punctuation


class Phraser:
    """Follows one text from clause to clause."""

    def __init__(
        self, text: str, is_markup: bool, language_of: Callable[[str | None], Language], length_of: PhraseLength
    ) -> None:
        self._text, self._is_markup = text, is_markup
        self._language_of, self._length_of = language_of, length_of
        self._list: Listing | None = None
        self._asks = False  # a question word has come, and its clause goes on

    def first_break(self, words: Sequence[Word], voice: str | None) -> int:
        """Returns the word before which a run that goes on should pause, or 0 if it should not."""
        usual = self._length_of(voice)
        starts = phrase_starts(words, self._text, self._tables(voice), usual, goes_on=True) if usual else []
        return starts[0] if starts else 0

    def phrases(self, clause: Clause) -> Iterator[Clause]:
        """Yields the clause's phrases. What begins with it goes to the first, and what ends it to the last."""
        usual = self._length_of(clause.voice) if clause.words else 0
        if not usual:
            yield clause
            return
        tables = self._tables(clause.voice)
        if clause.ending == "question" and not tables.settings.question_words and self._has_asked(clause, tables):
            clause = replace(clause, ending="wh-question")
        tune = self._tune(clause, tables)
        words = _with_focus(clause.words, tables, tune == "wh-question" and not self._asks)
        self._asks = tune == "wh-question" and clause.ending == "open"
        last_item = self._last_item(words, tables)
        starts = [0, *phrase_starts(words[: last_item or None], self._text, tables, usual)]
        if last_item:
            starts += [last_item + at for at in (0, *phrase_starts(words[last_item:], self._text, tables, usual))]
        sentence = clause.sentence
        for start, end in pairwise(starts):
            own: Tune = "item" if end == last_item else "" if tune == "item" else tune
            yield Clause(words[start:end], "open", sentence=sentence, voice=clause.voice, breath=True, tune=own)
            sentence = None
        yield replace(clause, words=words[starts[-1] :], sentence=sentence, tune=tune)

    def _tables(self, voice: str | None) -> ReadingTables:
        return tables_for(self._language_of(voice))

    def _tune(self, clause: Clause, tables: ReadingTables) -> Tune:
        if clause.ending == "exclamation" or clause.ending == "wh-question":
            return clause.ending
        if clause.ending != "open" and clause.ending != "comma":
            return ""
        end = clause.words[-1].end
        if self._list and clause.ending == "comma" and end <= self._list.last_comma:
            return "item"
        ahead = glance(self._text, end, self._is_markup)
        if clause.ending == "comma":
            own = little_words(clause.words[-1], tables)
            found = find_list(ahead, end, lambda word: own.fold(word) in own.conjunctions)
            self._list = found or self._list
            return "item" if found else ""
        mark = next_mark(ahead)
        if mark and mark in QUESTION_MARKS and self._has_asked(clause, tables):
            return "wh-question"
        return "exclamation" if mark and mark in EXCLAMATION_MARKS else ""

    def _has_asked(self, clause: Clause, tables: ReadingTables) -> bool:
        """Whether a question word has come, and nothing that asks for yes or no."""
        settings = tables.settings
        texts = [word.text for word in clause.words]
        if texts[0] in settings.question_openers or not settings.question_particles.isdisjoint(texts):
            return False
        return self._asks or _question_word(clause.words, tables) is not None

    def _last_item(self, words: Sequence[Word], tables: ReadingTables) -> int:
        """Returns the word that opens a list's last item, or 0 if that is not among these."""
        conjunction = self._list.conjunction if self._list else None
        at = next((at for at, word in enumerate(words) if word.start == conjunction), 0)
        return at if at and break_costs(words, self._text, tables)[at - 1] < inf else 0


def _question_word(words: Sequence[Word], tables: ReadingTables) -> int | None:
    for at, word in enumerate(words):
        own = little_words(word, tables)
        if word.text in own.asks:
            return at
        if own.asks_first and not own.leans_forward(word):
            break
    return None


def _with_focus(words: tuple[Word, ...], tables: ReadingTables, asks: bool) -> tuple[Word, ...]:
    """Marks the words that stand out: those that markup stresses, or else the question word."""
    if not asks and not any(word.prosody.emphasis for word in words):
        return words
    marked = list(words)
    stressed = [at for at, word in enumerate(words) if word.prosody.emphasis in ("moderate", "strong")]
    asking = _question_word(words, tables) if asks and not stressed else None
    for at, word in enumerate(words):
        level = word.prosody.emphasis
        if level == "none" or level == "reduced":
            marked[at] = replace(word, function=True)
        elif level and not (word.function and (at - 1 in stressed or at + 1 in stressed)):
            marked[at] = replace(_accented(word), focus=level)
        elif at == asking:
            marked[at] = replace(_accented(word), focus="question")
    return tuple(marked)


def _accented(word: Word) -> Word:
    first, *rest = word.syllables
    is_stressed = any(syllable.stressed for syllable in word.syllables)
    return replace(word, function=False, syllables=(replace(first, stressed=first.stressed or not is_stressed), *rest))
