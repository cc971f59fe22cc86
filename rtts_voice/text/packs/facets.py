"""The facets of a pack: the parts that can each be written, converted or borrowed without the others.

`facets.toml` says where each came from. Speaking never reads it.
"""

from dataclasses import dataclass

from .pack import CARRIED

FILE = "facets.toml"
CONTACT = "the contact language"


@dataclass(frozen=True)
class Facet:
    """One part of what a pack knows."""

    name: str  # its heading in `facets.toml`
    files: tuple[str, ...]  # that hold it; `rules.txt` and `names.tsv` each serve several facets
    fallback: str  # what stands in where a pack lacks it


SOUNDS = Facet(
    "sounds",
    ("rules.txt", "exceptions.tsv", "lexicon.tsv", "affixes.tsv", "learnt-rules.tsv", "words.txt", "suffixes.txt"),
    "each letter's usual sound",
)
STRESS = Facet("stress", ("rules.txt", "stress.tsv", "function-words.txt"), "a neutral default")
NUMERALS = Facet("numerals", ("numbers.txt",), CONTACT)
LETTER_NAMES = Facet("letter-names", ("names.tsv",), CONTACT)
DATES_AND_UNITS = Facet("dates-and-units", ("dates.tsv", "units.tsv", "patterns.tsv", "abbreviations.tsv"), CONTACT)
SYMBOLS = Facet("symbols", ("names.tsv", "emoji.tsv"), CONTACT)
FACETS = (SOUNDS, STRESS, NUMERALS, LETTER_NAMES, DATES_AND_UNITS, SYMBOLS)


_SETTINGS = ("language.toml", "reading.toml", "variant.txt")
_CREDITS = (FILE, "README.md")
_FOR_MAKERS = ("examples.tsv", "reading-examples.tsv", "carriers.txt", "taught-words.tsv", "taught.tsv", "answers.tsv")
_FOR_GUESSING = ("frequencies.tsv", "spelling.tsv", "romanised.tsv", "romanised-spelling.tsv", "accents.tsv")
_FOR_READING = ("accent.tsv", "typing.tsv")
FILES = (
    *_SETTINGS,
    *dict.fromkeys(name for facet in FACETS for name in facet.files),
    *_FOR_READING,
    *_FOR_GUESSING,
    *_FOR_MAKERS,
    *_CREDITS,
)


def is_pack_file(name: str) -> bool:
    """Whether a file of this name is ever read as part of a pack, or of the contact language that it carries."""
    while name.startswith(CARRIED):
        name = name.removeprefix(CARRIED)
    return without_variant(name) in FILES


def decides_sounds(name: str) -> bool:
    """Whether the file has a say in how a word is pronounced."""
    return without_variant(name) in ("language.toml", *SOUNDS.files, *STRESS.files)


def is_dictionary(name: str) -> bool:
    """Whether it is one of the large tables that scripts make, which a voice can share with the engine."""
    return without_variant(name) in ("lexicon.tsv", "learnt-rules.tsv", "emoji.tsv", *_FOR_GUESSING)


def without_variant(name: str) -> str:
    """Returns `rules.txt` for `rules.ES.txt`."""
    parts = name.split(".")
    return f"{parts[0]}.{parts[2]}" if len(parts) == 3 else name
