import re
import shutil
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from rtts_voice import Voice
from rtts_voice.store.layout import DURATION, PROFILE_COLUMNS
from rtts_voice.synthesis import kernel
from rtts_voice.synthesis.engine import Engine, Manner
from rtts_voice.synthesis.grains import fades
from rtts_voice.synthesis.units import candidates, database, search
from rtts_voice.synthesis.units.context import FUNCTION_WORD
from rtts_voice.text.reader import read
from tests.support import require

FOLDER = Path(kernel.__file__).parent
TEXTS = [
    "a",
    "¿Cuántos camiones llegaron ayer al pueblo?",
    "Tiene 1.984 mensajes nuevos, y el más antiguo es del jueves.",
    "Abra Google Chrome y pulse el botón de ajustes",
    "Xochimilco, Tzintzuntzan: ñandú",
]


@pytest.fixture
def both(monkeypatch):
    """What a function gives with the kernel, and without."""
    require(kernel.library, "the compiled kernel (run `pip install -e .` again, with a C compiler)")

    def results(work):
        compiled = work()
        with monkeypatch.context() as patch:
            patch.setattr(kernel, "library", None)
            return compiled, work()

    return results


def utterances_of(engine, text):
    return [engine.prepare(clause, Manner("units")) for clause in read(text, engine.voice.language)]


@pytest.mark.parametrize("text", TEXTS)
@pytest.mark.parametrize("tonal", [False, True])
def test_it_finds_the_candidates_and_the_path_that_numpy_finds(both, spanish, text, tonal):
    engine = Engine(spanish.stored)
    if tonal:
        tones = (np.arange(len(engine.loaded.part(database.Database).phones)) % 3).astype(np.uint8)
        engine = Engine(replace(engine.voice, tables={**engine.voice.tables, "token_tone": tones}))
    for utterance in utterances_of(engine, text):
        if tonal:
            count = utterance.phrase.syllable[-1] + 1
            melody = replace(engine.inventory.tones.melody(["˥"] * count), numbers=np.arange(count) % 3)
            utterance = utterance._replace(phrase=replace(utterance.phrase, melody=melody))
        asked = engine.loaded.part(database.Database), utterance.phrase, utterance.targets().profiles()
        compiled, reference = both(lambda asked=asked: candidates.find_candidates(*asked))
        assert np.allclose(np.sort(compiled.costs), np.sort(reference.costs), atol=1e-4)
        assert np.array_equal(
            *both(lambda utterance=utterance: search.choose_units(engine.loaded.part(database.Database), utterance))
        )


@pytest.mark.parametrize("options", [{}, {"rate": 0.3, "pitch": 2}, {"rate": 6, "pitch": 0.5}, {"method": "greedy"}])
@pytest.mark.parametrize("name", ["es", "tar"])
def test_it_makes_the_same_sound_to_the_last_bit(both, name, options):
    text = " ".join(TEXTS[1:])
    compiled, reference = both(lambda: Voice.load(name).synthesize(text, **{"method": "units", **options}))
    assert compiled.events == reference.events
    assert np.array_equal(compiled.samples, reference.samples)


def test_its_sizes_are_those_of_the_tables():
    stated = {name: int(size) for name, size in re.findall(r"(\w+) = (-?\d+)[, ]", (FOLDER / "search.c").read_text())}
    assert {name: size for name, size in stated.items() if name.isupper()} == {
        "PROFILE": PROFILE_COLUMNS,
        "DURATION": DURATION,
        "ONSET": DURATION + len(database.MATCHED),
        "CONTEXTS": FUNCTION_WORD + 1,
        "DEEPEST_TREE": database._DEEPEST_TREE,
        "MODEL_SOUND": search.MODEL_SOUND,
        **{
            name: getattr(candidates, f"_{name}")
            for name in ("DIPHONES_SEEN", "DIPHONES_KEPT", "CLUSTER_SEEN", "CLUSTER_KEPT")
        },
    }


@pytest.mark.parametrize(("marks", "spacing"), [([-1, 50], 20), ([90, 50], 20), ([50, 10], 20), ([50, 50], -1)])
def test_it_refuses_a_period_outside_the_sound(both, marks, spacing):
    sound, ones, gap = np.zeros(100, np.float32), np.ones(2), np.array([spacing])
    periods = np.array(marks), np.array(marks), ones, ones, gap, gap, gap
    with pytest.raises(IndexError):
        kernel.call("overlap_periods", sound, len(sound), 1, *periods, 40, *fades(40), np.zeros(20, np.float32))


@pytest.mark.parametrize("fault", ["no compiler", "a changed source", "a damaged library"])
def test_a_kernel_that_does_not_fit_is_not_loaded(both, tmp_path, fault):
    shutil.copytree(FOLDER, copy := tmp_path / "kernel")

    def is_loaded(first=""):
        program = f"{first}import kernel; print(bool(kernel.library))"
        options = {"cwd": tmp_path, "env": {"CC": str(tmp_path / "none")}, "text": True}
        return subprocess.check_output([sys.executable, "-c", program], **options) == "True\n"

    assert is_loaded()
    library = copy / kernel.library_name()
    if fault == "no compiler":
        library.unlink()
    elif fault == "a changed source":
        (copy / "psola.c").write_text("/* of a later release */")
    else:
        library.write_bytes(b"not a library")
    assert not is_loaded("import runpy; assert not runpy.run_path('kernel/build.py')['build_for_this_computer'](); ")
