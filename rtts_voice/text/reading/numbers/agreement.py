"""What the noun after a number asks of it: a form that agrees, and a word to link the two."""

import re
from collections.abc import Iterator

from ..characters import GAP
from ..reading_tables import ReadingTables
from ..window import Window
from .numerals import CARDINAL, Number, Numerals

_NEXT_WORD = re.compile(r"[ \n]([Aaxm]+)")
_REST_OF_RANGE = re.compile(r"(?<!1)[-–][0-9][0-9.,]{0,15}")  # the form of "one" stands only next to its noun


def next_word(window: Window, tables: ReadingTables, at: int) -> tuple[str, int]:
    """The word and its end. What stands past a gap is another field, and no word of the number's."""
    found = None if window.text.startswith(GAP, at) else _NEXT_WORD.match(window.shape, at)
    return (tables.fold(window.text[slice(*found.span(1))]), found.end()) if found else ("", at)


def counting(window: Window, tables: ReadingTables, numerals: Numerals, number: Number, end: int) -> str:
    """The words for the number that ends at `end`, as they are said before what follows it."""
    plural, settings = numerals.plural(number), tables.settings
    rule_set = _rule_set(window, tables, plural, end)
    words = numerals.number(number, rule_set)
    noun = next_word(window, tables, end)[0]
    is_linked = noun in settings.linked or (
        rule_set not in ("", CARDINAL) and not settings.linked.isdisjoint(_endings(noun))
    )
    return f"{words} {settings.linking.get(plural, '')}" if is_linked else words


def _rule_set(window: Window, tables: ReadingTables, plural: str, end: int) -> str:
    agreement = tables.settings.agreement
    rule_sets = agreement.get(plural) or agreement.get("other")
    if not rule_sets:
        return ""
    if rest := _REST_OF_RANGE.match(window.text, end):
        end = rest.end()
    noun, end = next_word(window, tables, end)
    nouns = [next_word(window, tables, end)[0], noun] if noun in tables.settings.agreement_skips else [noun]
    for noun in nouns:
        if noun in rule_sets and (rule_sets[noun] != CARDINAL or noun == nouns[-1]):
            return rule_sets[noun]
        may_be_noun = noun not in rule_sets and len(noun) > 1 and not tables.language.is_function(noun)
        if may_be_noun and (found := [rule_sets[ending] for ending in _endings(noun) if ending in rule_sets]):
            return found[0]
    return ""


def _endings(noun: str) -> Iterator[str]:
    """The longest first."""
    return (f"-{noun[at:]}" for at in range(len(noun) + 1))
