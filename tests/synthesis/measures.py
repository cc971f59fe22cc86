"""Measuring speech with Praat, which shares no code with the engine."""

from itertools import pairwise

import numpy as np
import parselmouth


def pitch_track(speech):
    sound = parselmouth.Sound(speech.samples / 32768, speech.sample_rate)
    hertz = sound.to_pitch(0.005, 60, 800).selected_array["frequency"]
    return hertz[hertz > 0]


def syllable_semitones(speech):
    """The median pitch of each syllable's second half."""
    track = parselmouth.Sound(speech.samples / 32768, speech.sample_rate).to_pitch(0.005, 60, 800)
    hertz, times = track.selected_array["frequency"], track.xs() * speech.sample_rate
    edges = pairwise([*starts(speech, "syllable"), len(speech.samples)])
    voiced = [hertz[(times >= start) & (times < end) & (hertz > 0)] for start, end in edges]
    return 12 * np.log2([np.median(own[len(own) // 2 :]) for own in voiced])


def level(samples):
    return float(np.sqrt(np.mean((samples / 32768) ** 2)))


def starts(speech, kind):
    return [event.sample for event in speech.events if event.kind == kind]
