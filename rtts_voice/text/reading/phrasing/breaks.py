"""Where a speaker would pause in a run of words. Long phrases cost, and so does parting words that belong together."""

from collections.abc import Sequence
from itertools import accumulate
from math import inf

from ...pronunciation.script import spells_sound
from ...pronunciation.unspaced import is_unspaced
from ...structure import Word
from ..reading_tables import ReadingTables
from .little_words import LittleWords, little_words

# The cost of a break. A phrase costs the square of its length, with the voice's usual length as 1.
_AT_CONJUNCTION = 0.8
_AT_FUNCTION_WORD = 1.4
_AT_LINK = 2.2
_ELSEWHERE = 2.6
_WITHOUT_CLUE = 2.0  # anywhere, in a pack that lists no function words
_AFTER_LONG_WORD = -0.25
_BESIDE_LITTLE_WORD = 1.5  # more, where the pack doesn't say which way it leans
_IN_NAME = 3.0  # more
_RARE_SPACE = -0.5  # in a script that needs none
_NO_SPACE = 0.6  # more, since such words were only guessed at
_BETWEEN_IDEOGRAPHS = 3.0  # more, since many words have two
_TOO_SHORT = 3.0  # more, for a phrase of no length; it is nothing from `_SHORT` on
_SHORT = 0.55  # of the usual length
_LONG_WORD, _LITTLE_WORD = 6, 3  # phones
_FIGURE_REACH = 2  # words after a number that may be its unit, or the way to the rest of a date


def phrase_starts(
    words: Sequence[Word], text: str, tables: ReadingTables, usual: int, goes_on: bool = False
) -> list[int]:
    """Returns the words before which to pause. `usual` is in phones.

    If the run `goes_on` after these words, there is at least one pause, unless no place allows it.
    """
    ends = [0, *accumulate(sum([len(syllable.phones) for syllable in word.syllables]) / usual for word in words)]
    if not goes_on and ends[-1] ** 2 / 2 <= _AT_CONJUNCTION + _AFTER_LONG_WORD:
        return []
    costs = [0.0, *break_costs(words, text, tables), 0.0]
    if goes_on:
        ends[-1] += _SHORT / 2
        costs[-2] = inf  # the last word may belong with one that has yet to come
    best: dict[int, tuple[float, list[int]]] = {0: (0.0, [])}  # the cheapest way to each break
    for end in range(1, len(ends)):
        if costs[end] < inf:
            starts = [start for start in best if start or not (goes_on and end == len(words))] or [0]
            cost, start = min((best[start][0] + _length_cost(ends[end] - ends[start]), start) for start in starts)
            best[end] = (cost + costs[end], [*best[start][1], end])
    return best[len(words)][1][:-1]


def _length_cost(length: float) -> float:
    return length**2 + _TOO_SHORT * max(1 - length / _SHORT, 0)


def break_costs(words: Sequence[Word], text: str, tables: ReadingTables) -> list[float]:
    """Returns the cost of a break before each word but the first. It is infinite where there must be none."""
    lists = [little_words(word, tables) for word in words]
    is_figure = [own.is_figure(word) for word, own in zip(words, lists, strict=True)]
    costs = []
    for at in range(1, len(words)):
        before, after, left, right = words[at - 1], words[at], lists[at - 1], lists[at]
        follows_figure = any(is_figure[max(at - _FIGURE_REACH, 0) : at])
        is_inside = follows_figure and any(is_figure[at : at + _FIGURE_REACH])
        is_clear_edge = after.text in right.opens or before.text in left.leans_back
        if is_inside or ((follows_figure or is_figure[at]) and not is_clear_edge):
            costs.append(inf)
        else:
            costs.append(_by_grammar(before, after, left, right) + _by_writing(before, after, text))
    return costs


def _by_grammar(before: Word, after: Word, left: LittleWords, right: LittleWords) -> float:
    is_bound = before.text in left.leans_both or after.text in right.leans_both
    if is_bound or left.leans_forward(before) or after.text in right.leans_back:
        return inf
    sizes = [len(before.phones), len(after.phones)]
    bonus = _AFTER_LONG_WORD if sizes[0] >= _LONG_WORD else 0.0
    if after.text in right.opens or before.text in left.closes:
        return _AT_CONJUNCTION + bonus
    if after.text in right.links:
        return _AT_LINK + bonus
    if right.leans_forward(after) or before.text in left.leans_back:
        return _AT_FUNCTION_WORD + bonus
    if right.knows_function_words:
        return _ELSEWHERE + bonus
    return _WITHOUT_CLUE + bonus + _BESIDE_LITTLE_WORD * sum(size <= _LITTLE_WORD for size in sizes)


def _by_writing(before: Word, after: Word, text: str) -> float:
    if after.start < before.end:
        return inf
    between, first, second = text[before.end : after.start], text[before.start], text[after.start]
    if any(map(str.isspace, between)):
        if is_unspaced(first) and is_unspaced(second):
            return _RARE_SPACE
        return _IN_NAME if first.isupper() and second.isupper() else 0.0
    if not (is_unspaced(first) or is_unspaced(second) or _has_word_divider(between)):
        return inf
    return _NO_SPACE if spells_sound(first) or spells_sound(second) else _BETWEEN_IDEOGRAPHS


def _has_word_divider(between: str) -> bool:
    return any(sign in between for sign in "፡་\u200b>")  # Ethiopic's, Tibetan's, an invisible one, and a tag
