"""The last touches to a clause: soft edges, the room's decay, and 16 bits without clipping."""

from functools import cache

import numpy as np

from .grains import scattered

TAIL = 0.09  # seconds that the decay adds to a clause, at rate 1

# In a recording each sound dies away under the next. Joins and pauses cut that off, which is heard as a jolt, so a
# decay is put back. It is as faint and short as a recording booth's.
_ROOM_LEVEL, _ROOM_DECAY, _ROOM_GAP = 0.07, 400, 40  # amplitude; samples; samples
_ROOM_LENGTH, _BLOCK = 1536, 8192
_FADE = np.sin(np.linspace(0, np.pi / 2, 160, dtype=np.float32)) ** 2
_LOUDNESS = 1.15
_KNEE = 0.8  # above this, peaks are rounded off


class Finisher:
    """For the parts of one clause, in order."""

    def __init__(self) -> None:
        self._ringing: np.ndarray | None = None

    def finish(self, samples: np.ndarray, tail: int | None) -> np.ndarray:
        """`tail` is the length of the decay, on the last part."""
        step, length = _BLOCK - _ROOM_LENGTH, len(samples)
        dry = np.zeros(-(-(length + max(tail or 0, _ROOM_LENGTH)) // step) * step, np.float32)
        dry[:length] = samples
        if self._ringing is None:
            _fade(dry[:length], _FADE[::4])
        if tail is not None:
            _fade(dry[:length][::-1], _FADE)
        blocks = np.fft.irfft(np.fft.rfft(dry.reshape(-1, step), _BLOCK) * _room())
        blocks[1:, :_ROOM_LENGTH] += blocks[:-1, step:]
        wet = blocks[:, :step].ravel()
        if self._ringing is not None:
            wet[:_ROOM_LENGTH] += self._ringing
        self._ringing, wet = wet[length : length + _ROOM_LENGTH], wet[: length + (tail or 0)]
        if tail is not None:
            _fade(wet[::-1], _FADE)
        return _sixteen_bit(wet)


def _sixteen_bit(samples: np.ndarray) -> np.ndarray:
    peaks = np.flatnonzero(np.abs(samples) > _KNEE)
    if len(peaks):
        excess = (np.abs(samples[peaks]) - _KNEE) / (1 - _KNEE)
        samples[peaks] = np.sign(samples[peaks]) * (_KNEE + (1 - _KNEE) * np.tanh(excess))
    return np.rint(samples * 32767).astype(np.int16)


def _fade(samples: np.ndarray, rise: np.ndarray) -> None:
    samples[: len(rise)] *= rise[: len(samples)]


@cache
def _room() -> np.ndarray:
    response = (scattered(_ROOM_LENGTH, 2001) / 1000 - 1) * np.exp(np.arange(_ROOM_LENGTH) / -_ROOM_DECAY)
    response[:_ROOM_GAP] = 0
    response *= _ROOM_LEVEL / np.linalg.norm(response)
    response[0] = 1
    return np.fft.rfft(response * _LOUDNESS, _BLOCK).astype(np.complex64)
