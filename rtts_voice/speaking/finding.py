"""Finding the voice that a user means. A listed language with no voice borrows one, which the cache then keeps.

The catalogue is imported only when it is needed, so that an installed voice starts no later for it.
"""

import os
import warnings
import zlib
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from ..common.editions import stamp
from ..common.errors import RttsError
from ..common.folders import bundled
from ..common.tags import Tag, is_tag, subtags
from ..store.installed import Found, find_voice, installed_voices, match_voice
from ..store.package import SUFFIX

if TYPE_CHECKING:
    from ..catalogue.index import Entry
    from ..text.language import Language

_FILE = "voice" + SUFFIX


def find_or_borrow(wanted: str | os.PathLike[str]) -> Found:
    """Returns the installed voice or the package that is meant, or else a borrowed voice for this language's tag."""
    if ".rttslang" in os.fspath(wanted).lower():
        from ..catalogue.language_file import is_language_file

        if is_language_file(wanted):
            return _voice_for_file(Path(wanted))
    try:
        found = find_voice(wanted)
    except RttsError as error:
        if error.code != "no-voice":
            raise
        entry = _listed(str(wanted))
        if not entry:
            raise _with_advice(error, str(wanted)) from None
        entry = in_variant(entry, str(wanted))
        return installed_for(entry) or _cached_voice(entry, contact_for(entry, str(wanted)))
    return _in_wanted_script(found, wanted) if isinstance(wanted, str) else found


def in_variant(entry: "Entry", wanted: str) -> "Entry":
    """Returns the entry under the tag of the built-in pack's variant that is wanted, as `pt-PT` for `pt-AO`."""
    from ..text.language import builtin_language, is_builtin

    if not is_builtin(wanted):
        return entry
    language = builtin_language(wanted)
    return replace(entry, tag=language.tag, name=language.name) if language.pack.variant else entry


def contact_for(entry: "Entry", wanted: str) -> str:
    """Returns the contact language that the wanted tag's region has in place of the usual one, or none."""
    from ..catalogue.cache import regional_contact

    return regional_contact(entry, Tag.parse(wanted).region)


def installed_for(entry: "Entry") -> Found | None:
    """Returns an installed voice of this language in this script, whichever of its codes the voice goes by.

    One that was borrowed for another region's variant doesn't count, since the right one is as easily borrowed.
    """
    region = Tag.parse(entry.tag).region
    with warnings.catch_warnings(action="ignore"):  # a damaged package has been named already
        voices = [voice for voice in installed_voices() if _listed(voice.manifest.language) == _listed(entry.tag)]
    voices = [
        voice
        for voice in voices
        if not voice.manifest.borrowed_from or Tag.parse(voice.manifest.language).region == region
    ]
    return match_voice(entry.tag, voices) or next(iter(voices), None)


def language_to_borrow(entry: "Entry", contact: str = "") -> "Language":
    """Returns the listed language, and warns of what a borrowed voice of it is. `contact` replaces the usual one."""
    from ..text.loader import listed_language

    language = listed_language(entry.tag, contact)
    assert language, "every entry is listed"
    warnings.warn(f"{entry.name} is read by a borrowed voice. {entry.caution}", stacklevel=2)
    return language


def _cached_voice(entry: "Entry", contact: str = "") -> Found:
    """Returns the borrowed voice in the cache. It follows its rules, so only its donor and credit can age."""
    name = f"{entry.tag}+{contact}" if contact else entry.tag
    return _cached(language_to_borrow(entry, contact), name, contact)


def _voice_for_file(path: Path) -> Found:
    """Returns a borrowed voice for the language that someone taught and saved in this file."""
    from ..catalogue.language_file import read_language_file
    from ..text.language import Language

    language = Language(read_language_file(path))
    warnings.warn(f"{language.name} is read by a borrowed voice. {language.notice}".strip(), stacklevel=2)
    return _cached(language, f"{language.tag}+file", files=(path.absolute(),))


def _cached(language: "Language", name: str, contact: str = "", files: tuple[Path, ...] = ()) -> Found:
    """It is made again when one of `files` changes."""
    from ..common.cache import cached_folder

    def borrow() -> dict[str, bytes]:
        from .borrowing import borrow_built_in

        return {_FILE: borrow_built_in(language, contact).to_bytes()}

    donor = bundled("voices") / "base" / "base.npz"
    code = [*Path(__file__).parent.glob("*.py"), *Path(__file__).parents[1].glob("store/*.py")]
    sounds = language.pack.text("language.toml") + language.pack.text("rules.txt")
    key = stamp([donor, *code, *files], str(zlib.crc32(sounds.encode())))
    return find_voice(cached_folder(f"voices/{name}", key, borrow) / _FILE)


def _in_wanted_script(found: Found, wanted: str) -> Found:
    """Returns `found`, unless a bare tag found it and it reads another script than that tag stands for."""
    if wanted == found.manifest.name or not Tag.parse(found.manifest.language).script:
        return found
    entry = _listed(wanted)
    if not entry or _listed(found.manifest.language) in (entry, None):
        return found
    return installed_for(entry) or _cached_voice(entry)


def _listed(tag: str) -> "Entry | None":
    from ..catalogue.index import find

    return find(tag) if all(part.isalnum() for part in subtags(tag)) else None


def _with_advice(error: RttsError, wanted: str) -> RttsError:
    """Adds how to find a language, if what was wanted looks like a tag."""
    from ..catalogue.index import advice, refusal

    if not is_tag(wanted.replace("_", "-")):
        return error
    refused = refusal(wanted)
    if refused:  # it may be a mistyped name all the same, such as `eva`
        installed = ", ".join(voice.manifest.name for voice in installed_voices()) or "none"
        return RttsError(f"{refused} Installed voices: {installed}.", code=error.code, **error.values)
    return RttsError(f"{error} {advice(wanted)}", code=error.code, **error.values)
