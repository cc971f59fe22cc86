"""A language's reading files, over those of its fallback language and the last resort. Each loads when first needed."""

import re
import unicodedata
from collections.abc import Iterator
from functools import cache, cached_property, lru_cache
from typing import NamedTuple

from ...common.lifetimes import once_for_each
from ..contact import chain
from ..language import Language
from ..packs.pack import BUILT_IN, Pack
from .characters import with_plain_apostrophes
from .items import NUMBER, Name, Wording
from .last_resort import LAST_RESORT
from .likelihood import Likelihood
from .phrases import Phrases
from .reading_settings import ReadingSettings

MAX_CELL = 500  # characters
WORDS = (  # that reading adds, each under `word:` in names.tsv
    "minus", "to", "per", "point", "comma", "and-cents", "and-fraction", "power", "about", "blank", "capital", "symbol",
    "times", "all-capitals",
)  # fmt: skip
_CONDITIONS = ("", "end", "number", "name", "place")
_SILENT = "-"  # in place of a name


class Abbreviation(NamedTuple):
    """A row of `abbreviations.tsv`."""

    words: Name
    condition: str  # docs/reading.md explains each
    not_after: list[str]  # words


class Unit(NamedTuple):
    """A measure or a currency, from `units.tsv`."""

    forms: dict[str, str]  # by plural category
    rule_set: str  # for the number before it
    cents: str  # of a currency: its hundredth as written, or "-"
    lender: int

    @property
    def leads(self) -> bool:
        """Whether some of its words come before the number."""
        return any(form.find(NUMBER) > 0 for form in self.forms.values())

    @property
    def words(self) -> list[str]:
        return [form.replace(NUMBER, "").strip() for form in self.forms.values()]

    def around(self, number: Wording, plural: str) -> Wording:
        """Returns the number with the unit, in the form for that plural category."""
        return Name(self.forms.get(plural, self.forms["other"]), self.lender).around(number)


class Layer:
    """The reading files of one pack: a language's own, a contact language's or the last resort."""

    def __init__(self, pack: Pack, lender: int = 0) -> None:
        """`lender` says who pronounces this pack's words, as in `Name`."""
        self.pack, self.lender = pack, lender

    def rows(self, name: str, example: str, most: int) -> Iterator[tuple[str, int, list[str]]]:
        """Yields each row's file, line and cells, padded to `most`. A variant's rows come first."""
        for file in self.pack.layers(name):
            for line, cells in self.pack.rows(file):
                if len(cells) < 2 or not all(cells[:2]) or any(cells[most:]):
                    raise self.pack.error(file, line, f"cannot use this row. Write it like `{example}`, with tabs.")
                if max(map(len, cells)) > MAX_CELL:
                    raise self.pack.error(file, line, f"a cell is past the limit of {MAX_CELL} characters. Shorten it.")
                yield file, line, [*cells, *[""] * most][:most]

    def name(self, key: str) -> str:
        """Returns the name in `names.tsv` or `emoji.tsv`, or none."""
        is_sign = not key.startswith(("word:", "key:", "math:", "example:"))
        return self.names.get(key) or (is_sign and _search(self.pack, key)) or ""

    @cached_property
    def settings(self) -> ReadingSettings:
        return ReadingSettings(self.pack)

    @cached_property
    def names(self) -> dict[str, str]:
        rows = [*self.rows("names.tsv", "b<tab>be", 2)]
        return {_character(key): name for _, _, (key, name) in reversed(rows)}

    @cached_property
    def units(self) -> dict[str, Unit]:
        units: dict[str, Unit] = {}
        for _, _, (written, words, rule_set, cents) in self.rows("units.tsv", "km<tab>kilometre|kilometres", 4):
            listed = [form.strip() for form in words.split("|")]
            forms = {"other": listed[-1], **dict(zip(self.settings.plurals, listed, strict=False))}
            for spelling in written.split("|"):
                units.setdefault(spelling, Unit(forms, rule_set, cents, self.lender))
        return units


class ReadingTables:
    """A language's reading files over those of its contact languages, each read when it is first needed."""

    def __init__(self, language: Language) -> None:
        self.language = language
        own = Layer(language.pack)
        self.settings = own.settings
        self.contacts = chain(language) if self.settings.fallback else []
        borrowed = [Layer(contact.pack, lender) for lender, contact in enumerate(self.contacts, 1)]
        self.layers = [own, *borrowed, Layer(LAST_RESORT)]
        self.hyphen_joins = language.joins("-")
        self.fold = lru_cache(1024)(language.fold)
        self.knows = lru_cache(1024)(language.knows)
        self.has_vowel = lru_cache(1024)(language.has_vowel)
        self._name = lru_cache(1024)(self._first_name)

    def of_lender(self, lender: int) -> "ReadingTables":
        """Returns the tables of the language that lends a word, or the nearest that there is."""
        contacts = self.contacts[:lender]
        return tables_for(contacts[-1]) if contacts else self

    def name(self, key: str) -> Wording:
        """Returns the name of a character or a key. It is empty if no pack has one, or if the first makes it silent."""
        name = self._name(key)
        return [name] if name and name.text != _SILENT else []

    def word(self, key: str) -> Wording:
        """Returns one of the words that reading adds by itself, such as `minus`."""
        return self.name(f"word:{key}")

    @property
    def names(self) -> list[dict[str, str]]:
        return [layer.names for layer in self.layers]

    @cached_property
    def long_letters(self) -> dict[str, str]:
        """The pack's letters of several characters, such as `ny` and `q'`: each key of `names.tsv`, by its spelling."""
        keys = [key for key in self.layers[0].names if len(key) > 1 and key == key.lower() and key[0].isalpha()]
        return {with_plain_apostrophes(key): key for key in keys if ":" not in key[1:-1]}

    @cached_property
    def alphabet(self) -> frozenset[str]:
        """The letters and marks that the pack's rules name."""
        rules = self.language.rules
        named = [*(str(rule.target) for rule in rules.letters), *rules.spelling, *rules.tones.marks]
        return frozenset(letter for letters in named for letter in unicodedata.normalize("NFC", letters))

    @cached_property
    def own_words(self) -> Likelihood:
        return Likelihood(self.language.pack)

    @cached_property
    def abbreviations(self) -> Phrases[list[Abbreviation]]:
        """Each spelling's rows, in order."""
        entries: dict[str, list[Abbreviation]] = {}
        for layer in self.layers:
            for file, line, (written, words, when) in layer.rows("abbreviations.tsv", "dr.<tab>doctor", 3):
                condition, _, not_after = (part.strip() for part in when.partition("unless after"))
                if condition not in _CONDITIONS:
                    remedy = f"Use {', '.join(_CONDITIONS[1:])} or none."
                    raise layer.pack.error(file, line, f"{condition!r} is no condition. {remedy}")
                row = Abbreviation(Name(words, layer.lender), condition, not_after.split("|") if not_after else [])
                entries.setdefault(written, []).append(row)
        return Phrases(entries.items(), self.language)

    @cached_property
    def units(self) -> dict[str, Unit]:
        return {written: unit for layer in reversed(self.layers) for written, unit in layer.units.items()}

    @cached_property
    def unit_names(self) -> frozenset[str]:
        """The words for measures, short and in full, in lower case."""
        measures = {written: unit for written, unit in self.units.items() if not unit.cents}
        forms = [form for unit in measures.values() for form in unit.words]
        return frozenset(word.lower() for word in [*measures, *forms] if len(word) > 1)

    @cached_property
    def unit_finder(self) -> Phrases[str]:
        return Phrases([(written, written) for written in self.units], self.language, exact_case=True)

    def _first_name(self, key: str) -> Name | None:
        for layer in self.layers:
            if name := layer.name(key):
                return Name(name, layer.lender)
        return None


tables_for = once_for_each(ReadingTables)


def shared_rows(file: str, tag: str) -> list[list[str]]:
    """Returns the other cells of a tag's rows, in a table that serves every language."""
    rows = re.findall(rf"^{re.escape(tag)}\t(.*)", _shared_text(file), re.MULTILINE)
    return [row.split("\t") for row in rows]


@cache
def _shared_text(file: str) -> str:
    return (BUILT_IN / "unknown" / file).read_text("utf-8")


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
