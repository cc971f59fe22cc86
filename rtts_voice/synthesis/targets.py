"""What a phrase should sound like: the model's prediction, and what rules add that few recordings teach."""

from dataclasses import dataclass

import numpy as np

from ..store.layout import GAIN, LSF, PITCH, SLICES, VOICED
from .model import Model, Statistics
from .phrase import Phrase, as_if_accented

_FINAL_PITCH = {"question": 0.36, "comma": -0.02}  # the least, in log hertz above the speaker's mean
_GLOTTAL_FRAMES = 4.5  # in each state
_GLOTTAL_STOP = np.array([-0.5, -2.0, -4.0, -4.5, -3.5, -0.8])  # log amplitude through its slices
_BREATH = np.array([-1.2, -1.9, -2.1, -2.1, -1.8, -1.2])


@dataclass(frozen=True)
class Targets:
    phrase: Phrase
    statistics: Statistics
    firmness: np.ndarray  # for each slice, from 0 to 1: how closely recordings must follow the pitch
    shaping: np.ndarray  # for each slice: log amplitude to add to whatever sounds there


def make_targets(phrase: Phrase, model: Model, borrowed: bool = False) -> Targets:
    predicted = model.predict(phrase.inputs)
    if borrowed:  # the donor's way of blurring unstressed vowels belongs to the donor's language
        clear = model.predict(as_if_accented(phrase))
        predicted.slices[..., LSF], predicted.deltas[..., LSF] = clear.slices[..., LSF], clear.deltas[..., LSF]
        predicted.slices[..., GAIN] = (predicted.slices[..., GAIN] + clear.slices[..., GAIN]) / 2
        predicted.timbre[:] = clear.timbre
    shaping = np.zeros((len(phrase.phones), SLICES), np.float32)
    for at, phone in enumerate(phrase.phones):
        if phone.glottal:
            predicted.durations[at] = _GLOTTAL_FRAMES
            if phone.glottal == "stop":
                shaping[at] = _GLOTTAL_STOP
            else:
                predicted.slices[at, :, GAIN] += _BREATH
                predicted.slices[at, :, VOICED] = 0
        if phone.length != 1:
            predicted.durations[at] *= phone.length
    firmness = _end_tune(phrase, predicted, model.mean_pitch)
    return Targets(phrase, predicted, firmness, shaping.ravel())


def _end_tune(phrase: Phrase, predicted: Statistics, mean_pitch: float) -> np.ndarray:
    """Lifts the pitch from the last accent on, if the model's ending is too low to be heard as what it is."""
    if phrase.ending not in _FINAL_PITCH:
        return np.zeros(predicted.slices.shape[0] * SLICES)
    tail = phrase.syllable >= max(phrase.nucleus, phrase.syllable[-1] - 2)
    voiced = (predicted.slices[:, :, VOICED] > 0.5) & tail[:, None]
    passed = (predicted.slice_frames() * voiced).cumsum()
    progress = np.minimum(passed / max(0.85 * passed[-1], 1), 1)
    ramp = (progress**1.5).reshape(-1, SLICES)
    pitch = predicted.slices[:, :, PITCH]
    lift = ramp * np.maximum(mean_pitch + _FINAL_PITCH[phrase.ending] - pitch, 0)
    pitch += lift
    predicted.deltas[:, :, PITCH] += np.gradient(lift.ravel()).reshape(lift.shape) / predicted.slice_frames()
    return ramp.ravel() * (phrase.ending == "question")
