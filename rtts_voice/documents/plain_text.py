"""The paragraphs and headings of a text that has no formatting, and the words of one that is SSML."""

import re
import unicodedata
from collections.abc import Iterator
from itertools import chain, pairwise

from .blocks import Block

_WIDTHS = range(40, 161)  # characters at which editors wrap; a longer line is a paragraph, and a shorter one a verse
_FULL = 0.85  # of the width: lines that were wrapped by eye, or in a proportional font, are ragged
_LIST_ITEM = re.compile(r"\s*(?:[-*•–—]\s|—|\d{1,3}[.)]\s)")
_PARAGRAPH = re.compile(r"\S(?:.*\S)?(?:[^\S\n]*\n[^\S\n]*\S(?:.*\S)?)*")
_LONGEST_HEADING = 60  # characters


def text_blocks(text: str) -> Iterator[Block]:
    """Yields what lies between blank lines. A short line with no stop at its end, before prose, is a heading."""
    paragraphs = chain(_PARAGRAPH.finditer(unwrapped(text)), [None])
    for found, following in pairwise(paragraphs):
        assert found
        is_heading = following is not None and is_title(found[0]) and not is_title(following[0])
        yield Block(
            kind="heading" if is_heading else "paragraph",
            text=found[0],
            level=1 if is_heading else 0,
            start=found.start(),
            share=found.end() / len(text),
        )


def without_markup(text: str) -> list[str]:
    """Returns what to show for each character of SSML."""
    from ..text.reading.markup.tags import Tag, split_markup

    shown, after_letter = [""] * len(text), False
    for item in split_markup(text):
        if not isinstance(item, Tag):
            pieces = list(item.text) if len(item.text) == item.end - item.start else [item.text]
            if after_letter and not shown[item.start - 1] and text[item.start - 1] == ">" and item.text[:1].isalnum():
                shown[item.start - 1] = " "  # a tag ends a word
            shown[item.start : item.start + len(pieces)] = [" " if piece.isspace() else piece for piece in pieces]
            after_letter = item.text[-1:].isalnum()
        elif item.name in ("p", "paragraph", "s", "sentence", "break") and item.closes:
            shown[item.end - 1] = "\n\n" if item.name.startswith("p") else " "
    return shown


def unwrapped(text: str) -> str:
    """Returns the text with a space for each line end inside a paragraph, so that every character keeps its place."""
    lines = text.split("\n")
    lengths = sorted(len(line.rstrip()) for line in lines if line.strip())
    width = lengths[len(lengths) * 9 // 10] if lengths else 0  # an address may overrun it
    if width not in _WIDTHS:
        return text
    runs_on = [_runs_on(line, following, width) for line, following in pairwise(lines)]
    full = [pair for pair, is_full in zip(pairwise(lines), runs_on, strict=True) if is_full]
    if 3 * sum(_is_within_clause(*pair) for pair in full) <= len(full):
        return text  # sentences or verses of much the same length, one to a line
    ends = [" " if is_full else "\n" for is_full in runs_on]
    return "".join(line + end for line, end in zip(lines, [*ends, ""], strict=True))


def is_title(paragraph: str) -> bool:
    """Says whether it is one short line that ends in a word."""
    if len(paragraph) > _LONGEST_HEADING or "\n" in paragraph or "\t" in paragraph or _LIST_ITEM.match(paragraph):
        return False
    ends_in_word = unicodedata.category(paragraph[-1])[0] in "LMN"
    return ends_in_word and not paragraph[0].islower()


def _runs_on(line: str, following: str, width: int) -> bool:
    """Says whether the following line's first word had no room on this one, and starts no paragraph of its own."""
    if not (line.strip() and following.strip()) or _LIST_ITEM.match(following):
        return False
    if _indent(following) > _indent(line) and not _LIST_ITEM.match(line):
        return False
    length = len(line.rstrip()) + 1 + len(following.split()[0])
    return length > (_FULL * width if _is_within_clause(line, following) else width)


def _is_within_clause(line: str, following: str) -> bool:
    ends_in_word = unicodedata.category(line.rstrip()[-1])[0] in "LMN" or line.rstrip().endswith((",", "-"))
    return ends_in_word and not following.lstrip()[0].isupper()


def _indent(line: str) -> int:
    return len(line) - len(line.lstrip())
