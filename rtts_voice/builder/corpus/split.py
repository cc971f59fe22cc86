"""Cut long recordings into sentences."""

from __future__ import annotations

import textwrap
from collections import Counter
from collections.abc import Iterable
from dataclasses import replace
from itertools import groupby, pairwise
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from ...common.editions import stamp
from ...text.pronunciation.unspaced import is_unspaced
from ..support.cache import Arrays, cached, digest
from ..support.progress import Progress, Stage, silently
from .audio import is_silent, read_samples
from .clips import Clip
from .decoding import stated_seconds
from .entries import LONG_TEXT
from .faults import BadClip, Fault, clock
from .long.passage import Token, tokens, tokens_of_parts

if TYPE_CHECKING:
    from ...text.language import Language

_LONG = 40  # seconds
_LONG_FILE = 500_000  # bytes, for a format that doesn't state its length
_SHARED = 1.0  # seconds from the edge of a run of subtitles
_DIFFERS = Fault("mismatch", "its text and its sound differ by some words.", "Check that the text is what was said.")
_FASTEST, _SLOWEST = 50, 1.0  # phones in a second of speech


def split_long(clips: Iterable[Clip], language: Language, progress: Progress = silently) -> list[Clip]:
    """Cuts the long clips into sentences.

    Each long clip is replaced by pieces named after their times. One that cannot be used has a `fault`.
    """
    clips = list(clips)
    pieces = split_each(clips, language, progress, finely=False)
    return [piece for clip in clips for piece in pieces[clip]]


def split_each(clips: list[Clip], language: Language, progress: Progress, finely: bool) -> dict[Clip, list[Clip]]:
    """Returns each clip's pieces. `finely` is as for `Cutter`."""
    long = list(filter(may_be_long, clips))
    pieces = {clip: [clip] for clip in clips}
    for done, clip in enumerate(long):
        progress(Stage.CUTTING, done, len(long))
        pieces[clip] = _split(clip, language, finely)
        progress(Stage.CUTTING, done + 1, len(long))
    return pieces


def is_unread_heading(piece: Clip) -> bool:
    return piece.fault is not None and "heading" in piece.fault.values


def may_be_long(clip: Clip) -> bool:
    if clip.parts and not clip.fault:
        return True
    if clip.fault or (len(clip.text.split()) < 2 and not any(map(is_unspaced, clip.text))):
        return False
    if clip.end is not None:
        return clip.end - (clip.start or 0) > _LONG
    try:
        seconds = stated_seconds(clip.path)
        return seconds > _LONG if seconds else len(clip.text) >= LONG_TEXT or clip.path.stat().st_size > _LONG_FILE
    except OSError:
        return False  # it is named when it is read


def _split(clip: Clip, language: Language, finely: bool) -> list[Clip]:
    found = tokens_of_parts(clip.parts, language) if clip.parts else tokens(clip.text, language)
    if len(found) < 2:
        return [clip]
    try:
        said = [(token.phones, token.before, token.near, token.heading) for token in found]
        key = digest([stamp([clip.path]), clip.start, clip.end, said, finely])
        cut = cached(Path(__file__).with_name("long"), key, lambda: _cut(clip, found, finely))
    except BadClip as bad:
        return [replace(clip, fault=bad.fault)]
    places = [*(token.start for token in found), len(clip.text)]
    written = [clip.text[start:end] for start, end in pairwise(places)]
    pieces = []
    for (first, last), times, is_doubtful in zip(cut["tokens"], cut["times"].tolist(), cut["is_doubtful"], strict=True):
        own = cut["read"][first:last]
        piece = _piece(clip, "".join(written[at] for at in own), *times)
        piece = replace(piece, fault=_DIFFERS) if is_doubtful else piece
        pieces.append(replace(piece, speaker=found[own[0]].speaker or clip.speaker) if len(own) else piece)
    unread = sorted(set(range(len(found))) - set(cut["read"].tolist()))
    for _, heading in groupby(unread, lambda at: found[at].heading):
        pieces.append(_unread_heading(clip, "".join(written[at] for at in heading)))
    return _distinct([piece for piece in pieces if not _is_next_door(piece, clip)]) or [clip]


def _cut(clip: Clip, found: list[Token], finely: bool) -> Arrays:
    """Returns the tokens that may have been read, and each piece's range of those, times and doubt."""
    from .long.cuts import Cutter  # these load scipy and numba
    from .long.follow import follow
    from .long.frames import PER_SECOND, RATE, Frames

    samples = read_samples(clip, RATE, keep=True)[0]
    pieces, read = np.zeros((0, 5), int), np.arange(len(found))
    if len(samples) > (1 if clip.parts else _LONG) * RATE and not is_silent(samples, RATE):
        frames = Frames.of(samples)
        del samples
        sounding = max((~frames.is_quiet).sum(), 1) / PER_SECOND
        pace = sum(len(token.phones) for token in found) / sounding
        is_timed = any(token.near for token in found)  # then it may rightly be for only a part of the sound
        if pace >= _FASTEST or (pace <= _SLOWEST and not is_timed):
            problem = f"the text is far too {'long' if pace > _SLOWEST else 'short'} for the recording."
            raise BadClip(Fault("mismatch", problem, "Check that it is this recording's text."))
        spans, unwritten = follow(frames, found, clip.start or 0)
        said = {token.heading for token, (start, end) in zip(found, spans, strict=True) if end > start}
        read = np.array([at for at, token in enumerate(found) if not token.heading or token.heading in said], int)
        cutter = Cutter(spans[read], unwritten, frames.pauses(), [found[at].before for at in read], finely)
        pieces = np.array([(*piece, finely and cutter.is_doubtful(piece)) for piece in cutter.pieces()], int)
    return {"read": read, "tokens": pieces[:, :2], "times": pieces[:, 2:4] / PER_SECOND, "is_doubtful": pieces[:, 4]}


def _piece(clip: Clip, text: str, start: float, end: float) -> Clip:
    start, end = (round(time + (clip.start or 0), 2) for time in (start, end))
    name, text = clip.name if clip.start is None else clip.name.rpartition("@")[0] or clip.name, " ".join(text.split())
    fault = None
    if not text:
        problem = f"what is said from {clock(start)} to {clock(end)} is not in the text."
        fault = Fault("no-text", problem, "Add it there, unless it should be left out.", {"start": start, "end": end})
    elif end <= start:
        words = textwrap.shorten(text, 80, placeholder="…")
        problem = f"the recording doesn't have “{words}” near {clock(start)}."
        fault = Fault("not-said", problem, "Take it out of the text, or correct it.", {"text": words, "start": start})
    name += f"@{start:.2f}" + ("-unsaid" if end <= start else "")
    return Clip(name, clip.path, text, start, end, fault, is_published=clip.is_published)


def _unread_heading(clip: Clip, text: str) -> Clip:
    text = " ".join(text.split())
    fault = Fault("not-said", f"the heading “{text}” is not read aloud.", values={"heading": text})
    return Clip(f"{clip.name}-heading", clip.path, text, 0, 0, fault)


def _is_next_door(piece: Clip, clip: Clip) -> bool:
    """Whether it is the speech at the edge of a run of subtitles, which the run before or after has as well."""
    if piece.text or not clip.parts or piece.start is None or piece.end is None or clip.end is None:
        return False
    return bool(clip.start and piece.start < clip.start + _SHARED) or piece.end > clip.end - _SHARED


def _distinct(pieces: list[Clip]) -> list[Clip]:
    seen: Counter[str] = Counter()
    for at, piece in enumerate(pieces):
        seen[piece.name] += 1
        if seen[piece.name] > 1:
            pieces[at] = replace(piece, name=f"{piece.name}-{seen[piece.name]}")
    return pieces
