"""`rtts-voice say`"""

import argparse
import sys
from collections.abc import Iterator
from contextlib import nullcontext
from itertools import chain, islice
from pathlib import Path
from typing import Any

import numpy as np

from rtts_shared.voices import GENDERS

from ..audio import encoders
from ..audio.formats import FORMATS, sample_rate_for
from ..common.errors import RttsError
from ..common.speech import Speech
from ..common.writing import protect_inputs
from ..documents import narrate, save
from ..documents.saving import output_kind
from ..speaking.voice import Voice
from ..store.manifest import METHODS
from ..store.preferences import mistake, read_preferences
from . import warn
from ._common import text_input
from ._common.document_input import read_document, showing_share
from ._common.recordings import sparing_recordings

_OPTIONS = (
    "rate", "pitch", "volume", "method", "ssml", "spell", "punctuation", "syllables", "dictionary", "guess_language",
    "literal", "decimal", "describe", "sounds", "sample_rate",
)  # fmt: skip
_LINE_PAUSE = 0.4  # seconds


def configure(parser: argparse.ArgumentParser) -> None:
    text_input.add_arguments(parser)
    parser.add_argument("-v", "--voice", help="an installed name, a language tag or a package (your default, or es)")
    parser.add_argument("--gender", choices=GENDERS, help="a woman's or a man's voice of that language")
    parser.add_argument(
        "-o",
        "--output",
        metavar="OUT",
        help="sound such as .wav or .mp3; .epub, .srt, .vtt or .html; a FOLDER/ for chapters; or - for stdout",
    )
    parser.add_argument(
        "--format",
        type=_format,
        metavar="KIND",
        help=f"for -o - and --batch: {', '.join(FORMATS)}. A file's name may end in any of these",
    )
    parser.add_argument("--batch", metavar="TABLE", help="rows of a name, a text and perhaps a voice, for -o FOLDER")
    parser.add_argument("--sample-rate", type=int, metavar="HZ", help="such as 8000 for a telephone; up to 48000")
    parser.add_argument("--rate", type=float, default=1.0, help="times the voice's own pace, from 0.3 to 6")
    parser.add_argument("--pitch", type=float, default=1.0, help="times the voice's own pitch, from 0.5 to 2")
    parser.add_argument("--volume", type=float, default=1.0, help="from 0 to 2")
    parser.add_argument("--method", choices=METHODS, help="in place of the voice's default")
    parser.add_argument("--ssml", action="store_true", help="the text is SSML")
    parser.add_argument("--spell", action="store_true", help="say each character by its name")
    parser.add_argument("--describe", action="store_true", help="spell, with an example word for each letter")
    parser.add_argument("--punctuation", choices=("none", "some", "most", "all"), default="none")
    parser.add_argument("--syllables", action="store_true", help="sound out each word, then say it whole")
    parser.add_argument("--sounds", action="store_true", help="say letters by their sounds, and words sound by sound")
    parser.add_argument("--dictionary", metavar="FILE", help="pronunciations, in place of your usual dictionary")
    text_input.add_guessing(parser)


def run(args: argparse.Namespace) -> int:
    kind = "" if args.batch else _kind(args)
    args.sample_rate = sample_rate_for(kind, args.sample_rate)
    for line in read_preferences().mistakes:
        warn(str(mistake(line)))
    args.voice = args.voice or _default_voice()
    voice = Voice.load(args.voice, gender=args.gender)
    options = {name: getattr(args, name) for name in _OPTIONS}
    if args.batch:
        from ._common.batches import run_batch

        return run_batch(args, voice, options)
    if args.output is None:  # a file or a pipe may be for someone else, so it doesn't take the listener's speed
        from ..speaking.preferences import preferred_options

        options |= preferred_options(voice.info, args.rate, args.method)
    if args.output in (None, "-"):
        _stream(args, voice, options, kind)
    else:
        _save(args, voice, options, kind)
    return 0


def _default_voice() -> str:
    from ..speaking.preferences import default_voice

    return default_voice() or "es"


def _stream(args: argparse.Namespace, voice: Voice, options: dict[str, Any], kind: str) -> None:
    from ._common import pipe

    is_live = pipe.is_live(args)
    if is_live:
        chunks = _as_it_arrives(voice, args.encoding, options)
    else:
        chunks = narrate(voice, read_document(args, voice.stored.language), **options)
    first = list(islice(chunks, 1))  # a text that can't be read is refused before a device or a header is begun
    if is_live and not first:
        warn("there is nothing to say: the text has no word, digit or sign in it.")
    speech, sample_rate = chain(first, chunks), args.sample_rate or voice.info.sample_rate
    if args.output:
        encoders.write((chunk.samples for chunk in speech), sample_rate, kind, sys.stdout.buffer)
    else:
        from ..audio.playback import play

        play(speech, sample_rate)


def _format(name: str) -> str:
    """Keeps its capitals, since FreeSWITCH looks for a batch's files as `.PCMU`."""
    if name.lower().lstrip(".") not in FORMATS:
        raise argparse.ArgumentTypeError(f"{name!r} is none of {', '.join(FORMATS)}")
    return name.lstrip(".")


def _kind(args: argparse.Namespace) -> str:
    """Returns the output's format or suffix. Raises if it can't be written."""
    if args.output == "-":
        if sys.stdout.isatty():
            problem = "sound can't be written to a terminal. Pipe it to a player, or use -o FILE.wav."
            raise RttsError(problem, code="sound-to-terminal")
        return str(args.format or "wav").lower()
    kind = "" if args.output is None else output_kind(args.output).removeprefix(".")
    if args.format and args.format.lower() != kind:
        problem = f"--format is for -o - and --batch. For one file, end its name in .{args.format}."
        raise RttsError(problem, code="wrong-option")
    return kind


def _save(args: argparse.Namespace, voice: Voice, options: dict[str, Any], kind: str) -> None:
    output = Path(args.output)
    protect_inputs(output, filter(None, [args.file, args.dictionary, voice.info.path, "/dev/stdin"]))
    document = read_document(args, voice.stored.language)
    with sparing_recordings(output) if kind in FORMATS else nullcontext(), showing_share() as progress:
        save(voice, document, args.output, progress, **options)


def _as_it_arrives(voice: Voice, encoding: str | None, options: dict[str, Any]) -> Iterator[Speech]:
    """Speaks a pipe's lines. The pause after them also pushes their end through the encoder and the player."""
    from ._common import pipe

    voice.stream("", **options)  # a wrong option is refused before the wait for a line
    sample_rate = options["sample_rate"] or voice.info.sample_rate
    for text, is_last in pipe.arrivals(voice.stored.language.code_pages, encoding):
        yield from voice.stream(text, **options)
        if text.strip() and not is_last:
            yield Speech(np.zeros(round(sample_rate * _LINE_PAUSE / options["rate"]), np.int16), sample_rate, [])
