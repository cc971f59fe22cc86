import gc
import weakref
from dataclasses import replace

from rtts_voice import Voice
from rtts_voice.common.lifetimes import shared
from rtts_voice.store.installed import find_voice, open_voice
from rtts_voice.text.language import Language


def test_an_old_result_is_given_again_only_while_it_is_held():
    make = shared(recent=1)(lambda name: type(name, (), {})())
    held, dropped = make("a"), weakref.ref(make("b"))
    make("c")
    assert make("a") is held and dropped() is None


def test_a_language_and_its_readers_go_with_their_voice(spanish):
    voice = Voice(replace(spanish.stored, language=Language(spanish.stored.language.pack)), spanish.info.path)
    voice.synthesize("Hay 25 casas en la calle de al lado")
    language = weakref.ref(voice.stored.language)
    del voice
    gc.collect()
    assert language() is None


def test_equal_tables_and_layers_are_in_memory_once(tmp_path):
    (copy := tmp_path / "copy.rttsvoice").write_bytes(find_voice("en").path.read_bytes())
    one, other = (Voice(open_voice(wanted), copy) for wanted in ("en", copy))
    assert one.stored.tables["weights0"].ctypes.data == other.stored.tables["weights0"].ctypes.data
    assert one._engine.model._last is other._engine.model._last
