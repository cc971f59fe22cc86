"""`rtts-voice borrow`"""

import argparse
from pathlib import Path

from ..catalogue.loading import load_language
from ..common.writing import protect_inputs
from ..speaking.borrowing import Borrowing, approximations, borrow_voice, open_donor
from ..speaking.publishing import RECORDINGS, holds_recordings, publish
from ..store.installed import find_voice
from ..store.package import SUFFIX
from . import warn
from ._common.made_voices import check_output, default_name, print_made, print_sounds


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("-v", "--voice", default="base", help="a name, a tag or a package; else the base model")
    parser.add_argument("-l", "--language", required=True, metavar="LANG", help="a tag or a pack's folder")
    parser.add_argument("-o", "--output", type=Path, required=True, metavar="X" + SUFFIX)
    parser.add_argument("--name", help="the voice's name, if it is not the output's; `-borrowed` is added")
    parser.add_argument(
        "--method", choices=("neural", "parametric", "units"), help="the default method (neural, if the donor has it)"
    )
    parser.add_argument("--consent", default="", help="how and when the speaker agreed to read this language")
    parser.add_argument("--small", action="store_true", help="keep no recordings (only `units` needs them)")
    parser.add_argument(
        "--keep", action="append", default=[], choices=[RECORDINGS], help="keep them, so that listeners can try `units`"
    )


def run(args: argparse.Namespace) -> None:
    check_output(args.output, SUFFIX)
    language = load_language(args.language)
    donor = open_donor(args.voice, language)
    if donor.source:  # the base model has no package
        protect_inputs(args.output, [find_voice(args.voice).path, donor.source.path])
    how = Borrowing(args.name or default_name(args.output), args.small, args.method, consent=args.consent)
    voice = publish(borrow_voice(donor, language, how), args.keep)
    if language.notice:
        warn(language.notice)
    voice.save(args.output)
    print_sounds("Sounds that had to be approximated:", approximations(voice))
    print_made(voice.manifest.name, args.output)
    if holds_recordings(voice):
        print("It holds the speaker's recordings, which whoever gets it can listen to.")
    if not voice.manifest.consent:
        warn("a speaker's consent is for one language. To hand this voice out, ask them, and add --consent.")
