"""The last touches to a clause: soft edges, the room's decay, and 16 bits without clipping."""

from functools import cache

import numpy as np

from ..store.layout import SAMPLE_RATE
from .grains import scattered

TAIL = 0.09  # seconds that the decay adds to a clause, at rate 1

# In a recording each sound dies away under the next. Joins and pauses cut that off, which is heard as a jolt, so a
# decay is put back. It is as faint and short as a recording booth's.
_ROOM_LEVEL, _ROOM_DECAY, _ROOM_GAP = 0.07, 400, 40  # amplitude; samples; samples
_ROOM_LENGTH, _BLOCK = 1536, 8192
_FADE = np.sin(np.linspace(0, np.pi / 2, 160, dtype=np.float32)) ** 2
_BRIGHT = 0.0
_LOUDNESS = 1.15
_KNEE = 0.8  # above this, peaks are rounded off


def finish(samples: np.ndarray, tail: int) -> np.ndarray:
    step, length = _BLOCK - _ROOM_LENGTH, len(samples)
    dry = np.zeros(-(-(length + tail) // step) * step, np.float32)
    dry[:length] = samples
    _fade(dry[:length], _FADE[::4])
    _fade(dry[:length][::-1], _FADE)
    blocks = np.fft.irfft(np.fft.rfft(dry.reshape(-1, step), _BLOCK) * _room())
    blocks[1:, :_ROOM_LENGTH] += blocks[:-1, step:]
    wet = blocks[:, :step].ravel()[: length + tail]
    _fade(wet[::-1], _FADE)
    peaks = np.flatnonzero(np.abs(wet) > _KNEE)
    if len(peaks):
        excess = (np.abs(wet[peaks]) - _KNEE) / (1 - _KNEE)
        wet[peaks] = np.sign(wet[peaks]) * (_KNEE + (1 - _KNEE) * np.tanh(excess))
    return np.rint(wet * 32767).astype(np.int16)


def tail_length(rate: float) -> int:
    return round(TAIL * SAMPLE_RATE / rate)


def _fade(samples: np.ndarray, rise: np.ndarray) -> None:
    samples[: len(rise)] *= rise[: len(samples)]


@cache
def _room() -> np.ndarray:
    response = (scattered(_ROOM_LENGTH, 2001) / 1000 - 1) * np.exp(np.arange(_ROOM_LENGTH) / -_ROOM_DECAY)
    response[:_ROOM_GAP] = 0
    response *= _ROOM_LEVEL / np.linalg.norm(response)
    response[0] = 1
    response[1:] -= _BRIGHT * response[:-1]
    return np.fft.rfft(response * _LOUDNESS, _BLOCK).astype(np.complex64)
