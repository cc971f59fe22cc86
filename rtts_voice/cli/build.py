"""`rtts-voice build`. The builder is imported only to run it, so that `--help` needs none of its libraries."""

import argparse
import os
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from ..catalogue.contact import is_folder
from ..common.errors import RttsError
from ..common.writing import protect_inputs
from ..speaking.base_model import terms_in_words
from ..speaking.borrowing import approximations
from ..speaking.publishing import EXTRAS, holds_recordings, publish
from ..store.manifest import METHODS
from ..store.package import SUFFIX
from ..store.voice import StoredVoice
from . import warn
from ._common.made_voices import check_name, check_output, default_name, print_made, print_sounds
from ._common.progress_bars import showing_progress

if TYPE_CHECKING:
    from ..builder.build import Built
    from ..builder.recipe import Recipe
    from ..builder.report.check import Checked

_CREDIT = ("name", "speaker", "gender", "source", "licence", "consent", "owner_consent", "person")
_SIFTING = ("speaker_number", "minutes")
_SETTINGS = (*_CREDIT, *_SIFTING, "small", "method", "encoding", "bare_letters", "hybrid", "sample_rate", "keep")


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("corpus", type=Path, metavar="CORPUS", help="recordings with their text, or a voice.toml")
    parser.add_argument("-l", "--language", metavar="LANG", help="a tag, a pack's folder, or `letters`")
    parser.add_argument("-o", "--output", type=Path, metavar="X" + SUFFIX, help="the voice to write")
    parser.add_argument("--check", action="store_true", help="read and pair everything, and build nothing")
    parser.add_argument(
        "--fallback", metavar="LANG", help="the language that lends numbers and names, as `letters` has none"
    )
    parser.add_argument("--small", action="store_true", help="keep no waveforms: 2 or 3 MB")
    parser.add_argument("--report", type=Path, metavar="X.json|X.html", help="what was used, rejected and missing")
    parser.add_argument("--report-in", default="en", metavar="TAG", help="an HTML report's language: en, es, fr or pt")
    parser.add_argument("--export-textgrids", type=Path, metavar="DIR", help="write each clip's boundaries for Praat")
    parser.add_argument("--import-textgrids", type=Path, metavar="DIR", help="first keep their edits as corrections")
    parser.add_argument("--name", help="the voice's name, if it is not the output's")
    parser.add_argument("--method", choices=METHODS, help="the default method, in place of the builder's choice")
    parser.add_argument("--hybrid", action="store_true", help="also store the suffixes that the hybrid method needs")
    parser.add_argument("--no-base", action="store_true", help="don't start from the base model, which is share-alike")
    parser.add_argument("--bare-letters", action="store_true", help="Black's baseline: guess nothing of any sound")
    parser.add_argument(
        "--sample-rate", type=int, metavar="HZ", help="16000 or 24000, in place of the builder's choice"
    )
    parser.add_argument("--recordings", type=Path, metavar="DIR", help="where a recipe's recordings are")
    parser.add_argument("--encoding", metavar="E", help="the transcripts' encoding, if the guess is wrong")
    parser.add_argument("--speaker", help="the speaker's name or alias; it also picks one, where a corpus has several")
    parser.add_argument(
        "--speaker-number", type=int, metavar="N", help="which of the speakers that --check hears in long recordings"
    )
    parser.add_argument("--minutes", type=float, metavar="N", help="use the best N minutes (60 of long recordings)")
    parser.add_argument("--no-sifting", action="store_true", help="don't listen for music and other speakers")
    parser.add_argument("--gender", choices=("female", "male"), help="for hosts that choose a voice by it")
    parser.add_argument("--source", help="where the recordings came from")
    parser.add_argument("--licence", "--license", help="the terms on which the voice may be shared")
    parser.add_argument(
        "--consent", help="how and when the speaker agreed, for all to read; a `units` voice holds the recordings"
    )
    parser.add_argument("--owner-consent", metavar="NOTE", help="how the owner of the recordings and their text agreed")
    parser.add_argument("--person", metavar="LABEL", help="the same for all of one speaker's voices, to join them")
    parser.add_argument(
        "--keep", action="append", choices=EXTRAS, help="put these in the voice too, for all who get it"
    )


def run(args: argparse.Namespace) -> None:
    from ..builder.report.saving import check_report_path

    if args.output:
        check_output(args.output, SUFFIX)
    elif not args.check:
        message = f"no output is given. Add -o NAME{SUFFIX}, or --check to look at the recordings only."
        raise RttsError(message, code="no-output")
    if args.report:
        check_output(args.report, ".json", ".html")
        check_report_path(args.report, args.report_in)
    recipe, has_textgrids = _recipe(args), args.export_textgrids or args.import_textgrids
    if args.check and has_textgrids:
        raise RttsError("--check changes nothing. Leave out the TextGrid options.", code="conflicting-options")
    if recipe.donor and (args.report or has_textgrids):
        message = "a borrowed voice has no recordings of its own. Leave out --report and the TextGrid options."
        raise RttsError(message, code="conflicting-options")
    if recipe.donor:
        _borrow(recipe, args)
    elif args.check:
        _check(recipe, args)
    else:
        _build(recipe, args)


def _recipe(args: argparse.Namespace) -> "Recipe":
    from ..builder.recipe import Recipe

    path = args.corpus / "voice.toml" if (args.corpus / "voice.toml").is_file() else args.corpus  # as the studio leaves
    recipe = Recipe.load(path) if path.suffix == ".toml" else Recipe(Path(), recordings=str(path))
    given = {key: getattr(args, key) for key in _SETTINGS if getattr(args, key)}
    given.setdefault("name", recipe.name or default_name(args.output or Path("voice")))
    if args.language:
        is_pack = Path(args.language, "language.toml").is_file()
        given["language"] = os.path.abspath(args.language) if is_pack else args.language
    if args.fallback:
        given["fallback"] = os.path.abspath(args.fallback) if is_folder(args.fallback) else args.fallback
    if args.no_base:
        given["base"] = False
    if args.no_sifting:
        given["sifting"] = False
    if args.recordings:
        given["recordings"] = str(args.recordings.absolute())
    return replace(recipe, **given)


def _check(recipe: "Recipe", args: argparse.Namespace) -> None:
    from ..builder.make import check_recorded

    with showing_progress() as progress:
        checked = check_recorded(recipe, progress)
    _report(checked, recipe, args)
    print(*checked.in_words(), sep="\n")
    checked.need_enough()
    print(f"Nothing was built. A build, with -o NAME{SUFFIX} and no --check, also tests each text against its sound.")


def _build(recipe: "Recipe", args: argparse.Namespace) -> None:
    from ..builder.corrections.textgrids import export_textgrids
    from ..builder.make import make_recorded, prepare_textgrids

    language = recipe.load_language()
    check_name(recipe.name, language.tag)
    if language.notice:
        warn(language.notice)
    edited = prepare_textgrids(recipe, args.export_textgrids, args.import_textgrids)
    if args.import_textgrids:
        print(f"Clips with new corrections from the TextGrids: {len(edited)}.")
    with showing_progress() as progress:
        built = make_recorded(recipe, progress)
    published = _save(built.voice, recipe, args.output)
    _report(built, recipe, args)
    print_sounds("Sounds still to record:", approximations(built.voice))
    print(f"Used {len(built.clips)} clips, {built.minutes:.1f} minutes of speech; left out {len(built.rejected)}.")
    print(f"Its default method is {built.voice.manifest.method}.")
    if recipe.base and not recipe.bare_letters:
        print(terms_in_words(recipe.licence))
    unstated = recipe.credit().unstated()
    if unstated:
        flags = ", ".join(f"--{key}" for key in unstated)
        warn(f"not stated: {', '.join(unstated)}. Before you share this voice, build it again with {flags}.")
    if recipe.awaits_owner(built.findings):
        warn("this voice has no licence, and can't be handed out, until you build it again with --owner-consent.")
    if args.export_textgrids:
        folder = args.export_textgrids
        export_textgrids(built.clips + built.doubted, recipe.corrections_folder(), folder)
        print(f"Wrote the boundaries to {folder}. After editing them, build again with --import-textgrids {folder}")
    _print_saved(published, args.output)


def _borrow(recipe: "Recipe", args: argparse.Namespace) -> None:
    from ..builder.make import check_borrowed, donor_package, make_borrowed

    if args.check:
        with showing_progress() as progress:
            check_borrowed(recipe, progress)
        print(f"The donor {recipe.donor} can be used. Nothing was built.")
        return
    protect_inputs(args.output, filter(None, [donor_package(recipe)]))
    with showing_progress() as progress:
        published = _save(make_borrowed(recipe, progress), recipe, args.output)
    print_sounds("Sounds that had to be approximated:", approximations(published))
    _print_saved(published, args.output)


def _report(found: "Built | Checked", recipe: "Recipe", args: argparse.Namespace) -> None:
    from ..builder.corpus.faults import summed_up
    from ..builder.report.findings import PERMISSION, findings_in_words
    from ..builder.report.saving import save_report

    lines = summed_up(found.rejected)
    if len(lines) < len(found.rejected):
        lines.append(
            f"{args.report} lists them all." if args.report else "For the whole list, add --report report.html"
        )
    for line in lines + findings_in_words(found.findings):
        print(line)
    if found.findings.is_published and not (recipe.consent.strip() and recipe.owner_consent.strip()):
        print(f"{PERMISSION} Note their answers with --consent and --owner-consent.")
    if args.report:
        save_report(args.report, found, args.report_in)


def _save(voice: StoredVoice, recipe: "Recipe", path: Path) -> StoredVoice:
    published = publish(voice, recipe.keep)
    published.save(path)
    return published


def _print_saved(voice: StoredVoice, path: Path) -> None:
    if holds_recordings(voice):
        print("It holds the speaker's recordings, which whoever gets it can listen to.")
    print_made(voice.manifest.name, path)
