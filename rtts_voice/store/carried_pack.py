"""The language pack inside a voice, and when the engine's later edition of it takes its place.

A pack that someone edited is theirs, and is read as it was stored. An unedited copy of a listed language's pack
follows that language: wholly in a borrowed voice, and in a recorded one as far as its sounds allow.
"""

import hashlib
import re
from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path
from typing import NamedTuple

from ..common.errors import RttsError
from ..common.tags import is_tag
from ..text.contact import FILE as READING
from ..text.contact import carried_files
from ..text.language import Language, builtin_language, is_builtin
from ..text.loader import listed_language
from ..text.packs.facets import decides_sounds, is_dictionary, is_pack_file
from ..text.packs.pack import CARRIED, Pack
from ..text.pronunciation.tones import LEVELS
from ..text.reading.likelihood import FREQUENCIES, own_words
from .credit import with_rules_stated
from .manifest import Manifest
from .package import PACK_FOLDER, Content, Package

RELEASED_PACKS = Path(__file__).with_name("released_packs.tsv")
_EXCEPTIONS = "exceptions.tsv"
_FALLBACK_LINE = re.compile(r"(?m)^fallback = .*\n")
_SHARED = ""  # the text of a dictionary that the voice leaves to the engine
_ENOUGH_TEXT = 30_000  # characters
_TELLING_WORDS = 200  # the guesser looks at this many of the commonest words as a group


class Listing(NamedTuple):
    """The listed language that a pack is an unedited copy of. `tag` is empty if there is none."""

    tag: str = ""
    contact: str = ""  # the tag of a contact language that was chosen in place of the usual one


class _Edition(NamedTuple):
    """A listed language's pack, as some release gave it out."""

    contact: str  # its usual contact language
    digest: str


@dataclass(frozen=True)
class CarriedPack:
    """A voice's copy of its pack, and the language that the voice reads by."""

    language: Language
    listing: Listing
    stored: Mapping[str, Content] | None = None  # the files to store again, if they are not simply `language`'s

    @classmethod
    def of(cls, language: Language) -> "CarriedPack":
        """Returns what a new voice of this language carries."""
        if is_builtin(language.tag) and language is _newest(Listing(language.tag)):
            return cls(language, Listing(language.tag))
        copy = replace(language.pack, files=_language_files(language))
        return cls(language, _listing(copy, language.tag, _newest_edition))

    @classmethod
    def read(cls, package: Package) -> "CarriedPack":
        """Returns the package's pack, brought up to date as far as it may be."""
        manifest = package.manifest
        listing = Listing(manifest.listed_pack, manifest.contact)
        if not listing.tag and manifest.format < 3:  # it did not say where a converted pack came from
            listing = _listing(_copy_in(package), manifest.language, _released_editions().get)
        newest = _newest(listing)
        if newest and (newest.pack.variant or "") == manifest.variant:
            if not listing.contact:
                newest = _with_carried_contact(newest, package)
            if manifest.settings.other_language or _has_sounds_for(_copy_in(package), newest.pack):
                return cls(newest, listing)
            with suppress(RttsError):
                return cls(Language(_with_own_sounds(newest, _copy_in(package))), listing, package.files)
        copy = _copy_in(package)
        texts = {name: text for name, text in copy.files.items() if text != _SHARED or not is_dictionary(name)}
        return cls(Language(replace(copy, files=texts)), listing, package.files)

    def stated_in(self, manifest: Manifest) -> Manifest:
        """Returns the manifest with this pack's listing, and with what newer rules say of themselves."""
        manifest = replace(manifest, listed_pack=self.listing.tag, contact=self.listing.contact)
        is_following = manifest.borrowed_from and self.listing.tag and not self.stored
        return with_rules_stated(manifest, self.language) if is_following else manifest

    def knowing(self, words: list[str]) -> "CarriedPack":
        """Returns it with `recorded_words` as its language's own, so that none of them is taken for foreign."""
        return CarriedPack(knowing(self.language, words), self.listing, self.files()) if words else self

    def files(self) -> dict[str, Content]:
        """Returns the files to store, by their paths in the package. Stray files of a pack's folder stay behind."""
        texts = _texts_in(self.stored) if self.stored else _language_files(self.language)
        if not self.stored and self.listing.tag and is_builtin(self.listing.tag):
            texts |= dict.fromkeys(filter(is_dictionary, texts), _SHARED)
        return {
            PACK_FOLDER + name: _without_folder(name, text).encode()
            for name, text in texts.items()
            if is_pack_file(name)
        }


def recorded_words(language: Language, transcripts: Iterable[str]) -> list[str]:
    """Returns the commonest words of a voice of bare letters, in an order that tells nothing of their sentences.

    One that always begins with a capital is left out, since it may be somebody's name.
    """
    if language.phones or FREQUENCIES in language.pack.files:
        return []
    written = re.findall(r"[^\W\d_]{2,}", " ".join(transcripts)[:_ENOUGH_TEXT])
    common = {word.lower() for word in written if not word.istitle()}
    counts = Counter(word for word in map(str.lower, written) if word in common)
    words = own_words(counts).splitlines()[1:]
    return sorted(words[:_TELLING_WORDS]) + sorted(words[_TELLING_WORDS:])


def knowing(language: Language, words: list[str]) -> Language:
    """Returns the language with these words as its own. Its voice learnt them as spelled, so none is foreign to it."""
    files = {**language.pack.files, FREQUENCIES: own_words(Counter(words))}
    return Language(replace(language.pack, files=files))


def _language_files(language: Language) -> dict[str, str]:
    return {name: language.pack.text(name) for name in language.pack.files} | carried_files(language)


def _copy_in(package: Package) -> Pack:
    return Pack(f"{package.path}/language", _texts_in(package.files), package.manifest.variant or None)


def _texts_in(files: Mapping[str, Content]) -> dict[str, str]:
    names = [name for name in files if name.startswith(PACK_FOLDER)]
    return {name.removeprefix(PACK_FOLDER): bytes(files[name]).decode() for name in names}


def _without_folder(name: str, text: str) -> str:
    """Takes the path of a contact language's folder out of a `reading.toml`. The voice carries that pack."""
    if not name.endswith(READING):
        return text
    return re.sub(r"""(?m)^[ \t]*fallback[ \t]*=[ \t]*["'][^"'\n]*[/\\].*$""", 'fallback = "./contact"', text)


# Telling an unedited pack from an edited one.


def _listing(pack: Pack, tag: str, edition_of: Callable[[str], _Edition | None]) -> Listing:
    """Returns the pack's listing, if neither it nor a contact language that it carries was edited."""
    link: Pack | None = pack
    while link:
        edition = edition_of(str(link.settings.get("tag")))
        if not edition or edition.digest != _digest(link):
            return Listing()
        link = link.carried
    own, contact = edition_of(pack.settings["tag"]), _contact_tag(pack)
    if not own or (own.contact and not contact):
        return Listing()
    return Listing(tag, "" if contact == own.contact else contact)


def _contact_tag(pack: Pack) -> str:
    named = str(pack.toml(READING).get("fallback", ""))
    return str(pack.carried.settings["tag"]) if pack.carried and not is_tag(named) else named


def _digest(pack: Pack) -> str:
    """Returns a digest of the pack's own files, whichever contact language it names. The released ones rely on it."""
    texts = {name: pack.text(name) for name in pack.files if not name.startswith(CARRIED) and name != "README.md"}
    texts[READING] = _FALLBACK_LINE.sub("", texts.get(READING, ""))
    whole = "".join(f"{name}\0{texts[name]}\0" for name in sorted(texts))
    return hashlib.sha256(whole.encode()).hexdigest()[:16]


def _newest_edition(tag: str) -> _Edition | None:
    language = _newest(Listing(tag))
    return _Edition(_contact_tag(language.pack), _digest(language.pack)) if language else None


@cache
def _released_editions() -> dict[str, _Edition]:
    rows = [line.split("\t") for line in RELEASED_PACKS.read_text("utf-8").splitlines()[1:]]
    return {tag: _Edition(contact, digest) for tag, _script, contact, digest in rows}


# Following the listed language.


def _newest(listing: Listing) -> Language | None:
    """Returns the engine's edition, if it can be had. Without it, the voice goes on with its copy."""
    if not is_tag(listing.tag):
        return None
    try:
        if is_builtin(listing.tag) and not listing.contact:
            return builtin_language(listing.tag)
        return listed_language(listing.tag, listing.contact)
    except (RttsError, OSError):
        return None


def _with_carried_contact(newest: Language, package: Package) -> Language:
    """Returns it with the voice's copy of its contact language, where a light install can't make that one."""
    if PACK_FOLDER + CARRIED + "language.toml" not in package.files or newest.pack.carried:
        return newest
    copy = _copy_in(package)
    tag = _contact_tag(copy)
    if is_builtin(tag) or _newest(Listing(tag)):
        return newest
    files = {name: copy.text(name) for name in copy.files if name.startswith(CARRIED)}
    files[READING] = f'fallback = "{tag}"\n' + _FALLBACK_LINE.sub("", newest.pack.text(READING))
    return Language(newest.pack.with_files(files))


def _has_sounds_for(recorded: Pack, newest: Pack) -> bool:
    """Whether a voice that was recorded with one pack has every phone and tone of the other."""
    if not _phones(recorded) or not _phones(newest):  # only their rules tell
        return _rules(recorded) == _rules(newest) and recorded.is_first_format == newest.is_first_format
    return _phones(newest) <= _phones(recorded) and _tone_levels(newest) == _tone_levels(recorded)


def _with_own_sounds(newest: Language, recorded: Pack) -> Pack:
    """Returns the recorded pack's pronunciation, with the newest's numerals, names and sayable words."""
    latest = _language_files(newest)
    files = {name: text for name, text in latest.items() if not decides_sounds(name)}
    for name, text in recorded.files.items():
        if decides_sounds(name) and (text != _SHARED or name in latest):
            files[name] = latest[name] if text == _SHARED and is_dictionary(name) else text
    corrections = _sayable_rows(newest.pack, recorded)
    if corrections:  # first, since the first row for a word wins
        files[_EXCEPTIONS] = corrections + files.get(_EXCEPTIONS, "")
    return replace(recorded, files=files)


def _sayable_rows(newest: Pack, recorded: Pack) -> str:
    """Returns the newest pack's exceptions that are respellings, or whose IPA has only sounds that were recorded."""
    sounds = sorted({*_phones(recorded), *_tone_levels(recorded)}, key=len, reverse=True)
    known = re.compile("|".join([*map(re.escape, sounds), "[/ˈˌ. ]"]))
    rows = [cells for _, cells in newest.rows(_EXCEPTIONS) if len(cells) > 1]
    return "".join(
        f"{word}\t{said}\n"
        for word, said, *_ in rows
        if not said.startswith("/") or not known.sub("", said.replace("g", "ɡ"))
    )


def _phones(pack: Pack) -> set[str]:
    return set(str(pack.settings.get("phones", "")).replace("g", "ɡ").split())


def _rules(pack: Pack) -> str:
    return "".join(pack.text(layer) for layer in pack.layers("rules.txt"))


def _tone_levels(pack: Pack) -> set[str]:
    return set(_rules(pack)) & set(LEVELS)
