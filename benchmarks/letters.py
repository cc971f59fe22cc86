"""What a voice with no rules learns: its trees' first questions, and its word boundaries against published labels."""

import argparse
from pathlib import Path

import numpy as np

from rtts_voice.builder.build import Built
from rtts_voice.builder.corrections.edits import phone_segments
from rtts_voice.store.layout import LEVEL, VOICING
from rtts_voice.store.tables import restored
from rtts_voice.synthesis.inputs import FEATURE_OFFSETS, IDENTITY_OFFSETS
from rtts_voice.synthesis.inventory import Inventory
from rtts_voice.text.pronunciation.phonetics import FEATURES

from . import corpora

_TOLERANCE = 0.025  # seconds


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    corpora.add_arguments(parser)
    parser.add_argument("--trees", default="", metavar="LETTERS")
    parser.add_argument("--labels", type=Path, metavar="DIR", help="Festival's .lab files, named like the clips")
    parser.set_defaults(language="letters")
    args = parser.parse_args()
    built = corpora.build(*corpora.load(args))
    for letter in args.trees:
        print(letter)
        _show_node(built, built.voice.tables["tree_root"][built.voice.lists.phones.index(letter)], 1)
    if args.labels:
        _compare_boundaries(built, args.labels)


def _show_node(built: Built, node: int, depth: int) -> None:
    tables, names = built.voice.tables, built.voice.lists.phones
    asked = _input_names(built)[tables["tree_question"][node]]
    for child, answer in zip(tables["tree_children"][node], ("no", "yes"), strict=True):
        if child == node:
            return
        tokens = np.flatnonzero(np.isin(tables["token_leaf"], _leaves(tables["tree_children"], child)))
        sound = restored(tables, "unit_profile", tokens).mean(axis=(0, 1))
        contexts, counts = np.unique(
            ["".join(names[p] for p in tables["token_phone"][t - 1 : t + 2]) for t in tokens], return_counts=True
        )
        print(
            "  " * depth
            + f"{asked}? {answer}: {len(tokens)} tokens, as in {' '.join(contexts[np.argsort(-counts)[:6]])};",
            end=" ",
        )
        print(f"{sound[VOICING]:.0%} voiced, {8.686 * sound[LEVEL]:.0f} dB, tilt {sound[0]:.2f}")
        if depth < 2:
            _show_node(built, child, depth + 1)


def _input_names(built: Built) -> list[str]:
    lists = built.voice.lists
    parts = {
        "identity": [f"letter {at:+} is {name}" for at in IDENTITY_OFFSETS for name in lists.phones],
        "features": [f"letter {at:+} is {feature}" for at in FEATURE_OFFSETS for feature in FEATURES],
    }
    named = {name: iter(columns) for name, columns in parts.items()}
    return [next(named[name]) if name in named else name for name in Inventory.of_voice(built.voice).columns]


def _leaves(children: np.ndarray, node: int) -> list[int]:
    return [node] if children[node, 0] == node else [leaf for n in children[node] for leaf in _leaves(children, n)]


def _compare_boundaries(built: Built, folder: Path) -> None:
    """The labels name phones, not words, so the two spellings are lined up by edit distance."""
    from rapidfuzz.distance import Levenshtein

    errors = []
    for clip in built.clips:
        rows = [
            line.split() for line in (folder / f"{clip.recording.clip.path.stem}.lab").read_text("latin-1").splitlines()
        ]
        ends, names = zip(*((float(row[0]), row[2]) for row in rows if len(row) == 3), strict=True)
        theirs = [
            (name, start, end) for name, start, end in zip(names, (0, *ends), ends, strict=False) if name != "pau"
        ]
        ours = phone_segments(clip)
        steps = Levenshtein.opcodes([name[0] for name, _, _ in ours], [name[0].lower() for name, _, _ in theirs])
        same = {
            s.src_start + n: s.dest_start + n
            for s in steps
            if s.tag in ("equal", "replace")
            for n in range(s.src_end - s.src_start)
        }
        first = 0
        for word in clip.recording.script.words:
            last = first + len(word.phones) - 1
            errors += [ours[at][side] - theirs[same[at]][side] for at, side in ((first, 1), (last, 2)) if at in same]
            first = last + 1
    near = np.mean(np.abs(errors) <= _TOLERANCE)
    print(f"{near:.1%} of {len(errors)} word starts and ends in {len(built.clips)} clips are within 25 ms;", end=" ")
    print(
        f"median distance {1000 * np.median(np.abs(errors)):.0f} ms, median offset {1000 * np.median(errors):+.0f} ms"
    )


if __name__ == "__main__":
    main()
