"""`rtts-voice package`: write installers for other computers."""

import argparse
from functools import partial
from pathlib import Path

from ..installers.package import KINDS, package


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "kind",
        choices=KINDS,
        help="a Windows installer, Debian packages, an NVDA add-on, a site for phones, a Chrome extension, "
        "or an index of the voices in a folder, for `install NAME`",
    )
    parser.add_argument("-v", "--voice", action="append", default=[], help="a voice to include; repeat it for more")
    parser.add_argument("--all", action="store_true", help="include every installed voice that may be handed out")
    parser.add_argument(
        "-o",
        "--output",
        default=".",
        help="a folder (default: this one), an .exe or .nvda-addon file, or for web and chrome a .zip",
    )
    parser.add_argument(
        "--runtime",
        type=Path,
        metavar="ZIP|DIR",
        help="for nvda: python.org's embeddable zip, so that no Python is needed; "
        "for windows: that zip, in place of downloading it; "
        "for web and chrome: a folder with Pyodide, in place of downloading it",
    )
    parser.add_argument(
        "--voices-only", action="store_true", help="for nvda: add-ons that add voices to the one that is installed"
    )
    parser.add_argument("--studio", action="store_true", help="for windows: include the studio, for making voices")


def run(args: argparse.Namespace) -> None:
    package(
        args.kind,
        args.voice,
        Path(args.output),
        every_voice=args.all,
        runtime=args.runtime,
        voices_only=args.voices_only,
        studio=args.studio,
        tell=partial(print, flush=True),
    )
