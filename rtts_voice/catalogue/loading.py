"""Loading whichever language a user names. Every start imports this file, so the rest is imported when needed."""

import os
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING

from ..common.errors import RttsError
from ..common.tags import Tag, subtags

if TYPE_CHECKING:
    from ..text.language import Language
    from ..text.packs.pack import Pack


def load_language(spec: str | os.PathLike[str]) -> "Language":
    """Returns the language for a tag such as `es`, `es-ES` or `sw`, a pack's folder, or `FOLDER:VARIANT`."""
    from ..text.language import Language, builtin_language, is_builtin, no_such_language
    from ..text.packs.pack import Pack

    name = os.fspath(spec)
    if isinstance(spec, str) and is_builtin(name):
        try:
            return builtin_language(name)
        except RttsError:
            if not os.path.isdir(name):  # such as es-mine
                raise
    if isinstance(spec, str) and not os.path.isfile(os.path.join(name, "language.toml")):
        listed = from_catalogue(name)
        if listed:
            return listed
    if os.path.isdir(name):
        return Language(Pack.from_folder(Path(name)))
    from .language_file import is_language_file, read_language_file

    if is_language_file(name):
        return Language(read_language_file(Path(name)))
    folder, _, variant = name.rpartition(":")
    if os.path.isdir(folder):
        return Language(Pack.from_folder(Path(folder)).with_variants(variant.split("-")))
    from .index import refusal

    raise refusal(name) or no_such_language(name)


def from_catalogue(tag: str, contact: str = "") -> "Language | None":
    """Returns the listed language with this tag or code, if there is one. It is never taken for a path."""
    from ..text.language import builtin_language, is_builtin
    from . import cache, index

    listed, _, private = tag.partition("-x-")
    entry = index.find(listed)
    if not entry:
        return None
    variants = (*subtags(listed)[1:], *subtags(private)) if private else tuple(subtags(listed)[1:])
    if not is_builtin(entry.tag):
        language = _assembled(cache.pack_folder(entry, contact, Tag.parse(listed).region), variants)
    elif contact:
        language = _with_variants(cache.listed_pack(entry, contact), variants)
    else:
        language = builtin_language(tag if is_builtin(tag) else entry.tag)
    if private and not all(map(language.pack.has_variant, subtags(private))):
        return None
    return language.in_region(listed)


@lru_cache(maxsize=8)
def _assembled(folder: Path, variants: tuple[str, ...]) -> "Language":
    from ..text.packs.pack import Pack

    return _with_variants(Pack.from_folder(folder), variants)


def _with_variants(pack: "Pack", variants: tuple[str, ...]) -> "Language":
    from ..text.language import Language

    return Language(pack.with_variants([name for name in variants if pack.has_variant(name)]))
