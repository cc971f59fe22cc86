"""A voice's breaks and melody, against clips of its speaker that it was not built from. Pitch is Praat's."""

import argparse
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

import numpy as np
import parselmouth

from rtts_voice import Voice
from rtts_voice.builder.alignment.align import Aligned
from rtts_voice.builder.labelling import label
from rtts_voice.builder.support.progress import silently
from rtts_voice.store.layout import SAMPLE_RATE
from rtts_voice.store.settings import Phrasing
from rtts_voice.text.language import Language
from rtts_voice.text.reader import read

from . import corpora

_LEAST_PAUSE = 0.06  # seconds
_MOST_SPOKEN = 20  # clips


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    corpora.add_arguments(parser)
    parser.add_argument("--minutes", type=float, default=10)
    args = parser.parse_args()
    clips, language = corpora.load(args)
    clips = corpora.first_minutes(clips, args.minutes)
    aligned = label(clips, language, {}, silently).clips
    report_breaks(aligned, language)
    left_out = {clip.name for clip in clips[::4]}
    voice = corpora.voice_of(corpora.build([clip for clip in clips if clip.name not in left_out], language))
    report_melody([clip for clip in aligned if clip.recording.clip.name in left_out], voice)


def report_breaks(clips: list[Aligned], language: Language) -> None:
    """Prints how long phrases are, and how many predicted breaks fall where the speaker paused."""
    lengths: dict[str, list[int]] = {"the speaker": [], "punctuation alone": [], "with breaks": []}
    pauses, hits, places = [], [], 0
    for clip in clips:
        script = clip.recording.script
        ends = np.cumsum([len(word.phones) for word in script.words])
        gaps = (clip.bounds[ends[:-1], 0] - clip.bounds[ends[:-1] - 1, -1]) / SAMPLE_RATE
        paused = np.flatnonzero(gaps >= _LEAST_PAUSE).tolist()
        marked = [at for at, ending in enumerate(script.endings[:-1]) if ending]
        phrases = read(script.text, language, phrase_length=lambda _: Phrasing().phrase_phones)
        last_words = [phrase.words[-1] for phrase in phrases if phrase.breath]
        spans = {(word.start, word.text) for word in last_words}
        predicted = [at for at, word in enumerate(script.words) if (word.start, word.text) in spans]
        for found, breaks in zip(lengths.values(), (paused, marked, sorted(marked + predicted)), strict=True):
            found += [end - start for start, end in pairwise([0, *ends[breaks], ends[-1]])]
        pauses += [gaps[at] for at in paused if at not in marked]
        hits += [at in paused for at in predicted]
        places += len(gaps) - len(marked)
    for name, found in lengths.items():
        median, most = np.percentile(found, [50, 95])
        print(f"{name}: phrases of {median:.0f} phones at the median, {most:.0f} at 95%, and {max(found)} at most")
    print(f"the speaker paused at {len(pauses)} of {places} unmarked places, for {np.median(pauses or 0):.2f} s")
    print(f"and at {sum(hits)} of {len(hits)} predicted breaks")


def report_melody(clips: list[Aligned], voice: Voice) -> None:
    """Prints the deviation of pitch within a clip, in semitones."""
    clips = clips[:_MOST_SPOKEN]
    print(f"the speaker: {_spread([(clip.recording.sound.samples, SAMPLE_RATE) for clip in clips]):.2f} semitones")
    print(f"widening: {voice.stored.manifest.settings.phrasing.widening}")
    plain = with_phrasing(voice, Phrasing(phrase_phones=0, widening=1))
    for method in voice.stored.methods:
        spreads = []
        for speaker in (plain, voice):
            said = [speaker.synthesize(clip.recording.script.text, method=method) for clip in clips]
            spreads.append(_spread([(speech.samples, speech.sample_rate) for speech in said]))
        print(f"{method}: {spreads[0]:.2f} without phrasing, and {spreads[1]:.2f} with it")


def with_phrasing(voice: Voice, phrasing: Phrasing) -> Voice:
    manifest = voice.stored.manifest
    manifest = replace(manifest, settings=manifest.settings._replace(phrasing=phrasing))
    return Voice(replace(voice.stored, manifest=manifest), Path())


def _spread(sounds: list[tuple[np.ndarray, int]]) -> float:
    deviations = []
    for samples, rate in sounds:
        track = parselmouth.Sound(samples / 32768, rate).to_pitch_ac(0.01, 65, silence_threshold=0.08)
        hertz = track.selected_array["frequency"]
        semitones = 12 * np.log2(hertz[hertz > 0] / np.median(hertz[hertz > 0]))
        deviations.append(semitones[np.abs(semitones) < 9])  # beyond that, Praat has mistaken the octave
    return float(np.concatenate(deviations).std())


if __name__ == "__main__":
    main()
