"""Lists of recordings with their texts: spreadsheets, LJSpeech, Festvox and Common Voice."""

import re
from collections import Counter
from collections.abc import Callable
from functools import cache
from pathlib import Path

from ....common.tables import Row
from ..clips import Rival
from ..faults import Fault
from ..folder import Match, is_audio
from ..sources import Context, Entry, Source
from .columns import role, text_columns
from .rows import SEPARATORS, rows_of
from .times import span_of, unreadable_times

COMMON_VOICE = "Common Voice"
_NOT_TRANSCRIPTS = ("clip_durations", "reported", "validated_sentences", "unvalidated_sentences")
_SPLITS = ("train", "dev", "test")  # of the validated clips
SPREADSHEET_SUFFIXES = (".tsv", ".csv", ".psv", ".tab")
_LIST_SUFFIXES = (*SPREADSHEET_SUFFIXES, ".txt", ".data", ".list")
_ABOUT = ("readme", "leeme", "léeme", "licen", "copying", "credits", "consent")
_PROBED_LINES = 300
_VOTED_DOWN = Fault("voted-down", "Common Voice's listeners found that it does not match its text.")

Find = Callable[[str], Match | None]


def may_be_list(document: Path) -> bool:
    """Whether a file that was not asked for by name is worth trying. A report or a page names recordings too."""
    name = document.name.lower()
    if document.stem in _NOT_TRANSCRIPTS + _SPLITS and document.with_name("validated.tsv").is_file():
        return False
    return (name.endswith(_LIST_SUFFIXES) or name == "text") and not name.startswith(_ABOUT)


def read_list(document: Path, context: Context) -> Source | None:
    """Returns None if no column names recordings, or none holds text."""
    origin, lines = context.folder.name(document), context.text(document).split("\n")
    find: Find = cache(lambda name: context.folder.find(name, document))
    shape = _shape(lines[:_PROBED_LINES], find, origin) or _shape(lines, find, origin)
    if not shape:
        return None
    separator, names = shape
    rows = [row for row in _rows(lines, separator, find, origin) if _is_content(row, names, find)]
    header, rows = _header(rows, names, find)
    width = max((len(row.cells) for row in rows), default=0)
    roles = {role(header.cell(index)): index for index in reversed(range(width)) if index != names}
    others = [index for index in range(width) if index not in (names, roles.get("speaker"))]
    columns = [[row.cell(index) for row in rows] for index in others]
    found = text_columns([header.cell(index) for index in others], columns, context.language)
    texts = [others[index] for index in found]
    if not texts:
        return None
    heading = header.cell(texts[0])
    if role(heading) == "other":
        if "text" in roles:  # the text's own column is empty
            return None
        message = f"the column `{heading}` was taken as what is said. If that is wrong, head the right one `text`."
        context.doubt(document, "column", f"{origin}: {message}")

    layout = _layout(document, separator, header)
    if layout == "LJSpeech":
        texts, rivals = sorted(texts, reverse=True), []  # the later column has its numbers written out
    else:
        texts, rivals = texts[:1], texts[1:]
    times = {row.line: (row.cell(roles.get("start")), row.cell(roles.get("end"))) for row in rows}
    faults = _time_faults(times, origin)
    is_voted_down = layout == COMMON_VOICE and document.stem == "invalidated"
    entries = [
        Entry(
            name=row.cell(names) or f"{origin}, line {row.line}",
            match=find(row.cell(names)),
            text=next(filter(None, map(row.cell, texts)), ""),
            document=document,
            line=row.line,
            span=span_of(*times[row.line]),
            speaker=row.cell(roles.get("speaker")),
            fault=_VOTED_DOWN if is_voted_down else faults.get(row.line),
            rivals=tuple(Rival(f"column {index + 1} of {origin}", row.cell(index)) for index in rivals),
        )
        for row in rows
    ]
    if document.suffix.lower() not in SPREADSHEET_SUFFIXES and separator in ":= " and not _mostly_found(entries):
        return None  # a README that mentions a file
    return Source(layout, entries)


def _time_faults(times: dict[int, tuple[str, str]], origin: str) -> dict[int, Fault]:
    """Returns a fault for each line whose times can't be read. If no line's can, those columns hold something else."""
    if not any(span_of(*cells) for cells in times.values()):
        return {}
    wrong = {line: cells for line, cells in times.items() if any(cells) and not span_of(*cells)}
    return {line: unreadable_times(*cells, origin, line) for line, cells in wrong.items()}


def _layout(document: Path, separator: str, header: Row) -> str:
    if separator == "(":
        return "Festvox"
    if separator == "|" and document.name.lower() == "metadata.csv":
        return "LJSpeech"
    return COMMON_VOICE if "client_id" in header.cells else "table"


def _rows(lines: list[str], separator: str, find: Find, origin: str) -> list[Row]:
    return rows_of(lines, separator, lambda cell: find(cell) is not None, origin)


def _mostly_found(entries: list[Entry]) -> bool:
    return 2 * sum(entry.match is not None or is_audio(entry.name) for entry in entries) > len(entries)


def _shape(lines: list[str], find: Find, origin: str) -> tuple[str, int] | None:
    """Returns the separator and the column with which the most recordings are named."""
    scores: Counter[tuple[str, int]] = Counter()
    for separator in SEPARATORS:
        fits: dict[tuple[int, Path], int] = {}
        for row in _rows(lines, separator, find, origin):
            for index in range(len(row.cells) if len(row.cells) > 1 else 0):
                name = row.cell(index)
                match = find(name)
                if match:
                    fits[index, match.paths[0]] = 4 + match.fit + (4 if is_audio(name) else 0)
        for (index, _), fit in fits.items():
            scores[separator, index] += fit
    # A space parts a line at its first tab too, and a name followed by a comma can pass for a number.
    best = max(scores.values(), default=0)
    real = [shape for shape in scores if shape[0] != " " and scores[shape] >= best / 2]
    return max(real or scores, key=scores.__getitem__, default=None)


def _is_content(row: Row, names: int, find: Find) -> bool:
    comment = row.cells[0].lstrip().startswith(("# ", "//", "; ")) or row.cells[0].strip() == ";"
    is_rule = not any(map(str.isalnum, "".join(row.cells)))
    return not (comment or is_rule) or find(row.cell(names)) is not None


def _header(rows: list[Row], names: int, find: Find) -> tuple[Row, list[Row]]:
    """Rows above the first recording are a title and a header, unless they look like those below."""

    def pattern(name: str) -> str:
        return re.sub(r"\d+", "0", name)

    patterns = {pattern(row.cell(names)) for row in rows if find(row.cell(names))}
    header = Row(0, [])
    for index, row in enumerate(rows):
        name = row.cell(names)
        is_header = any(role(cell) == "text" and len(cell.split()) == 1 for cell in row.cells) and len(row.cells) > 1
        if find(name) or (is_audio(name) and len(row.cells) > 1) or pattern(name) in patterns:
            return header, rows[index:]
        if sum(bool(cell.strip()) for cell in row.cells) > 1:
            header = row
            if is_header and name and all(len(cell.split()) < 4 for cell in row.cells):
                return header, rows[index + 1 :]
    return header, rows
