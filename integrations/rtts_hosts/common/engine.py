"""The engine in a child process, so that its crash or hang costs the host one message at most."""

import json
import threading
from collections.abc import Generator, Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from rtts_shared.preferences import VoicePreferences
from rtts_shared.voices import VoiceEntry

from .frozen import engine_command
from .message import Event, Message
from .process import EngineProcess, Log, ProcessLost

_LOADING_PATIENCE = 30.0


class EngineError(Exception):
    """A message could not be spoken to its end. The text says why, in one line."""


class Chunk(NamedTuple):
    """16-bit little-endian mono sound, its rate in hertz, and the events that begin in it."""

    pcm: bytes
    sample_rate: int
    events: list[Event]


class Engine:
    """Starts the child at once, without waiting for it, and replaces it whenever it dies or hangs.

    `command` must end up calling `child.main()`; by default this Python runs that module. `env` and `log` are the
    child's environment and stderr, as for `subprocess.Popen`; a program with no console passes a file or DEVNULL.
    `patience` is how many seconds one chunk may take. The child ends when this process does, however that happens.
    """

    def __init__(
        self,
        command: Sequence[str] | None = None,
        *,
        env: Mapping[str, str] | None = None,
        log: Log = None,
        patience: float = 5.0,
    ) -> None:
        command = command or engine_command()
        if not command:
            raise EngineError(
                "this app cannot start the engine. Freeze it with PyInstaller, with rtts-voice installed."
            )
        self._command = command
        self._env, self._log, self._patience = env, log, patience
        self._lock = threading.Lock()
        self._closed = self._streaming = False
        self._preferences_file: Path | None = None
        self._paced: set[str] = set()  # the voices whose pace this child knows
        self._process = self._start()

    @property
    def pid(self) -> int:
        return self._process.popen.pid

    def voices(self) -> list[VoiceEntry]:
        """The voices that the child found as it started, the best of each language first. Does not wait for numpy."""
        voices = self._process.greeting(_LOADING_PATIENCE)
        if voices is None:
            raise EngineError(f"the engine did not start. Run `{' '.join(self._command)}` to see why.")
        self._preferences_file = Path(self._process.preferences_file)
        return voices

    def preferences(self) -> VoicePreferences:
        """The listener's, as they are now. The child tells where they are, so call `voices` first."""
        return VoicePreferences.read(self._preferences_file) if self._preferences_file else VoicePreferences()

    def warm(self, voice: str | None) -> None:
        """Start loading a voice, so that its first message is prompt. Returns at once; any thread may call it."""
        with self._lock:
            if voice not in self._process.loaded and not self._streaming:
                self._load(self._process, voice)

    def stream(self, message: Message) -> Generator[Chunk, None, None]:
        """The message's sound, computed one chunk ahead of the caller. One message at a time; `Speaker` sees to that.

        Ends early once `message.cancelled` is set and `wake` is called. Raises EngineError.
        """
        heard = False
        for last_try in (False, True):
            try:
                for chunk in self._attempt(message):
                    heard = True
                    yield chunk
                return
            except ProcessLost as lost:
                self._replace(message.voice)
                if heard or last_try or not lost.blameless:
                    raise EngineError(f"{lost}, and was started again.") from None

    def prove(self, voice: str | None = None) -> None:
        """Raise EngineError unless this voice, or one that stands in for it, makes a sound. Counts as a message."""
        trial = Message("a", voice)
        trial.is_heard = False
        if not b"".join(chunk.pcm for chunk in self.stream(trial)):
            raise EngineError("the engine makes no sound. Install it again.")

    def can_speak(self, voice: str | None = None) -> bool:
        try:
            self.prove(voice)
        except EngineError:
            return False
        return True

    def wake(self) -> None:
        self._process.wake()

    def close(self) -> None:
        with self._lock:
            self._closed = True
            self._process.kill()

    def _attempt(self, message: Message) -> Iterator[Chunk]:
        json.dumps(message.options)  # a bad option fails here, not in the thread that writes to the pipe
        if message.own_voice and message.own_voice not in self._paced:
            self.warm(message.own_voice)
            self._paced.add(message.own_voice)
        self.warm(message.voice)
        with self._lock:
            self._streaming, process = True, self._process
            process.note_use(message.voice)
        try:
            process.ask(
                "speak",
                self._patience,
                voice=message.voice,
                text=message.text,
                options=message.options,
                own=message.own_voice,
                heard=message.is_heard,
            )
            while frame := process.answer(message.cancelled):
                fields, pcm = frame
                if "error" in fields:
                    raise EngineError(fields["error"])
                if "end" in fields:
                    return
                process.ask("next", self._patience)
                yield Chunk(pcm, fields["sample_rate"], [Event(*event) for event in fields["events"]])
        finally:
            self._streaming = False

    def _replace(self, voice: str | None) -> None:
        with self._lock:
            if self._closed:
                raise EngineError("the engine was closed.")
            self._process.kill()
            self._process, self._paced = self._start(), set()
            self._load(self._process, voice)

    def _start(self) -> EngineProcess:
        try:
            return EngineProcess(self._command, self._env, self._log, _LOADING_PATIENCE)
        except OSError as error:
            raise EngineError(f"cannot start {self._command[0]}: {error.strerror}. Install the engine again.") from None

    @staticmethod
    def _load(process: EngineProcess, voice: str | None) -> None:
        process.note_use(voice)
        process.ask("load", _LOADING_PATIENCE, voice=voice)
