"""Subtitles: SubRip, WebVTT, and the maps that aeneas writes in JSON.

Their times are only rough, so their text is followed through the sound as a long recording's is, near those times.
"""

import html
import json
import re
from collections import Counter
from pathlib import Path
from typing import NamedTuple

from ....common.errors import RttsError
from ..clips import Part
from ..folder import Match
from ..sources import Context, Entry
from .times import seconds

SIGNATURE = r"\AWEBVTT|^\d+:\d\d:\d\d[,.]\d+ *--> *\d"
_TIME = r"(\d{1,3}:\d\d?(?::\d\d?)?)(?:[,.:](\d+))?"
_SUBRIP_TIMES = re.compile(
    rf"^(?:\d+\n)? *{_TIME} *(?:[-–—]+>|→) *{_TIME}.*", re.MULTILINE
)  # as Word changes the arrow
_VOICE = re.compile(r"<v(?:\.[^\s>]+)?\s+([^>]+)>")
_READING = re.compile(r"<rt>.*?(?:</rt>|(?=</ruby>))")  # small letters over a word, which say it again
_MARKUP = re.compile(r"</?[A-Za-z\d][^<>]*>|\{\\[^{}]*\}")
_NOISE = re.compile(r"\([^()]*\)|（[^（）]*）|\[[^][]*\]|\*[^*]+\*")
_SUNG = re.compile(r"[♪♫♬][^♪♫♬]*[♪♫♬]?|^#[^#]*#?")
_NEW_TURN = re.compile(r"^ *(?:[-–—]|>>+) *|(?=<v[ .])", re.MULTILINE)
_NAME = re.compile(r"\s*\[?([^\W\d][^\s:.,;!?\]]{0,20}(?: [^\s:.,;!?\]]{1,20}){0,2})\]? ?:(?:\s|$)")
_PASSAGE, _LONGEST_PASSAGE = 600, 900  # seconds: from the first on, end it with a sentence
_LONG_GAP, _LEEWAY = 120, 3.0  # seconds


class Cue(NamedTuple):
    """A subtitle as it is written, with its times in seconds."""

    start: float
    end: float
    text: str


def read_subtitles(document: Path, recording: Match | None, context: Context) -> list[Entry]:
    import webvtt

    text = re.sub(r"(?m)[ \t]+$", "", context.text(document)).strip()
    if not text.startswith("WEBVTT"):
        text = _as_webvtt(text)
    try:
        captions = webvtt.from_string(text).captions
        cues = [Cue(seconds(each.start), seconds(each.end), each.raw_text) for each in captions]
    except (webvtt.errors.MalformedFileError, webvtt.errors.MalformedCaptionError, ValueError, OverflowError):
        raise _damaged(document, context) from None
    return _entries(cues, document, recording, context)


def _as_webvtt(subrip: str) -> str:
    """Rewrites the times, and parts the cues by those alone, since pasted text may have empty lines anywhere."""

    def times(found: re.Match[str]) -> str:
        return f"\n\n{_stamp(found[1], found[2])} --> {_stamp(found[3], found[4])}"

    return "WEBVTT\n\n" + _SUBRIP_TIMES.sub(times, re.sub(r"\n+", "\n", subrip))


def _stamp(clock: str, fraction: str | None) -> str:
    hours, minutes, whole = ["0", *clock.split(":")][-3:]
    return f"{hours:0>2}:{minutes:0>2}:{whole:0>2}.{fraction or '':0<3.3}"


def read_aeneas(document: Path, recording: Match | None, context: Context) -> list[Entry]:
    try:
        fragments = json.loads(context.text(document))["fragments"]
        cues = [
            Cue(seconds(str(each["begin"])), seconds(str(each["end"])), " ".join(each["lines"])) for each in fragments
        ]
    except (ValueError, LookupError, TypeError, RecursionError):
        raise _damaged(document, context) from None
    return _entries(cues, document, recording, context)


def _damaged(document: Path, context: Context) -> RttsError:
    name = context.folder.name(document)
    message = f"{name} has no subtitles that can be read. Save it again as SRT or WebVTT, in a subtitle editor."
    return RttsError(message, code="bad-subtitles", file=name)


def _entries(cues: list[Cue], document: Path, recording: Match | None, context: Context) -> list[Entry]:
    """Returns an entry for every ten minutes or so, so that a recording of any length can be followed."""
    parts = _parts(_without_repeats(sorted(cues, key=lambda cue: cue.start)))
    if not parts:
        raise _damaged(document, context)
    passages: list[list[tuple[Cue, Part]]] = []
    for cue, part in parts:
        if not passages or _is_full([cue for cue, _ in passages[-1]], passages[-1][-1][1].text, cue):
            passages.append([])
        passages[-1].append((cue, part))
    entries: list[Entry] = []
    for passage in passages:
        own = tuple(part for _, part in passage)
        start = passage[0][0].start - _LEEWAY
        span = max(start, 0) if entries or start > _LONG_GAP else 0, max(cue.end for cue, _ in passage) + _LEEWAY
        text = " ".join(part.text for part in own)
        entries.append(Entry(context.folder.name(document), recording, text, document, span=span, parts=own))
    return entries


def _is_full(passage: list[Cue], last_text: str, following: Cue) -> bool:
    length = passage[-1].end - passage[0].start
    has_ended = not last_text[-1].isalnum() and last_text[-1] != ","
    return following.start - passage[-1].end > _LONG_GAP or length > (_PASSAGE if has_ended else _LONGEST_PASSAGE)


def _without_repeats(cues: list[Cue]) -> list[Cue]:
    """Drops the lines that rolling captions show again, above each new one."""
    kept, shown, until = [], "", -1.0
    for cue in cues:
        lines = [line for line in cue.text.split("\n") if line.strip()]
        plain = [_MARKUP.sub("", line).strip() for line in lines]
        is_repeat = plain[:1] == [shown] and cue.start <= until + 0.02 and (len(lines) > 1 or cue.end - cue.start < 0.1)
        kept.append(cue._replace(text="\n".join(lines[1:] if is_repeat else lines)))
        shown, until = plain[-1] if plain else shown, cue.end
    return kept


def _parts(cues: list[Cue]) -> list[tuple[Cue, Part]]:
    """Returns what is said in each turn of each cue, with its speaker's name where the cue gives it."""
    turns = []
    for cue in cues:
        for at, turn in enumerate(_NEW_TURN.split(cue.text)):
            voice = _VOICE.search(turn)
            words = html.unescape(_MARKUP.sub("", _READING.sub("", turn)))
            turns.append((cue, at > 0, voice[1].strip() if voice else "", words))
    names = _names([words for *_, words in turns])
    parts = []
    for cue, is_turn, speaker, words in turns:
        for line in re.split(r"\n(?=[^\n:]{1,40}:)", words):
            label = _label(line)
            if label and label[1] in names:
                speaker, line = label[1], label.string[label.end() :]
            text = re.sub(r" (?=[.,])", "", " ".join(_SUNG.sub(" ", _NOISE.sub(" ", line)).split()))
            if any(map(str.isalnum, text)):
                parts.append((cue, Part(text, (cue.start, cue.end), speaker, is_turn=is_turn)))
    return parts


def _label(line: str) -> re.Match[str] | None:
    return _NAME.match(line) or _NAME.match(_NOISE.sub("", line))


def _names(texts: list[str]) -> set[str]:
    """Returns the words before a colon that are speakers' names: those in capitals, and others that keep coming."""
    labels = [_label(line) for text in texts for line in text.split("\n")]
    counts = Counter(label[1] for label in labels if label)
    recurring = {name for name, count in counts.items() if count > 1 and name.istitle()}
    are_turns = len(recurring) > 1 or sum(counts[name] for name in recurring) > len(labels) / 4
    return {name for name in counts if name.isupper() or (are_turns and name in recurring)}
