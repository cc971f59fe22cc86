"""Where a book's chapters begin, and a folder with a sound file for each, for a memory card."""

import os
import re
import shutil
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from itertools import groupby
from pathlib import Path

from anyascii import anyascii

from ...audio import encoders
from ...common.errors import RttsError
from ...common.speech import Speech
from ...common.writing import write_whole
from ..blocks import Block
from ..document import Document, short_title
from ..narration import Job
from .cues import Recording

Passage = tuple[Block, Iterator[Speech]]

_PLAYLIST = "playlist.m3u"
_OURS = "#EXTM3U\r\n#Made by rtts-voice\r\n"
_UNFINISHED = ".chapters.part"
_PART = 30_000  # characters, or about half an hour, of a book that has no chapters


def chapters(job: Job, pictures: bool = False) -> Iterator[tuple[str, Iterator[Passage]]]:
    """Yields each chapter's title, with its blocks and their speech."""
    level = _chapter_level(job.document)
    title, start, has_body = job.document.title, 0, False

    def chapter_of(passage: Passage) -> tuple[int, str]:
        nonlocal title, start, has_body
        block = passage[0]
        is_title = block.kind == "heading" and block.level <= level
        if has_body and (is_title or (not level and block.kind != "note" and block.start > start + _PART)):
            title, start, has_body = short_title(block.text) or title, block.start, False
        has_body = has_body or (bool(block.text) and block.kind != "heading")
        return start, title

    for (_, name), passages in groupby(job.passages(pictures), chapter_of):
        yield name, passages


def write(job: Job) -> None:
    """The folder gets the files only when all are made, in their order, which some players follow."""
    earlier = _earlier_book(job.path)
    is_new = not job.path.exists()
    job.path.mkdir(exist_ok=True)
    unfinished = job.path / _UNFINISHED
    try:
        shutil.rmtree(unfinished, ignore_errors=True)  # of a run that was killed
        unfinished.mkdir()
        tracks = _record(job, unfinished)
        digits = max(2, len(str(len(tracks))))
        names = [
            f"{number:0{digits}} {_file_name(title)}".strip() + ".mp3" for number, (title, _) in enumerate(tracks, 1)
        ]
        for name in earlier:
            (job.path / name).unlink()
        entries = (
            f"#EXTINF:{seconds},{title}\r\n{name}\r\n" for (title, seconds), name in zip(tracks, names, strict=True)
        )
        write_whole(job.path / _PLAYLIST, _OURS + "".join(entries))
        for number, name in enumerate(names, 1):
            os.replace(unfinished / f"{number}.mp3", job.path / name)
    finally:
        shutil.rmtree(unfinished, ignore_errors=True)
        if is_new:
            with suppress(OSError):
                job.path.rmdir()  # if nothing came of it


def _record(job: Job, folder: Path) -> list[tuple[str, int]]:
    """Writes `1.mp3` and so on, and returns each one's title and seconds."""
    tracks = []
    for number, (title, passages) in enumerate(chapters(job), 1):
        recording = Recording()
        samples = (samples for _, chunks in passages for samples in recording.samples(chunks))
        tags = job.tags() | {"title": title, "album": job.document.title, "track": str(number)}
        encoders.save(samples, job.sample_rate, folder / f"{number}.mp3", tags)
        tracks.append((title, round(recording.now / job.sample_rate)))
    return tracks


def _earlier_book(folder: Path) -> list[str]:
    """Returns the files of the book that is there. Raises if there is other sound, which would be mixed with it."""
    if not folder.is_dir():
        return []
    listed = []
    if (folder / _PLAYLIST).is_file():
        playlist = (folder / _PLAYLIST).read_bytes().decode(errors="replace")
        listed = [_PLAYLIST, *playlist.splitlines()] if playlist.startswith(_OURS) else []
    present = [
        path.name for path in folder.iterdir() if path.suffix.lower() in (".mp3", ".m3u") and path.name[0] != "."
    ]
    others = sorted(set(present) - set(listed))
    if others:
        message = f"{folder} holds other sound, such as {others[0]}. Name a new folder, such as {folder / 'book'}/."
        raise RttsError(message, code="folder-in-use", path=str(folder))
    return [name for name in present if name != _PLAYLIST]


def _chapter_level(document: Document) -> int:
    """Returns the highest level that has two headings, since one alone is the book's title; 0 if there is none."""
    counts: Counter[int] = Counter()
    for block in document.blocks():
        counts[block.level] += block.kind == "heading"
        if counts[1] > 1:
            break
    return min((level for level, count in counts.items() if count > 1), default=0)


def _file_name(title: str) -> str:
    """Cheap players show only ASCII, and memory cards refuse some signs."""
    return " ".join(re.sub(r"[^A-Za-z0-9'-]", " ", anyascii(title))[:40].split())
