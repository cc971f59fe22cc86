"""`rtts-voice install`"""

import argparse
import os
from pathlib import Path
from tempfile import TemporaryDirectory

from ..catalogue import index as languages
from ..catalogue.language_file import is_language_file, read_language_file
from ..common.errors import RttsError
from ..common.tags import is_tag
from ..installers.index import getting
from ..installers.index.offers import Index, is_address, own_place, read_index
from ..installers.index.origins import set_origin
from ..installers.voice import install_voice, is_edited, would_replace
from ..speaking.borrowing import borrow_built_in
from ..speaking.finding import contact_for, in_variant, installed_for, language_to_borrow
from ..speaking.preferences import changed_defaults, default_voice, defaults
from ..store.installed import refuse_variant
from ..store.manifest import is_voice_name
from ..store.package import SUFFIX, read_manifest
from ..store.voice import StoredVoice
from ..text.language import Language
from . import warn

_FROM_AN_INDEX = "For a voice that a folder or web site offers: rtts-voice install NAME --index PLACE"


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "file",
        metavar="FILE|NAME|TAG",
        help="a .rttsvoice package, a .rttslang file, a name from `voices --available`, or a tag from `language list`",
    )
    parser.add_argument("--index", metavar="PLACE", help="with a name: the folder or web address that offers the voice")
    parser.add_argument("--fallback", metavar="TAG", help="with a tag: the language that says numbers and names")
    parser.add_argument("--replace", action="store_true", help="replace a voice even if someone edited its rules")


def run(args: argparse.Namespace) -> None:
    wanted = args.file
    is_file = os.path.isfile(wanted) or wanted.lower().endswith(SUFFIX) or is_language_file(wanted)
    if not is_file:
        refuse_variant(wanted)
    index = None
    if args.index:
        index = read_index(args.index)
    elif not (is_file or args.fallback):
        index = getting.index_for(wanted)
    is_language = not (index or is_file) and is_tag(wanted.replace("_", "-"))
    if args.fallback and not is_language:
        raise RttsError(
            "a voice package keeps its own contact language. Leave --fallback out, or give a tag.",
            code="fallback-with-package",
        )
    if index:
        _install_offered(wanted, index, args.replace)
    elif is_language:
        _install_language(_listed(wanted), wanted, args.fallback, args.replace)
    elif is_address(wanted) or (not is_file and is_voice_name(wanted)):
        raise RttsError(
            f"there is no file or voice called {wanted!r} here. {_FROM_AN_INDEX}", code="no-voice", name=wanted
        )
    elif is_language_file(wanted):
        language = Language(read_language_file(Path(wanted)))
        if language.notice:
            warn(language.notice)
        _install_borrowed(borrow_built_in(language), args.replace)
    else:
        _install(Path(wanted), args.replace)


def _listed(tag: str) -> languages.Entry:
    try:
        return in_variant(languages.known(tag), tag)
    except RttsError as error:
        raise RttsError(f"{error} {_FROM_AN_INDEX}", code=error.code, **error.values) from None


def _install_offered(wanted: str, index: Index, replace: bool) -> None:
    offers = getting.offers_for(wanted, index)
    origin = None if index.place == own_place() else index.place
    if getting.state(offers[-1]) == "installed":
        set_origin(offers[-1].name, origin)
        print(f"{offers[-1].name} is installed already, and its index has no newer edition.")
        return
    with TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        packages = []
        for offer in offers:
            if not getting.is_left_out(offer, index):
                print(f"Getting {offer.name} ({offer.megabytes}). Its terms: {offer.licence}", flush=True)
            packages.append(getting.get(offer, index, Path(folder)))
        for package in packages:
            _install(package, replace, origin)


def _install_language(entry: languages.Entry, wanted: str, fallback: str | None, replace: bool) -> None:
    fallback = fallback or contact_for(entry, wanted)
    present = installed_for(entry)
    if present and not fallback and not (replace and present.manifest.borrowed_from):
        print(f"{entry.name} is installed already. To hear it: rtts-voice say -v {present.manifest.name} TEXT")
        if present.manifest.borrowed_from and is_edited(present):
            print("It has rules that someone edited, so it was kept. For the listed rules, add --replace.")
    else:
        contact = in_variant(languages.known(fallback), fallback).tag if fallback else ""
        _install_borrowed(borrow_built_in(language_to_borrow(entry, contact), contact), replace)
    for hint in getting.recorded_hints(entry.tag):
        print(hint)


def _install_borrowed(voice: StoredVoice, replace: bool) -> None:
    with TemporaryDirectory() as folder:
        package = Path(folder, voice.manifest.name + SUFFIX)
        voice.save(package)
        _install(package, replace)


def _install(package: Path, replace: bool, origin: str | None = None) -> None:
    earlier, before = would_replace(read_manifest(package)), defaults()
    chosen = default_voice()
    name = install_voice(package, replace_edited=replace).manifest.name
    set_origin(name, origin)
    instead = " in place of the earlier voice of that name" if earlier else ""
    print(f"Installed {name}{instead}. To hear it: rtts-voice say -v {name} TEXT")
    for line in changed_defaults(before):
        print(line)
    kept = default_voice()
    if kept not in (chosen, name):
        print(f"{kept} stays your default voice. To change that: rtts-voice preferences --default {name}")
