"""One utterance on its way to the speakers or a file. The `on_` methods run on the speaker's thread."""

import os
import shutil
import tempfile
import threading
import time
import wave
from collections import deque
from pathlib import Path
from typing import IO

from rtts_shared.playback import PlaybackError, Player
from rtts_voice import RttsError

from ..common import Event, Message
from .properties import Properties
from .words import Timeline, WrittenWords

_COMPRESSED = {".flac": "FLAC", ".ogg": "OGG", ".mp3": "MP3"}


class Job(Message):
    """One `say` or `save_to_file`, with the properties as they were at that call."""

    def __init__(self, text: object, properties: Properties, wake: threading.Event) -> None:
        super().__init__(str(text), properties.voice_for_engine, **properties.options())
        self.sample_rate = properties.voice.sample_rate
        self.queued_by = threading.current_thread()
        self.started = self.ended = False
        self.error: Exception | None = None
        self.events: deque[tuple[float, Event]] = deque()  # words, syllables and marks, with the time when each sounds
        self._words = WrittenWords(self.text, bool(self.options.get("spell") or self.options.get("describe")))
        self._wake = wake

    def on_event(self, event: Event) -> None:
        told = self._words.begun_by(event) if event.kind == "word" else event
        if told and told.kind != "sentence":
            self._note(told)

    def on_end(self, error: Exception | None) -> None:
        self.error, self.ended = error, True
        self._wake.set()

    def cancel(self) -> None:
        self.cancelled.set()

    def conclude(self) -> None:
        """The last step, on the loop's thread, when no callback can stop the job any more."""

    def _note(self, event: Event) -> None:
        self.events.append((self._next_heard_at(), event))
        self._wake.set()

    def _next_heard_at(self) -> float:
        return time.monotonic()


class Playing(Job):
    """Opens the sound device at its first sound, at that voice's sample rate."""

    _player: Player | None = None

    def on_audio(self, pcm: bytes, sample_rate: int) -> None:
        try:
            self._player = self._player or Player(sample_rate)
            if not self.cancelled.is_set():
                self._player.write(pcm)
        except PlaybackError as error:
            raise _with_remedy(error) from None

    def on_end(self, error: Exception | None) -> None:
        if self._player:
            try:
                if not self.cancelled.is_set():
                    self._player.drain()
            except PlaybackError as lost:
                error = error or _with_remedy(lost)
            self._player.close()
        super().on_end(error)

    def cancel(self) -> None:
        super().cancel()
        if self._player:
            self._player.stop()

    def _next_heard_at(self) -> float:
        return self._player.next_heard_at() if self._player else time.monotonic()


class Saving(Job):
    """The sound waits in a temporary file, so that a stopped or failed job leaves the destination as it was."""

    is_heard = False
    _sound: IO[bytes] | None = None

    def __init__(self, text: object, filename: str, properties: Properties, wake: threading.Event) -> None:
        super().__init__(text, properties, wake)
        self.filename, self.timeline = filename, Timeline(self.text)

    def on_audio(self, pcm: bytes, sample_rate: int) -> None:
        self.sample_rate = sample_rate
        self._spool().write(pcm)
        self.timeline.note_sound(pcm, sample_rate)

    def conclude(self) -> None:
        with self._spool() as sound, tempfile.TemporaryFile() as encoded:
            if self.error or self.cancelled.is_set():
                return
            path = Path(os.fsdecode(self.filename))
            _encode(sound, self.sample_rate, path.suffix.lower(), encoded)
            encoded.seek(0)
            with path.open("wb") as destination:
                shutil.copyfileobj(encoded, destination)

    def _note(self, event: Event) -> None:
        if event.kind != "mark":
            self.timeline.note_event(event)
        super()._note(event)

    def _spool(self) -> IO[bytes]:
        self._sound = self._sound or tempfile.TemporaryFile()  # noqa: SIM115 (closed by `conclude`)
        return self._sound


def _with_remedy(error: PlaybackError) -> RttsError:
    return RttsError(f"{error}, or use save_to_file.", code="no-sound-device")


def _encode(sound: IO[bytes], sample_rate: int, suffix: str, encoded: IO[bytes]) -> None:
    sound.seek(0)
    blocks = iter(lambda: sound.read(1 << 16), b"")
    if suffix in _COMPRESSED:
        import soundfile

        with soundfile.SoundFile(encoded, "w", sample_rate, 1, format=_COMPRESSED[suffix]) as compressed:
            for block in blocks:
                compressed.buffer_write(block, "int16")
    else:
        with wave.open(encoded, "wb") as plain:
            plain.setparams((1, 2, sample_rate, 0, "NONE", ""))
            for block in blocks:
                plain.writeframesraw(block)
