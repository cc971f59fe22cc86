"""`rtts-voice say`"""

import argparse
import sys
from itertools import chain, islice
from pathlib import Path

from ..audio import encoders
from ..common.errors import RttsError
from ..common.writing import protect_inputs
from ..speaking.voice import Voice
from ..store.manifest import METHODS
from . import warn
from ._common import text_input
from ._common.recordings import sparing_recordings

_OPTIONS = (
    "rate", "pitch", "volume", "method", "ssml", "spell", "punctuation", "syllables", "dictionary", "guess_language",
    "literal", "decimal", "describe",
)  # fmt: skip


def configure(parser: argparse.ArgumentParser) -> None:
    text_input.add_arguments(parser)
    parser.add_argument("-v", "--voice", default="es", help="an installed name, a language tag or a package (es)")
    parser.add_argument("-o", "--output", metavar="OUT", help="a .wav, .flac, .ogg or .html file; - is WAV on stdout")
    parser.add_argument("--rate", type=float, default=1.0, help="times the voice's own pace, from 0.3 to 6")
    parser.add_argument("--pitch", type=float, default=1.0, help="times the voice's own pitch, from 0.5 to 2")
    parser.add_argument("--volume", type=float, default=1.0, help="from 0 to 2")
    parser.add_argument("--method", choices=METHODS, help="in place of the voice's default")
    parser.add_argument("--ssml", action="store_true", help="the text is SSML")
    parser.add_argument("--spell", action="store_true", help="say each character by its name")
    parser.add_argument("--describe", action="store_true", help="spell, with an example word for each letter")
    parser.add_argument("--punctuation", choices=("none", "some", "most", "all"), default="none")
    parser.add_argument("--syllables", action="store_true", help="sound out each word, then say it whole")
    parser.add_argument("--dictionary", metavar="FILE", help="pronunciations, in place of your usual dictionary")
    text_input.add_guessing(parser)


def run(args: argparse.Namespace) -> None:
    output = Path(args.output or "-")
    if args.output not in (None, "-") and output.suffix.lower() not in (*encoders.SUFFIXES, ".html"):
        raise RttsError(
            f"can't tell what to write in {output}. End its name in .wav, .flac, .ogg or .html.", code="wrong-suffix"
        )
    if args.output == "-" and sys.stdout.isatty():
        raise RttsError(
            "sound can't be written to a terminal. Pipe it to a player, or use -o FILE.wav.", code="sound-to-terminal"
        )
    voice = Voice.load(args.voice)
    if args.output not in (None, "-"):
        protect_inputs(output, filter(None, [args.file, args.dictionary, voice.info.path, "/dev/stdin"]))
    text = text_input.read_input(args, voice.stored.language)
    options = {name: getattr(args, name) for name in _OPTIONS}
    chunks = voice.stream(text, **options)
    first, sample_rate = list(islice(chunks, 1)), voice.info.sample_rate
    if not first:
        warn("there is nothing to say: the text has no word, digit or sign in it.")
    speech = chain(first, chunks)
    if args.output is None:
        from ..audio.playback import play

        play(speech, sample_rate)
    elif args.output == "-":
        encoders.write((chunk.samples for chunk in speech), sample_rate, "wav", sys.stdout.buffer)
    elif output.suffix.lower() == ".html":
        from ..documents.read_along import check_replaceable, write_page

        check_replaceable(output)
        write_page(voice, text, speech, options, output)
    else:
        with sparing_recordings(output):
            encoders.save((chunk.samples for chunk in speech), sample_rate, output)
