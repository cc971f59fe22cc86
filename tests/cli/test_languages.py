"""From finding a language to giving its voice away."""

import json
import shutil
import zipfile
from pathlib import Path

import pytest
import soundfile

from rtts_voice import Voice, list_voices
from rtts_voice.catalogue import converters
from rtts_voice.cli import main
from rtts_voice.store.package import read_manifest


def said(voice, text):
    return " ".join(event.name for event in Voice.load(voice).synthesize(text).events if event.kind == "word")


def test_list(capsys):
    assert main(["language", "list", "--json"]) == 0
    rows = json.loads(capsys.readouterr().out)
    assert len({row["tag"] for row in rows}) == len(rows) > 300
    assert all(row[key] for row in rows for key in ("tag", "name", "script", "source", "status", "spanish_name"))
    assert main(["language", "list", "western", "tarahumara"]) == 0
    assert capsys.readouterr().out.startswith("tac\tWestern Tarahumara")
    assert main(["language", "list", "klingon"]) == 1
    assert "Add --all" in capsys.readouterr().err
    assert main(["language", "list", "klingon", "--json"]) == 0
    assert json.loads(capsys.readouterr().out) == []


def test_say_borrows_a_voice_warns_and_installs_nothing(tmp_path, capsys):
    before = list_voices()
    assert main(["say", "-v", "swa", "Habari za asubuhi", "-o", str(tmp_path / "a.wav")]) == 0
    assert "Swahili is read by a borrowed voice. Its rules are a draft" in capsys.readouterr().err
    samples, rate = soundfile.read(tmp_path / "a.wav")
    assert len(samples) > rate / 2 and samples.std() > 0.02
    assert list_voices() == before


def test_a_sources_warning_reaches_the_user(tmp_path, capsys):
    copy = str(tmp_path / "copy")
    for command in (
        ["language", "list", "pangasinan"],
        ["pronounce", "-l", "pag", "salamat"],
        ["say", "-v", "pag", "salamat", "-o", str(tmp_path / "a.wav")],
        ["install", "pag"],
        ["language", "new", copy, "--from", "pag"],
        ["language", "check", copy],
    ):
        assert main(command) == 0
        assert "XPF marks these rules as compromised" in "".join(capsys.readouterr()), command
    assert "compromised" in Voice.load("pag").info.source


def test_an_installed_voice_needs_no_source_and_no_cache(private_home, monkeypatch):
    assert main(["install", "acf"]) == 0
    shutil.rmtree(private_home / "cache")
    monkeypatch.setattr(converters, "folder_of", lambda name: None)
    (voice,) = [voice for voice in list_voices() if voice.language == "acf"]
    assert voice.borrowed and "draft" in voice.description and "XPF" in voice.source
    assert said("acf", "Bonjou 20") == "bonjou vingt"


def test_the_contact_language_can_be_changed():
    assert main(["install", "var"]) == main(["install", "var", "--fallback", "en"]) == 0
    assert said("var", "2") == "two"


@pytest.mark.filterwarnings("ignore:.*borrowed voice")
def test_each_script_has_its_own_voice():
    assert main(["install", "sr-Latn"]) == 0
    assert [Voice.load(tag).info.language for tag in ("sr", "sr-Latn", "srp")] == ["sr", "sr-Latn", "sr"]


def test_a_copy_can_be_edited_and_never_overwrites(tmp_path, capsys):
    folder = tmp_path / "mine"
    new = ["language", "new", str(folder), "--from", "var", "--tag", "var-x-rio", "--name", 'Río "Mayo"']
    assert main(new) == 0
    with open(folder / "rules.txt", "a", encoding="utf-8") as rules:
        rules.write("\n[sounds]\nw -> b\n")
    assert main(new) == 1
    assert main(["language", "check", str(folder)]) == 0
    capsys.readouterr()
    assert main(["pronounce", "-l", str(folder), "kaawe"]) == 0
    assert capsys.readouterr().out == "kaawe\tka.ˈbe\n"


@pytest.mark.slow
def test_package_takes_a_tag(tmp_path):
    assert main(["package", "nvda", "-v", "tac", "-o", str(tmp_path / "a.nvda-addon")]) == 0
    with zipfile.ZipFile(tmp_path / "a.nvda-addon") as addon:
        voices = [read_manifest(Path(addon.extract(n, tmp_path))) for n in addon.namelist() if n.endswith(".rttsvoice")]
    assert [voice.name for voice in voices] == ["tac-borrowed", *filter(None, [voices[0].needs])]


@pytest.mark.parametrize(
    "arguments",
    [
        ["say", "-v", "qqq", "a"],
        ["install", "qqq"],
        ["install", "var", "--fallback", "qqq"],
        ["language", "new", "unmade", "--from", "qqq"],
    ],
)
def test_an_unknown_tag_points_to_the_list(arguments, capsys):
    assert main(arguments) == 1
    assert "language list" in capsys.readouterr().err


@pytest.mark.parametrize("arguments", [["say", "-v", "qu_PE", "a"], ["install", "que"], ["language", "list", "qu"]])
def test_a_wider_code_names_the_languages_under_it(arguments, capsys):
    main(arguments)
    assert "Cusco Quechua" in "".join("".join(capsys.readouterr()).splitlines()[:3])
