"""The module over its pipes, with the stand-in engine."""

import itertools
import os
import random
import time
from pathlib import Path

import pytest

from rtts_hosts.common.scales import RATE_RANGE
from rtts_hosts.speechd import request, reserve
from rtts_hosts.speechd.catalogue import Catalogue
from rtts_hosts.speechd.request import Request
from tests.hosts.common import stand_in
from tests.hosts.common.stand_in import LEVELS, WORD_SAMPLES
from tests.hosts.common.waiting import children, has_ended, wait_for
from tests.hosts.speech_dispatcher.pipes import Pipes
from tests.support import require

COMMAND = [*stand_in.COMMAND, "speechd"]
LONG = "word " * 600


@pytest.fixture
def module(tmp_path):
    env = {**os.environ, "STAND_IN_LOG": str(tmp_path / "log"), "LANGUAGE": "en", "XDG_CONFIG_HOME": str(tmp_path)}
    with Pipes(COMMAND, env=env) as module:
        module.last = lambda: stand_in.messages(tmp_path / "log")[-1]
        yield module.start()
        assert module.ask("LIST VOICES")[-1] == "200 OK VOICE LIST SENT"
        assert module.events.empty(), "an event came after the closing one"


def assert_speaks(module):
    sound, _, closing = module.say("<speak>one two</speak>")
    assert (list(sound[sound != 0]), closing) == ([LEVELS["ana"]] * 2 * WORD_SAMPLES, 702)


def test_marks_come_between_the_right_samples(module):
    _, marks, _ = module.say('<speak><mark name="0:3"/>one <mark name="é"/>print<mark name="z"/></speak>')
    assert marks == [("0:3", 0), ("é", WORD_SAMPLES), ("z", 2 * WORD_SAMPLES)]


def test_voices_are_listed_and_filtered_even_during_speech(module):
    module.send(LONG)
    assert module.ask("LIST VOICES")[1:3] == ["200-ana\tes\tnone", "200-ion\tro\tnone"]
    assert module.ask("LIST VOICES RO")[:-1] == ["200-ion\tro\tnone", "200-ioana\tro-MD\tnone", "200-vlad\tro\tnone"]
    assert module.ask("LIST VOICES ro-RO none")[:-1] == ["200-ion\tro\tnone", "200-vlad\tro\tnone"]
    assert module.ask("LIST VOICES r") == module.ask("LIST VOICES ro x") == ["304 CANT LIST VOICES"]
    module.tell("STOP")
    assert module.rest()[2] == 703


def test_a_voice_is_chosen_by_name_language_or_type(module):
    for name, language, kind, expected in [
        ("Vlad", "en-us", "female1", "vlad"),
        ("Vlad", "es-MX", "", "ana"),
        ("NULL", "ro", "male1", "ion"),
        ("NULL", "ro", "male2", "vlad"),
        ("NULL", "RO-ro", "child_female", "ioana"),
        ("NULL", "ro-md", "male1", "ioana"),
        ("Spanish (Spain)", "ro", "male1", "ion"),
        ("NULL", "en-us", "male1", "ana"),
        ("NULL", "NULL", "", "ana"),
    ]:
        module.set(synthesis_voice=name, language=language, voice=kind)
        assert set(module.say("one")[0]) == {LEVELS[expected]}, (name, language, kind)


def test_the_desktops_language_answers_for_one_that_no_voice_has(monkeypatch):
    monkeypatch.setattr("rtts_voice.list_voices", stand_in.list_voices)
    monkeypatch.setenv("LANGUAGE", "ro_RO:en")
    catalogue = Catalogue()
    assert catalogue.choose("", "en-us", "male1").voice.name == "ion"
    monkeypatch.setitem(stand_in.VOICES, "new", ("tr", ""))
    assert catalogue.choose("", "tr", "male1").voice.name == "new", "a voice installed meanwhile is found"


def test_a_change_of_preferences_holds_from_the_next_message(module, tmp_path):
    module.set(synthesis_voice="vlad", language="es")
    module.say("one")
    assert (module.last()["voice"], module.last().get("guess_language", True)) == ("ana", True)
    (tmp_path / "speech-dispatcher/modules").mkdir(parents=True)
    (tmp_path / "speech-dispatcher/modules/rtts.conf").write_text("SwitchLanguage off\nGuessLanguage off\n")
    module.say("one")
    assert (module.last()["voice"], module.last()["guess_language"]) == ("vlad", False)
    assert module.ask("LIST VOICES es") == ["304 CANT LIST VOICES"]


def test_settings_reach_the_engine_and_bad_ones_are_clamped(module):
    module.set(rate=100, pitch=-100, pitch_range=100, volume=0)
    module.set(punctuation_mode="most", spelling_mode="on", cap_let_recogn="spell")
    module.say("one")
    asked = module.last()
    assert [asked[key] for key in ("rate", "pitch", "pitch_range", "volume")] == [RATE_RANGE[1], 0.5, 2, 0.5]
    assert [asked[key] for key in ("punctuation", "spell", "capitals", "ssml")] == ["most", True, "spell", True]
    module.set(rate=-900, pitch="high", volume="", punctuation_mode="?", unknown="a=b")
    module.say("one")
    assert [module.last()[key] for key in ("rate", "pitch", "volume", "punctuation")] == [RATE_RANGE[0], 1, 1, "none"]


def test_every_step_of_the_slider_is_faster():
    rates = [Request("SPEAK", "", {"rate": str(step)}, None).options()["rate"] for step in range(-100, 101)]
    assert all(1.01 < faster / slower < 1.02 for slower, faster in itertools.pairwise(rates))


@pytest.mark.parametrize(
    ("command", "sent", "text", "flags"),
    [
        ("CHAR", "..", ".", {"spell"}),
        ("CHAR", "<", "<", {"spell"}),
        ("CHAR", "space", "space", {"key"}),
        ("KEY", "shift_a", "shift_a", {"key"}),
        ("SOUND_ICON", "no-such_icon", "no such icon", set()),
        ("SPEAK", "a\n..\n..b\udcff", "a\n.\n.b\ufffd", {"ssml"}),
    ],
)
def test_each_kind_of_message(module, command, sent, text, flags):
    assert module.say(sent, command)[2] == 702
    assert module.last()["text"] == text
    assert {flag for flag in ("ssml", "spell", "key") if module.last()[flag]} == flags


def test_an_icon_with_a_sound_file_is_played_and_not_spoken(tmp_path, monkeypatch):
    monkeypatch.setattr(request, "_ICONS", str(tmp_path))
    (tmp_path / "prompt").touch()
    icon = Request("SOUND_ICON", "prompt", {}, None)
    assert (icon.icon(), icon.text()) == (str(tmp_path / "prompt"), "")
    assert Request("SPEAK", "prompt", {}, None).icon() is None


def test_stop_and_pause_have_no_reply_when_idle(module):
    module.tell("STOP", "PAUSE")
    assert module.ask("NONSENSE") == module.ask("") == ["300 ERR UNKNOWN COMMAND"]
    assert_speaks(module)


def test_pause_repeats_the_last_of_the_servers_marks(module):
    module.send(f'one.<mark name="__spd_0"/> <mark name="mine"/>{LONG}')
    while str(module.event()[1]) != "mine":
        pass
    module.tell("PAUSE")
    _, marks, closing = module.rest()
    assert ([name for name, _ in marks], closing) == (["__spd_0"], 704)


def test_a_stop_right_after_a_pause_wins(module):
    module.send(LONG)
    module.tell("PAUSE", "STOP")
    assert module.rest()[2] == 703


@pytest.mark.parametrize("text", ["one crash", "one hang", "one fail"])
def test_a_fault_ends_that_message_and_the_next_is_spoken(module, text):
    assert module.say(text)[2] == 702
    assert_speaks(module)


def test_stop_does_not_wait_for_a_hung_engine(module):
    module.send("one hang")
    module.tell("STOP")
    assert module.rest()[2] == 703
    assert_speaks(module)


def test_espeak_says_what_the_engine_cannot_start(module):
    require(reserve.find_espeak(), "speech-dispatcher-espeak-ng")
    sound, marks, closing = module.say('<speak><mark name="a"/>crash <mark name="b"/>dos</speak>')
    assert len(set(sound)) > 1000
    assert ([name for name, _ in marks], closing) == (["a", "b"], 702)
    assert_speaks(module)


def test_random_commands_close_each_message_once(module):
    chance = random.Random(1)
    for _ in range(150):
        module.set(rate=chance.randint(-100, 100))
        module.send(chance.choice(["", "one", LONG]))
        time.sleep(chance.random() / 500)
        module.tell(*chance.choice([["STOP"], ["PAUSE"], ["PAUSE", "STOP"], ["STOP", "STOP"]]))
        module.rest()
    assert_speaks(module)


def test_debugging_logs_commands_but_no_text(module, tmp_path):
    assert module.ask(f"DEBUG ON {tmp_path}/no/log ")[0].startswith("303")
    assert module.ask(f"DEBUG ON {tmp_path}/a log ") == ["200 OK DEBUGGING ON"]
    module.say("secret")
    assert module.ask("DEBUG OFF ") == ["200 OK DEBUGGING OFF"]
    assert (tmp_path / "a log").read_text().split() == ["SPEAK", "DEBUG", "OFF"]


def test_the_module_itself_never_loads_numpy(module):
    assert_speaks(module)
    assert "numpy" not in Path(f"/proc/{module.process.pid}/maps").read_text()


@pytest.mark.parametrize("ending", ["QUIT", "the pipe closes"])
def test_the_engine_ends_with_the_module(ending):
    with Pipes(COMMAND) as module:
        module.start().send(LONG)
        [engine] = children(module.process.pid)
        if ending == "QUIT":
            assert module.ask("STOP", "QUIT") == ["210 OK QUIT"]
        else:
            module.process.stdin.close()
        assert module.process.wait(60) == 0
        wait_for(lambda: has_ended(engine))
