"""One run of the engine's process, seen from the host. Nothing here blocks on a pipe, whatever the child does."""

import contextlib
import queue
import subprocess
import threading
import time
from collections import deque
from collections.abc import Mapping, Sequence
from typing import IO, Any

from rtts_shared.voices import VoiceEntry

from .wire import KEPT_VOICES, Frame, read_frame, write_frame

Log = IO[Any] | int | None


class ProcessLost(Exception):
    """The child died or hung. `blameless` means that the latest request may well succeed in a new one."""

    def __init__(self, reason: str, blameless: bool) -> None:
        super().__init__(reason)
        self.blameless = blameless


class EngineProcess:
    """Requests go in by `ask`, and each gets one answer, in order. `patience` is in seconds."""

    def __init__(self, command: Sequence[str], env: Mapping[str, str] | None, log: Log, patience: float) -> None:
        self.voices: list[VoiceEntry] | None = None
        self.preferences_file = ""
        self.loaded: deque[str | None] = deque(maxlen=KEPT_VOICES)  # as the child keeps them, the latest last
        self._changed = threading.Condition()
        self._owed = deque([patience])  # the seconds allowed for each answer still to come, the greeting first
        self._waited = 0.0
        self._latest: Frame = {}, b""
        self._ended = False
        self._requests: queue.SimpleQueue[dict[str, Any] | None] = queue.SimpleQueue()
        no_window = getattr(subprocess, "CREATE_NO_WINDOW", 0)
        pipe = subprocess.PIPE
        self.popen = subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=log, env=env, creationflags=no_window)
        threading.Thread(target=self._write, args=(self.popen.stdin,), name="rtts-requests", daemon=True).start()
        threading.Thread(target=self._read, args=(self.popen.stdout,), name="rtts-replies", daemon=True).start()

    def ask(self, do: str, patience: float, **fields: Any) -> None:
        with self._changed:
            self._owed.append(patience)
            self._requests.put({"do": do, "patience": patience, **fields})

    def note_use(self, voice: str | None) -> None:
        with self._changed:
            if voice in self.loaded:
                self.loaded.remove(voice)
            self.loaded.append(voice)

    def answer(self, cancelled: threading.Event) -> Frame | None:
        """The answer to the latest request, or None once `cancelled` is set and `wake` called."""
        with self._changed:
            while self._owed and not cancelled.is_set():
                if self._ended:
                    raise ProcessLost("the engine stopped", blameless=True)
                if self._waited >= self._owed[0]:
                    raise ProcessLost("the engine hung", blameless=len(self._owed) > 1)
                self._wait()
            return None if cancelled.is_set() else self._latest

    def greeting(self, timeout: float) -> list[VoiceEntry] | None:
        with self._changed:
            self._changed.wait_for(lambda: self.voices is not None or self._ended, timeout)
            return self.voices

    def wake(self) -> None:
        with self._changed:
            self._changed.notify_all()

    def kill(self) -> None:
        self._requests.put(None)
        self.popen.kill()
        self.popen.wait()

    def _wait(self) -> None:
        """Waiting adds up across messages, so that a user who keeps interrupting still gets a hung child replaced."""
        began, latest = time.monotonic(), self._latest
        self._changed.wait(0.25)
        if self._latest is latest:
            self._waited += min(time.monotonic() - began, 0.5)  # a laptop's sleep is no hang

    def _write(self, pipe: IO[bytes]) -> None:
        with contextlib.suppress(OSError), pipe:
            while request := self._requests.get():
                write_frame(pipe, request)

    def _read(self, pipe: IO[bytes]) -> None:
        with contextlib.suppress(EOFError, OSError, ValueError, MemoryError), pipe:
            while True:
                self._receive(read_frame(pipe))
        with self._changed:
            self._ended = True
            self._changed.notify_all()

    def _receive(self, frame: Frame) -> None:
        with self._changed:
            if "voices" in frame[0]:
                rows = zip(frame[0]["voices"], frame[0]["traits"], strict=True)
                self.voices = [VoiceEntry(*fields, *traits) for fields, traits in rows]
                self.preferences_file = frame[0]["preferences"]
            if "loading" in frame[0]:
                self.loaded = deque((voice for voice in self.loaded if voice != frame[0]["loading"]), KEPT_VOICES)
            self._owed.popleft()
            self._latest, self._waited = frame, 0.0
            self._changed.notify_all()
