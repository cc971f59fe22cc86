"""Clips and a letter table give a voice in one command, with a report to read and boundaries to correct in Praat."""

import io
import re
import shutil
from contextlib import redirect_stdout
from types import SimpleNamespace

import parselmouth
import pytest
from parselmouth.praat import call

from rtts_voice import RttsError, Voice
from rtts_voice.builder.corrections.edits import load_corrections
from rtts_voice.builder.corrections.textgrids import import_textgrids
from rtts_voice.cli import main
from tests.web.studio import speech
from tests.web.studio.browser import check_accessibility, chromium_page

TEXT_TIER, WORDS, PHONES, BARRED = 1, 2, 3, 4
LETTERS = {"ch": "tʃ", "qu": "k", "c": "k", "h": "", "j": "x", "v": "b", "z": "s", "y": "i", "zh": "ʒ", "x": "k s"}
LETTERS |= {"ñ": "ɲ"} | dict(zip("áéíóú", "aeiou", strict=True)) | {letter: letter for letter in "abdefgiklmnoprstu"}


def write_pack(folder, letters):
    folder.mkdir()
    phones = " ".join(sorted({phone for sound in LETTERS.values() for phone in sound.split()}))
    (folder / "language.toml").write_text(f'format = 1\ntag = "mis"\nname = "<Ours>"\nphones = "{phones}"\n', "utf-8")
    rules = (f"{letter} -> {letters[letter]}\n" for letter in sorted(letters, key=len, reverse=True))
    (folder / "rules.txt").write_text("[letters]\n" + "".join(rules), "utf-8")


def build(root, *options, pack="pack", clips=None):
    """The cache is kept by the recordings' folder, so the first build's `clips` build much sooner than a copy."""
    clips = clips or root / "clips"
    arguments = ["build", clips, "-l", root / pack, "-o", root / "ours.rttsvoice", "--small", *options]
    return main(list(map(str, arguments)))


@pytest.fixture(scope="module")
def made(tmp_path_factory):
    root = tmp_path_factory.mktemp("new-language")
    (root / "clips").mkdir()
    for number, sentence in enumerate(list(speech.sentences())[:8]):
        (root / f"clips/{number}.wav").write_bytes(speech.take(sentence))
        (root / f"clips/{number}.txt").write_text(f'"{sentence}"', "utf-8")
    (root / "clips/<b>.wav").write_bytes(b"not sound")
    (root / "clips/<b>.txt").write_text("Hola.")
    write_pack(root / "pack", LETTERS)
    with pytest.MonkeyPatch.context() as patch, redirect_stdout(io.StringIO()) as output:
        patch.setenv("XDG_CACHE_HOME", str(root / "cache"))
        assert build(root, "--report", root / "report.html", "--export-textgrids", root / "grids") == 0
    return SimpleNamespace(root=root, output=output.getvalue())


@pytest.fixture
def root(made, tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(made.root / "cache"))
    return shutil.copytree(made.root, tmp_path / "copy", ignore=shutil.ignore_patterns("cache"))


def test_one_command_gives_a_voice_to_install_and_the_sounds_still_to_record(made):
    assert "  ʒ: " in made.output.partition("Sounds still to record:")[2]
    assert main(["install", str(made.root / "ours.rttsvoice")]) == 0
    assert Voice.load("mis").synthesize("La zhuna sale.").samples.std() > 300


def test_the_letter_table_is_enough_to_list_them(made, root, capsys):
    (root / "pack/language.toml").write_text('format = 1\ntag = "mis"\nname = "Ours"\n')
    assert build(root, clips=made.root / "clips") == 0
    assert "  ʒ: " in capsys.readouterr().out.partition("Sounds still to record:")[2]


def test_inputs_are_checked_before_the_long_work(root, capsys):
    write_pack(root / "mistyped", LETTERS | {"j": "x / _ Nowhere"})
    for options, pack, cause in (
        ((), "mistyped", "rules.txt, line"),
        (("--report", root / "nowhere/report.html"), "pack", "can't write"),
        (("--export-textgrids", root / "grids"), "pack", "not empty"),
        (("--export-textgrids", root / "clips/grids"), "pack", "outside"),
        (("--import-textgrids", root / "pack"), "pack", "index.json"),
    ):
        assert build(root, *options, pack=pack) == 1
        [line] = capsys.readouterr().err.splitlines()  # no stage of the build was announced
        assert cause in line


def test_the_report_in_a_browser(made):
    with chromium_page() as page:
        page.goto((made.root / "report.html").as_uri())
        check_accessibility(page)
        assert "unreadable" in page.get_by_role("row", name="<b>.wav").inner_text()
        assert all(page.get_by_role("rowheader", name=name, exact=True).count() for name in ("ʒ", "Pairs of sounds"))
        assert "<Ours> (mis)" in page.inner_text("main")
        page.wait_for_function("() => [...document.querySelectorAll('audio')].every((each) => each.duration > 0.5)")
        assert page.locator("audio").count() == 8


def test_the_report_in_spanish(made, root):
    assert build(root, "--report", root / "informe.html", "--report-in", "es", clips=made.root / "clips") == 0
    english, spanish = (
        {*re.findall(r">\s*([^<>]*[a-z]{3} [a-z]+[^<>]*)<", re.sub(r"(?s)<(style|span|small|code).*?</\1>", "", page))}
        for page in ((root / name).read_text("utf-8") for name in ("report.html", "informe.html"))
    )
    assert len(english) > 10 and not english & spanish
    assert any("dañado" in words for words in spanish)
    assert build(root, "--report", root / "informe.html", "--report-in", "xx") == 1


def move_a_boundary(grid):
    """Returns the new time of the end of the fourth interval."""
    labels = [call(grid, "Get label of interval", PHONES, number) for number in (4, 5)]
    time = call(grid, "Get end time of interval", PHONES, 4) + 0.004
    call(grid, "Remove right boundary", PHONES, 4)
    call(grid, "Insert boundary", PHONES, time)
    for number, label in zip((4, 5), labels, strict=True):
        call(grid, "Set interval text", PHONES, number, label)
    return time


def test_edits_made_in_praat_outlast_rebuilds(root):
    grids = [parselmouth.read(str(root / f"grids/{number}.TextGrid")) for number in range(4)]
    assert call(grids[0], "Get end time") == pytest.approx(parselmouth.Sound(str(root / "clips/0.wav")).duration)
    time = move_a_boundary(grids[0])
    call(grids[1], "Set interval text", TEXT_TIER, 1, "La conferencia ha sido, extendida.")
    call(grids[2], "Set interval text", BARRED, 1, "x")
    for number, grid in enumerate(grids):
        call(
            grid,
            "Save as short text file" if number % 2 else "Save as text file",
            str(root / f"grids/{number}.TextGrid"),
        )

    assert import_textgrids(root / "grids", root / "clips") == ["0.wav", "1.wav", "2.wav"]
    assert build(root, "--import-textgrids", root / "grids", "--export-textgrids", root / "again") == 0
    again = [parselmouth.read(str(root / f"again/{number}.TextGrid")) for number in range(3)]
    assert call(again[0], "Get end time of interval", PHONES, 4) == pytest.approx(time, abs=1e-4)
    assert call(again[1], "Get label of interval", TEXT_TIER, 1) == "La conferencia ha sido, extendida."
    assert call(again[2], "Get label of interval", BARRED, 2) == "x"


def test_a_damaged_textgrid_imports_nothing(root):
    move_a_boundary(grid := parselmouth.read(str(root / "grids/0.TextGrid")))
    grid.save(str(root / "grids/0.TextGrid"))
    whole = (root / "grids/1.TextGrid").read_text("utf-8")
    for damaged in ("", whole[: len(whole) // 3], whole[: 4 * len(whole) // 5], whole.replace('"phones"', '"sounds"')):
        (root / "grids/1.TextGrid").write_text(damaged, "utf-8")
        with pytest.raises(RttsError, match=r"1\.TextGrid"):
            import_textgrids(root / "grids", root / "clips")
    assert not load_corrections(root / "clips")
