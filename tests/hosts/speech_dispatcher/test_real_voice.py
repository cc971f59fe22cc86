"""The module with the real engine and the embedded voice."""

import itertools
import os
import shutil
from pathlib import Path

import numpy as np
import pytest

from rtts_hosts.speechd.request import Request
from rtts_voice import Voice
from tests.hosts.common.desktop import MODULE, RATE, Desktop, has_speechd
from tests.hosts.common.sound import likeness, likeness_as_played
from tests.hosts.common.waiting import children
from tests.hosts.speech_dispatcher.pipes import Pipes
from tests.support import require

SENTENCE = "Mañana llegan camiones al pueblo."


@pytest.fixture(scope="module")
def voice():
    return Voice.load("es")


@pytest.fixture
def module():
    with Pipes(MODULE) as module:
        module.start().set(language="en-us", synthesis_voice="NULL", voice="male1", rate=0, volume=100)
        yield module


@pytest.fixture
def desktop():
    require(has_speechd(), "speech-dispatcher, python3-speechd and pulseaudio")
    with Desktop() as desktop:
        desktop.start_sound()
        desktop.install_module()
        yield desktop


def engine_of(module):
    [engine] = children(module.process.pid)
    return engine


def bytes_read(pid):
    return int(Path(f"/proc/{pid}/io").read_text().split()[1])


def test_the_voice_stays_loaded_between_short_messages(module, voice):
    """One load reads the whole package. The rehearsal, which may begin in any pause, reads under a tenth as much."""
    module.say("sí")
    engine = engine_of(module)
    before = bytes_read(engine)
    for _ in range(20):
        module.send("sí")
        assert module.event()[0] == 705
        module.tell("STOP")
        module.rest()
    assert engine_of(module) == engine
    assert bytes_read(engine) - before < voice.info.path.stat().st_size / 2


def test_a_long_text_starts_before_its_end_is_read(module, voice):
    """No computer could make ten hours of speech within the engine's patience."""
    module.send(f"<speak>{f'{SENTENCE} ' * 20_000}</speak>")
    code, first = module.event()
    assert code == 705 and np.array_equal(first, voice.synthesize(f"{SENTENCE} {SENTENCE}").samples[: len(first)])
    module.tell("STOP")
    assert module.rest()[2] == 703


def test_a_mark_before_every_word_does_not_split_the_phrase(module, voice):
    marked = " ".join(f'<mark name="{place}"/>{word}' for place, word in enumerate(SENTENCE.split()))
    sound, marks, _ = module.say(f"<speak>{marked}</speak>")
    plain = voice.synthesize(SENTENCE)
    assert np.array_equal(sound, plain.samples)
    assert [name for name, _ in marks] == list("01234")
    starts = [event.sample for event in plain.events if event.kind == "word"]
    assert [place for _, place in marks] == pytest.approx(starts, abs=RATE // 20)


def test_after_a_cancel_the_next_word_comes_alone_and_with_no_reload(module, voice):
    engine = engine_of(module)
    module.send(f"{SENTENCE} " * 20)
    module.event()
    module.tell("STOP")
    module.rest()
    assert np.array_equal(module.say("da")[0], voice.synthesize("da").samples)
    assert engine_of(module) == engine


def test_a_sentence_is_shorter_at_every_step_of_the_slider(voice):
    rates = [Request("SPEAK", "", {"rate": str(step)}, None).options()["rate"] for step in range(-100, 101)]
    lengths = [len(voice.synthesize(SENTENCE, rate=rate).samples) for rate in rates]
    assert all(shorter < longer for longer, shorter in itertools.pairwise(lengths))
    assert (rates[0], rates[-1]) == Voice.RATE_RANGE


@pytest.mark.parametrize(
    ("command", "sent", "meant"),
    [
        ("SPEAK", '<speak><mark name="0:1"/>m </speak>', "eme"),
        ("CHAR", "ñ", "eñe"),
        ("CHAR", "..", "punto"),
        ("CHAR", "space", "espacio"),
        ("KEY", "j", "jota"),
        ("SPEAK", "<speak>3 .14</speak>", "3.14"),
        ("SPEAK", "<speak>sí <b>o no", "sí o no"),
    ],
)
def test_letters_keys_and_rough_markup_are_read(module, voice, command, sent, meant):
    assert likeness(module.say(sent, command)[0], voice.synthesize(meant).samples) > 0.8


def test_spd_say_speaks_and_reaches_the_top_speed_with_no_configuration(desktop, voice):
    desktop.start_speechd()
    desktop.run("spd-say", "-w", "-o", "rtts", "sí", check=True)
    for slider, rate in (("0", 1), ("100", Voice.RATE_RANGE[1])):
        desktop.ear.take()
        desktop.run("spd-say", "-w", "-o", "rtts", "-r", slider, SENTENCE, check=True)
        assert likeness_as_played(desktop.ear.take(), voice.synthesize(SENTENCE, rate=rate).samples) > 0.8


@pytest.mark.parametrize(("kept", "reason"), [(None, "no usable voice"), (5000, "truncated")])
def test_with_no_usable_voice_the_module_refuses_to_start_and_says_why(tmp_path, voice, kept, reason):
    if kept:
        (tmp_path / "es.rttsvoice").write_bytes(voice.info.path.read_bytes()[:kept])
    with Pipes(MODULE, env={**os.environ, "RTTS_VOICE_EMBEDDED": "0", "RTTS_VOICE_PATH": str(tmp_path)}) as module:
        why, verdict = module.ask("INIT")
    assert reason in why and verdict == "399 ERR CANT INIT MODULE"


@pytest.mark.parametrize("damage", ["missing", "altered"])
def test_espeak_speaks_when_our_only_voice_is_no_use(desktop, voice, damage):
    desktop.env.update(RTTS_VOICE_EMBEDDED="0", RTTS_VOICE_PATH=str(desktop.home))
    if damage == "altered":
        with open(shutil.copy(voice.info.path, desktop.home), "r+b") as file:
            file.seek(voice.info.path.stat().st_size // 2)
            file.write(b"damage")
    desktop.configure("DefaultModule rtts")
    desktop.start_speechd()
    assert desktop.connect(module=None).say("Hola")[-1] == "end"
    assert np.abs(desktop.ear.take()).max() > 1000
