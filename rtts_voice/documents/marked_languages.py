"""Which of a document's language marks to believe, and the SSML that switches to them.

A word processor marks text with the language of the keyboard, or the nearest one that it knows. So a mark is
believed only where the small words of the text bear it out.
"""

import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cache
from itertools import chain
from typing import NamedTuple

from ..common.tags import primary
from ..text.contact import listed
from ..text.language import Language
from .blocks import Block, Span

_OPENING = 2000  # characters that are weighed before the first block is spoken
_FEW_WORDS = 15  # too few to expect a function word among them
_LEAST_SHARE = 0.12  # of function words in running text
_WORD = re.compile(r"[^\s\d.,;:!?¿¡()«»\"“”—]+")
_ESCAPES = {"&": "&amp;", "<": "&lt;", ">": "&gt;"}


class Spoken(NamedTuple):
    """What the engine is given for a block."""

    block: Block  # with only the marks that are believed
    text: str
    places: list[int] | None = None  # in the block's text, of each place in this one; None where it is not SSML


def spoken_forms(blocks: Iterable[Block], language: Language) -> Iterator[Spoken]:
    """Yields each block as a voice of this language should get it."""
    blocks, marks = iter(blocks), _Marks(language)
    opening = []
    for block in blocks:
        opening.append(block)
        marks.weigh(block)
        if block.end > _OPENING:
            break
    for number, block in enumerate(chain(opening, blocks)):
        if number >= len(opening):
            marks.weigh(block)
        believed = replace(block, languages=tuple(span for span in block.languages if marks.is_believed(span, block)))
        yield _as_ssml(believed) if believed.languages else Spoken(believed, block.text)


class _Marks:
    def __init__(self, language: Language) -> None:
        self._own = language
        self._pack = cache(listed)
        self._so_far: defaultdict[str, Counter[str]] = defaultdict(Counter)

    def weigh(self, block: Block) -> None:
        for span in filter(self._is_foreign, block.languages):
            self._so_far[span.language].update(self._counts(span, block))

    def is_believed(self, span: Span, block: Block) -> bool:
        if not self._is_foreign(span):
            return False
        here, so_far = self._counts(span, block), self._so_far[span.language]
        if here["own"] != here["marked"] and max(here["own"], here["marked"]) > max(1, here["words"] / 5):
            return here["marked"] > here["own"]
        pack = self._pack(span.language)
        expected = _LEAST_SHARE * so_far["words"] if pack and pack.function_words else 0
        return so_far["marked"] >= so_far["own"] and (so_far["words"] < _FEW_WORDS or so_far["marked"] >= expected)

    def _is_foreign(self, span: Span) -> bool:
        return primary(span.language) != primary(self._own.tag)

    def _counts(self, span: Span, block: Block) -> Counter[str]:
        words, pack = _WORD.findall(block.text.lower(), span.start, span.end), self._pack(span.language)
        marked = sum(map(pack.is_function, words)) if pack else 0
        return Counter(words=len(words), own=sum(map(self._own.is_function, words)), marked=marked)


def _as_ssml(block: Block) -> Spoken:
    text = block.text
    tags: defaultdict[int, str] = defaultdict(str)
    for span in block.languages:
        tags[_edge(text, span.start)] += f'<lang xml:lang="{span.language}">'
        tags[_edge(text, span.end)] += "</lang>"
    pieces = [tags[at] + _ESCAPES.get(letter, letter) for at, letter in enumerate([*text, ""])]
    places = [at for at, piece in enumerate(pieces) for _ in piece]
    return Spoken(block, "".join(pieces), [*places, len(text)])


def _edge(text: str, at: int) -> int:
    """Moves past the rest of a word and the stop after it, since a tag would cut them off."""
    while 0 < at < len(text) and not text[at - 1].isspace():
        kinds = unicodedata.category(text[at - 1]), unicodedata.category(text[at])
        is_inside_word = kinds[0] in ("Lu", "Ll", "Mn") and kinds[1] in ("Lu", "Ll", "Mn")
        if not is_inside_word and kinds[1] not in ("Po", "Pe", "Pf"):
            break
        at += 1
    return at
