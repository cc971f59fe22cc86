"""A pack's `reading.toml`. docs/reading.md explains each setting."""

from collections.abc import Iterator
from typing import Any

from ..packs.pack import Pack, PackError

FILE = "reading.toml"
FORMAT = 1
_DEFAULTS: dict[str, Any] = {
    "format": FORMAT, "fallback": "", "fallback_numerals": False, "mixed_expressions": False,
    "decimal": "", "group": "", "date_order": "", "decimals_as_number": False,
    "plurals": "one other", "decimal_plural": "other",
    "linking": {}, "linked": "", "multipliers": {}, "agreement": {}, "agreement_skips": "", "labels": "",
    "noun_first": False, "calendar": "", "prefixes_before_capitals": False, "doubling_digit": False,
    "initialisms": "", "acronym_endings": {},
    "question_words": "", "question_words_lead": False, "question_particles": "", "question_openers": "",
    "apostrophe_endings": False, "before_vowel": {}, "edge_apostrophes": "", "full_stops": "",
    "word_starts": "", "word_ends": "", "syllabic": "", "cues": {}, "variants": {},
    "guess_language": True, "foreign_spellings": "", "accent": {}, "romanised": {}, "phrasing": {},
}  # fmt: skip
_CUES = (
    "code", "amount", "version", "duration", "clock", "ratio", "degrees", "ordinal", "measure", "dose", "count",
    "decimal", "label", "sum",
)  # fmt: skip
PHRASING_LISTS = ("and", "opens", "closes", "leans_forward", "leans_back", "leans_both", "links", "asks", "asks_first")
_CALENDARS = ("", "islamic", "persian")
_KINDS = {str: 'text in "quotes"', bool: "true or false", int: "a number", dict: 'a [heading] over lines of a = "b"'}


class ReadingSettings:
    """Every setting, checked, with its default where the pack gives none."""

    def __init__(self, pack: Pack) -> None:
        mistake = next(mistakes(pack, strict=False), None)
        if mistake:
            raise mistake
        stated = pack.toml(FILE)
        given = _DEFAULTS | stated

        def words(key: str) -> frozenset[str]:
            return frozenset(given[key].split())

        self.fallback: str = given["fallback"]
        self.fallback_numerals: bool = given["fallback_numerals"]
        self.mixed_expressions: bool = given["mixed_expressions"]
        self.forbids_mixing = stated.get("mixed_expressions") is False
        self.calendar: str = given["calendar"]
        self.date_order = [order for order in given["date_order"].split() if sorted(order) == ["d", "m", "y"]]
        self.cues: dict[str, str] = given["cues"]
        self.decimal: str = given["decimal"]
        self.group: str = given["group"]
        self.decimals_as_number: bool = given["decimals_as_number"]
        self.plurals: list[str] = given["plurals"].split()
        self.decimal_plural: str = given["decimal_plural"]
        self.linking: dict[str, str] = given["linking"]
        self.linked = words("linked")
        self.multipliers: dict[str, str] = given["multipliers"]
        self.agreement: dict[str, dict[str, str]] = {
            plural: {word: rule_set for rule_set, listed in sets.items() for word in listed.split()}
            for plural, sets in given["agreement"].items()
        }
        self.agreement_skips = words("agreement_skips")
        self.noun_first: bool = given["noun_first"]
        self.labels = words("labels")
        self.question_words = words("question_words")
        self.question_words_lead: bool = given["question_words_lead"]
        self.question_particles = words("question_particles")
        self.question_openers = words("question_openers")
        self.apostrophe_endings: bool = given["apostrophe_endings"]
        self.prefixes_before_capitals: bool = given["prefixes_before_capitals"]
        self.doubling_digit: bool = given["doubling_digit"]
        self.initialisms = words("initialisms")
        self.acronym_endings: dict[str, str] = given["acronym_endings"]
        self.before_vowel: dict[str, str] = given["before_vowel"]
        self.edge_apostrophes = words("edge_apostrophes")
        self.full_stops = words("full_stops")
        self.word_starts = words("word_starts")
        self.syllabic = words("syllabic")
        self.word_ends = words("word_ends")
        self.guess_language: bool = given["guess_language"]
        self.foreign_spellings = words("foreign_spellings")
        self.accent: dict[str, str] = given["accent"]
        self.romanised: dict[str, str] = given["romanised"]
        self.phrasing: dict[str, str] = given["phrasing"]


def mistakes(pack: Pack, strict: bool = True) -> Iterator[PackError]:
    """An unknown setting counts only when `strict`, so that a voice from a later release still speaks."""
    for key, value in pack.toml(FILE).items():
        if key not in _DEFAULTS:
            if strict:
                yield pack.setting_error(FILE, key, f"there is no setting `{key}`. Correct its name or remove it.")
        elif type(value) is not type(_DEFAULTS[key]) or not _has_text_inside(key, value):
            kind = 'headings like [agreement.one] over lines of a = "b"' if key == "agreement" else None
            yield pack.setting_error(FILE, key, f"cannot use `{key}`. Write {kind or _KINDS[type(_DEFAULTS[key])]}.")
        elif key == "cues" and strict and (unknown := [kind for kind in value if kind not in _CUES]):
            yield pack.setting_error(FILE, unknown[0], f"there is no cue `{unknown[0]}`. Use {', '.join(_CUES)}.")
        elif key == "phrasing" and strict and (unknown := [kind for kind in value if kind not in PHRASING_LISTS]):
            yield pack.setting_error(
                FILE, unknown[0], f"there is no list `{unknown[0]}`. Use {', '.join(PHRASING_LISTS)}."
            )
        elif key == "date_order" and strict and any(sorted(order) != ["d", "m", "y"] for order in value.split()):
            yield pack.setting_error(FILE, key, 'cannot use `date_order`. Write "dmy", "mdy", "ymd" or several.')
        elif key == "calendar" and strict and value not in _CALENDARS:
            yield pack.setting_error(FILE, key, 'cannot use `calendar`. Write "islamic" or "persian".')
        elif key == "format" and value != FORMAT:
            yield pack.setting_error(FILE, key, f"this release reads format {FORMAT} only. Upgrade rtts-voice.")


def _has_text_inside(key: str, value: Any) -> bool:
    if not isinstance(value, dict) or key == "variants":
        return True
    tables = value.values() if key == "agreement" else [value]
    return all(isinstance(table, dict) and all(isinstance(text, str) for text in table.values()) for table in tables)
