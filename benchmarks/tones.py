"""Tone in a voice's speech, against clips of its speaker that it was not built from. Pitch is Praat's."""

import argparse
import re
import unicodedata
from dataclasses import replace
from itertools import pairwise, product

import numpy as np
import parselmouth
from sklearn.linear_model import LogisticRegression

from rtts_voice import Voice
from rtts_voice.builder.alignment.align import Aligned
from rtts_voice.builder.labelling import label
from rtts_voice.builder.support.progress import silently
from rtts_voice.catalogue.loading import load_language
from rtts_voice.store.layout import SAMPLE_RATE

from . import corpora

_LEVELS = ("˥", "˧", "˩")
_ACUTE, _GRAVE = "\u0301", "\u0300"
_HEARD_STEP = 1.5  # semitones


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    corpora.add_arguments(parser)
    clips, language = corpora.load(parser.parse_args())
    left_out = {clip.name for clip in clips[::5]}
    kept = [clip for clip in clips if clip.name not in left_out]
    aligned = label(clips, language, {}, silently).clips
    seen, unseen = ([c for c in aligned if (c.recording.clip.name in left_out) == side] for side in (False, True))
    classifier = LogisticRegression(max_iter=1000).fit(*_examples(seen, [_recorded(clip) for clip in seen]))
    his = [_recorded(clip) for clip in unseen]
    print(f"the speaker: {classifier.score(*_examples(unseen, his)):.1%} classified, in {len(unseen)} clips")

    toned = corpora.voice_of(corpora.build(kept, language))
    stripped = corpora.voice_of(corpora.build([replace(c, text=_stripped(c.text)) for c in kept], language))
    letters = corpora.voice_of(corpora.build(kept, load_language("letters")))
    texts = [clip.recording.script.text for clip in unseen]
    for method in ("units", "parametric", "neural"):
        ours = [_spoken(toned, text, method) for text in texts]
        error, without = _error(ours, his), _error([_spoken(stripped, _stripped(t), method) for t in texts], his)
        print(f"{method}: {classifier.score(*_examples(unseen, ours)):.1%} classified;", end=" ")
        print(f"pitch off by {error:.2f} semitones, and by {without:.2f} without tone marks")
        print(f"  pairs told apart: {_pairs(toned, method):.0%}; with letters {_pairs(letters, method):.0%}")


def _stripped(text: str) -> str:
    return unicodedata.normalize("NFC", re.sub("[\u0300-\u0302\u0304\u030c]", "", unicodedata.normalize("NFD", text)))


def _pitches(samples: np.ndarray, rate: int, spans: list[tuple[int, int]]) -> np.ndarray:
    """[syllables, 3] in semitones: the start, middle and end of each one's voiced part."""
    sound = parselmouth.Sound(samples / 32768, rate)  # with Praat's usual thresholds, the room's noise gets a pitch
    track = sound.to_pitch_ac(0.005, 70, silence_threshold=0.08, voicing_threshold=0.55, pitch_ceiling=280)
    hertz = track.selected_array["frequency"]
    times, semitones = track.xs()[hertz > 0] * rate, 12 * np.log2(hertz[hertz > 0])
    voiced = [own if len(own := times[(times >= start) & (times < end)]) else [start] for start, end in spans]
    return np.interp([np.percentile(own, [30, 60, 85]) for own in voiced], times, semitones)


def _recorded(clip: Aligned) -> np.ndarray:
    sizes = np.cumsum([0] + [len(s.phones) for word in clip.recording.script.words for s in word.syllables])
    spans = [(clip.bounds[first, 0], clip.bounds[after - 1, -1]) for first, after in pairwise(sizes)]
    return _pitches(clip.recording.sound.samples, SAMPLE_RATE, spans)


def _spoken(voice: Voice, text: str, method: str) -> np.ndarray:
    speech = voice.synthesize(text, method=method, guess_language=False)
    starts = [event.sample for event in speech.events if event.kind == "syllable"]
    return _pitches(speech.samples, speech.sample_rate, list(pairwise([*starts, len(speech.samples)])))


def _examples(clips: list[Aligned], pitches: list[np.ndarray]) -> tuple[np.ndarray, np.ndarray]:
    """Each syllable's pitch and its neighbours', from the clip's median, with its written tone."""
    rows, tones = [], []
    for clip, own in zip(clips, pitches, strict=True):
        written = [syllable.tone for word in clip.recording.script.words for syllable in word.syllables]
        if len(written) == len(own):
            around = np.pad((own - np.median(own)).clip(-8, 8), ((1, 1), (0, 0)))
            rows.append(np.hstack([around[:-2], around[1:-1], around[2:]]))
            tones += written
    is_level = np.isin(tones, _LEVELS)
    return np.concatenate(rows)[is_level], np.array(tones)[is_level]


def _error(ours: list[np.ndarray], his: list[np.ndarray]) -> float:
    """The mean distance, once each clip's own register is set aside."""
    gaps = [one - other for one, other in zip(ours, his, strict=True) if len(one) == len(other)]
    return float(np.abs(np.concatenate([gap - np.median(gap) for gap in gaps])).mean())


def _pairs(voice: Voice, method: str) -> float:
    heard = []
    for syllable, order in product(map("".join, product("bdlmw", "aeio")), (1, -1)):
        text = " ".join([syllable + _ACUTE, syllable + _GRAVE][::order])
        first, second = _spoken(voice, unicodedata.normalize("NFC", text), method)[:, 1]
        heard.append((first - second) * order >= _HEARD_STEP)
    return float(np.mean(heard))


if __name__ == "__main__":
    main()
