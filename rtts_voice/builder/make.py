"""Carrying out a recipe."""

from dataclasses import replace

from .._errors import RttsError
from ..store.installed import open_voice
from ..store.package import SUFFIX
from ..store.voice import StoredVoice
from .borrow import Borrowing, borrow_voice
from .build import Built, Options, build_voice
from .corrections import load_corrections
from .progress import Progress, silently
from .recipe import Recipe


def make_recorded(recipe: Recipe, progress: Progress = silently) -> Built:
    language = recipe.load_language()
    corpus, corrections = recipe.load_corpus(language), load_corrections(recipe.corrections_folder())
    options = Options(recipe.small, recipe.method or None, recipe.megabytes)
    return build_voice(corpus, language, recipe.credit(), options, corrections, progress)


def make_borrowed(recipe: Recipe, progress: Progress = silently) -> StoredVoice:
    language = recipe.load_language()
    if recipe.donor.endswith(".toml"):
        donor_recipe = Recipe.load(recipe.folder / recipe.donor)
        if donor_recipe.donor:
            raise RttsError(f"the donor {recipe.donor} is borrowed itself. Name a recipe that has recordings.")
        recordings = (
            str((recipe.folder / recipe.recordings).resolve()) if recipe.recordings else donor_recipe.recordings
        )
        donor = make_recorded(
            replace(donor_recipe, recordings=recordings, small=recipe.small, method=""), progress
        ).voice
    else:
        donor = open_voice(recipe.folder / recipe.donor if recipe.donor.endswith(SUFFIX) else recipe.donor)
    return borrow_voice(
        donor, language, Borrowing(recipe.name, recipe.small, recipe.method or None, recipe.shares_data)
    )
