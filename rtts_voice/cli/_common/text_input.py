"""The text that a command reads: an argument, a file or standard input."""

import argparse
import os
import re
import sys

from rtts_shared.reading import DECIMAL_SIGNS

from ...common.errors import RttsError
from ...common.markup import refuse_markup
from ...common.text_files import MAX_BYTES, decode, read_stream, read_text
from ...text.language import Language


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("text", nargs="*", metavar="TEXT", help="the text; without it or -f, standard input is read")
    parser.add_argument(
        "-f",
        "--file",
        help=f"text up to {MAX_BYTES // 1_000_000} MB; for say and pronounce, a .docx, .odt, .pdf, .epub or .html",
    )
    parser.add_argument("--encoding", metavar="E", help="the file's encoding, such as cp1252, if the guess is wrong")


def read_input(args: argparse.Namespace, language: Language) -> str:
    if args.text and args.file:
        raise RttsError("both a text and -f were given. Give one of them.", code="wrong-option")
    if args.text:
        text = " ".join(args.text)
        if os.name == "posix" and re.search("[\udc80-\udcff]", text):  # typed in a terminal that is not UTF-8
            return decode(os.fsencode(text), language.code_pages, args.encoding)
        return text
    if args.file and args.file != "-":
        origin, text = args.file, read_text(args.file, language.code_pages, args.encoding)
    elif sys.stdin is None or (sys.stdin.isatty() and not args.file):
        raise RttsError(
            "there is no text. Give it as an argument, in a file with -f, or through a pipe.", code="no-text"
        )
    else:
        origin, text = "standard input", read_stream(sys.stdin.buffer, language.code_pages, args.encoding)
    if not getattr(args, "ssml", False):
        refuse_markup(text, origin, reads_ssml="ssml" in args)
    return text


def add_guessing(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--no-guess-language",
        dest="guess_language",
        action="store_false",
        help="read every word by the language's own rules, even one that looks English",
    )
    parser.add_argument(
        "--literal",
        action="store_true",
        help="make no guesses: read digits and signs as written, with no dates, units or abbreviations",
    )
    parser.add_argument(
        "--decimal",
        choices=DECIMAL_SIGNS,
        default="auto",
        help="your decimal sign, which settles numbers such as 3,250",
    )
