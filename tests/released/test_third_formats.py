"""The formats that were new in release 0.3.0, as it stored them."""

import json
import shutil
from pathlib import Path

import pytest

from rtts_shared.preferences import VoicePreferences
from rtts_voice import Voice
from rtts_voice.catalogue.loading import load_language
from rtts_voice.cli import main
from rtts_voice.common import translations
from rtts_voice.common.folders import user_data
from rtts_voice.installers.index.origins import origins
from rtts_voice.service.ledger import Ledger
from rtts_voice.store.preferences import read_preferences
from rtts_voice.text.pronunciation.syllables import to_ipa
from rtts_voice.web.reader import mends, places
from tests.released.spectra import assert_same_sound, outline
from tests.web.studio.running import studio_on, work_in

pytestmark = pytest.mark.filterwarnings("ignore:.*guess")

RELEASED = Path(__file__).with_name("0.3.0")
SOUNDS = json.loads((RELEASED / "sounds.json").read_bytes())


@pytest.mark.parametrize("method", SOUNDS)
def test_a_voice_sounds_as_it_did(method):
    voice, then = Voice.load(RELEASED / "index" / "old-third-borrowed.rttsvoice"), SOUNDS[method]
    assert_same_sound(outline(voice.synthesize(then["text"], method=method)), then)


def test_an_index_offers_its_voice():
    assert main(["install", "old-third-borrowed", "--index", str(RELEASED / "index")]) == 0
    info = Voice.load("old-third-borrowed").info
    assert (info.language, info.licence, info.gender, info.borrowed) == ("mis-x-third", "CC-BY-SA-3.0", "female", True)


@pytest.mark.parametrize("place", ["studio/language-mis-x-third", "third.rttslang"])
def test_a_taught_pack_and_its_language_file(place):
    language = load_language(str(RELEASED / place))
    assert [to_ipa(language.pronounce(word)) for word in ("chaka", "mesa")] == ["ˈksa.ka", "ma.ˈsa"]


def test_a_studio_project(tmp_path):
    folder = shutil.copytree(RELEASED / "studio", tmp_path / "project")
    with studio_on(folder) as studio:
        prompt = studio.prompt(7)
        assert (prompt["text"], prompt["chosen"]) == ("Bala.", "takes/0007-1.wav")
        taught = [(row["key"], row["words"]) for row in studio.get("names") + studio.get("numbers") if row["own"]]
        assert taught == [("b", "baka"), ("1", "lama")]
    assert work_in(folder) == work_in(RELEASED / "studio")


def test_a_batch_knows_its_own_file(tmp_path):
    folder = shutil.copytree(RELEASED / "batch", tmp_path / "batch")
    Ledger(folder).write("one.ulaw", b"new", "other sources")
    assert (folder / "one.ulaw").read_bytes() == b"new"


def test_the_listeners_files():
    shutil.copytree(RELEASED / "home", user_data())
    assert read_preferences() == VoicePreferences(
        default="old-third-borrowed",
        languages={"es": "es-borrowed+male1"},
        switch_language=False,
        speeds={"es": 1.25},
        methods={"": "parametric", "es": "units"},
        hidden=frozenset({"fr-june"}),
    )
    assert origins() == {"old-third-borrowed": "{folder}/index/index.json"}
    assert mends.mends_of("es") == {"xola": "kola", "wifi": "/ˈwaj.faj/"}
    assert places.place_in(places.fingerprint(SOUNDS["neural"]["text"].encode())) == 17
    assert translations.installed() == {"qaa": translations.Translation("qaa", "Third", {"reader.play": "Bala"})}
