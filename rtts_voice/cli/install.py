"""`rtts-voice install`"""

import argparse
from pathlib import Path

from ..store.installed import install
from ..synthesis.engine import load_engine


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE", help="a .rttsvoice package")


def run(args: argparse.Namespace) -> None:
    name = install(args.file, load_engine).manifest.name
    print(f"Installed {name}. To hear it: rtts-voice say -v {name} TEXT")
