"""Many callers share one core. Each turn makes one chunk, for the caller who would otherwise run out of sound first."""

import time
from collections.abc import Iterator
from concurrent.futures import Future, ThreadPoolExecutor

import numpy as np

from ..audio.encoders import encoded
from ..speaking.voice import Voice
from .protocol import Order

_ENOUGH = 1.0  # seconds of sound that every caller has in hand before a new one is begun


class Call:
    """One caller's speech. Nothing of it is made until `next_part` is called."""

    def __init__(self, voice: Voice, order: Order) -> None:
        self._runs_out_at: float | None = None  # on the clock of `time.monotonic`
        self._parts = encoded(self._blocks(voice, order), order.sample_rate, order.kind)

    def next_part(self) -> bytes | None:
        """Returns the bytes of one more chunk, which may be none yet, or None at the end."""
        return next(self._parts, None)

    def close(self) -> None:
        self._parts.close()

    def in_hand(self, now: float) -> float:
        """Returns the seconds of sound that the caller has yet to hear, if they began to listen at once."""
        return _ENOUGH if self._runs_out_at is None else self._runs_out_at - now

    def _blocks(self, voice: Voice, order: Order) -> Iterator[np.ndarray]:
        for chunk in voice.stream(order.text, rate=order.rate, ssml=order.is_ssml, sample_rate=order.sample_rate):
            self._runs_out_at = (self._runs_out_at or time.monotonic()) + len(chunk.samples) / chunk.sample_rate
            yield chunk.samples


class Turns:
    """Speaks in one thread: with Python's lock, more would only make every caller wait for all the others."""

    def __init__(self) -> None:
        self._thread = ThreadPoolExecutor(1)
        self._waiting: dict[Call, Future[bytes | None]] = {}

    def next_part(self, call: Call) -> Future[bytes | None]:
        """Asks for the call's next part. Cancel the future, and that part is never made."""
        future = self._waiting[call] = Future()
        self._thread.submit(self._take_turn)
        return future

    def end(self, call: Call) -> None:
        """Frees the call's encoder, once any turn that it is taking is over."""
        self._thread.submit(call.close)

    def _take_turn(self) -> None:
        now = time.monotonic()
        call = min(list(self._waiting), key=lambda call: call.in_hand(now))
        future = self._waiting.pop(call)
        if future.set_running_or_notify_cancel():
            try:
                future.set_result(call.next_part())
            except Exception as error:
                future.set_exception(error)
