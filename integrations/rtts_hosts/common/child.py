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
    Unasked, and before it loads numpy, the child sends `{"voices": [...]}`. Each voice is an array:
    `[name, language tag, description, gender, words a minute, sample rate, borrowed]`. There may be none.
    The order is the one to show; the voice named `en` is last, and is nobody's default.

Requests
    Each gets exactly one answer, in order, so a host may send several before it reads.

        {"do": "load", "voice": name}                                   {}, once the voice is ready to speak at once
        {"do": "speak", "voice": name, "text": ..., "options": {...}}   as for `next`; the last message is dropped
        {"do": "next"}                                                  the next chunk, or {"end": true}

    Every request must also have `"patience": seconds`, above 0. After twice that time on it the child exits. Hosts give
    `load` 30 and the others 5, so they load a voice before its first message.
    If `name` is null, unknown or damaged, the nearest voice that loads speaks. The last five used stay loaded.
    `options` are the keywords of `Voice.stream`, such as `{"rate": 1.5, "ssml": true}`; one out of range is an error.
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
import queue
import signal
import sys
import threading
import traceback
from collections.abc import Iterator
from typing import IO, Any

from rtts_voice import RttsError, Speech, Voice, VoiceInfo, list_voices

from . import memory
from .voices import VoiceEntry, entries, rank_voices
from .warming import Warming
from .wire import KEPT_VOICES, Frame, read_frame, take_standard_streams, write_frame

_IDLE_SECONDS, _BREATH_SECONDS = 0.1, 0.002  # before the first text is made ready, and before each other


class _Voices:
    """Keeps the latest voices loaded, and notices when one is installed, replaced or damaged."""

    def __init__(self) -> None:
        self.installed = {info.name: info for info in list_voices()}
        self._loaded: dict[str, tuple[object, Voice]] = {}  # with its file's stamp; the latest used is last
        self._failed: dict[str, tuple[object, str]] = {}

    def entries(self) -> list[VoiceEntry]:
        return entries(self.installed.values())

    def nearest(self, name: str | None) -> Voice:
        if name in self.installed and not isinstance(voice := self._load(self.installed[name]), str):
            return voice
        # Voices that have gone stay listed, so that one of the same language stands in for them.
        self.installed |= {info.name: info for info in list_voices()}
        reasons = []
        for entry in rank_voices(self.entries(), name):
            voice = self._load(self.installed[entry.name])
            if not isinstance(voice, str):
                return voice
            reasons.append(voice)
        raise RttsError(reasons[0] if reasons else "no voice is installed. Add one with `rtts-voice install FILE`.")

    def _load(self, info: VoiceInfo) -> Voice | str:
        """The voice, or why it does not load."""
        name, stamp = info.name, _stamp(info.path)
        if name in self._failed and self._failed[name][0] == stamp:
            return self._failed[name][1]
        kept = self._loaded.pop(name, None)
        if not kept or kept[0] != stamp:
            self._make_room()
            try:
                kept = stamp, Voice.load(str(info.path))
            except Exception as error:
                self._failed[name] = stamp, _report(error)
                return self._failed[name][1]
        self._loaded[name] = kept
        return kept[1]

    def _make_room(self) -> None:
        if len(self._loaded) >= KEPT_VOICES:
            del self._loaded[next(iter(self._loaded))]
            memory.release_freed()


class _Session:
    def __init__(self) -> None:
        self.voices, self.warming = _Voices(), Warming()
        self._chunks: Iterator[Speech] = iter(())

    def answer(self, request: dict[str, Any]) -> Frame:
        if request["do"] == "load":
            voice = self.voices.nearest(request["voice"])
            voice.synthesize("a 1")  # so that lazy imports and tables are paid for
            self.warming.rehearse(voice)
            return {}, b""
        if request["do"] == "speak":
            voice = self.voices.nearest(request["voice"])
            self._chunks = voice.stream(request["text"], **request["options"])
            self.warming.notice(voice, request["text"], request["options"])
        chunk = next(self._chunks, None)
        if chunk is None:
            return {"end": True}, b""
        events = [
            (event.kind, event.name, int(event.start), int(event.end), int(event.sample)) for event in chunk.events
        ]
        return {"sample_rate": chunk.sample_rate, "events": events}, chunk.samples.astype("<i2", copy=False).tobytes()


def main() -> None:
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C in a terminal is the host's to handle
    pipe, replies = take_standard_streams()
    requests: queue.SimpleQueue[dict[str, Any]] = queue.SimpleQueue()
    threading.Thread(target=_listen, args=(pipe, requests), daemon=True).start()
    session = _Session()
    reply: Frame = {"voices": session.voices.entries()}, b""
    while True:
        try:
            write_frame(replies, *reply)
        except OSError:
            os._exit(0)
        request = _next(requests, session.warming)
        # This timer needs no interpreter lock, so it ends even a hang in C code whose host has died.
        faulthandler.dump_traceback_later(2 * request["patience"], exit=True, file=2)
        try:
            reply = session.answer(request)
        except Exception as error:
            reply = {"error": _report(error)}, b""


def _next(requests: queue.SimpleQueue[dict[str, Any]], warming: Warming) -> dict[str, Any]:
    """The last request's timer watches over the warming too."""
    pause = _IDLE_SECONDS
    while warming:
        try:
            return requests.get(timeout=pause)
        except queue.Empty:
            warming.step()
            pause = _BREATH_SECONDS
    faulthandler.cancel_dump_traceback_later()
    return requests.get()


def _listen(pipe: IO[bytes], requests: queue.SimpleQueue[dict[str, Any]]) -> None:
    """The pipe closes however the host ends, and the engine ends with it."""
    try:
        while True:
            requests.put(read_frame(pipe)[0])
    finally:
        os._exit(0)


def _stamp(path: os.PathLike[str]) -> object:
    try:
        status = os.stat(path)
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size


def _report(error: Exception) -> str:
    if isinstance(error, RttsError):
        print(f"rtts-voice: {error}", file=sys.stderr)
        return str(error)
    traceback.print_exception(error)
    return f"the engine failed with {error!r}"


if __name__ == "__main__":
    main()
