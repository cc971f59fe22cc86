"""`rtts-voice install`"""

import argparse
from pathlib import Path

from ..installers.voice import install_voice


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE", help="a .rttsvoice package")


def run(args: argparse.Namespace) -> None:
    name = install_voice(args.file).manifest.name
    print(f"Installed {name}. To hear it: rtts-voice say -v {name} TEXT")
