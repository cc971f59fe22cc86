"""`rtts-voice package`: write installers for other computers."""

import argparse
from pathlib import Path

from .. import RttsError
from ..installers.deb import write_debs
from ..installers.nvda.addon import ADDON_SUFFIX, ANY_PYTHON, voice_addon_name, write_addon, write_voice_addon
from ..installers.nvda.runtime import runtime_files
from ..installers.payload import chosen_voices, donors, version


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("kind", choices=["deb", "nvda"], help="Debian packages, or an NVDA add-on")
    parser.add_argument(
        "-v", "--voice", action="append", default=[], help="a voice to include; repeat it for more (default: all)"
    )
    parser.add_argument("-o", "--output", default=".", help=f"a folder (default: this one), or a {ADDON_SUFFIX} file")
    parser.add_argument(
        "--runtime", type=Path, metavar="ZIP", help="for nvda: python.org's embeddable zip, so that no Python is needed"
    )
    parser.add_argument(
        "--voices-only", action="store_true", help="for nvda: add-ons that add voices to the one that is installed"
    )


def run(args: argparse.Namespace) -> None:
    output = Path(args.output)
    if args.kind == "deb":
        _package_deb(args, output)
    elif args.voices_only:
        _package_nvda_voices(args, output)
    else:
        _package_nvda(args, _addon_path(output, "rtts-voice"))


def _addon_path(output: Path, name: str) -> Path:
    return output if output.suffix.lower() == ADDON_SUFFIX else output / f"{name}-{version()}{ADDON_SUFFIX}"


def _package_deb(args: argparse.Namespace, folder: Path) -> None:
    if args.runtime:
        raise RttsError("--runtime is only for nvda: the Debian packages use the system's Python. Leave it out.")
    if args.voices_only:
        raise RttsError("--voices-only is only for nvda: each voice has its own Debian package anyway. Leave it out.")
    if folder.suffix.lower() == ".deb":
        raise RttsError("there are several packages, the engine's and one for each voice. Give -o a folder.")
    voices = chosen_voices(args.voice)
    for path in write_debs(folder, voices + donors(voices)):
        print(f"Wrote {path}")
    print("In that folder, install them with `sudo apt install ./rtts-voice*.deb`, then log out and in again.")


def _package_nvda(args: argparse.Namespace, path: Path) -> None:
    voices = chosen_voices(args.voice)
    runtime = runtime_files(args.runtime) if args.runtime else None
    write_addon(
        path, voices + donors(voices), ANY_PYTHON, runtime, default=voices[0].manifest.name if args.voice else ""
    )
    print(f"Wrote {path}")
    if not args.runtime:
        print("The listener needs Python 3.11 or later with numpy. To include them, use --runtime.")
    print("It replaces any earlier rtts-voice add-on, and that one's voices. To add voices, use --voices-only.")


def _package_nvda_voices(args: argparse.Namespace, output: Path) -> None:
    if args.runtime:
        raise RttsError("an add-on of voices has no engine, so it needs no Python. Leave out --runtime.")
    chosen = chosen_voices(args.voice)
    for voices in [chosen] if output.suffix.lower() == ADDON_SUFFIX else [[voice] for voice in chosen]:
        path = _addon_path(output, voice_addon_name(voices))
        write_voice_addon(path, voices, donors(voices))
        print(f"Wrote {path}")
    print("The listener also needs the add-on that `rtts-voice package nvda` makes, once.")
