"""Follows one text, and chooses each word's language by the word itself and by its neighbours."""

import re
from collections.abc import Iterator

from ...language import Language
from ...sentence_marks import SENTENCE_MARKS
from ..characters import with_plain_apostrophes
from ..items import Piece
from ..reading_tables import tables_for
from ..window import AHEAD, Window
from ..words import first_hump, read_word
from .candidates import IN_ENGLISH, NEVER, OWN, Candidates, Fit

# What it costs, in powers of ten, for a word in the column's language to follow one in the row's.
_CHANGE = ((0.0, 0.6, 1.0), (0.3, 0.0, 1.2), (0.6, 1.2, 0.05))
_SURE = 3.0  # a lead that no neighbours can overturn
_NEIGHBOURS = 8
_SENTENCE = 4  # words that make a foreign clause; in English two do, if one is a function word
_WORD = re.compile(r"[Aa][Aam]*(?:'[Aa][Aam]*)*|x[xm]*")
_ENDING = re.compile(r"['-][Aa][am]{0,11}(?![Aam])")
_SENTENCE_END = re.compile(rf"[{SENTENCE_MARKS};:][\"”»)]*\s|\n")


class Guesser:
    """The likeliest path through the words ahead decides. It never looks further than the window is sure to."""

    def __init__(self, candidates: Candidates) -> None:
        self._candidates, self._tables = candidates, candidates.tables
        self._previous = self._clause = OWN  # the language of the last word, and of all the words around it
        self.is_at_start = True  # of a clause

    def around(self, window: Window) -> Language:
        """Who reads the numbers and signs here: the text's own language, unless the whole clause is in another."""
        if self.is_at_start:
            self.is_at_start = False
            self._previous = self._clause = self._clause_language(window)
        return self._candidates.language(self._clause)

    def read(self, window: Window) -> tuple[Language, list[Piece]]:
        """The window is at a letter. There are no pieces for a plain word of the text's own language."""
        start, candidates = window.at, self._candidates
        end = self._word_end(window, start)
        word = with_plain_apostrophes(window.text[start:end])
        language = None if word.isascii() or _is_lone_letter(window, end) else candidates.by_script(word)
        if not language and (choice := self._choose(window, word)) != OWN:
            language = candidates.language(choice)
        if language:
            pieces = read_word(window, tables_for(language))
            if pieces[0].kind == "written" and window.shape[start] != "x":
                pieces = [Piece("written", word, start, end), *self._ending(window, end)]
            return language, pieces
        if candidates.romanised and word.isascii() and not candidates.is_letters(word):
            return self._tables.language, [candidates.romanised.read(word, start, end)]
        return self._tables.language, []

    def _choose(self, window: Window, word: str) -> int:
        fit = self._candidates.fit(word)
        if self._clause != OWN and fit[self._clause] > -_SURE:
            return self._clause
        if max(fit[1:]) < -_SURE:
            self._previous = self._clause = OWN
        elif self._candidates.is_letters(word):
            return OWN  # they have their usual names, and tell nothing of the next word
        elif self._previous == OWN and _leans_own(fit):
            return OWN
        elif self._previous == OWN or not window.shape.endswith("a-", 0, window.at):  # `Wi-Fi` is of one language
            self._previous = _best_path([*self._fits(window)] or [fit], self._previous)[0]
        return self._previous

    def _clause_language(self, window: Window) -> int:
        candidates = self._candidates
        words: list[str] = []
        for word in self._ahead(window):
            fit = candidates.fit(word)
            if max(fit[1:]) < -_SURE:
                return OWN
            if not candidates.is_letters(word):
                if self._clause == OWN and not words and _leans_own(fit):
                    return OWN
                words.append(word)
        choice, *others = {*_best_path([*map(candidates.fit, words)], self._clause)} or {self._clause}
        if others or choice in (OWN, self._clause):
            return OWN if others else choice
        listed = [word for word in words if candidates.is_listed(choice, word)]
        has_grammar = (
            choice == IN_ENGLISH and len(listed) > 1 and any(map(candidates.language(choice).is_function, listed))
        )
        return choice if has_grammar or len(listed) >= _SENTENCE else OWN

    def _fits(self, window: Window) -> Iterator[Fit]:
        for _, word in zip(range(_NEIGHBOURS), self._ahead(window), strict=False):
            yield (fit := self._candidates.fit(word))
            if max(fit[1:]) < -_SURE:
                return

    def _ahead(self, window: Window) -> Iterator[str]:
        """The words from here to the end of the sentence."""
        at, limit = window.at, window.at + AHEAD
        if stop := _SENTENCE_END.search(window.text, at, limit):
            limit = stop.end()
        while found := _WORD.search(window.shape, at, limit):
            if found.end() == window.at + AHEAD:
                return
            end = self._word_end(window, found.start())
            yield with_plain_apostrophes(window.text[found.start() : end])
            at = end

    def _word_end(self, window: Window, start: int) -> int:
        """`YouTube` and `don't` are one word each, since English lists them, but `myFile` and `Chrome'da` are two."""
        found = _WORD.match(window.shape, start, start + AHEAD // 2)
        form = found[0] if found else window.shape[start]
        if form[1:].strip("am") and form[0] != "x":
            word = with_plain_apostrophes(window.text[start : start + len(form)])
            if self._tables.settings.apostrophe_endings and not self._candidates.is_listed(IN_ENGLISH, word):
                form = form.partition("'")[0]
            hump = first_hump(self._tables, word, form)
            if hump < len(form) and not self._candidates.is_listed(IN_ENGLISH, word[: len(form)]):
                form = form[:hump]
        return start + len(form)

    def _ending(self, window: Window, start: int) -> list[Piece]:
        """One of the text's own language, as in `Instagram'da` and `browser-ul`."""
        found, tables = _ENDING.match(window.shape, start), self._tables
        if not found or not (tables.settings.apostrophe_endings if found[0][0] == "'" else tables.hyphen_joins):
            return []
        ending = window.text[start + 1 : found.end()]
        if found[0][0] == "-" and (found[0][1] == "A" or max(self._candidates.fit(ending)[1:]) > 0):
            return []
        return [Piece("ending", ending, start, found.end())]


def _leans_own(fit: Fit) -> bool:
    """After a word of the text's own language, such a word is one too whatever follows: a change can always wait."""
    return max(fit[1:]) < 0


def _is_lone_letter(window: Window, end: int) -> bool:
    """As in `2π`, with no word of its script beside it."""
    beside = window.text[max(window.at - 2, 0) : window.at] + window.text[end : end + 2]
    return end - window.at == 1 and not any(letter.isalpha() and letter >= "\u0370" for letter in beside)


def _best_path(fits: list[Fit], before: int) -> list[int]:
    """Viterbi's search. The path is to end where it began, and a tie goes to the text's own language."""
    paths: list[tuple[float, list[int]]] = [(0.0 if choice == before else NEVER, []) for choice in range(3)]
    for fit in fits:
        steps = []
        for choice in range(3):
            scores = [paths[last][0] - _CHANGE[last][choice] for last in range(3)]
            best = max(scores)
            steps.append((best + fit[choice], [*paths[scores.index(best)][1], choice]))
        paths = steps
    return max(enumerate(paths), key=lambda path: path[1][0] - _CHANGE[path[0]][before])[1][1]
