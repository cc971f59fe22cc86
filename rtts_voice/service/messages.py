"""A batch's table: for each message, the name of its file, its text, and perhaps a voice."""

import re
import unicodedata
from collections.abc import Collection, Iterator
from pathlib import PureWindowsPath
from typing import NamedTuple

from ..audio.formats import FORMATS
from ..common.errors import RttsError
from ..common.tables import read_table

MAX_TEXT = 20_000  # characters in one message: about 25 minutes
_COLUMNS = (
    "name|file|filename|file name|id|key|nombre|archivo|nom|fichier|nome|arquivo",
    "text|message|prompt|texto|mensaje|texte|mensagem",
    "voice|language|lang|voz|idioma|lengua|voix|langue|língua",
)
_FILE_NAME = re.compile(r'[^\x00-\x1f<>:"|?*.][^\x00-\x1f<>:"|?*]*(?<![. ])')  # that every system and memory card takes
_FAILED_FORMULA = re.compile(r"#N/[AD]|#[¡¿]?[A-ZÀ-Ü/0]+[!?]|Err:5\d\d")  # as in `#REF!` and `#¿NOMBRE?`
_LONGEST_NAME = 200  # bytes


class Message(NamedTuple):
    """One row."""

    line: int
    name: str  # of its file inside the folder, with its suffix and with forward slashes
    text: str
    voice: str  # empty for the batch's own
    mistake: str  # why it can't be made, if that is plain from the table

    @property
    def kind(self) -> str:
        return self.name.rpartition(".")[2].lower()


def read_messages(text: str, origin: str, kind: str, voices: Collection[str] = ()) -> list[Message]:
    """Returns the rows. A name that ends in no sound file's suffix gets that of `kind`.

    `voices` are the names and tags that a row is likely to give.
    """
    messages = list(_messages(text, origin, kind, voices))
    if not any(message.text for message in messages):
        problem = f"{origin} has no messages. Give each row a name, a text and, if you like, a voice."
        raise RttsError(problem, code="no-messages", file=origin)
    return messages


def _messages(text: str, origin: str, kind: str, voices: Collection[str]) -> Iterator[Message]:
    rows = read_table(text, origin, _COLUMNS)
    widths = {row.line: len(row.cells) for row in read_table(text, origin)}
    above = [width for line, width in widths.items() if rows and line < rows[0].line]
    columns = above[-1] if above and above[-1] > 1 else len(_COLUMNS)
    voices = {*voices, *(row.cell(2) for row in rows)} - {""} if columns > 2 else ()
    typed = text.split("\n")
    lines: dict[str, int] = {}
    for row in rows:
        name = row.cell(0).replace("\\", "/")
        mistake = _mistake(name, row.cell(1))
        if name and ("." not in name or name.rpartition(".")[2].lower() not in FORMATS):
            name += f".{kind}"
        first = lines.setdefault(unicodedata.normalize("NFC", name).casefold(), row.line)
        if widths[row.line] > columns:  # or the end of "Take 1,5 ml" would be lost unnoticed
            mistake = f"it has more than {columns} cells. If its text has a comma, put the text in double quotes."
        elif _is_cut_in_a_number(row.cell(1), typed[row.line - 1]):
            mistake = "its text may be cut at a number's comma. Put the text in double quotes, or end it with a stop."
        elif not row.cell(2) and _ends_in_a_voice(row.cell(1), typed[row.line - 1], voices):
            mistake = "its last word may be a voice. Take out the space before it, or put the text in double quotes."
        elif first != row.line and not mistake:
            mistake = f"line {first} has the same name. Give each its own."
        yield Message(line=row.line, name=name, text=row.cell(1), voice=row.cell(2), mistake=mistake)


def _mistake(name: str, text: str) -> str:
    if not name:
        return "it has no name. Give it one, for its file."
    if not all(map(_is_file_name, name.split("/"))):
        return "its name can't be that of a file inside the folder. Use letters, digits, - and _."
    if not text:
        return "it has no text."
    if _FAILED_FORMULA.fullmatch(text):
        return f"its text is {text}, which a spreadsheet shows for a formula that failed. Mend that cell."
    if len(text) > MAX_TEXT:
        return f"its text is longer than the limit of {MAX_TEXT:,} characters. Speak it with `say -f`."
    return ""


def _is_cut_in_a_number(text: str, line: str) -> bool:
    """Under a header with a column of notes, `a,Take 1,5 ml` has no cell too many."""
    after = line.rpartition(f",{text}")[2] if text[-1:].isdecimal() else ""
    return bool(re.match(r",\d+ ?[^\W\d]", after))


def _ends_in_a_voice(text: str, line: str, voices: Collection[str]) -> bool:
    """In `a,Hola, en` the table's reader takes the last comma for the text's own, since a space follows it."""
    last = re.search(r"[,;] +([^\s,;]+)$", text)
    return bool(last and last[1] in voices and "\t" not in line and not re.search(rf'{re.escape(last[1])} *"', line))


def _is_file_name(name: str) -> bool:
    is_short = len(name.encode()) <= _LONGEST_NAME
    return is_short and bool(_FILE_NAME.fullmatch(name)) and not PureWindowsPath(name).is_reserved()
