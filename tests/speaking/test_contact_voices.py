"""The built-in French voice, and voices of the French and Portuguese packs."""

import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

from rtts_voice import Voice, list_voices
from rtts_voice.catalogue.loading import load_language
from rtts_voice.cli import main
from rtts_voice.installers.payload import engine_files, without_large_packs
from rtts_voice.speaking.borrowing import borrow_built_in
from rtts_voice.speaking.variants import Speakers
from rtts_voice.store.installed import open_voice
from rtts_voice.text.pronunciation.syllables import to_ipa
from rtts_voice.text.reader import ReadOptions, read

INSTALLED = Path(__file__).parents[1] / "released" / "0.2.0" / "installed"

pytestmark = pytest.mark.filterwarnings("ignore:.*(draft|borrowed)")


@pytest.fixture(autouse=True)
def own_home(tmp_path, monkeypatch):
    monkeypatch.setenv("RTTS_VOICE_HOME", str(tmp_path))


def sounds(language, text):
    words = [word for clause in read(text, language, ReadOptions()) for word in clause.words]
    return " ".join(to_ipa(word.original or word.syllables) for word in words).replace("ˈ", "").replace(".", "")


def test_french_has_a_speaker_of_its_own():
    voice = Voice.load("fr")
    assert voice.info.name == "fr-june" and not voice.info.borrowed and voice.info.path.stat().st_size < 2_000_000
    speech = voice.synthesize("Vous avez 21 pages.")
    assert " ".join(event.name for event in speech.events if event.kind == "word") == "vous avez vingt et une pages"
    assert np.abs(speech.samples).max() > 3000


def test_a_french_desktop_keeps_its_voice():
    assert Speakers().default("fr_SN").name == "es"


def test_a_french_voice_that_was_installed_keeps_the_tag(tmp_path):
    borrow_built_in(load_language("fr")).save(tmp_path / "mine.rttsvoice")
    assert main(["install", str(tmp_path / "mine.rttsvoice")]) == 0
    assert Voice.load("fr").info.name == Speakers().for_language("fr").name == "fr-borrowed"


def test_a_voice_with_the_converted_french_as_contact_follows_the_pack():
    language = open_voice(INSTALLED / "ha-borrowed.rttsvoice").language
    assert sounds(language, "souvent les enfants") == "suvɑ̃ le zɑ̃fɑ̃"


@pytest.mark.parametrize(("tag", "said"), [("pt-BR", "dezesei̯s"), ("pt-PT", "dɨzɐsei̯ʃ"), ("pt_MZ", "dɨzɐsei̯ʃ")])
def test_a_region_gets_its_portuguese(tag, said):
    assert sounds(open_voice(Voice.load(tag).info.path).language, "16") == said


def test_both_kinds_of_portuguese_can_be_installed():
    assert main(["install", "pt"]) == main(["install", "pt-AO"]) == 0
    assert {voice.language for voice in list_voices()} >= {"pt", "pt-PT"}
    assert Voice.load("pt").info.language == "pt" and Voice.load("pt-PT").info.language == "pt-PT"


@pytest.mark.slow
def test_a_voice_speaks_by_its_own_copy_of_a_pack_that_an_installer_left_out(tmp_path):
    files = without_large_packs(engine_files())
    assert "rtts_voice/languages/fr/lexicon.tsv" in files and "rtts_voice/languages/km/rules.txt" not in files
    for name, content in files.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_bytes(content)
    borrow_built_in(load_language("km")).save(tmp_path / "km.rttsvoice")
    command = [sys.executable, "-X", "utf8", "-m", "rtts_voice.cli", "pronounce", "-v", "km.rttsvoice", "ទឹក"]
    assert "tɨk" in subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="utf-8", check=True).stdout
