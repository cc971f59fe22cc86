"""The SAPI engine's JSON reader, built with sanitizers. It reads the child's answers as Python's `json` does.

It runs in a process of its own, so the fuzzer sees no coverage: it only mutates the seeds, a few steps at a time.
"""

import json
import struct
import subprocess
from contextlib import suppress
from functools import cache
from pathlib import Path

from . import ROOT, SCRATCH, Case

_SOURCES = ROOT / "integrations" / "sapi"
_PROGRAM = SCRATCH / "read_answers"
subprocess.run(
    [
        *("cc", "-g", "-O1", "-fsanitize=address,undefined", "-fno-sanitize-recover=all", "-I", _SOURCES),
        *(
            Path(__file__).with_name("read_answers.c"),
            _SOURCES / "json.c",
            _SOURCES / "buffer.c",
            "-lm",
            "-o",
            _PROGRAM,
        ),
    ],
    check=True,
)


@cache
def _reader() -> subprocess.Popen[bytes]:
    return subprocess.Popen([_PROGRAM], stdin=subprocess.PIPE, stdout=subprocess.PIPE)


def _read(answer: bytes) -> list[int]:
    reader = _reader()
    reader.stdin.write(struct.pack("=I", len(answer)) + answer)
    reader.stdin.flush()
    if not (line := reader.stdout.readline()):
        _reader.cache_clear()
        raise AssertionError("the reader crashed or hung")
    return [*map(int, line.split())]


def any_bytes(data: bytes) -> None:
    _read(data)


def chunk(data: bytes) -> None:
    """Whatever a mark is called, the numbers after its name are found."""
    name: object = data.decode(errors="surrogateescape")
    with suppress(ValueError, RecursionError):
        name = json.loads(data)
    events = [["mark", name, 1, len(data), sum(data)], ["word", name, 2, 3, 4]]
    answer = json.dumps({"other": name, "sample_rate": 16000, "events": events}).encode()
    assert _read(answer) == [16000, 0, 1, len(data), sum(data), 1, 2, 3, 4]


_SEEDS = [
    '{"sample_rate": 16000, "events": [["word", "a\\"]", 0, 4, 160], ["mark", "1", 4, 9, 320]]}',
    '{"a": {"b": [[], {}, [[null]]], "events": 1}, "events" : [ [ "\\ud83d\\udc4d\\\\" , -1.5e3 ] , [] ] }',
    '{"error": "a line\\n", "sample_rate": 18446744073709551616}',
    '{"end": true}',
]
CASES = {"bytes": Case(any_bytes, _SEEDS), "chunk": Case(chunk, _SEEDS)}
