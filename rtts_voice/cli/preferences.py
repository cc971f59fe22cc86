"""`rtts-voice preferences`: the listener's choices among voices, which every host honours."""

import argparse
import json
from collections.abc import Iterator
from typing import Any

from rtts_shared.preferences import Setting

from ..speaking import preferences
from ..speaking.preferences import AUTO
from ..store.preferences import set_aside
from . import warn


def configure(parser: argparse.ArgumentParser) -> None:
    parser.epilog = (
        f"With no option, it shows the preferences and the voices. The value {AUTO} takes a preference away. "
        "The file has a line for each: `default VOICE`, `language TAG VOICE`, `switch-language off`, "
        "`speed VOICE TIMES`, `method METHOD`, `method VOICE METHOD` and `hide VOICE`."
    )
    parser.add_argument("--default", metavar="VOICE", help="the voice that speaks where none is named")
    repeated: dict[str, Any] = {"action": "append", "default": []}
    parser.add_argument("--language", nargs=2, metavar=("TAG", "VOICE"), help="who reads that language", **repeated)
    parser.add_argument(
        "--switch-language",
        action=argparse.BooleanOptionalAction,
        help="give each language to a voice that has it; or not, so that your own voice reads them all",
    )
    parser.add_argument("--speed", nargs=2, metavar=("VOICE", "TIMES"), help="from 0.3 to 3 times the rate", **repeated)
    parser.add_argument("--method", help="how every voice that has this method makes its sound")
    parser.add_argument("--voice-method", nargs=2, metavar=("VOICE", "METHOD"), help="how one voice does", **repeated)
    parser.add_argument("--hide", metavar="VOICE", help="leave it out of lists, and never switch to it", **repeated)
    parser.add_argument("--show", metavar="VOICE", help="undo --hide", **repeated)
    parser.add_argument("--reset", action="store_true", help="start again, keeping a copy of the file")
    parser.add_argument("--json", action="store_true", help="show all of it as one JSON object")


def run(args: argparse.Namespace) -> None:
    kept = set_aside() if args.reset else None
    changes = list(_changes(args))
    if changes:
        preferences.change(changes)
    for problem in preferences.problems():
        warn(problem)
    overview = preferences.overview()
    if args.json:
        print(json.dumps(overview, ensure_ascii=False, indent=1))
        return
    if kept:
        print(f"Your earlier preferences are now in {kept}")
    print(*_stated(overview), sep="\n")
    if not (changes or args.reset):
        print(f"The file is {overview['file']}", "Voices to choose from:", sep="\n")
        for voice in overview["voices"]:
            print(voice["name"], voice["gender"], voice["description"], " ".join(voice["methods"]), sep="\t")


def _changes(args: argparse.Namespace) -> Iterator[Setting]:
    if args.default is not None:
        yield Setting("default", value=args.default)
    if args.switch_language is not None:
        yield Setting("switch-language", value=AUTO if args.switch_language else "off")
    if args.method is not None:
        yield Setting("method", value=args.method)
    yield from (Setting("language", tag, voice) for tag, voice in args.language)
    yield from (Setting("speed", voice, times) for voice, times in args.speed)
    yield from (Setting("method", voice, method) for voice, method in args.voice_method)
    yield from (Setting("hide", voice) for voice in args.hide)
    yield from (Setting("hide", voice, AUTO) for voice in args.show)


def _stated(overview: dict[str, Any]) -> Iterator[str]:
    yield f"Default voice: {overview['default'] or 'none chosen'}."
    if overview["switch_language"]:
        yield from (f"Text in {tag}: {voice}." for tag, voice in overview["languages"].items())
        yield "Other languages: a voice of the same gender as yours, at about the same pace."
    else:
        yield "Other languages: your own voice reads them all."
    if overview["method"]:
        yield f"Method: {overview['method']}, in every voice that has it."
    for voice in overview["voices"]:
        facts = [f"{key} {voice[key]}" for key in ("speed", "method") if voice[key]]
        if voice["hidden"]:
            facts.append("hidden")
        if facts:
            yield f"{voice['name']}: {', '.join(facts)}."
