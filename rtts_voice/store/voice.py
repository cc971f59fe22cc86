"""A voice as it is kept: its manifest, language, word lists and tables, to and from a package."""

from dataclasses import dataclass, replace
from pathlib import Path

from ..common.errors import RttsError
from ..text.language import Language
from .carried_pack import CarriedPack, recorded_words
from .formats import newest_files
from .layout import Clock
from .lists import FILE, Lists
from .manifest import FAMILIES, MODEL_METHODS, Manifest
from .package import Content, Package, PackageError, package_bytes, write_package
from .tables import Tables, pack_tables, unpack_tables

_LACKING = {  # for a method's table: what a voice without it lacks, and how to get it
    "audio": ("has no recordings for the", ", or make it with --keep recordings"),
    "suffix_kind": ("has no recordings for the", ", or build it with --hybrid"),
    "colour": ("has no networks for the", ", or make it again, from the base model"),
}


@dataclass(frozen=True)
class StoredVoice:
    """A whole voice in memory, checked. `tables.py` gives the shapes of its tables."""

    manifest: Manifest
    language: Language
    lists: Lists
    tables: Tables
    source: Package | None = None  # that the tables were read from
    carried: CarriedPack | None = None  # where `language` came from; it counts only until that is replaced

    @property
    def clock(self) -> Clock:
        return Clock(self.manifest.sample_rate)

    @property
    def transcripts(self) -> list[str]:
        """What was recorded in this voice's language."""
        return [] if self.manifest.settings.other_language else self.lists.transcripts

    @property
    def needs(self) -> str | None:
        return self.manifest.needs or None

    @property
    def methods(self) -> tuple[str, ...]:
        """Those of the manifest's methods that it has the tables for."""
        needed = FAMILIES[self.manifest.family]
        return tuple(method for method in self.manifest.methods if needed[method] in self.tables)

    @property
    def model_method(self) -> str:
        """The best of its methods that play no recording."""
        return next((method for method in MODEL_METHODS if method in self.methods), MODEL_METHODS[-1])

    def check_method(self, method: str) -> None:
        if method not in self.methods:
            problem, other_way = _LACKING.get(FAMILIES[self.manifest.family].get(method, ""), ("knows no", ""))
            remedy = " or ".join(self.methods) + other_way
            raise RttsError(
                f"the voice {self.manifest.name} {problem} method {method!r}. Use {remedy}.",
                code="no-such-method",
                name=self.manifest.name,
                method=method,
                methods=list(self.methods),
            )

    def save(self, path: Path) -> None:
        """Writes all that it holds. What is meant for others goes through `speaking.publishing` first."""
        write_package(path, *self._contents())

    def to_bytes(self) -> bytes:
        """Returns the package that `save` would write."""
        return package_bytes(*self._contents())

    def _contents(self) -> tuple[Manifest, dict[str, Content]]:
        carried = self.carried
        if not carried or carried.language is not self.language:
            carried = CarriedPack.of(self.language)
        manifest = replace(self.manifest, listed_pack=carried.listing.tag, contact=carried.listing.contact)
        if self.needs:  # its methods stay as stated, since its donor may gain some
            return replace(manifest, arrays={}), carried.files()
        arrays, files = pack_tables(self.tables)
        files[FILE] = self.lists.to_json()
        return replace(manifest, arrays=arrays, methods=list(self.methods)), files | carried.files()

    @classmethod
    def unpack(cls, package: Package, data: Package) -> "StoredVoice":
        """Checks and reads a package. `data` holds the tables: it is `package` itself, unless that needs another."""
        try:
            lists = Lists.from_json(bytes(data.files.get(FILE, b"{}")), data.manifest.format)
            tables = unpack_tables(data.manifest, newest_files(data.files, data.manifest.format), lists)
            carried = CarriedPack.read(package)
            if not package.manifest.settings.other_language:
                lists = replace(lists, words=lists.words or recorded_words(carried.language, lists.transcripts))
                carried = carried.knowing(lists.words)
            manifest = carried.stated_in(package.manifest.with_tables_of(data.manifest))
            voice = cls(manifest, carried.language, lists, tables, data, carried)
            if list(voice.methods) != voice.manifest.methods:
                raise ValueError("its manifest doesn't describe its tables")
        except (ValueError, RecursionError) as problem:
            raise PackageError(package.path, problem) from None
        return voice
