"""`rtts-voice package`: write installers for other computers."""

import argparse
from pathlib import Path

from .. import RttsError
from ..installers.chrome import write_extension
from ..installers.deb import write_debs
from ..installers.nvda.addon import ADDON_SUFFIX, ANY_PYTHON, voice_addon_name, write_addon, write_voice_addon
from ..installers.nvda.runtime import runtime_files
from ..installers.payload import chosen_voices, donors, version
from ..installers.web import pyodide
from ..installers.web.site import write_site


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "kind",
        choices=["deb", "nvda", "web", "chrome"],
        help="Debian packages, an NVDA add-on, a site that reads aloud on phones, or a Chrome extension",
    )
    parser.add_argument(
        "-v", "--voice", action="append", default=[], help="a voice to include; repeat it for more (default: all)"
    )
    parser.add_argument(
        "-o",
        "--output",
        default=".",
        help=f"a folder (default: this one), a {ADDON_SUFFIX} file, or for web and chrome a .zip",
    )
    parser.add_argument(
        "--runtime",
        type=Path,
        metavar="ZIP|DIR",
        help="for nvda: python.org's embeddable zip, so that no Python is needed; "
        "for web and chrome: a folder with Pyodide, in place of downloading it",
    )
    parser.add_argument(
        "--voices-only", action="store_true", help="for nvda: add-ons that add voices to the one that is installed"
    )


def run(args: argparse.Namespace) -> None:
    output = Path(args.output)
    if args.kind == "deb":
        _package_deb(args, output)
    elif args.kind in ("web", "chrome"):
        _package_for_browsers(args, output)
    elif args.voices_only:
        _package_nvda_voices(args, output)
    else:
        _package_nvda(args, _addon_path(output, "rtts-voice"))


def _addon_path(output: Path, name: str) -> Path:
    return output if output.suffix.lower() == ADDON_SUFFIX else output / f"{name}-{version()}{ADDON_SUFFIX}"


def _package_deb(args: argparse.Namespace, folder: Path) -> None:
    if args.runtime:
        raise RttsError("--runtime is not for deb: the Debian packages use the system's Python. Leave it out.")
    if args.voices_only:
        raise RttsError("--voices-only is only for nvda: each voice has its own Debian package anyway. Leave it out.")
    if folder.suffix.lower() == ".deb":
        raise RttsError("there are several packages, the engine's and one for each voice. Give -o a folder.")
    voices = chosen_voices(args.voice)
    for path in write_debs(folder, voices + donors(voices)):
        print(f"Wrote {path}")
    print("In that folder, install them with `sudo apt install ./rtts-voice*.deb`, then log out and in again.")


def _package_for_browsers(args: argparse.Namespace, output: Path) -> None:
    if args.voices_only:
        raise RttsError("--voices-only is only for nvda. Leave it out: the phone site can add a .rttsvoice itself.")
    output = Path(f"rtts-voice-{args.kind}") if output == Path() else output
    voices = chosen_voices(args.voice)
    if not (args.runtime or pyodide.is_downloaded()):
        print("Downloading Pyodide, 17 MB. This is needed only once.", flush=True)
    if args.kind == "web":
        write_site(output, voices, args.runtime)
        advice = "Put it on a web host with https. Once a phone has opened it, it needs no internet."
    else:
        write_extension(output, voices, args.runtime)
        advice = "At chrome://extensions, turn on Developer mode, press Load unpacked, and choose the unzipped folder."
    print(f"Wrote {output}\n{advice}")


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
