"""How exactly rate and pitch are reached, by Praat's pitch tracker."""

import argparse
from pathlib import Path

import numpy as np
import parselmouth

from rtts_voice import Voice

from . import judges, speakers


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("voice")
    parser.add_argument("sentences", type=Path)
    args = parser.parse_args()
    voice, texts = Voice.load(args.voice), speakers.sentences(args.sentences, 30)
    plain = np.array([_measure(sound) for sound in speakers.ours(voice, texts, method="units")])
    for rate, pitch in [(1, 0.5), (1, 0.8), (1, 1.25), (1, 2), (0.3, 1), (0.7, 1), (2, 1), (3, 1), (6, 1), (1.5, 1.5)]:
        sounds = speakers.ours(voice, texts, method="units", rate=rate, pitch=pitch)  # or fast speech is `parametric`
        changed = np.array([_measure(sound) for sound in sounds])
        errors = 100 * np.abs(changed / plain * [rate, 1 / pitch] - 1)
        (length, hertz), (worst_length, worst_hertz) = np.nanmedian(errors, axis=0), np.nanmax(errors, axis=0)
        print(f"rate {rate}, pitch {pitch}: length off by {length:.1f}% (worst sentence {worst_length:.1f}%),", end=" ")
        print(f"pitch by {hertz:.1f}% ({worst_hertz:.1f}%)")


def _measure(sound: np.ndarray) -> tuple[float, float]:
    hertz = parselmouth.Sound(sound.astype(float), judges.RATE).to_pitch(0.005, 50, 900).selected_array["frequency"]
    return len(sound), float(np.median(hertz[hertz > 0])) if hertz.any() else np.nan


if __name__ == "__main__":
    main()
