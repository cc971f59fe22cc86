"""`rtts-voice pronounce`: how a text is read, word by word."""

import argparse
import json
from collections.abc import Iterator
from dataclasses import replace

from ..catalogue.loading import load_language
from ..documents import Document
from ..documents.marked_languages import spoken_forms
from ..documents.narration import is_worth_saying
from ..text.language import Language
from ..text.pronunciation.syllables import to_ipa
from ..text.reader import ReadOptions, read
from ..text.reading.dictionary import Dictionary
from ..text.reading.names.signs import LEVELS
from ..text.structure import Word
from . import warn
from ._common import text_input
from ._common.document_input import read_document


def configure(parser: argparse.ArgumentParser) -> None:
    reader = parser.add_mutually_exclusive_group(required=True)
    reader.add_argument("-l", "--language", metavar="LANG", help="a tag, a pack's folder or `letters`")
    reader.add_argument("-v", "--voice", help="read as this voice does, with its own rules and contact language")
    text_input.add_arguments(parser)
    parser.add_argument(
        "--json", action="store_true", help="print an array for each line, with an object for each word"
    )
    parser.add_argument("--ssml", action="store_true", help="each line is SSML")
    parser.add_argument("--spell", action="store_true", help="name every character")
    parser.add_argument("--describe", action="store_true", help="spell, with an example word for each letter")
    parser.add_argument("--punctuation", choices=LEVELS, default="none", help="how much punctuation to name")
    parser.add_argument("--dictionary", metavar="FILE", help="use this dictionary in place of your own")
    text_input.add_guessing(parser)


def run(args: argparse.Namespace) -> None:
    language = load_language(args.language) if args.voice is None else _language_of(args.voice)
    if language.notice and args.voice is None:  # borrowing or installing a voice has told of it
        warn(language.notice)
    given = args.dictionary and Dictionary.load(args.dictionary, language.code_pages)
    dictionary = given or Dictionary.for_language(language)
    options = ReadOptions(
        ssml=args.ssml,
        spell=args.spell,
        describe=args.describe,
        punctuation=args.punctuation,
        dictionary=dictionary,
        guess_language=args.guess_language,
        literal=args.literal,
        decimal=args.decimal,
    )
    for words in _lines(read_document(args, language), language, options, is_argument=bool(args.text)):
        if args.json:
            rows = [
                {"text": word.text, "ipa": to_ipa(word.syllables), "start": word.start, "end": word.end}
                | {"language": word.language or language.tag}
                for word in words
            ]
            print(json.dumps(rows, ensure_ascii=False))
        else:
            print(
                " ".join(word.text for word in words),
                " ".join(to_ipa(word.syllables) for word in words),
                sep="\t" if words else "",
            )


def _lines(document: Document, language: Language, options: ReadOptions, is_argument: bool) -> Iterator[list[Word]]:
    """Yields the words of each line. A document has a line for each block, and an empty one between them."""
    if document.given is not None:
        for line in document.given.removesuffix("\n").split("\n") if document.given or is_argument else ():
            yield [word for clause in read(line, language, options) for word in clause.words]
        return
    for block, text, places in spoken_forms((block for block in document.blocks() if block.text), language):
        if block.start:
            yield []
        is_spoken = is_worth_saying(block.text, options.punctuation)
        clauses = read(text, language, replace(options, ssml=places is not None)) if is_spoken else ()
        words = [word for clause in clauses for word in clause.words]
        yield [replace(word, start=places[word.start], end=places[word.end]) for word in words] if places else words


def _language_of(voice: str) -> Language:
    from ..speaking.finding import find_or_borrow
    from ..store.installed import open_voice

    return open_voice(find_or_borrow(voice).path).language
