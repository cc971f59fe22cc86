"""Sound through NVDA's own player, which follows the user's choice of device and ducks other programs."""

import contextlib
import threading
from collections.abc import Callable
from typing import Any

import buildVersion
import config
import nvwave


class Output:
    """The speaker's thread calls `feed` and `finish`; NVDA's main thread calls the rest."""

    def __init__(self, sample_rate: int) -> None:
        self._player: Any = None
        self._sample_rate = 0
        self._unpaused = threading.Event()
        self._unpaused.set()
        with contextlib.suppress(OSError):  # no device yet: each utterance tries again
            self._open(sample_rate)

    def feed(self, pcm: bytes, sample_rate: int, cancelled: threading.Event) -> None:
        self._unpaused.wait()  # the player ignores a pause that comes before its first sound
        if cancelled.is_set():
            return
        if sample_rate != self._sample_rate:
            self.finish()
            self._open(sample_rate)
        self._player.feed(pcm)
        # Either may have come just before the feed, which then started the player again.
        if cancelled.is_set():
            self._player.stop()
        elif not self._unpaused.is_set():
            self._player.pause(True)
            self._unpaused.wait()
            self._player.pause(False)

    def when_heard(self, callback: Callable[[], None]) -> None:
        """Call back once the sound so far has played. The player drops callbacks if it has no sound or no device."""
        if self._player:
            self._player.feed(b"", onDone=callback)

    def finish(self) -> None:
        """Wait for the sound to end. The player makes its last callbacks only here."""
        self._tell("idle")

    def pause(self, switch: bool) -> None:
        if switch:
            self._unpaused.clear()
        else:
            self._unpaused.set()
        self._tell("pause", switch)

    def stop(self) -> None:
        self._tell("stop")
        self._unpaused.set()

    def close(self) -> None:
        self._tell("close")

    def _open(self, sample_rate: int) -> None:
        section = "audio" if buildVersion.version_year >= 2025 else "speech"
        device = config.conf[section]["outputDevice"]
        player = nvwave.WavePlayer(channels=1, samplesPerSec=sample_rate, bitsPerSample=16, outputDevice=device)
        self.close()
        self._player, self._sample_rate = player, sample_rate

    def _tell(self, method: str, *args: object) -> None:
        if self._player:
            with contextlib.suppress(OSError):  # an unplugged device is silent already
                getattr(self._player, method)(*args)
