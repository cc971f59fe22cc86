"""Tables as people type them and as spreadsheets save them: the one reader, and the one writer."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from .errors import RttsError

MAX_CELL = 1_000_000  # characters
_LINES_IN_A_CELL = 30
_PROBED_ROWS = 100
_TITLE_ROWS = 10
_NOTES = {"note", "notes", "comment", "comments", "remark", "remarks", "nota", "notas", "comentario", "comentarios"}
_FORMULA = r"'*[=+\-@]."  # with the apostrophes that keep it text


class Row(NamedTuple):
    """A table's cells, and the line on which they begin, counted from 1."""

    line: int
    cells: list[str]

    def cell(self, index: int | None) -> str:
        """Returns that cell without its spaces. One that the row lacks is empty."""
        return self.cells[index].strip() if index is not None and index < len(self.cells) else ""


class _Quoted(str):
    """A cell that stood in quotes, and so is whole."""


def read_table(
    text: str, origin: str, columns: Sequence[str] = (), *, separators: str = "\t;,", max_cell: int = MAX_CELL
) -> list[Row]:
    """Returns the rows, with no spaces around a cell and no empty cells at a row's end.

    Empty rows and comments, which begin with `# `, are left out. `origin` names the file in errors.
    `columns` has the headings that each column may have, such as `("word|written", "say|spoken")`. With it, a title and
    a header are left out too, the cells come in that order whatever the file's is, and other columns count as notes.
    `separators` are those that the file may use. Pass a tab alone if a row may be one cell with commas in it.
    """
    lines = text.split("\n")
    separator = stated_separator(lines) or _likeliest_separator(lines, separators)
    rows = [row for row in split_rows(lines, separator, origin, max_cell=max_cell) if not _is_comment(row)]
    if separator != "\t":
        rows = [Row(row.line, _rejoined(row.cells, separator)) for row in rows]
    if columns:
        rows = _in_columns(rows, columns)
    tidied = []
    for line, cells in rows:
        cells = [cell.strip() for cell in cells]
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            tidied.append(Row(line, cells))
    return tidied


def table_text(rows: Iterable[Sequence[str]]) -> str:
    """Returns tab-separated text whose cells stay text in a spreadsheet, and which `read_table` reads back."""
    return "".join("\t".join(map(_written, row)) + "\n" for row in rows)


def whole_number(cell: str) -> int | None:
    """Returns the number in `7`, `+7`, `7.0`, `7,00` or `−7`, and None for anything else, such as `7.000`."""
    found = re.fullmatch(r"'?([+-]?[0-9]{1,30})(?:[.,]00?)?", cell.strip().replace("−", "-").replace("–", "-"))
    return int(found[1]) if found else None


def stated_separator(lines: Sequence[str]) -> str | None:
    """Returns the separator that Excel's first line, such as `sep=;`, names."""
    found = re.fullmatch(r'"?sep=([\t,;|])"?[\t,; ]*', lines[0], re.IGNORECASE) if lines else None
    return found[1] if found else None


def split_rows(
    lines: Sequence[str],
    separator: str,
    origin: str,
    *,
    max_cell: int = MAX_CELL,
    is_row: Callable[[str], bool] = lambda line: "\t" in line,
) -> Iterator[Row]:
    """Yields each row that is not empty, with its quotes undone and its spaces kept.

    A quoted cell may run over several lines, but never over one that `is_row` takes for a row of its own.
    """
    index = 1 if stated_separator(lines) else 0
    while index < len(lines):
        line, used = lines[index], 1
        if '"' in line and not line.startswith("# "):
            cells, used = _quoted_cells("\n".join(lines[index : index + _LINES_IN_A_CELL]), separator, is_row)
        else:
            cells = line.split(separator)
        if "'" in line or used > 1:
            cells = [type(cell)(cell[1:]) if re.match(f"'{_FORMULA}", cell, re.DOTALL) else cell for cell in cells]
        if (used > 1 or len(line) > max_cell) and max(map(len, cells)) > max_cell:
            raise RttsError(
                f"{origin}, line {index + 1}: a cell is longer than the limit of {max_cell:,} characters. Shorten it.",
                code="cell-too-long",
                file=origin,
                line=index + 1,
                limit=max_cell,
            )
        if "".join(cells).strip():
            yield Row(index + 1, cells)
        index += used


def _quoted_cells(text: str, separator: str, is_row: Callable[[str], bool]) -> tuple[list[str], int]:
    """Returns the first row's cells, and how many lines they take. Quotes that don't enclose a cell are its text."""
    padding = " *" if separator == "\t" or text.partition(separator)[2].startswith(" ") else ""
    quoted = re.compile(rf'{padding}"(?!\t)((?:[^"]++|"")*+)" *(?=[{separator}\n]|\Z)')
    plain = re.compile(rf"[^{separator}\n]*")
    cells: list[str] = []
    start = 0
    while True:
        found = quoted.match(text, start)
        if found and not any(map(is_row, found[1].split("\n")[1:])):
            cells.append(_Quoted(found[1].replace('""', '"')))
        else:
            found = plain.match(text, start)
            assert found
            cells.append(found[0])
        if not text.startswith(separator, found.end()):
            return cells, 1 + text.count("\n", 0, found.end())
        start = found.end() + 1


def _likeliest_separator(lines: list[str], separators: str) -> str:
    """Returns the one that parts most rows alike. Prose has commas, so the others need to part only half as many."""
    sample = list(islice((line for line in lines if line.strip() and not line.startswith("# ")), _PROBED_ROWS))
    if "\t" in separators and 2 * sum("\t" in line for line in sample) > len(sample):
        return "\t"

    def score(separator: str) -> float:
        rows = split_rows(sample, separator, "", max_cell=2**62)
        widths = Counter(len(row.cells) for row in rows if len(row.cells) > 1)
        if separator == "\t":
            return 4 * widths.total()
        return (widths.total() + max(widths.values(), default=0)) * (1 if separator == "," else 1.5)

    return max(separators, key=score)


def _is_comment(row: Row) -> bool:
    first = row.cells[0]
    if first.startswith("```") or first.strip() == "#":  # a fence around pasted rows, unless it is a sign being named
        return first.startswith(("```", "# ")) and not row.cell(1)
    return first.startswith("# ")


def _rejoined(cells: list[str], separator: str) -> list[str]:
    """Undoes the cuts at a text's own commas. In `1,Yes, please` a space tells them from the one between cells."""
    if len(cells) < 3 or cells[1].startswith(" "):
        return cells
    joined = cells[:2]
    for cell in cells[2:]:
        is_whole = isinstance(joined[-1], _Quoted) or isinstance(cell, _Quoted)
        if cell.startswith(" ") and cell.strip() and not is_whole:
            joined[-1] += separator + cell
        else:
            joined.append(cell)
    return joined


def _in_columns(rows: list[Row], columns: Sequence[str]) -> list[Row]:
    """Returns the rows under the title and header, with a cell for each of `columns`."""
    for at, row in enumerate(rows[:_TITLE_ROWS]):
        places = _places(row, columns)
        if places:
            return [Row(each.line, [each.cell(place) for place in places]) for each in rows[at + 1 :]]
        if _filled(row) > 1 or len(columns) == 1:
            break
    first = _title_length(rows) if len(columns) > 1 else 0
    return [Row(line, cells[: len(columns)]) for line, cells in rows[first:]]


def _places(row: Row, columns: Sequence[str]) -> list[int | None]:
    """Returns where each column is, if the row is a header. One that it doesn't name stays in its usual place."""
    headings = [" ".join(cell.casefold().replace("_", " ").split()).rstrip(":") for cell in row.cells]
    named = [next((at for at, cell in enumerate(headings) if cell in names.split("|")), None) for names in columns]
    known = {at for at in named if at is not None}
    notes = {at for at, cell in enumerate(headings) if cell in _NOTES}
    if not known or len(known | notes) < min(2, len(columns)):
        return []
    free = [at for at in range(len(headings)) if at not in known | notes]
    return [usual if at is None and usual in free else at for usual, at in enumerate(named)]


def _title_length(rows: list[Row]) -> int:
    """Counts the rows of one cell at the top that an empty row sets apart, or that a spreadsheet padded.

    Any other row of one cell may be a mistake, so it is left for the caller to report.
    """
    top = next((at for at, row in enumerate(rows[:_TITLE_ROWS]) if _filled(row) > 1), 0)
    for length in range(top, 0, -1):
        last = rows[length - 1]
        is_set_apart = rows[length].line > last.line + 1
        if is_set_apart or (len(last.cells) > 1 and " " in last.cell(0)):
            return length
    return 0


def _filled(row: Row) -> int:
    return sum(bool(cell.strip()) for cell in row.cells)


def _written(cell: str) -> str:
    if re.match(_FORMULA, cell, re.DOTALL):
        cell = f"'{cell}"
    if cell.startswith('"') or "\t" in cell or "\n" in cell:
        return '"' + cell.replace('"', '""') + '"'
    return cell
