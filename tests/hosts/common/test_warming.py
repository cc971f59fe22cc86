import pytest

from rtts_hosts.common.warming import Warming
from rtts_voice import Voice


def warmed(voice, *texts, **options):
    warming, steps = Warming(), 0
    for text in texts:
        warming.notice(voice, text, options)
        while warming:
            warming.step()
            steps += 1
    return steps


@pytest.mark.parametrize("form", ["{}", '<mark name="1"/><say-as interpret-as="characters">{}</say-as>'])
def test_after_one_letter_the_others_are_ready(form):
    voice = Voice.load("es")
    assert warmed(voice, form.format("m"), form.format("k"), ssml=True, rate=2) == 26
    before = voice._engine._remembered.cache_info()
    voice.synthesize(form.format("z"), ssml=True, rate=2)
    assert voice._engine._remembered.cache_info().hits == before.hits + 1


def test_after_a_rehearsal_a_screen_of_english_loads_nothing(monkeypatch):
    voice, warming = Voice.load("es"), Warming()
    warming.rehearse(voice)
    while warming:
        warming.step()
    monkeypatch.delattr(Voice, "load")
    assert len(voice.synthesize("You have three new messages in your inbox").samples)
    assert {path.stem for path in voice._engines} == {"es", "en"}


@pytest.mark.parametrize("text", ["", "7", "?", "de", "你"])
def test_nothing_else_starts_it(spanish, text):
    assert warmed(spanish, text) == 0
