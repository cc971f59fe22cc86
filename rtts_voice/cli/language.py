"""`rtts-voice language new` and `rtts-voice language check`."""

import argparse
import os
import sys
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from .._errors import RttsError
from ..text.files import decode, read_text
from ..text.language import Language
from ..text.language_tags import is_tag
from ..text.packs.check import check_pack, examples, unread_files
from ..text.packs.draft import draft_pack
from ..text.packs.pack import Pack, PackError
from ..text.packs.reading_check import check_reading

_SHOWN = 50  # mistakes


def configure(parser: argparse.ArgumentParser) -> None:
    actions = parser.add_subparsers(metavar="ACTION", required=True)
    new = actions.add_parser("new", help="draft a pack from a sample text")
    new.add_argument("folder", type=Path, metavar="DIR", help="where to write the pack")
    new.add_argument("-f", "--file", "--sample", help="a page or more of text; without it, standard input is read")
    new.add_argument("--encoding", metavar="E", help="the file's encoding, such as cp1252, if the guess is wrong")
    new.add_argument("--tag", help="the language's ISO 639 code; by default the folder's name, if it can be one")
    new.add_argument("--name", help="the language's name; by default the folder's")
    new.set_defaults(action=_new)
    check = actions.add_parser("check", help="look for mistakes in a pack, and run its examples")
    check.add_argument("pack", metavar="DIR|TAG", help="a pack's folder, or a built-in language")
    check.set_defaults(action=_check)


def run(args: argparse.Namespace) -> int:
    return int(args.action(args))


def _new(args: argparse.Namespace) -> int:
    if args.file and args.file != "-":
        sample = read_text(args.file, encoding=args.encoding)
    elif sys.stdin and (args.file or not sys.stdin.isatty()):
        sample = decode(sys.stdin.buffer.read(), encoding=args.encoding, origin="standard input")
    else:
        sample = ""
    name = args.folder.resolve().name
    tag = args.tag or (name if is_tag(name) else "und")
    draft_pack(args.folder, sample, tag, args.name or name)
    listed = "" if sample.strip() else " With -f SAMPLE.txt, a draft lists the language's letters too."
    print(f"Drafted {args.folder}, with the tag {tag}. It reads letters as they are.{listed}")
    print(f"Edit {args.folder / 'rules.txt'}, then run: rtts-voice language check {args.folder}")
    return 0


def _check(args: argparse.Namespace) -> int:
    is_folder = os.path.isfile(os.path.join(args.pack, "language.toml"))
    base = Pack.from_folder(Path(args.pack)) if is_folder else Language.load(args.pack).pack
    packs = [replace(base, variant=variant) for variant in [None, *base.settings.get("variants", {})]]
    mistakes = list(dict.fromkeys(str(mistake) for pack in packs for mistake in _mistakes(pack)))
    mistakes += map(str, unread_files(Path(base.origin)))
    for mistake in mistakes[:_SHOWN]:
        print("rtts-voice:", mistake, file=sys.stderr)
    if len(mistakes) > _SHOWN:
        raise RttsError(f"there are {len(mistakes) - _SHOWN:,} more mistakes. Correct these, and check again.")
    if not mistakes:
        count = sum(len(examples(pack)) for pack in packs)
        print(f"{packs[0].settings['name']}: no mistakes. Examples of pronunciation checked: {count}.")
    return 1 if mistakes else 0


def _mistakes(pack: Pack) -> list[RttsError]:
    mistakes: list[RttsError] = [*check_pack(pack)]
    with suppress(PackError):  # a pack that cannot be loaded has been reported above
        mistakes += check_reading(Language(pack))
    return mistakes
