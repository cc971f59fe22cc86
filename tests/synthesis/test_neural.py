"""The method `neural`, in the base model's speakers."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from scipy import signal

from rtts_voice import RttsError, Voice
from rtts_voice.catalogue.loading import load_language
from rtts_voice.speaking.base_model import speakers
from rtts_voice.speaking.borrowing import as_speaker, borrow_built_in
from rtts_voice.store.layout import ENVELOPE, FILTER, Clock
from rtts_voice.synthesis.engine import Engine, Manner
from rtts_voice.synthesis.neural import methods
from rtts_voice.synthesis.neural.vocoder import Vocoder
from rtts_voice.text.structure import Clause, Syllable, Word
from tests.synthesis.measures import level, pitch_track, starts

TEXT = "Besok tiga truk datang ke desa kami"


@pytest.fixture(scope="module")
def stored():
    return borrow_built_in(load_language("id"))


@pytest.fixture(scope="module")
def voice(stored):
    return Voice(stored, Path())


def consonant(voice, phone):
    """The samples of a consonant between two vowels, with the start of the second."""
    syllables = [("a",), (phone, "aː"), ("m", "a")]
    word = Word("", tuple(Syllable(phones, phone in phones, 0, 0) for phones in syllables), 0, 0)
    (part,) = Engine(voice.stored).speak(Clause((word,)), Manner("neural"))
    return part.samples[part.syllable_starts[1] : part.syllable_starts[2] - 400] / 32768


def band_levels(samples, low, high):
    """In decibels, for each 5 ms."""
    band = signal.sosfilt(signal.butter(4, (low, high), "bandpass", fs=16000, output="sos"), samples)
    return 10 * np.log10((band[: len(band) // 80 * 80].reshape(-1, 80) ** 2).mean(axis=1) + 1e-10)


def closure(samples):
    """How many frames pass before the vowel."""
    levels = band_levels(samples, 500, 1500)
    return len(levels) - int((levels[::-1] < levels[-4:].mean() - 15).argmax())


def test_it_is_the_default_of_a_borrowed_voice_whose_speaker_is_nobody(stored):
    assert (stored.manifest.method, stored.manifest.speaker, stored.needs) == ("neural", "a synthetic speaker", None)


@pytest.mark.parametrize("speaker", speakers(), ids=lambda speaker: speaker.name)
def test_each_speaker_has_the_pitch_of_their_gender_and_a_usual_level(stored, speaker):
    speech = Voice(as_speaker(stored, speaker.name), Path()).synthesize(TEXT)
    assert (np.median(pitch_track(speech)) < 150) == (speaker.gender == "male")
    assert 0.07 < level(speech.samples) < 0.17


def test_rate_pitch_and_volume_are_exact(voice):
    plain, changed = voice.synthesize(TEXT), voice.synthesize(TEXT, rate=2, pitch=1.3, volume=0.5)
    assert len(plain.samples) / len(changed.samples) == pytest.approx(2, rel=0.03)
    assert np.median(pitch_track(changed)) / np.median(pitch_track(plain)) == pytest.approx(1.3, rel=0.04)
    assert level(voice.synthesize(TEXT, volume=0.5).samples) / level(plain.samples) == pytest.approx(0.5, rel=0.03)


def test_the_size_of_the_blocks_does_not_change_the_sound(voice, monkeypatch):
    whole = voice.synthesize(TEXT)
    monkeypatch.setattr(methods, "_LONGEST_BLOCK", 25)
    pieces = Voice(voice.stored, Path()).synthesize(TEXT)
    assert np.abs(whole.samples.astype(int) - pieces.samples).max() <= 16
    assert starts(whole, "syllable") == starts(pieces, "syllable")


def test_a_phrase_dies_away_and_is_not_cut_off(voice):
    samples = voice.synthesize("mama").samples
    assert level(samples[-480:-160]) < 0.25 * level(samples)


@pytest.mark.parametrize("rate", [16000, 24000])
@pytest.mark.parametrize("noisiness", [-20, 20])
def test_the_vocoder_gives_an_envelope_its_power_at_any_rate(rate, noisiness):
    filters = np.full((200, FILTER), np.log(0.05), np.float32)
    filters[:, ENVELOPE:] = noisiness
    samples = Vocoder(Clock(rate)).push(filters, np.full(201, np.log(140)))
    hertz, density = signal.welch(samples, rate)
    assert density[(hertz > 500) & (hertz < 6500)].mean() == pytest.approx(0.05**2 / 8000, rel=0.1)


@pytest.mark.parametrize(("plain", "ejective"), [("t", "tʼ"), ("k", "kʼ"), ("tʃ", "tʃʼ")])
def test_an_ejective_has_a_silence_between_its_burst_and_the_vowel(voice, plain, ejective):
    def gap(phone):
        samples = consonant(voice, phone)
        levels = band_levels(samples, 1000, 7000)[4 : closure(samples)]
        return (np.maximum.accumulate(levels) - levels)[len(levels) // 2 :].max()

    assert gap(ejective) > 20
    assert gap(ejective) > gap(plain) + 6


@pytest.mark.parametrize(("plain", "implosive"), [("b", "ɓ"), ("d", "ɗ")])
def test_an_implosive_has_a_stronger_voice_in_its_closure(voice, plain, implosive):
    def voicing(phone):
        return band_levels(consonant(voice, phone), 80, 400)[6:12].mean()

    assert voicing(implosive) > voicing(plain) + 3


def test_clicks_are_louder_than_a_stop_and_each_has_its_own_pitch(voice):
    def loudest(phone, low, high):
        samples = consonant(voice, phone)
        return band_levels(samples, low, high)[5:16].max()

    assert loudest("ǃ", 900, 1600) > loudest("k", 900, 1600) + 10
    assert loudest("ǃ", 900, 1600) > loudest("ǀ", 900, 1600) + 10
    assert loudest("ǀ", 4500, 7000) > loudest("ǃ", 4500, 7000) + 6


@pytest.mark.parametrize("plain", ["p", "t", "k", "ʈ"])
def test_an_aspirate_takes_longer_to_reach_its_vowel(voice, plain):
    def voiced_from(phone):
        low = band_levels(consonant(voice, phone), 80, 400)
        return len(low) - int((low[::-1] < low[-4:].mean() - 10).argmax())

    assert voiced_from(plain + "ʰ") >= voiced_from(plain) + 3


@pytest.mark.parametrize(
    "damage",
    [
        lambda tables: {"sketch_in": tables["sketch_in"][1:]},
        lambda tables: {"filter_style": tables["filter_style"][:, 1:]},
        lambda tables: {"sketch_up_step": tables["sketch_up_step"] + 1000},
    ],
)
def test_networks_that_do_not_fit_are_refused(stored, tmp_path, damage):
    replace(stored, tables={**stored.tables, **damage(stored.tables)}).save(tmp_path / "bad.rttsvoice")
    with pytest.raises(RttsError, match="networks"):
        Voice.load(tmp_path / "bad.rttsvoice")
