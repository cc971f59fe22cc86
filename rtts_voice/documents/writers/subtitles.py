"""SubRip and WebVTT. Their times are those of the sound that the same voice and options make."""

import re
import unicodedata
from bisect import bisect_left
from collections import deque
from collections.abc import Iterator
from html import escape
from itertools import count

from ...common.writing import replacing
from ..blocks import Block
from ..narration import Job
from .cues import Cue, Recording, clock

_LINE = 42  # characters; a subtitle has up to two lines
_LONGEST_SECONDS = 7


def write(job: Job) -> None:
    is_web, rate = job.path.suffix.lower() == ".vtt", job.sample_rate
    recording, numbers = Recording(), count(1)
    with replacing(job.path) as file:
        if is_web:
            file.write(b"WEBVTT\n\n")
        for block, chunks in job.passages():
            deque(recording.samples(chunks), maxlen=0)
            for cue in _subtitles(block, recording, rate):
                text = "\n".join(_lines(block.text[cue.start : cue.end]))
                times = " --> ".join(clock(at, rate, "." if is_web else ",") for at in (cue.begins, cue.ends))
                shown = escape(text, quote=False) if is_web else _defused(text)
                file.write(f"{next(numbers)}\n{times}\n{shown}\n\n".encode(errors="replace") if text else b"")


def _subtitles(block: Block, recording: Recording, rate: int) -> Iterator[Cue]:
    words = recording.cues(block, "word")
    starts = [word.start for word in words]
    for sentence in recording.cues(block, "sentence"):
        waiting = [words[bisect_left(starts, sentence.start) : bisect_left(starts, sentence.end)]]
        while waiting:
            part = waiting.pop()
            if len(part) > 1 and not _fits(part, block.text, rate):
                cut = _best_cut(part, block.text)
                waiting += [part[cut:], part[:cut]]
            elif part:
                yield Cue(part[0].start, part[-1].end, part[0].begins, part[-1].ends)


def _fits(words: list[Cue], text: str, rate: int) -> bool:
    if words[-1].ends - words[0].begins > _LONGEST_SECONDS * rate:
        return False
    return all(len(line) <= _LINE for line in _lines(text[words[0].start : words[-1].end]))


def _best_cut(words: list[Cue], text: str) -> int:
    """Returns the word that starts the second part: near the middle, and after a comma if there is one near."""
    middle, length = (words[0].start + words[-1].end) / 2, words[-1].end - words[0].start

    def cost(number: int) -> float:
        before = text[words[number - 1].start : words[number].start]
        is_after_stop = unicodedata.category(before.rstrip()[-1:] or " ")[0] == "P"
        share = abs(words[number].start - middle) / length
        return share + (0 if is_after_stop else 0.25) + (0 if before[-1].isspace() else 0.5)

    return min(range(1, len(words)), key=cost)


def _lines(text: str) -> list[str]:
    """Returns one line, or two that are as even as can be."""
    line = " ".join(text.split())
    spaces = [at for at, letter in enumerate(line) if letter == " "]
    if len(line) <= _LINE or not spaces:
        return [line]
    at = min(spaces, key=lambda space: abs(2 * space - len(line)))
    return [line[:at], line[at + 1 :]]


def _defused(text: str) -> str:
    """SubRip has no escapes, so what a player would take for a tag or a time gets a sign that looks the same."""
    return re.sub(r"<(?=[/\w])", "‹", text).replace("-->", "→").replace("{\\", "{ \\")
