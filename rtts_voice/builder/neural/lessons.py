"""A speaker's recorded phrases, end to end, as the sketching network sees them and should sketch them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from typing import NamedTuple

import numpy as np
from scipy import ndimage

from ...store.layout import ENVELOPE, FRAME, PITCH, VOICED
from ...synthesis.neural.moments import moments
from ..analysis import FULL_SCALE
from ..analysis.spectrum import envelope_power
from ..model.recorded_phrases import RecordedPhrase

QUIETEST = 2e-8  # power: nobody hears below it, so nothing is spent on learning what lies there
_OVERSUBTRACTED, _LEAST_KEPT = 1.5, 0.15  # of the noise's power; of an amplitude
_MARGIN = 10  # frames of the pause on each side of a phrase


class Stretch(NamedTuple):
    """A phrase, with the frames of its recording that are learnt from: an even number of them."""

    recorded: RecordedPhrase
    frames: slice


@dataclass(frozen=True)
class Lessons:
    """All but `inputs` have a row for each moment."""

    inputs: np.ndarray  # a row for each phone, and last one of zeros for the pause
    phones: np.ndarray  # each moment's row of those
    moments: np.ndarray
    envelopes: np.ndarray  # [moments, 2, ENVELOPE]: log amplitude
    voiced: np.ndarray  # the share of its frames that are

    @property
    def is_speech(self) -> np.ndarray:
        return self.phones >= 0

    def colour(self) -> np.ndarray:
        """Returns the speaker's mean envelope."""
        return self.envelopes[self.is_speech].mean(axis=(0, 1), dtype=np.float64).astype(np.float32)

    def without_noise(self) -> "Lessons":
        """Subtracts the spectrum of the pauses, so that the voice doesn't learn the room's hiss and hum."""
        power = np.exp(2 * self.envelopes.astype(np.float32))
        noise = np.median(power[~self.is_speech], axis=(0, 1)) if not self.is_speech.all() else 0
        local = ndimage.uniform_filter(power.reshape(-1, ENVELOPE), 3).reshape(power.shape)
        kept = np.maximum(1 - _OVERSUBTRACTED * noise / np.maximum(local, QUIETEST), _LEAST_KEPT)
        return replace(self, envelopes=(np.log(power * kept**2 + QUIETEST) / 2).astype(np.float16))

    def seen(self, rows: np.ndarray) -> np.ndarray:
        """Returns the network's inputs at these moments."""
        return np.concatenate([self.inputs[self.phones[rows]], self.moments[rows]], axis=-1)

    def sketch(self, rows: np.ndarray, colour: np.ndarray) -> np.ndarray:
        """Returns what it should give for them."""
        envelopes = (self.envelopes[rows] - colour).reshape(*rows.shape, 2 * ENVELOPE)
        return np.concatenate([envelopes, 4 * self.voiced[rows][..., None] - 2], axis=-1)


def stretches(phrases: Sequence[RecordedPhrase]) -> list[Stretch]:
    """Gives each phrase a margin, which stops halfway to its neighbour."""
    found, before = [], None
    for recorded in phrases:
        start, end = recorded.bounds[0, 0] // FRAME, recorded.bounds[-1, -1] // FRAME
        first = max(start - _margin(before), 0)
        stop = min(end + _margin(recorded.pause), len(recorded.recording.sound.frames) - 1)
        found.append(Stretch(recorded, slice(first, stop - (stop - first) % 2)))
        before = recorded.pause
    return found


def gather_lessons(chosen: Sequence[Stretch], mean_pitch: float) -> Lessons:
    columns: list[tuple[np.ndarray, ...]] = []
    count = 0
    for _, group in groupby(chosen, lambda stretch: id(stretch.recorded.recording)):
        in_clip = list(group)
        sound = in_clip[0].recorded.recording.sound
        pitch, voiced = sound.frames[:, PITCH].astype(float), sound.frames[:, VOICED].astype(np.float32)
        power = envelope_power(sound.samples / np.float32(FULL_SCALE), np.exp(pitch) * (voiced > 0.5))
        envelopes = (np.log(power + QUIETEST) / 2).astype(np.float16)
        for recorded, frames in in_clip:
            phones, rows = moments(recorded.bounds / FRAME - frames.start, pitch[frames], mean_pitch)
            pairs = envelopes[frames].reshape(-1, 2, ENVELOPE), voiced[frames].reshape(-1, 2).mean(axis=1)
            columns.append((np.where(phones < 0, -1, phones + count), rows, *pairs))
            count += len(recorded.bounds)
    inputs = np.concatenate([stretch.recorded.phrase.inputs for stretch in chosen])
    return Lessons(np.pad(inputs, ((0, 1), (0, 0))), *map(np.concatenate, zip(*columns, strict=True)))


def _margin(pause: int | None) -> int:
    return _MARGIN if pause is None else min(_MARGIN, pause // FRAME // 2)
