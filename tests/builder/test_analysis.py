import numpy as np
import pytest
from scipy import signal

from rtts_voice.builder.analysis import PADDING, analyse
from rtts_voice.builder.units.companding import compand
from rtts_voice.store.layout import FRAME, PITCH, STEPS_PER_OCTAVE, VOICED


def vowel_then_hiss(hertz):
    """Half a second of pulses that glide up by a fifth, through two resonances, and then noise."""
    cycles = np.cumsum(np.linspace(hertz, 1.5 * hertz, 8000) / 16000)
    pulses = np.diff(np.floor(cycles), prepend=0)
    sound = signal.lfilter([1], [1, -0.95], pulses)
    for formant in (600, 1700):
        sound = signal.lfilter([1], [1, -1.94 * np.cos(2 * np.pi * formant / 16000), 0.97**2], sound)
    sound = (sound - sound.mean()) / sound.std() / 10
    return np.append(sound, np.diff(np.random.default_rng(0).standard_normal(4000)) / 40), np.flatnonzero(pulses)


@pytest.mark.parametrize("polarity", [1, -1])
@pytest.mark.parametrize("hertz", [85, 140, 260])
def test_pitch_and_marks_follow_the_pulses(hertz, polarity):
    sound, pulses = vowel_then_hiss(hertz)
    found = analyse(polarity * sound, 1.2 * hertz)
    frames = found.frames[PADDING // FRAME :].astype(float)
    np.testing.assert_allclose(np.exp(frames[10:90, PITCH]), np.linspace(hertz, 1.5 * hertz, 100)[10:90], rtol=0.03)
    assert frames[10:90, VOICED].all()
    assert not frames[112:145, VOICED].any()
    marks = found.marks[found.voiced] - PADDING
    offsets = [marks[np.abs(marks - pulse).argmin()] - pulse for pulse in pulses[3:-3]]
    assert np.ptp(offsets) <= 2
    assert abs(np.median(offsets)) <= 6


def test_companding_keeps_loud_and_quiet_sound_alike():
    for scale in (5000, 300):
        samples = np.rint(vowel_then_hiss(120)[0] * 10 * scale).astype(np.int16)
        tables = compand(samples)
        decoded = (tables["audio"] * 2.0 ** (tables["audio_exponent"] / -STEPS_PER_OCTAVE)[:, None]).ravel() * 32767
        assert np.std(decoded[: len(samples)] - samples) < np.std(samples) / 100
