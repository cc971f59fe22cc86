"""Fitting the networks of `neural` to a speaker."""

from pathlib import Path

import numpy as np
import pytest

from rtts_voice import Voice
from rtts_voice.builder.neural.contrast import FOR_A_PERSON, sharpened
from rtts_voice.builder.neural.gradients import Pass
from rtts_voice.builder.neural.lessons import Lessons
from rtts_voice.store.layout import ENVELOPE, MOMENT, SKETCH, TAPS


def test_the_gradients_are_those_of_the_network():
    random = np.random.default_rng(0)
    shapes = {"in": (6, 8), "taps": (2, TAPS, 8), "up": (2, 8, 16), "down": (2, 16, 8), "out": (8, 5)}
    tables = {name: random.standard_normal(shape) / 2 for name, shape in (shapes | {"style": (3, 2, 24)}).items()}
    inputs, error = random.standard_normal((3, 9, 6)), random.standard_normal((3, 9, 5))
    kept = 2.0 * random.integers(2, size=(2, 3, 9, 16))

    def run(tables):
        return Pass(tables, inputs, tables["style"], kept)

    gradients = run(tables).backwards(error)
    assert gradients.keys() == tables.keys()
    for name, table in tables.items():
        change = 1e-6 * random.standard_normal(table.shape)
        moved = (run(tables | {name: table + change}).outputs - run(tables).outputs) * error
        assert moved.sum() == pytest.approx((gradients[name] * change).sum(), rel=1e-3), name


def test_sharpening_deepens_formants_and_leaves_level_tilt_and_voicing():
    place = np.pi * (np.arange(ENVELOPE) + 0.5) / ENVELOPE
    timbre, formants = 2 + np.cos(place), np.cos(8 * place)
    sketch = np.concatenate([timbre, formants, [1]])
    tables = sharpened({"sketch_out": sketch[None], "filter_in": np.eye(SKETCH)}, FOR_A_PERSON)
    sharp = tables["sketch_out"][0].astype(float)
    assert sharp == pytest.approx(np.concatenate([timbre, 1.5 * formants, [1]]), abs=0.01)
    assert sharp @ tables["filter_in"] == pytest.approx(sketch, abs=0.01)


def test_the_room_is_taken_out_and_loud_speech_is_kept():
    envelopes = np.full((40, 2, ENVELOPE), -6, np.float16)
    envelopes[20:, :, :30] = -2
    phones = np.repeat([-1, 0], 20)
    clean = Lessons(np.zeros((2, 1)), phones, np.zeros((40, MOMENT)), envelopes, np.ones(40)).without_noise()
    assert clean.envelopes[25:, :, :25] == pytest.approx(-2, abs=0.01)
    assert (clean.envelopes[25:, :, 35:] < -7.5).all()


def test_a_fitted_voice_is_nearer_its_speaker_than_the_base_model_is(built, spanish):
    def spectrum(voice, **options):
        samples = voice.synthesize("El gato pequeño miraba la casa roja del pueblo", **options).samples / 32768
        frames = np.abs(np.fft.rfft(samples[: len(samples) // 128 * 128].reshape(-1, 128) * np.hanning(128)))
        levels = np.log(frames[:, 2:54] + 1e-3).mean(axis=0)
        return levels - levels.mean()

    assert built.voice.manifest.method == "neural"
    speaker = spectrum(spanish)
    fitted, borrowed = spectrum(Voice(built.voice, Path())), spectrum(Voice.load("es", gender="male"))
    assert np.abs(fitted - speaker).mean() < 0.6 * np.abs(borrowed - speaker).mean()


def test_a_voice_that_may_not_use_the_base_model_has_no_networks(corpus):
    voice = corpus.build(licence="CC0-1.0", small=True).voice
    assert (voice.manifest.method, voice.methods) == ("parametric", ("parametric",))
