"""Where each facet of a pack came from, and who has checked it, as its `facets.toml` states."""

import datetime
from collections.abc import Iterator
from dataclasses import asdict, dataclass, replace
from typing import Any

from ..common.errors import RttsError
from ..text.packs.facets import FACETS, FILE, SOUNDS, Facet
from ..text.packs.language_settings import FILE as SETTINGS
from ..text.packs.pack import Pack, PackError

_KEYS = {"source": str, "licence": str, "evidence": str, "partial": bool, "checks": list}
_EXAMPLE = '[numerals], then source = "A grammar, by its author"'
_CHECK_EXAMPLE = 'checks = [{by = "A. Teacher", date = "2026-12-31", share = 1.0}]'
_NEARLY_ALL = 0.95  # of the sounds of running text; a pack that is checked so far is a guess or a draft no longer
_UNCHECKED = "No speaker has checked it"
_LONGEST_NAME = 100


@dataclass(frozen=True)
class Check:
    """A speaker's word that they have listened to a facet. Nothing proves it."""

    by: str
    date: str  # as 2026-12-31
    share: float = 1.0  # of the facet; for sounds, of running text

    def __str__(self) -> str:
        part = "" if self.share == 1 else f", {min(self.share, 0.99):.0%}"
        return f"{self.by} ({self.date}{part})"


@dataclass(frozen=True)
class Provenance:
    """One facet's source. A facet with none is only a stand-in."""

    source: str = ""
    licence: str = ""
    evidence: str = ""  # how we know that it is right
    partial: bool = False  # it only mends or adds to what the next source, or the fallback, has
    checks: tuple[Check, ...] = ()


def stated(pack: Pack) -> dict[Facet, Provenance]:
    """Returns what the pack says of each facet that it names."""
    mistake = next(provenance_mistakes(pack), None)
    if mistake:
        raise mistake
    tables = pack.toml(FILE)
    return {facet: _provenance(tables[facet.name]) for facet in FACETS if facet.name in tables}


def checks(pack: Pack) -> dict[str, list[Check]]:
    """Returns who has checked each facet, by its name."""
    return {facet.name: list(credit.checks) for facet, credit in stated(pack).items() if credit.checks}


def with_check(pack: Pack, facet: str, check: Check) -> dict[str, str]:
    """Returns the new text of the files that record the check. It replaces the same person's earlier one."""
    import tomlkit

    name = " ".join(check.by.split())
    record = asdict(check) | {"by": name, "share": float(round(check.share, 2))}
    if not _is_check(record) or facet not in (one.name for one in FACETS):
        problem = f"a check needs a facet, a date and the checker's name, in {_LONGEST_NAME} characters at most."
        raise RttsError(problem, code="bad-check", facet=facet, limit=_LONGEST_NAME)
    others = [asdict(one) for one in checks(pack).get(facet, []) if one.by.casefold() != name.casefold()]
    document = tomlkit.parse(pack.text(FILE))
    table = document.setdefault(facet, tomlkit.table())
    table["checks"] = [*others, record]
    if _UNCHECKED in table.get("evidence", ""):
        table["evidence"] = table["evidence"].replace(_UNCHECKED, "").strip(". ")
    changes = {FILE: tomlkit.dumps(document)}
    if facet == SOUNDS.name and check.share >= _NEARLY_ALL:
        settings = tomlkit.parse(pack.text(SETTINGS))
        for key in ("guess", "draft", "warning"):
            settings.pop(key, None)
        changes[SETTINGS] = tomlkit.dumps(settings)
    return changes


def provenance_mistakes(pack: Pack) -> Iterator[PackError]:
    names = [facet.name for facet in FACETS]
    for name, table in pack.toml(FILE).items():
        if name not in names or not isinstance(table, dict):
            yield pack.setting_error(FILE, name, f"`{name}` is no facet's heading. Use one of {', '.join(names)}.")
            continue
        for key, value in table.items():
            if type(value) is not _KEYS.get(key):
                remedy = f"A facet has {', '.join(_KEYS)}. Write it like this: {_EXAMPLE}"
                yield pack.setting_error(FILE, key, f"cannot use `{key}` under [{name}]. {remedy}")
            elif key == "checks" and not all(map(_is_check, table[key])):
                yield pack.setting_error(FILE, key, f"cannot use a check of [{name}]. Write: {_CHECK_EXAMPLE}")


def _provenance(table: dict[str, Any]) -> Provenance:
    records = [Check(**record | {"date": str(record["date"])}) for record in table.get("checks", [])]
    return replace(Provenance(**table), checks=tuple(records))


def _is_check(record: Any) -> bool:
    if not isinstance(record, dict) or not {"by", "date"} <= record.keys() <= {"by", "date", "share"}:
        return False
    try:
        datetime.date.fromisoformat(str(record["date"]))
    except ValueError:
        return False
    name, share = record["by"], record.get("share", 1)
    is_named = isinstance(name, str) and name.isprintable() and 0 < len(name.strip()) <= _LONGEST_NAME
    return is_named and type(share) in (int, float) and 0 <= share <= 1
