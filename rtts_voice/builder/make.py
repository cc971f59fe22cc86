"""Carrying out a recipe."""

from dataclasses import replace

from .._errors import RttsError
from ..store.installed import open_voice
from ..store.package import SUFFIX
from ..store.voice import StoredVoice
from .borrow import Borrowing, borrow_voice
from .build import MOST_AUDIO, Built, Options, build_voice
from .corrections.edits import load_corrections
from .credit import Credit
from .recipe import Recipe
from .support.progress import Progress, silently


def make_recorded(recipe: Recipe, progress: Progress = silently) -> Built:
    options, language = _options(recipe), recipe.load_language()
    corpus, corrections = recipe.load_corpus(language), load_corrections(recipe.corrections_folder())
    return build_voice(corpus, language, recipe.credit(), options, corrections, progress)


def make_borrowed(recipe: Recipe, progress: Progress = silently) -> StoredVoice:
    options, language = _options(recipe), recipe.load_language()
    if recipe.credit() != Credit(recipe.name):
        raise RttsError(
            "a borrowed voice keeps its donor's credit. Leave out the speaker, source, licence and consent."
        )
    how = Borrowing(recipe.name, options.small, options.method, recipe.shares_data)
    return borrow_voice(_donor(recipe, progress), language, how)


def _options(recipe: Recipe) -> Options:
    megabytes, rate = recipe.megabytes or MOST_AUDIO, recipe.sample_rate or None
    return Options(recipe.small, recipe.method or None, megabytes, recipe.base, recipe.bare_letters, rate)


def _donor(recipe: Recipe, progress: Progress) -> StoredVoice:
    if not recipe.donor.endswith(".toml"):
        return open_voice(recipe.folder / recipe.donor if recipe.donor.endswith(SUFFIX) else recipe.donor)
    donor = Recipe.load(recipe.folder / recipe.donor)
    if donor.donor:
        raise RttsError(f"the donor {recipe.donor} is borrowed itself. Name a recipe that has recordings.")
    if recipe.recordings:
        donor = replace(donor, recordings=str((recipe.folder / recipe.recordings).resolve()))
    return make_recorded(replace(donor, small=recipe.small, method=""), progress).voice
