"""Samples to a sound file or a stream, block by block, so that a book needs no more memory than a page."""

import io
import os
import shutil
import stat
import struct
from collections.abc import Callable, Generator, Iterable, Iterator, Mapping
from contextlib import AbstractContextManager, contextmanager, nullcontext
from pathlib import Path
from typing import IO, Any

import numpy as np

from ..common.errors import RttsError
from ..common.writing import replacing
from .formats import FORMATS, Format, sample_rate_for

Tags = Mapping[str, str]  # any of title, language, artist, album and track
_Write = Callable[[np.ndarray], object]

_LARGEST_WAV = 0xFFFFFFFF - 37  # bytes of sound; it also stands for "unknown" in a pipe
_SOUNDFILE_TAGS = {"title": "title", "artist": "artist", "album": "album", "track": "tracknumber"}
_OPUS_RATES = (8000, 12000, 16000, 24000, 48000)
_MUXER_OPTIONS = {
    "mp3": {"id3v2_version": "3"},  # cheap phones read no later one
    "ogg": {"page_duration": "200000"},  # microseconds: nothing of a page can be sent before it is full
}
_QUICKER = {  # for a listener who is waiting at the end of a pipe
    "libmp3lame": {"compression_level": "7"},
    "libopus": {"compression_level": "3"},
    "aac": {"aac_coder": "fast"},
}


def save(blocks: Iterable[np.ndarray], sample_rate: int, path: Path, tags: Tags | None = None) -> None:
    """Writes mono 16-bit `blocks` to a file or a named pipe, in the format of its suffix."""
    with replacing(path) as file:
        write(blocks, sample_rate, path.suffix[1:].lower(), file, tags)


def write(blocks: Iterable[np.ndarray], sample_rate: int, kind: str, file: IO[bytes], tags: Tags | None = None) -> None:
    """Writes mono 16-bit `blocks` as one of the `FORMATS`. All but FLAC and Vorbis reach a pipe as they come."""
    form = FORMATS[kind]
    if form.library == "soundfile" and form.container == "RAW":  # the library would hide a failure to write
        for data in encoded(blocks, sample_rate, kind):
            file.write(data)
            file.flush()
    elif form.library == "soundfile" and not _can_go_back(file):
        import tempfile

        with tempfile.TemporaryFile() as whole:  # the encoder goes back to finish its header
            write(blocks, sample_rate, kind, whole, tags)
            whole.seek(0)
            shutil.copyfileobj(whole, file)
    else:
        with _encoder(kind, sample_rate, file, tags or {}) as encode:
            for block in blocks:
                encode(block)
                file.flush()


def encoded(
    blocks: Iterable[np.ndarray], sample_rate: int, kind: str, tags: Tags | None = None
) -> Generator[bytes, None, None]:
    """Yields the bytes that are ready after each block, which may be none, and then the rest.

    FLAC and Vorbis come whole at the end: many programs can't read them unless the header has their length.
    """
    form = FORMATS[kind]
    is_held = form.library == "soundfile" and form.container != "RAW"
    buffer = io.BytesIO() if is_held else _Pipe()
    with _encoder(kind, sample_rate, buffer, tags or {}) as encode:
        for block in blocks:
            encode(block)
            yield b"" if is_held else _taken(buffer)
    yield _taken(buffer)


def wav_bytes(samples: np.ndarray, sample_rate: int) -> bytes:
    """Returns a WAV file for a web page to play. `samples` are 16-bit, or floats up to 1."""
    if samples.dtype.kind == "f":
        samples = np.rint(samples.clip(-1, 1) * 32767)
    file = io.BytesIO()
    write([samples], sample_rate, "wav", file)
    return file.getvalue()


class _Pipe(io.BytesIO):
    """Tells an encoder not to come back to what it has written, since that has been sent."""

    def seekable(self) -> bool:
        return False


def _can_go_back(file: IO[bytes]) -> bool:
    return isinstance(file, io.BytesIO) or stat.S_ISREG(os.fstat(file.fileno()).st_mode)


def _taken(buffer: io.BytesIO) -> bytes:
    data = buffer.getvalue()
    buffer.seek(0)
    buffer.truncate()
    return data


def _encoder(kind: str, sample_rate: int, file: IO[bytes], tags: Tags) -> AbstractContextManager[_Write]:
    form = FORMATS[kind]
    if form.sample_rate:
        sample_rate_for(kind, sample_rate)  # such a file has no header to tell of another
    if form.library == "av":
        return _av(form, sample_rate, file, tags)
    if form.library == "soundfile":
        return (_soundfile if isinstance(file, io.BytesIO) else _soundfile_on_disk)(form, sample_rate, file, tags)
    if form.container == "WAV":
        return _wav(sample_rate, file)
    return nullcontext(lambda block: file.write(block.astype("<i2").tobytes()))


@contextmanager
def _wav(sample_rate: int, file: IO[bytes]) -> Iterator[_Write]:
    start = file.tell() if file.seekable() else None
    size = 0

    def encode(block: np.ndarray) -> None:
        nonlocal size
        size += 2 * len(block)
        if size > _LARGEST_WAV:
            hours = _LARGEST_WAV // (2 * sample_rate * 3600)
            raise RttsError(
                f"a WAV file holds at most 4 GB, or {hours} hours of this voice. Save it as .flac, or divide the text.",
                code="wav-too-large",
                hours=hours,
            )
        file.write(block.astype("<i2").tobytes())

    file.write(_wav_header(sample_rate, _LARGEST_WAV))
    yield encode
    if start is not None:
        file.seek(start)
        file.write(_wav_header(sample_rate, size))
        file.seek(0, os.SEEK_END)


def _wav_header(sample_rate: int, size: int) -> bytes:
    form = struct.pack("<IHHIIHH", 16, 1, 1, sample_rate, 2 * sample_rate, 2, 16)
    return b"RIFF" + struct.pack("<I", size + 36) + b"WAVEfmt " + form + b"data" + struct.pack("<I", size)


@contextmanager
def _av(form: Format, sample_rate: int, file: IO[bytes], tags: Tags) -> Iterator[_Write]:
    import av

    options = {"flush_packets": "1", **_MUXER_OPTIONS.get(form.container, {})}
    rate = 48000 if form.codec == "libopus" and sample_rate not in _OPUS_RATES else sample_rate
    output: Any = _FailsOnce(file)
    with av.open(output, "w", format=form.container, container_options=options) as container:
        effort = {} if file.seekable() else _QUICKER.get(form.codec, {})
        stream: Any = container.add_stream(form.codec, rate=rate, layout="mono", options=effort)
        stream.bit_rate = form.bit_rate * (2 if sample_rate > 24000 else 1)
        container.metadata.update({name: value for name, value in tags.items() if value})
        position = 0

        def encode(block: np.ndarray) -> None:
            nonlocal position
            if len(block):
                frame = av.AudioFrame.from_ndarray(np.ascontiguousarray(block, np.int16)[None], "s16", "mono")
                frame.sample_rate, frame.pts = sample_rate, position
                position += len(block)
                container.mux(stream.encode(frame))

        yield encode
        if not position:
            encode(np.zeros(sample_rate // 10, np.int16))  # or no player would open it
        container.mux(stream.encode(None))


class _FailsOnce:
    """A file for PyAV, which goes on writing after a failure, and would print a traceback for each further one."""

    def __init__(self, file: IO[bytes]) -> None:
        self._file = file
        self.seekable = file.seekable

    def write(self, data: bytes) -> int:
        try:
            size = self._file.write(data)
            self._file.flush()
        except BaseException:
            self._file = io.BytesIO()
            raise
        return size

    def seek(self, offset: int, whence: int = os.SEEK_SET) -> int:
        return self._file.seek(offset, whence)

    def tell(self) -> int:
        return self._file.tell()


@contextmanager
def _soundfile(form: Format, sample_rate: int, file: IO[bytes] | int, tags: Tags) -> Iterator[_Write]:
    import soundfile

    with soundfile.SoundFile(file, "w", sample_rate, 1, form.codec, format=form.container, closefd=False) as sound:
        for name, attribute in _SOUNDFILE_TAGS.items():
            if tags.get(name):
                setattr(sound, attribute, tags[name])

        def encode(block: np.ndarray) -> None:
            try:
                sound.write(block)
            except AssertionError:  # how soundfile tells of a short write
                raise soundfile.SoundFileError from None

        yield encode
        if not sound.frames and form.container != "RAW":
            sound.write([0.0])  # or it would not even have a header


@contextmanager
def _soundfile_on_disk(form: Format, sample_rate: int, file: IO[bytes], tags: Tags) -> Iterator[_Write]:
    """Raises OSError. libsndfile hides the cause of a full disk, or the failure itself, so that is checked here."""
    import soundfile

    try:
        with _soundfile(form, sample_rate, file.fileno(), tags) as encode:
            yield encode
    except soundfile.SoundFileError:
        _check_room(file.fileno())
        raise OSError(None, "the sound could not be written") from None
    _check_room(file.fileno())  # a failure to write the last block is never reported


def _check_room(descriptor: int) -> None:
    """Where a write has just failed, the next one fails too, and gives the reason."""
    size = os.lseek(descriptor, 0, os.SEEK_END)
    os.write(descriptor, b"\0")
    os.ftruncate(descriptor, size)
