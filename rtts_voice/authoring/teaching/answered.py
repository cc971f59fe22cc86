"""The sounds that a speaker has confirmed, as a pack's `answers.tsv` keeps them."""

from typing import NamedTuple

from ...text.packs.pack import Pack
from .letters import Sound

FILE = "answers.tsv"
_HEADER = "# What a speaker chose by ear: letters, place in the word, the sound before, the sound chosen. * is any.\n"
_ANY, _SILENT = "*", "∅"


class Answer(NamedTuple):
    """One choice of a speaker's."""

    spelling: str  # empty if it holds for the sound however that is written
    place: str  # empty if it holds anywhere
    was: Sound
    sound: Sound


def answers_in(pack: Pack) -> list[Answer]:
    """Returns them, the earliest first. A row that lacks a cell confirms nothing."""
    rows = (cells for _, cells in pack.rows(FILE) if len(cells) >= len(Answer._fields))
    return [
        Answer(spelling.strip(_ANY), place.strip(_ANY), _sound(was), _sound(sound))
        for spelling, place, was, sound, *_ in rows
    ]


def with_answer(pack: Pack, new: Answer) -> str:
    """Returns the file's text with one more."""
    rows = [
        [one.spelling or _ANY, one.place or _ANY, " ".join(one.was) or _SILENT, " ".join(one.sound) or _SILENT]
        for one in dict.fromkeys([*answers_in(pack), new])
    ]
    return _HEADER + "".join("\t".join(row) + "\n" for row in rows)


def _sound(cell: str) -> Sound:
    return tuple(cell.replace(_SILENT, "").split())
