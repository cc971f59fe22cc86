"""Keeping speech from being written over someone's recording. `story.wav` beside `story.txt` may be either."""

import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from ...common.cache import cached_files
from ...common.editions import stamp
from ...common.errors import RttsError

_TRANSCRIPTS = (".txt", ".lab", ".TextGrid", ".eaf", ".srt", ".vtt")
_LISTS = (".tsv", ".csv", ".data", ".txt")
_MOST_BYTES = 30_000_000  # of all the lists that are searched


@contextmanager
def sparing_recordings(path: Path) -> Iterator[None]:
    """Raises if the sound file has a transcript, unless it was written inside this block on an earlier run."""
    transcript = _transcript_of(path.resolve()) if path.is_file() and path.stat().st_size else None
    if transcript and not _is_ours(path, if_unknown=False):
        raise RttsError(
            f"{path} may be a recording, since {transcript} has its text. Give another name, or delete it first.",
            code="output-is-recording",
            path=str(path),
        )
    yield
    if path.is_file():  # its subtitles may be written next
        _is_ours(path, if_unknown=True)


def _is_ours(path: Path, if_unknown: bool) -> bool:
    """The cache remembers the first answer for each edition of the file."""
    return "ours" in cached_files("said", stamp([path.resolve()]), lambda: {"ours" if if_unknown else "theirs": b""})


def _transcript_of(path: Path) -> Path | None:
    """Returns a text of the same name, or a list that has the name as a cell."""
    for suffix in _TRANSCRIPTS:
        if path.with_suffix(suffix).is_file():
            return path.with_suffix(suffix)
    name = re.escape(path.stem.encode(errors="replace"))
    cell = re.compile(rb'(?:^|[\t|,;"/\\])%b\.\w{3,4}\s*[\t|,;"\n]|^(?:%b[\t|;]|%b,\S|\( *%b ")' % ((name,) * 4), re.M)
    room = _MOST_BYTES
    for table in _lists_near(path):
        with suppress(OSError), open(table, "rb") as file:
            content = file.read(room).replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe")  # UTF-16 too, roughly
            if path.stem.encode(errors="replace") in content and cell.search(content):
                return table
            room -= file.tell()
    return None


def _lists_near(path: Path) -> Iterator[Path]:
    """Corpora keep their list beside the sound, up to two folders above it, or in Festival's `etc`."""
    for folder in (*path.parents[:3], path.parent.parent / "etc"):
        with suppress(OSError):
            yield from (table for table in folder.iterdir() if table.suffix.lower() in _LISTS and table.is_file())
