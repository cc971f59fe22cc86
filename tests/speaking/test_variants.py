"""Men's and women's voices, and the speakers that a change of language gets."""

from dataclasses import replace

import numpy as np
import parselmouth
import pytest

from rtts_shared.voices import VARIANTS
from rtts_voice import RttsError, Voice, list_voices, preferences_file
from rtts_voice.catalogue.loading import load_language
from rtts_voice.cli import main
from rtts_voice.common.folders import bundled
from rtts_voice.installers.windows.setup import entries
from rtts_voice.speaking.borrowing import Borrowing, base_donor, borrow_voice
from rtts_voice.speaking.preferences import changed_defaults, defaults
from rtts_voice.speaking.variants import Speakers
from rtts_voice.store.installed import open_voice, user_folder

pytestmark = pytest.mark.filterwarnings("ignore:.*(draft|borrowed)")

CATALAN = bundled("voices") / "ca-tuxpaint" / "ca-tuxpaint.rttsvoice"  # a man


def hertz(speech):
    pitch = parselmouth.Sound(speech.samples / 32768, speech.sample_rate).to_pitch().selected_array["frequency"]
    return np.median(pitch[pitch > 0])


def install(stored, **changes):
    user_folder().mkdir(parents=True, exist_ok=True)
    stored = replace(stored, manifest=replace(stored.manifest, **changes))
    stored.save(user_folder() / f"{stored.manifest.name}.rttsvoice")


def test_a_borrowed_language_has_two_women_and_two_men_and_lists_none_twice():
    language = load_language("tr")
    install(borrow_voice(base_donor(language), language, Borrowing("tr")))
    listed = [voice for voice in Speakers().voices if voice.language == "tr"]
    assert sorted(voice.variant for voice in listed) == sorted(VARIANTS)

    sounds = set()
    for entry in listed:
        voice = Voice.load(entry.name)
        speech = voice.synthesize("Merhaba, yarın annem geliyor.")
        assert (voice.info.name, voice.info.gender, voice.info.borrowed) == (entry.name, entry.gender, True)
        assert (hertz(speech) < 160) == (entry.gender == "male")
        sounds.add(speech.samples.tobytes())
    assert len(sounds) == 4
    assert Voice.load("tr+female1").info.name == "tr-borrowed"


@pytest.mark.parametrize("wanted", ["es", "tar-borrowed"])
def test_a_recorded_woman_is_never_made_to_pass_as_a_man(wanted):
    her, man = Voice.load(wanted, gender="female"), Voice.load(wanted, gender="male")
    assert her.info.name == wanted
    assert man.info.name == f"{her.info.language}-borrowed+male1" and man.info.borrowed
    assert "Allison" not in man.info.description + man.info.speaker and not man.stored.manifest.person
    assert hertz(man.synthesize("mano sale lima")) < 160


def test_a_language_that_is_not_installed_has_them_too():
    assert Voice.load("sw", gender="male").info.name == Voice.load("sw-borrowed+male1").info.name == "sw-borrowed+male1"


def test_a_gender_that_was_not_stated_is_guessed_only_to_choose():
    install(open_voice(CATALAN), name="pere", gender="")
    assert Voice.load("ca", gender="male").info.name == "pere"
    assert Voice.load("ca", gender="female").info.name == "ca-x-west-borrowed+female1"
    assert [info.gender for info in list_voices() if info.name == "pere"] == [""]
    assert Speakers().named("pere").gender == ""


def test_the_pitch_that_is_read_without_numpy_is_the_models(spanish):
    assert spanish.info.pitch == pytest.approx(hertz(spanish.synthesize("Mañana llegan camiones al pueblo.")), rel=0.2)


@pytest.mark.parametrize(("wanted", "gender", "code"), [("es", "man", "bad-gender"), ("nadie+male1", None, "no-voice")])
def test_a_wrong_request_is_refused(wanted, gender, code):
    with pytest.raises(RttsError) as refusal:
        Voice.load(wanted, gender=gender)
    assert refusal.value.code == code


def readers(voice, markup):
    """The voice that says each clause, and the rate that it is given."""
    return [
        (clause.voice, clause.words[0].prosody.rate) for clause in voice._read(markup, 1, ssml=True) if clause.words
    ]


def prefer(text):
    preferences_file().parent.mkdir(parents=True, exist_ok=True)
    preferences_file().write_text(text)


def test_markup_asks_for_a_gender_and_keeps_the_dictionary(spanish, tmp_path):
    markup = (
        'sol <voice gender="male">wifi</voice><voice gender="male" variant="2">mar</voice><voice gender="female">luz'
    )
    assert [name for name, _ in readers(spanish, markup)] == [None, "es-borrowed+male1", "es-borrowed+male2", None]
    (tmp_path / "words.txt").write_text("wifi = mano")
    speech = spanish.synthesize('<voice gender="male">wifi</voice>', ssml=True, dictionary=tmp_path / "words.txt")
    assert [event.name for event in speech.events if event.kind == "word"] == ["mano"] and hertz(speech) < 160


def test_a_switch_of_language_keeps_the_gender_and_pace_unless_the_listener_prefers_otherwise(spanish):
    man, markup = Voice.load(CATALAN), '<lang xml:lang="es">Mañana llegan camiones al pueblo.</lang>'
    [(name, rate)] = readers(man, markup)
    assert name == "es-borrowed+male1" and rate * Voice.load(name).pace == pytest.approx(man.pace)
    assert readers(man, '<voice name="es">hola</voice>') == [("es", 1)]
    prefer("language es es")
    assert readers(man, markup) == [("es", pytest.approx(min(man.pace / spanish.pace, 1.6)))]
    prefer("language es es\nspeed es 0.5")
    assert readers(man, markup) == [("es", 0.5)]
    prefer("language es es\nswitch-language off")
    assert readers(man, markup) == [(None, 1)]


def test_installing_tells_of_each_default_that_it_changes(monkeypatch):
    for name in ("LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG"):
        monkeypatch.delenv(name, raising=False)
    before = defaults()
    install(open_voice("en"), name="mine")
    told = changed_defaults(before)
    assert len(told) == 2 and all(line.startswith("mine is now") for line in told)
    for line in told:
        assert main(line.partition(": rtts-voice ")[2].split()) == 0
    assert changed_defaults(before) == []


@pytest.mark.parametrize("command", ["install", "remove", "package deb -v", "borrow -l tr -o x.rttsvoice -v"])
def test_a_command_that_needs_a_package_says_that_a_variant_has_none(command, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert main([*command.split(), "es+male1"]) == 1
    assert "Leave out +male1" in capsys.readouterr().err and not list(tmp_path.iterdir())


def test_the_windows_installer_knows_the_same_variants():
    assert entries.VARIANTS == VARIANTS


@pytest.mark.parametrize(
    ("text", "options", "said"),
    [
        ("m", {}, [("m", "m")]),
        ("Ch", {}, [("Ch", "tʃ")]),
        ("cena", {}, [("c", "s"), ("e", "e"), ("n", "n"), ("a", "a")]),
        ("ñu", {"spell": True}, [("ñ", "ɲ"), ("u", "u")]),
        ("h", {}, [("h", "atʃe")]),
    ],
)
def test_a_letter_can_be_said_by_its_sound(spanish, text, options, said):
    speech = spanish.synthesize(text, sounds=True, **options)
    events = [event for event in speech.events if event.kind == "syllable"]
    assert [(text[event.start : event.end], event.name.lstrip("ˈ")) for event in events] == said
    assert all(np.abs(speech.samples[event.sample :][:3000]).max() > 500 for event in events)
