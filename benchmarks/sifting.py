"""Hide a corpus's clips in programmes with music and other speakers, and measure what sifting and labelling keep.

The music may be any folder of sound files, such as Debian's asterisk-moh-opsound-g722 installs.
"""

import argparse
import os
import random
import re
import resource
import tempfile
import time
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from rtts_voice.builder.alignment.acoustics import Knowledge
from rtts_voice.builder.corpus import Clip, Corpus, Rejection, read_corpus
from rtts_voice.builder.labelling import label
from rtts_voice.builder.sifting import Wanted, sift
from rtts_voice.builder.support.progress import Stage, silently
from rtts_voice.speaking.base_model import load_base
from rtts_voice.text.language import Language

from . import corpora, mixtures
from .mixtures import Turn

FORMS = ("scripture", "subtitles", "text")
_SLACK = 0.15  # seconds of a sentence that a piece may have or lack
Truth = dict[str, list[Turn]]  # by the recording's stem


def write_texts(truth: Truth, form: str, folder: Path) -> None:
    for path in folder.iterdir():
        if path.suffix in (".usfm", ".srt", ".txt"):
            path.unlink()
    if form == "scripture":
        (folder / "41MAT.usfm").write_text(mixtures.as_usfm(list(truth.values())), "utf-8")
    for stem, turns in truth.items():
        if form == "subtitles":
            (folder / f"{stem}.srt").write_text(mixtures.as_srt(turns, random.Random(stem)), "utf-8")
        elif form == "text":
            (folder / f"{stem}.txt").write_text(mixtures.as_text(turns), "utf-8")


def score(kept: Sequence[Clip], truth: Truth, is_verbose: bool) -> str:
    """Returns the table's cells. A cut inside a sentence is not checked, since the times of words are not known."""
    used, wrong, foreign = 0.0, 0, 0.0
    for piece in kept:
        heard = [turn for turn in truth[piece.path.stem] if _shared(turn, piece) > _SLACK]
        is_right = _has_right_text(piece, heard)
        is_spoilt = any(turn.is_other or turn.music is not None for turn in heard)
        wrong += not is_right
        foreign += (piece.end - piece.start) * is_spoilt
        used += sum(_shared(turn, piece) for turn in heard if turn.is_clean and is_right)
        if is_verbose and (is_spoilt or not is_right):
            print(piece.name, piece.end, piece.text, *(replace(turn, clip=None) for turn in heard), sep="\n   ")
    clean = sum(turn.end - turn.start for turns in truth.values() for turn in turns if turn.is_clean)
    return f"{used / clean:.1%} | {wrong} of {len(kept)} | {foreign / sum(each.end - each.start for each in kept):.1%}"


def _shared(turn: Turn, piece: Clip) -> float:
    return min(turn.end, piece.end) - max(turn.start, piece.start)


def _has_right_text(piece: Clip, heard: list[Turn]) -> bool:
    written, said = _plain(piece.text), _plain(" ".join(turn.text for turn in heard))
    if written not in said:
        return False
    has_start, has_end = piece.start < heard[0].start + 3 * _SLACK, piece.end > heard[-1].end - 3 * _SLACK
    return has_start == said.startswith(written) and has_end == said.endswith(written)


def _plain(text: str) -> str:
    return re.sub(r"[\s.,;:!?¿¡।()\"-]", "", text.lower())


def errors(kept: list[Clip], truth: Truth, language: Language, sentences: list[str], from_base: bool) -> str:
    """Returns Whisper's errors for the voice from what was kept, and for one from the clean clips themselves."""
    import soxr

    from .judges import RATE, character_error

    clean = [turn.clip for turns in truth.values() for turn in turns if turn.is_clean and turn.clip]
    found = []
    for clips in (kept, clean):
        voice = corpora.voice_of(corpora.build(clips, language, from_base=from_base, small=True))
        said = [voice.synthesize(text).samples.astype(np.float32) / 32768 for text in sentences]
        sounds = [soxr.resample(samples, voice.info.sample_rate, RATE) for samples in said]
        found.append(character_error(sounds, sentences, language.tag))
    return f"Whisper's errors: {found[0]} after sifting, and {found[1]} from the clean clips."


def scale(truth: Truth, folder: Path, language: Language, hours: float, minutes: float) -> str:
    """Sifts links to the chapters, as many as make so many hours. It is stopped half way through, and begun again."""
    many = folder.with_name("many")
    many.mkdir()
    count = round(hours * 3600 * len(truth) / sum(turns[-1].end for turns in truth.values()))
    stems = [list(truth)[at % len(truth)] for at in range(count)]
    for number, stem in enumerate(stems, 1):
        recording = next(path for path in folder.glob(f"{stem}.*") if path.suffix not in (".srt", ".txt"))
        (many / f"MAT_{number:03}{recording.suffix}").symlink_to(recording)
    (many / "41MAT.usfm").write_text(mixtures.as_usfm([truth[stem] for stem in stems]), "utf-8")
    spent: Counter[str] = Counter()
    last = time.process_time()

    def timed(stage: Stage, done: int, total: int) -> None:
        nonlocal last
        spent[stage], last = spent[stage] + time.process_time() - last, time.process_time()

    def stop(stage: Stage, done: int, total: int) -> None:
        timed(stage, done, total)
        if stage == Stage.CUTTING and 2 * done >= total:
            raise KeyboardInterrupt

    corpus, wanted = read_corpus(many, language), Wanted(minutes=minutes)
    try:
        sift(corpus, language, wanted, stop)
    except KeyboardInterrupt:
        print("Until the stop, CPU seconds:", {str(stage): round(seconds) for stage, seconds in spent.items()})
        spent.clear()
    sifted = sift(corpus, language, wanted, timed)
    print("After it:", {str(stage): round(seconds) for stage, seconds in spent.items()})
    kept = sum(clip.end - clip.start for clip in sifted.clips if not clip.fault) / 60
    memory = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6
    return (
        f"Kept {kept:.1f} minutes of {count} chapters, of which {sifted.findings.chapters} were cut; {memory:.2f} GB."
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    corpora.add_arguments(parser)
    parser.add_argument("--music", type=Path, required=True, help="a folder")
    parser.add_argument("--guest", type=Path, required=True, help="a folder of another speaker's clips, with no text")
    parser.add_argument("--other", type=Path, help="a corpus or voice.toml of another speaker of the language")
    parser.add_argument("--chapters", type=int, default=6, help="of 30 sentences each")
    parser.add_argument("--skip", type=int, default=0, help="of the corpus's first clips")
    parser.add_argument("--forms", nargs="*", choices=FORMS, default=FORMS)
    parser.add_argument("--format", default="flac", help="of the recordings, such as mp3")
    parser.add_argument("--sentences", type=Path, help="a line each, for Whisper to hear in the last form's voice")
    parser.add_argument("--no-base", action="store_true", help="make those voices without the base model: quicker")
    parser.add_argument("--hours", type=float, help="also time the sifting of so many")
    parser.add_argument("--minutes", type=float, default=0, help="to keep of those hours")
    parser.add_argument("--verbose", action="store_true", help="print each piece that should not have been kept")
    args = parser.parse_args()
    clips, language = corpora.load(args)
    others = corpora.load(argparse.Namespace(corpus=args.other, language=args.language))[0] if args.other else []
    others = [clip for clip in others if 30 < len(clip.text) < 120]
    guests = [Clip(path.name, path, "guest") for path in sorted(args.guest.iterdir())]
    book = list(mixtures.chapters(clips[args.skip :], others, guests))[: args.chapters]
    truth = {f"MAT_{number:02}": turns for number, turns in enumerate(book, 1)}
    with tempfile.TemporaryDirectory() as scratch:
        os.environ["XDG_CACHE_HOME"] = scratch
        folder, music, chance = Path(scratch, "book"), mixtures.load_music(args.music), random.Random(args.skip)
        folder.mkdir()
        for stem, turns in truth.items():
            mixtures.record(turns, music, folder / f"{stem}.{args.format}", chance)
        print(f"{sum(turns[-1].end for turns in book) / 60:.1f} minutes in {len(book)} recordings")
        print("| Form | Clean speech used | Wrong texts | Music or another speaker | Speakers |\n|---|---|---|---|---|")
        for form in args.forms:
            write_texts(truth, form, folder)
            sifted = sift(read_corpus(folder, language), language, Wanted(), silently)
            labelled = label(sifted.clips, language, {}, silently, Knowledge(load_base()))
            kept = [each.recording.clip for each in labelled.clips]
            print(f"| {form} | {score(kept, truth, args.verbose)} | {len(sifted.findings.speakers)} |", flush=True)
            if form == "scripture":
                print(_headings(sifted, truth))
            if args.verbose:
                _print_lost(labelled.rejected, truth)
        if args.sentences:
            print(errors(kept, truth, language, args.sentences.read_text("utf-8").splitlines(), not args.no_base))
        if args.hours:
            print(scale(truth, folder, language, args.hours, args.minutes))


def _headings(sifted: Corpus, truth: Truth) -> str:
    spoken = sum(turn.is_heading and bool(turn.clip) for turns in truth.values() for turn in turns)
    found = sifted.findings
    return (
        f"Headings found spoken: {found.spoken_headings} of {found.headings}; truly {spoken}. "
        f"Announcements found: {found.announced_chapters} of {len(truth)}."
    )


def _print_lost(rejected: Sequence[Rejection], truth: Truth) -> None:
    """Prints why the pieces that begin in clean speech were left out."""
    lost = []
    for rejection in rejected:
        found = re.match(r"(\w+)\.\w+@([\d.]+)$", rejection.clip)
        if found and any(turn.is_clean and turn.start < float(found[2]) + 0.6 < turn.end for turn in truth[found[1]]):
            lost.append(f"{rejection.clip} {rejection.reason[:40]}")
    print(*lost, sep="\n")


if __name__ == "__main__":
    main()
