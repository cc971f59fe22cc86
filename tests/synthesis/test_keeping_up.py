"""A device that is too slow. The clock is the test's own, and each method costs what the test says."""

from pathlib import Path
from types import SimpleNamespace

import pytest

from rtts_voice import Voice
from rtts_voice.synthesis import engine, keeping_up

SENTENCE = "Selamat pagi teman saya, apa kabar hari ini. "  # two clauses


@pytest.fixture(scope="module")
def stored():
    with pytest.warns(UserWarning, match="borrowed"):
        return Voice.load("id").stored


@pytest.fixture
def device(stored, monkeypatch):
    """`say` returns the initial of each clause's method."""
    voice, device = Voice(stored, Path()), SimpleNamespace(now=0.0, loads={}, used="")

    def costing(name, method):
        def speak(loaded, utterance):
            device.used += name[0]
            for block in method.speak(loaded, utterance):
                device.now += device.loads[name] * len(block.samples) / voice.info.sample_rate
                yield block

        return method._replace(speak=speak)

    def say(sentences, live=True, **options):
        device.used = ""
        for chunk in voice.stream(SENTENCE * sentences, live=live, **options):
            device.now += len(chunk.samples) / chunk.sample_rate  # it is played
        return device.used

    monkeypatch.setattr(engine, "METHODS", {name: costing(name, method) for name, method in engine.METHODS.items()})
    monkeypatch.setattr(keeping_up, "time", SimpleNamespace(perf_counter=lambda: device.now))
    device.say = say
    return device


def test_it_turns_to_a_lighter_method_between_sentences_and_back_when_the_device_is_free(device):
    device.loads = {"neural": 0.6, "parametric": 0.2}
    assert device.say(4) == "nnnnpppp"
    assert device.say(1) == "pp"
    device.loads = {"neural": 0.1, "parametric": 0.03}
    assert device.say(3) == "ppppnn"


def test_a_method_that_proves_slower_still_is_left(device):
    device.loads = {"neural": 0.4, "parametric": 0.8}
    assert device.say(6) == "nnnnppppnnnn"


def test_a_short_delay_changes_nothing(device):
    device.loads = {"neural": 5}
    assert device.say(1) == "nn"
    device.loads = {"neural": 0.2}
    assert device.say(3) == "nnnnnn"


@pytest.mark.parametrize("options", [{"live": False}, {"method": "neural"}])
def test_speech_that_is_saved_or_whose_method_is_named_never_changes(device, options):
    device.loads = {"neural": 2, "parametric": 0.1}
    assert device.say(3).endswith("pp")
    assert device.say(2, **options) == "nnnn"
