"""Open a recording with libsndfile. One that it can't read, or can't seek in, is first decoded with PyAV."""

import os
import tempfile
import threading
from collections.abc import Hashable, Iterator
from contextlib import contextmanager, suppress
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING, BinaryIO

import numpy as np
import soundfile

from ...common.editions import edition
from ..support.scratch import scratch_path
from .faults import BadClip, Fault, damaged

if TYPE_CHECKING:
    from av.container import InputContainer

_G722_BYTES = 8000  # in a second
# Leaves out playlists, which would open other files under a recording's name.
_ONLY_SOUND = {"format_whitelist": "aac,aiff,amr,asf,au,avi,caf,flac,g722,matroska,mov,mp3,mpeg,ogg,w64,wav"}

_copies: dict[Hashable, tuple[Path, threading.Lock]] = {}


@contextmanager
def open_recording(path: Path, *, seek: bool) -> Iterator[soundfile.SoundFile]:
    """Yields the recording as an open sound file. With `seek`, any stretch can be read quickly and exactly."""
    if not path.is_file():
        remedy = "Put it back, or correct its name."
        raise BadClip(Fault("missing", f"there is no file {path}.", remedy, {"file": path.name}))
    if not path.stat().st_size:
        remedy = "Copy or record it again."
        raise BadClip(Fault("unreadable", f"{path.name} is an empty file.", remedy, {"file": path.name}))
    file = _open_directly(path, seek)
    if file is not None:
        with file:
            yield file
        return
    copy = _lasting_copy(path) if seek else _decode(path, _new_name())
    try:
        with soundfile.SoundFile(copy) as file:
            yield file
    finally:
        if not seek:
            copy.unlink()


def stated_seconds(path: Path) -> float | None:
    """Returns the length, if it can be had without decoding."""
    if _is_g722(path):
        return path.stat().st_size / _G722_BYTES
    file = _open_directly(path, seek=False) if path.is_file() else None
    if file is None:
        return None
    with file:
        return file.frames / file.samplerate


def rough_seconds(path: Path) -> float:
    """Returns the length as its container estimates it, or 0 if the file can't be read."""
    import av

    try:
        with open(path, "rb") as file, _opened(file, path) as opened:
            return (opened.duration or 0) / av.time_base or stated_seconds(path) or 0.0
    except (av.FFmpegError, ValueError, OSError):
        return 0.0


def excerpt(path: Path, start: float, seconds: float, sample_rate: int) -> np.ndarray:
    """Returns mono samples from about `start`, without decoding the rest. A damaged file gives few or none."""
    import av

    blocks, lacking = [np.zeros(0, np.float32)], seconds * sample_rate
    with (
        suppress(av.FFmpegError, ValueError, IndexError, OSError),
        open(path, "rb") as file,
        _opened(file, path) as opened,
    ):
        if start:
            opened.seek(int(start * av.time_base))
        as_mono = av.AudioResampler("flt", "mono", sample_rate)
        for frame in chain.from_iterable(map(as_mono.resample, opened.decode(opened.streams.audio[0]))):
            blocks.append(np.nan_to_num(frame.to_ndarray()[0]))
            lacking -= frame.samples
            if lacking <= 0:
                break
    return np.concatenate(blocks)


def _opened(file: BinaryIO, path: Path) -> "InputContainer":
    import av

    container = "g722" if _is_g722(path) else None
    return av.open(file, "r", container, container_options=_ONLY_SOUND, metadata_errors="ignore")


def _is_g722(path: Path) -> bool:
    """Whether it is G.722.

    It has no header, so only its name tells, and its first bytes can pass for another format's.
    """
    return path.suffix.lower() == ".g722"


def _open_directly(path: Path, seek: bool) -> soundfile.SoundFile | None:
    if _is_g722(path):
        return None
    try:
        # soundfile cannot encode a name that an old archive left in another code page.
        file = soundfile.SoundFile(str(path) if os.name == "nt" else os.fsencode(path))
    except soundfile.SoundFileError:
        return None
    # A recorder that was cut off leaves a length of 0, and one that streamed leaves none. PyAV reads both.
    if not 0 < file.frames < 1 << 40 or (seek and file.format in ("MP3", "OGG")):
        file.close()
        return None
    return file


def _lasting_copy(path: Path) -> Path:
    """Returns a copy that is made once, however many stretches are read from it."""
    copy, lock = _copies.setdefault(edition(path), (_new_name(), threading.Lock()))
    with lock:
        return copy if copy.exists() else _decode(path, _new_name()).replace(copy)


def _decode(path: Path, copy: Path) -> Path:
    import av

    try:
        with open(path, "rb") as file:
            blocks = _blocks(file, path)
            rate, first = next(blocks)
            with soundfile.SoundFile(copy, "w", rate, first.shape[1], "FLOAT") as plain:
                plain.write(first)
                for _, block in blocks:
                    plain.write(block)
    except (av.FFmpegError, ValueError, IndexError, StopIteration):
        copy.unlink(missing_ok=True)
        raise damaged(path) from None
    except (soundfile.SoundFileError, AssertionError):  # soundfile asserts that all was written
        copy.unlink(missing_ok=True)
        problem = f"no room to decode {path.name} in {tempfile.gettempdir()}."
        raise BadClip(Fault("unreadable", problem, "Free some space.", {"file": path.name})) from None
    return copy


def _blocks(file: BinaryIO, path: Path) -> Iterator[tuple[int, np.ndarray]]:
    """Yields the sample rate with each block of the first sound track, as [samples, channels]."""
    import av

    with _opened(file, path) as opened:
        as_floats = av.AudioResampler("flt")
        for packet in opened.demux(opened.streams.audio[0]):
            with suppress(av.InvalidDataError):  # a damaged packet costs only its own moment
                for frame in chain.from_iterable(map(as_floats.resample, packet.decode())):
                    yield frame.sample_rate, frame.to_ndarray().reshape(frame.samples, -1)


def _new_name() -> Path:
    return scratch_path().with_suffix(".w64")
