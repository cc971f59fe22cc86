"""What a listed language has of its own and what it borrows, told without making its pack."""

from collections.abc import Iterable, Mapping

from ..text.language import is_builtin
from ..text.packs.facets import CONTACT, FACETS, Facet
from ..text.packs.pack import BUILT_IN, Pack
from .guessing.refusals import in_short
from .index import GUESS, NO_RULES, Entry, reason_against
from .living import Living
from .provenance import Provenance
from .shortfalls import known_shortfalls
from .sources import chosen_sources


def provenances(entry: Entry) -> dict[Facet, Provenance]:
    """Returns the facets that some source gives. Several sources of one facet are told as one."""
    chosen = chosen_sources(entry).values()
    found = {}
    for facet in FACETS:
        credits = [wanted[facet] for wanted in chosen if facet in wanted]
        if credits:
            found[facet] = Provenance(
                source=joined((credit.source for credit in credits), "; "),
                licence=joined((credit.licence for credit in credits), " AND "),
                evidence=joined((credit.evidence for credit in credits), ". "),
                partial=credits[-1].partial,
                checks=tuple(check for credit in credits for check in credit.checks),
            )
    return found


def described(entry: Entry) -> dict[str, object]:
    """Returns a row of `language list --json`."""
    keys = ("tag", "name", "script", "source", "status", "own_name", "spanish_name", "contact", "stress", "warning")
    row: dict[str, object] = {key: getattr(entry, key) for key in keys}
    facets = described_facets(provenances(entry), contact_of(entry))
    return row | {"codes": entry.codes.split(), "facets": facets, "misses": known_shortfalls().get(entry.tag, [])}


def described_without_rules(language: Living) -> dict[str, object]:
    """Returns a row of `language list --all --json`, for a language that is neither listed nor guessed."""
    reason = reason_against(language)
    return {
        "tag": language.tag,
        "name": language.name,
        "script": language.script,
        "status": NO_RULES,
        "own_name": language.own_name,
        "spanish_name": language.names["es"],
        "codes": list(language.codes),
        "reason": reason,
        "warning": in_short(reason),
    }


def own_and_borrowed(entry: Entry) -> str:
    """Returns one line that names the facets which a language has, and those which it borrows."""
    credits = provenances(entry)
    own = [facet.name for facet in FACETS if credits.get(facet, Provenance()).source]
    borrowed = [facet.name for facet in FACETS if facet.name not in own and facet.fallback == CONTACT]
    lent = f"; from {contact_of(entry)}: {', '.join(borrowed)}" if borrowed else ""
    return f"{'guessed' if entry.status == GUESS else 'own'}: {', '.join(own)}{lent}"


def who_checked(credits: Mapping[Facet, Provenance]) -> str:
    """Returns one line on who has checked which facets, or none."""
    checked = [f"{facet.name} by {', '.join(map(str, one.checks))}" for facet, one in credits.items() if one.checks]
    return f"checked: {'; '.join(checked)}" if checked else ""


def contact_of(entry: Entry) -> str:
    """Returns the tag of the usual contact language. A built-in pack names its own."""
    if not is_builtin(entry.tag):
        return entry.contact
    return str(Pack.from_folder(BUILT_IN / entry.tag).toml("reading.toml").get("fallback", ""))


def described_facets(credits: Mapping[Facet, Provenance], contact: str) -> dict[str, dict[str, str]]:
    """Returns each facet's source, licence, evidence, checkers and extent, and the fallback for what it lacks."""
    rows = {}
    for facet in FACETS:
        credit = credits.get(facet, Provenance())
        rows[facet.name] = {
            "source": credit.source,
            "licence": credit.licence,
            "evidence": credit.evidence,
            "checked_by": ", ".join(map(str, credit.checks)),
            "extent": "none" if not credit.source else "part" if credit.partial else "whole",
            "fallback": contact if contact and facet.fallback == CONTACT else facet.fallback,
        }
    return rows


def joined(texts: Iterable[str], separator: str) -> str:
    """Joins the texts, so that no piece between two separators comes twice."""
    return separator.join(dict.fromkeys(piece for text in texts for piece in text.split(separator) if piece))
