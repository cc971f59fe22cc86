"""Part a list's lines into cells, whether a spreadsheet saved it or someone typed it."""

import csv
import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from .folder import is_audio

SEPARATORS = ("(", "\t", "|", ";", ",", ":", "=", " ")  # "(" stands for Festvox's ( name "text" )
_FESTVOX = re.compile(r'\s*\(\s*(\S+)\s+"(.*)"\s*\)\s*')
_LINES_IN_A_CELL = 30


class Row(NamedTuple):
    """A list's cells on one line, which is counted from 1."""

    line: int
    cells: list[str]

    def cell(self, index: int | None) -> str:
        return self.cells[index].strip() if index is not None and index < len(self.cells) else ""


def split_rows(lines: list[str], separator: str, is_name: Callable[[str], bool]) -> list[Row]:
    """The rows that are not empty. `is_name` says whether a cell names a recording."""
    rows = list(_split(lines, separator, is_name))
    return _mend(rows, separator, is_name) if separator in ",;" else rows


def _mend(rows: list[Row], separator: str, is_name: Callable[[str], bool]) -> list[Row]:
    """Join again a text that its own commas tore apart, in a list typed without quotes."""
    named = [row for row in rows if len(row.cells) > 1 and any(is_name(cell.strip()) for cell in row.cells)]
    if not named:
        return rows
    width = min(len(row.cells) for row in named)
    above = [row for row in rows if row.line < named[0].line and len(row.cells) > 1]
    if above and not any(map(is_audio, above[-1].cells)):
        width = len(above[-1].cells)  # a header's
    elif all(is_name(row.cell(0)) and [cell[:1] == " " for cell in row.cells[1:3]] == [False, True] for row in named):
        width = 2  # every text has a comma
    narrowest = [row for row in named if len(row.cells) <= width] or named
    texts = [index for index in range(width) if not all(is_name(row.cell(index)) for row in narrowest)] or [width - 1]
    first = max(
        texts, key=lambda index: sum(len(row.cell(index).split()) + len(row.cell(index)) / 99 for row in narrowest)
    )
    for row in rows:
        while len(row.cells) > width and not row.cells[-1].strip():
            row.cells.pop()
        if (last := first + len(row.cells) - width) > first:
            row.cells[first : last + 1] = [separator.join(row.cells[first : last + 1])]
    return rows


def _split(lines: list[str], separator: str, is_name: Callable[[str], bool]) -> Iterator[Row]:
    index = 0
    while index < len(lines):
        line, used = lines[index], 1
        if separator == "(":
            match = _FESTVOX.fullmatch(line)
            cells = [match[1], re.sub(r"\\(.)", r"\1", match[2])] if match else [line]
        elif separator in ":= ":
            cells = line.strip().split(None if separator == " " else separator, 1)
        else:
            cells = line.split(separator)
            if '"' in line:
                cells, used = _quoted(lines[index : index + _LINES_IN_A_CELL], separator, is_name) or (cells, 1)
        if any(cell.strip() for cell in cells):
            yield Row(index + 1, cells)
        index += used


def _quoted(lines: list[str], separator: str, is_name: Callable[[str], bool]) -> tuple[list[str], int] | None:
    """The first record and how many lines it takes, or None if its quotes are just part of the text."""
    padded = f"{separator} " in lines[0] and not re.search(rf"{re.escape(separator)}\S", lines[0])
    reader = csv.reader(
        (f"{line.rstrip(' ')}\n" for line in lines), delimiter=separator, strict=True, skipinitialspace=padded
    )
    try:
        cells = next(reader)
    except csv.Error:
        return None
    swallowed = (line.split(separator) for line in lines[1 : reader.line_num] if separator in line)
    named = (cell.strip(' "') for row in swallowed for at, cell in enumerate(row) if not (at and cell.isdigit()))
    if any(map(is_name, named)):  # a later number is more likely a count than a name
        return None
    return cells, reader.line_num
