"""Carrying out a recipe, or checking that it could be."""

from collections.abc import Collection
from dataclasses import replace
from pathlib import Path

from ..common.errors import RttsError
from ..speaking.base_model import load_base
from ..speaking.borrowing import Borrowing, borrow_voice, open_donor
from ..store.credit import Credit
from ..store.installed import installed_voices, match_voice
from ..store.package import SUFFIX
from ..store.voice import StoredVoice
from ..text.language import Language
from .alignment.acoustics import Knowledge
from .alignment.brackets import without_unsaid_brackets
from .alignment.pairing import settled
from .build import MOST_AUDIO, Built, Options, build_voice
from .corpus import Clip, Corpus, Findings, Speaker, split_long
from .corpus.pronunciations import with_pronunciations
from .corrections.edits import load_corrections, still_true
from .corrections.textgrids import check_export_folder, import_textgrids
from .labelling import label
from .recipe import Recipe
from .report.check import Checked, check_clips
from .sifting import Wanted, one_named, sift
from .support.cache import caching_for
from .support.progress import Progress, silently

_USUAL = Wanted()


def make_recorded(recipe: Recipe, progress: Progress = silently) -> Built:
    options, language, folder = _options(recipe), recipe.load_language(), recipe.corrections_folder()
    corrections = load_corrections(folder)
    with caching_for(folder):
        corpus, language = _prepared(recipe, language, corrections, progress)
        built = build_voice(corpus, language, recipe.credit(), options, corrections, progress)
    built = replace(built, findings=corpus.findings)
    return _unlicensed(built) if recipe.awaits_owner(corpus.findings) else built


def make_borrowed(recipe: Recipe, progress: Progress = silently) -> StoredVoice:
    options, language = _options(recipe), recipe.load_language()
    if recipe.credit() != Credit(recipe.name, consent=recipe.credit().consent):
        raise RttsError(
            "a borrowed voice keeps its donor's credit. Leave out the speaker, source and licence.",
            code="credit-on-borrowed",
        )
    how = Borrowing(
        recipe.name, small=options.small, method=options.method, shares_data=recipe.shares_data, consent=recipe.consent
    )
    return borrow_voice(_donor(recipe, language, progress), language, how)


def check_recorded(recipe: Recipe, progress: Progress = silently) -> Checked:
    _options(recipe)
    language, folder = recipe.load_language(), recipe.corrections_folder()
    corrections = load_corrections(folder)
    with caching_for(folder):
        corpus, language = _prepared(recipe, language, corrections, progress)
        clips = split_long(corpus.clips, language, progress)
    corrections = still_true(corrections, clips)
    texts = {name: fix.text for name, fix in corrections.items() if fix.text is not None}
    clips = [replace(clip, text=texts.get(clip.name, clip.text)) for clip in clips]
    corrected = {name for name, fix in corrections.items() if name in texts or fix.phones}
    return check_clips(replace(corpus, clips=clips), language, corrected, progress)


def find_speakers(clips: list[Clip], language: Language, folder: Path, progress: Progress = silently) -> list[Speaker]:
    """Returns who is heard in long or published recordings, with a sample of each. Ordinary clips give nobody."""
    with caching_for(folder):
        corpus = settled(Corpus(clips, [], "clips"), language, progress)
        return list(sift(corpus, language, _USUAL, progress).findings.speakers)


def confirm_texts(
    clips: list[Clip], language: Language, folder: Path, progress: Progress = silently, wanted: Wanted = _USUAL
) -> list[Clip]:
    """Returns the clips, with long ones cut into sentences, and with a `fault` on each that a build would leave out.

    Raises `wrong-texts` if most don't fit, as when a long recording has another's text. What is cached meanwhile is
    filed under `folder`.
    """
    with caching_for(folder):
        corpus = sift(settled(Corpus(clips, [], "clips"), language, progress), language, wanted, progress)
        pieces = split_long(corpus.clips, language, progress)
        labelled = label(pieces, language, {}, progress, Knowledge(load_base()))
    faults = {rejection.clip: rejection.fault for rejection in corpus.rejected + labelled.rejected}
    textless = {rejection.clip for rejection in corpus.rejected}
    pieces += [replace(clip, text="", rivals=()) for clip in clips if clip.name in textless]
    return [replace(piece, fault=faults.get(piece.name)) for piece in pieces]


def check_borrowed(recipe: Recipe, progress: Progress = silently) -> None:
    """Raises if it could not be made. Borrowing from a finished voice is quick enough to try."""
    if not recipe.donor.endswith(".toml"):
        make_borrowed(recipe, progress)
        return
    _options(recipe)
    recipe.load_language()
    check_recorded(_donor_recipe(recipe), progress).need_enough()


def donor_package(recipe: Recipe) -> Path | None:
    """Returns the file that a recipe borrows from, if it borrows from one."""
    if recipe.donor.endswith(SUFFIX):
        return recipe.folder / recipe.donor
    found = match_voice(recipe.donor, installed_voices()) if recipe.donor else None
    return found.path if found else None


def prepare_textgrids(recipe: Recipe, export_to: Path | None, import_from: Path | None) -> list[str]:
    """Checks the folder to export to, keeps the edits in the other as corrections, and names the edited clips."""
    if export_to:
        is_searched = not recipe.transcripts and (recipe.folder / recipe.recordings).is_dir()
        check_export_folder(export_to, recipe.corrections_folder() if is_searched else None)
    if not import_from:
        return []
    language = recipe.load_language()
    recipe.load_corpus(language)  # or a mistyped path would get the corrections
    return import_textgrids(import_from, recipe.corrections_folder(), language.code_pages)


def _prepared(
    recipe: Recipe, language: Language, corrected: Collection[str], progress: Progress
) -> tuple[Corpus, Language]:
    """Reads the corpus, settles its texts and sifts it. The language comes back with a dictionary's pronunciations."""
    wanted = Wanted(number=recipe.speaker_number, name=recipe.speaker, minutes=recipe.minutes)
    if not recipe.sifting and (wanted.number or wanted.minutes):
        message = "only sifting can choose a speaker's number or the best minutes. Leave out those, or --no-sifting."
        raise RttsError(message, code="conflicting-options")
    corpus = recipe.load_corpus(language)
    language = with_pronunciations(language, corpus.pronunciations)
    corpus = settled(corpus, language, progress)
    corpus = replace(corpus, findings=Findings(is_published=corpus.is_published or recipe.published))
    choose = sift if recipe.sifting else one_named
    corpus = choose(corpus, language, wanted, progress)
    return without_unsaid_brackets(corpus, language, corrected), language


def _unlicensed(built: Built) -> Built:
    """Takes the licence off a voice, so that neither it nor one that borrows from it can be handed out."""
    manifest = replace(built.voice.manifest, licence="")
    return replace(built, voice=replace(built.voice, manifest=manifest))


def _options(recipe: Recipe) -> Options:
    return Options(
        small=recipe.small,
        method=recipe.method or None,
        megabytes=recipe.megabytes or MOST_AUDIO,
        from_base=recipe.base,
        bare_letters=recipe.bare_letters,
        hybrid=recipe.hybrid,
        sample_rate=recipe.sample_rate or None,
    )


def _donor(recipe: Recipe, language: Language, progress: Progress) -> StoredVoice:
    if not recipe.donor.endswith(".toml"):
        return open_donor(recipe.folder / recipe.donor if recipe.donor.endswith(SUFFIX) else recipe.donor, language)
    return make_recorded(_donor_recipe(recipe), progress).voice


def _donor_recipe(recipe: Recipe) -> Recipe:
    donor = Recipe.load(recipe.folder / recipe.donor)
    if donor.donor:
        message = f"the donor {recipe.donor} is borrowed itself. Name a recipe that has recordings."
        raise RttsError(message, code="borrowed-donor", donor=recipe.donor)
    if recipe.recordings:
        donor = replace(donor, recordings=str((recipe.folder / recipe.recordings).resolve()))
    return replace(donor, small=recipe.small, method="")
