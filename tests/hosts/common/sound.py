"""Recognising a known utterance in a recording."""

import re

import numpy as np

_FRAME, _HOP = 512, 80


def likeness(recording, model):
    """How well the model's spectrogram matches the recording's at its best place: 1 at most, near 0 for chance."""
    wanted = _spectrogram(np.trim_zeros(model))
    found = _spectrogram(np.pad(recording, len(model)))
    wanted = wanted - wanted.mean(axis=0)
    windows = (found[start : start + len(wanted)] for start in range(len(found) - len(wanted) + 1))
    centred = (window - window.mean(axis=0) for window in windows)
    return max(np.vdot(window, wanted) / (np.linalg.norm(window) * np.linalg.norm(wanted) + 1) for window in centred)


def likeness_as_played(recording, model):
    """On a busy machine PulseAudio runs dry in mid-word, and the zeros that it plays put the rest out of step."""
    return likeness(_without_gaps(recording), _without_gaps(model))


def _without_gaps(samples):
    return np.frombuffer(re.sub(rb"(?:\0\0){32,}", b"", samples.astype("<i2").tobytes()), "<i2")


def _spectrogram(samples):
    frames = np.lib.stride_tricks.sliding_window_view(samples.astype(float), _FRAME)[::_HOP]
    power = np.abs(np.fft.rfft(frames * np.hanning(_FRAME))[:, :160]) ** 2
    return np.log(power.reshape(len(power), 20, -1).sum(axis=2) + 1e6)
