"""`rtts-voice prompts`: a numbered list to record, which is also the transcript list that `build` takes."""

import argparse
import re
import sys
from pathlib import PurePath

from ..builder.prompts import Prompt, choose_prompts
from ..builder.prompts.coverage import coverage
from ..builder.prompts.names import character_names
from ..catalogue.loading import load_language
from ..common.errors import RttsError
from ..common.markup import refuse_markup
from ..common.tables import table_text
from ..common.tags import primary
from ..common.text_files import read_stream
from ..documents import open_document
from ..store.installed import open_voice
from ..text.language import Language
from . import warn

_ROUND = 1000  # each round of recording starts a new thousand, so that no take is overwritten


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="a text or document in the language, or - for standard input")
    parser.add_argument("-l", "--language", metavar="LANG", help="a tag, a pack's folder or `letters`")
    parser.add_argument("--minutes", type=float, default=10, metavar="N", help="of speech to record (10)")
    parser.add_argument("-v", "--voice", help="list what to record next for this voice; it implies the language")
    parser.add_argument("--recorded", metavar="CORPUS", help="list what to record next, to add to these recordings")
    parser.add_argument("--encoding", metavar="E", help="the file's encoding, such as cp1252, if the guess is wrong")


def run(args: argparse.Namespace) -> None:
    language, recorded, clips = _start(args)
    if args.file == "-":
        text = read_stream(sys.stdin.buffer, language.code_pages, args.encoding)
        refuse_markup(text, "standard input")
    else:
        text = open_document(args.file, language.code_pages, args.encoding).text()
    prompts = choose_prompts(text, language, args.minutes, recorded)
    if not prompts:
        raise RttsError(
            f"{args.file} has no short, plain sentence that is still to be recorded. Give more text.",
            code="too-little-text",
        )
    rows = [(f"{number:04}", prompt.text) for number, prompt in enumerate(prompts, _first_number(clips))]
    print(table_text(rows), end="", flush=True)
    _summarise(prompts, recorded, text, language, args.minutes)


def _start(args: argparse.Namespace) -> tuple[Language, list[str], list[str]]:
    """Returns the language, and the texts and names of the clips that are recorded already."""
    voice = open_voice(args.voice) if args.voice else None
    if args.language:
        language = load_language(args.language)
    elif voice:
        language = voice.language
    else:
        raise RttsError("no language is given. Add -l with a tag, a pack's folder or `letters`.", code="no-language")
    if voice and primary(language.tag) != primary(voice.language.tag) and voice.language.phones:
        message = f"the voice {args.voice} speaks {voice.language.name}, not {language.name}. Leave out -l or -v."
        raise RttsError(message, code="conflicting-options")
    if args.recorded:
        from ..builder.corpus import read_corpus

        corpus = read_corpus(args.recorded, language, encoding=args.encoding)
        names = [clip.name for clip in corpus.clips] + [rejection.clip for rejection in corpus.rejected]
        return language, [clip.text for clip in corpus.clips], names
    if not voice or voice.manifest.borrowed_from:
        return language, [], []
    if not voice.transcripts:
        raise RttsError(
            f"the voice {args.voice} doesn't hold its transcripts. "
            "Add --recorded with the folder that it was built from, or build it with --keep transcripts.",
            code="no-transcripts",
            name=args.voice,
        )
    return language, voice.transcripts, voice.lists.clips


def _first_number(clips: list[str]) -> int:
    if not clips:
        return 1
    numbers = [int(PurePath(clip).stem) for clip in clips if re.fullmatch(r"[0-9]{1,9}", PurePath(clip).stem)]
    return (max(numbers, default=0) // _ROUND + 1) * _ROUND + 1


def _summarise(prompts: list[Prompt], recorded: list[str], text: str, language: Language, asked: float) -> None:
    minutes = sum(prompt.seconds for prompt in prompts) / 60
    covered = coverage([*recorded, *(prompt.text for prompt in prompts)], language, text)
    print(
        f"Prompts: {len(prompts)}, about {minutes:.1f} minutes of speech. With them the voice has "
        f"{covered.diphones:.1%} of this text's pairs of sounds and {covered.syllables:.1%} of its syllables. "
        "Name each recording by its number, and keep this list beside them as transcripts.tsv.",
        file=sys.stderr,
    )
    if minutes < asked - 0.25:
        warn(f"the text has only {minutes:.1f} minutes of short, plain sentences. Give more text to fill {asked:g}.")
    if covered.missing_sounds:
        warn(
            f"no prompt has the sounds {' '.join(covered.missing_sounds)}. Give more minutes, or words that have them."
        )
    if not character_names(language):
        warn(
            "no digits or letter names are listed, as the pack has none, and a screen reader needs them. "
            "Write them in the studio's first step, or in a pack's names.tsv and numbers.txt."
        )
