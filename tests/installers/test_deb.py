import os
import shutil
import subprocess
import time
from pathlib import Path

import pytest

from rtts_voice import Voice
from rtts_voice.cli import main
from rtts_voice.installers.deb import _package_name, _voice_deb
from rtts_voice.store.installed import find_voice
from rtts_voice.synthesis.kernel.build import LINUX, library_name
from tests.hosts.common.desktop import Desktop, has_speechd
from tests.hosts.common.sound import likeness_as_played
from tests.support import require

PACKAGES = ["rtts-voice", "rtts-voice-es"]


@pytest.fixture(scope="module")
def debs(tmp_path_factory):
    folder = tmp_path_factory.mktemp("debs")
    assert main(["package", "deb", "-v", "es", "-o", str(folder)]) == 0
    return sorted(folder.iterdir())


def test_names_suit_debian():
    assert [_package_name(name) for name in ("Işık_Ñ", "_")] == ["rtts-voice-isik-n", "rtts-voice-unnamed"]


@pytest.mark.slow
def test_a_rebuilt_package_is_an_upgrade(debs, tmp_path, monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", str(int(time.time()) + 1))
    again = _voice_deb(tmp_path, find_voice("es"))
    old, new = (subprocess.getoutput(f"dpkg-deb --field {deb} Version") for deb in (debs[0], again))
    assert again.name == debs[0].name and not subprocess.run(["dpkg", "--compare-versions", old, "lt", new]).returncode


@pytest.mark.slow
def test_its_commands_find_their_libraries_with_nothing_but_numpy_installed(debs, tmp_path):
    require(shutil.which("clang") and shutil.which("ld.lld"), "clang and lld")
    subprocess.run(["dpkg-deb", "--extract", debs[1], tmp_path], check=True)
    folders = [tmp_path / "usr/lib/python3/dist-packages", tmp_path / "usr/share/rtts-voice/libraries"]
    program = f"""
import sys; sys.path[:0] = {[*map(str, folders)]}
import bottle, charset_normalizer, platformdirs, tomlkit, rtts_hosts.speechd, rtts_voice.cli.read, rtts_voice.cli.doctor
import rtts_voice.synthesis.kernel
for module in (bottle, charset_normalizer, platformdirs, tomlkit):
    assert module.__file__.startswith({str(tmp_path)!r})
assert str(charset_normalizer.from_bytes("año".encode()).best()) == "año"
assert rtts_voice.synthesis.kernel.library
"""
    subprocess.run(["/usr/bin/python3", "-I", "-c", program], check=True)
    assert {path.name for path in tmp_path.rglob("*.so")} == set(map(library_name, LINUX))
    for library in folders[1].glob("*.dist-info"):
        assert list(library.rglob("LICEN*")), library


@pytest.mark.slow
def test_lintian_finds_no_error(debs):
    require(shutil.which("lintian"), "lintian")
    assert sorted(deb.name.partition("_")[0] for deb in debs) == PACKAGES
    result = subprocess.run(["lintian", "--fail-on", "error", *debs], capture_output=True, text=True)
    assert result.returncode == 0, result.stdout + result.stderr


def apt(*arguments):
    result = subprocess.run(["apt-get", "--yes", "--no-install-recommends", *arguments], capture_output=True, text=True)
    assert result.returncode == 0, result.stdout + result.stderr


def our_traces():
    folders = ["/usr/bin", "/usr/lib/python3/dist-packages", "/usr/lib/speech-dispatcher-modules", "/usr/share"]
    folders += ["/usr/share/doc", "/usr/share/man/man1", "/var/lib/dpkg/info"]
    return [path for folder in folders for path in Path(folder).glob("*rtts*")]


@pytest.mark.skipif(not os.environ.get("CI"), reason="changes the system, so it runs only with CI=true")
@pytest.mark.slow
def test_apt_installs_a_system_voice_and_removal_leaves_nothing(debs):
    require(has_speechd() and os.geteuid() == 0, "root, speech-dispatcher, python3-speechd and pulseaudio")
    assert not our_traces(), "rtts-voice is installed already"
    try:
        apt("install", *debs)
        with Desktop() as desktop:
            desktop.start_sound()
            desktop.start_speechd()
            assert "es" in desktop.run("spd-say", "-o", "rtts", "-L").stdout.split()
            assert "Afrikaans" in desktop.run("spd-say", "-L").stdout
            desktop.run("spd-say", "-w", "-o", "rtts", "Hola amigos", check=True)
            assert likeness_as_played(desktop.ear.take(), Voice.load("es").synthesize("Hola amigos").samples) > 0.8
            desktop.run("/usr/bin/rtts-voice", "say", "Москва", "-o", desktop.home / "a.wav", check=True)
            assert "No problems" in desktop.run("/usr/bin/rtts-voice", "doctor").stdout
    finally:
        apt("remove", *PACKAGES)
    assert not our_traces()
