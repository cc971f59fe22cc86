"""Voices that release 0.1.0 made still say who they are, and sound as they did."""

import json
from pathlib import Path

import numpy as np
import pytest

from rtts_voice import RttsError, Voice
from rtts_voice.cli import main
from tests.released.spectra import outline

RELEASED = Path(__file__).with_name("0.1.0")
SOUNDS = json.loads((RELEASED / "sounds.json").read_bytes())
ROOM_DECAY = 0.09  # seconds that the release added to each clause, and that later ones need not


@pytest.fixture(autouse=True)
def donor_is_installed(private_home, monkeypatch):
    monkeypatch.setenv("RTTS_VOICE_PATH", str(RELEASED))


def load(name):
    return Voice.load(RELEASED / f"{name}.rttsvoice")


@pytest.mark.parametrize("case", SOUNDS)
def test_a_voice_sounds_as_it_did(case):
    (name, method), then = case.split(), SOUNDS[case]
    now = outline(load(name).synthesize(then["text"], method=method))
    decays = ROOM_DECAY * (1 + then["text"].count(","))
    assert then["seconds"] - decays - 0.02 <= now["seconds"] <= then["seconds"] + 0.02
    assert now["words"] == pytest.approx(then["words"], abs=decays - ROOM_DECAY + 0.02)
    assert now["spectrum"] == pytest.approx(then["spectrum"], abs=1.0)

    if "," not in then["text"]:  # after a comma, the frames may have moved by the decay
        count = min(len(now["frames"]), len(then["frames"]))
        old, new = np.array(then["frames"][:count]), np.array(now["frames"][:count])
        changes = np.abs(new - old)[old > old.max(axis=0) - 20]  # what is fainter may be the room
        assert changes.mean() < 1 and changes.max() < 4


@pytest.mark.parametrize(
    ("file", "name", "language", "method"),
    [
        ("units", "old-units", "es", "units"),
        ("small", "old-small", "es", "parametric"),
        ("own-pack", "old-own-pack", "qaa", "parametric"),
        ("borrowed", "old-borrowed", "ro", "parametric"),
        ("needs", "old-needs-borrowed", "tar", "parametric"),
    ],
)
def test_a_voice_installs_with_its_credit_and_its_method(file, name, language, method):
    assert main(["install", str(RELEASED / f"{file}.rttsvoice")]) == 0
    voice = Voice.load(name)
    assert not voice.info.path.is_relative_to(RELEASED)
    assert (voice.info.language, voice.info.borrowed) == (language, "borrowed" in name)
    assert (voice.info.speaker, voice.info.gender, voice.info.licence) == ("Allison Smith", "female", "CC-BY-SA-3.0")
    assert np.array_equal(voice.synthesize("la mano").samples, voice.synthesize("la mano", method=method).samples)


def test_the_greedy_baseline_still_speaks():
    speech = load("units").synthesize(SOUNDS["units units"]["text"], method="greedy")
    assert outline(speech)["spectrum"] == pytest.approx(SOUNDS["units units"]["spectrum"], abs=10)


def test_a_voice_reads_by_the_pack_that_it_carries():
    events = load("own-pack").synthesize("25 pizza").events
    assert [event.name for event in events if event.kind == "word"] == ["par", "dedos", "mano", "pizza"]
    assert [event.name for event in events if event.kind == "syllable"][-2:] == ["ˈpit", "sa"]


def test_a_voice_names_the_one_that_it_needs(monkeypatch):
    monkeypatch.delenv("RTTS_VOICE_PATH")
    with pytest.raises(RttsError, match="old-units"):
        load("needs")
