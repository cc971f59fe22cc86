"""Phrasing as it is heard: pauses, events, the melody's range and the tunes."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from rtts_voice import Voice
from rtts_voice.catalogue.loading import load_language
from rtts_voice.cli import main
from rtts_voice.speaking.borrowing import Borrowing, borrow_voice
from rtts_voice.store.settings import Phrasing
from tests.support import RELEASED
from tests.synthesis.measures import level, pitch_track, syllable_semitones

LONG = "El gobierno de la ciudad anunció ayer que las obras del nuevo hospital comenzarán en primavera."
METHODS = ["parametric", "units"]


def phrased(stored, **numbers):
    settings = stored.manifest.settings._replace(phrasing=Phrasing(**numbers))
    return Voice(replace(stored, manifest=replace(stored.manifest, settings=settings)), Path())


@pytest.fixture(scope="module")
def voice(spanish):
    return phrased(spanish.stored)


@pytest.fixture(scope="module")
def plain(spanish):
    return phrased(spanish.stored, phrase_phones=0, widening=1)


def semitones(speech):
    return 12 * np.log2(pitch_track(speech))


def test_a_stored_voice_keeps_its_phrasing():
    old = Voice.load(RELEASED / "small.rttsvoice")
    assert len(list(old.stages(LONG))) == 1
    assert np.array_equal(old.synthesize("Ya viene!").samples, old.synthesize("Ya viene.").samples)


def test_a_break_is_no_longer_than_a_comma_and_gives_way_to_speed(voice):
    slow, usual, fast = ([*voice.stages(LONG, rate=rate, method="parametric")][1].samples for rate in (0.5, 1, 3))
    assert 0.1 < usual.pause_before <= voice.stored.tables["pauses"][0] + 1e-3
    assert slow.pause_before == pytest.approx(2 * usual.pause_before, abs=1e-3)
    assert fast.pause_before < usual.pause_before / 4


def test_breaks_change_no_event_but_its_time(voice, plain):
    text = " ".join(
        f'<mark name="{at}"/>{word}' for at, word in enumerate(f"{LONG[:-1]} {LONG} Pan, sal y miel.".split())
    )
    new, old = (each.synthesize(text, ssml=True, method="parametric") for each in (voice, plain))
    assert [(e.kind, e.name, e.start, e.end) for e in new.events] == [
        (e.kind, e.name, e.start, e.end) for e in old.events
    ]
    after_break = next(event.sample for event in new.events if event.name == "que")
    assert not new.samples[after_break - 2000 : after_break].any()
    assert new.samples[after_break : after_break + 2000].any()


def test_the_melody_is_wider(voice, plain):
    new, old = (semitones(each.synthesize("Mañana viene mi hermana.", method="parametric")) for each in (voice, plain))
    assert new.std() > 1.25 * old.std()


@pytest.mark.parametrize("method", METHODS)
def test_an_exclamation_is_higher_and_louder_and_still_falls(voice, method):
    told, cried = (voice.synthesize(f"Mañana viene mi hermana{mark}", method=method) for mark in ".!")
    assert np.percentile(semitones(cried), 85) > np.percentile(semitones(told), 85) + 1
    assert level(cried.samples) > 1.1 * level(told.samples)
    assert syllable_semitones(cried)[-1] < np.median(semitones(told))


def test_a_label_is_not_remembered_with_another_tune(voice):
    item, plain = (next(voice.stream(text)).samples for text in ("Pan, sal y miel.", "Pan, por favor."))
    assert not np.array_equal(item, plain)


@pytest.mark.parametrize("method", METHODS)
def test_a_question_word_is_the_peak_and_the_end_falls(voice, method):
    pitches = syllable_semitones(voice.synthesize("¿De dónde viene mi hermana?", method=method))
    assert pitches[1] > pitches[3:].max() + 1
    assert pitches[-1] < np.median(pitches)


@pytest.mark.parametrize("method", METHODS)
def test_an_item_of_a_list_ends_higher_than_another_comma(voice, method):
    item, other = (
        syllable_semitones(voice.synthesize(text, method=method))[3]
        for text in ("Vende lana, lino y madera.", "Vende lana, no madera.")
    )
    assert item > other + 1


@pytest.mark.parametrize("method", METHODS)
def test_each_level_of_emphasis_stands_out_more(voice, method):
    texts = [f'Viene <emphasis level="{name}">mi</emphasis> hermana.' for name in ("none", "moderate", "strong")]
    pitches = [syllable_semitones(voice.synthesize(text, ssml=True, method=method))[2] for text in texts]
    assert min(np.diff(pitches)) > 1


@pytest.mark.parametrize("text", ["ma lá là lá là!", "kí lá là lá là?"])
def test_a_tune_leaves_the_steps_between_tones_as_they_are(spanish, text):
    stored = borrow_voice(spanish.stored, load_language("yo"), Borrowing("yo"))
    new, old = (
        np.log([phone.hertz[1] for phone in next(each.stages(text)).prosody if phone.phone == "a"])[-4:]
        for each in (phrased(stored), phrased(stored, phrase_phones=0, widening=1))
    )
    assert np.diff(new) == pytest.approx(np.diff(old), abs=0.04)
    assert (new > old).all()


def test_stages_shows_breaks_and_tunes(voice, monkeypatch, capsys):
    monkeypatch.setattr(Voice, "load", lambda _: voice)
    assert main(["stages", "--method", "parametric", f"{LONG} Pan, sal y miel. ¿Quién?"]) == 0
    shown = capsys.readouterr().out
    assert "Clause 1: predicted break," in shown
    assert "comma after an item of a list" in shown
    assert "question word" in shown
