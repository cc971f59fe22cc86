"""What `language list` shows: listed languages, taught packs that are installed, and with `--all` every other."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from ..catalogue import index, living, summary
from ..catalogue.index import GUESS, LEFT_OUT, Entry
from ..catalogue.living import Living
from ..catalogue.provenance import stated
from ..common.errors import RttsError
from ..common.tags import primary
from ..store.installed import installed_voices, open_voice
from ..store.package import PACK_FOLDER
from ..text.language import Language
from ..text.packs.facets import FILE as FACETS

_NAMED = 3  # languages, in a hint


@dataclass(frozen=True)
class Row:
    """One line, and a function for all that `--json` tells of it."""

    cells: list[str]
    described: Callable[[], dict[str, Any]]


def rows(word: str, with_unlisted: bool) -> list[Row]:
    """Returns the languages that the word may mean, the likeliest first."""
    languages = living.search(word) if word.strip() or with_unlisted else []
    listed = index.search(word)
    by_language = {language: index.in_every_script(language.tag) for language in languages}
    if not with_unlisted:
        listed += [entry for entries in by_language.values() for entry in entries]
        found = [_of_entry(entry) for entry in dict.fromkeys(listed)]
    else:
        ranked: list[Entry | Living] = []
        for language, entries in by_language.items():
            ranked += entries or [language]
        ordered = dict.fromkeys([*listed[:1], *ranked, *listed] if index.listed(word) else [*ranked, *listed])
        found = [_of_entry(each) if isinstance(each, Entry) else _of_unlisted(each) for each in ordered]
    return found + _taught(word, {*(language.tag for language in languages), *(primary(one.tag) for one in listed)})


def of_pack(language: Language, place: str) -> Row:
    """Returns the row of a pack that someone taught. `place` says where it is."""
    from .report import facet_rows

    settings = language.pack.settings
    status = GUESS if settings.get("guess") else "draft" if settings.get("draft") else "taught"
    about = {"tag": language.tag, "name": language.name, "source": place, "status": status}
    cells = [*about.values(), summary.who_checked(stated(language.pack))]
    return Row(cells, lambda: {**about, "facets": facet_rows(language)})


def not_found(word: str) -> RttsError:
    """Returns the error for a search that found nothing, with the languages that `--all` would show."""
    others = living.search(word)
    reasons = "".join(f"{entry.name} is left out: {entry.note}. " for entry in index.search(word, LEFT_OUT)[:_NAMED])
    remedy = "Try its ISO 639 code, another name or its country, or draft a pack with `rtts-voice language new`."
    if others:
        names = ", ".join(f"{language.name} ({language.tag})" for language in others[:_NAMED])
        more = f" and {len(others) - _NAMED} more" if len(others) > _NAMED else ""
        remedy = f"Add --all to see {names}{more}, whose rules can be guessed or taught."
    return RttsError(f"no language is listed as {word!r}. {reasons}{remedy}", code="no-language", language=word)


def _of_entry(entry: Entry) -> Row:
    checked = summary.who_checked(summary.provenances(entry))
    names = _names(entry.name, entry.own_name, entry.spanish_name)
    cells = [entry.tag, names, entry.script, entry.source, entry.status, summary.own_and_borrowed(entry), checked]
    warning = entry.caution if entry.status == GUESS else entry.warning
    return Row([*cells, warning], lambda: summary.described(entry) | _whereabouts(living.find(primary(entry.tag))))


def _of_unlisted(language: Living) -> Row:
    entry = index.find(language.tag) if language.alphabet else None
    whereabouts = _whereabouts(language)
    places = [country.names[0] for country in map(living.country, language.countries[:_NAMED]) if country]
    wider = f"under {language.macrolanguage}" if language.macrolanguage else ""
    where = "; ".join(filter(None, [", ".join(places), wider]))
    if entry and entry.status == GUESS:
        row = _of_entry(entry)
        return Row([*row.cells, where], row.described)
    about = summary.described_without_rules(language)
    names = _names(language.name, language.own_name, language.names["es"])
    cells = [language.tag, names, language.script, index.NO_RULES, str(about["warning"]), where]
    return Row(cells, lambda: about | whereabouts)


def _whereabouts(language: Living | None) -> dict[str, object]:
    if not language:
        return {}
    return {"countries": list(language.countries), "macrolanguage": language.macrolanguage}


def _names(*names: str) -> str:
    return " / ".join(dict.fromkeys(filter(None, names)))


def _taught(word: str, tags: set[str]) -> list[Row]:
    """Returns the installed voices of those languages, or of that name, whose own packs someone has checked."""
    found = []
    for voice in installed_voices():
        manifest = voice.manifest
        is_meant = primary(manifest.language) in tags or living.plain(word) in living.plain(manifest.language_name)
        if is_meant and not manifest.listed_pack and PACK_FOLDER + FACETS in manifest.files:
            with suppress(RttsError):  # `doctor` names a damaged voice
                language = open_voice(voice.path).language
                if summary.who_checked(stated(language.pack)):
                    found.append(of_pack(language, f"the voice {manifest.name}"))
    return found
