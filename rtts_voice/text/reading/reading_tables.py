"""A language's reading files, over those of its fallback language and the last resort. Each loads when first needed."""

import re
from collections.abc import Iterator
from functools import cached_property, lru_cache
from typing import NamedTuple

from ..language import Language
from ..packs.contact import chain
from ..packs.pack import Pack
from .names.last_resort import LAST_RESORT
from .phrases import Phrases
from .reading_settings import ReadingSettings

LOAN = "~"  # before a word that the fallback language pronounces
_CONDITIONS = ("", "end", "number")


class Layer(NamedTuple):
    """One of the packs in which a name or a numeral is looked for."""

    pack: Pack
    borrowed: int = 0  # 1 for the fallback language, 2 for its own fallback

    def marked(self, words: str) -> str:
        return re.sub(r"(?<!\S)(?=[^\s{])", LOAN * self.borrowed, words) if self.borrowed else words

    def rows(self, name: str, example: str, most: int) -> Iterator[tuple[str, int, list[str]]]:
        """Each row's file, line and cells, padded to `most`. A variant's rows come first."""
        for file in self.pack.layers(name):
            for line, cells in self.pack.rows(file):
                if len(cells) < 2 or not all(cells[:2]) or any(cells[most:]) or max(map(len, cells)) > 500:
                    raise self.pack.error(file, line, f"cannot use this row. Write it like `{example}`, with tabs.")
                yield file, line, [*cells, *[""] * most][:most]


class Abbreviation(NamedTuple):
    """A row of `abbreviations.tsv`."""

    words: str
    condition: str  # "end" if its full stop may also end a sentence, "number" if it needs one after it


class Unit(NamedTuple):
    """A measure or a currency, from `units.tsv`."""

    forms: dict[str, str]  # by plural category
    rule_set: str  # for the number before it
    cents: str  # of a currency: its hundredth as written, or "-"


class ReadingTables:
    """A language's reading files over those of its contact languages, each read when it is first needed."""

    def __init__(self, language: Language) -> None:
        self.language = language
        self.settings = ReadingSettings(language.pack)
        self.contacts = chain(language) if self.settings.fallback else []
        self.layers = [Layer(one.pack, borrowed) for borrowed, one in enumerate([language, *self.contacts])]
        self.layers.append(Layer(LAST_RESORT))
        self.hyphen_joins = language.joins("-")
        self.fold = lru_cache(1024)(language.fold)
        self.knows = lru_cache(1024)(language.knows)
        self.has_vowel = lru_cache(1024)(language.has_vowel)
        self.name = lru_cache(1024)(self._name)

    def word(self, key: str) -> str:
        """One of the words that reading adds by itself, such as `minus`."""
        return self.name(f"word:{key}") or ""

    @cached_property
    def names(self) -> list[dict[str, str]]:
        return [
            {_character(key): name for _, _, (key, name) in reversed([*layer.rows("names.tsv", "b<tab>be", 2)])}
            for layer in self.layers
        ]

    @cached_property
    def abbreviations(self) -> Phrases[Abbreviation]:
        entries = []
        for layer in self.layers:
            for file, line, (written, words, condition) in layer.rows("abbreviations.tsv", "dr.<tab>doctor", 3):
                if condition not in _CONDITIONS:
                    raise layer.pack.error(file, line, f"{condition!r} is no condition. Use `end`, `number` or none.")
                entries.append((written, Abbreviation(layer.marked(words), condition)))
        return Phrases(entries, self.language)

    @cached_property
    def units(self) -> dict[str, Unit]:
        units: dict[str, Unit] = {}
        for layer in self.layers:
            plurals = (self.settings if layer is self.layers[0] else ReadingSettings(layer.pack)).plurals
            for _, _, (written, words, rule_set, cents) in layer.rows("units.tsv", "km<tab>kilometre|kilometres", 4):
                forms = [layer.marked(form.strip()) for form in words.split("|")]
                unit = Unit({"other": forms[-1], **dict(zip(plurals, forms, strict=False))}, rule_set, cents)
                for spelling in written.split("|"):
                    units.setdefault(spelling, unit)
        return units

    @cached_property
    def unit_finder(self) -> Phrases[Unit]:
        return Phrases(self.units.items(), self.language, exact_case=True)

    def _name(self, key: str) -> str | None:
        for layer, names in zip(self.layers, self.names, strict=True):
            if name := names.get(key) or (not key.startswith(("word:", "key:")) and _search(layer.pack, key)):
                return "" if name == "-" else layer.marked(name)
        return None


def _character(key: str) -> str:
    """An invisible character or a lone mark may be written as `U+0301`."""
    is_code = key.startswith("U+") and re.fullmatch(r"U\+(10|[0-9A-F])?[0-9A-F]{4}", key)
    return chr(int(key[2:], 16)) if is_code else key


def _search(pack: Pack, key: str) -> str | None:
    """Searching the big table's text is quicker than parsing it, for the few rows that anyone needs."""
    if key.isalpha() and len(key) == 1:
        return None
    text = pack.text("emoji.tsv")
    row = f"{key}\t"
    start = 0 if text.startswith(row) else text.find(f"\n{row}") + 1 or None
    return None if start is None else text[start + len(row) :][:200].partition("\n")[0].strip()
