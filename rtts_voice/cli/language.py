"""`rtts-voice language list`, `new`, `check` and `export`. Each imports what it needs, so that a search is quick."""

import argparse
import json
import os
import sys
from pathlib import Path

from ..authoring import listing
from ..catalogue import index, living
from ..catalogue.contact import choose_contact, is_folder, set_contact
from ..catalogue.language_file import SUFFIX, is_language_file, language_file
from ..catalogue.loading import load_language
from ..common.errors import RttsError
from ..common.tags import is_tag, primary
from ..common.text_files import read_stream, read_text
from ..common.writing import write_whole
from ..installers.index.getting import recorded_hints
from ..text.language import Language
from ..text.packs.pack import Pack
from . import warn

_SHOWN = 50  # mistakes


def configure(parser: argparse.ArgumentParser) -> None:
    actions = parser.add_subparsers(metavar="ACTION", required=True)
    find = actions.add_parser("list", help="find a language among those that have rules, or with --all among all")
    find.add_argument(
        "word", nargs="*", metavar="WORD", help="a code, a country, or part of a name; without it, all are listed"
    )
    find.add_argument("--all", action="store_true", help="include the living languages that have no rules")
    find.add_argument("--json", action="store_true", help="print one JSON array")
    find.add_argument("--facets", action="store_true", help="show where each part of the pack comes from")
    find.set_defaults(action=_list)
    new = actions.add_parser("new", help="draft a pack from a sample text, or copy a listed language's")
    new.add_argument("folder", type=Path, metavar="DIR", help="where to write the pack")
    new.add_argument("-f", "--file", "--sample", help="a page or more of text; without it, standard input is read")
    new.add_argument("--encoding", metavar="E", help="the file's encoding, such as cp1252, if the guess is wrong")
    new.add_argument("--tag", help="the language's ISO 639 code; by default the folder's name, if it can be one")
    new.add_argument("--name", help="the language's name; by default the folder's")
    new.add_argument(
        "--from",
        dest="original",
        metavar="TAG|FILE",
        help=f"copy this language's pack or {SUFFIX} file, with no sample",
    )
    new.add_argument("--guess", action="store_true", help="guess each letter's sound from relatives and neighbours")
    new.add_argument("--country", help="with --guess: where it is spoken, if its tag doesn't tell")
    new.add_argument(
        "--fallback",
        metavar="LANG",
        help="the language that lends numbers and names: a tag or a pack's folder",
    )
    new.set_defaults(action=_new)
    check = actions.add_parser("check", help="look for mistakes in a pack, and run its examples")
    check.add_argument("pack", metavar="DIR|TAG", help="a pack's folder, or a listed language")
    check.add_argument("--facets", action="store_true", help="show where each part of the pack comes from")
    check.add_argument("--strict", action="store_true", help="fail too if the pack misses the listener's minimum")
    check.set_defaults(action=_check)
    export = actions.add_parser("export", help="put a pack into one small file that can be sent")
    export.add_argument("pack", metavar="DIR|TAG", help="a pack's folder, or a language")
    export.add_argument(
        "-o", "--output", type=Path, required=True, metavar="FILE", help=f"a name that ends in {SUFFIX}"
    )
    export.set_defaults(action=_export)


def run(args: argparse.Namespace) -> int:
    return int(args.action(args))


def _list(args: argparse.Namespace) -> int:
    word = " ".join(args.word)
    if is_language_file(word):
        rows = [listing.of_pack(load_language(word), word)]
    else:
        rows = listing.rows(word, with_unlisted=args.all)
    if args.json:
        print(json.dumps([row.described() for row in rows], ensure_ascii=False, indent=1))
        return 0
    if not rows:
        raise listing.not_found(word)
    for row in rows:
        hints = recorded_hints(row.cells[0]) if index.listed(row.cells[0]) else []
        print(*filter(None, row.cells), *hints, sep="\t")
        if args.facets:
            _print_facets(row.described().get("facets", {}))
    return 0


def _print_facets(rows: dict[str, dict[str, str]]) -> None:
    for name, row in rows.items():
        fallback = "" if row["extent"] == "whole" else f"Falls back on {row['fallback']}"
        checked = f"Checked by {row['checked_by']}" if row["checked_by"] else ""
        print("", name, *filter(None, [row["source"], row["licence"], row["evidence"], checked, fallback]), sep="\t")


def _new(args: argparse.Namespace) -> int:
    if args.fallback:
        choose_contact(args.fallback)  # before anything is written
    if args.original:
        _copy(args)
    elif args.guess or args.country:
        _guess(args)
    else:
        _draft(args)
    print(f"Edit {args.folder / 'rules.txt'}, then run: rtts-voice language check {args.folder}")
    return 0


def _copy(args: argparse.Namespace) -> None:
    from ..authoring.copying import copy_files, copy_pack

    if args.file:
        problem = "a pack starts from a sample or from another pack. Leave out -f or --from."
        raise RttsError(problem, code="conflicting-options", options=["--file", "--from"])
    contact, renamed = args.fallback or "", {"tag": args.tag or "", "name": args.name or ""}
    if is_language_file(args.original):
        language = load_language(args.original)
        copy_files(dict(language.pack.files), args.folder, contact, **renamed)
        print(f"Copied the pack for {language.name} to {args.folder}.")
        return
    entry = index.known(args.original)
    copy_pack(entry, args.folder, contact, **renamed)
    print(f"Copied the pack for {entry.name} to {args.folder}. {entry.caution}")


def _guess(args: argparse.Namespace) -> None:
    from ..authoring.draft import likely_code_pages, write_pack
    from ..authoring.guessing import guess_files

    folder_name, contact = args.folder.resolve().name, args.fallback or ""
    tag = args.tag or (folder_name if living.find(folder_name) else "und")
    name = args.name or ("" if living.find(primary(tag)) else folder_name)
    sample = _sample(args, likely_code_pages(tag, contact))
    lender = "" if is_folder(contact) else contact
    files = guess_files(tag, sample, name=name, contact=lender, country=args.country or "")
    write_pack(args.folder, files)
    if contact != lender:
        set_contact(args.folder, contact)
    print(f"Guessed {args.folder}, with the tag {Pack('', files).settings['tag']}. {index.GUESSED}")


def _draft(args: argparse.Namespace) -> None:
    from ..authoring.draft import draft_pack, likely_code_pages

    name = args.folder.resolve().name
    tag = args.tag or (name if is_tag(name) else "und")
    sample = _sample(args, likely_code_pages(tag, args.fallback or ""))
    fallback = args.fallback or _ask_for_fallback()
    assumptions = draft_pack(args.folder, sample, tag, args.name or name)
    listed = "" if sample.strip() else " With -f SAMPLE.txt, a draft lists the language's letters too."
    print(f"Drafted {args.folder}, with the tag {tag}. It reads letters as they are.{listed}")
    for assumption in assumptions:
        print(f"Assumed: {assumption.sentence}")
    if fallback:
        set_contact(args.folder, fallback)
    else:
        line = 'a line such as fallback = "es"'
        print(f"Numbers and signs have rough English names until you put {line} in {args.folder / 'reading.toml'}.")


def _sample(args: argparse.Namespace, code_pages: tuple[str, ...]) -> str:
    if args.file and args.file != "-":
        return read_text(args.file, code_pages, args.encoding)
    if sys.stdin and (args.file or not sys.stdin.isatty()):
        return read_stream(sys.stdin.buffer, code_pages, args.encoding)
    return ""


def _ask_for_fallback() -> str:
    """Only at a terminal."""
    while sys.stdin and sys.stdin.isatty() and sys.stdout.isatty():
        print("Which other language do the speakers know best? It will lend numbers and the names of signs.")
        try:
            answer = input("Type its tag, such as es or en, or press Enter for none: ").strip()
            if answer:
                choose_contact(answer)
            return answer
        except EOFError:
            break
        except RttsError as error:
            print("rtts-voice:", error, file=sys.stderr)
    return ""


def _check(args: argparse.Namespace) -> int:
    from ..authoring.report import facet_rows, report_on

    is_on_disk = os.path.isfile(os.path.join(args.pack, "language.toml"))
    pack = Pack.from_folder(Path(args.pack)) if is_on_disk else load_language(args.pack).pack
    report = report_on(pack)
    for mistake in report.mistakes[:_SHOWN]:
        print("rtts-voice:", mistake, file=sys.stderr)
    more = len(report.mistakes) - _SHOWN
    if more > 0:
        problem = f"there are {more:,} more mistakes. Correct these, and check again."
        raise RttsError(problem, code="more-mistakes", count=more)
    if report.mistakes:
        return 1
    language = Language(pack)
    print(f"{language.name}: no mistakes. Examples of pronunciation checked: {report.examples}.")
    meets_minimum = _print_minimum(language)
    if args.facets:
        _print_facets(facet_rows(language))
    if language.notice:
        warn(language.notice)
    return 1 if args.strict and not meets_minimum else 0


def _export(args: argparse.Namespace) -> int:
    if not is_language_file(args.output):
        problem = f"the file's name must end in {SUFFIX}, or nothing will open it. Give another with -o."
        raise RttsError(problem, code="bad-suffix", path=str(args.output), suffix=SUFFIX)
    language = load_language(args.pack)
    write_whole(args.output, language_file(language))
    print(f"Wrote {args.output}. To hear it: rtts-voice borrow -l {args.output} -o mine.rttsvoice")
    return 0


def _print_minimum(language: Language) -> bool:
    """Says how the pack stands to the listener's minimum, and returns whether it meets it."""
    from ..authoring.minimum import common_words, shortfalls

    missed = shortfalls(language)
    for shortfall in missed:
        print(f"It misses the listener's minimum in {shortfall.part}: {shortfall.problem}")
    if not missed:
        untried = "" if common_words(language) else " It lists too few common words to try the guesser on."
        print(f"It meets the listener's minimum.{untried}")
    return not missed
