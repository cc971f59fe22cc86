"""Every living language, whether or not we have rules for it, and finding one by what people type."""

import io
import re
import unicodedata
import zipfile
from dataclasses import dataclass
from functools import cache
from pathlib import Path

FILE = Path(__file__).with_name("living.zip")  # written by scripts/catalogue/living.py; its README has the credits
LANGUAGES, COUNTRIES = "languages.tsv", "countries.tsv"
COLUMNS = (
    "tag", "codes", "name", "own_name", "es", "fr", "pt", "other_names", "countries", "script", "speakers",
    "macrolanguage", "traits", "lineage", "place", "alphabet",
)  # fmt: skip
SIGNED, TONE_LETTERS, TONAL = "signed", "tone-letters", "tonal"  # traits

_NAMES = slice(COLUMNS.index("name"), COLUMNS.index("countries"))
_GENERIC = ("language", "idioma", "lengua", "langue", "lingua")  # as in "idioma zapoteco"
_SHORTEST_PART = 3  # letters, to be looked for inside a word
_NEAR_SPELLING = 0.8
_LONGEST_QUERY = 200


@dataclass(frozen=True)
class Living:
    """A language. What is unknown is empty."""

    tag: str  # the shortest in BCP 47
    name: str  # in English
    codes: tuple[str, ...] = ()  # its other ISO 639 codes, retired ones too
    own_name: str = ""
    translated: tuple[str, ...] = ("", "", "")  # its names in Spanish, French and Portuguese, where they differ
    other_names: tuple[str, ...] = ()
    countries: tuple[str, ...] = ()  # ISO 3166 codes, the one with most speakers first
    script: str = ""  # ISO 15924
    speakers: int = 0
    macrolanguage: str = ""  # its tag
    traits: tuple[str, ...] = ()
    lineage: tuple[str, ...] = ()  # the groups that it belongs to, from its family down
    place: tuple[int, ...] = ()  # latitude and longitude
    alphabet: tuple[str, ...] = ()  # in lower case

    @property
    def names(self) -> dict[str, str]:
        """Its names by the language that they are in. The English one stands in for any that is unknown."""
        return {code: name or self.name for code, name in zip(("es", "fr", "pt"), self.translated, strict=True)}

    @property
    def home(self) -> str:
        return self.countries[0] if self.countries else ""


@dataclass(frozen=True)
class Country:
    """A country, and the United Nations' codes of its part of the world: 011 is West Africa, and 002 Africa."""

    code: str
    regions: tuple[str, ...]
    names: tuple[str, ...]  # in English first, then in Spanish, French and Portuguese


def find(code: str) -> Living | None:
    """Returns the language with this ISO 639 code."""
    number = _numbers().get(code.lower()) if len(code) in (2, 3) else None
    return None if number is None else _language(number)


def members(tag: str) -> list[Living]:
    """Returns the languages that a macrolanguage covers, the most spoken first."""
    return _by_speakers(_members().get(tag, []))


def search(word: str) -> list[Living]:
    """Returns the languages that the word may mean, the likeliest first. With no word, it returns them all.

    A code comes first, then whole names, then a country's languages, and then parts of names. Each macrolanguage is
    followed by its members, and each member's macrolanguage comes last.
    """
    if not word.strip():
        return sorted(map(_language, range(len(_rows()))), key=lambda language: language.tag)
    words = [one for one in _folded(word[:_LONGEST_QUERY].replace("|", "")).split() if one not in _GENERIC]
    coded = find(re.sub(r"[-_]([A-Za-z]{4}|[A-Za-z]{2}|\d{3})\b", "", word.strip()))
    direct = [coded] if coded else []
    if words:
        is_named, has_part = _named(words)
        direct += [*is_named, *_spoken_in(word.strip()), *has_part]
    found = [
        each for language in direct or _nearly_named("".join(words)) for each in (language, *members(language.tag))
    ]
    found += filter(None, [find(language.macrolanguage) for language in found])
    return list(dict.fromkeys(found))


def country(word: str) -> Country | None:
    """Returns the country with this ISO 3166 code, or this name in English, Spanish, French or Portuguese."""
    return _countries().get(word.upper()) or next(iter(_countries_named(word)), None)


def common_words(tag: str) -> dict[str, int]:
    """Returns the commonest words of a language that is not listed, with their counts, if a free text has them."""
    cells = _member(f"{tag}.txt").split()
    return dict(zip(cells[::2], map(int, cells[1::2]), strict=True))


def plain(name: str) -> str:
    """Returns the name as it is compared: without case, accents, apostrophes and spaces."""
    return "".join(_folded(name).replace("|", "").split())


# Searching


def _named(words: list[str]) -> tuple[list[Living], list[Living]]:
    """Returns the languages with just that name, and then those whose names and countries have each word."""
    whole = "".join(words)
    exact, starting, inside = [], [], []
    for number, names in enumerate(_searched_names()):
        run_together = names.replace(" ", "")
        if f"|{whole}|" in run_together:
            exact.append(number)
        elif len(whole) >= _SHORTEST_PART or not whole.isascii():
            if any(word in names for word in words) and _has_words(number, words):
                starting.append(number)
            elif whole in run_together and len(whole) > _SHORTEST_PART:
                inside.append(number)
    named = sorted(_by_speakers(exact), key=lambda one: whole not in (plain(one.name), plain(one.own_name)))
    return named, _by_speakers(starting) + _by_speakers(inside)


def _has_words(number: int, words: list[str]) -> bool:
    names = _searched_names()[number].replace("|", " ")
    missing = [word for word in words if f" {word}" not in names]
    if not missing or len(missing) == len(words):
        return not missing
    countries = _rows()[number].split("\t")[COLUMNS.index("countries")].split()
    return any(all(f" {word} " in _searched_countries().get(code, "") for word in missing) for code in countries)


def _spoken_in(word: str) -> list[Living]:
    """Returns a country's languages, those that are at home there first. Its code counts only in capitals."""
    codes = {word} & _countries().keys() or {one.code for one in _countries_named(word)}
    column = COLUMNS.index("countries")
    rows = enumerate(_rows()) if codes else ()
    found = _by_speakers([number for number, row in rows if not codes.isdisjoint(row.split("\t")[column].split())])
    return sorted(found, key=lambda language: language.home not in codes)


def _countries_named(word: str) -> list[Country]:
    """A name such as "Congo, The Democratic Republic of the" is found by its first part too."""
    wanted = plain(word)
    return [
        one
        for one in _countries().values()
        if wanted and any(wanted in (plain(name), plain(name.partition(",")[0])) for name in one.names)
    ]


def _nearly_named(wanted: str) -> list[Living]:
    from difflib import get_close_matches

    if len(wanted) <= _SHORTEST_PART:
        return []
    numbers: dict[str, list[int]] = {}
    for number, names in enumerate(_searched_names()):
        for name in names.replace(" ", "").split("|") if f"|{wanted[0]}" in names else ():
            if name[:1] == wanted[0]:
                numbers.setdefault(name, []).append(number)
    near = get_close_matches(wanted, numbers, cutoff=_NEAR_SPELLING)
    return [language for name in near for language in _by_speakers(numbers[name])]


def _by_speakers(numbers: list[int]) -> list[Living]:
    return sorted(map(_language, numbers), key=lambda language: -language.speakers)


def _folded(text: str) -> str:
    return text.translate({ord(character): _folded_character(character) for character in set(text)})


@cache
def _folded_character(character: str) -> str:
    """A Latin letter becomes what a plain keyboard would type for it: ɓ is b, and ŋ is ng."""
    kind = unicodedata.category(character)
    if character in "|\n":
        return character
    if kind[0] == "M" or kind in ("Lm", "Sk", "Cf") or character in "'’‘!ꞌꞋʔǀǁǂǃ":
        return ""
    if kind[0] not in "LN":
        return " "
    bare = unicodedata.normalize("NFKD", character.casefold())
    bare = "".join(part for part in bare if unicodedata.category(part)[0] != "M")
    if bare.isascii() or not unicodedata.name(character, "").startswith("LATIN"):
        return bare
    from anyascii import anyascii

    return "".join(filter(str.isalpha, anyascii(bare).lower()))


# The tables


@cache
def _searched_names() -> list[str]:
    """Returns each language's names in their plain form, between bars."""
    return _folded("\n".join(f"|{'|'.join(row.split(chr(9))[_NAMES])}|" for row in _rows())).split("\n")


@cache
def _searched_countries() -> dict[str, str]:
    return {code: f" {_folded(' '.join(one.names))} " for code, one in _countries().items()}


@cache
def _members() -> dict[str, list[int]]:
    column = COLUMNS.index("macrolanguage")
    numbers: dict[str, list[int]] = {}
    for number, row in enumerate(_rows()):
        numbers.setdefault(row.split("\t", column + 1)[column], []).append(number)
    return {tag: found for tag, found in numbers.items() if tag}


def _language(number: int) -> Living:
    row = dict(zip(COLUMNS, _rows()[number].split("\t"), strict=True))
    return Living(
        tag=row["tag"],
        name=row["name"],
        codes=tuple(row["codes"].split()),
        own_name=row["own_name"],
        translated=(row["es"], row["fr"], row["pt"]),
        other_names=tuple(filter(None, row["other_names"].split("|"))),
        countries=tuple(row["countries"].split()),
        script=row["script"],
        speakers=int(row["speakers"] or 0),
        macrolanguage=row["macrolanguage"],
        traits=tuple(row["traits"].split()),
        lineage=tuple(row["lineage"].split()),
        place=tuple(map(int, row["place"].split())),
        alphabet=tuple(row["alphabet"].split()),
    )


@cache
def _numbers() -> dict[str, int]:
    """Returns the number of each code's row."""
    cells = (row.split("\t", 2) for row in _rows())
    return {code: number for number, (tag, codes, _) in enumerate(cells) for code in (*codes.split(), tag)}


@cache
def _rows() -> list[str]:
    return _member(LANGUAGES).rstrip("\n").split("\n")


@cache
def _countries() -> dict[str, Country]:
    rows = (line.split("\t") for line in _member(COUNTRIES).splitlines())
    return {code: Country(code, tuple(regions.split()), tuple(names.split("|"))) for code, regions, names in rows}


def _member(name: str) -> str:
    """Returns a file of the archive. One that it lacks is empty."""
    return _archive().read(name).decode() if name in _archive().NameToInfo else ""


@cache
def _archive() -> zipfile.ZipFile:
    return zipfile.ZipFile(io.BytesIO(FILE.read_bytes()))
