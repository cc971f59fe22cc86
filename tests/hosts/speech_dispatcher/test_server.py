"""The module inside a real server, with the stand-in engine, whose sound is easy to count."""

import os
import signal
import sys

import numpy as np
import pytest

from tests.hosts.common import stand_in
from tests.hosts.common.desktop import RATE, Desktop, has_speechd
from tests.hosts.common.stand_in import LEVELS, WORD_SAMPLES
from tests.hosts.common.waiting import children, wait_for
from tests.support import require

LONG = "word " * 600


@pytest.fixture(scope="module")
def desktop():
    require(has_speechd(), "speech-dispatcher, python3-speechd and pulseaudio")
    with Desktop() as desktop:
        desktop.env.update(STAND_IN_LOG=str(desktop.home / "log"), STAND_IN_MUTE=str(desktop.home / "mute"))
        desktop.start_sound()
        desktop.install_module([*stand_in.COMMAND, "speechd"])
        desktop.start_speechd()
        desktop.connect().say("warm")
        yield desktop


@pytest.fixture
def client(desktop):
    desktop.ear.take(0.05)
    return desktop.connect()


def words_heard(desktop, voice="ana"):
    return round(np.sum(desktop.ear.take() == LEVELS[voice]) / WORD_SAMPLES)


def last_text(desktop):
    return stand_in.messages(desktop.home / "log")[-1]["text"]


def test_espeak_stays_the_default(desktop):
    client = desktop.connect(module=None)
    assert {"espeak-ng", "rtts"} <= set(client.ssip.list_output_modules())
    client.say("hola")
    assert len(set(desktop.ear.take())) > 1000


def test_spd_say_lists_and_speaks(desktop, client):
    assert "ioana" in desktop.run("spd-say", "-o", "rtts", "-L").stdout
    assert desktop.run("spd-say", "-w", "-o", "rtts", "-l", "ro-MD", "one two three").returncode == 0
    assert words_heard(desktop, "ioana") == 3


def test_marks_reach_the_client(client):
    client.ssip.set_data_mode("ssml")
    assert client.say('<speak><mark name="a"/>one. <mark name="b"/>two</speak>') == ["begin", "a", "b", "end"]


def test_a_cancel_leaves_no_sound_behind(desktop, client):
    message = client.speak(LONG)
    desktop.ear.wait_for_sound()
    client.ssip.cancel()
    assert client.wait(message) == ["begin", "cancel"]
    assert words_heard(desktop) < 100
    client.say("one two")
    assert words_heard(desktop) == 2


@pytest.mark.parametrize("start", ["", "One. "])
def test_speech_resumes_at_the_start_of_the_paused_sentence(desktop, client, start):
    message = client.speak(start + LONG)
    wait_for(lambda: len(times := desktop.ear.sound_times()) and times[-1] - times[0] > 0.2)
    client.ssip.pause()
    assert client.wait(message, "pause") == ["begin", "pause"]
    desktop.ear.take()
    client.ssip.resume()
    desktop.ear.wait_for_sound()
    assert last_text(desktop).removeprefix("<speak>").split()[0] == "word"
    client.ssip.cancel()
    client.wait(message)


def test_a_killed_engine_costs_no_message(desktop, client):
    [engine] = [child for module in children(desktop.server.pid) for child in children(module)]
    os.kill(engine, signal.SIGKILL)
    assert client.say("one two")[-1] == "end"
    assert words_heard(desktop) == 2


def test_espeak_speaks_every_message_until_a_voice_works_again(desktop, client):
    (desktop.home / "mute").touch()
    for _ in range(2):
        assert client.say("hola") == ["begin", "end"]
        assert len(set(desktop.ear.take())) > 1000
    (desktop.home / "mute").unlink()
    client.say("one two")
    assert words_heard(desktop) == 2


def test_without_espeak_to_borrow_the_module_gives_way_to_the_servers_others():
    require(has_speechd(), "speech-dispatcher, python3-speechd and pulseaudio")
    program = "from rtts_hosts.speechd import reserve; reserve._PLACES = (); import runpy, sys; "
    program += f"sys.argv[1:] = ['speechd']; runpy.run_path({stand_in.__file__!r}, run_name='__main__')"
    with Desktop(STAND_IN_MUTE=__file__) as desktop:
        desktop.start_sound()
        desktop.install_module([sys.executable, "-c", program])
        desktop.start_speechd()
        client = desktop.connect()
        client.speak("lost")
        assert client.say("hola")[-1] == "end"
        assert len(set(desktop.ear.take())) > 1000


def test_each_voice_plays_at_its_own_sample_rate(desktop, client):
    for name in ("ana", "ion", "vlad", "ana"):
        client.ssip.set_synthesis_voice(name)
        desktop.ear.take()
        client.say("word " * 5)
        heard = (abs(desktop.ear.take()) > stand_in.LEVELS[name] / 2).sum()
        assert heard / RATE == pytest.approx(5 * WORD_SAMPLES / stand_in.RATES.get(name, 16000), rel=0.04)
