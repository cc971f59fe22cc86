"""Where facets come from. To add a source, write what `source.py` asks for, and give it a place in `SOURCES`."""

from ...text.language import is_builtin
from ...text.packs.facets import Facet
from ..index import Entry, Guess
from ..provenance import Provenance
from .cldr_dates import CldrDates
from .cldr_numerals import CldrNumerals
from .cldr_symbols import CldrSymbols
from .common_words import CommonWords
from .guessed import Guessed
from .letter_names import LetterNames
from .published_rules import PublishedRules
from .shared_rows import JOINING_WORDS, UNINUM
from .source import Source
from .stress_rules import StressRules
from .written import Written

_EVERY_PACK = CommonWords()
# The most trusted first. Each sees what those before it have made.
SOURCES: tuple[Source, ...] = (
    Written(),
    PublishedRules(),
    StressRules(),
    CldrNumerals(),
    UNINUM,
    JOINING_WORDS,
    CldrDates(),
    CldrSymbols(),
    _EVERY_PACK,
    LetterNames(),
)
_OF_A_GUESS: tuple[Source, ...] = (Guessed(), LetterNames())


def chosen_sources(entry: Entry) -> dict[Source, dict[Facet, Provenance]]:
    """Returns the sources that make this language's pack, each with the facets that no earlier one has given whole."""
    chosen = {}
    given: set[Facet] = set()
    sources = _OF_A_GUESS if isinstance(entry, Guess) else SOURCES[:1] if is_builtin(entry.tag) else SOURCES
    for source in sources:
        wanted = {facet: provenance for facet, provenance in source.offers(entry).items() if facet not in given}
        given.update(facet for facet, provenance in wanted.items() if not provenance.partial)
        if wanted or source is _EVERY_PACK:
            chosen[source] = wanted
    return chosen
