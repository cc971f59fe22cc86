"""The `rtts-voice` command. Each subcommand is a module here with `configure(parser)` and `run(args)`.

In: the command line. Out: files, sound or printed lines, and an exit status. The work is done elsewhere.
"""

import argparse
import atexit
import gc
import importlib
import io
import os
import sys
import warnings
from typing import NoReturn

from ..common.errors import RttsError
from ._common.ending import ending_tidily

_COMMANDS = {
    "say": "speak a text, or save the speech to a file",
    "pronounce": "show how a text is read, in IPA",
    "stages": "show each stage of speaking a text: words, phones, prosody, samples",
    "voices": "list the voices, or those that can be installed",
    "preferences": "choose the default voice, the voice for each language, speeds, and voices to hide",
    "install": "install a voice from a file or an index, or a borrowed voice for a language",
    "remove": "remove an installed voice",
    "build": "make a voice from recordings",
    "borrow": "let a recorded voice read another language",
    "language": "list the languages; draft or check a language pack",
    "affixes": "find a language's suffixes in raw text",
    "prompts": "pick the sentences most worth recording",
    "read": "open a page that reads any text aloud",
    "serve": "speak for other programs, by OpenAI's protocol for speech",
    "studio": "record, build and correct a voice in the browser",
    "setup": "make the voices available to Speech Dispatcher or NVDA",
    "package": "write an installer, an NVDA add-on, a phone site, a Chrome extension or an index of voices",
    "doctor": "check the voices, the sound output and each host",
}
_BUILDERS = ("numba", "praatio", "pympi", "rich", "scipy", "sklearn", "soxr", "threadpoolctl", "usfmtc", "webvtt")
_EXTRAS = {"av": "documents", "starlette": "serve", "uvicorn": "serve", **dict.fromkeys(_BUILDERS, "build")}


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"rtts-voice: {message}. See `{self.prog} --help`.\n")


class _Version(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, *_: object, **__: object) -> NoReturn:
        from importlib.metadata import version  # only when asked for: it is slow to load

        print("rtts-voice", version("rtts-voice"))
        parser.exit()


def main(argv: list[str] | None = None) -> int:
    _prepare_process()
    try:
        args = _parse(sys.argv[1:] if argv is None else argv)
        with warnings.catch_warnings(), ending_tidily():
            warnings.showwarning = lambda message, *_, **__: warn(str(message))
            return args.run(args) or 0
    except RttsError as error:
        return _fail(str(error))
    except ModuleNotFoundError as error:
        if error.name == "soundfile":  # Debian's package only recommends it
            return _fail("this needs soundfile. Install it with pip, or Debian's python3-soundfile.")
        extra = _EXTRAS.get((error.name or "").partition(".")[0])
        if not extra:
            raise
        return _fail(f'this command needs {error.name}. Install the {extra} extra: pip install "rtts-voice[{extra}]"')
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or Python complains again as it exits
        return 141
    except OSError as error:
        return _fail(_explained(error))
    except KeyboardInterrupt:
        return 130


def warn(message: str) -> None:
    print(f"rtts-voice: warning: {message}", file=sys.stderr)


def _explained(error: OSError) -> str:
    from ..store.package import is_in_use

    place = f"{error.filename}: " if error.filename else ""
    if is_in_use(error):
        remedy = "Choose another synthesizer in NVDA, close programs that speak with it, and try again."
        return f"{place}The voice's file is in use, or can't be written. {remedy}"
    return f"{place}{error.strerror or error}. Check the path, its permissions and the free space."


def _fail(message: str) -> int:
    print("rtts-voice:", *message.splitlines(), file=sys.stderr)
    return 1


def _prepare_process() -> None:
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # our matrices are small: more threads only add start-up time
    gc.set_threshold(50_000)  # starting makes many objects, and little garbage
    atexit.register(gc.freeze)  # or Python searches them all once more as it exits
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")


def _parse(argv: list[str]) -> argparse.Namespace:
    parser = _Parser(prog="rtts-voice", description="Speak with voices made from minutes of recordings.")
    parser.add_argument("--version", action=_Version, nargs=0, help="show the release's number and exit")
    commands = parser.add_subparsers(metavar="COMMAND", required=True)
    for name, purpose in _COMMANDS.items():
        command = commands.add_parser(name, help=purpose, description=f"{purpose[0].upper()}{purpose[1:]}.")
        if argv[:1] == [name]:  # import only the chosen one, so that `say` starts fast
            module = importlib.import_module(f".{name}", __name__)
            module.configure(command)
            command.set_defaults(run=module.run)
    return parser.parse_args(argv)
