"""`rtts-voice remove`"""

import argparse

from ..installers.index.origins import set_origin
from ..store.installed import remove


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("voice", metavar="VOICE", help="its name, as `rtts-voice voices` lists it")


def run(args: argparse.Namespace) -> None:
    remove(args.voice)
    set_origin(args.voice, None)
    print(f"Removed {args.voice}.")
