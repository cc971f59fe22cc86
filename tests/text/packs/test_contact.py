"""A pack's fallback may be any pack."""

import io
from dataclasses import replace

import pytest

from rtts_voice import RttsError, Voice
from rtts_voice.builder.recipe import Recipe
from rtts_voice.catalogue.loading import load_language
from rtts_voice.cli import main
from rtts_voice.store.carried_pack import knowing, recorded_words
from rtts_voice.store.installed import open_voice
from rtts_voice.text.pronunciation.syllables import to_ipa
from tests.text.reading.support import said, words


def write(folder, **files):
    folder.mkdir()
    settings = f'format = 2\ntag = "{folder.name}"\nname = "Test"\nphones = "a i u k t s ʃ"\n'
    for name, text in {"language.toml": settings, **files}.items():
        (folder / name).write_text(text, "utf-8")
    return folder


@pytest.fixture
def neighbour(tmp_path):
    files = {"rules.txt": "[letters]\nx -> ʃ\n", "numbers.txt": "%spellout-numbering: 1: xa; 2: xi;"}
    return write(tmp_path / "qab", **files, **{"reading.toml": 'fallback = "es"'})


def heard(language, text):
    return [(to_ipa(word.original or word.syllables), word.language) for word in words(language, text)]


def new(tmp_path, *options):
    (tmp_path / "sample.txt").write_text("wasi runa allin kawsay warmi yaku inti killa ñuqa " * 2, "utf-8")
    return main(["language", "new", str(tmp_path / "qaa"), "-f", str(tmp_path / "sample.txt"), *map(str, options)])


def test_a_draft_takes_numbers_and_names_from_its_fallback(tmp_path):
    assert new(tmp_path, "--fallback", "es") == 0
    draft = load_language(tmp_path / "qaa")
    assert heard(draft, "25") == [("bejn.ti.ˈsin.ko", "es")]
    assert said(draft, "?") == said("es", "?")
    assert [word.language for word in words(draft, "wasi también")] == ["", "es"]
    assert main(["language", "check", str(tmp_path / "qaa")]) == 0


def test_the_fallback_is_asked_for_at_a_terminal(tmp_path, monkeypatch, capsys):
    class Terminal(io.StringIO):
        def isatty(self):
            return True

    monkeypatch.setattr("sys.stdin", Terminal("klingon\nro\n"))
    monkeypatch.setattr("sys.stdout", Terminal())
    assert new(tmp_path) == 0
    assert "no language 'klingon'" in capsys.readouterr().err
    assert said(load_language(tmp_path / "qaa"), "3") == "trei"


def test_a_draft_without_one_says_how_to_add_it(tmp_path, capsys):
    assert new(tmp_path, "--fallback", "klingon") != 0 and not (tmp_path / "qaa").exists()
    assert new(tmp_path) == 0
    assert 'fallback = "es"' in capsys.readouterr().out


def test_each_number_comes_from_the_first_pack_that_has_it(tmp_path, neighbour):
    assert new(tmp_path, "--fallback", neighbour) == 0
    (tmp_path / "qaa" / "numbers.txt").write_text("%spellout-numbering: 1: huk;")
    assert heard(load_language(tmp_path / "qaa"), "1, 2, 30") == [("huk", ""), ("ʃi", "qab"), ("ˈtɾejn.ta", "es")]


@pytest.mark.parametrize("by_recipe", [False, True])
def test_a_voice_carries_its_fallback(tmp_path, neighbour, by_recipe):
    if by_recipe:
        language = Recipe(tmp_path, language="letters", fallback="qab").load_language()
    else:
        language = load_language(write(tmp_path / "qaa", **{"reading.toml": 'fallback = "../qab"'}))
    donor = open_voice("tar-borrowed")
    manifest = replace(donor.manifest, language=language.tag)
    replace(donor, manifest=manifest, language=language).save(tmp_path / "x.rttsvoice")
    neighbour.rename(tmp_path / "gone")
    events = Voice.load(tmp_path / "x.rttsvoice").synthesize("2, 30").events
    assert [event.name for event in events if event.kind == "word"] == ["xi", "treinta"]


def test_packs_that_fall_back_on_each_other(tmp_path):
    write(tmp_path / "qab", **{"reading.toml": 'fallback = "../qaa"', "names.tsv": "%\tsu"})
    assert said(load_language(write(tmp_path / "qaa", **{"reading.toml": 'fallback = "qab"'})), "%") == "su"


def test_a_missing_fallback_is_reported_with_its_place(tmp_path):
    with pytest.raises(RttsError, match=r"reading.toml, line 1: there is no language '../gone'"):
        said(load_language(write(tmp_path / "qaa", **{"reading.toml": 'fallback = "../gone"'})), "2")


def test_a_voice_of_letters_keeps_the_words_of_its_own_language():
    letters, english = load_language("letters"), "Please enter your password followed by the pound key, then press star"
    assert words(letters, "password")[0].language == "en"
    assert not any(
        word.language
        for word in words(knowing(letters, recorded_words(letters, [english])), "password and other things")
    )


def test_a_voice_of_bare_letters_lists_no_names():
    transcripts = ["Wasi Amina runa", "allin wasi Amina"]
    assert recorded_words(load_language("letters"), transcripts) == ["allin", "runa", "wasi"]
