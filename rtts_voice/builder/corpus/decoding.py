"""Open a recording with libsndfile, through ffmpeg where that is needed."""

import os
import shutil
import subprocess
import tempfile
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import soundfile

from .clips import BadClip

# Leaves out playlists, which would have ffmpeg open other files under a recording's name.
_CONTAINERS = "aac,aiff,amr,asf,au,caf,flac,g722,matroska,mov,mp3,ogg,w64,wav"
_FFMPEG_SECONDS = 900
_G722_BYTES = 8000  # in a second


def damaged(path: Path) -> BadClip:
    return BadClip(f"unreadable: {path.name} is damaged or is not a recording. Export it again as WAV.")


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
    else:
        with tempfile.TemporaryDirectory(prefix="rtts-voice-") as folder:
            _decode(path, copy := Path(folder, "clip.caf"))
            with soundfile.SoundFile(copy) as file:
                yield file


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
        self._folder: tempfile.TemporaryDirectory[str] | None = None
        self._copies: dict[tuple[Path, int, int], tuple[Path, threading.Lock]] = {}

    def get(self, path: Path) -> Path:
        status = path.stat()
        with self._lock:
            self._folder = self._folder or tempfile.TemporaryDirectory(prefix="rtts-voice-")
            fresh = Path(self._folder.name, f"{len(self._copies)}.caf"), threading.Lock()
            copy, lock = self._copies.setdefault((path, status.st_mtime_ns, status.st_size), fresh)
        with lock:
            if not copy.exists():
                _decode(path, partial := copy.with_stem(f"{copy.stem}-partial"))
                partial.replace(copy)
        return copy


_copies = _Copies()


def _decode(path: Path, copy: Path) -> None:
    if shutil.which("ffmpeg"):
        _ffmpeg(path, copy)
        return
    try:
        soundfile.write(copy, *soundfile.read(_native(path), dtype="float32"), subtype="FLOAT")
    except (soundfile.SoundFileError, ValueError, MemoryError):
        raise BadClip(f"unreadable: {path.name} is damaged or needs ffmpeg. Install ffmpeg, or export a WAV.") from None


def _ffmpeg(path: Path, copy: Path) -> None:
    command = ["ffmpeg", "-nostdin", "-y", "-v", "error", "-protocol_whitelist", "file"]
    command += ["-format_whitelist", _CONTAINERS, *(["-f", "g722"] if path.suffix.lower() == ".g722" else [])]
    command += ["-i", f"file:{path.absolute()}", "-vn", "-c:a", "pcm_f32le", str(copy)]
    try:
        result = subprocess.run(command, capture_output=True, timeout=_FFMPEG_SECONDS)
    except subprocess.TimeoutExpired:
        raise damaged(path) from None
    if b"No space left" in result.stderr:
        raise BadClip(f"unreadable: no room to decode {path.name} in {tempfile.gettempdir()}. Free some space.")
    if result.returncode:
        raise damaged(path)
