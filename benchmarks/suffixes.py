"""`hybrid` against `parametric`: distortion on the suffixes of clips that the voice was not built from."""

import argparse

import numpy as np

from rtts_voice.builder.analysis.spectrum import envelope_parameters
from rtts_voice.builder.labelling import label
from rtts_voice.builder.model.recorded_phrases import cut_phrases, median_pitch
from rtts_voice.builder.support.progress import silently
from rtts_voice.store.layout import CEPSTRAL_ORDERS, FRAME, PITCH, SLICES, VOICED, Clock
from rtts_voice.synthesis.engine import Engine
from rtts_voice.synthesis.method import Utterance
from rtts_voice.synthesis.parametric.hybrid import find_suffixes
from rtts_voice.synthesis.parametric.methods import hybrid_trajectory, model_trajectory
from rtts_voice.synthesis.parametric.vocoder import Vocoder
from rtts_voice.synthesis.prosody import make_plan
from rtts_voice.text.structure import Clause

from . import corpora

_DECIBELS = 10 / np.log(10) * np.sqrt(2)
_TRAJECTORIES = {"parametric": model_trajectory, "hybrid": hybrid_trajectory}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    corpora.add_arguments(parser)
    clips, language = corpora.load(parser.parse_args())
    held_out = {clip.name for clip in clips[::20]}
    voice = corpora.build([clip for clip in clips if clip.name not in held_out], language, hybrid=True).voice
    engine, vocoder = Engine(voice), Vocoder(Clock(), np.ones(CEPSTRAL_ORDERS), voice.manifest.settings.vocoding)
    aligned = [c for c in label(clips, language, {}, silently).clips if c.recording.clip.name in held_out]
    errors: dict[str, list[np.ndarray]] = {method: [] for method in _TRAJECTORIES}
    for clip in aligned:
        for real in cut_phrases(clip, engine.inventory, frozenset(voice.lists.suffixes), median_pitch(aligned)):
            predicted, factors = engine.model.predict(real.phrase.inputs), np.ones((real.phrase.word[-1] + 1, 4))
            clause = Clause((), real.phrase.ending)
            plan = make_plan(
                clause, real.phrase, predicted.contours(), engine.model.mean_pitch, factors, engine.settings
            )
            plan = plan._replace(contours=plan.contours._replace(durations=real.statistics.durations))
            in_suffix = np.zeros(len(real.bounds), bool)
            for _, span, _ in find_suffixes(real.phrase):
                in_suffix[span] = True
            for method, found in errors.items():
                trajectory = _TRAJECTORIES[method](engine.loaded, Utterance(real.phrase, plan, predicted, method))
                rows = _errors(vocoder, trajectory.frames, clip.recording.sound, real.bounds[0, 0] // FRAME)
                found.append(rows[in_suffix[trajectory.slices // SLICES]])
    size = sum(table.nbytes for name, table in voice.tables.items() if name.startswith("suffix"))
    print(
        f"{len(voice.tables['suffix_kind'])} stored suffixes of {len(voice.lists.suffixes)} kinds, {size / 1e6:.1f} MB"
    )
    for method, rows in errors.items():
        spectrum, pitch = np.nanmean(np.concatenate(rows), axis=0)
        print(f"{method}: mel-cepstral distortion {spectrum:.2f} dB, pitch off by {pitch:.0f} cents")


def _errors(vocoder: Vocoder, frames: np.ndarray, sound, first: int) -> np.ndarray:
    """For each frame: the distortion of its vocoded sound, and its pitch error if the recording is voiced there."""
    samples = vocoder.vocode(frames, np.arange(len(frames)) * FRAME, len(frames) * FRAME).samples
    timbre = envelope_parameters(samples, np.exp(frames[:, PITCH]) * (frames[:, VOICED] > 0.5))[2]
    real = sound.frames[first : first + len(frames)].astype(float)
    cents = np.where(real[:, VOICED] > 0.5, np.abs(real[:, PITCH] - frames[:, PITCH]) * 1200 / np.log(2), np.nan)
    cepstra = 2 * (timbre - sound.timbre[first : first + len(frames)])  # one-sided, as the usual formula has them
    return np.column_stack([_DECIBELS * np.linalg.norm(cepstra, axis=1), cents])


if __name__ == "__main__":
    main()
