"""The add-on's driver in a stand-in NVDA, with the real child process around the stand-in voices."""

import os
import shutil
import signal
import sys
import time
import zipfile

import pytest

from rtts_voice import preferences_file
from rtts_voice.installers.nvda.addon import addon_files, write_addon
from tests.hosts.common import stand_in
from tests.hosts.common.stand_in import LEVELS, WORD_SAMPLES
from tests.hosts.common.waiting import has_ended, wait_for
from tests.hosts.nvda.host import Host

LONG = "word " * 5000


@pytest.fixture(scope="module")
def addon(tmp_path_factory):
    folder = tmp_path_factory.mktemp("addon")
    write_addon(folder / "zip", addon_files([], ["no-such-python", sys.executable], default="ana"))
    zipfile.ZipFile(folder / "zip").extractall(folder)
    shutil.copy(stand_in.__file__, folder / "engine/start.py")
    return folder


@pytest.fixture
def nvda(addon, tmp_path, monkeypatch):
    monkeypatch.setenv("STAND_IN_LOG", str(tmp_path / "log"))
    monkeypatch.setenv("STAND_IN_MUTE", str(tmp_path / "mute"))
    with Host(addon) as nvda:
        nvda.load()
        nvda.asked = lambda: stand_in.messages(tmp_path / "log")[1:]  # the first proves that the engine speaks
        yield nvda


def words(count, voice="ana"):
    return [LEVELS[voice]] * count * WORD_SAMPLES


def engine_pid(nvda):
    return nvda.synth._speaker.engine.pid


def test_each_final_index_releases_the_next_utterance(nvda):
    for text in ("one", "", "two three", " "):
        nvda.speak(text)
    assert nvda.pump() == words(3)
    nvda.pump(until=lambda: nvda.done == 4)
    assert [index for index, _ in nvda.indexes] == [1001, 1002, 1003, 1004]


def test_indexes_come_when_their_place_is_heard_and_split_no_message(nvda):
    index = nvda.commands.IndexCommand
    nvda.speak(index(1), "one two three", index(2), index(3), "four five six seven")
    nvda.pump()
    assert nvda.indexes == [(1, 0), (2, 3 * WORD_SAMPLES), (3, 3 * WORD_SAMPLES), (1001, 7 * WORD_SAMPLES)]
    assert len(nvda.asked()) == 1


def test_commands_become_markup_and_unknown_ones_are_ignored(nvda):
    commands = nvda.commands
    nvda.speak(
        *("a<b", commands.BreakCommand(50), object(), commands.PhonemeCommand("ˈa", "x")),
        *(commands.PitchCommand(25), commands.CharacterModeCommand(True), "C"),
        *(commands.CharacterModeCommand(False), commands.PitchCommand(), "d"),
    )
    nvda.pump()
    assert nvda.asked()[0]["text"] == (
        '<speak>a&lt;b <break time="50ms"/><phoneme alphabet="ipa" ph="ˈa">x</phoneme> '
        '<prosody rate="100.0%" pitch="+41.4%" volume="+0.0dB"><say-as interpret-as="characters">C</say-as></prosody> '
        'd <mark name="1001"/></speak>'
    )


def test_a_change_of_language_changes_the_voice_only_if_one_has_it(nvda):
    language = nvda.commands.LangChangeCommand
    nvda.speak(language("ro_MD"), "one", language("de"), "two", language("ro"), "three", language(None), "four")
    assert nvda.pump() == words(1, "ioana") + words(1) + words(1, "ioana") + words(1), "a woman, as ours is"


def test_the_chosen_voice_never_gives_way_to_the_desktops_language(nvda):
    assert list(nvda.synth.availableVoices)[-1] == "en"
    for tag in ("en", "en_US", "en_GB"):
        nvda.speak(nvda.commands.LangChangeCommand(tag), "one")
        assert nvda.pump() == words(1)


def test_any_tag_finds_its_voice_and_each_voice_plays_at_its_own_rate(nvda):
    nvda.synth.voice = "jovan"
    for tag, voice in {"sr_LATN": "jovan", "tac": "rosa", "ro": "ion", "ta": "jovan"}.items():
        nvda.speak(nvda.commands.LangChangeCommand(tag), "one")
        assert nvda.pump() == words(1, voice)
    assert nvda.rates == [16000, 22050, 16000]


@pytest.mark.parametrize(("language", "reported"), [("es", "es"), ("ro_RO", "ro_RO"), ("en", "en")])
def test_a_language_with_no_names_for_signs_takes_nvdas_own_and_keeps_its_voice(addon, language, reported):
    with Host(addon, language=language) as nvda:
        nvda.load().voice = "rosa"
        nvda.speak(nvda.commands.LangChangeCommand(nvda.synth.language), "one")
        assert (nvda.synth.language, nvda.pump()) == (reported, words(1, "rosa"))
        assert {reported, "tac", "ro_MD"} <= nvda.synth.availableLanguages
        nvda.synth.voice = "jovan"
        assert nvda.synth.language == "sr_Latn"


def test_the_listener_can_ask_for_no_guesses_and_choose_the_decimal_sign(nvda):
    assert nvda.synth.availableDecimals == {"auto": "Automatic", "point": "Point", "comma": "Comma"}
    nvda.synth.literal, nvda.synth.decimal = True, "comma"
    nvda.speak("a")
    nvda.pump()
    assert [(asked["literal"], asked["decimal"]) for asked in nvda.asked()] == [(True, "comma")]


def test_a_variant_is_a_borrowed_speaker_who_stays_across_languages(addon, tmp_path, monkeypatch):
    monkeypatch.setenv("STAND_IN_LOG", str(tmp_path / "log"))
    monkeypatch.setenv("STAND_IN_VARIANTS", "1")
    preferences_file().parent.mkdir(parents=True)
    preferences_file().write_text("default ana+female2\nhide vlad\n")
    with Host(addon) as nvda:
        synth, language = nvda.load(), nvda.commands.LangChangeCommand
        assert synth.variant == "female2" and not {"vlad", "es-borrowed+male2"} & {*synth.availableVoices}
        assert synth.availableVariants["male2"].displayName == "Man 2, borrowed"
        for synth.variant, synth.voice in (("female2", "rosa"), ("own", "rosa")):
            nvda.speak("one", language("ro"), "two", language("sr"), "three")
            nvda.pump()
    heard = [asked["voice"] for asked in stand_in.messages(tmp_path / "log")[1:]]
    assert heard[:3] == ["tac-borrowed+female2", "ioana", "sr-Latn-borrowed+female2"]
    assert heard[3:] == ["rosa", "ioana", "sr-Latn-borrowed+female1"]


def test_the_method_is_used_by_the_voices_that_have_it(nvda):
    assert list(nvda.synth.availableMethods) == ["own", "plain", "fancy"]
    nvda.synth.method = "fancy"
    nvda.speak("one", nvda.commands.LangChangeCommand("tac"), "two")
    nvda.pump()
    assert [asked.get("method") for asked in nvda.asked()] == ["fancy", None]


def test_guessing_each_words_language_can_be_turned_off(nvda):
    for nvda.synth.guessLanguage in (True, False):
        nvda.speak("one")
        nvda.pump()
    assert [asked.get("guess_language", True) for asked in nvda.asked()] == [True, False]


def test_with_no_default_an_english_nvda_does_not_start_in_the_english_voice(addon, tmp_path):
    copy = shutil.copytree(addon, tmp_path / "copy", ignore=shutil.ignore_patterns("zip", "rtts_voice", "anyascii"))
    (copy / "engine.json").write_text((copy / "engine.json").read_text().replace('"ana"', "null"))
    with Host(copy) as nvda:
        assert nvda.load().voice == next(iter(nvda.synth.availableVoices)) != "en"


def test_settings(nvda):
    synth = nvda.synth
    assert synth.availableVoices["ioana"].language == "ro_MD"
    synth.voice, synth.rate, synth.pitch, synth.inflection, synth.volume = "vlad", 100, 0, 0, 50
    for synth.rateBoost in (False, True):
        nvda.speak("one")
        assert nvda.pump() == words(1, "vlad")
    keys = ("rate", "pitch", "pitch_range", "volume")
    assert [[asked[key] for key in keys] for asked in nvda.asked()] == [[3, 0.5, 0, 0.5], [6, 0.5, 0, 0.5]]
    with pytest.raises(LookupError):
        synth.voice = "removed"


def test_speech_straight_after_a_cancel_is_whole_and_alone(nvda):
    for turn in range(50):
        nvda.synth.voice = "ion"
        nvda.speak(LONG)
        time.sleep(turn / 5000)
        nvda.cancel()
        nvda.sound.clear()
        nvda.synth.voice = "ana"
        nvda.speak("one")
        assert nvda.pump() == words(1)
    assert [index for index, _ in nvda.indexes] == list(range(1002, 1101, 2))


@pytest.mark.parametrize("started", [False, True])
def test_a_pause_holds_the_sound_and_loses_none(nvda, started):
    if not started:
        nvda.synth.pause(True)
    nvda.speak("word " * 100)
    sound = nvda.pump(until=lambda: nvda.sound or not started)
    nvda.synth.pause(True)
    sound += nvda.pump(until=lambda: True)
    time.sleep(0.1)
    assert not nvda.sound
    nvda.synth.pause(False)
    assert sound + nvda.pump() == words(100)


def test_a_cancel_ends_a_pause(nvda):
    nvda.speak(LONG)
    nvda.pump(until=lambda: nvda.sound)
    nvda.synth.pause(True)
    nvda.cancel()
    nvda.sound.clear()
    nvda.speak("one")
    assert nvda.pump() == words(1)


@pytest.mark.parametrize("text", ["crash", "fail"])
def test_the_final_index_comes_after_a_fault(nvda, text):
    nvda.speak(text, nvda.commands.IndexCommand(1), "lost")
    nvda.speak("one")
    assert nvda.pump() == words(1)
    assert [index for index, _ in nvda.indexes] == [1, 1001, 1002]
    assert len(nvda.warnings) == 1


def test_a_killed_engine_costs_no_utterance(nvda):
    os.kill(engine_pid(nvda), signal.SIGKILL)
    nvda.speak("one")
    assert nvda.pump() == words(1)


def test_speech_goes_on_when_the_device_comes_back(nvda):
    nvda.has_device = False
    nvda.speak("one")
    assert nvda.pump() == []
    nvda.has_device = True
    nvda.speak("one")
    assert nvda.pump() == words(1)


def test_another_synthesizer_takes_over_when_no_voice_works(nvda, tmp_path):
    pid = engine_pid(nvda)
    (tmp_path / "mute").touch()
    nvda.speak("one")
    nvda.speak("two")
    nvda.pump()
    assert nvda.others_said == [["one"], ["two"]]
    wait_for(lambda: has_ended(pid))


@pytest.mark.parametrize(("year", "device"), [(2024, "the speech device"), (2025, "the audio device")])
def test_each_years_device_setting_is_followed(addon, year, device):
    with Host(addon, year=year) as nvda:
        nvda.load()
        pid = engine_pid(nvda)
        assert nvda.devices == [device]
    assert has_ended(pid)


def test_the_sign_in_screen_never_runs_a_users_python(addon):
    with Host(addon, secure=True) as nvda:
        assert not nvda.driver.check()


def test_a_letter_with_only_an_english_description_is_described_by_the_voice(nvda):
    lookup = sys.modules["characterProcessing"]
    assert lookup.getCharacterDescription("es", "a") == ["a\u20dd"]
    assert lookup.getCharacterDescription("es", "%") is None
    nvda.synth.terminate()
    assert lookup.getCharacterDescription("es", "a") == ["alpha"]
