"""`rtts-voice remove`"""

import argparse

from ..store.installed import remove


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("voice", metavar="VOICE", help="its name, as `rtts-voice voices` lists it")


def run(args: argparse.Namespace) -> None:
    remove(args.voice)
    print(f"Removed {args.voice}.")
