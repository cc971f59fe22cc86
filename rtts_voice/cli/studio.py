"""`rtts-voice studio`"""

import argparse
import threading
import webbrowser
from contextlib import suppress
from pathlib import Path

from .._errors import RttsError


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("folder", type=Path, metavar="DIR", help="a new folder, or one to go on working in")
    parser.add_argument("--port", type=int, default=0, metavar="N", help="on 127.0.0.1; by default any that is free")
    parser.add_argument("--no-browser", action="store_true", help="only print the address")


def run(args: argparse.Namespace) -> None:
    from ..studio.project import Project
    from ..studio.server import Studio

    project = Project(args.folder)
    try:
        studio = Studio(project, args.port)
    except (OSError, OverflowError):
        raise RttsError(f"port {args.port} can't be used. Give another, or leave out --port.") from None
    with studio, suppress(KeyboardInterrupt):
        print(f"The studio is at {studio.url}")
        print(f"Everything is saved in {project.folder} as you go. Press Ctrl+C here to close it.", flush=True)
        if not args.no_browser:  # some browsers' commands don't return until they are closed
            threading.Thread(target=webbrowser.open, args=(studio.url,), daemon=True).start()
        studio.serve_forever()
