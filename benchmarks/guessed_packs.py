"""Phone error of guessed packs, and of packs after a simulated speaker has answered their questions.

A language's own pack has no vote on its guess. Half of its reference words are the text that is pasted, and the speaker
answers by them; the error is measured on the other half. A checksum of the tag sets half of the languages apart.
"""

import argparse
import statistics
import warnings
import zlib
from pathlib import Path

from rapidfuzz.distance import Levenshtein

from rtts_voice.authoring.guessing import guess_files
from rtts_voice.authoring.teaching.answers import changed_rules, recorded
from rtts_voice.authoring.teaching.edits import tried
from rtts_voice.authoring.teaching.questions import Choice, Question, questions
from rtts_voice.catalogue import index, living
from rtts_voice.catalogue.guessing import refusals
from rtts_voice.catalogue.guessing.writing import LATIN, Writing, count_words, script_of
from rtts_voice.catalogue.loading import load_language
from rtts_voice.common.tags import primary
from rtts_voice.text.language import Language
from rtts_voice.text.packs.pack import Pack

from .languages import Rows, plain

MOST_WORDS, FEWEST_WORDS = 200, 30  # in each half
_MORE = 3  # choices, after "none of these"
_NEAR_VOWELS = str.maketrans("ɛɔ", "eo")


def halves(path: Path) -> tuple[Rows, Rows]:
    """Returns the words that the speaker knows, and those that are measured. A word's forms mostly stay together."""
    rows: Rows = {}
    for line in path.read_text("utf-8").splitlines():
        word, _, ipa = line.partition("\t")
        if len(word) > 1 and word == word.lower() and list(count_words(word)) == [word.replace("ʼ", "'")]:
            rows.setdefault(word, []).append(ipa)
    words = sorted(rows, key=lambda word: zlib.crc32(word.encode()))
    known, measured = ([word for word in words if zlib.crc32(word[:5].encode()) % 2 == half] for half in (0, 1))
    return {word: rows[word] for word in known[:MOST_WORDS]}, {word: rows[word] for word in measured[:MOST_WORDS]}


def errors(language: Language, rows: Rows) -> tuple[float, float]:
    """Returns the phone error in per cent, as benchmarks/languages.py counts it, and with e, ɛ and o, ɔ merged too."""
    found = []
    for merged in ({}, _NEAR_VOWELS):
        wrong = total = 0
        for word, accepted in rows.items():
            said = plain(_said(language, word)).translate(merged)
            wanted = [plain(ipa).translate(merged) for ipa in accepted]
            distance, nearest = min((Levenshtein.distance(said, ipa), ipa) for ipa in wanted)
            wrong, total = wrong + distance, total + len(nearest)
        found.append(100 * wrong / max(total, 1))
    return found[0], found[1]


def taught(language: Language, known: Rows, answers: int, show: bool) -> Language:
    """Returns the language after so many answers. The speaker hears each choice in the question's words.

    To take a choice that is offered only after "none of these" counts as two answers.
    """
    text = " ".join(known)
    while answers > 0:
        question = next(iter(questions(language, text)), None)
        if not question:
            break
        spoken = {language.fold(word).strip("'"): accepted for word, accepted in known.items()}
        heard = {word: spoken[word] for word in question.words if word in spoken}
        mismatches = {one: _mismatch(language, question, one, heard) for one in question.choices}
        if min(mismatches.values())[0] and answers > 1:
            mismatches |= {one: _mismatch(language, question, one, heard) for one in question.more[:_MORE]}
        choice = min(mismatches, key=mismatches.__getitem__)
        answers -= 1 if choice in question.choices else 2
        if show:
            print(f"  {question.key} {[one.sound for one in question.choices]} -> {choice.sound}")
        changes = changed_rules(language, question, choice.sound) | recorded(language, question, choice.sound)
        language = tried(language.pack, changes)
    return language


def _mismatch(language: Language, question: Question, choice: Choice, words: Rows) -> tuple[float, bool]:
    """A speaker who likes two ways equally leaves the sound as it is."""
    changes = changed_rules(language, question, choice.sound)
    return errors(tried(language.pack, changes) if changes else language, words)[0], not choice.is_present


def _said(language: Language, word: str) -> str:
    return " ".join(phone for syllable in language.pronounce(word) for phone in syllable.phones)


def kind_of(tag: str, known: Rows) -> str:
    """Returns `latin` or `other-script` for a language that would be guessed, or else why it is refused."""
    language = living.find(primary(tag))
    writing = Writing.of(script_of("".join(known)), (), dict.fromkeys(known, 1))
    reason = refusals.reason_against(language, writing) if language and language.home else "unplaced"
    if reason == "caucasus":
        return "other-script"  # the guess is measured on them too
    return reason or ("latin" if writing.script == LATIN else "other-script")


def start(tag: str, known: Rows, kind: str) -> Language | None:
    """Returns the pack that the speaker starts from, if the language is of this kind."""
    if kind == "listed":
        entry = index.listed(tag)
        return load_language(tag) if entry and float(entry.phone_error or 0) > index.MOST_PHONE_ERROR else None
    if kind_of(tag, known) != kind:
        return None
    return Language(Pack(tag, guess_files(primary(tag), " ".join(known), anyway=True)))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("gold", type=Path, nargs="+", help="folders with TAG/wikipron.tsv for each language")
    parser.add_argument(
        "--kind", choices=("latin", "other-script", "europe", "tone-letters", "listed"), default="latin"
    )
    parser.add_argument("--answers", type=int, default=10)
    parser.add_argument("--tuning", action="store_true", help="use the languages that are not set apart")
    parser.add_argument("--show", nargs="+", default=[], metavar="TAG", help="only these, with their answers")
    args = parser.parse_args()
    warnings.simplefilter("ignore")
    table = []
    print("| Language | Before, % | Near vowels merged | After | Merged |\n|---|---|---|---|---|")
    for path in sorted(path for folder in args.gold for path in folder.glob("*/wikipron.tsv")):
        tag = path.parent.name
        if tag not in args.show if args.show else zlib.crc32(tag.encode()) // 4 % 2 == args.tuning:
            continue
        known, measured = halves(path)
        language = start(tag, known, args.kind) if min(len(known), len(measured)) >= FEWEST_WORDS else None
        if language:
            after = taught(language, known, args.answers, bool(args.show))
            table.append((*errors(language, measured), *errors(after, measured)))
            print(f"| `{tag}` | {' | '.join(f'{error:.1f}' for error in table[-1])} |", flush=True)
    medians = [statistics.median(column) for column in zip(*table, strict=True)]
    print(f"| Median of {len(table)} | {' | '.join(f'{error:.1f}' for error in medians)} |")
    left = statistics.median(row[2] / row[0] for row in table if row[0])
    print(f"The median language keeps {left:.0%} of its errors.")


if __name__ == "__main__":
    main()
