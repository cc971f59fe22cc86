"""Puts an ordinary pack's files together from the parts that its sources give."""

import unicodedata
from collections.abc import Iterable, Mapping
from dataclasses import asdict

import tomlkit

from ..text.packs import facets
from ..text.packs.facets import SOUNDS, Facet
from ..text.packs.pack import FORMAT, Pack
from ..text.packs.sorted_rows import SORTED
from .index import Entry
from .overlay import Overlay
from .provenance import Provenance
from .sources import chosen_sources
from .sources.source import Part, rule_sets
from .summary import joined, provenances

_README = """# {entry.name} (`{entry.tag}`)

A {entry.status} that no speaker has checked. {entry.warning}

`facets.toml` says where each part of this pack came from. Numbers and names that it lacks are said in `{contact}`: to
choose another language, change `fallback` in `reading.toml`.
"""


def pack_files(entry: Entry, contact: str) -> dict[str, str]:
    """Returns the files by name. `contact` is the tag of the language that says what the pack cannot."""
    parts: list[Part] = []
    for source, wanted in chosen_sources(entry).items():
        parts.append(source.part(entry, wanted, Pack(entry.tag, _files(entry, contact, parts))))
    return _files(entry, contact, parts)


def _files(entry: Entry, contact: str, parts: list[Part]) -> dict[str, str]:
    chosen = chosen_sources(entry)
    credits = provenances(entry)
    code_page, *other_code_pages = Overlay.of(entry.tag).code_pages(entry.script)
    settings: dict[str, object] = {
        "format": FORMAT,
        "tag": entry.tag,
        "name": entry.name,
        "code_page": code_page,
        "other_code_pages": " ".join(other_code_pages),
        "source": credits.get(SOUNDS, Provenance()).source,
        "licence": joined(
            [*(credit.licence for credit in credits.values()), *(part.licence for part in parts)], " AND "
        ),
        "draft": True,
        "warning": entry.warning,
    }
    reading: dict[str, object] = {"format": 1, "mixed_expressions": False}
    for part in reversed(parts):
        settings |= part.settings
        reading |= part.reading
    # A rule that mends converted sounds must come after them. In a table, it is the first row that counts.
    mends_sounds = any(wanted.get(SOUNDS, Provenance()).partial for wanted in chosen.values())
    files = _joined_files(parts, last_in_rules=parts[0] if parts and mends_sounds else None) | {
        "language.toml": _toml(settings),
        "reading.toml": _toml(reading | {"fallback": contact}),
        facets.FILE: _facets_toml(credits),
        "README.md": _lines([_README.format(entry=entry, contact=contact), *(part.notice for part in parts)], "\n"),
    }
    return {name: unicodedata.normalize("NFC", text) for name, text in files.items() if text}


def _joined_files(parts: list[Part], last_in_rules: Part | None) -> dict[str, str]:
    files = {}
    for name in dict.fromkeys(name for part in parts for name in part.files):
        if name == "rules.txt":
            ordered = sorted(parts, key=lambda part: part is last_in_rules)
            files[name] = _lines([part.files.get(name, "") for part in ordered], "\n")
            continue
        texts = [part.files[name] for part in parts if part.files.get(name)]
        if name == "numbers.txt":
            texts = _without_repeated_sets(texts)
        if len(texts) > 1:
            texts = [text.removeprefix(SORTED) for text in texts]  # together they no longer are
        files[name] = _lines(texts, "")
    return files


def _without_repeated_sets(texts: list[str]) -> list[str]:
    """Of two rule sets with one name, reading would take the last."""
    kept: list[str] = []
    for text in texts:
        earlier = rule_sets("\n".join(kept))
        for name, rules in rule_sets(text).items():
            if name in earlier:
                text = text.replace(rules, "")
        kept.append(text)
    return kept


def _lines(texts: Iterable[str], between: str) -> str:
    return between.join(text.rstrip("\n") + "\n" for text in texts if text)


def _facets_toml(credits: dict[Facet, Provenance]) -> str:
    tables = {}
    for facet in credits:
        tables[facet.name] = {key: value for key, value in asdict(credits[facet]).items() if value}
    return tomlkit.dumps(tables)


def _toml(settings: Mapping[str, object]) -> str:
    return tomlkit.dumps({key: value for key, value in settings.items() if value not in ("", {})})
