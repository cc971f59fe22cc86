"""A page's glyphs as lines of text, and which of those are running heads and page numbers."""

import re
import unicodedata
from collections import Counter
from dataclasses import dataclass, replace
from itertools import groupby, pairwise

from ...blocks import Block
from ..gathering import Gatherer
from .glyphs import Drawn, Glyph, Picture
from .places import Place

_WORD_GAP = 0.13  # of the letters' size
_CELL_GAP = 1.5
_MARGIN = 0.2  # of the page's height
_MOST_IN_MARGINS = 20  # lines
_PAGE_NUMBER = re.compile(r"[-–—(\[ ]*(?:\d{1,4}(?: ?/ ?\d{1,4})?|x{0,3}(?:ix|iv|v?i{0,3}))[-–—)\] ]*")
_LOOSE_ACCENTS = dict(zip("´`ˆ˜¨ˇ˘¯˚˙", "\u0301\u0300\u0302\u0303\u0308\u030c\u0306\u0304\u030a\u0307", strict=True))


@dataclass(frozen=True)
class Line:
    """Words side by side with no wide gap: a line of a column, or of a table's cell."""

    block: Block
    left: float
    right: float
    baseline: float
    size: float
    is_bold: bool
    is_right_to_left: bool
    is_cut: bool  # it ends in a soft hyphen, inside a word
    place: Place | None  # among the tags

    @property
    def text(self) -> str:
        return self.block.text


@dataclass(frozen=True)
class Sheet:
    """One page."""

    number: int
    height: float
    lines: list[Line]
    sideways: str
    pictures: list[Picture]
    places: dict[int | None, Place]
    hidden: int
    has_drawing: bool
    is_covered: bool

    @property
    def is_tagged(self) -> bool:
        untagged = sum(len(line.text) for line in self.lines if not line.place)
        return bool(self.places) and 10 * untagged <= sum(len(line.text) for line in self.lines)


def lines_of(drawn: Drawn, places: dict[int | None, Place], number: int) -> Sheet:
    """Returns the page with its lines in the order in which they were drawn."""
    rows: list[list[Glyph]] = []
    owner = None
    for glyph in _side_by_side(drawn.glyphs):
        place = places.get(glyph.section)
        if not rows or (place and place.owner) != owner or not _is_beside(rows[-1], glyph):
            rows.append([])
        rows[-1].append(glyph)
        owner = place and place.owner
    lines = filter(None, (_line(row, places) for row in rows))
    once = {(line.text, round(line.left / 2), round(line.baseline / 2)): line for line in lines}  # a shadow is a copy
    return Sheet(
        number=number,
        height=drawn.height,
        lines=list(once.values()),
        sideways="".join(drawn.sideways),
        pictures=drawn.pictures,
        places=places,
        hidden=drawn.hidden,
        has_drawing=drawn.has_drawing,
        is_covered=drawn.is_covered,
    )


def without_running_heads(sheet: Sheet, others: list[Sheet], body_size: float) -> Sheet:
    """Leaves out each row in a margin that is a page's number, counts with the pages, or is on a page nearby too."""
    elsewhere = [(line, other.number - sheet.number) for other in others for line in _in_margins(other)]
    margins = _in_margins(sheet)

    def is_large(line: Line) -> bool:
        return line.size > 1.1 * body_size or bool(line.place and line.place.kind == "heading")

    def steps(line: Line) -> set[int]:
        """Returns by how much its number differs wherever it is repeated: by 0, or as the pages do."""
        level = ((other, step) for other, step in elsewhere if abs(other.baseline - line.baseline) < line.size)
        return {by for other, step in level for by in (0, step) if _repeats(line.text, other.text, by)}

    def is_running(row: list[Line]) -> bool:
        if len(row) == 1 and _PAGE_NUMBER.fullmatch(row[0].text) and not is_large(row[0]):
            return True
        if sheet.number == 1 and any(line.size > 1.25 * body_size for line in row):  # a title is read once
            return False
        is_title = [is_large(line) or (line.is_bold and len(row) == 1) for line in row]  # as `Lesson 2` on page 2
        is_counted = any(steps(line) - {0} for line, skip in zip(row, is_title, strict=True) if not skip)
        return is_counted or all(0 in steps(line) for line in row)

    running = [line for line in margins if is_running([other for other in margins if is_level(line, other)])]
    return replace(sheet, lines=[line for line in sheet.lines if line not in running])


def is_level(line: Line, other: Line) -> bool:
    return abs(line.baseline - other.baseline) < max(line.size, other.size) / 2


def _in_margins(sheet: Sheet) -> list[Line]:
    """Returns the lines of the top and bottom rows, up to three, that a gap parts from the rest."""
    found = []
    for is_top in (True, False):
        inward = sorted(sheet.lines, key=lambda line: line.baseline, reverse=is_top)
        rows = 0
        for at, line in enumerate(inward):
            depth = sheet.height - line.baseline if is_top else line.baseline
            gap = abs(line.baseline - inward[at + 1].baseline) if at + 1 < len(inward) else sheet.height
            rows += gap > line.size / 2
            if depth > _MARGIN * sheet.height or rows > 3:
                break
            if gap > 1.7 * line.size:
                found += inward[: at + 1]
                break
    return found if len(found) <= _MOST_IN_MARGINS else []


def _repeats(text: str, other: str, step: int) -> bool:
    """Says whether two lines are the same, but for a number that is greater by `step`."""
    first, second = re.split(r"(\d{1,5})", text), re.split(r"(\d{1,5})", other)
    if first[::2] != second[::2]:
        return False
    changes = {int(later) - int(number) for number, later in zip(first[1::2], second[1::2], strict=True)}
    return changes | {0} == {0, step}


def _side_by_side(glyphs: list[Glyph]) -> list[Glyph]:
    """Sorts each row that has right-to-left text by place, since its words and stops may be drawn in any order."""
    rows: list[list[Glyph]] = []
    for glyph in glyphs:
        if not rows or abs(rows[-1][0].baseline - glyph.baseline) > 0.8 * glyph.size:
            rows.append([])
        rows[-1].append(glyph)
    found = []
    for row in rows:
        is_mixed = any(_is_right_to_left(glyph.text) for glyph in row)
        found += sorted(row, key=lambda glyph: -glyph.left) if is_mixed else row
    return found


def _is_beside(row: list[Glyph], glyph: Glyph) -> bool:
    last = row[-1]
    size = max(last.size, glyph.size)
    if abs(last.baseline - glyph.baseline) > 0.6 * size:
        return False
    widest = 2 * _CELL_GAP if last.text == " " else _CELL_GAP  # a justified line has wide spaces
    gap = max(glyph.left - last.right, min(row[0].left, last.left) - glyph.right)
    return gap < widest * size


def _line(glyphs: list[Glyph], places: dict[int | None, Place]) -> Line | None:
    inked = [glyph for glyph in glyphs if not glyph.text.isspace()]
    if not inked:
        return None
    (size, baseline), _ = Counter((glyph.size, round(glyph.baseline, 1)) for glyph in inked).most_common(1)[0]
    if len(inked) < 4:  # as in `m²`, where the raised sign may be as common as the letters
        size, baseline = max((glyph.size, glyph.baseline) for glyph in inked)
    backward = sum(_is_right_to_left(glyph.text) for glyph in inked)
    is_right_to_left = 2 * backward > sum(glyph.text[:1].isalpha() for glyph in inked)
    spaced = _spaced(sorted(glyphs, key=lambda glyph: glyph.left) if backward else glyphs)

    def manner(glyph: Glyph) -> tuple[str, bool]:
        place = places.get(glyph.section)
        is_raised = glyph.size < 0.9 * size and glyph.baseline > baseline + 0.15 * size
        return glyph.language or (place.language if place else ""), is_raised

    gatherer = Gatherer()
    for (language, is_raised), run in groupby(_as_read(spaced, is_right_to_left) if backward else spaced, manner):
        gatherer.add_flowing(unicodedata.normalize("NFC", "".join(glyph.text for glyph in run)), language, is_raised)
    found = gatherer.take()
    if not found:
        return None
    return Line(
        block=found[0],
        left=min(glyph.left for glyph in inked),
        right=max(glyph.right for glyph in inked),
        baseline=baseline,
        size=size,
        is_bold=all(glyph.is_bold for glyph in inked if glyph.text.isalpha()) and any(g.is_bold for g in inked),
        is_right_to_left=is_right_to_left,
        is_cut=inked[-1].text == "\xad",
        place=places.get(inked[0].section),
    )


def _spaced(glyphs: list[Glyph]) -> list[Glyph]:
    """Adds the spaces that are only gaps, and puts an accent that was drawn by itself on its letter."""
    found, reach = [glyphs[0]], glyphs[0].right
    for last, glyph in pairwise(glyphs):
        overlap = last.right - glyph.left
        if last.text in _LOOSE_ACCENTS and glyph.text.isalpha() and overlap > 0.2 * glyph.size:
            found[-1] = glyph._replace(text=glyph.text.replace("ı", "i") + _LOOSE_ACCENTS[last.text])
        elif not (glyph.text.strip() and glyph.text == last.text and overlap > 0.8 * (last.right - last.left) > 0):
            is_in_cluster = not glyph.text or unicodedata.category(glyph.text[0])[0] == "M"
            if glyph.left - reach > _WORD_GAP * glyph.size and not is_in_cluster:
                found.append(last._replace(text=" "))
            found.append(glyph)
        reach = max(reach, glyph.right)
    return found


def _as_read(glyphs: list[Glyph], is_right_to_left: bool) -> list[Glyph]:
    """Puts glyphs that stand from left to right in the order in which they are read."""
    kinds = "".join(
        "R" if _is_right_to_left(glyph.text) else "L" if glyph.text[:1].isalnum() else " " if glyph.text == " " else "."
        for glyph in glyphs
    )
    if is_right_to_left:
        glyphs, kinds = glyphs[::-1], kinds[::-1]
    found = list(glyphs)
    for run in re.finditer(r"L(?:[L. ]*L)?" if is_right_to_left else r"R(?:[R. ]*R)?", kinds):
        found[run.start() : run.end()] = glyphs[run.start() : run.end()][::-1]
    return found


def _is_right_to_left(text: str) -> bool:
    return text >= "\u0590" and unicodedata.bidirectional(text[0]) in ("R", "AL")
