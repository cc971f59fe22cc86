"""Numbered recordings, and one text that has a line for each and no names."""

import re
from collections import defaultdict
from contextlib import suppress
from pathlib import Path

from ....common.errors import RttsError
from ....common.markup import markup_kind
from ....common.tables import split_rows, stated_separator
from ..clips import Rival
from ..folder import Fit, Folder, Match, is_audio
from ..sources import Context, Entry, Source
from .columns import role, text_columns

LAYOUT = "lines in order"
SUFFIXES = (".txt", ".csv", ".tsv")
_NUMBER = re.compile(r"\d+")
_NUMBERED_LINE = re.compile(r"(\d{1,6})(?:[.):,;]? |[.):,;\t])\s*(.+)")
_NAME = re.compile(r"\d+[,;]|[^\W\d][\w-]{0,80}\d[,;: ]")

Line = tuple[int, list[str]]  # its place in the file, and the cells that may be its text, the likeliest first


def read_in_order(documents: list[Path], context: Context) -> Source | None:
    """Pairs the recordings with the one document that has a line for each. None if they are not numbered."""
    folder = context.folder
    recordings = _series(folder)
    texts = _texts(documents, context) if len(recordings) > 1 else {}
    if not texts:
        return None
    paired = [document for document, lines in texts.items() if _paired(recordings, len(lines))]
    if len(paired) > 1:
        names = [folder.name(document) for document in paired[:2]]
        message = (
            f"{' and '.join(names)} both have a line for each recording. Give the right one in place of the folder."
        )
        raise RttsError(message, code="doubtful-texts", clip=folder.name(recordings[0]), places=names)
    if not paired:
        document = min(texts, key=lambda document: abs(len(texts[document]) - len(recordings)))
        first, count = folder.name(recordings[0]), len(texts[document])
        raise RttsError(
            f"{folder.name(document)} names no recording, and has {count} line{'' if count == 1 else 's'} for "
            f"{len(recordings)} numbered recordings. Keep one line for each, in order and with no title, "
            f"or begin each line with a name such as {first} and a tab.",
            code="unequal-lines",
            file=folder.name(document),
            lines=count,
            recordings=len(recordings),
        )
    document = paired[0]
    entries: list[Entry] = []
    for path, (line, cells) in zip(_paired(recordings, len(texts[document])), texts[document], strict=True):
        name, match = f"number {len(entries) + 1}", Match([path], Fit.EXACT) if path else None
        rivals = tuple(Rival(f"another column of {folder.name(document)}", cell) for cell in cells[1:])
        entries.append(Entry(name, match, cells[0], document, line, is_guessed=True, rivals=rivals))
    return Source(LAYOUT, entries)


def _series(folder: Folder) -> list[Path]:
    """Returns the largest set of recordings whose names differ only in their numbers, with 2 before 10."""
    series = defaultdict(list)
    for path in folder.recordings:
        name = "/".join(folder.identity(path))
        numbers = [int(digits) for digits in _NUMBER.findall(name)]
        if numbers:
            series[_NUMBER.sub("0", name)].append((numbers, path))
    largest = max([[], *series.values()], key=len)
    return [path for _, path in sorted(largest)]


def _paired(recordings: list[Path], lines: int) -> list[Path | None]:
    """Returns a recording for each line. Where some are missing, the last one's number must be the number of lines."""
    if len(recordings) == lines:
        return list(recordings)
    numbered = {int(_NUMBER.findall(path.stem)[-1]): path for path in recordings if _NUMBER.search(path.stem)}
    if len(numbered) == len(recordings) and min(numbered) > 0 and max(numbered) == lines:
        return [numbered.get(number) for number in range(1, lines + 1)]
    return []


def _texts(documents: list[Path], context: Context) -> dict[Path, list[Line]]:
    texts = {}
    for document in documents:
        with suppress(RttsError):  # it was named when it was tried as a list
            if document.suffix.lower() in SUFFIXES:
                texts[document] = _lines(document, context)
    return {document: lines for document, lines in texts.items() if lines}


def _lines(document: Path, context: Context) -> list[Line]:
    """Returns a document's lines.

    Empty if they are the rows of a list whose names are wrong: each name would be taken for speech.
    """
    text, is_sheet = context.text(document), document.suffix.lower() != ".txt"
    if markup_kind(text):
        return []
    lines = [(at, line.strip()) for at, line in enumerate(text.split("\n"), 1) if any(map(str.isalnum, line))]
    if stated_separator([line for _, line in lines[:1]]):
        del lines[0]
    if is_sheet and lines and _is_header(lines[0][1]):
        (_, header), *lines = lines
        if _lacks_text(header, [line for _, line in lines]):
            return []
    if all(is_audio(line) for _, line in lines):  # or `01.wav` would be line 1, saying "wav"
        return []
    numbered = list(filter(None, (_NUMBERED_LINE.fullmatch(line) for _, line in lines)))
    if [int(found[1]) for found in numbered] == list(range(1, len(lines) + 1)):  # nobody said these numbers
        lines = [(at, found[2]) for (at, _), found in zip(lines, numbered, strict=True)]
    if not lines or 2 * sum(_has_a_name(line) for _, line in lines) > len(lines):
        return []
    if not is_sheet:
        return [(at, [line]) for at, line in lines]
    return list(zip((at for at, _ in lines), _spoken_cells([line for _, line in lines], context), strict=True))


def _is_header(line: str) -> bool:
    return " " not in line and "text" in map(role, re.split("[,;]", line))


def _lacks_text(header: str, lines: list[str]) -> bool:
    """Whether the text is missing.

    The column that is headed as the text is empty, so whatever the others hold was not said.
    """
    separator = max(",;", key=header.count)
    column = [*map(role, re.split("[,;]", header))].index("text")
    return not any("".join(_cells(line, separator)[column : column + 1]).strip() for line in lines)


def _has_a_name(line: str) -> bool:
    return "\t" in line or "|" in line or is_audio(re.split("[,;: ]", line)[0]) or bool(_NAME.match(line))


def _spoken_cells(lines: list[str], context: Context) -> list[list[str]]:
    """Returns each line's likely cells.

    A comma that a space follows is the text's own, and so is one that other rows lack.
    """
    for separator in ",;":
        rows = [_cells(line, separator) for line in lines]
        if len(set(map(len, rows))) == 1 and rows[0][1:] and not any(row[1].startswith(" ") for row in rows):
            columns = list(zip(*rows, strict=True))
            likely = text_columns([""] * len(columns), columns, context.language) or [0]
            return [[row[index] for index in likely] for row in rows]
    return [[" ".join(_cells(line.rstrip(",;"), "\t"))] for line in lines]


def _cells(line: str, separator: str) -> list[str]:
    return next((row.cells for row in split_rows([line], separator, "the text")), [line])
