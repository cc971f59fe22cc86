"""The add-on as it is shipped, with the real engine."""

import json
import struct
import sys
import venv
import zipfile
from pathlib import Path

import numpy
import pytest

from rtts_voice import Voice
from rtts_voice.cli import main
from tests.hosts.nvda.host import Host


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
    manifest = dict(line.split(" = ") for line in archive.read("manifest.ini").decode().splitlines())
    assert {"name", "summary", "author", "version"} <= set(manifest)
    assert (manifest["minimumNVDAVersion"], manifest["lastTestedNVDAVersion"]) == ("2024.1", "2026.1")
    assert Voice.load("es").info.speaker in archive.read(f"doc/en/{manifest['docFileName']}").decode()


def test_setup_makes_one_for_the_python_at_hand(private_home, capsys):
    assert main(["setup", "nvda"]) == 0
    [path] = private_home.rglob("*.nvda-addon")
    assert str(path) in capsys.readouterr().out
    assert json.loads(zipfile.ZipFile(path).read("engine.json"))["pythons"] == [sys.executable]
    assert main(["setup", "nvda", "--remove"]) == 0
    assert not path.exists()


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
    monkeypatch.setenv("PIP_FIND_LINKS", str(tmp_path))
    for tag in ("cp313-cp313-win_amd64", "cp311-cp311-win32"):
        about = {"METADATA": "Metadata-Version: 2.1\nName: numpy\nVersion: 2.0\n", "WHEEL": "Wheel-Version: 1.0\n"}
        files = {f"numpy-2.0.dist-info/{name}": text for name, text in about.items()}
        write_zip(tmp_path / f"numpy-2.0-{tag}.whl", {"numpy/__init__.py": tag, "numpy/tests/a.py": "", **files})


@pytest.mark.parametrize(
    ("python", "tag"),
    [(embeddable(), b"cp313-cp313-win_amd64"), (embeddable(0x14C, "311", "unpacked/"), b"cp311-cp311-win32")],
)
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
