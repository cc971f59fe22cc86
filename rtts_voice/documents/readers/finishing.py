"""What is done to the blocks of every format: broken paragraphs are joined, and each block is given its place."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import replace

from ..blocks import BETWEEN_BLOCKS, Block
from ..plain_text import unwrapped

_NARROWEST_WRAP = 40  # characters; a shorter line was ended by its writer
MOST_JOINED = 20_000  # characters, so that speech need not wait for a book that has no full stop
_LAST_HYPHEN = re.compile(r"(?<=[^\W\d_])[-‐]\Z")
_CUT_WORD = re.compile(r"(?<=[^\W\d_]{2})[-‐]\n(?=[^\W\d_A-ZÀ-ÞЀ-Я])")
_UNSPACED = re.compile("[\u0e00-\u109f\u1780-\u17ff\u3000-\u9fff]")  # scripts with no space between words
_LIST_LETTER = re.compile(r"\w{1,4}[.)]\s")


def finished(blocks: Iterable[Block]) -> Iterator[Block]:
    at = 0
    for block in _joined(blocks):
        if "\n" in block.text:
            block = block.substituted(_CUT_WORD, "")
            block = replace(block, text=unwrapped(block.text))
        yield replace(block, start=at)
        if block.text:
            at += len(block.text) + len(BETWEEN_BLOCKS)


def with_shares(found: list[Block], first: float, last: float) -> Iterator[Block]:
    """Yields the blocks of a page that reaches from one share of its document to another."""
    total, done = sum(len(block.text) for block in found) or 1, 0
    for block in found:
        done += len(block.text)
        yield replace(block, share=first + (last - first) * done / total)


def run_together(line: Block, following: Block) -> Block:
    """Joins two lines of a paragraph, and the halves of a word that was cut between them."""
    if re.fullmatch(r"\d[-–]", line.text[-2:]):  # inside a range or a code
        return line.followed_by(following, "")
    if not _LAST_HYPHEN.search(line.text[-2:]):
        is_unspaced = _UNSPACED.match(line.text[-1]) and _UNSPACED.match(following.text)
        return line.followed_by(following, "" if is_unspaced else " ")
    is_cut = following.text[0].islower() or line.text[-3:-1].isupper()  # not a name such as Franco-Prussian
    return (line.substituted(_LAST_HYPHEN, "") if is_cut else line).followed_by(following, "")


def is_unfinished(text: str) -> bool:
    """Says whether the text stops inside a clause."""
    return unicodedata.category(text[-1])[0] in "LMN" or text.endswith((",", "-", "‐"))


def _joined(blocks: Iterable[Block]) -> Iterator[Block]:
    """Joins lines that were saved as paragraphs, as in a text that was pasted from an e-mail or a PDF."""
    held: Block | None = None
    for block in blocks:
        if held and _runs_on(held, block):
            held = run_together(held, block)
            continue
        if held:
            yield held
        held = block
    if held:
        yield held


def _runs_on(line: Block, following: Block) -> bool:
    if line.kind != "paragraph" or following.kind != "paragraph" or _LIST_LETTER.match(following.text):
        return False
    is_wide = _NARROWEST_WRAP <= len(line.text) < MOST_JOINED
    return is_wide and is_unfinished(line.text) and following.text[0].islower()
