"""The bytes of Speech Dispatcher's module protocol."""

import os
import threading
from collections.abc import Iterator
from typing import IO

BEGIN, END, STOP, PAUSE = b"701 BEGIN\n", b"702 END\n", b"703 STOP\n", b"704 PAUSE\n"


class Server:
    """One thread reads; any thread sends."""

    def __init__(self, commands: IO[bytes], replies: IO[bytes]) -> None:
        self._commands, self._replies = commands, replies
        self._lock = threading.Lock()

    def lines(self) -> Iterator[str]:
        for line in self._commands:
            yield line.removesuffix(b"\n").decode(errors="replace")

    def block(self) -> list[str]:
        """The lines up to a lone dot. Raises EOFError if the server has gone."""
        block: list[str] = []
        for line in self.lines():
            if line == ".":
                return block
            block.append(line.removeprefix("."))
        raise EOFError

    def reply(self, code: int, *lines: str) -> None:
        self.send(unit(code, *lines))

    def send(self, data: bytes) -> None:
        with self._lock:
            try:
                self._replies.write(data)
                self._replies.flush()
            except OSError:
                os._exit(0)  # nobody is listening any more, and the engine ends with us


def unit(code: int, *lines: str) -> bytes:
    """A reply or an event. A line break inside a line would put the server out of step for good."""
    *details, last = (line.replace("\n", " ").replace("\r", " ").replace("\0", " ") for line in lines)
    return "".join([*(f"{code}-{line}\n" for line in details), f"{code} {last}\n"]).encode(errors="replace")


def mark(name: str) -> bytes:
    return unit(700, name, "INDEX MARK")


def icon(path: str) -> bytes:
    return unit(706, path, "ICON")


def audio(pcm: bytes, sample_rate: int) -> bytes:
    fields = ("bits=16", "num_channels=1", f"sample_rate={sample_rate}", f"num_samples={len(pcm) // 2}", "big_endian=0")
    header = "".join(f"705-{field}\n" for field in fields).encode()
    return header + b"705-AUDIO\0" + pcm.replace(b"}", b"}]").replace(b"\n", b"}*") + b"\n705 AUDIO\n"


def unescape_audio(escaped: bytes) -> bytes:
    return escaped.replace(b"}*", b"\n").replace(b"}]", b"}")
