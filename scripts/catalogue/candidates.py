"""Every set of rules that the sources have, with its tag, names and script."""

import json
import re
from collections.abc import Iterator
from dataclasses import replace
from importlib import import_module
from pathlib import Path

import langcodes

from rtts_voice.catalogue.converters import PACKAGES, Unconvertible
from rtts_voice.catalogue.guessing.writing import script_of
from rtts_voice.catalogue.index import Entry
from rtts_voice.catalogue.overlay import Overlay
from rtts_voice.text.language import builtin_tags

from . import texts

# Epitran's tables that are no language's spelling, or a reduced or older form of another table.
_EPITRAN_SKIPPED = re.compile(r"^(generic|pii|uew|ltc)|-(red|np|rev|prereform|eu|east|nar|sax|tl)$|(kaz|tur).*-bab")
_G2P = """
alq atj ces ckt clm crg-dv/crg-ipa crj crk crl crm csw ctp dan deu fin fra git gla gwi haa hur/hur-apa ikt iku kkz
kwk-umista/kwk-ipa lml mic moe moh oji oka pol see srs str tau tce tgx tli ttm win yid"""
_SINITIC = ("cmn", "yue", "hak", "nan", "gan", "hsn", "cjy", "wuu")  # of which only romanisations have rules
_LATIN_TODAY = ("crh",)
_SAME = {"zsm": "ms", "npi": "ne", "fil": "tl"}  # one language, under two codes
_NAME_ROWS = [line.split("\t") for line in Path(__file__).with_name("names.tsv").read_text("utf-8").splitlines()[1:]]
_NAMES = {tag: names for tag, *names in _NAME_ROWS}


def candidates() -> Iterator[Entry]:
    """The lightest source comes first."""
    for source, code, language, name in (*_xpf(), *_epitran(), *_g2p()):
        language = langcodes.standardize_tag(language)
        tag = _SAME.get(language, language)
        if tag in builtin_tags():
            continue
        converter = import_module(f"rtts_voice.catalogue.converters.{source.lower()}")
        try:
            rules = converter.convert(PACKAGES[source].folder, code, Overlay.of(tag).tonal)
            script, warning = (
                script_of("".join(rules.alphabet)) or script_of(langcodes.get(tag).autonym()),
                rules.warning,
            )
        except Unconvertible:
            script, warning = (code[4:8] if source == "Epitran" else "Latn"), ""
        entry = _named(tag, script, source, code, name)
        overlay = Overlay.of(entry.tag)
        yield replace(
            entry,
            codes=" ".join(sorted({*entry.codes.split(), language} - {tag})),
            contact=overlay.contact,
            stress="rule" if overlay.stress else "default",
            note=warning,
        )


def _named(tag: str, script: str, source: str, code: str, source_name: str) -> Entry:
    language = langcodes.Language.make(language=tag)
    english, spanish, own = (_name(language, locale) for locale in ("en", "es", tag))
    english = english or source_name
    own = texts.described(tag, script).get("autonym") or (own if own != english or tag == "en" else "")
    found = (english, own.partition(" (")[0].rstrip(","), spanish)
    known = _NAMES.get(f"{tag}-{script}") or _NAMES.get(tag, found)
    english, own, spanish = (ours or theirs for ours, theirs in zip(known, found, strict=True))
    usual = language.maximize().script if langcodes.get(tag).maximize().language == tag else script
    if tag in _SINITIC or (usual != script and _is_known(tag) and tag not in _LATIN_TODAY):
        tag = f"{tag}-{script}"
        english += f" ({langcodes.Language.make(script=script).script_name()})"
    codes = {language.to_alpha3(), language.to_alpha3("B")} - {language.language}
    return Entry(
        tag,
        " ".join(sorted(codes)),
        english,
        own * (script_of(own) == script),
        spanish or english,
        script,
        source,
        code,
    )


def _is_known(tag: str) -> bool:
    """Whether CLDR knows the language's usual script, and is not just guessing Latin."""
    return tag in langcodes.data_dicts.LIKELY_SUBTAGS


def _name(language: langcodes.Language, locale: str) -> str:
    name = language.display_name(locale)
    return "" if "[" in name else name.removesuffix(" (individual language)").removesuffix(" (macrolanguage)")


def _xpf() -> Iterator[tuple[str, str, str, str]]:
    for path in sorted((PACKAGES["XPF"].folder / "data" / "languages").glob("*.json")):
        data = json.loads(path.read_text("utf-8"))
        yield from (("XPF", f"{path.stem}/{script}", path.stem, data["metadata"]["name"]) for script in data["scripts"])


def _epitran() -> Iterator[tuple[str, str, str, str]]:
    paths = sorted((PACKAGES["Epitran"].folder / "data" / "map").glob("*.csv"), key=lambda path: path.stem)
    return (("Epitran", path.stem, path.stem[:3], "") for path in paths if not _EPITRAN_SKIPPED.search(path.stem))


def _g2p() -> Iterator[tuple[str, str, str, str]]:
    return (("g2p", code if "/" in code else f"{code}/{code}-ipa", code[:3], "") for code in _G2P.split())
