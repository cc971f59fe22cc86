"""A clip's samples, from any format, depth, rate and number of channels."""

import shutil
import subprocess
import tempfile
import threading
from pathlib import Path

import numpy as np
import soundfile
import soxr

from .clips import BadClip, Clip

AUDIO_SUFFIXES = (  # where one recording is there in two formats, the earlier is used
    ".wav", ".flac", ".aiff", ".aif", ".w64", ".caf", ".au", ".ogg", ".oga", ".opus", ".m4a", ".mp3", ".aac", ".webm",
    ".mp4", ".mov", ".mkv", ".wma", ".g722", ".3gp", ".amr",
)  # fmt: skip
MAX_SECONDS = 4 * 3600
_SILENT_PEAK = 10 ** (-60 / 20)
_CLIPPED_SHARE = 0.01
_FFMPEG_SECONDS = 900


def load_audio(clip: Clip, sample_rate: int) -> np.ndarray:
    """The clip as mono float32, neither levelled nor trimmed. Safe to call from several threads."""
    try:
        with _open(clip.path, seek=clip.start is not None or clip.end is not None) as file:
            rate = file.samplerate
            first = round((clip.start or 0) * rate)
            last = file.frames if clip.end is None else min(file.frames, round(clip.end * rate))
            if last <= first:
                raise BadClip("silent: there is no sound here. Record it again, or correct its times.")
            if first:
                file.seek(first)
            samples = _mono(file.read(last - first, dtype="float32", always_2d=True))
    except (soundfile.SoundFileError, OSError):
        raise BadClip(f"unreadable: {clip.path.name} is damaged. Export it again as WAV.") from None
    _check(samples)
    return samples if rate == sample_rate else soxr.resample(samples, rate, sample_rate)


def _open(path: Path, seek: bool) -> soundfile.SoundFile:
    if not path.is_file():
        raise BadClip(f"missing: there is no file {path}. Put it back, or correct its name.")
    try:
        file = soundfile.SoundFile(path)
    except soundfile.SoundFileError:
        return soundfile.SoundFile(_decoded.get(path))
    if seek and file.format in ("MP3", "OGG"):  # seeking in these is slow or inexact
        file.close()
        return soundfile.SoundFile(_decoded.get(path))
    return file


class _Decoded:
    """Plain copies of compressed recordings, each made once and removed when the process ends."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._folder: tempfile.TemporaryDirectory[str] | None = None
        self._copies: dict[tuple[Path, int, int], tuple[Path, threading.Lock]] = {}

    def get(self, path: Path) -> Path:
        status = path.stat()
        with self._lock:
            self._folder = self._folder or tempfile.TemporaryDirectory(prefix="rtts-voice-")
            fresh = Path(self._folder.name, f"{len(self._copies)}.w64"), threading.Lock()
            copy, lock = self._copies.setdefault((path, status.st_mtime_ns, status.st_size), fresh)
        with lock:
            if not copy.exists():
                _ffmpeg(path, copy)
        return copy


_decoded = _Decoded()


def _ffmpeg(path: Path, copy: Path) -> None:
    if not shutil.which("ffmpeg"):
        raise BadClip(f"unreadable: {path.name} needs ffmpeg. Install ffmpeg, or export the recording as WAV.")
    raw = ["-f", "g722"] if path.suffix.lower() == ".g722" else []
    command = [
        "ffmpeg",
        "-nostdin",
        "-v",
        "error",
        *raw,
        "-i",
        f"file:{path.absolute()}",
        "-c:a",
        "pcm_f32le",
        str(copy),
    ]
    if subprocess.run(command, capture_output=True, timeout=_FFMPEG_SECONDS).returncode:
        copy.unlink(missing_ok=True)
        raise BadClip(f"unreadable: {path.name} is damaged or is not a recording. Export it again as WAV.")


def _mono(channels: np.ndarray) -> np.ndarray:
    return channels.mean(axis=1)


def _check(samples: np.ndarray) -> None:
    if not len(samples) or np.ptp(samples) < 2 * _SILENT_PEAK:
        raise BadClip("silent: nothing can be heard. Check the microphone and record it again.")
