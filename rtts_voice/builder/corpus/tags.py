"""What is written but not said: `[cough]`, `<noise>`, `((laughs))`, `(risas)`, and `ROSA:` before a turn."""

import html
import re
import warnings
from collections import Counter
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

from anyascii import anyascii

from .faults import some_of

_NOTE = re.compile(r"\(\([^()]{0,200}\)\)|\{[^{}]{0,200}\}|</?[^\W\d][^<>\n]{0,200}>")
_ENTITY = re.compile(r"&(?:nbsp|amp|quot|apos|[A-Za-z]{1,2}(?:acute|grave|tilde|circ|uml|cedil)|#\d{2,5});")
_BRACKETED = re.compile(r"\[([^][]{0,200})\]")
ROUND = re.compile(r"[(（]([^()（）\n]{1,60})[)）]")
_NOISES = Path(__file__).with_name("noises.txt")
_LONGEST_NOTE = 5  # words in square brackets. More are an editor's addition, which is read aloud
_LABEL = re.compile(r"(?:^|(?<=[.!?…] ))[-–— ]*([^\W\d][^\s:.,;!?]{0,20}(?: [^\s:.,;!?]{1,20}){0,2}) ?:(?=\s)", re.M)
_NEARLY_ALL = 0.8


class Untagged(NamedTuple):
    """A text with only what was said."""

    text: str
    speakers: list[str]  # whose turns it has, by their labels


def without_tags(texts: Sequence[str]) -> list[Untagged]:
    """Takes the tags out of a corpus's texts, and names them in a warning."""
    tags: list[str] = []

    def take_out(found: re.Match[str]) -> str:
        tags.append(found[0].strip())
        return "" if found[0].startswith("<") and _is_inside_a_word(found) else " "

    def take_out_if_short(found: re.Match[str]) -> str:
        return take_out(found) if len(found[1].split()) <= _LONGEST_NOTE and not _is_inside_a_word(found) else found[0]

    def take_out_if_noise(found: re.Match[str]) -> str:
        return take_out(found) if _is_noise(found[1]) and not _is_inside_a_word(found) else found[0]

    def without_notes(text: str) -> str:
        text = _ENTITY.sub(lambda found: html.unescape(found[0]), text)  # left by copying from a web page
        return ROUND.sub(take_out_if_noise, _BRACKETED.sub(take_out_if_short, _NOTE.sub(take_out, text)))

    plain = [tidied(without_notes(text), text) for text in texts]
    speakers = _speakers(plain)

    def take_out_if_label(found: re.Match[str]) -> str:
        is_label = found[1] in speakers or (found[1].isupper() and found.start() == 0 and not found.string.isupper())
        return take_out(found) if is_label else found[0]

    untagged = []
    for text in plain:
        turns = dict.fromkeys(label for label in _LABEL.findall(text) if label in speakers)
        untagged.append(Untagged(tidied(_LABEL.sub(take_out_if_label, text), text), list(turns)))
    if tags:
        message = f"not taken for speech: {some_of(list(dict.fromkeys(tags)))}"
        warnings.warn(f"{message}. If one of these was said, write it without its brackets or colon.", stacklevel=2)
    return untagged


def _is_noise(words: str) -> bool:
    """Whether these words in round brackets are a usual note of a noise. Any others are settled by the sound."""
    return " ".join(re.findall(r"\w+", anyascii(words).lower())) in _noises()


@cache
def _noises() -> set[str]:
    lines = [line for line in _NOISES.read_text("utf-8").splitlines() if not line.startswith("#")]
    return {anyascii(note).strip() for line in lines for note in line.split(",")} - {""}


def _is_inside_a_word(found: re.Match[str]) -> bool:
    """Whether letters touch it on both sides, as in `ca[s]a`."""
    before, after = found.string[found.start() - 1 : found.start()], found.string[found.end() : found.end() + 1]
    return before.isalpha() and after.isalpha()


def _speakers(texts: Sequence[str]) -> set[str]:
    """Returns the labels that recur: those in capitals, and any others where nearly every line begins with one."""
    counts = Counter(label for text in texts for label in _LABEL.findall(text))
    recurring = {label for label, count in counts.items() if count > 1}
    lines = [line for text in texts for line in text.split("\n") if line.strip()]
    labelled = sum(found[1] in recurring for found in map(_LABEL.match, lines) if found)
    if labelled >= _NEARLY_ALL * len(lines):
        return recurring
    return {label for label in recurring if label.isupper()}


def tidied(text: str, before: str) -> str:
    if text == before:
        return text
    return re.sub(r" +(?=[ .,;!?])", "", text).strip()
