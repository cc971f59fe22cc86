"""Join a corpus's clips into one long recording, spoil its text, cut it again, and count the pieces that are right."""

import argparse
import os
import random
import re
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np
import soundfile

from rtts_voice.builder.corpus import Clip, load_audio, read_corpus, split_long
from rtts_voice.catalogue.loading import load_language

_RATE = 16000
_SLACK = 0.12  # seconds


def _spoil_words(texts: list[str], chance: random.Random) -> list[str]:
    for at in range(3, len(texts), 10):
        words = texts[at].split()
        words[chance.randrange(len(words))] = chance.choice(["", chance.choice(chance.choice(texts).split())])
        texts[at] = " ".join(words)
    return texts


def _spoil_sentences(texts: list[str], chance: random.Random) -> list[str]:
    for turn, at in enumerate(range(3, len(texts), 10)):
        other = chance.choice(texts)
        texts[at] = ["", f"{texts[at]} {other}", other][turn % 3]
    return texts


def _without_passage(texts: list[str], _: random.Random) -> list[str]:
    return [text * (not 0.3 < at / len(texts) < 0.4) for at, text in enumerate(texts)]


CONDITIONS: dict[str, Callable[[list[str], random.Random], list[str]]] = {
    "exact": lambda texts, _: texts,
    "unpunctuated": lambda texts, _: [re.sub(r"[.,;:!?¿¡।-]", " ", text).lower() for text in texts],
    "words": _spoil_words,  # in every tenth clip, one is missing or wrong
    "sentences": _spoil_sentences,  # every tenth is missing, followed by one that is not said, or wrong
    "passage": _without_passage,  # a tenth of the text is missing, in one stretch
}


def trimmed(samples: np.ndarray) -> np.ndarray:
    level = samples[: len(samples) // 160 * 160].reshape(-1, 160).std(axis=1)
    loud = np.flatnonzero(level > max(level.max() / 30, 3 * np.percentile(level, 5)))
    return samples[loud[0] * 160 : (loud[-1] + 1) * 160] if len(loud) else samples


def join(clips: list[Clip], seconds: float, path: Path, chance: random.Random, hiss: float = 0.0005) -> np.ndarray:
    """Each clip's start and end. Gaps last 0.15 to 1.5 s, levels vary by 6 dB, and noise runs through it all."""
    parts, spans, reached = [], [], 0
    for clip in clips:
        speech = trimmed(load_audio(clip, _RATE))
        gap = np.zeros(int(_RATE * 0.15 * 10 ** chance.random()))
        parts += [gap, speech / np.abs(speech).max() * chance.uniform(0.4, 0.8)]
        spans.append((reached + len(gap), reached := reached + len(gap) + len(speech)))
        if reached > seconds * _RATE:
            break
    soundfile.write(path, np.concatenate(parts) + np.random.default_rng(0).normal(0, hiss, reached), _RATE)
    return np.array(spans) / _RATE


def judge(pieces: list[Clip], texts: list[str], spans: np.ndarray, sound: list[bool]) -> tuple[int, int]:
    """Of the clips with true texts: how many came back whole, and how many lie in a piece that is cut wrongly."""
    edges = np.cumsum([0, *(len(text.split()) for text in texts)])
    reached, whole, wrong = 0, np.array(sound), np.zeros(len(texts), bool)
    for piece in pieces:
        first, reached = reached, reached + len(piece.text.split())
        own = np.flatnonzero((edges[:-1] < reached) & (edges[1:] > first))
        if piece.fault or piece.start is None or piece.end is None:
            whole[own] &= first == reached
            continue
        heard = np.flatnonzero((spans[:, 0] < piece.end - _SLACK) & (spans[:, 1] > piece.start + _SLACK))
        starts_right = (edges[own[0]] == first) == (piece.start < spans[own[0], 0] + 3 * _SLACK)
        ends_right = (edges[own[-1] + 1] == reached) == (piece.end > spans[own[-1], 1] - 3 * _SLACK)
        wrong[own] |= not (starts_right and ends_right and np.array_equal(own, heard))
    return int((whole & ~wrong).sum()), int((wrong & sound).sum())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path)
    parser.add_argument("-l", "--language", required=True)
    parser.add_argument("--minutes", type=float, default=20, help="of each long recording")
    parser.add_argument("--recordings", type=int, default=1)
    parser.add_argument("--hiss", type=float, default=0.0005, help="white noise; speech is at about 0.08")
    parser.add_argument("--conditions", nargs="+", choices=CONDITIONS, default=list(CONDITIONS))
    args = parser.parse_args()
    language, chance = load_language(args.language), random.Random(1)
    clips = read_corpus(args.corpus, language).clips
    totals = {name: np.zeros(5) for name in args.conditions}
    with tempfile.TemporaryDirectory() as folder:
        os.environ["XDG_CACHE_HOME"] = folder
        for number in range(args.recordings):
            spans = join(clips, args.minutes * 60, path := Path(folder, f"{number}.wav"), chance, args.hiss)
            said = [" ".join(re.findall(r"\S*\w\S*", clip.text)) for clip in clips[: len(spans)]]
            said, clips = [text + "." * (text[-1] not in ".?!।") for text in said], clips[len(spans) :]
            for name in args.conditions:
                texts = CONDITIONS[name](list(said), random.Random(number))
                sound = [name == "unpunctuated" or text == own for text, own in zip(texts, said, strict=True)]
                began = time.process_time()
                pieces = split_long([Clip(path.name, path, " ".join(texts))], language)
                cost = time.process_time() - began
                totals[name] += (sum(sound), *judge(pieces, texts, spans, sound), len(pieces), cost)
    print(
        "| Text | Clips with true texts | Cut rightly | Cut wrongly | Pieces | CPU seconds |\n|---|---|---|---|---|---|"
    )
    for name, (count, right, wrong, made, cost) in totals.items():
        print(f"| {name} | {count:.0f} | {right / count:.1%} | {wrong / count:.1%} | {made:.0f} | {cost:.1f} |")


if __name__ == "__main__":
    main()
