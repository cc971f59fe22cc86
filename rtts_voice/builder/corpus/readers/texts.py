"""A recording's text in a plain file: all of it, or Audacity's labels."""

import re
from pathlib import Path

from ....common.markup import refuse_markup
from ....common.tables import split_rows
from ..folder import Match
from ..sources import Context, Entry
from .times import span_of, unreadable_times

AUDACITY_SIGNATURE = r"^(?:\d{1,9}[.,]\d+\t){2}|\A(?:\d{1,9}(?:[.,]\d+)?\t){2}"
_PHONE_LABEL = re.compile(r"^\s*[\d.]+\s+[\d.]+\s+\S+\s*$", re.MULTILINE)


def read_plain(document: Path, recording: Match | None, context: Context) -> list[Entry]:
    name, text = context.folder.name(document), context.text(document)
    if _is_phones(document, text):
        return []
    refuse_markup(text, name)
    return [Entry(name, recording, text, document)]


def read_audacity(document: Path, recording: Match | None, context: Context) -> list[Entry]:
    name, text = context.folder.name(document), context.text(document)
    if _is_phones(document, text):
        return []
    entries = []
    for row in split_rows(text.split("\n"), "\t", name):
        start, end, label = row.cell(0), row.cell(1), " ".join(row.cells[2:])
        if len(row.cells) < 3 or start == "\\" or not re.search(r"\d", start + end):
            continue  # a title, a label's frequencies, or a header
        span = span_of(start, end)
        fault = None if span else unreadable_times(start, end, name, row.line)
        entries.append(Entry(name, recording, label, document, span=span, fault=fault))
    return entries


def _is_phones(document: Path, text: str) -> bool:
    """Whether it has phone labels.

    Festival's and HTK's labels look like Audacity's labels of single words, so only the name tells.
    """
    return document.suffix.lower() == ".lab" and _PHONE_LABEL.search(text) is not None
