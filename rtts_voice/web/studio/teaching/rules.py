"""A pack's files as text, for linguists, with what `rtts-voice language check` says of them."""

import unicodedata
from typing import Any

from ....authoring.check import check_pack
from ....authoring.reading_check import check_reading
from ....authoring.teaching import edits
from ....common.errors import RttsError
from ....text.language import Language
from ....text.packs.pack import CARRIED, Pack
from ....text.pronunciation.rules import FILE
from ..common.refusals import refusal
from ..project import editing
from ..project.folder import Project

_USUAL = (FILE, "exceptions.tsv", "names.tsv", "numbers.txt", "examples.tsv", "language.toml", "reading.toml")
_LONGEST = 300_000  # characters: a longer list is for a text editor
_MOST_MISTAKES = 50


def describe(project: Project, file: str = FILE) -> dict[str, Any]:
    pack = _pack(project, file)
    return {"files": _files(pack), "text": pack.text(file), "mistakes": _mistakes(pack)}


def keep(project: Project, file: str, text: str, before: str) -> dict[str, Any]:
    """Saves the file, unless the language could then not be used at all. `before` is the text that was edited."""
    pack, changes = _pack(project, file), {file: unicodedata.normalize("NFC", text)}
    if before != pack.text(file):
        raise refusal("changed-meanwhile")
    mistakes = _mistakes(edits.changed(pack, changes))
    try:
        with project.change("rules", file=file):
            editing.keep(project, changes)
    except RttsError as error:
        return {"saved": False, "mistakes": mistakes or [_located(error)]}
    return {"saved": True, "text": changes[file], "mistakes": mistakes}


def _pack(project: Project, file: str) -> Pack:
    pack = editing.pack_of(project)
    if file not in _files(pack):
        raise refusal("not-found")
    return pack


def _files(pack: Pack) -> list[str]:
    own = (name for name in pack.files if not name.startswith(CARRIED))
    return [name for name in dict.fromkeys([*_USUAL, *own]) if len(pack.text(name)) <= _LONGEST]


def _mistakes(pack: Pack) -> list[dict[str, Any]]:
    mistakes: list[RttsError] = [*check_pack(pack)]
    try:
        mistakes += check_reading(Language(pack))
    except RttsError as error:
        mistakes = mistakes or [error]
    return [_located(mistake) for mistake in mistakes[:_MOST_MISTAKES]]


def _located(mistake: RttsError) -> dict[str, Any]:
    values = mistake.values
    message = values.get("problem", str(mistake))
    return {"file": values.get("file", ""), "line": values.get("line", 0), "message": message}
