"""The installed voices: listing them, finding one, and opening it. Listing them doesn't load numpy."""

import os
import warnings
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING
from weakref import WeakValueDictionary

from rtts_shared.preferences import folded_name
from rtts_shared.voices import ON_REQUEST, split_variant

from ..common.editions import edition
from ..common.errors import RttsError
from ..common.folders import bundled, user_data
from ..common.tags import Tag, folded, is_regional, primary, resolve
from .manifest import Manifest
from .package import SUFFIX, Package, read_manifest, read_package

if TYPE_CHECKING:
    from .voice import StoredVoice

BUILT_IN = {"es": "es-allison", "tar-borrowed": "tar-borrowed", "en": "en-allison", "fr-june": "fr-june"}  # to folders
SYSTEM_FOLDER = Path("/usr/share/rtts-voice/voices")
_IN_USE: WeakValueDictionary[object, Package] = WeakValueDictionary()


@dataclass(frozen=True)
class Found:
    """A package and its manifest. Its other files have not been checked yet."""

    path: Path
    manifest: Manifest


def installed_voices() -> list[Found]:
    """Returns them by language. Within one: its own speakers before borrowed voices, then the user's before others.

    The built-in English and French voices come last of all.
    """
    by_name: dict[str, Found] = {}
    for path in _package_paths():
        try:
            manifest = read_manifest(path)
        except RttsError as error:
            warnings.warn(str(error), stacklevel=2)
        else:
            by_name.setdefault(folded_name(manifest.name), Found(path, manifest))
    voices = []
    for voice in by_name.values():
        donor = by_name.get(folded_name(voice.manifest.needs or voice.manifest.name))
        if donor:
            voices.append(Found(voice.path, voice.manifest.with_tables_of(donor.manifest)))
        else:
            warnings.warn(str(_lacks_donor(voice.manifest)), stacklevel=2)
    return sorted(voices, key=_place)


def _place(voice: Found) -> tuple[bool, str, bool]:
    return _is_on_request(voice), primary(voice.manifest.language), bool(voice.manifest.borrowed_from)


def _is_on_request(voice: Found) -> bool:
    return voice.manifest.name in ON_REQUEST and voice.path.is_relative_to(bundled("voices"))


def built_in_voices() -> list[Found]:
    """Returns the project's own voices, wherever an installer put them. A user's voice of such a name is not one."""
    return [found for found in installed_voices() if found.manifest.name in BUILT_IN and not is_users(found)]


def is_users(voice: Found) -> bool:
    """Whether this user installed it."""
    return voice.path.parent == user_folder()


def user_folder() -> Path:
    return user_data() / "voices"


def packages_in(folder: Path) -> list[Path]:
    try:
        return sorted(folder.glob("*" + SUFFIX))
    except OSError:
        return []


def _package_paths() -> list[Path]:
    chosen = [Path(folder) for folder in os.environ.get("RTTS_VOICE_PATH", "").split(os.pathsep) if folder]
    folders = [user_folder(), *chosen, SYSTEM_FOLDER]
    if os.environ.get("RTTS_VOICE_EMBEDDED") != "0":
        folders += [bundled("voices") / folder for folder in BUILT_IN.values()]
    return [path for folder in folders for path in packages_in(folder)]


def find_voice(wanted: str | os.PathLike[str]) -> Found:
    """Returns the voice with this name, language tag or path."""
    text = os.fspath(wanted)
    if isinstance(wanted, str) and not text.lower().endswith(SUFFIX) and Path(text).name == text:
        voices = installed_voices()
        found = match_voice(text, voices)
        if found:
            return found
        if not os.path.isfile(text):
            refuse_variant(text)
            names = [voice.manifest.name for voice in voices]
            raise RttsError(
                f"there is no voice called {text!r}. Installed voices: {', '.join(names) or 'none'}. "
                "Add one with `rtts-voice install FILE`.",
                code="no-voice",
                name=text,
                installed=names,
            )
    return Found(Path(text), read_manifest(Path(text)))


def refuse_variant(wanted: str) -> None:
    """Raises for a name such as `es+male1`, where a package is needed."""
    voice, variant = split_variant(wanted)
    if variant:
        raise RttsError(
            f"{wanted} is a variant. It has no package, and goes wherever a voice of its language does. "
            f"Leave out +{variant}.",
            code="variant-has-no-package",
            name=voice,
            variant=variant,
        )


def match_voice(wanted: str, voices: list[Found], prefer: Found | None = None) -> Found | None:
    """Returns the voice with this name, or else of this language. `prefer` wins if it is one of that language.

    No name takes a tag from a voice of that language.
    """
    if is_regional(wanted):
        of_language = resolve(wanted, voices, lambda voice: Tag.parse(voice.manifest.language))
    else:
        of_language = [voice for voice in voices if folded(voice.manifest.language) == folded(wanted)]
    by_name = named(wanted, voices)
    if by_name and of_language and _may_mislead(wanted, by_name.manifest.language):
        by_name = None
    is_bare_tag = wanted.casefold() == primary(wanted)
    if is_regional(wanted) and prefer in of_language and (is_bare_tag or not by_name):
        return prefer
    own_speakers_first = sorted(
        of_language, key=lambda voice: (_is_on_request(voice), bool(voice.manifest.borrowed_from))
    )
    return by_name or next(iter(own_speakers_first), None)


def named(name: str, voices: list[Found]) -> Found | None:
    """Returns the voice of that name, in any case."""
    return next((voice for voice in voices if folded_name(voice.manifest.name) == folded_name(name)), None)


def names_another_language(name: str, language: str) -> bool:
    """Whether whoever asks for `name` means a language that has a pack or a voice, and not this `language`."""
    from ..text.language import builtin_tags

    if not _may_mislead(name, language):
        return False
    return primary(name) in {*builtin_tags(), *(primary(voice.manifest.language) for voice in installed_voices())}


def _may_mislead(name: str, language: str) -> bool:
    """Whether the name looks like another language's tag. A voice of bare letters states none, so its name may be."""
    return is_regional(name) and primary(language) not in (primary(name), "letters")


def open_voice(wanted: str | os.PathLike[str]) -> "StoredVoice":
    """Reads and checks the whole voice with this name, language tag or path."""
    from .voice import StoredVoice

    package = _read(find_voice(wanted).path)
    if not package.manifest.needs:
        return StoredVoice.unpack(package, package)
    donor = named(package.manifest.needs, installed_voices())
    if not donor:
        raise _lacks_donor(package.manifest)
    return StoredVoice.unpack(package, _IN_USE.get(edition(donor.path)) or _read(donor.path))


def _read(path: Path) -> Package:
    """Reads a package. While its voice is loaded, the voices that use its recordings need not read it again."""
    stamp = edition(path)
    package = _IN_USE[stamp] = read_package(path)
    return package


def _lacks_donor(manifest: Manifest) -> RttsError:
    return RttsError(
        f"the voice {manifest.name} uses the recordings of {manifest.needs!r}. Install that voice first.",
        code="lacks-donor",
        name=manifest.name,
        needs=manifest.needs,
    )


def remove(name: str) -> None:
    """Removes one of the user's voices, only by its exact name: a language tag could mean another voice tomorrow."""
    with warnings.catch_warnings(action="ignore"):  # a damaged package can be removed too
        voices = installed_voices()
    found = named(name, voices)
    own = [path for path in packages_in(user_folder()) if path.stem == name or (found and path == found.path)]
    if own:
        _refuse_if_needed(name, own[0], voices)
        own[0].unlink()
    elif not found:
        refuse_variant(name)
        of_language = [voice.manifest.name for voice in voices if primary(voice.manifest.language) == primary(name)]
        remedy = (
            f"Give its name: {' or '.join(of_language)}." if of_language else "`rtts-voice voices` lists the names."
        )
        raise RttsError(f"no voice is installed as {name!r}. {remedy}", code="no-voice", name=name)
    elif found.path.is_relative_to(bundled("voices")):
        raise RttsError(
            f"{name} is built in and can't be removed. Choose another voice with -v instead.",
            code="built-in-voice",
            name=name,
        )
    else:
        raise RttsError(
            f"{name} was not installed by this user. Remove {found.path} the way that it was put there.",
            code="not-users-voice",
            name=name,
            path=str(found.path),
        )


def _refuse_if_needed(name: str, path: Path, voices: list[Found]) -> None:
    """A voice that uses its recordings would fall silent, unless another edition of it stays."""
    dependents = [voice.manifest.name for voice in voices if folded_name(voice.manifest.needs) == folded_name(name)]
    editions = (other for other in _package_paths() if folded_name(other.stem) == folded_name(name))
    if dependents and all(other == path for other in editions):
        raise RttsError(
            f"{name} is needed by {' and '.join(dependents)}. Remove that first, or keep both.",
            code="voice-needed",
            name=name,
            dependents=dependents,
        )
