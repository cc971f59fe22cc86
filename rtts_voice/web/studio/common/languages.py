"""Finding a language by its name, and some words of it to hear."""

import re
import zipfile
from contextlib import suppress
from functools import cache
from itertools import islice
from pathlib import Path
from typing import Any

from anyascii import anyascii

from ....authoring.check import examples
from ....authoring.minimum import common_words
from ....catalogue import index, living
from ....catalogue.living import Living
from ....catalogue.loading import load_language
from ....catalogue.provenance import checks
from ....common.errors import RttsError
from ....common.tags import primary
from ....text.language import Language, builtin_tags
from ....text.packs.facets import SOUNDS
from ....text.packs.pack import BUILT_IN, Pack

UNCODED = "mis"  # ISO 639's code for a language that has none
_TEXTS = Path(__file__).with_name("sample-texts.zip")
_MOST_FOUND, _MOST_COUNTRIES = 40, 3
_SAMPLE_WORDS, _SAMPLE_LENGTH = 6, 70


def search(word: str) -> list[dict[str, Any]]:
    """Returns the languages that the word may mean. One with rules comes in each of its scripts and variants."""
    if not word.strip():
        return []
    rows = [row for language in living.search(word)[:_MOST_FOUND] for row in _rows_of(language)]
    rows += [row for entry in index.search(word)[:_MOST_FOUND] for row in _with_variants(entry.tag)]
    found: dict[str, dict[str, Any]] = {}
    for row in rows:
        found.setdefault(row["value"], row)
    return list(found.values())[:_MOST_FOUND]


def listed(tag: str) -> dict[str, Any]:
    """Returns its `names` by the page's language, and under `own` in the language itself."""
    base = next((base for base, tags in variants().items() if tag in tags), tag)
    entry = index.listed(base)
    if not entry:
        return {"value": tag, "names": {"en": tag}}
    names = _names(entry) | {"own": entry.own_name} if base == tag else {"en": load_language(tag).name}
    return {"value": tag, "names": names}


def _rows_of(language: Living) -> list[dict[str, Any]]:
    """A sign language has no row, and nor has a macrolanguage without rules, whose members follow it."""
    rows = [row for entry in index.in_every_script(language.tag) for row in _with_variants(entry.tag)]
    if not rows and living.SIGNED not in language.traits and not living.members(language.tag):
        names = {"en": language.name, "own": language.own_name, **language.names}
        rows = [{"value": language.tag, "names": names, "standing": index.standing(language)}]
    return [row | {"countries": language.countries[:_MOST_COUNTRIES]} for row in rows]


def _with_variants(tag: str) -> list[dict[str, Any]]:
    return [listed(each) for each in (tag, *variants().get(tag, ()))]


def _names(entry: index.Entry) -> dict[str, str]:
    """Returns its names in the pages' languages. One that tells a script or a region apart stays in English."""
    language = living.find(entry.tag)
    return {**(language.names if language else {}), "en": entry.name, "es": entry.spanish_name}


def names_of(language: str, folder: Path) -> dict[str, str]:
    """Returns the names of a recipe's language, without loading it."""
    pack, _, variant = language.partition(":")
    with suppress(RttsError, OSError, KeyError):
        return names_for(str(Pack.from_folder(folder / pack, variant or None).settings["name"]))
    return listed(language)["names"] if language else {}


def names_for(name: str) -> dict[str, str]:
    """Returns the names of the language that a pack or a voice calls so."""
    entry = next((entry for entry in index.entries() if entry.name == name), None)
    return _names(entry) if entry else {"en": name}


def checkers(pack: Pack) -> dict[str, float]:
    """Returns those who have checked some part of it, each with the share of its sounds that they confirmed."""
    checked = checks(pack)
    everyone = {check.by: 0.0 for facet in checked.values() for check in facet}
    return everyone | {check.by: check.share for check in checked.get(SOUNDS.name, [])}


def doubts(language: Language) -> dict[str, Any]:
    """Returns why listed rules may be wrong: their source says so, or many sounds differ from a dictionary's."""
    entry = index.listed(language.tag)
    if not entry or not language.pack.settings.get("warning"):
        return {}
    differing = float(entry.phone_error or 0)
    return {"source": bool(entry.note), "differing": round(differing) if differing > index.MOST_PHONE_ERROR else 0}


def is_uncoded(tag: str) -> bool:
    return primary(tag) == UNCODED


def contacts() -> list[dict[str, Any]]:
    """Returns the languages that can lend their numbers and names: the catalogue's usual ones, and our own."""
    usable = {entry.tag for entry in index.entries() if entry.status != index.LEFT_OUT}
    tags = {*(entry.contact for entry in index.entries()), *builtin_tags()} & usable
    return [listed(tag) for tag in sorted(tags)]


def is_listed(tag: str) -> bool:
    entry = index.listed(tag)
    return bool(entry and entry.status != index.LEFT_OUT) or any(tag in tags for tags in variants().values())


def name_start(language: Language) -> str:
    """Returns what the names of its voices begin with."""
    words = re.findall(r"[a-z0-9]+", anyascii(language.name).lower())
    return "-".join(words[:2])[:24] if words and is_uncoded(language.tag) else primary(language.tag)


def sample_text(language: Language) -> str:
    """Returns a part of the Declaration of Human Rights, if we have it. `scripts/sample_texts.py` gathers them."""
    entry = index.find(language.tag.partition("-x-")[0])
    if not entry:
        return ""
    with zipfile.ZipFile(_TEXTS) as texts:
        name = f"{entry.tag}.txt"
        return texts.read(name).decode() if name in texts.namelist() else ""


def sample_sentence(language: Language) -> str:
    lines = sample_text(language).splitlines()
    whole = [line for line in lines if line[-1] not in ",;" and not line[-1].isalpha()]
    if lines:
        return min(whole or lines, key=lambda line: abs(len(line) - _SAMPLE_LENGTH))[:300]
    words = [word for _, _, word, _ in islice(examples(language.pack), _SAMPLE_WORDS)]
    words = words or list(common_words(language))[:_SAMPLE_WORDS]
    return ", ".join(words or "123") + "."


@cache
def variants() -> dict[str, list[str]]:
    settings = {tag: Pack.from_folder(BUILT_IN / tag).settings for tag in builtin_tags()}
    return {
        tag: [f"{tag}-x-{name}" if name.islower() else f"{tag}-{name}" for name in stated.get("variants", {})]
        for tag, stated in settings.items()
    }
