import re
import shutil
import subprocess
import sys
from dataclasses import replace
from functools import partial
from itertools import pairwise
from pathlib import Path

import numpy as np
import pytest

from rtts_voice import Voice
from rtts_voice.store import layout
from rtts_voice.synthesis import kernel, layers
from rtts_voice.synthesis.engine import Engine, Manner
from rtts_voice.synthesis.model import Model
from rtts_voice.synthesis.neural import moments, network, vocoder
from rtts_voice.synthesis.units import candidates, database, joins, psola, search
from rtts_voice.synthesis.units.concatenation import Concatenation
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


@pytest.fixture(params=kernel.VECTORS[: kernel.VECTORS.index(kernel.vectors) + 1])
def vectors(request, monkeypatch):
    """Each kind of vector instructions that this processor has."""
    monkeypatch.setattr(kernel, "vectors", request.param)


def utterances_of(engine, text):
    return [engine.prepare(clause, Manner("units")) for clause in read(text, engine.voice.language)]


@pytest.mark.parametrize("text", TEXTS)
@pytest.mark.parametrize("tonal", [False, True])
def test_it_finds_the_units_that_numpy_finds(both, spanish, text, tonal):
    engine = Engine(spanish.stored)
    if tonal:
        tones = (np.arange(len(engine.loaded.part(database.Database).phones)) % 3).astype(np.uint8)
        engine = Engine(replace(engine.voice, tables={**engine.voice.tables, "token_tone": tones}))
    for utterance in utterances_of(engine, text):
        if tonal:
            count = utterance.phrase.syllable[-1] + 1
            melody = replace(engine.inventory.tones.melody(["˥"] * count), numbers=np.arange(count) % 3)
            utterance = utterance._replace(phrase=replace(utterance.phrase, melody=melody))
        assert np.array_equal(
            *both(lambda utterance=utterance: search.choose_units(engine.loaded.part(database.Database), utterance))
        )


@pytest.mark.parametrize("options", [{}, {"rate": 0.3, "pitch": 2}, {"rate": 6, "pitch": 0.5}, {"method": "greedy"}])
@pytest.mark.parametrize("name", ["es", "tar"])
def test_it_makes_the_same_sound(both, monkeypatch, name, options):
    """From the same plan: its last digits depend on the processor, and can move a period by a sample."""
    text, planned, rows = " ".join(TEXTS[1:]), {}, Model.rows
    monkeypatch.setattr(
        Model, "rows", lambda model, given: planned.setdefault(given.tobytes(), rows(model, given)).copy()
    )
    compiled, reference = both(lambda: Voice.load(name).synthesize(text, **{"method": "units", **options}))
    assert compiled.events == reference.events
    assert np.abs(compiled.samples.astype(int) - reference.samples).max() <= 1


def decibels_apart(compiled, reference):
    return 10 * np.log10(np.square(compiled - reference, dtype=float).sum() / np.square(reference, dtype=float).sum())


@pytest.fixture(scope="module")
def borrowed():
    with pytest.warns(UserWarning, match="borrowed"):
        return Voice.load("id").stored


@pytest.mark.parametrize("options", [{}, {"rate": 0.3, "pitch": 2}, {"rate": 6, "pitch": 0.5}])
def test_neural_speech_is_numpy_s_but_for_rounding(both, vectors, borrowed, options):
    text = "A. Selamat pagi, apa kabar hari ini?"
    compiled, reference = both(lambda: Voice(borrowed, Path()).synthesize(text, method="neural", **options))
    assert compiled.events == reference.events
    assert decibels_apart(compiled.samples, reference.samples.astype(int)) < -50


@pytest.mark.parametrize("rate", layout.VOICE_RATES)
def test_its_vocoder_is_numpy_s_however_the_frames_are_cut(both, vectors, rate):
    random = np.random.default_rng(0)
    filters = (0.3 * random.normal(size=(300, layout.FILTER)).cumsum(axis=1) - 2).astype(np.float32)
    pitch, high_band = np.log(250 + 200 * np.sin(np.arange(301) / 20)), random.normal(size=(2, 9))

    def vocoded():
        one = vocoder.Vocoder(layout.Clock(rate), high_band if rate > layout.SAMPLE_RATE else None)
        return np.concatenate([one.push(filters[a:b], pitch[a : b + 1]) for a, b in pairwise([0, 1, 18, 300])])

    assert decibels_apart(*both(vocoded)) < -60


def test_its_network_is_numpy_s_however_the_moments_are_cut(both, vectors, borrowed):
    sketching = network.Network(borrowed.tables, "sketch")
    values = np.random.default_rng(0).normal(size=(120, sketching.width)).astype(np.float32)

    def run():
        one = network.Run(sketching)
        return np.concatenate([one.push(values[a:b], b == 120) for a, b in pairwise([0, 1, 1, 11, 120])])

    assert decibels_apart(*both(run)) < -60


def test_its_moments_are_numpy_s_even_with_gaps_and_states_of_no_length(both):
    edges, pitch = np.array([[3, 5, 5, 9.5], [9.5, 9.5, 9.5, 9.5], [14, 16.5, 20, 31]]), np.linspace(5, 5.5, 40)
    compiled, reference = both(lambda: moments.moments(edges, pitch, 5.2))
    assert np.array_equal(compiled[0], reference[0])
    np.testing.assert_allclose(compiled[1], reference[1], atol=1e-6)


def test_its_sizes_are_those_of_the_tables():
    source = "".join(path.read_text() for path in FOLDER.glob("*.[ch]"))
    stated = {name: int(size) for name, size in re.findall(r"\b([A-Z_]+) = (-?\d+)[, ]", source)}
    modules = layout, layers, candidates, database, joins, psola, search, moments, network, vocoder
    values = (item for module in modules for item in vars(module).items())
    in_python = {name.lstrip("_"): value for name, value in values if isinstance(value, int)}
    in_python |= {"PROFILE": layout.PROFILE_COLUMNS, "ONSET": layout.DURATION + len(database.MATCHED)}
    shared = stated.keys() & in_python.keys()
    assert len(shared) > 25 and {name: stated[name] for name in shared} == {name: in_python[name] for name in shared}


@pytest.mark.parametrize(("mark", "spoken"), [(-1, 2), (10, 2), (90, 2), (50, 3)])
def test_it_refuses_a_period_outside_the_sound(both, mark, spoken):
    three = np.arange(3)
    sound = Concatenation(
        samples=np.zeros(100, np.float32),
        marks=np.array([50, mark, 50]),
        lengths=np.full(3, 20),
        voiced=np.ones(3, bool),
        spoken=three,
        slices=three,
        joins=three[:0],
    )
    with pytest.raises(ValueError, match="outside"):
        psola.psola(
            replace(sound, spoken=np.array([0, 1, spoken])), joins.no_repairs(sound), *np.ones((3, 3)), layout.Clock()
        )


@pytest.mark.parametrize(("rows", "inputs", "outputs"), [(0, 5, 3), (1, 1, 1), (7, 300, 129), (9, 1100, 64)])
def test_a_layer_gives_numpy_s_products(both, vectors, rows, inputs, outputs):
    random = np.random.default_rng(0)
    values = np.maximum(random.normal(size=(rows, inputs)), 0).astype(np.float32)
    layer = layers.Layer(random.normal(size=(inputs, outputs)).astype(np.float16), *random.normal(size=(2, outputs)))
    for rectifies in (False, True):
        np.testing.assert_allclose(*both(partial(layer, values, rectifies)), atol=1e-3)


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
