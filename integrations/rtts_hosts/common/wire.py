"""Frames on the pipes between a host and its engine: two lengths, a JSON object, raw sound."""

import json
import os
import struct
from typing import IO, Any

Frame = tuple[dict[str, Any], bytes]

DESCRIBED = 7  # of a voice's fields, these are in the greeting's `voices`, and the rest in its `traits`
KEPT_VOICES = 5  # the engine unloads all but the voices last used

_LENGTHS = struct.Struct("<II")


def write_frame(pipe: IO[bytes], fields: dict[str, Any], pcm: bytes = b"") -> None:
    header = json.dumps(fields).encode("ascii")
    pipe.write(_LENGTHS.pack(len(header), len(pcm)) + header + pcm)
    pipe.flush()


def read_frame(pipe: IO[bytes]) -> Frame:
    """Raises EOFError when the other side has gone."""
    header_size, pcm_size = _LENGTHS.unpack(_read(pipe, _LENGTHS.size))
    return json.loads(_read(pipe, header_size)), _read(pipe, pcm_size)


def take_standard_streams() -> tuple[IO[bytes], IO[bytes]]:
    """Private copies of stdin and stdout. From now on, whatever a library prints goes to stderr."""
    requests, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    with open(os.devnull, "rb") as nothing:
        os.dup2(nothing.fileno(), 0)
    os.dup2(2, 1)
    return requests, replies


def _read(pipe: IO[bytes], size: int) -> bytes:
    data = pipe.read(size)
    if len(data) < size:
        raise EOFError
    return data
