"""`rtts-voice package`: write installers for other computers."""

import argparse
from pathlib import Path

from .. import RttsError
from ..installers.deb import write_debs
from ..installers.nvda.addon import ADDON_SUFFIX, ANY_PYTHON, write_addon
from ..installers.nvda.runtime import runtime_files
from ..installers.payload import chosen_voices, version


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("kind", choices=["deb", "nvda"], help="Debian packages, or an NVDA add-on")
    parser.add_argument(
        "-v", "--voice", action="append", default=[], help="a voice to include; repeat it for more (default: all)"
    )
    parser.add_argument("-o", "--output", default=".", help=f"a folder (default: this one), or a {ADDON_SUFFIX} file")
    parser.add_argument(
        "--runtime", type=Path, metavar="ZIP", help="for nvda: python.org's embeddable zip, so that no Python is needed"
    )


def run(args: argparse.Namespace) -> None:
    output = Path(args.output)
    if args.kind == "deb":
        _package_deb(args, output)
    else:
        named = output.suffix.lower() == ADDON_SUFFIX
        _package_nvda(args, output if named else output / f"rtts-voice-{version()}{ADDON_SUFFIX}")


def _package_deb(args: argparse.Namespace, folder: Path) -> None:
    if args.runtime:
        raise RttsError("--runtime is only for nvda: the Debian packages use the system's Python. Leave it out.")
    if folder.suffix.lower() == ".deb":
        raise RttsError("there are several packages, the engine's and one for each voice. Give -o a folder.")
    for path in write_debs(folder, chosen_voices(args.voice)):
        print(f"Wrote {path}")
    print("In that folder, install them with `sudo apt install ./rtts-voice*.deb`, then log out and in again.")


def _package_nvda(args: argparse.Namespace, path: Path) -> None:
    voices = chosen_voices(args.voice)
    runtime = runtime_files(args.runtime) if args.runtime else None
    write_addon(path, voices, ANY_PYTHON, runtime, default=voices[0].manifest.name if args.voice else "")
    print(f"Wrote {path}")
    if not args.runtime:
        print("The listener needs Python 3.11 or later with numpy. To include them, use --runtime.")
