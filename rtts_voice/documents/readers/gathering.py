"""Gathers the runs of text that a reader meets into blocks, with each footnote and picture after its paragraph."""

import re
from dataclasses import replace
from functools import reduce

from ...common.tags import is_tag
from ..blocks import Block, Kind, Span, picture_type

RAISED = str.maketrans("0123456789+-−", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻")
_TIDYING = [
    (re.compile(pattern), replacement)
    for pattern, replacement in [
        ("\xad[ \n]*", ""),  # a soft hyphen, where a line may have been cut
        ("[\0-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufeff\ufffc\ufffe\uffff]", ""),
        ("[ \xa0]{2,}", " "),
        (r"(?<![.·])(?<![.·] )(?:[.·] ?){5,}+(?=\s?\d)", "\t"),  # dots that lead to a page's number or a price
        (r"[ \xa0]?\t[ \t\xa0]*", "\t"),
        (r"[ \t\xa0]?\n\s*", "\n"),
        (r"\A\s+|(?<!\s)\s+\Z", ""),
    ]
]
_SPACE = re.compile(r"[ \t\n\r\f]+")
_PAGE_NUMBER = re.compile(r"\t[\divxlc]{1,5}\Z")
_NO_LANGUAGE = ("zxx", "und", "x-none", "none")


class Gatherer:
    """`blocks` holds what is finished. `end` finishes a block, and the next is of the kind that `begin` gave."""

    def __init__(self) -> None:
        self.blocks: list[Block] = []
        self._kind: Kind = "paragraph"
        self._level = 0
        self._label = ""
        self._runs: list[tuple[str, str]] = []
        self._attached: list[Block] = []

    def begin(self, kind: Kind, level: int = 0, label: str = "") -> None:
        """`label` is an item's number, which waits for the item's first text."""
        self.end()
        self._kind, self._level, self._label = kind, level, label

    def add(self, text: str | None, language: str = "", is_raised: bool = False) -> None:
        """Raised digits are written as such, so that ten cubed is not read as 103."""
        if not text:
            return
        if is_raised and re.fullmatch(r"\s*[-+−]?\d+\s*", text):
            text = text.translate(RAISED)
        elif is_raised and text[0].isdecimal():  # references, as in `1,2`, which are no part of a number before them
            text = f" {text}"
        self._runs.append((text, language))

    def add_flowing(self, text: str | None, language: str = "", is_raised: bool = False) -> None:
        """Adds text of a markup in which line ends and tabs are only spaces."""
        self.add(_SPACE.sub(" ", text or ""), language, is_raised)

    def add_lines(self, text: str | None, language: str = "", is_raised: bool = False) -> None:
        """Adds text whose line ends count. A blank line ends a paragraph."""
        for number, line in enumerate((text or "").split("\n")):
            if number:
                last = next((run for run, _ in reversed(self._runs) if run.strip(" \t\xa0")), "")
                if last == "\n" and self._kind == "paragraph":
                    self.end()
                self._runs.append(("\n", ""))
            self.add(line, language, is_raised)

    def attach(self, blocks: list[Block]) -> None:
        """Keeps a footnote, a picture or a text box until the paragraph ends."""
        has_begun = any(text.strip() for text, _ in reversed(self._runs))
        (self._attached if has_begun else self.blocks).extend(blocks)

    def add_note(self, blocks: list[Block]) -> None:
        notes = [block if block.kind == "picture" else replace(block, kind="note", level=0) for block in blocks]
        self._attached += notes

    def add_picture(self, description: str, content: bytes, language: str = "") -> None:
        is_file_name = re.fullmatch(r"(?i).*\.(png|jpe?g|gif|bmp|tiff?|svg|webp|[ew]mf)", description.strip())
        block = _block("picture", 0, [] if is_file_name else [(_SPACE.sub(" ", description), language)])
        self.attach([replace(block, picture=content if picture_type(content) else b"")])

    def add_row(self, cells: list[list[Block]]) -> None:
        """Adds a table's row. One that only lays out headings, lists or several paragraphs is read as those."""
        self.end()
        texts = [[block for block in cell if block.kind not in ("note", "picture")] for cell in cells]
        is_layout = any(len(cell) > 1 or (cell and cell[0].kind != "paragraph") for cell in texts)
        if is_layout or len(cells) < 2 or not any(texts):
            self.blocks += [block for cell in cells for block in cell]
            return
        filled = [cell[0].substituted(_SPACE, " ") if cell else Block("row", "") for cell in texts]
        self.blocks.append(replace(reduce(lambda row, cell: row.followed_by(cell, "\t"), filled), kind="row"))
        self.blocks += [block for cell in cells for block in cell if block.kind in ("note", "picture")]

    def end(self) -> None:
        block = _block(self._kind, self._level, self._runs) if self._runs else None
        if block and block.text:
            if self._label:
                block = Block(block.kind, self._label, block.level).followed_by(block, " ")
            self.blocks.append(block)
            self._label = ""
        self.blocks += self._attached
        self._runs, self._attached = [], []

    def take(self) -> list[Block]:
        """Returns every block so far, and starts afresh."""
        self.begin("paragraph")
        blocks, self.blocks = self.blocks, []
        return blocks


def without_page_numbers(contents: list[Block]) -> list[Block]:
    """Returns the lines of a table of contents, with only their titles."""
    return [block.substituted(_PAGE_NUMBER, "") for block in contents]


def _block(kind: Kind, level: int, runs: list[tuple[str, str]]) -> Block:
    spans: list[Span] = []
    at = 0
    for text, marked in runs:
        language = marked.strip().replace("_", "-")
        if spans and spans[-1].end == at and (spans[-1].language == language or text.isspace()):
            spans[-1] = spans[-1]._replace(end=at + len(text))
        elif language and is_tag(language) and not language.lower().startswith(_NO_LANGUAGE):
            spans.append(Span(at, at + len(text), language))
        at += len(text)
    block = Block(kind, "".join(text for text, _ in runs), level, tuple(spans))
    for pattern, replacement in _TIDYING:
        if pattern.search(block.text):
            block = block.substituted(pattern, replacement)
    return block
