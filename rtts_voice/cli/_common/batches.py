"""`say --batch`: from the command line to a batch, and from its outcomes to lines on the screen."""

import argparse
import sys
from collections import Counter
from collections.abc import Mapping
from contextlib import closing
from pathlib import Path
from typing import Any

from ...audio.formats import sample_rate_for
from ...common.errors import RttsError
from ...common.text_files import read_stream, read_text
from ...service.batch import speak_batch
from ...service.messages import read_messages
from ...speaking.listing import list_voices
from ...speaking.voice import Voice


def run_batch(args: argparse.Namespace, voice: Voice, options: Mapping[str, Any]) -> int:
    """Returns the exit status, which is 1 if any row failed."""
    if args.text or args.file:
        raise RttsError("a batch takes its texts from its table. Leave out the text or -f.", code="wrong-option")
    if args.output in (None, "-") or Path(args.output).is_file():
        raise RttsError("a batch writes a file for each message. Give -o a folder.", code="wrong-option")
    kind = args.format or "wav"
    sample_rate_for(kind.lower(), args.sample_rate)  # a mistake in these is told once, and not for each row
    voice.stream("", **options)
    origin, text = _table(args, voice.stored.language.code_pages)
    names = {name for info in list_voices() for name in (info.name, info.language)}
    messages = read_messages(text, origin, kind, names)

    counts: Counter[str] = Counter()
    with closing(speak_batch(messages, Path(args.output), args.voice, args.gender, options)) as outcomes:
        for message, state, remarks in outcomes:
            counts[state] += 1
            for remark in remarks:
                what = "failed" if state == "failed" else "warning"
                print(f"rtts-voice: {origin}, line {message.line}, {message.name!r}: {what}: {remark}", file=sys.stderr)
            if state == "made":
                _show_progress(counts.total(), len(messages))
    print(f"{args.output}: {counts['made']} made, {counts['current']} already up to date, {counts['failed']} failed.")
    return 1 if counts["failed"] else 0


def _table(args: argparse.Namespace, code_pages: tuple[str, ...]) -> tuple[str, str]:
    """Returns what messages call the table, and its text."""
    if args.batch == "-":
        return "standard input", read_stream(sys.stdin.buffer, code_pages, args.encoding)
    try:
        return args.batch, read_text(args.batch, code_pages, args.encoding)
    except RttsError as error:
        if error.code != "not-plain-text":
            raise
        problem = f"{args.batch} is a workbook or a document. Save its sheet of messages as CSV, in UTF-8."
        raise RttsError(problem, code=error.code, **error.values) from None


def _show_progress(done: int, total: int) -> None:
    """Rewrites one line at each hundredth on a terminal, and prints one at each tenth into a log."""
    steps, end = (100, "\r") if sys.stderr.isatty() else (10, "\n")
    if done * steps // total > (done - 1) * steps // total:
        print(f"{done} of {total}", end=end, file=sys.stderr, flush=True)
