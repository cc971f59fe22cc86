"""Measuring speech with Praat, which shares no code with the engine."""

import numpy as np
import parselmouth


def pitch_track(speech):
    sound = parselmouth.Sound(speech.samples / 32768, speech.sample_rate)
    hertz = sound.to_pitch(0.005, 60, 800).selected_array["frequency"]
    return hertz[hertz > 0]


def level(samples):
    return float(np.sqrt(np.mean((samples / 32768) ** 2)))


def starts(speech, kind):
    return [event.sample for event in speech.events if event.kind == kind]
