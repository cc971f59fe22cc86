"""`rtts-voice stages`"""

import argparse
import json
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import asdict
from typing import TYPE_CHECKING

from ..speaking.voice import Voice
from ..store.manifest import METHODS
from . import warn
from ._common import text_input

if TYPE_CHECKING:  # it loads numpy, which --help doesn't need
    from ..synthesis.trace import Stages

_OPTIONS = ("rate", "pitch", "method", "ssml", "spell", "punctuation", "dictionary", "guess_language")


def configure(parser: argparse.ArgumentParser) -> None:
    text_input.add_arguments(parser)
    parser.add_argument("-v", "--voice", default="es", help="an installed name, a language tag or a package (es)")
    parser.add_argument("--json", action="store_true", help="print one line of JSON for each clause")
    parser.add_argument("--rate", type=float, default=1.0, help="times the voice's own pace, from 0.3 to 6")
    parser.add_argument("--pitch", type=float, default=1.0, help="times the voice's own pitch, from 0.5 to 2")
    parser.add_argument("--method", choices=METHODS, help="in place of the voice's default")
    parser.add_argument("--ssml", action="store_true", help="the text is SSML")
    parser.add_argument("--spell", action="store_true", help="say each character by its name")
    parser.add_argument(
        "--punctuation", choices=("none", "some", "most", "all"), default="none", help="how much of it is named (none)"
    )
    parser.add_argument("--dictionary", metavar="FILE", help="pronunciations, in place of your usual dictionary")
    text_input.add_guessing(parser)


def run(args: argparse.Namespace) -> None:
    voice = Voice.load(args.voice)
    text = text_input.read_input(args, voice.stored.language)
    number = 0
    for number, clause in enumerate(voice.stages(text, **{name: getattr(args, name) for name in _OPTIONS}), 1):
        if args.json:
            print(json.dumps(asdict(clause), ensure_ascii=False))
        else:
            print(f"Clause {number}: {_kind(clause)}, in the voice {clause.voice}")
            print(*_words(clause), *_phones(clause), *_prosody(clause), *_samples(clause), "", sep="\n")
    if not number:
        warn("there is nothing to say: the text has no word, digit or sign in it.")


def _kind(clause: "Stages") -> str:
    kind = "predicted break" if clause.breath else clause.ending
    if clause.tune == "item":
        return f"{kind} after an item of a list"
    return kind if clause.tune in ("", clause.ending) else f"{kind} in this {clause.tune}"


def _words(clause: "Stages") -> Iterator[str]:
    yield "Words"
    rows = []
    for word in clause.words:
        notes = [f"read as {word.language}"] if word.language else []
        if word.function:
            notes.append("function word")
        if word.focus:
            notes.append("question word" if word.focus == "question" else f"{word.focus} emphasis")
        rows.append((word.text, word.ipa, ", ".join(notes)))
    yield from _columns(rows)


def _phones(clause: "Stages") -> Iterator[str]:
    yield "Phones"
    words: list[list[str]] = [[] for _ in clause.words]
    for phone in clause.phones:
        words[phone.word].append(phone.phone)
    yield "  " + " | ".join(" ".join(phones) for phones in words)
    unrecorded = {phone.phone: phone.approximation for phone in clause.phones if phone.approximation}
    for name, how in unrecorded.items():
        yield f"  {name} was not recorded: it is {how}"


def _prosody(clause: "Stages") -> Iterator[str]:
    yield "Prosody, as planned"
    rows = []
    for phone in clause.prosody:
        pitch = f"{phone.hertz[0]} to {phone.hertz[1]} Hz" if phone.hertz else "voiceless"
        rows.append((phone.phone, f"{phone.milliseconds:3} ms", pitch, f"{phone.decibels} dB"))
    yield from _columns(rows)


def _samples(clause: "Stages") -> Iterator[str]:
    sound = clause.samples
    yield "Samples"
    yield f"  {sound.count / sound.sample_rate:.2f} s by {sound.method}, after a pause of {sound.pause_before:.2f} s"
    yield f"  {' + '.join(map(str, sound.blocks))} samples at {sound.sample_rate} Hz, with a peak of {sound.peak:.0%}"


def _columns(rows: Sequence[Sequence[str]]) -> Iterator[str]:
    widths = [max(map(_width, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        cells = [cell + " " * (width - _width(cell)) for cell, width in zip(row, widths, strict=True)]
        yield ("  " + "  ".join(cells)).rstrip()


def _width(text: str) -> int:
    """Counts the characters that take room: IPA has many marks that don't."""
    return sum(unicodedata.category(character) != "Mn" for character in text)
