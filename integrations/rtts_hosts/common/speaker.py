"""The queue of messages, and cancelling."""

import contextlib
import logging
import threading
from collections import deque
from collections.abc import Iterator

from .engine import Chunk, Engine
from .message import Event, Message


class Speaker:
    """Speaks messages in order on a thread of its own, in pieces of at most `piece_seconds`.

    `say` and `cancel` return at once, and may be called from any thread, a message's callbacks included.
    """

    def __init__(self, engine: Engine, piece_seconds: float = 0.05) -> None:
        self.engine = engine
        self._piece_seconds = piece_seconds
        self._messages: deque[Message] = deque()  # the first is being spoken
        self._changed = threading.Condition()
        self._closed = False
        self._thread = threading.Thread(target=self._run, name="rtts-speaker", daemon=True)
        self._thread.start()

    def say(self, message: Message) -> None:
        with self._changed:
            self._messages.append(message)
            self._changed.notify_all()

    def cancel(self) -> None:
        """Cancel all that was said so far. One callback may still be under way; each message then gets `on_end`."""
        with self._changed:
            for message in self._messages:
                message.cancelled.set()
        self.engine.wake()

    def wait(self, timeout: float | None = None) -> bool:
        """Wait until every message has had its `on_end`. False if the time ran out. Not for use in a callback."""
        with self._changed:
            return self._changed.wait_for(lambda: not self._messages, timeout)

    def close(self) -> None:
        """Cancel, and end the thread and the engine."""
        with self._changed:
            self._closed = True
            self._changed.notify_all()
        self.cancel()
        self.engine.close()
        if threading.current_thread() is not self._thread:
            self._thread.join(1)

    def _run(self) -> None:
        while message := self._next():
            failure = None
            try:
                self._speak(message)
            except Exception as error:
                failure = error
            try:
                message.on_end(failure)
            except Exception:
                logging.getLogger(__name__).exception("a message's on_end failed")
            with self._changed:
                self._messages.popleft()
                self._changed.notify_all()

    def _next(self) -> Message | None:
        with self._changed:
            self._changed.wait_for(lambda: self._messages or self._closed)
            return self._messages[0] if self._messages else None

    def _speak(self, message: Message) -> None:
        if message.cancelled.is_set():
            return
        offset = 0
        with contextlib.closing(self.engine.stream(message)) as chunks:
            for chunk in chunks:
                for piece in self._pieces(chunk, offset):
                    if message.cancelled.is_set():
                        return
                    if isinstance(piece, Event):
                        message.on_event(piece)
                    else:
                        message.on_audio(piece, chunk.sample_rate)
                offset += len(chunk.pcm) // 2

    def _pieces(self, chunk: Chunk, offset: int) -> Iterator[bytes | Event]:
        """The chunk's sound, cut at each event, with the events in between."""
        size = 2 * max(1, round(self._piece_seconds * chunk.sample_rate))
        start = 0
        for event in [*chunk.events, None]:
            end = max(start, 2 * (event.sample - offset)) if event else len(chunk.pcm)
            sound, start = chunk.pcm[start:end], end
            yield from (sound[at : at + size] for at in range(0, len(sound), size))
            if event:
                yield event
