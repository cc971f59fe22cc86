"""The Windows installer, as far as it can be tried without Windows. tests/hosts/sapi runs real ones under Wine."""

import configparser
import re
import shutil
import struct
import subprocess
import sys
import tomllib
import zipfile
from dataclasses import replace
from pathlib import Path, PureWindowsPath

import pytest
from packaging.requirements import Requirement

from rtts_voice.cli import main
from rtts_voice.common.folders import bundled
from rtts_voice.installers.download import Download
from rtts_voice.installers.embeddable.python import Python
from rtts_voice.installers.embeddable.wheels import Target, pinned
from rtts_voice.installers.windows import installer, programs
from rtts_voice.installers.windows.container import Container
from rtts_voice.installers.windows.language_numbers import language_number
from rtts_voice.installers.windows.setup.entries import ENGINE_CLASS, registry_keys
from rtts_voice.installers.windows.setup.failure import Failure, Reason
from rtts_voice.installers.windows.setup.installation import Installation
from rtts_voice.installers.windows.setup.records import (
    ENGINE_ADDON,
    PLAN,
    STATE,
    VOICES_ADDON,
    Plan,
    State,
    VoiceRecord,
)
from tests.installers.hosting import hosted
from tests.installers.test_addon import embeddable, write_zip

ANA = VoiceRecord("ana", "Spanish (Ana)", "Ana", "", "es", 0xC0A, 16000, is_donor=False)
ROSA = replace(ANA, name="rosa", speaker="Rosa")
STUB = b"MZ".ljust(1000, b"\0")
SMALL_VOICE = str(bundled("voices") / "ro-tuxpaint" / "ro-tuxpaint.rttsvoice")


@pytest.fixture
def home(tmp_path):
    return tmp_path / "Program Files" / "rtts-voice"


@pytest.fixture
def install(tmp_path, home):
    """Makes a tiny installer, and does what it would do but for the registry."""

    def install(voice=ANA, sound=b"a", version="1.0", studio=False, try_out=lambda _: None):
        container, program = Container(STUB), {"python.exe": b"", "packages/engine.py": version.encode()}
        voices = [(voice, container.add({"voice.rttsvoice": sound}))]
        plan = Plan(version, container.add(program), container.add(program if studio else {}), voices, {})
        container.write(tmp_path / "setup.exe", plan, {}, [])
        with zipfile.ZipFile(tmp_path / "setup.exe") as archive:
            installation = Installation(archive, home)
            state = installation.carry_out(try_out, studio)
        installation.ledger.keep_only(state.folders())
        return state

    return install


def contents(home):
    return {path.relative_to(home).as_posix(): path.is_file() and path.read_bytes() for path in home.rglob("*")}


def sounds(home):
    return {voice.name: (home / voice.folder / "voice.rttsvoice").read_bytes() for voice in State.read(home).voices}


def test_a_second_installer_adds_its_voice_and_shares_the_engine(install, home):
    assert install().engine == install(ROSA, b"r").engine
    assert sounds(home) == {"ana": b"a", "rosa": b"r"}


def test_a_new_edition_replaces_a_voice_but_a_donor_does_not(install, home):
    install(replace(ANA, is_donor=True), b"lent")
    install(replace(ANA, name="Ana"), b"new")
    install(replace(ANA, is_donor=True), b"lent")
    assert sounds(home) == {"Ana": b"new"} and len(list(home.glob("voice-*"))) == 1


@pytest.mark.parametrize("stranger", [replace(ANA, speaker="Another Ana"), replace(ANA, language="ro")])
def test_another_voice_of_the_same_name_is_refused(install, home, stranger):
    install()
    before = contents(home)
    with pytest.raises(Failure) as refusal:
        install(stranger, b"other")
    assert (refusal.value.reason, contents(home)) == (Reason.NAME_TAKEN, before)


def test_the_latest_engine_stays_and_so_does_the_studio(install, home):
    studio = install(version="1.9", studio=True).studio
    latest = install(version="1.10").engine
    state = install(ROSA, version="1.9")
    assert (state.engine, state.studio) == (latest, studio) and latest.version == "1.10"
    assert [path.name for path in home.glob("engine-*")] == [latest.folder] and (home / studio.folder).is_dir()


def test_a_voice_that_does_not_speak_leaves_everything_as_it_was(install, home):
    def fail(state):
        (home / state.engine.folder / "packages/__pycache__").mkdir()
        raise Failure(Reason.SILENT, "")

    with pytest.raises(Failure):
        install(try_out=fail)
    assert contents(home) == {}
    install()
    before = contents(home)
    with pytest.raises(Failure):
        install(sound=b"new", version="2.0", try_out=fail)
    assert contents(home) == before


@pytest.mark.parametrize("damaged", ["engine-*/packages/engine.py", "voice-*/*", STATE])
def test_installing_again_mends_damage(install, home, damaged):
    install()
    next(home.glob(damaged)).write_bytes(b"?")
    engine = install().engine.folder
    assert (sounds(home), (home / engine / "packages/engine.py").read_bytes()) == ({"ana": b"a"}, b"1.0")


def test_an_upgrade_from_0_2_0_keeps_its_voice_and_mends_its_number(install, home):
    shutil.copytree(Path(__file__).parents[1] / "released/0.2.0/windows", home)
    state = install(ROSA, b"r")
    assert sounds(home) == {"ana": b"ana", "rosa": b"r"}
    assert [keys["Language"] for keys in registry_keys(home, state, 64).values() if "Language" in keys][:2] == [
        "C0A"
    ] * 2


@pytest.mark.parametrize(
    ("tag", "old", "new"), [("sr", 0x81A, 0xC1A), ("sr-Latn", 0x81A, 0x81A), ("uz-Cyrl", 0x443, 0x843)]
)
def test_an_upgrade_mends_the_numbers_of_cyrillic_voices(install, tag, old, new):
    install(replace(ANA, language=tag, language_number=old))
    assert install(ROSA).voices[0].language_number == new


def test_nvda_is_offered_the_engine_unless_the_computer_has_a_later_one(install, home, tmp_path):
    for version, addon in [("1.0", ENGINE_ADDON), ("2.0", ENGINE_ADDON), ("1.5", VOICES_ADDON)]:
        install(version=version)
        with zipfile.ZipFile(tmp_path / "setup.exe") as archive:
            assert Installation(archive, home).addon_to_open() == addon


@pytest.mark.parametrize("minor", [11, 12, 13])
def test_the_studios_pinned_libraries_are_what_the_project_needs(minor):
    project = tomllib.loads((Path(__file__).parents[2] / "pyproject.toml").read_text())["project"]
    extras, pins = project["optional-dependencies"], pinned("studio", Target("win_amd64", minor))
    versions = dict(release.split("==") for release in pins)
    for needed in map(Requirement, [*project["dependencies"], *extras["build"], *extras["languages"]]):
        assert needed.name == "rtts-voice" or versions[needed.name] in needed.specifier
    assert all(re.fullmatch("([0-9a-f]{64})+", "".join(checksums)) for checksums in pins.values())


def test_a_later_format_is_left_alone(install, home):
    install()
    (home / STATE).write_text('{"format": 2}')
    with pytest.raises(Failure) as refusal:
        install()
    assert refusal.value.reason == Reason.TOO_OLD


@pytest.mark.parametrize(
    ("tags", "number"),
    [
        (["ro"], 0x418),
        (["es"], 0xC0A),
        (["es-ES"], 0xC0A),
        (["tar", "es"], 0xC0A),
        (["sr"], 0xC1A),
        (["sr-Latn"], 0x81A),
        (["az"], 0x42C),
        (["az-Cyrl"], 0x82C),
        (["uz-Cyrl"], 0x843),
        (["kk-Latn", "ru"], 0x419),
        (["es-MX"], 0x80A),
        (["hi-Deva"], 0x439),
        (["yo", "en"], 0x46A),
        (["tar", "es-MX"], 0x80A),
        (["tar", ""], 0x409),
        (["letters"], 0x409),
    ],
)
def test_a_language_has_its_own_number_or_its_contact_languages(tags, number):
    assert language_number(*tags) == number


def test_the_registry_names_the_class_that_the_engine_has():
    source = (bundled("integrations") / "sapi" / "engine.c").read_text()
    digits = "".join(re.findall(r"0x(\w+)", re.search(r"ENGINE_CLASS = (.*)", source)[1]))
    assert digits.upper() == re.sub(r"\W", "", ENGINE_CLASS)
    keys = registry_keys(PureWindowsPath("C:/v"), State(voices=[ANA]), 32).values()
    about, *variants = [values for values in keys if "Gender" in values]
    assert [variant["Gender"] for variant in variants] == ["Female", "Female", "Male", "Male"]
    assert all("borrowed" in variant["Name"] and variant["Language"] == "C0A" for variant in variants)
    assert (about["Gender"], about["Age"], int(about["Language"], 16)) == ("Neutral", "Adult", 0xC0A)


@pytest.fixture
def runtime(tmp_path, monkeypatch):
    """Stand-ins for Python, numpy and the compiled parts."""
    compiled = {"stub.exe": STUB, "sapi-32.dll": b"32", "sapi-64.dll": b"64", "rtts-voice.ico": b""}
    monkeypatch.setattr(installer, "program_files", lambda: compiled)
    write_zip(tmp_path / "numpy-2.0-cp313-cp313-win_amd64.whl", {"numpy/__init__.py": ""})
    return write_zip(tmp_path / "python.zip", embeddable() | {"python313.zip": b"library"})


def test_the_stub_can_find_python_and_python_can_run_the_file(tmp_path, runtime):
    assert main(["package", "windows", "-v", SMALL_VOICE, "--runtime", runtime, "-o", str(tmp_path / "out")]) == 0
    [path] = (tmp_path / "out").glob("rtts-voice-ro-tuxpaint-*-setup.exe")
    whole, index = path.read_bytes(), configparser.ConfigParser(interpolation=None)
    start, size = struct.unpack_from("<II", whole, 40)
    index.read_string(whole[start : start + size].decode("utf-16"))
    places = [index[name] for name in index if name.startswith("file")]
    files = {place["name"]: whole[int(place["start"]) :][: int(place["size"])] for place in places}
    assert files.keys() == {"python.exe", "python313.dll", "python313.zip", "python313._pth"}
    assert files["python313.zip"] == b"library" and "GPL" in index["voices"]["0"]

    run = subprocess.run(
        [sys.executable, "-I", "-S", path, tmp_path / "home", tmp_path / "report"], capture_output=True
    )
    assert run.returncode == Reason.SILENT, run.stderr  # the stand-in for Python is no program
    assert "python.exe" in (tmp_path / "report").read_text("utf-16") and contents(tmp_path / "home") == {}


def test_the_studio_comes_with_the_builders_libraries_and_the_means_to_package(tmp_path, runtime, monkeypatch):
    def libraries(python, group, remedy):
        return {release.partition("=")[0]: b"" for release in pinned(group, python.target)} | {"a/msvcp140.dll": b""}

    monkeypatch.setattr(Python, "libraries", libraries)
    path = tmp_path / "setup.exe"
    assert main(["package", "windows", "-v", SMALL_VOICE, "--runtime", runtime, "--studio", "-o", str(path)]) == 0
    plan = Plan.from_json(zipfile.ZipFile(path).read(PLAN))
    studio = {name.removeprefix("packages/"): checksum for name, checksum in plan.studio.items()}
    carried = (
        "voices/base/base.npz",
        "voices/es-allison/es.rttsvoice",
        "windows/stub.exe",
        "packaging/windows/start.py",
    )
    assert {
        "numba",
        "av",
        "pympi-ling",
        "bottle",
        "epitran",
        "pip",
        "rtts_voice/web/studio/__init__.py",
    } <= studio.keys()
    assert {f"rtts_voice/_bundled/{name}" for name in carried} <= studio.keys()
    assert "msvcp140.dll" in plan.studio
    assert "packages/numba" not in plan.engine


def test_a_python_with_another_checksum_is_refused(tmp_path, runtime, monkeypatch, capsys):
    with hosted(tmp_path) as server:
        monkeypatch.setattr(installer, "PYTHON", Download(f"{server.url}python.zip", installer.PYTHON.sha256))
        assert main(["package", "windows", "-v", SMALL_VOICE, "-o", str(tmp_path)]) == 1
    assert re.search("checksum differs.*--runtime", capsys.readouterr().err) and not list(tmp_path.glob("*.exe"))


def test_a_python_with_no_library_is_refused(tmp_path, runtime, capsys):
    write_zip(runtime, embeddable())
    assert main(["package", "windows", "-v", SMALL_VOICE, "--runtime", runtime, "-o", str(tmp_path)]) == 1
    assert "not a whole embeddable" in capsys.readouterr().err


def test_the_missing_tools_are_named(tmp_path, monkeypatch, capsys):
    monkeypatch.setenv("PATH", "")
    assert not programs.can_make() and main(["package", "windows", "-v", SMALL_VOICE, "-o", str(tmp_path)]) == 1
    assert "apt install gcc-mingw-w64-x86-64-win32 gcc-mingw-w64-i686-win32 nsis" in capsys.readouterr().err


@pytest.mark.parametrize("arguments", [["windows", "--voices-only"], ["nvda", "--studio"]])
def test_an_option_of_another_kind_is_refused(arguments, capsys):
    assert main(["package", *arguments]) == 1 and f"{arguments[1]} is only for" in capsys.readouterr().err
