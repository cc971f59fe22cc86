"""The paragraphs of a page whose tags say what each line belongs to."""

import re
from dataclasses import replace
from itertools import groupby

from ...blocks import Block
from ..gathering import Gatherer
from .lines import Line, Sheet
from .paragraphs import BULLET, Paragraph, is_wrapped, sideways_text
from .places import Place

_LAST = (1 << 30,)  # the order of what has no tag
_PAGE_NUMBER = re.compile(r"\s\d{1,4}\Z")


def tagged(sheet: Sheet) -> list[Paragraph]:
    lines: dict[int, list[Line]] = {}
    for line in sheet.lines:
        lines.setdefault(line.place.owner if line.place else -id(line), []).append(line)
    placed = [(own[0].place or Place(_LAST), _paragraph(own)) for own in lines.values()]
    placed = [(place, paragraph) for place, paragraph in placed if place.kind != "picture"] + _pictures(sheet)
    placed.sort(key=lambda pair: pair[0].order)
    found = []
    for (row, width), group in groupby(placed, lambda pair: pair[0].row):
        parts = list(group)
        found += _row(parts, width) if row else [paragraph for _, paragraph in parts]
    return found + sideways_text(sheet)


def _paragraph(lines: list[Line]) -> Paragraph:
    place = lines[0].place or Place()
    paragraph = Paragraph(replace(lines[0].block, kind=place.kind, level=place.level), lines[0], place.owner)
    for at, line in enumerate(lines[1:]):
        paragraph = paragraph.joined(Paragraph(line.block, line), is_wrapped(lines, at))
    block = paragraph.block.substituted(BULLET, "") if place.kind == "item" else paragraph.block
    return replace(paragraph, block=block.substituted(_PAGE_NUMBER, "") if place.in_contents else block)


def _pictures(sheet: Sheet) -> list[tuple[Place, Paragraph]]:
    """Returns one block for each figure, which may be drawn in several parts or have no image at all."""
    described = {place.owner: place for place in sheet.places.values() if place.description}
    placed = [(sheet.places.get(picture.section), picture) for picture in sheet.pictures]
    contents = {place.owner: picture.content for place, picture in placed if place}
    loose = [picture.content for place, picture in placed if not place]
    without = [owner for owner in described if owner not in contents]
    if len(loose) == len(without):
        contents |= dict(zip(without, loose, strict=True))
    figures = [(place, contents.get(owner, b"")) for owner, place in described.items()]
    figures += [(place, picture.content) for place, picture in placed if place and not place.description]
    gatherer = Gatherer()
    for place, content in figures:
        gatherer.add_picture(place.description, content, place.language)
    return [(place, Paragraph(block)) for (place, _), block in zip(figures, gatherer.take(), strict=True)]


def _row(parts: list[tuple[Place, Paragraph]], width: int) -> list[Paragraph]:
    cells: list[list[Block]] = [[] for _ in range(max(width, *(place.cell + 1 for place, _ in parts)))]
    for place, paragraph in parts:
        cells[place.cell].append(paragraph.block)
    gatherer = Gatherer()
    gatherer.add_row(cells)
    return [Paragraph(block) for block in gatherer.take()]
