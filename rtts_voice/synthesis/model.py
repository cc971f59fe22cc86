"""The statistical model: a small network from a phone's context to its durations, spectrum, pitch and energy."""

from dataclasses import dataclass

import numpy as np

from ..store.layout import (
    DURATION,
    DYNAMIC,
    FRAME_COLUMNS,
    GAIN,
    LEVEL,
    LSF,
    PITCH,
    PROFILE_COLUMNS,
    SLICES,
    STATES,
    TIMBRE,
    VOICED,
    VOICING,
)
from ..store.tables import Tables
from ..store.voice import StoredVoice
from .grains import bounded
from .layers import Layer, one_copy
from .prosody import Contours

_ENDS = np.cumsum([STATES, SLICES * FRAME_COLUMNS, SLICES * DYNAMIC, 2 * TIMBRE.stop]).tolist()
OUTPUTS: int = _ENDS[-1]


@dataclass(frozen=True)
class Statistics:
    """The durations and sound of each phone, whether measured or predicted."""

    durations: np.ndarray  # [phones, STATES], in frames
    slices: np.ndarray  # [phones, SLICES, FRAME_COLUMNS]: the mean frame of each slice
    deltas: np.ndarray  # [phones, SLICES, DYNAMIC]: its change for each frame
    timbre: np.ndarray  # [phones, 2, 12]: the mel cepstrum of each half

    @classmethod
    def from_rows(cls, rows: np.ndarray) -> "Statistics":
        count = len(rows)
        return cls(
            rows[:, : _ENDS[0]],
            rows[:, _ENDS[0] : _ENDS[1]].reshape(count, SLICES, FRAME_COLUMNS),
            rows[:, _ENDS[1] : _ENDS[2]].reshape(count, SLICES, DYNAMIC),
            rows[:, _ENDS[2] :].reshape(count, 2, TIMBRE.stop),
        )

    def rows(self) -> np.ndarray:
        parts = (self.durations, self.slices, self.deltas, self.timbre)
        return np.concatenate([part.reshape(len(part), -1) for part in parts], axis=1, dtype=np.float32)

    def part(self, phones: slice) -> "Statistics":
        return Statistics(self.durations[phones], self.slices[phones], self.deltas[phones], self.timbre[phones])

    def contours(self) -> Contours:
        """Returns the prosody in them, as views."""
        return Contours(
            durations=self.durations,
            pitch=self.slices[..., PITCH],
            pitch_slope=self.deltas[..., PITCH],
            level=self.slices[..., GAIN],
            voicing=self.slices[..., VOICED],
        )

    def following(self, contours: Contours) -> "Statistics":
        """Returns the same spectra with another prosody, in new `slices` and `deltas`."""
        slices, deltas = self.slices.copy(), self.deltas.copy()
        slices[..., PITCH], deltas[..., PITCH] = contours.pitch, contours.pitch_slope
        slices[..., GAIN], slices[..., VOICED] = contours.level, contours.voicing
        return Statistics(contours.durations, slices, deltas, self.timbre)

    def slice_frames(self) -> np.ndarray:
        return self.durations.repeat(2, axis=1) / 2

    def profiles(self) -> np.ndarray:
        return half_phone_profiles(self.contours(), self.timbre)


def half_phone_profiles(contours: Contours, timbre: np.ndarray) -> np.ndarray:
    """Returns a row for each half-phone: what selection compares."""
    frames = contours.slice_frames().reshape(-1, SLICES // 2)
    total = frames.sum(axis=1)
    slices = np.array([contours.level, contours.pitch, contours.voicing]).reshape(3, len(frames), -1).transpose(1, 2, 0)
    profiles = np.empty((len(frames), PROFILE_COLUMNS), np.float32)
    profiles[:, TIMBRE] = timbre.reshape(len(frames), -1)
    profiles[:, LEVEL : VOICING + 1] = ((frames / total[:, None])[:, None] @ slices)[:, 0]
    profiles[:, DURATION] = np.log(total)
    return profiles


def layers(tables: Tables) -> list[tuple[np.ndarray, np.ndarray]]:
    """Returns each layer's weights [inputs, outputs] and bias, as views of the tables."""
    inner = zip(tables["weights1"], tables["bias1"], strict=True)
    return [(tables["weights0"], tables["bias0"]), *inner, (tables["weights2"], tables["bias2"])]


class Model:
    """From `Phrase.inputs` [phones, inputs] to their `Statistics`. `mean_pitch` is in log hertz."""

    def __init__(self, tables: Tables) -> None:
        *inner, (weights, bias) = layers(tables)
        if len(bias) != OUTPUTS:
            raise ValueError("its model has the wrong shape")
        scale = tables["output_scale"]
        self._inner = [one_copy(Layer, *layer) for layer in inner]
        self._last = one_copy(Layer, weights, bias * scale + tables["output_mean"], scale)
        self.mean_frame = Statistics.from_rows(tables["output_mean"][None]).slices[0].mean(axis=0)
        self.mean_pitch = float(self.mean_frame[PITCH])

    @classmethod
    def of_voice(cls, voice: StoredVoice) -> "Model":
        return cls(voice.tables)

    def rows(self, inputs: np.ndarray) -> np.ndarray:
        values = inputs
        for layer in self._inner:
            values = layer(values, rectifies=True)
        return self._last(values)

    def predict(self, inputs: np.ndarray) -> Statistics:
        predicted = Statistics.from_rows(self.rows(inputs))
        predicted.durations[:] = bounded(predicted.durations, 1.5, 60)
        return predicted

    def predict_clearly(self, inputs: np.ndarray, columns: np.ndarray) -> Statistics:
        """Predicts every vowel's spectrum as if it were accented. `columns` names each of the inputs.

        This is for another language than the model's: its way of blurring unstressed vowels belongs to its own.
        """
        predicted = self.predict(inputs)
        clear = self.predict(np.where(columns == "stressed", np.float32(1), inputs * (columns != "function_word")))
        predicted.slices[..., LSF], predicted.deltas[..., LSF] = clear.slices[..., LSF], clear.deltas[..., LSF]
        predicted.slices[..., GAIN] = (predicted.slices[..., GAIN] + clear.slices[..., GAIN]) / 2
        predicted.timbre[:] = clear.timbre
        return predicted
