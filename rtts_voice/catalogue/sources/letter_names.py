"""Names for letters: those in `letter-names.tsv`, and for the rest, names that are formed from their sounds."""

import unicodedata
from collections.abc import Collection
from pathlib import Path

from ...text.packs.facets import LETTER_NAMES, Facet
from ...text.packs.pack import Pack
from ..index import Entry
from ..provenance import Provenance
from .source import MODEL_WRITTEN, Part

KNOWN = Path(__file__).with_name("letter-names.tsv")
_FILE, _HEADING = "names.tsv", "# Formed from the letters' sounds.\n"
_FORMED = Provenance("Formed from the letters' sounds", "MIT", "They need not be the names that speakers use")


class LetterNames:
    """Every letter that the pack has not yet named gets a name that no other has."""

    def offers(self, entry: Entry) -> dict[Facet, Provenance]:
        return {LETTER_NAMES: MODEL_WRITTEN if _known(entry.tag) else _FORMED}

    def edition(self, entry: Entry) -> str:
        return ""

    def part(self, entry: Entry, facets: Collection[Facet], draft: Pack) -> Part:
        known = "".join(f"{letter}\t{name}\n" for letter, name in _known(entry.tag).items())
        formed = _formed_rows(draft.with_files({_FILE: draft.text(_FILE) + known}), entry.tag)
        return Part({_FILE: known + _HEADING + formed})


def with_names_formed_again(pack: Pack) -> dict[str, str]:
    """Returns a new `names.tsv` if the pack's sounds have changed so that two letters have one formed name."""
    from .formed_names import has_alike_names

    given, heading, rest = pack.text(_FILE).partition(_HEADING)
    if not heading or not has_alike_names(pack):
        return {}
    rows = rest.splitlines(keepends=True)
    added = "".join(row for row in rows if not _is_formed(row))
    formed = _formed_rows(pack.with_files({_FILE: given + added}), pack.settings["tag"])
    return {_FILE: given + added + heading + formed}


def _is_formed(row: str) -> bool:
    """Not so a row that someone added below the heading, for a sign or a word."""
    letter, _, name = row.partition("\t")
    return letter.startswith("U+") or (
        letter[:1].isalpha()
        and unicodedata.normalize("NFD", letter)[0] in unicodedata.normalize("NFD", name)
        and ":" not in letter
    )


def _formed_rows(pack: Pack, tag: str) -> str:
    from .formed_names import formed_names

    return "".join(f"{letter}\t{name}\n" for letter, name in formed_names(pack, tag).items())


def _known(tag: str) -> dict[str, str]:
    rows = (line.partition("\t") for line in KNOWN.read_text("utf-8").splitlines())
    names = next((names for own, _, names in rows if own == tag), "")
    return dict(pair.split("=") for pair in names.split(", ") if pair)
