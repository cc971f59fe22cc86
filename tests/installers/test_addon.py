"""The add-on as it is shipped, with the real engine."""

import hashlib
import html
import json
import os
import re
import runpy
import shutil
import struct
import sys
import venv
import zipfile
from pathlib import Path
from types import SimpleNamespace

import numpy
import pytest

from rtts_voice import RttsError, Voice
from rtts_voice.cli import main
from rtts_voice.common.folders import bundled
from rtts_voice.installers import setup
from rtts_voice.installers.embeddable import wheels as fetching
from rtts_voice.installers.embeddable.python import Python
from rtts_voice.installers.nvda.addon import ANY_PYTHON, addon_files, voice_addon_name
from rtts_voice.installers.nvda.documents import texts
from rtts_voice.store.installed import find_voice
from rtts_voice.synthesis import kernel
from tests.hosts.nvda.host import Host


@pytest.fixture(autouse=True)
def no_kernel(monkeypatch):
    """An add-on carries only Windows' kernel, so here it speaks by numpy, and so must what it is compared with."""
    monkeypatch.setattr(kernel, "library", None)


@pytest.fixture(scope="module")
def addon_file(tmp_path_factory):
    path = tmp_path_factory.mktemp("addon") / "es.nvda-addon"
    assert main(["package", "nvda", "-v", "es", "-o", str(path)]) == 0
    return path


@pytest.fixture
def addon(addon_file, tmp_path, monkeypatch):
    """Unpacked on a computer whose Python has numpy and nothing else."""
    folder = tmp_path / "Işık ñ"
    venv.create(folder / "python", symlinks=True)
    [site] = folder.glob("python/lib/*/site-packages")
    for part in Path(numpy.__file__).parents[1].glob("numpy*"):
        (site / part.name).symlink_to(part)
    monkeypatch.setenv("PATH", str(folder / "python/bin"))
    zipfile.ZipFile(addon_file).extractall(folder / "rttsVoice")
    return folder / "rttsVoice"


def test_it_speaks_from_an_accented_folder_and_an_index_leaves_no_gap(addon):
    with Host(addon) as nvda:
        nvda.load()
        nvda.speak("Mañana llega", nvda.commands.IndexCommand(1), "Iván de Москва.")
        sound = nvda.pump()
    assert sound == Voice.load("es").synthesize("Mañana llega Iván de Москва.").samples.tolist()
    assert 0 < nvda.indexes[0][1] < nvda.indexes[1][1] <= len(sound)


def test_every_command_changes_the_real_voices_sound(addon):
    with Host(addon, speed=1000) as nvda:
        nvda.load()
        commands, sounds = nvda.commands, []
        changes = [commands.PitchCommand(30), commands.RateCommand(-20), commands.VolumeCommand(-50)]
        for change in [None, *changes, commands.BreakCommand(300), commands.CharacterModeCommand(True)]:
            nvda.speak("la", change, "casa")
            sounds.append(tuple(nvda.pump()))
    assert len(set(sounds)) == len(sounds) and not nvda.warnings


@pytest.mark.parametrize(("pattern", "reason"), [("voices/*", "truncated"), ("engine/start.py", "did not start")])
def test_a_damaged_copy_refuses_to_load_and_says_why(addon, pattern, reason):
    next(addon.glob(pattern)).write_text("?")
    with Host(addon) as nvda, pytest.raises(Exception, match=reason):
        nvda.load()


def test_the_manifest_covers_2024_to_2026_and_the_help_credits_the_voice(addon_file):
    archive = zipfile.ZipFile(addon_file)
    manifest = dict(line.split(" = ") for line in archive.read("manifest.ini").decode().splitlines() if " = " in line)
    assert {"name", "summary", "author", "version"} <= set(manifest)
    assert (manifest["minimumNVDAVersion"], manifest["lastTestedNVDAVersion"]) == ("2024.1", "2026.1")
    assert Voice.load("es").info.speaker in archive.read(f"doc/en/{manifest['docFileName']}").decode()


def test_setup_makes_one_for_the_python_at_hand(private_home, capsys):
    assert main(["setup", "nvda"]) == 0
    [path] = private_home.rglob("*.nvda-addon")
    assert str(path) in capsys.readouterr().out
    assert json.loads(zipfile.ZipFile(path).read("engine.json"))["pythons"] == [sys.executable]
    zipfile.ZipFile(path).extractall(private_home / "addon")
    with Host(private_home / "addon", language="en") as nvda:
        assert nvda.load().voice == next(iter(nvda.synth.availableVoices)) == "es"
        for guess in (True, False):
            nvda.synth.guessLanguage = guess
            nvda.speak(nvda.commands.LangChangeCommand("en_US"), "Abre Bluetooth")
            assert nvda.pump() == Voice.load("es").synthesize("Abre Bluetooth", guess_language=guess).samples.tolist()
    assert main(["setup", "nvda", "--remove"]) == 0
    assert not path.exists()


def test_on_windows_setup_writes_nothing_where_the_stores_python_would_hide_it(tmp_path, monkeypatch):
    monkeypatch.setenv("RTTS_VOICE_HOME", str(tmp_path / "AppData/Roaming/rtts-voice"))
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.setattr(setup, "sys", SimpleNamespace(platform="win32", executable=sys.executable))
    monkeypatch.setattr(setup, "write_addon", lambda path, *_, **__: path.touch())
    opened = []
    monkeypatch.setattr(os, "startfile", opened.append, raising=False)
    assert main(["setup", "nvda"]) == 0
    assert opened == list(tmp_path.iterdir()) == [tmp_path / "rtts-voice.nvda-addon"]


def test_voices_that_the_stores_python_installed_are_found(addon, tmp_path, monkeypatch):
    folder = tmp_path / "Packages/PythonSoftwareFoundation.Python.3.13_x/LocalCache/Roaming/rtts-voice/voices"
    folder.mkdir(parents=True)
    shutil.copy(Voice.load("tar").info.path, folder)
    monkeypatch.setenv("LOCALAPPDATA", str(tmp_path))
    with Host(addon) as nvda:
        assert "tar-borrowed" in nvda.load().availableVoices


@pytest.fixture(scope="module")
def voice_addons(tmp_path_factory):
    """Each in the folder that NVDA would make of its name."""
    folder = tmp_path_factory.mktemp("voices")
    romanian = str(bundled("voices") / "ro-tuxpaint/ro-tuxpaint.rttsvoice")
    assert main(["package", "nvda", "--voices-only", "-v", "tar", "-v", romanian, "-o", str(folder)]) == 0
    for archive in map(zipfile.ZipFile, folder.glob("*.nvda-addon")):
        archive.extractall(folder / archive.read("manifest.ini").decode().split()[2])
    return [folder / "rttsVoice-ro-tuxpaint", folder / "rttsVoice-tar-borrowed"]


def test_voice_add_ons_live_side_by_side_and_only_running_ones_count(addon, voice_addons):
    assert not any((folder / "synthDrivers").exists() for folder in voice_addons)
    with Host(addon, others=voice_addons) as nvda:
        assert list(nvda.load().availableVoices) == ["es", "ro-tuxpaint", "tar-borrowed"]
        nvda.synth.voice = "tar-borrowed"
        nvda.speak("Kuira ba")
        assert nvda.pump() == Voice.load("tar").synthesize("Kuira ba").samples.tolist()
    with Host(addon, others=voice_addons[:1]) as nvda:
        assert list(nvda.load().availableVoices) == ["es", "ro-tuxpaint"]


def test_names_that_look_alike_make_different_add_ons():
    groups = [["a-b"], ["a_b"], ["a", "b"], ["á-b"], ["हिन्दी"], ["x" * 60], ["x" * 61]]
    voices = [[SimpleNamespace(manifest=SimpleNamespace(name=name)) for name in names] for names in groups]
    names = set(map(voice_addon_name, voices))
    assert len(names) == len(groups) and all(re.fullmatch(r"rttsVoice(-[a-z0-9]+)+", name) for name in names)


@pytest.mark.parametrize(("year", "reported"), [(2026, "tar"), (2024, "es")])
def test_punctuation_is_named_in_the_voices_language_or_its_fallback(addon, voice_addons, year, reported):
    with Host(addon, year=year, others=voice_addons) as nvda:
        nvda.load().voice = "tar-borrowed"
        assert (nvda.synth.language, nvda.symbol_name(reported, ". sentence ending")) == (reported, "punto")
        if reported == "tar":
            names = [nvda.symbol_name("tar", sign) for sign in ("'", "(", "#", "\\", "🌽", "č")]
            assert names == ["saltillo", "abre paréntesis", "numeral", "barra invertida", "espiga de maíz", "č"]


def test_installing_leaves_nvdas_own_names_in_force(voice_addons, tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "globalVars", SimpleNamespace(appDir=str(tmp_path)))
    for language, rows in {"ro": "symbols:\n. sentence ending\tpunct", "tar": "# only a heading"}.items():
        (tmp_path / "locale" / language).mkdir(parents=True)
        (tmp_path / "locale" / language / "symbols.dic").write_text(rows)
    for folder in voice_addons:
        copy = shutil.copytree(folder, tmp_path / folder.name, ignore=shutil.ignore_patterns("*.rttsvoice"))
        runpy.run_path(str(copy / "installTasks.py"))["onInstall"]()
    assert sorted(path.parent.name for path in tmp_path.rglob("symbols-rtts.dic")) == ["en", "en", "tar"]


def test_the_windows_installers_add_on_keeps_the_voices_of_the_one_that_it_replaces(addon, tmp_path, monkeypatch):
    """NVDA unpacks it beside the earlier one, runs its tasks, and at the next start puts it in that one's place."""
    monkeypatch.setitem(sys.modules, "globalVars", SimpleNamespace(appDir=str(tmp_path)))
    for name in ("ro-tuxpaint", "be-tuxpaint", "ro-tuxpaint"):
        voice = find_voice(bundled("voices") / name / f"{name}.rttsvoice")
        pending = addon.with_suffix(".pendingInstall")
        for path, content in addon_files([voice], ANY_PYTHON, keeps_voices=True).items():
            (pending / path).parent.mkdir(parents=True, exist_ok=True)
            (pending / path).write_bytes(content)
        runpy.run_path(str(pending / "installTasks.py"))["onInstall"]()
        shutil.rmtree(addon)
        pending.rename(addon)
    assert len(list(addon.glob("[ve]*/*.rttsvoice"))) == 3 and list(addon.glob("earlier/*.COPYING.txt"))
    assert (addon / "locale/es/symbols-rtts.dic").is_file()
    with Host(addon) as nvda:
        assert set(nvda.load().availableVoices) == {"es", "be-tuxpaint", "ro-tuxpaint"}


def test_every_language_has_every_text_and_its_own_read_me(addon_file):
    archive = zipfile.ZipFile(addon_file)
    assert {"en", "es", "ro", "tr"} <= set(texts())
    for language, words in texts().items():
        assert words.keys() == texts()["en"].keys() and '"' not in "".join(words.values())
        assert html.escape(words["trouble"]) in archive.read(f"doc/{language}/readme.html").decode()


def write_zip(path, files):
    with zipfile.ZipFile(path, "w") as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return str(path)


def embeddable(machine=0x8664, release="313", folder=""):
    program = b"MZ".ljust(0x3C, b"\0") + struct.pack("<I4sH", 0x40, b"PE", machine)
    return {f"{folder}python.exe": program, f"{folder}python3.dll": b"", f"{folder}python{release}.dll": b""}


@pytest.fixture
def wheels(tmp_path, monkeypatch):
    """The real pip, choosing among empty wheels in a folder."""
    monkeypatch.setenv("PIP_NO_INDEX", "1")
    folder = tmp_path / "wheels"
    folder.mkdir()
    for name, value in {"PIP_FIND_LINKS": folder, "UV_FIND_LINKS": folder, "UV_CACHE_DIR": tmp_path / "uv"}.items():
        monkeypatch.setenv(name, str(value))
    monkeypatch.setenv("UV_OFFLINE", "1")
    for tag in ("cp313-cp313-win_amd64", "cp311-cp311-win32"):
        about = {"METADATA": "Metadata-Version: 2.1\nName: numpy\nVersion: 2.0\n", "WHEEL": "Wheel-Version: 1.0\n"}
        files = {f"numpy-2.0.dist-info/{name}": text for name, text in about.items()}
        files["numpy-2.0.dist-info/RECORD"] = ""
        write_zip(folder / f"numpy-2.0-{tag}.whl", {"numpy/__init__.py": tag, "numpy/tests/a.py": "", **files})
    checksums = {wheel.name: hashlib.sha256(wheel.read_bytes()).hexdigest() for wheel in folder.iterdir()}

    def pinned(_, target):
        return {"numpy==2.0": [checksums.get(f"numpy-2.0-{target.tag}.whl", "0" * 64)]}

    monkeypatch.setattr("rtts_voice.installers.embeddable.python.pinned", pinned)
    return folder


@pytest.mark.parametrize("means", ["ensurepip", "uv", "a wheel beside the zip", "nothing"])
def test_numpy_is_got_where_there_is_no_pip(tmp_path, wheels, monkeypatch, means):
    monkeypatch.setattr(fetching, "importlib", SimpleNamespace(util=SimpleNamespace(find_spec=lambda _: None)))
    monkeypatch.setenv("PATH", "")
    monkeypatch.setenv("UV", str(Path(sys.executable).with_name("uv" if means == "uv" else "none")))
    if means != "ensurepip":
        monkeypatch.setattr(fetching, "sysconfig", SimpleNamespace(get_path=lambda _: tmp_path))
    elif not list(Path(os.__file__).parent.glob("ensurepip/_bundled/pip-*")):
        pytest.skip("Debian's Python has no spare pip")
    runtime = Path(write_zip((wheels if "beside" in means else tmp_path) / "python.zip", embeddable()))
    if means == "nothing":
        with pytest.raises(RttsError, match=r"neither pip nor uv.*beside the zip"):
            Python.read(runtime).numpy()
    else:
        assert Python.read(runtime).numpy()["numpy/__init__.py"] == b"cp313-cp313-win_amd64"


def test_a_wheel_with_another_checksum_is_refused(tmp_path, wheels):
    with zipfile.ZipFile(wheels / "numpy-2.0-cp313-cp313-win_amd64.whl", "a") as wheel:
        wheel.writestr("numpy/added.py", "")
    with pytest.raises(RttsError, match="checksum differs"):
        Python.read(Path(write_zip(tmp_path / "python.zip", embeddable()))).numpy()


@pytest.mark.parametrize(
    ("python", "tag"),
    [(embeddable(), b"cp313-cp313-win_amd64"), (embeddable(0x14C, "311", "unpacked/"), b"cp311-cp311-win32")],
)
@pytest.mark.slow
def test_a_runtime_is_bundled_with_the_numpy_that_suits_it(tmp_path, wheels, python, tag):
    runtime = write_zip(tmp_path / "python.zip", python)
    assert main(["package", "nvda", "-v", "es", "--runtime", runtime, "-o", str(tmp_path)]) == 0
    archive = zipfile.ZipFile(next(tmp_path.glob("*.nvda-addon")))
    assert archive.read("engine/numpy/__init__.py") == tag
    assert "runtime/python.exe" in archive.namelist() and "engine/numpy/tests/a.py" not in archive.namelist()


@pytest.mark.parametrize(
    ("python", "reason"),
    [
        ({"readme.txt": ""}, "not a whole embeddable"),
        ({**embeddable(), "../outside": ""}, "not a whole embeddable"),
        (embeddable(release="39"), "3.11 or later"),
        (embeddable(machine=0xAA64), "could not get numpy"),
    ],
)
def test_a_wrong_runtime_gives_one_line_and_no_file(tmp_path, wheels, capsys, python, reason):
    runtime = write_zip(tmp_path / "python.zip", python)
    assert main(["package", "nvda", "-v", "es", "--runtime", runtime, "-o", str(tmp_path)]) == 1
    [line] = capsys.readouterr().err.splitlines()
    assert reason in line and not list(tmp_path.glob("*.nvda-addon"))
