"""Recipes, corrections and exported TextGrids with values that nothing of ours wrote."""

import shutil

import pytest

from rtts_voice import RttsError
from rtts_voice.builder.corrections.edits import load_corrections
from rtts_voice.builder.corrections.textgrids import import_textgrids
from rtts_voice.builder.recipe import Recipe
from tests.support import RELEASED


def test_a_number_of_thousands_of_digits_in_a_recipe(tmp_path):
    (tmp_path / "voice.toml").write_text("megabytes = " + "9" * 5000)
    with pytest.raises(RttsError, match="Correct that line"):
        Recipe.load(tmp_path / "voice.toml")


@pytest.mark.parametrize("key", ["language", "fallback", "stress_list", "recordings", "transcripts"])
def test_a_name_too_long_for_a_file_in_a_recipe(tmp_path, key):
    recipe = Recipe(tmp_path, **{"language": "es", "recordings": ".", key: "a" * 300})
    assert recipe.corrections_folder() == tmp_path
    with pytest.raises(RttsError, match="a" * 30):
        recipe.load_corpus(recipe.load_language())


def test_corrections_that_could_not_be_saved_again_are_damaged(tmp_path):
    (tmp_path / "corrections.json").write_text(r'{"format": 1, "clips": {"a": {"text": "\ud800"}}}')
    with pytest.raises(RttsError, match="damaged"):
        load_corrections(tmp_path)


@pytest.mark.parametrize(("old", "new"), [("0.1475", "9" * 400), ("takes/0028-1.wav", r"\ud800")], ids=["time", "name"])
def test_an_impossible_index_of_textgrids(tmp_path, old, new):
    index = shutil.copytree(RELEASED / "grids", tmp_path / "grids") / "index.json"
    index.write_text(index.read_text().replace(old, new, 1))
    with pytest.raises(RttsError, match="no readable index"):
        import_textgrids(index.parent, tmp_path)
