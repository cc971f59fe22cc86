import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest

from rtts_voice import RttsError, Voice, list_voices
from tests.synthesis.measures import level, starts

TEXT = "Mañana llegan 3 camiones al pueblo. ¿Vienes?"


def test_listing_voices_does_not_load_numpy():
    code = "import sys, rtts_voice; assert rtts_voice.list_voices(); assert 'numpy' not in sys.modules"
    subprocess.run([sys.executable, "-c", code], check=True)


def test_speaking_loads_no_compiled_library_but_numpy():
    code = "import sys, rtts_voice; rtts_voice.Voice.load('es').synthesize('Hola 3'); print(*sys.modules)"
    loaded = set(subprocess.check_output([sys.executable, "-c", code], text=True).split())
    assert "numpy" in loaded
    assert not loaded & {"scipy", "numba", "sklearn", "soundfile", "sounddevice", "soxr"}


def test_the_built_in_voices_state_their_credit_and_what_is_borrowed():
    voices = {voice.name: voice for voice in list_voices()}
    assert (voices["es"].speaker, voices["es"].licence, voices["es"].borrowed) == (
        "Allison Smith",
        "CC-BY-SA-3.0",
        False,
    )
    assert voices["tar-borrowed"].borrowed
    assert "borrowed" in voices["tar-borrowed"].description
    assert voices["es"].path.stat().st_size <= 26e6
    assert Voice.load("tar").info.name == "tar-borrowed"
    assert Voice.load("es-MX").info.name == "es"


def test_events_point_into_the_input(spanish):
    speech = spanish.synthesize(TEXT)
    assert speech.samples.dtype == np.int16
    words = [(event.name, TEXT[event.start : event.end]) for event in speech.events if event.kind == "word"]
    assert words[:3] == [("mañana", "Mañana"), ("llegan", "llegan"), ("tres", "3")]
    assert [TEXT[e.start : e.end] for e in speech.events if e.kind == "syllable"][:5] == [
        "Ma",
        "ña",
        "na",
        "lle",
        "gan",
    ]
    assert starts(speech, "sentence") == [starts(speech, "word")[0], starts(speech, "word")[-1]]


def test_a_word_event_is_where_its_sound_begins(spanish):
    speech = spanish.synthesize('ala<break time="1s"/><mark name="here"/>ala', ssml=True)
    second = starts(speech, "word")[1]
    assert starts(speech, "mark") == [second]
    assert not speech.samples[second - 16000 : second].any()
    assert level(speech.samples[second : second + 1600]) > 0.01


def test_a_mark_changes_no_sample(spanish):
    marked = spanish.synthesize('la <mark name="a"/>casa blanca<mark name="b"/>', ssml=True)
    assert np.array_equal(marked.samples, spanish.synthesize("la casa blanca").samples)
    assert starts(marked, "mark") == [starts(marked, "word")[1], len(marked.samples)]


def test_the_stream_is_lazy_and_short(spanish):
    chunks = spanish.stream("Una frase más. " * 1_000_000)
    assert 0 < len(next(chunks).samples) <= spanish.info.sample_rate
    chunks.close()


def test_threads_and_fresh_voices_give_the_same_samples(spanish):
    expected = spanish.synthesize(TEXT).samples
    shared = Voice.load("es")
    with ThreadPoolExecutor(4) as pool:
        assert all(np.array_equal(speech.samples, expected) for speech in pool.map(shared.synthesize, [TEXT] * 8))


def test_changing_a_chunk_does_not_spoil_the_next_letter(spanish):
    next(spanish.stream("b")).samples[:] = 0
    assert next(spanish.stream("b")).samples.any()


def test_markup_switches_to_an_installed_voice_and_never_to_a_path(spanish):
    def syllables(name):
        speech = spanish.synthesize(f'<voice name="{name}">ne\'o</voice>', ssml=True)
        return "".join(event.name for event in speech.events if event.kind == "syllable")

    assert "ʔ" in syllables("tar-borrowed")
    assert "ʔ" not in syllables(Voice.load("tar").info.path)


def test_sounding_out_says_the_syllables_and_then_the_word(spanish):
    events = spanish.synthesize("casa y", syllables=True).events
    assert [e.name for e in events if e.kind != "sentence"] == ["ˈka", "ˈsa", "casa", "ˈka", "sa", "y", "ˈi"]


@pytest.mark.parametrize(
    "option", [{"rate": 0}, {"rate": float("nan")}, {"pitch": 9}, {"volume": -1}, {"method": "x"}, {"punctuation": "x"}]
)
def test_a_bad_option_is_refused_at_the_call(spanish, option):
    with pytest.raises(RttsError, match="Use"):
        spanish.stream("hola", **option)


def test_a_whole_number_of_any_size_is_out_of_range(spanish):
    with pytest.raises(RttsError, match="out of range"):
        spanish.stream("a", rate=10**400)


@pytest.mark.skipif(sys.platform != "linux", reason="it sets up Speech Dispatcher")
@pytest.mark.slow
def test_a_program_that_follows_the_manual(tmp_path):
    program = Path(__file__).with_name("follows_the_manual.py")
    finished = subprocess.run([sys.executable, program], cwd=tmp_path, capture_output=True, text=True)
    assert finished.stdout.endswith("All of it works.\n"), finished.stderr
