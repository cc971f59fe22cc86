"""A community's translation of the studio and the reading page: one sheet, which any spreadsheet opens.

Each row has a key, the sentence to translate, and its translation. A key begins with its page, as in `reader.play`.
"""

import re
import unicodedata
import warnings
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from .errors import RttsError
from .folders import user_data
from .tables import Row, read_table, table_text, whole_number
from .tags import is_tag
from .text_files import decode
from .writing import write_whole

FORMAT, SUFFIX = 1, ".csv"
MAX_BYTES = 2_000_000
_COLUMNS = ("key", "original", "translation")
_MOST_NAMED = 10  # rows, in a message


@dataclass(frozen=True)
class Translation:
    """The pages' words in one language."""

    tag: str
    name: str  # in the language itself
    words: dict[str, str]  # by key

    @property
    def direction(self) -> str:
        """`rtl` if most of its letters run from right to left, or else `ltr`."""
        kinds = [unicodedata.bidirectional(letter) for letter in self.name + "".join(self.words.values())]
        return "rtl" if kinds.count("R") + kinds.count("AL") > kinds.count("L") else "ltr"

    def of_page(self, page: str) -> dict[str, str]:
        """Returns the words of `studio` or `reader`, by that page's own keys."""
        return {key.removeprefix(f"{page}."): text for key, text in self.words.items() if key.startswith(f"{page}.")}


def sheet(originals: dict[str, str], begun: Translation, hints: tuple[str, str]) -> bytes:
    """Returns the file to fill in. `hints` ask for the language's code and name.

    Tab-separated UTF-16 is the one plain form that Excel opens rightly in every country.
    """
    rows = [_COLUMNS, ("format", "", str(FORMAT)), ("code", hints[0], begun.tag), ("name", hints[1], begun.name)]
    rows += [(key, text, begun.words.get(key, "")) for key, text in originals.items()]
    return table_text(rows).encode("utf-16")


def read_sheet(content: bytes, origin: str) -> Translation:
    """Returns the translation in a file's content. `origin` names the file in messages."""
    if content.startswith((b"PK", b"\xd0\xcf")):
        raise _mistake(origin, "is a spreadsheet's own file. Save it as CSV or as Unicode text", "not-plain-sheet")
    with warnings.catch_warnings(action="ignore"):  # the page shows the words, and so any wrong letters
        text = decode(content, origin=origin, limit=MAX_BYTES)
    rows = {row.cell(0).lower(): row for row in read_table(unicodedata.normalize("NFC", text), origin, _COLUMNS)}
    if not rows.keys() >= {"format", "code", "name"}:
        raise _mistake(origin, "is not a translation sheet. Start from the one that the studio saves", "not-a-sheet")
    stated, tag, name = (rows.pop(key).cell(2) for key in ("format", "code", "name"))
    if (whole_number(stated) or FORMAT) > FORMAT:
        raise RttsError(f"{origin} has a newer format. Upgrade rtts-voice.", code="newer-format", path=origin)
    tag = tag.lower().replace("_", "-")
    if not is_tag(tag) or not name:
        problem = "lacks the language's code or name. Write them in the third column, as in wo and Wolof"
        raise _mistake(origin, problem, "sheet-unnamed")
    translated = [row for row in rows.values() if row.cell(2)]
    _check_rows(translated, origin)
    return Translation(tag, " ".join(name.split())[:50], {row.cell(0): row.cell(2) for row in translated})


def install(content: bytes, origin: str) -> Translation:
    """Keeps a sheet for this user, in place of any of the same language."""
    translation = read_sheet(content, origin)
    _folder().mkdir(parents=True, exist_ok=True)
    write_whole(_path(translation.tag), content)
    return translation


def remove(tag: str) -> None:
    """Sets a sheet aside under another name, since it may be the only copy of somebody's work."""
    if tag in installed():
        _path(tag).replace(_path(tag).with_suffix(".removed"))


def installed() -> dict[str, Translation]:
    """Returns this user's translations by tag. A damaged one is passed over, so that the pages still open."""
    found = {}
    for path in sorted(_folder().glob(f"*{SUFFIX}")):
        with suppress(RttsError, OSError):
            translation = read_sheet(path.read_bytes(), str(path))
            if path == _path(translation.tag):
                found[translation.tag] = translation
    return found


def _check_rows(rows: list[Row], origin: str) -> None:
    if not rows:
        raise _mistake(origin, "has no translations. Write them in the third column", "sheet-empty")
    spoiled = [row.cell(0) for row in rows if row.cell(1) and _blanks(row.cell(1)) != _blanks(row.cell(2))]
    if spoiled:
        keys = ", ".join(spoiled[:_MOST_NAMED])
        problem = f"changes what is in {{braces}} in the rows {keys}. Copy that as it is"
        raise _mistake(origin, problem, "sheet-blanks", keys=keys)
    lost = [row.cell(0) for row in rows if re.search(r"\?\?|\w\?\w|\ufffd", row.cell(2))]
    if lost:
        problem = f"lost letters when it was saved, as in the row {lost[0]}. Save it as Unicode text or CSV UTF-8"
        raise _mistake(origin, problem, "sheet-garbled", keys=lost[0])


def _blanks(sentence: str) -> set[str]:
    return set(re.findall(r"\{\w+\}", sentence))


def _mistake(origin: str, problem_and_remedy: str, code: str, **values: str) -> RttsError:
    return RttsError(f"{origin} {problem_and_remedy}.", code=code, file=origin, **values)


def _folder() -> Path:
    return user_data() / "translations"


def _path(tag: str) -> Path:
    return _folder() / f"{tag}{SUFFIX}"
