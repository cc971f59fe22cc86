"""Lines joined into paragraphs, and each footnote moved to the paragraph that calls it."""

import re
from dataclasses import dataclass, replace

from ...blocks import Block
from ..finishing import is_unfinished, run_together
from ..gathering import RAISED
from .lines import Line, Sheet

BULLET = re.compile(r"\A(?:[•◦▪▫■□●○‣⁃·►➢➤✓✔]\s*|[-–*o]\s*\t|[-*] )")
_NOTE_SIGN = re.compile(r"\A(?:([⁰¹²³⁴-⁹]+|[*†‡]+)|(\d{1,3})[.)]?(?![\d,.]))\s*")
_NARROWEST = 20  # characters; a shorter line was ended by its writer
_NEAR = 4  # lines on each side, which show how wide the column is


@dataclass(frozen=True)
class Paragraph:
    block: Block
    last: Line | None = None  # of its lines
    owner: int = 0  # among the tags

    @property
    def is_body(self) -> bool:
        return self.block.kind not in ("note", "picture")

    def joined(self, other: "Paragraph", is_wrapped: bool = True) -> "Paragraph":
        """Returns the paragraph with more lines. Where they were not wrapped, as in a verse, they stay lines."""
        if self.last and self.last.is_cut:
            block = self.block.followed_by(other.block, "")
        else:
            block = run_together(self.block, other.block) if is_wrapped else self.block.followed_by(other.block, "\n")
        return Paragraph(block, other.last, self.owner)


def is_wrapped(lines: list[Line], at: int) -> bool:
    """Says whether the line after `lines[at]` carries it on because its first word had no room."""
    line, following = lines[at : at + 2]
    is_within_clause = is_unfinished(line.text) and following.text[0].islower()
    if line.is_cut or abs(line.baseline - following.baseline) < line.size / 2:
        return True
    if is_within_clause and (line.text.endswith(("-", "‐")) or len(line.text) >= 2 * _NARROWEST):
        return True
    near = lines[max(at - _NEAR, 0) : at + _NEAR]
    column = [other for other in near if other.left <= line.right and line.left <= other.right]
    room = max(line.left - other.left if line.is_right_to_left else other.right - line.right for other in column)
    word = len(following.text.split()[0]) * (following.right - following.left) / len(following.text)
    return room < 1.2 * word + line.size and (len(line.text) >= _NARROWEST or bool(line.place and line.place.row[0]))


def sideways_text(sheet: Sheet) -> list[Paragraph]:
    """Returns what runs up or down the page, as a note, so that it cuts no paragraph in two."""
    text = " ".join(filter(str.isprintable, sheet.sideways.split()))
    return [Paragraph(Block("note", text))] if text else []


def with_notes_placed(paragraphs: list[Paragraph], body_size: float) -> list[Paragraph]:
    """A footnote is tagged as one, or is small print that begins with a sign that is raised in the text above."""
    found: list[list[Paragraph]] = []  # each paragraph, with its notes
    notes_go: list[Paragraph] | None = None
    for paragraph in paragraphs:
        is_small = paragraph.last and paragraph.last.size < 0.95 * body_size and paragraph.block.kind != "picture"
        note = replace(paragraph, block=replace(paragraph.block, kind="note", level=0))
        sign = _NOTE_SIGN.match(paragraph.block.text)
        caller = _caller(found, sign[1] or sign[2]) if sign and (is_small or paragraph.block.kind == "note") else None
        if caller:
            notes_go = caller
            caller.append(replace(note, block=note.block.substituted(_NOTE_SIGN, "")))
        elif notes_go and is_small:
            notes_go.append(note)
        else:
            notes_go = None
            found.append([paragraph])
    return [paragraph for group in found for paragraph in group if paragraph.block.text or not paragraph.is_body]


def _caller(groups: list[list[Paragraph]], sign: str) -> list[Paragraph] | None:
    """Finds the paragraph that has the sign, and takes the sign out. One after a short word may be a power."""
    raised = re.escape(sign.translate(RAISED))
    for before in (r"(?:(?<=\w{3})|(?<=[^\w\s]))", r"(?<=.)"):
        pattern = re.compile(rf"{before}(?<![⁰¹²³⁴-⁹*]){raised}(?![⁰¹²³⁴-⁹*])")
        for group in groups:
            if group[0].is_body and pattern.search(group[0].block.text):
                group[0] = replace(group[0], block=group[0].block.substituted(pattern, ""))
                return group
    return None
