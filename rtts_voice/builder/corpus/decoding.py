"""Open a recording with libsndfile, through ffmpeg where that is needed."""

import os
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import soundfile

from . import ffmpeg
from .clips import BadClip

_G722_BYTES = 8000  # in a second


@contextmanager
def open_recording(path: Path, *, seek: bool) -> Iterator[soundfile.SoundFile]:
    """With `seek`, any stretch can be read quickly and exactly."""
    if not path.is_file():
        raise BadClip(f"missing: there is no file {path}. Put it back, or correct its name.")
    if not path.stat().st_size:
        raise BadClip(f"unreadable: {path.name} is an empty file. Copy or record it again.")
    if (file := _open_directly(path, seek)) is not None:
        with file:
            yield file
    elif seek:
        with soundfile.SoundFile(_copies.get(path)) as file:
            yield file
    elif ffmpeg.is_installed():
        with _read_ahead.copy_of(path) as copy, soundfile.SoundFile(copy) as file:
            yield file
    else:
        raise _needs_ffmpeg(path)


def stated_seconds(path: Path) -> float | None:
    """The length, if it can be had without decoding."""
    if path.suffix.lower() == ".g722":
        return path.stat().st_size / _G722_BYTES
    if not path.is_file() or (file := _open_directly(path, seek=False)) is None:
        return None
    with file:
        return file.frames / file.samplerate


def _open_directly(path: Path, seek: bool) -> soundfile.SoundFile | None:
    if path.suffix.lower() == ".g722":  # no header, so its first bytes can pass for another format's
        return None
    try:
        file = soundfile.SoundFile(_native(path))
    except soundfile.SoundFileError:
        return None
    # A recorder that was cut off leaves a length of 0, and one that streamed leaves none. ffmpeg reads both.
    if not 0 < file.frames < 1 << 40 or (seek and file.format in ("MP3", "OGG")):
        file.close()
        return None
    return file


def _native(path: Path) -> str | bytes:
    """soundfile cannot encode a name that an old archive left in another code page."""
    return str(path) if os.name == "nt" else os.fsencode(path)


class _Copies:
    """Plain copies of compressed recordings, each made once and removed when the process ends."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._copies: dict[ffmpeg.Edition, tuple[Path, threading.Lock]] = {}

    def get(self, path: Path) -> Path:
        with self._lock:
            copy, lock = self._copies.setdefault(ffmpeg.edition(path), (ffmpeg.new_copy(), threading.Lock()))
        with lock:
            if not copy.exists():
                _decode(path, partial := copy.with_stem(f"{copy.stem}-partial"))
                partial.replace(copy)
        return copy


_copies, _read_ahead = _Copies(), ffmpeg.ReadAhead()


def _decode(path: Path, copy: Path) -> None:
    if ffmpeg.is_installed():
        ffmpeg.decode({path: copy})
        return
    try:
        soundfile.write(copy, *soundfile.read(_native(path), dtype="float32"), subtype="FLOAT")
    except (soundfile.SoundFileError, ValueError, MemoryError):
        raise _needs_ffmpeg(path) from None


def _needs_ffmpeg(path: Path) -> BadClip:
    return BadClip(f"unreadable: {path.name} is damaged or needs ffmpeg. Install ffmpeg, or export it as WAV.")
