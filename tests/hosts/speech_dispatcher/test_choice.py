"""Voice types, variants and the listener's preferences, through the module and through the real server."""

import numpy as np
import parselmouth
import pytest

from rtts_hosts.speechd.catalogue import Catalogue
from rtts_voice import preferences_file
from tests.hosts.common import stand_in
from tests.hosts.common.desktop import RATE, Desktop, has_speechd
from tests.hosts.speech_dispatcher.pipes import Pipes
from tests.support import require


def prefer(text):
    preferences_file().parent.mkdir(parents=True, exist_ok=True)
    preferences_file().write_text(text)


@pytest.fixture(autouse=True)
def plain_desktop(monkeypatch, tmp_path):
    monkeypatch.setenv("XDG_CONFIG_HOME", str(tmp_path))
    monkeypatch.setenv("STAND_IN_VARIANTS", "1")
    for name in ("LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG"):
        monkeypatch.delenv(name, raising=False)


@pytest.fixture
def catalogue(monkeypatch):
    voices = {"es": ("es", "female"), "ion": ("ro", "male"), "gn-borrowed": ("gn", "female"), "en": ("en", "female")}
    monkeypatch.setattr(stand_in, "VOICES", voices)
    monkeypatch.setattr("rtts_voice.list_voices", stand_in.list_voices)
    return Catalogue()


@pytest.mark.parametrize(
    ("preferences", "name", "language", "kind", "expected"),
    [
        ("", "", "en-us", "male1", "es"),  # what a client gets that asks for nothing
        ("", "", "es", "male2", "es-borrowed+male2"),
        ("", "", "es", "female1", "es"),
        ("", "", "es", "female2", "es-borrowed+female1"),
        ("", "", "ro", "male1", "ion"),
        ("", "", "ro", "female1", "ro-borrowed+female1"),
        ("", "", "ro", "child_male", "ro-borrowed+female2"),
        ("", "", "gn", "male1", "gn-borrowed+male1"),
        ("", "", "gn", "female1", "gn-borrowed"),
        ("", "ion", "es", "", "es-borrowed+male1"),
        ("", "gn+male2", "es", "", "es-borrowed+male2"),
        ("", "gn+male2", "ro", "", "ion"),
        ("default ion", "", "en-us", "male1", "ion"),
        ("default ion", "", "es", "male1", "es-borrowed+male1"),
        ("default gn-borrowed", "", "en-us", "male1", "gn-borrowed"),
        ("default gone", "", "en-us", "male1", "es"),
        ("language es es", "ion", "es-MX", "", "es"),
        ("language de es", "ion", "de", "", "es"),
        ("language es ion", "ion", "es", "", "ion"),
        ("switch-language off\ndefault ion", "", "es", "male1", "ion"),
        ("hide es", "ion", "es", "", "ion"),
        ("hide es", "es", "es", "", "es"),
        ("hide es\nlanguage es es+male2", "ion", "es", "", "es-borrowed+male2"),
    ],
)
def test_who_speaks(catalogue, preferences, name, language, kind, expected):
    prefer(preferences)
    assert catalogue.choose(name, language, kind).voice.name == expected


def test_a_new_preference_holds_from_the_very_next_message(catalogue):
    prefer("")
    assert catalogue.choose("", "en-us", "male1").voice.name == "es"
    prefer("default ion")
    assert catalogue.choose("", "en-us", "male1").voice.name == "ion"


def test_the_first_type_is_taken_at_its_word_where_it_is_not_the_servers_default(catalogue, tmp_path):
    (tmp_path / "speech-dispatcher").mkdir()
    (tmp_path / "speech-dispatcher/speechd.conf").write_text('DefaultVoiceType "FEMALE1"\n')
    assert Catalogue().choose("", "es", "male1").voice.name == "es-borrowed+male1"


def test_orca_is_offered_first_the_voice_that_we_would_switch_to(catalogue):
    assert catalogue.listed("es", chosen="ion")[0].name == "es-borrowed+male1"
    assert [voice.name for voice in catalogue.listed("es", "male2")] == ["es-borrowed+male2"]
    prefer("hide es\nhide ro-borrowed+male1")
    assert [voice.language for voice in catalogue.listed()].count("ro") == 4 and not catalogue.listed("es")


def test_speed_pace_method_and_a_warning_reach_the_sound(tmp_path, monkeypatch):
    monkeypatch.setenv("STAND_IN_LOG", str(log := tmp_path / "log"))

    def asked(**settings):
        module.set(**settings)
        module.say("one")
        return tuple(map(stand_in.messages(log)[-1].get, ("voice", "rate", "method")))

    with Pipes([*stand_in.COMMAND, "speechd"]) as module:
        module.start()
        assert asked(synthesis_voice="ion", language="ro") == ("ion", 1, None)
        assert asked(language="sr") == ("jovan", pytest.approx(6 / 5), None)
        prefer("speed ion 2\nmethod fancy\nlanguage es ana\nspeed ana 0.5")
        assert asked(language="ro") == ("ion", 2, None)
        assert asked(language="sr") == ("jovan", pytest.approx(2 * 6 / 5), None)
        assert asked(language="es") == ("ana", 0.5, "fancy")
        assert module.ask("LIST VOICES sr")[0] == "200-jovan\tsr-Latn\tnone"  # as Orca switches
        assert asked(synthesis_voice="jovan", language="sr") == ("jovan", pytest.approx(2 * 6 / 5), None)

        prefer("speed ion 2\nspeed ion fast")
        module.set(synthesis_voice="ion", language="ro")
        first, second = (len(module.say("one")[0]) for _ in range(2))
        assert first > second == stand_in.WORD_SAMPLES
        message, warning, _ = stand_in.messages(log)[-3:]
        assert (message["text"], message["rate"]) == ("one", 2) and "Line 2" in warning["text"]


@pytest.mark.slow
def test_each_way_of_asking_is_heard_through_the_real_server():
    require(has_speechd(), "speech-dispatcher, python3-speechd and pulseaudio")

    def hertz(*options):
        desktop.run("spd-say", "-w", "-o", "rtts", *options, "La mano en la luna.", check=True)
        pitch = parselmouth.Sound(desktop.ear.take() / 32768, RATE).to_pitch().selected_array["frequency"]
        return np.median(pitch[pitch > 0])

    with Desktop(RTTS_VOICE_HOME=preferences_file().parent) as desktop:
        desktop.start_sound()
        desktop.install_module()
        desktop.start_speechd()
        listed = desktop.run("spd-say", "-o", "rtts", "-L").stdout.splitlines()
        assert ["tar-borrowed+male2", "tar", "male2"] in [line.split() for line in listed]
        woman = hertz("-l", "tar", "-t", "female1")
        assert hertz("-l", "tar", "-t", "male1") < 160 < woman < hertz("-l", "tar", "-t", "child_male")
        assert hertz("-y", "tar-borrowed+male1", "-l", "es") < 160 < hertz()
        prefer("default es+male1")
        assert hertz() < 160
