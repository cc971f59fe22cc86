"""When each verse is said, from the timing files of Scripture App Builder and aeneas.

They are often a second or more off, so they only guide the search through the recording.
"""

import json
import re
from contextlib import suppress
from pathlib import Path

from .....common.errors import RttsError
from ...sources import Context
from ..lists import seconds

SIGNATURE = r"^\\level\s|^\d+[.,]\d+\t[\d.,]*\t\d+[a-z]\s*$"
SUFFIXES = (".txt", ".tsv", ".csv", ".json", ".aud")
_TIME = r"\d{1,6}(?:[.,]\d+)?"
_TIMES_FIRST = re.compile(rf"^(?P<start>{_TIME})\t(?:(?P<end>{_TIME})?\t)?(?P<label>\w\S*) *$", re.MULTILINE)
_LABEL_FIRST = re.compile(r"^(?P<label>\w[^\s,]*)[, ](?P<start>\d{1,6}\.\d+)[, ](?P<end>\d{1,6}\.\d+)", re.MULTILINE)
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
    rows = [*_TIMES_FIRST.finditer(text)] or [*_LABEL_FIRST.finditer(text)]
    return [(row["label"], seconds(row["start"]), seconds(row["end"] or row["start"])) for row in rows]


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
