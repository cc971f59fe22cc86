import json
import shutil
import zipfile
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from rtts_voice import RttsError, Voice, list_voices
from rtts_voice.catalogue.loading import load_language
from rtts_voice.cli import main
from rtts_voice.common.folders import bundled, user_data
from rtts_voice.speaking.borrowing import Borrowing, borrow_voice
from rtts_voice.store import package as packages
from rtts_voice.store.credit import voice_name
from rtts_voice.store.installed import open_voice
from rtts_voice.store.manifest import is_voice_name
from tests.support import RELEASED
from tests.synthesis.measures import pitch_track


@pytest.fixture(scope="module")
def content():
    return borrow_voice(open_voice("es"), load_language("tr"), Borrowing("mine", small=True)).to_bytes()


@pytest.fixture
def package(content, tmp_path):
    path = tmp_path / "mine.rttsvoice"
    path.write_bytes(content)
    return path


def rewrite(path, change, compression=zipfile.ZIP_DEFLATED):
    with zipfile.ZipFile(path) as archive:
        files = {name: archive.read(name) for name in archive.namelist()}
    with zipfile.ZipFile(path, "w", compression) as archive:
        for name, content in (files | change(files)).items():
            archive.writestr(name, content)


def reseal(path, files=(), **manifest):
    """Changes the package, and gives it true checksums."""
    package = packages.read_package(path)
    packages.write_package(path, replace(package.manifest, **manifest), {**package.files, **dict(files)})


def with_manifest(**changes):
    return lambda files: {"manifest.json": json.dumps(json.loads(files["manifest.json"]) | changes)}


def installed_files():
    return {path.name: path.read_bytes() for path in (user_data() / "voices").iterdir()}


def test_install_list_speak_and_remove(package, capsys):
    assert main(["install", str(package)]) == 0
    package.unlink()
    assert Voice.load("tr").info.name == "mine-borrowed"
    assert Voice.load("mine-borrowed").synthesize("Günaydın").samples.any()
    assert main(["remove", "tr"]) == 1 and "Give its name: mine-borrowed." in capsys.readouterr().err
    assert main(["remove", "mine-borrowed"]) == 0
    assert "mine-borrowed" not in [voice.name for voice in list_voices()]


@pytest.mark.parametrize(
    ("damage", "reason"),
    [
        (lambda path: path.write_bytes(path.read_bytes()[:-5000]), "truncated"),
        (lambda path: path.write_bytes(b""), "truncated"),
        (lambda path: rewrite(path, lambda files: {"arrays/bias0": bytes(len(files["arrays/bias0"]))}), "altered"),
        (lambda path: rewrite(path, with_manifest(borrowed_from="")), "altered"),
        (lambda path: rewrite(path, with_manifest(format=99)), "Upgrade"),
        (lambda path: rewrite(path, lambda _: {"../outside": b""}), "outside itself"),
        (lambda path: rewrite(path, lambda _: {"/tmp/outside": b""}), "outside itself"),
        (lambda path: rewrite(path, lambda _: {"language\\..\\..\\outside": b""}), "outside itself"),
        (lambda path: rewrite(path, lambda _: {"C:outside": b""}), "outside itself"),
        (lambda path: rewrite(path, lambda _: {"language/../../outside": b""}), "outside itself"),
        (lambda path: rewrite(path, lambda _: {f"{n}": b"" for n in range(500)}), "more than 500 files"),
        (lambda path: rewrite(path, lambda _: {}, zipfile.ZIP_BZIP2), "another method than deflate"),
        (
            lambda path: rewrite(path, with_manifest(source="x" * (1 << 20))),
            "its manifest unpacks past the size limit of 1 MB",
        ),
        (
            lambda path: rewrite(path, lambda _: {"lists.json": b"[]," * (6 << 20)}),
            "lists.json unpacks past the size limit of 16 MB",
        ),
        (lambda path: reseal(path, {"lists.json": b"[" + b"[]," * 300_000 + b"[]]"}), "limit of 500,000 items"),
        (lambda path: reseal(path, name="a/b"), "not a plain word"),
        (lambda path: reseal(path, language="../tr"), "not a plain word"),
        (lambda path: reseal(path, speaker="Ana\n200 OK"), "control characters"),
        (lambda path: reseal(path, sample_rate=8000), "sample rate"),
        (lambda path: reseal(path, words_per_minute=0), "pace"),
        (lambda path: reseal(path, kept=[[]]), "proper 'kept'"),
        (lambda path: rewrite(path, lambda _: {"extra.py": b""}), "not the ones"),
        (lambda path: rewrite(path, lambda _: {"zeros": bytes(9 << 20)}), "size limit"),
        (lambda path: rewrite(path, lambda _: {"manifest.json": "[" * 100_000}), "damaged"),
    ],
)
def test_a_bad_package_is_refused_and_the_installed_voice_is_untouched(package, damage, reason, capsys, monkeypatch):
    monkeypatch.setattr(packages, "MAX_COMPRESSED_UNPACKED", 8 << 20)
    (user_data() / "voices").mkdir(parents=True)
    shutil.copy(package, user_data() / "voices" / "mine-borrowed.rttsvoice")
    before = installed_files()
    damage(package)
    assert main(["install", str(package)]) == 1
    (line,) = capsys.readouterr().err.splitlines()
    assert reason in line
    assert installed_files() == before


def test_a_failed_copy_leaves_the_installed_voice(package, monkeypatch):
    main(["install", str(package)])
    before = installed_files()

    def fill_the_disk(source, copy):
        copy.write(source.read(100))
        raise OSError(28, "No space left on device")

    monkeypatch.setattr("shutil.copyfileobj", fill_the_disk)
    assert main(["install", str(package)]) == 1
    assert installed_files() == before


@pytest.mark.parametrize(
    ("table", "value"),
    [
        ("token_phone", 999),
        ("tree_children", -1),
        ("period_length", 0),
        ("weights0", np.nan),
        ("bias0", -np.inf),
        ("filter_in", -100),
        ("suffix_kind", 1 << 20),
    ],
)
def test_impossible_tables_are_refused_despite_true_checksums(tmp_path, table, value):
    voice = open_voice("es")
    spoilt = voice.tables[table].copy()
    spoilt.flat[5] = value
    replace(voice, tables={**voice.tables, table: spoilt}).save(tmp_path / "x.rttsvoice")
    with pytest.raises(RttsError, match="not a usable voice package"):
        Voice.load(tmp_path / "x.rttsvoice")


def test_a_model_of_zeros_that_would_hold_up_speech_is_refused(package):
    voice = open_voice(package)
    inner = {name: np.zeros((9, *voice.tables[name].shape[1:])) for name in ("weights1", "bias1")}
    replace(voice, tables={**voice.tables, **inner}).save(package)
    with pytest.raises(RttsError, match="limit of 8 for its inner layers"):
        Voice.load(package)


def test_a_package_names_no_folder_as_the_pack_to_follow(package, tmp_path, monkeypatch):
    assert main(["language", "new", str(tmp_path / "mine"), "--from", "ro"]) == 0
    monkeypatch.chdir(tmp_path)
    for folder in ("mine", str(tmp_path / "mine")):
        reseal(package, listed_pack=folder)
        assert open_voice(package).language.tag == "tr"


@settings(derandomize=True, max_examples=60, deadline=None, database=None, suppress_health_check=list(HealthCheck))
@given(place=st.integers(-2500, 2500), byte=st.integers(0, 255))
def test_a_changed_byte_is_refused_or_harmless(package, place, byte):
    content = bytearray(package.read_bytes())
    content[place] = byte
    (changed := package.with_stem("changed")).write_bytes(content)
    try:
        voice = Voice.load(changed)
    except RttsError:
        return
    assert np.array_equal(voice.synthesize("su").samples, Voice.load(package).synthesize("su").samples)


@pytest.mark.parametrize(
    ("wanted", "name"), [("प्रिया", "प्रिया"), ("mari\u0301a de la o", "maría-de-la-o"), ("_.!", "voice")]
)
def test_names_in_any_script(wanted, name):
    assert voice_name(wanted) == name
    assert is_voice_name(name)


def test_a_new_edition_may_add_the_speaker_but_not_change_her(package):
    voice = open_voice(package)
    for speaker, status in (("", 0), ("Ana", 0), ("Ana", 0), ("Eva", 1)):
        replace(voice, manifest=replace(voice.manifest, speaker=speaker)).save(package)
        assert main(["install", str(package)]) == status


def test_a_tag_may_have_a_script_and_region_but_a_mistyped_name_finds_nothing():
    assert Voice.load("es-Latn-MX").info.name == "es"
    with pytest.raises(RttsError, match="no voice called"):
        Voice.load("es-mari")


def test_a_language_with_no_rules_is_named_first():
    with pytest.raises(RttsError, match=r"^Faroese has no rules.* Installed voices: es,") as caught:
        Voice.load("fo")
    assert caught.value.code == "no-voice"


def test_a_damaged_installed_voice_hides_no_other_and_can_be_removed(package):
    main(["install", str(package)])
    (user_data() / "voices" / "mine-borrowed.rttsvoice").write_bytes(b"PK")
    with pytest.warns(UserWarning, match="truncated"):
        assert "es" in [voice.name for voice in list_voices()]
    assert main(["remove", "mine-borrowed"]) == 0


@pytest.mark.parametrize("tag", ["tar", "tar-x-medina"])
def test_a_language_prefers_its_own_speaker_to_a_borrowed_voice(tmp_path, tag):
    voice = borrow_voice(open_voice("es"), load_language(tag), Borrowing("x", small=True))
    replace(voice, manifest=replace(voice.manifest, name="own", borrowed_from="")).save(tmp_path / "own.rttsvoice")
    main(["install", str(tmp_path / "own.rttsvoice")])
    assert Voice.load("tar").info.name == "own"


def test_every_committed_package_speaks_and_together_they_fit_40_megabytes():
    paths = sorted(bundled("voices").glob("*/*.rttsvoice"))
    assert {Voice.load(path).info.language for path in paths} == {
        "es",
        "en",
        "fr",
        "tar",
        "ro",
        "tr",
        "ca-x-west",
        "be",
    }
    assert all(Voice.load(path).synthesize("12 lamas").samples.any() for path in paths)
    assert sum(path.stat().st_size for path in paths) <= 40e6


@pytest.mark.parametrize("method", ["units", "greedy", "parametric", "hybrid"])
def test_format_1_still_speaks(method):
    """Never rebuild this package: it stands for those that users have. It was recorded saying these words."""
    speech = Voice.load(Path(__file__).parent / "format-1.rttsvoice").synthesize("Mensaje borrado.", method=method)
    assert 1.0 < len(speech.samples) / speech.sample_rate < 1.8
    assert 170 < np.median(pitch_track(speech)) < 260


def test_units_that_begin_inside_a_word_are_refused(tmp_path):
    voice = open_voice(RELEASED / "units.rttsvoice")
    flags = np.zeros_like(voice.tables["token_flags"])
    replace(voice, tables={**voice.tables, "token_flags": flags}).save(tmp_path / "x.rttsvoice")
    with pytest.raises(RttsError, match="not a usable voice package"):
        Voice.load(tmp_path / "x.rttsvoice")
