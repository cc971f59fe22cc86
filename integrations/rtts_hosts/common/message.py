"""One thing to say, and how its host hears of the result."""

import threading
from typing import Any, NamedTuple


class Event(NamedTuple):
    """As `rtts_voice.Event`: `start` and `end` index the text, and `sample` counts from the start of the speech."""

    kind: str
    name: str
    start: int
    end: int
    sample: int


class Message:
    """A host overrides the three `on_` methods, which the `Speaker` calls on its own thread and in playing order.

    `voice` is a voice's name; if it is None or does not load, the nearest one that loads speaks instead.
    `options` are the keywords of `Voice.stream`, as JSON values.
    """

    own_voice: str | None = None  # the listener's, if `voice` speaks in its place and is to keep up with it
    is_heard = True  # if not, as when it goes to a file, no spoken warning follows it

    def __init__(self, text: str, voice: str | None = None, **options: Any) -> None:
        self.text = text
        self.voice = voice
        self.options = options
        self.cancelled = threading.Event()

    def on_audio(self, pcm: bytes, sample_rate: int) -> None:
        """A short piece of 16-bit little-endian mono sound. It may block for pacing, but not once `cancelled` is set.

        An exception, here or in `on_event`, ends the message and is passed to `on_end`.
        """

    def on_event(self, event: Event) -> None:
        """All the sound before the event has gone to `on_audio`, and none of the sound after it."""

    def on_end(self, error: Exception | None) -> None:
        """Called exactly once, last: after success, failure or a cancel, even if the message never left the queue."""
