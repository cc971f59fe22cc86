"""A built voice against its speaker, by measures that share no code with the engine."""

import random
import shutil
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
import soundfile
import soxr

from rtts_voice import Voice
from rtts_voice.builder.make import make_recorded
from rtts_voice.builder.recipe import Recipe
from rtts_voice.catalogue.loading import load_language
from rtts_voice.cli import main
from rtts_voice.speaking.base_model import allows_base
from rtts_voice.speaking.borrowing import Borrowing, borrow_built_in, borrow_voice
from rtts_voice.store.installed import open_voice
from tests.released.spectra import FINE_EDGES, levels
from tests.synthesis.measures import level, starts, syllable_semitones


def voice_of(stored):
    return Voice(stored, Path())


def vowel(voice, letter, frames=("pt", "tp", "pp", "tt", "ft"), **options):
    """Its spectrum up to 4 kHz, in decibels from their mean, between two voiceless sounds."""
    found = []
    for before, after in frames:
        speech = voice.synthesize(f"la {before}{letter}{after}a", **options)
        start, end = starts(speech, "syllable")[1:3]
        middle = speech.samples[(start + end) // 2 : end]
        found.append(levels(middle * np.hanning(len(middle)), speech.sample_rate, FINE_EDGES[2:14]))
    return np.mean(found, axis=0) - np.mean(found)


def apart(ours, theirs):
    return np.sqrt(np.mean((np.array(ours)[:, None] - theirs) ** 2, axis=2))


@pytest.fixture(scope="module")
def her_vowels(spanish):
    """Her model's, which are means: five of her recordings of a vowel may all be odd ones."""
    return [vowel(spanish, letter, method="neural") for letter in "aeiou"]


@pytest.mark.parametrize("method", ["units", "parametric", "neural"])
def test_each_vowel_is_nearest_the_speakers_own(built, her_vowels, method):
    distances = apart([vowel(voice_of(built.voice), letter, method=method) for letter in "aeiou"], her_vowels)
    assert distances.argmin(axis=1).tolist() == [0, 1, 2, 3, 4]
    assert distances.diagonal().mean() < 0.7 * distances.mean()


def test_the_voice_is_as_loud_as_its_speaker_and_hisses_where_she_does(built, spanish):
    def measures(speech):
        energy = np.abs(np.fft.rfft(speech.samples)) ** 2
        return 20 * np.log10(level(speech.samples)), 10 * np.log10(energy[len(energy) // 2 :].sum() / energy.sum())

    for text in ("seis meses secos", "la luna llena"):
        ours, theirs = (measures(voice.synthesize(text)) for voice in (voice_of(built.voice), spanish))
        assert ours == pytest.approx(theirs, abs=8)


def test_the_base_forms_a_vowel_that_the_speaker_never_made(built):
    turkish = voice_of(borrow_voice(built.voice, load_language("tr"), Borrowing("tr")))
    front, rounded, back = (vowel(turkish, letter) for letter in "iüu")
    to_front, to_back = apart([rounded], [front, back])[0]
    assert min(to_front, to_back) > 2 and to_front < apart([front], [back])


@pytest.mark.parametrize(
    ("licence", "allowed"),
    [("", True), ("CC-BY-SA-4.0", True), ("cc by-sa 3.0", True), ("GPL-2.0-or-later", True), ("GPL-3.0", True),
     ("GPL-2.0-only", False), ("CC-BY-NC-SA-4.0", False), ("CC-BY-4.0", False), ("CC0-1.0", False), ("Ours", False)],
)  # fmt: skip
def test_the_base_is_only_for_voices_that_share_alike(licence, allowed):
    assert allows_base(licence) == allowed


def test_a_voice_on_other_terms_is_built_without_the_base_and_told_so(built, corpus, tmp_path, capsys, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(corpus.cache))
    common = ["build", str(corpus.folder), "-l", "es", "--small", "-o", str(tmp_path / "x.rttsvoice")]
    assert main([*common, "--licence", "CC0-1.0"]) == 0
    assert "did not start from the base model" in capsys.readouterr().out
    closed = open_voice(tmp_path / "x.rttsvoice")
    assert main([*common, "--no-base"]) == 0
    assert np.array_equal(open_voice(tmp_path / "x.rttsvoice").tables["weights0"], closed.tables["weights0"])
    assert closed.manifest.base == "" and "CC-BY-SA" in built.voice.manifest.base


def test_bare_letters_are_told_nothing_of_their_sounds(corpus, her_vowels):
    voice = corpus.build(language="letters", bare_letters=True).voice
    assert not {"features", "stressed", "syllable_start"} & set(voice.lists.inputs) and not voice.manifest.base
    said = [vowel(voice_of(voice), letter, method="units") for letter in "aiu"]  # as in the paper
    assert apart(said, her_vowels[::2]).argmin(axis=1).tolist() == [0, 1, 2]


def test_recordings_with_a_high_band_make_a_voice_with_one(built, corpus, tmp_path):
    copy = replace(corpus, folder=shutil.copytree(corpus.folder, tmp_path / "wide"))
    for path in sorted(copy.folder.glob("[012]*.wav"))[8:]:
        path.unlink()
    for path in copy.folder.glob("0*.wav"):
        samples = soxr.resample(soundfile.read(path)[0], 16000, 32000)
        soundfile.write(path, samples * (1 + _mirror(samples)) / 2, 32000)
    voice = voice_of(copy.build().voice)
    assert (built.voice.manifest.sample_rate, voice.info.sample_rate) == (16000, 24000)
    for method in ("units", "parametric", "neural"):
        energy = np.abs(np.fft.rfft(voice.synthesize("seis meses", method=method).samples)) ** 2
        assert energy[len(energy) * 3 // 4 :].sum() > 1e-3 * energy.sum()


def _mirror(samples):
    """A factor that reflects the spectrum around 8 kHz."""
    return 0.5 * (-1.0) ** np.arange(len(samples))


def test_letters_learn_what_their_accents_do_to_pitch(tmp_path):
    speaker, chance, rows = voice_of(borrow_built_in(load_language("yo"))), random.Random(2), []
    for number in range(24):
        words = ["".join(chance.choice("lmnb") + chance.choice("aáàiíìoóò") for _ in "12") for _ in range(4)]
        speech = speaker.synthesize(" ".join(words))
        soundfile.write(tmp_path / f"{number}.wav", np.pad(speech.samples, 3200), speech.sample_rate)
        swapped = " ".join(words).translate(str.maketrans("áàíìóò", "àáìíòó"))  # so that no habit can explain it
        rows.append(f"{number}.wav\t{swapped}.\n")
    (tmp_path / "transcripts.tsv").write_text("".join(rows), encoding="utf-8")
    voice = voice_of(make_recorded(Recipe(tmp_path, "tones", "letters", recordings=".")).voice)
    for method in ("units", "parametric", "neural"):
        _, grave, acute = syllable_semitones(voice.synthesize("ma là lá", method=method))
        assert grave - acute > 1.5
