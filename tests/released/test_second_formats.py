"""Format 2 of the voice package and the language pack, and a studio project, as release 0.2.0 stored them."""

import json
from pathlib import Path

import pytest

from rtts_voice import Voice
from rtts_voice.cli import main
from rtts_voice.store import carried_pack
from tests.released.spectra import assert_same_sound, outline

RELEASED = Path(__file__).with_name("0.2.0")
SOUNDS = json.loads((RELEASED / "sounds.json").read_bytes())


@pytest.mark.parametrize("case", SOUNDS)
def test_a_voice_sounds_as_it_did(case, monkeypatch):
    monkeypatch.setattr(carried_pack, "_released_editions", dict)  # by the rules that it carries, and not today's
    (name, method), then = case.split(), SOUNDS[case]
    now = outline(Voice.load(RELEASED / f"{name}.rttsvoice").synthesize(then["text"], method=method))
    assert_same_sound(now, then)


def test_a_voice_keeps_its_rate_and_its_credit():
    wide, borrowed = (Voice.load(RELEASED / f"{name}.rttsvoice").info for name in ("wide", "lent"))
    assert (wide.sample_rate, wide.speaker, wide.borrowed) == (24000, "Allison Smith", False)
    assert (borrowed.language, borrowed.licence, borrowed.borrowed) == ("quz", "CC-BY-SA-3.0", True)


def test_a_voice_reads_numbers_by_the_contact_language_that_it_carries():
    events = Voice.load(RELEASED / "tones.rttsvoice").synthesize("25").events
    assert [event.name for event in events if event.kind == "word"] == ["dua", "puluh", "lima"]


def test_a_pack_with_tones_and_a_digit_for_a_letter(capsys):
    assert main(["pronounce", "pla7a màmà", "-l", str(RELEASED / "pack"), "--no-guess-language"]) == 0
    assert capsys.readouterr().out.split()[2:] == ["ˈpla˥.ʔa˩", "ˈma˩˥.ma˧"]
