"""What each letter is called. A screen reader says these names at every key."""

from typing import Any

from ....authoring.teaching import edits
from ....text.language import Language
from ....text.reader import ReadOptions, read
from ..common.refusals import refusal
from ..listening.hearing import preview
from ..project import editing
from ..project.folder import Project
from . import alphabet, numbers

FILE = "names.tsv"
_FORMED = "# Formed from"  # begins the heading under which names are made up, and made again after an answer


def describe(project: Project) -> list[dict[str, Any]]:
    """Returns each letter with its name as it is said now, and whether that is the language's own."""
    language = project.language()
    stated = {cells[0] for _, cells in language.pack.rows(FILE)}
    formed = {row.partition("\t")[0] for row in language.pack.text(FILE).partition(_FORMED)[2].splitlines()}
    own = stated - formed
    spellings = dict.fromkeys([*(row.spelling for row in alphabet.rows(project)), *sorted(stated)])
    letters = [spelling for spelling in spellings if len(spelling) == 1 and spelling.isalpha()]
    return [{"key": letter, "words": _name(language, letter), "own": letter in own} for letter in letters]


def say(project: Project, key: str) -> dict[str, Any]:
    """Says a letter's name, or a number."""
    return preview(project.language(), key, spell=not key.isdecimal())


def keep(project: Project, key: str, words: str) -> None:
    """Keeps a letter's name. With no `words`, it is named as if the pack said nothing."""
    if len(key) != 1 or not key.isalpha():
        raise refusal("bad-request")
    pack, name = project.language().pack, numbers.checked(words)
    file = edits.top_layer(pack, FILE)
    given, heading, formed = pack.text(file).partition(_FORMED)
    text = edits.with_row(given, key, name or None) + edits.with_row(heading + formed, key, None)
    with project.change("name", key=key):
        editing.keep(project, {file: text})


def _name(language: Language, letter: str) -> str:
    return " ".join(word.text for clause in read(letter, language, ReadOptions(spell=True)) for word in clause.words)
