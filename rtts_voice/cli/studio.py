"""`rtts-voice studio`"""

import argparse
import webbrowser
from contextlib import suppress
from pathlib import Path

from ..common.errors import RttsError
from ..store.package import SUFFIX

_PATIENCE = 30 * 60  # seconds


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "folder",
        type=Path,
        nargs="?",
        metavar="DIR|FILE",
        help="a new folder, a project, a folder of recordings, "
        "or a voice file or language file to install (default: the welcome page)",
    )
    parser.add_argument("--port", type=int, default=0, metavar="N", help="on 127.0.0.1; by default any that is free")
    parser.add_argument("--no-browser", action="store_true", help="only print the address")
    parser.add_argument("--desktop", action="store_true", help="end half an hour after the last page is closed")


def run(args: argparse.Namespace) -> None:
    from ..catalogue.language_file import is_language_file
    from ..web.studio.home.projects import open_folder
    from ..web.studio.server import Studio

    is_named_so = args.folder and (args.folder.suffix.lower() == SUFFIX or is_language_file(args.folder))
    is_voice = is_named_so and not args.folder.is_dir()
    project = open_folder(args.folder) if args.folder and not is_voice else None
    try:
        studio = Studio(project, args.port, args.folder if is_voice else None, _PATIENCE if args.desktop else 0)
    except RttsError as error:
        address = str(error.values.get("address", ""))
        if error.code != "open-elsewhere" or not address:
            raise
        print(f"The studio is at {address}\nIt has this project open already.", flush=True)
        if not args.no_browser:
            webbrowser.open(address)
        return
    with studio, suppress(KeyboardInterrupt):
        print(f"The studio is at {studio.url}")
        if project and project != args.folder.resolve():
            print(f"The recordings in {args.folder} are copied, and stay as they are.")
        where = f" in {project}" if project else ""
        print(f"Everything is saved{where} as you go. Press Ctrl+C here to close it.", flush=True)
        if not args.no_browser:
            studio.open_browser()
        studio.serve_forever()
