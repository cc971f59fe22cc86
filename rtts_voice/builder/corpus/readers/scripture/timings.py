"""When each verse is said, from the timing files of Scripture App Builder and aeneas.

They are often a second or more off, so they only guide the search through the recording.
"""

import json
import re
from contextlib import suppress
from pathlib import Path

from .....common.errors import RttsError
from .....common.tables import read_table
from ...sources import Context
from ..times import seconds, span_of

SIGNATURE = r"^\\level\s|^\d+[.,]\d+\t[\d.,]*\t\d+[a-z]\s*$"
SUFFIXES = (".txt", ".tsv", ".csv", ".json", ".aud")
_FRACTION = re.compile(r"\d+[.,]\d+")
_VERSE = re.compile(r"(?:v|\d{4,5}(?=\d{3}$))?(\d{1,3})(?!\d)")  # 7, 7b, 7-8, 7b_2, v7, or 43010007 with its chapter
_LAST_VERSE = 60.0  # seconds, where a file has only starts


def verse_times(documents: list[Path], context: Context) -> dict[int, tuple[float, float]]:
    """Returns the start and end of each verse, from the first of a chapter's files that has timings."""
    for document in documents:
        with suppress(RttsError, ValueError, LookupError, TypeError, RecursionError):  # then it is something else
            times = _times(_rows(context.text(document)))
            if times:
                return times
    return {}


def _rows(text: str) -> list[tuple[str, float, float]]:
    if text.lstrip().startswith("{"):
        return [
            (each["id"], seconds(str(each["begin"])), seconds(str(each["end"])))
            for each in json.loads(text)["fragments"]
        ]
    return list(filter(None, (_row(row.cells) for row in read_table(text, "the timings"))))


def _row(cells: list[str]) -> tuple[str, float, float] | None:
    """Reads `label, start, end, text`, `start, end, label` or `start, label`. In the first, spaces may part them."""
    if len(cells[0].split()) > 2:
        cells = cells[0].split()
    if len(cells) < 2:
        return None
    if len(cells) > 3 or (len(cells) == 3 and _FRACTION.fullmatch(cells[2]) and not _FRACTION.fullmatch(cells[0])):
        label, start, end = cells[:3]
    else:
        start, end, label = cells[:3] if cells[2:] else (cells[0], "", cells[1])
    span = span_of(start, end or start)
    return (label, *span) if span and " " not in label else None


def _times(rows: list[tuple[str, float, float]]) -> dict[int, tuple[float, float]]:
    times: dict[int, tuple[float, float]] = {}
    for at, (label, start, end) in enumerate(rows):
        if end <= start:  # a point, as Audacity marks them
            end = rows[at + 1][1] if at + 1 < len(rows) else start + _LAST_VERSE
        verse = _VERSE.match(label)
        if verse:
            number = int(verse[1])
            times[number] = times.get(number, (start, end))[0], end
    return times
