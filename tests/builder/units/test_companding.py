import numpy as np

from rtts_voice.builder.units.companding import compand
from rtts_voice.store.layout import STEPS_PER_OCTAVE
from tests.builder.signals import vowel_then_hiss


def test_companding_keeps_loud_and_quiet_sound_alike():
    for scale in (5000, 300):
        samples = np.rint(vowel_then_hiss(120)[0] * 10 * scale).astype(np.int16)
        tables = compand(samples)
        decoded = (tables["audio"] * 2.0 ** (tables["audio_exponent"] / -STEPS_PER_OCTAVE)[:, None]).ravel() * 32767
        assert np.std(decoded[: len(samples)] - samples) < np.std(samples) / 100
