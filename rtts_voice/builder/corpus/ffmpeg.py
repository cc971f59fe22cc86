"""Plain copies of the recordings that libsndfile cannot read, or cannot seek in."""

import os
import shutil
import subprocess
import tempfile
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache
from itertools import accumulate, count
from pathlib import Path

from .clips import BadClip, damaged

# Leaves out playlists, which would have ffmpeg open other files under a recording's name.
_CONTAINERS = "aac,aiff,amr,asf,au,caf,flac,g722,matroska,mov,mp3,ogg,w64,wav"
_SECONDS = 900
_BATCH, _BATCH_BYTES = 40, 4_000_000
_NEAR = 8  # files: threads ask a little out of order

_numbers = count()
Edition = tuple[Path, int, int]


def is_installed() -> bool:
    return shutil.which("ffmpeg") is not None


def decode(copies: dict[Path, Path]) -> None:
    """Each recording to its copy, in one process."""
    command = ["ffmpeg", "-nostdin", "-y", "-v", "error"]
    for path in copies:
        command += ["-protocol_whitelist", "file", "-format_whitelist", _CONTAINERS]
        command += [*(["-f", "g722"] if path.suffix.lower() == ".g722" else []), "-i", f"file:{path.absolute()}"]
    for number, copy in enumerate(copies.values()):
        command += ["-map", f"{number}:a:0", "-c:a", "pcm_f32le", str(copy)]
    first = next(iter(copies))
    try:
        result = subprocess.run(command, capture_output=True, timeout=_SECONDS)
    except subprocess.TimeoutExpired:
        raise damaged(first) from None
    if b"No space left" in result.stderr:
        raise BadClip(f"unreadable: no room to decode {first.name} in {tempfile.gettempdir()}. Free some space.")
    if result.returncode:
        raise damaged(first)


def edition(path: Path) -> Edition:
    status = path.stat()
    return path, status.st_mtime_ns, status.st_size


def new_copy() -> Path:
    """A name in a folder that is removed when the process ends."""
    return Path(_scratch().name, f"{next(_numbers)}.caf")  # libsndfile misreads the float W64 that ffmpeg writes


@cache
def _scratch() -> tempfile.TemporaryDirectory[str]:
    return tempfile.TemporaryDirectory(prefix="rtts-voice-")


class ReadAhead:
    """ffmpeg takes longer to start than to decode a clip, so a folder that is read in order is decoded in batches."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._ready: dict[Edition, Path] = {}
        self._spoilt: set[Path] = set()  # in a batch that failed, where each must be tried alone
        self._last: Path | None = None

    @contextmanager
    def copy_of(self, path: Path) -> Iterator[Path]:
        with self._lock:
            if edition(path) not in self._ready and path not in self._spoilt:
                self._decode_batch(self._following(path))
            copy, self._last = self._ready.pop(edition(path), None), path
        try:
            if not copy:
                decode({path: (copy := new_copy())})
            yield copy
        finally:
            if copy:
                copy.unlink(missing_ok=True)

    def _following(self, path: Path) -> list[Path]:
        if not self._last or self._last.parent != path.parent:
            return []
        with suppress(OSError, ValueError):
            names = sorted(name for name in os.listdir(path.parent) if name.endswith(path.suffix))
            at = names.index(path.name)
            if self._last.name in names[max(at - _NEAR, 0) : at]:
                batch = [path.with_name(name) for name in names[at : at + _BATCH]]
                sizes = accumulate(each.stat().st_size for each in batch)
                return [each for each, size in zip(batch, sizes, strict=True) if size < _BATCH_BYTES and each.is_file()]
        return []

    def _decode_batch(self, paths: list[Path]) -> None:
        if len(paths) < 2:
            return
        for unused in list(self._ready)[:-_NEAR]:
            self._ready.pop(unused).unlink()
        copies = {path: new_copy() for path in paths if edition(path) not in self._ready}
        try:
            decode(copies)
        except BadClip:
            self._spoilt.update(copies)
            for copy in copies.values():
                copy.unlink(missing_ok=True)
        else:
            self._ready |= {edition(path): copy for path, copy in copies.items()}
