"""The widening that a new voice gets."""

from types import SimpleNamespace

import pytest

from rtts_voice.builder.model.pitch_spread import with_speakers_range
from rtts_voice.store.settings import Settings
from rtts_voice.synthesis.engine import Engine, Manner
from rtts_voice.text.reader import read


@pytest.mark.parametrize(("wider", "voicing", "widening"), [(1.5, 1, 1.65), (0.5, 1, 1), (9, 1, 2), (1.5, 0, 1)])
def test_it_follows_how_much_wider_the_speaker_is_within_limits(spanish, wider, voicing, widening):
    engine, phrases = Engine(spanish.stored), []
    for register, clause in enumerate(read("Mañana viene mi hermana. Hoy no salgo.", spanish.stored.language)):
        phrase = engine.prepare(clause, Manner("parametric")).phrase
        statistics = engine.model.predict(phrase.inputs)
        contours = statistics.contours()
        contours.pitch[:] = contours.pitch * wider + register
        contours.voicing[:] *= voicing
        phrases.append(SimpleNamespace(phrase=phrase, statistics=statistics))
    assert with_speakers_range(Settings(), phrases, engine.model).phrasing.widening == pytest.approx(widening, abs=0.01)
