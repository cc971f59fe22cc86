"""A sound boiled down to a few hundred levels, which are the same on any machine."""

import numpy as np
import pytest

FINE_EDGES = (80, 200, 300, 400, 550, 700, 900, 1150, 1450, 1800, 2200, 2700, 3300, 4000, 5000, 6200, 7600)  # hertz
COARSE_EDGES = FINE_EDGES[::4]
FRAME = 0.08  # seconds


def levels(samples, sample_rate, edges):
    """Decibels of energy in each band. Silence around the sound doesn't change them."""
    energy = np.abs(np.fft.rfft(samples / 32768)) ** 2 / len(samples) / sample_rate
    bands = np.histogram(np.fft.rfftfreq(len(samples), 1 / sample_rate), edges, weights=energy)[0]
    return np.round(10 * np.log10(bands + 1e-12), 1).tolist()


def outline(speech):
    size, rate = round(FRAME * speech.sample_rate), speech.sample_rate
    frames = np.lib.stride_tricks.sliding_window_view(speech.samples, 2 * size)[::size] * np.hanning(2 * size)
    return {
        "seconds": len(speech.samples) / rate,
        "words": [event.sample / rate for event in speech.events if event.kind == "word"],
        "spectrum": levels(speech.samples, rate, FINE_EDGES),
        "frames": [levels(frame, rate, COARSE_EDGES) for frame in frames],
    }


def assert_same_sound(now, then):
    assert [*now["words"], now["seconds"]] == pytest.approx([*then["words"], then["seconds"]], abs=0.02)
    assert now["spectrum"] == pytest.approx(then["spectrum"], abs=1.0)
    count = min(len(now["frames"]), len(then["frames"]))
    assert np.abs(np.subtract(now["frames"][:count], then["frames"][:count])).mean() < 1
