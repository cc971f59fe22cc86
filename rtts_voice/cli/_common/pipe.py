"""The text of a pipe as it arrives, so that a program that prints a line now and then is heard at once."""

import argparse
import codecs
import os
import queue
import stat
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from ...common.errors import RttsError
from ...common.markup import refuse_markup
from ...common.text_files import MAX_BYTES, decode
from .. import warn

_ORIGIN = "standard input"
_WIDE_MARKS = (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)
_LULL = 0.03  # seconds with nothing more, after which the lines so far are said
_LONGEST_WAIT = 0.5  # seconds, if there is never a lull
_BLOCK, _BLOCKS_AHEAD = 1 << 16, 16


class Arrival(NamedTuple):
    """Whole lines that came together."""

    text: str
    is_last: bool


def is_live(args: argparse.Namespace) -> bool:
    """Whether the text comes from a pipe or a keyboard, and can be read in parts, which SSML can't."""
    if args.text or args.ssml or args.file not in (None, "-") or sys.stdin is None:
        return False
    if sys.stdin.isatty():
        return bool(args.file)
    with suppress(OSError):
        return not stat.S_ISREG(os.fstat(sys.stdin.fileno()).st_mode)
    return False


def arrivals(code_pages: tuple[str, ...], encoding: str | None) -> Iterator[Arrival]:
    """Yields the lines as they come. Those that come together are one text, so a piped book reads as its file does."""
    for number, (data, is_last) in enumerate(_whole_lines(sys.stdin.fileno())):
        try:
            text = decode(data, code_pages, encoding, _ORIGIN)
        except RttsError as error:
            if number == 0 or error.code == "text-too-large":
                raise
            warn(str(error))  # one bad line of a log must not silence the rest
            continue
        if number == 0:
            refuse_markup(text, _ORIGIN, reads_ssml=True)
        yield Arrival(text, is_last)


def _whole_lines(descriptor: int) -> Iterator[tuple[bytes, bool]]:
    """Yields bytes that end with a line, and whether they are the last."""
    blocks: queue.Queue[bytes] = queue.Queue(_BLOCKS_AHEAD)
    threading.Thread(target=_read, args=(descriptor, blocks), daemon=True).start()
    held, is_first = bytearray(), True
    while not _gather(blocks, held) and len(held) <= MAX_BYTES:
        end = max(held.rfind(b"\n"), held.rfind(b"\r")) + 1
        is_wide = is_first and (0 in held or held.startswith(_WIDE_MARKS))
        if end and not is_wide:  # in UTF-16 those bytes may be halves of letters, so it is read whole
            yield bytes(held[:end]), False
            del held[:end]
            is_first = False
    yield bytes(held), True


def _read(descriptor: int, blocks: "queue.Queue[bytes]") -> None:
    with suppress(OSError):
        for block in iter(lambda: os.read(descriptor, _BLOCK), b""):
            blocks.put(block)
    blocks.put(b"")


def _gather(blocks: "queue.Queue[bytes]", held: bytearray) -> bool:
    """Waits for more, and adds all that comes before a lull. Returns whether the pipe has closed."""
    block = blocks.get()
    deadline = time.monotonic() + _LONGEST_WAIT
    while block:
        held += block
        if time.monotonic() > deadline or len(held) > MAX_BYTES:
            return False
        try:
            block = blocks.get(timeout=_LULL)
        except queue.Empty:
            return False
    return True
