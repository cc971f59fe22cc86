"""The engine's process: `python -m rtts_hosts.common.child`, or any command that calls `main`.

This is the whole protocol, for a host in any language. `engine` and `process` are its other side in Python.

Frames
    Requests go to the child's stdin and answers come from its stdout, both binary pipes. Its stderr is a log, which
    must be open and never block: a file or the null device. A frame, in either direction, is

        uint32, little-endian   the bytes of JSON
        uint32, little-endian   the bytes of sound: 0 in all but a chunk
        one JSON object         a request may be any UTF-8; an answer is ASCII, with \\u escapes and surrogate pairs
        sound                   16-bit little-endian mono samples

Greeting
    Unasked, and before it loads numpy, the child sends `{"voices": [...], "traits": [...], "preferences": path}`.
    Each voice is an array: `[name, language tag, description, gender, words a minute, sample rate, borrowed]`. There
    may be none. The order is the one to show: the installed voices, of which `en` is nobody's default, and then their
    variants. `traits` has the rest of each `rtts_shared.voices.VoiceEntry`.

Requests
    Each gets exactly one answer, in order, so a host may send several before it reads.

        {"do": "load", "voice": name}                                   {}, once the voice is ready to speak at once
        {"do": "speak", "voice": name, "text": ..., "options": {...}}   as for `next`; the last message is dropped
        {"do": "next"}                                                  the next chunk, or {"end": true}

    Every request must also have `"patience": seconds`, above 0. After twice that time on it the child exits. Hosts give
    `load` 30 and the others 5, so they load a voice before its first message.
    If a slow `load` is followed by a request for another voice, it is answered `{"loading": name}` and goes on behind,
    and a message that waited for it ends. Send `load` again before that voice's next message.
    `name` may be a package's absolute path.
    If `name` is null, unknown or damaged, the nearest voice that loads speaks. The last five used stay loaded.
    `options` are the keywords of `Voice.stream`, such as `{"rate": 1.5, "ssml": true}`; one out of range is an error.
    A `method` that the voice lacks is left out. The listener's preferences multiply the rate and give the usual method.
    With `"own": name`, the voice keeps up with that one, if it has been loaded before: use it for a switch of language.
    If the preferences have a mistake, a spoken warning with no events follows, unless the request has `"heard": false`.
    Any answer may be `{"error": one line}`. That ends the message, and the child goes on.

Chunks
    `{"sample_rate": hertz, "events": [...]}` with at most half a second of sound, and perhaps none. Voices differ in
    rate and one may stand in for another, so take the rate from the chunk; it holds for the whole message.
    Each event is `[kind, name, start, end, sample]`. `kind` is `word`, `syllable`, `sentence` or `mark`. `start` and
    `end` count code points of `text`, markup included: not bytes, nor UTF-16 units. `sample` counts from the start
    of the message, and falls in this chunk or at its end.

Cancelling and ending
    The child sends only what is asked for. To cancel, send no more `next`, and discard the answers still owed.
    It exits when its stdin closes. If it exits or hangs, start another: it keeps nothing that a host needs.
"""

import faulthandler
import os
import signal
import sys
import threading
import time
import traceback
from collections import deque
from collections.abc import Callable, Iterator, Mapping
from typing import IO, Any

from rtts_shared.voices import VoiceEntry, entries, find_named, rank_voices, split_variant
from rtts_voice import RttsError, Speech, Voice, VoiceInfo, list_voices, preferences_file

from . import memory
from .preferred import Preferred
from .upgrades import file_stamp, was_upgraded
from .warming import Warming
from .wire import DESCRIBED, KEPT_VOICES, Frame, read_frame, take_standard_streams, write_frame

Request = dict[str, Any]

_IDLE_SECONDS, _BREATH_SECONDS = 0.1, 0.002  # before the first text is made ready, and before each other
_USUAL_LOAD_SECONDS = 0.5  # a load that ends by then is not worth leaving
_TURN_SECONDS = 0.0002  # numpy gives up the interpreter at every call, and then waits for a loading thread's whole turn


class _Voices:
    """Keeps the latest voices loaded, and notices when one is installed, replaced or damaged. Any thread may ask."""

    def __init__(self) -> None:
        self._installed: dict[str, VoiceInfo] = {}
        self.entries: list[VoiceEntry] = []
        self._packages: dict[str, str] = {}  # by name: what `Voice.load` is given
        self._list()
        self._loaded: dict[str, tuple[object, Voice]] = {}  # with its file's stamp; the latest used is last
        self._failed: dict[str, tuple[object, str]] = {}
        self._lock = threading.Lock()

    def nearest(self, name: str | None) -> Voice:
        variant = find_named(self.entries, name) if name and name not in self._packages else None
        name = variant.name if variant else name  # it may be a speaker that an installed voice already is
        if name and (name in self._packages or os.path.isabs(name)):
            voice = self._load(name)
            if not isinstance(voice, str):
                return voice
        _make_way_for_a_new_release()
        self._list()
        reasons = []
        for entry in rank_voices(self.entries, name):
            voice = self._load(entry.name)
            if not isinstance(voice, str):
                return voice
            reasons.append(voice)
        if reasons:
            raise RttsError(reasons[0], code="no-voice-loads")
        raise RttsError("no voice is installed. Add one with `rtts-voice install FILE`.", code="no-voices")

    def _list(self) -> None:
        """Voices that have gone stay listed, so that one of the same language stands in for them."""
        installed = self._installed = self._installed | {info.name: info for info in list_voices()}
        self.entries = entries(installed.values())
        for voice in self.entries:
            path = installed[voice.source or voice.name].path
            self._packages[voice.name] = f"{path}+{voice.variant}" if voice.source else str(path)

    def _load(self, name: str) -> Voice | str:
        """Returns the voice, or why it does not load."""
        package = self._packages.get(name, name)
        stamp = file_stamp(split_variant(package)[0])
        if name in self._failed and self._failed[name][0] == stamp:
            return self._failed[name][1]
        with self._lock:
            kept = self._loaded.pop(name, None)
        if not kept or kept[0] != stamp:
            self._make_room()
            try:
                kept = stamp, Voice.load(package)
            except Exception as error:
                self._failed[name] = stamp, _report(error)
                return self._failed[name][1]
        with self._lock:
            self._loaded[name] = kept
        return kept[1]

    def _make_room(self) -> None:
        with self._lock:
            while len(self._loaded) >= KEPT_VOICES:
                del self._loaded[next(iter(self._loaded))]
                memory.release_freed()


class _Requests:
    """Those that wait their turn."""

    def __init__(self) -> None:
        self._waiting: deque[Request] = deque()
        self._changed = threading.Condition()

    def listen(self, pipe: IO[bytes]) -> None:
        """The pipe closes however the host ends, and the engine ends with it."""
        try:
            while True:
                self._waiting.append(read_frame(pipe)[0])
                self.notify()
        finally:
            os._exit(0)

    def take(self, timeout: float | None = None) -> Request | None:
        with self._changed:
            return self._waiting.popleft() if self._changed.wait_for(lambda: self._waiting, timeout) else None

    def wait_for_load(self, loading: "_Loading") -> bool:
        """Returns True once the voice is loaded, or False if the host has gone on to another."""

        def has_gone_on() -> bool:
            return any(request.get("voice", loading.name) != loading.name for request in self._waiting.copy())

        with self._changed:
            self._changed.wait_for(loading.is_done, loading.began + _USUAL_LOAD_SECONDS - time.monotonic())
            self._changed.wait_for(lambda: loading.is_done() or has_gone_on())
        return loading.is_done()

    def notify(self) -> None:
        with self._changed:
            self._changed.notify_all()


class _Loading:
    """A voice that is made ready on a thread of its own, so that others can speak meanwhile."""

    def __init__(self, voices: _Voices, name: str | None, on_done: Callable[[], None]) -> None:
        self.name, self.began = name, time.monotonic()
        self._outcome: Voice | Exception | None = None
        threading.Thread(target=self._load, args=(voices, on_done), daemon=True).start()

    def is_done(self) -> bool:
        return self._outcome is not None

    def voice(self) -> Voice:
        """Returns it once it is done, or raises what kept it from loading."""
        if isinstance(self._outcome, Exception):
            raise self._outcome
        assert self._outcome
        return self._outcome

    def _load(self, voices: _Voices, on_done: Callable[[], None]) -> None:
        try:
            voice = voices.nearest(self.name)
            voice.synthesize("a 1")  # so that lazy imports and tables are paid for
            self._outcome = voice
        except Exception as error:
            self._outcome = error
        on_done()


class _Session:
    def __init__(self) -> None:
        self.voices, self.warming, self.requests = _Voices(), Warming(), _Requests()
        self._preferred = Preferred()
        self._loading: dict[str | None, _Loading] = {}
        self._chunks: Iterator[Speech] = iter(())

    def answer(self, request: Request) -> Frame:
        if request["do"] == "load":
            return self._load(request["voice"]), b""
        if request["do"] == "speak":
            self._begin(request)
        chunk = next(self._chunks, None)
        if chunk is None:
            return {"end": True}, b""
        events = [
            (event.kind, event.name, int(event.start), int(event.end), int(event.sample)) for event in chunk.events
        ]
        return {"sample_rate": chunk.sample_rate, "events": events}, chunk.samples.astype("<i2", copy=False).tobytes()

    def next_request(self) -> Request:
        """Warms up while there is none. The last request's timer watches over that too."""
        pause = _IDLE_SECONDS
        request = None
        while not request:
            if not self.warming:
                faulthandler.cancel_dump_traceback_later()
            request = self.requests.take(pause if self.warming else None)
            if not request:
                self.warming.step()
                pause = _BREATH_SECONDS
        return request

    def _load(self, name: str | None) -> dict[str, Any]:
        self._loading = {other: loading for other, loading in self._loading.items() if not loading.is_done()}
        if name not in self._loading:
            self._loading[name] = _Loading(self.voices, name, self.requests.notify)
        if not self.requests.wait_for_load(self._loading[name]):
            sys.setswitchinterval(_TURN_SECONDS)
            return {"loading": name}
        voice = self._loading.pop(name).voice()
        self._preferred.paces[name] = voice.pace
        self.warming.rehearse(voice)
        return {}

    def _begin(self, request: Request) -> None:
        name, self._chunks = request["voice"], iter(())
        if name not in self._loading or self.requests.wait_for_load(self._loading[name]):
            voice = self.voices.nearest(name)
            self._chunks, options = self._preferred.stream(voice, request)
            self.warming.notice(voice, request["text"], options)


def main(usual_options: Callable[[], Mapping[str, Any]] = dict) -> None:
    """`usual_options` gives, for each message, the options that hold unless the host sends others."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C in a terminal is the host's to handle
    pipe, replies = take_standard_streams()
    session = _Session()
    threading.Thread(target=session.requests.listen, args=(pipe,), daemon=True).start()
    reply: Frame = _greeting(session.voices.entries), b""
    while True:
        try:
            write_frame(replies, *reply)
        except OSError:
            os._exit(0)
        request = session.next_request()
        if "options" in request:
            request["options"] = {**usual_options(), **request["options"]}
        # This timer needs no interpreter lock, so it ends even a hang in C code whose host has died.
        faulthandler.dump_traceback_later(2 * request["patience"], exit=True, file=2)
        try:
            reply = session.answer(request)
        except Exception as error:
            reply = {"error": _report(error)}, b""
            _make_way_for_a_new_release()


def _greeting(voices: list[VoiceEntry]) -> dict[str, Any]:
    return {
        "voices": [voice[:DESCRIBED] for voice in voices],
        "traits": [voice[DESCRIBED:] for voice in voices],
        "preferences": os.path.realpath(preferences_file()),  # the Microsoft Store's Python sees it in another place
    }


def _make_way_for_a_new_release() -> None:
    """After an upgrade, old code may be all that is wrong. The host starts another engine, and asks that one."""
    if was_upgraded():
        os._exit(0)


def _report(error: Exception) -> str:
    if isinstance(error, RttsError):
        print(f"rtts-voice: {error}", file=sys.stderr)
        return str(error)
    traceback.print_exception(error)
    return f"the engine failed with {error!r}"


if __name__ == "__main__":
    main()
