"""The paragraphs of a page that has no tags, from the places and sizes of its lines."""

import re
from dataclasses import replace
from itertools import pairwise
from statistics import median_low

from playa.miner import IndexAssigner, LAParams, LTComponent, LTPage, LTTextLineHorizontal

from ...blocks import Block
from ..finishing import is_unfinished
from .lines import Line, Sheet, is_level
from .paragraphs import BULLET, Paragraph, is_wrapped, sideways_text

_NUMBER = re.compile(r"(?:\(?\d{1,3}[.)]|\(?[a-z]\))\s")
_LABEL = re.compile(r"\W|o|\(?(?:\d{1,3}(?:\.\d{1,2})*|[a-zA-Z]|[ivxIVX]{1,5})[.)]|[⁰¹²³⁴-⁹]+")
_NOTE = re.compile(r"[⁰¹²³⁴-⁹*†‡]|\d{1,3}\s?[^\W\d_]")
_HEADINGS = ((1.4, 1), (1.15, 2))  # the least size of each level, over that of the text
_LONGEST_HEADING = 200  # characters
_PROSE = 25  # characters; a shorter line may be a cell
_MOST_BOXES = 200  # the library's time to order them grows with their square


def laid_out(sheet: Sheet, body_size: float) -> list[Paragraph]:
    lines = _in_rows(sheet.lines) if _is_in_order(sheet.lines) else _ordered(sheet.lines)
    drops = [line.baseline - after.baseline for line, after in pairwise(lines) if line.size == after.size == body_size]
    leading = median_low([drop for drop in drops if drop > body_size / 2] or [1.2 * body_size]) / (body_size or 1)
    found: list[Paragraph] = []
    for at, line in enumerate(lines):
        is_carried = at > 0 and is_wrapped(lines, at - 1)
        if at and _belongs(lines[at - 1], line, is_carried, leading, body_size):
            found[-1] = found[-1].joined(Paragraph(line.block, line), is_carried)
        else:
            found.append(Paragraph(line.block, line))
    found = [replace(paragraph, block=_classified(paragraph, body_size)) for paragraph in found]
    for picture in (picture for picture in sheet.pictures if not picture.is_artifact):
        below = (at for at, each in enumerate(found) if each.last and each.last.baseline < picture.top)
        found.insert(next(below, len(found)), Paragraph(Block("picture", "", picture=picture.content)))
    return found + sideways_text(sheet)


def runs_on(paragraph: Paragraph, following: Paragraph) -> bool:
    """Says whether the first paragraph of a page carries on the last of the page before."""
    line, block = paragraph.last, following.block
    if not (line and following.last) or paragraph.block.kind not in ("paragraph", "item") or block.kind != "paragraph":
        return False
    is_long = len(line.text) > _PROSE and line.size == following.last.size
    return line.is_cut or (is_unfinished(line.text) and (is_long or block.text[0].islower()))


def _is_in_order(lines: list[Line]) -> bool:
    """Says whether the lines were drawn as a reader goes: down, or on to the next cell or column."""
    across = 0  # times that a line of prose is followed by one in another column
    for line, after in pairwise(lines):
        is_onward = after.right <= line.left + 1 if line.is_right_to_left else after.left >= line.right - 1
        is_new_column = after.right < line.right if line.is_right_to_left else after.left > line.left + 4 * line.size
        if after.baseline > line.baseline + line.size and not is_new_column:
            return False
        is_mid_sentence = line.text[0].islower() or after.text[0].islower()
        is_prose = is_mid_sentence and min(len(line.text), len(after.text)) > _PROSE
        across += is_level(line, after) and is_onward and is_prose
    return across < 2


def _ordered(lines: list[Line]) -> list[Line]:
    """Returns the lines in the order that the library's analysis of columns gives."""
    flip = -1 if 2 * sum(line.is_right_to_left for line in lines) > len(lines) else 1
    shapes = [LTTextLineHorizontal() for _ in lines]
    for shape, line in zip(shapes, lines, strict=True):
        left, right = sorted(flip * min(max(edge, 0), 5000) for edge in (line.left, line.right))
        foot = min(max(line.baseline, 0), 5000)
        shape.add(LTComponent((left, foot, right + 0.1, foot + min(max(line.size, 1), 500))))
    page, settings = LTPage(0, (-5001, 0, 5001, 5501)), LAParams(line_margin=0.8)
    boxes = list(page.group_textlines(settings, shapes))
    if len(boxes) > _MOST_BOXES:
        return _in_rows(sorted(lines, key=lambda line: (-round(line.baseline), flip * line.left)))
    numbering = IndexAssigner()
    for group in page.group_textboxes(settings, boxes):
        group.analyze(settings)
        numbering.run(group)
    line_of = {id(shape): line for shape, line in zip(shapes, lines, strict=True)}
    return _in_rows([line_of[id(shape)] for box in sorted(boxes, key=lambda box: box.index) for shape in box])


def _in_rows(lines: list[Line]) -> list[Line]:
    """Joins an item to its bullet or number, and the cells of a row to each other."""
    found: list[Line] = []
    for line in lines:
        last = found[-1] if found else None
        if last and is_level(last, line):
            is_label = _LABEL.fullmatch(last.text)
            is_near = max(line.left - last.right, last.left - line.right) < line.size
            label = replace(last.block, text="•") if last.text in "o-–" else last.block
            block = (label if is_label else last.block).followed_by(line.block, " " if is_label or is_near else "\t")
            found[-1] = replace(line, block=block, left=min(last.left, line.left), right=max(last.right, line.right))
        else:
            found.append(line)
    return found


def _belongs(last: Line, line: Line, is_carried: bool, leading: float, body_size: float) -> bool:
    """Says whether a line is in the paragraph of the one before it."""
    is_open = is_unfinished(last.text) or last.is_cut
    is_mid_clause = is_carried and is_open and line.text[0].islower()
    if abs(last.size - line.size) > 0.08 * line.size or "\t" in last.text + line.text or BULLET.match(line.text):
        return False
    if last.is_bold != line.is_bold and not is_mid_clause:
        return False
    is_numbered = _NUMBER.match(line.text) or (line.size < body_size and _NOTE.match(line.text))
    if is_numbered and not (is_carried and is_open and abs(line.left - last.left) < 1 and not _NUMBER.match(last.text)):
        return False
    drop = (last.baseline - line.baseline) / line.size
    if drop < 0:  # the top of the next column
        return is_carried and is_open
    if drop > min(1.2 * max(leading, 1.1), 2.7):
        return is_mid_clause
    indent = last.right - line.right if line.is_right_to_left else line.left - last.left
    return is_open or (is_carried and indent < line.size / 2)


def _classified(paragraph: Paragraph, body_size: float) -> Block:
    block, line = paragraph.block, paragraph.last
    assert line
    if "\t" in block.text:
        return replace(block, kind="row")
    if BULLET.match(block.text):
        return replace(block.substituted(BULLET, ""), kind="item", level=1)
    if len(block.text) <= _LONGEST_HEADING:
        level = next((level for least, level in _HEADINGS if line.size >= least * body_size), 0)
        is_bold_title = line.is_bold and line.size >= body_size and not block.text.endswith((".", ",", "!"))
        if level or is_bold_title:
            return replace(block, kind="heading", level=level or 3)
    return replace(block, kind="item", level=1) if _NUMBER.match(block.text) else block
