"""How error and quality change with the minutes recorded, for each method. Draws docs/minutes.png."""

import argparse
from pathlib import Path

from matplotlib.figure import Figure

from rtts_voice.store.manifest import METHODS

from . import corpora, judges, speakers

_MINUTES = (2, 5, 10, 30)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    corpora.add_arguments(parser)
    parser.add_argument("sentences", type=Path)
    parser.add_argument("--count", type=int, default=100)
    parser.add_argument("-o", "--output", type=Path, default=Path("docs/minutes.png"))
    args = parser.parse_args()
    clips, language = corpora.load(args)
    texts = speakers.sentences(args.sentences, args.count)

    def score(name: str, sounds: list) -> tuple[float, float]:
        error, quality = judges.character_error(sounds, texts, language.tag), judges.quality(sounds)
        print(f"{name}: errors {error}, quality {quality:.2f}", flush=True)
        return error.mean, quality

    scores: dict[str, list[tuple[float, float]]] = {method: [] for method in METHODS}
    for minutes in _MINUTES:
        built = corpora.build(corpora.first_minutes(clips, minutes), language)
        print(f"{minutes} minutes cover {built.coverage:.1%} of diphones")
        for method in METHODS:
            sounds = speakers.ours(corpora.voice_of(built), texts, method=method)
            scores[method].append(score(f"{minutes} minutes, {method}", sounds))
    peer = score("eSpeak NG", speakers.espeak_as_long_as(sounds, texts, language.tag)[0])
    _draw(scores, peer, f"{language.name}, {len(texts)} sentences").savefig(args.output, dpi=90)


def _draw(scores: dict[str, list[tuple[float, float]]], peer: tuple[float, float], title: str) -> Figure:
    figure = Figure(figsize=(10, 4), layout="constrained")
    figure.suptitle(title)
    labels = ("Character error, % (lower is better)", "Estimated quality, 1 to 5")
    for column, (axes, label) in enumerate(zip(figure.subplots(1, 2), labels, strict=True)):
        for (method, rows), marker in zip(scores.items(), "os^v", strict=True):
            axes.semilogx(_MINUTES, [row[column] for row in rows], marker=marker, label=method)
        axes.axhline(peer[column], color="grey", linestyle=":", label="eSpeak NG")
        axes.set(xlabel="Minutes recorded", ylabel=label, xticks=_MINUTES, xticklabels=_MINUTES)
        axes.minorticks_off()
    figure.legend(*axes.get_legend_handles_labels(), loc="outside right center")
    return figure


if __name__ == "__main__":
    main()
