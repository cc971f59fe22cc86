"""Packages with true checksums that would leave a listener without speech, or with the wrong language."""

import shutil
import sys
from dataclasses import replace

import numpy as np
import pytest

from rtts_voice import Voice
from rtts_voice.cli import main
from rtts_voice.common.folders import user_data
from rtts_voice.installers import speechd
from rtts_voice.speaking.preferences import defaults
from rtts_voice.store.installed import open_voice
from rtts_voice.store.package import read_package, write_package
from rtts_voice.synthesis.engine import Engine
from tests.support import RELEASED


def installed():
    return {path.name: path.read_bytes() for path in (user_data() / "voices").glob("*")}


def changed(source, path, files=(), **manifest):
    voice = open_voice(RELEASED / f"{source}.rttsvoice")
    replace(voice, manifest=replace(voice.manifest, **manifest)).save(path)
    package = read_package(path)
    write_package(path, package.manifest, {**package.files, **dict(files)})
    return path


def assert_refused(source, package, reason, capsys):
    assert main(["install", str(RELEASED / f"{source}.rttsvoice")]) == 0
    before = installed()
    assert main(["install", str(package)]) == 1
    (line,) = capsys.readouterr().err.splitlines()
    assert reason in line and installed() == before


@pytest.mark.parametrize("file", ["reading.toml", "numbers.txt"])
def test_a_pack_that_fails_only_when_a_text_is_read(file, tmp_path, capsys):
    package = changed("own-pack", tmp_path / "x.rttsvoice", {f"language/{file}": b"[[ = <<"})
    assert_refused("own-pack", package, file, capsys)


def test_silent_recordings_behind_a_default_method_that_speaks(tmp_path, capsys):
    voice = open_voice(RELEASED / "units.rttsvoice")
    tables = {**voice.tables, "audio": np.zeros_like(voice.tables["audio"])}
    replace(voice, manifest=replace(voice.manifest, method="parametric"), tables=tables).save(tmp_path / "x.rttsvoice")
    assert_refused("units", tmp_path / "x.rttsvoice", "by the method", capsys)


def test_a_method_that_crashes(monkeypatch, capsys):
    speak = Engine.speak
    monkeypatch.setattr(Engine, "speak", lambda *given: [][0] if given[2].method == "hybrid" else speak(*given))
    assert main(["install", str(RELEASED / "small.rttsvoice")]) == 1
    assert "hybrid" in capsys.readouterr().err and not installed()


def test_a_voice_may_not_replace_the_one_that_it_needs(tmp_path, capsys):
    package = changed("units", tmp_path / "x.rttsvoice", needs="old-units")
    assert_refused("units", package, "would replace", capsys)


@pytest.mark.parametrize("name", ["ro", "RO", "ro-MD"])
def test_a_name_does_not_capture_another_language(name, tmp_path, capsys):
    spanish = changed("small", tmp_path / "x.rttsvoice", name=name)
    assert_refused("borrowed", spanish, "tag of another language", capsys)
    shutil.copy(spanish, user_data() / "voices")  # as an earlier release installed it
    assert Voice.load(name).info.name == "old-borrowed"
    assert main(["remove", name]) == 0 and list(installed()) == ["old-borrowed.rttsvoice"]


@pytest.mark.parametrize(("name", "language"), [("ro", "ro"), ("ro", "letters"), ("ana", "es"), ("ro-maria", "es")])
def test_names_that_mislead_nobody(name, language, tmp_path):
    assert main(["install", str(changed("small", tmp_path / "x.rttsvoice", name=name, language=language))]) == 0
    assert Voice.load(name).info.name == name


@pytest.mark.skipif(sys.platform != "linux", reason="Orca is for Linux")
@pytest.mark.parametrize(
    ("is_set_up", "language", "default", "told"),
    [(True, "ca", "es", "es stays"), (True, "es", "new", "new is now"), (False, "ca", "new", "new is now")],
)
def test_a_new_voice_leaves_orca_in_its_language(is_set_up, language, default, told, tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(speechd, "installed_module", lambda: tmp_path if is_set_up else None)
    monkeypatch.setenv("LC_ALL", "C")
    monkeypatch.delenv("LANGUAGE", raising=False)
    assert main(["install", str(changed("small", tmp_path / "x.rttsvoice", name="new", language=language))]) == 0
    assert defaults()["desktop"] == default and told in capsys.readouterr().out
