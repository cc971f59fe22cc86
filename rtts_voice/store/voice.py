"""A voice as it is kept: its manifest, language, word lists and tables, to and from a package."""

import json
from dataclasses import asdict, dataclass, fields, replace
from pathlib import Path

from .._errors import RttsError
from ..text.language import Language, builtin_tags
from ..text.language_tags import primary
from ..text.packs.pack import Pack
from .layout import SAMPLE_RATE
from .manifest import METHODS, Manifest, is_voice_name
from .package import Package, PackageError, write_package
from .tables import Tables, pack_tables, unpack_tables

_LISTS = "lists.json"
_PACK = "language/"


@dataclass(frozen=True)
class Lists:
    phones: list[str]  # by phone number; the first is the pause
    suffixes: list[str]  # each a recorded suffix sequence: its phones, with spaces between
    clips: list[str]
    transcripts: list[str]


@dataclass(frozen=True)
class StoredVoice:
    manifest: Manifest
    language: Language
    lists: Lists
    tables: Tables

    @property
    def transcripts(self) -> list[str]:
        """What was recorded in this voice's language."""
        return [] if self.manifest.borrowed_from else self.lists.transcripts

    @property
    def needs(self) -> str | None:
        return self.manifest.needs or None

    @property
    def methods(self) -> tuple[str, ...]:
        recorded = ("units", "greedy") if "audio" in self.tables else ()
        has_suffixes = "suffix_kind" in self.tables and not self.manifest.borrowed_from
        return (*recorded, "parametric", *(("hybrid",) if has_suffixes else ()))

    def check_method(self, method: str) -> None:
        if method not in self.methods:
            problem = "has no recordings for the" if method in METHODS else "knows no"
            raise RttsError(
                f"the voice {self.manifest.name} {problem} method {method!r}. Use {' or '.join(self.methods)}."
            )

    def save(self, path: Path) -> None:
        arrays, files = ({}, {}) if self.needs else pack_tables(self.tables)
        if not self.needs:
            files[_LISTS] = json.dumps(asdict(self.lists), ensure_ascii=False).encode()
        files |= {_PACK + name: text.encode() for name, text in self.language.pack.files.items()}
        write_package(path, replace(self.manifest, arrays=arrays), files)

    @classmethod
    def unpack(cls, package: Package, data: Package) -> "StoredVoice":
        """`data` holds the tables: it is `package` itself, unless that needs another voice."""
        try:
            lists = _lists(data)
            voice = cls(
                package.manifest,
                _language(package),
                lists,
                unpack_tables(data.manifest.arrays, data.files, len(lists.phones), lists.suffixes),
            )
            if voice.manifest.method not in voice.methods or voice.manifest.sample_rate != SAMPLE_RATE:
                raise ValueError("its manifest doesn't describe its tables")
        except (ValueError, RecursionError) as problem:
            raise PackageError(package.path, problem) from None
        return voice


def _lists(package: Package) -> Lists:
    content = json.loads(bytes(package.files.get(_LISTS, b"{}")))
    found = [content.get(entry.name) if isinstance(content, dict) else None for entry in fields(Lists)]
    lists = [items for items in found if isinstance(items, list) and all(isinstance(item, str) for item in items)]
    if len(lists) != len(found) or len(lists[0]) < 2 or not all(lists[0]):
        raise ValueError(f"{_LISTS} lacks one of its lists")
    return Lists(*lists)


def _language(package: Package) -> Language:
    manifest = package.manifest
    if primary(manifest.builtin_pack) in builtin_tags() and is_voice_name(manifest.builtin_pack):
        return Language.load(manifest.builtin_pack)
    files = {
        name.removeprefix(_PACK): bytes(content).decode()
        for name, content in package.files.items()
        if name.startswith(_PACK)
    }
    return Language(Pack(f"{package.path}/language", files, manifest.variant or None))
