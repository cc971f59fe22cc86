"""A long text as the stretches that it may be cut into: at its spaces, or between words that have none."""

import re
from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass
from enum import IntEnum

from ....text.language import Language
from ....text.pronunciation.unspaced import is_word_joint
from ....text.reader import read_transcript
from ..clips import Part

_SPACE = re.compile(r"\s+")


class Parting(IntEnum):
    """How strongly the punctuation parts two tokens."""

    NONE = 0
    COMMA = 1
    SENTENCE = 2
    TURN = 3  # a heading or another speaker begins or ends, so the two never share a piece


@dataclass
class Token:
    """What stands between two places to cut, with its sounds."""

    start: int  # in the text, with its opening punctuation
    phones: list[str]
    before: Parting
    near: tuple[float, float] | None = None  # the seconds of its verse or subtitle
    heading: int = 0  # the same for all of one heading, and 0 outside any
    speaker: str = ""


def tokens(text: str, language: Language) -> list[Token]:
    """Returns the text's tokens. A number or a date is one token, however many words it is read as."""
    found: list[Token] = []
    end, before = 0, Parting.SENTENCE
    for clause in read_transcript(text, language):
        for word in clause.words:
            spaces = list(_SPACE.finditer(text, end, word.start))
            if spaces or not found:
                line_ends = [space for space in spaces if "\n" in space[0]]
                start = (line_ends or spaces)[-1].end() if found else 0
                found.append(Token(start, [], max(before, Parting.COMMA) if line_ends else before))
            elif word.start >= end and is_word_joint(text, word.start):
                found.append(Token(word.start, [], before))
            found[-1].phones += word.phones
            end, before = max(end, word.end), Parting.NONE
        if clause.words:
            before = {"open": Parting.NONE, "comma": Parting.COMMA}.get(clause.ending, Parting.SENTENCE)
    return found


def tokens_of_parts(parts: Sequence[Part], language: Language) -> list[Token]:
    """Returns the tokens of the parts' texts, joined by spaces, each with what its part says of it."""
    found = tokens(" ".join(part.text for part in parts), language)
    starts = [token.start for token in found]
    place, last = 0, Part("")
    for number, part in enumerate(parts, 1):
        own = found[bisect_left(starts, place) : bisect_left(starts, place + len(part.text))]
        place += len(part.text) + 1
        if not own:
            continue
        is_turn = part.is_turn or part.is_heading or last.is_heading or part.speaker not in ("", last.speaker)
        own[0].before = Parting.TURN if is_turn else max(own[0].before, Parting.COMMA)
        for token in own:
            token.near, token.heading, token.speaker = part.span, number if part.is_heading else 0, part.speaker
        last = part
    return found
