"""`rtts-voice serve`"""

import argparse
import os
from functools import partial

from ..speaking.voice import Voice


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("-v", "--voice", default="es", help="speaks when a request names no voice of ours (es)")
    parser.add_argument("--port", type=int, default=8000, help="8000 by default; 0 takes any that is free")
    parser.add_argument(
        "--host",
        default="127.0.0.1",
        help="the address to listen at; any but this computer's loopback needs a key in RTTS_VOICE_KEY",
    )


def run(args: argparse.Namespace) -> None:
    from ..service.server import KEY_VARIABLE, serve

    key = os.environ.get(KEY_VARIABLE, "").strip()
    serve(Voice.load(args.voice), args.host, args.port, key, partial(print, flush=True))
