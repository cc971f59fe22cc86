"""A voice built with no pack keeps what its transcripts showed of the spelling."""

import shutil

import pytest

from rtts_voice import Voice
from rtts_voice.builder.recipe import Recipe
from rtts_voice.cli import main


@pytest.mark.slow
def test_a_digit_that_is_a_letter_is_noticed_told_and_carried(corpus, tmp_path, capsys):
    rows = (corpus.folder / "transcripts.tsv").read_text(encoding="utf-8").splitlines()[8:20]
    for row in rows:
        shutil.copy(corpus.folder / row.split("\t")[0], tmp_path)
    (tmp_path / "transcripts.tsv").write_text("\n".join(rows).replace("l", "7"), encoding="utf-8")
    made = tmp_path / "seven.rttsvoice"
    assert main(["build", str(tmp_path), "-l", "letters", "--small", "-o", str(made)]) == 0
    assert "7 is a letter" in capsys.readouterr().err
    events = Voice.load(made).synthesize("sa7a 7").events
    assert [(event.start, event.end) for event in events if event.kind == "word"] == [(0, 4), (5, 6)]


def test_single_words_with_tone_digits_are_transcripts(corpus, tmp_path):
    words = {"00.wav": "ta1a3", "01.wav": "ndi4ka2", "02.wav": "ko1"}
    for name in words:
        shutil.copy(corpus.folder / name, tmp_path)
    (tmp_path / "list.tsv").write_text("".join(f"{name}\t{word}\n" for name, word in words.items()), encoding="utf-8")
    recipe = Recipe(tmp_path, "test", "letters", recordings=".")
    assert {clip.name: clip.text for clip in recipe.load_corpus(recipe.load_language()).clips} == words
