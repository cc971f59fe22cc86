"""The list of languages, which `scripts/catalogue` writes. Reading it needs none of the sources.

A living language that is not listed gets an entry of its own kind, `Guess`, where its rules can be guessed.
"""

import unicodedata
from dataclasses import dataclass, field, fields
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

from ..common.errors import RttsError
from ..common.tags import Tag, is_regional, primary, subtags
from .overlay import ENGLISH, members
from .regions import contact_abroad, contact_at_home
from .shortfalls import shortfall_warning

if TYPE_CHECKING:
    from .guessing.writing import Writing
    from .living import Living

FILE = Path(__file__).with_name("index.tsv")
OWN = "rtts-voice"  # the source of the sounds that were written for this project
LEFT_OUT, GUESS, NO_RULES = "left out", "guess", "no rules"
DRAFT = "Its rules are a draft that no speaker has checked."
GUESSED = "Its rules are a guess that no speaker has checked."
MOST_PHONE_ERROR = 25.0  # per cent, above which the user is warned


@dataclass(frozen=True)
class Entry:
    """One language in one script. Every field is text, and empty where it is unknown."""

    tag: str  # the shortest in BCP 47
    codes: str  # others that mean it, such as ISO 639-3's, parted by spaces
    name: str  # in English
    own_name: str
    spanish_name: str
    script: str  # ISO 15924
    source: str  # of its sounds: a key of `converters.PACKAGES`, or `OWN`
    source_code: str = ""  # what the source's converter calls it
    status: str = "draft"  # or `LEFT_OUT`
    contact: str = ""
    stress: str = ""  # `rule` or `default`
    tone: str = ""  # `yes`
    numerals: str = ""  # the CLDR locale that has them
    symbols: str = ""  # and the one that has the names of symbols
    words: str = ""  # how many real words were compared with the source's own library
    agreement: str = ""  # on them, in per cent
    sample: str = ""  # what it was tried on: `text`, `words` or `examples`
    phone_error: str = ""  # against WikiPron, in per cent
    note: str = ""  # the source's warning, or why the language is left out
    phones: str = ""  # where only running the rules can tell
    dates: str = ""  # the CLDR locale that has words for dates and units

    @property
    def caution(self) -> str:
        """All that a user must be told of its rules."""
        return f"{GUESSED if self.status == GUESS else DRAFT} {self.warning}".strip()

    @property
    def warning(self) -> str:
        """What a user must be told, besides that it is a draft."""
        error = float(self.phone_error or 0)
        differs = f"{error:.0f}% of its sounds differ from Wiktionary's." if error > MOST_PHONE_ERROR else ""
        return " ".join(filter(None, [self.note, differs, shortfall_warning(self.tag)]))


@dataclass(frozen=True)
class Guess(Entry):
    """A language whose rules are guessed. It is never among `entries`."""

    language: "Living" = field(kw_only=True)
    writing: "Writing" = field(kw_only=True)

    @classmethod
    def of(cls, language: "Living", writing: "Writing") -> "Guess":
        has_usual_script = Tag.parse(language.tag).likely_script == writing.script.lower()
        return cls(
            tag=language.tag if has_usual_script else f"{language.tag}-{writing.script}",
            codes=" ".join(language.codes),
            name=language.name,
            own_name=language.own_name,
            spanish_name=language.names["es"],
            script=writing.script,
            source="guessed",
            status=GUESS,
            contact=contact_at_home(language.tag) or contact_abroad(language.tag, language.home) or ENGLISH,
            language=language,
            writing=writing,
        )

    @property
    def warning(self) -> str:
        return "Some sounds will be wrong, until a speaker corrects them in the studio."


COLUMNS = tuple(column.name for column in fields(Entry))


@cache
def entries() -> tuple[Entry, ...]:
    """Those that are left out too."""
    return tuple(Entry(*row) for row in _rows())


def find(tag: str) -> Entry | None:
    """Returns the language with this tag or code, in the script that it states. A region is passed over.

    One that is not listed is returned as a `Guess`, if it can be guessed.
    """
    if not is_regional(tag):
        return None
    entry = listed(tag)
    return entry if entry and entry.status != LEFT_OUT else _guess(tag) or entry


def listed(tag: str) -> Entry | None:
    """Returns the entry of the list, as `find` does, but never a guess."""
    if not is_regional(tag):
        return None
    language = primary(tag)
    found = [Entry(*row) for row in _rows_by_code().get(language, [])]
    found.sort(key=lambda entry: (entry.status == LEFT_OUT, "-" in entry.tag))
    wanted = Tag.parse(tag)
    return next((entry for entry in found if Tag.parse(language, entry.script).reads(wanted)), None)


def in_every_script(code: str) -> list[Entry]:
    """Returns the listed entries with this code."""
    found = (Entry(*row) for row in _rows_by_code().get(code, []))
    return [entry for entry in found if entry.status != LEFT_OUT]


def known(tag: str) -> Entry:
    entry = find(tag)
    if not entry:
        problem = advice(tag) if _names_variant(tag) else f"there is no language {tag!r}. {advice(tag)}"
        raise refusal(tag) or RttsError(problem, code="no-language", language=tag)
    return entry


def standing(language: "Living") -> str:
    """Returns `draft` for a listed language, `guess` for one that can be guessed, and else `no rules`."""
    entry = find(language.tag)
    return entry.status if entry and entry.status != LEFT_OUT else NO_RULES


def reason_against(language: "Living") -> str:
    """Returns the key of the reason why a language that is not listed is not guessed either, or none."""
    from .guessing import refusals

    if members(language.tag) or (not language.macrolanguage and _listed_kin(language)):
        return refusals.MACROLANGUAGE
    return refusals.reason_against(language, known_writing(language))


def refusal(tag: str) -> RttsError | None:
    """Returns the error that says why this living language has neither rules nor a guess, if that is so."""
    from . import living
    from .guessing import refusals

    others = in_every_script(primary(tag)) if is_regional(tag) and not find(tag) else []
    if others:
        remedy = f"Use {' or '.join(entry.tag for entry in others)}, with text in that tag's script."
        problem = f"{others[0].name} has no rules for the script of {tag!r}. {remedy}"
        return RttsError(problem, code="no-language", language=tag)
    language = living.find(primary(tag)) if is_regional(tag) else None
    reason = reason_against(language) if language and standing(language) == NO_RULES else ""
    if not (language and reason):
        return None
    return refusals.refusal(language, reason, ", ".join(f"{kin.tag} ({kin.name})" for kin in _listed_kin(language)))


def known_writing(language: "Living") -> "Writing":
    """Returns the alphabet and words that we have of a language."""
    from .guessing.writing import Writing
    from .living import common_words

    return Writing.of(language.script, language.alphabet, common_words(language.tag) if language.alphabet else {})


def advice(tag: str) -> str:
    """Returns what to do about a tag that is not listed."""
    if _names_variant(tag):
        borrow = f"`rtts-voice borrow -l {tag} -o FILE.rttsvoice`"
        return f"A variant such as {tag!r} has no ready voice. Make one with {borrow}, and install that file."
    return str(refusal(tag) or "Find a language's tag with `rtts-voice language list NAME --all`.")


def search(word: str, status: str = "draft") -> list[Entry]:
    """The languages with that code, then those with the word in a name, whatever its case and accents."""
    wanted, exact = _plain(word), listed(word)
    usable = [entry for entry in entries() if entry.status == status]
    coded = [entry for entry in usable if exact and subtags(entry.tag)[0] == subtags(exact.tag)[0]]
    coded += [entry for entry in map(known, members(word)) if entry.status == status]
    names = {entry: [*map(_plain, (entry.name, entry.own_name, entry.spanish_name))] for entry in usable}
    named = [entry for entry in usable if any(wanted in name for name in names[entry]) and (wanted or not word.strip())]
    named.sort(key=lambda entry: bool(wanted) and wanted not in names[entry])
    return list(dict.fromkeys([*sorted(coded, key=lambda entry: entry != exact), *named]))


def _names_variant(tag: str) -> bool:
    language, _, variant = tag.partition("-x-")
    return variant.isalnum() and bool(_usable(language))


def _guess(tag: str) -> Guess | None:
    from . import living

    language = living.find(primary(tag))
    if not language or not language.alphabet or _usable(language.tag) or reason_against(language):
        return None
    guess = Guess.of(language, known_writing(language))
    return guess if Tag.parse(language.tag, guess.script).reads(Tag.parse(tag, guess.script)) else None


def _listed_kin(language: "Living") -> list[Entry]:
    """Returns the listed languages under the language's code, or under that of its macrolanguage."""
    from . import living

    wider = language.macrolanguage or language.tag
    tags = [wider, *members(wider), *(member.tag for member in living.members(wider))]
    return list(dict.fromkeys(filter(None, map(_usable, tags))))


def _usable(tag: str) -> Entry | None:
    entry = listed(tag)
    return entry if entry and entry.status != LEFT_OUT else None


@cache
def _rows() -> list[list[str]]:
    return [line.split("\t") for line in FILE.read_text("utf-8").splitlines() if not line.startswith("# ")]


@cache
def _rows_by_code() -> dict[str, list[list[str]]]:
    rows: dict[str, list[list[str]]] = {}
    for row in _rows():
        for code in {row[0].partition("-")[0], *row[1].split()}:
            rows.setdefault(code, []).append(row)
    return rows


def _plain(name: str) -> str:
    parts = unicodedata.normalize("NFKD", name.casefold())
    return "".join(part for part in parts if part.isalnum() and unicodedata.category(part) != "Lm")
