"""The document that a command reads, and how far a long one has got."""

import argparse
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from ...documents import Document, is_document, open_document
from ...text.language import Language
from .text_input import read_input

_QUIET_SECONDS = 2  # work that is over sooner shows nothing


def read_document(args: argparse.Namespace, language: Language) -> Document:
    """Returns the formatted file of `-f`, or else the text that `read_input` finds."""
    is_ssml = getattr(args, "ssml", False)
    if args.file and not args.text and not is_ssml and is_document(args.file):
        return open_document(args.file, language.code_pages, args.encoding)
    return Document.from_text(read_input(args, language), ssml=is_ssml)


@contextmanager
def showing_share() -> Iterator[Callable[[float], None]]:
    """Shows each per cent on a terminal, in one line. Anywhere else each tenth gets a line of its own."""
    is_terminal, started = sys.stderr.isatty(), time.monotonic()
    step, shown = 1 if is_terminal else 10, None

    def show(share: float) -> None:
        nonlocal shown
        percent = int(100 * share) // step * step
        if shown is None and (percent == 100 or time.monotonic() - started < _QUIET_SECONDS):
            return
        if shown is None or percent > shown:
            print(f"{percent}% done", end="\r" if is_terminal else "\n", file=sys.stderr, flush=True)
            shown = percent

    try:
        yield show
    finally:
        if is_terminal and shown is not None:
            print(file=sys.stderr)
