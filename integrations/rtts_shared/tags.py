"""The one resolver of language tags, as people, hosts and desktops write them: `es-MX`, `es_mx`, `sr_RS@latin`."""

import itertools
import re
from collections.abc import Callable, Iterable
from functools import cache, lru_cache
from typing import NamedTuple, TypeVar

from .usual_scripts import TABLE

Offer = TypeVar("Offer")

_LOCALE_SCRIPTS = {"latin": "latn", "cyrillic": "cyrl", "devanagari": "deva"}
# The codes that stand for a mixture of scripts, and their parts.
_MIXTURES = {"jpan": ("hira", "kana", "hani"), "kore": ("hang", "hani"), "hani": ("hans", "hant")}


class Tag(NamedTuple):
    """Each part is in lower case, and empty if it was not stated."""

    language: str
    script: str
    region: str
    variant: str  # all the rest, such as `x-medina`

    @classmethod
    @lru_cache(maxsize=512)  # choosing a voice asks dozens of times for each message
    def parse(cls, text: str, script: str = "") -> "Tag":
        """Splits any text into its parts. `script` is the one to take if the text states none."""
        locale, _, modifier = text.strip().lower().partition("@")
        language, *parts = subtags(locale.partition(".")[0])
        standard = list(itertools.takewhile(lambda part: len(part) > 1, parts))  # a lone letter opens an extension
        stated = next((part for part in standard if len(part) == 4 and part.isalpha()), "")
        region = next((part for part in standard if len(part) == 2 or (len(part) == 3 and part.isdigit())), "")
        variant = "-".join(part for part in parts if part not in (stated, region))
        return cls(language, stated or _LOCALE_SCRIPTS.get(modifier, script.lower()), region, variant)

    @property
    def likely_script(self) -> str:
        """The script that is stated, or else the usual one of this language in this region."""
        usual = _usual_scripts()
        return self.script or usual.get(f"{self.language}-{self.region}") or usual.get(self.language, "latn")

    def reads(self, wanted: "Tag") -> bool:
        """Whether a pack or voice with this tag can read `wanted`: the same language, in its script if it states one.

        So `ru` reads `ru-Cyrl` and not `ru-Latn`, and `sr-Latn` reads `sr`.
        """
        return self.language == wanted.language and (not wanted.script or self._shares_script(wanted))

    def overlaps(self, wanted: "Tag") -> bool:
        """As `reads`, and not in two different regions."""
        return self.reads(wanted) and (self.region == wanted.region or not (self.region and wanted.region))

    def fit(self, wanted: "Tag") -> tuple[bool, ...]:
        """Returns a key that is greater the nearer this tag is: by language, script, the whole tag, then region."""
        is_fluent = self.language == wanted.language
        return (
            is_fluent,
            is_fluent and self._shares_script(wanted),
            self == wanted,
            is_fluent and self.region == wanted.region,
        )

    def underscored(self) -> str:
        """Returns it as NVDA writes it: `es_MX`."""
        return "_".join(filter(None, (self.language, self.script.title(), self.region.upper())))

    def _shares_script(self, other: "Tag") -> bool:
        ours, theirs = self.likely_script, other.likely_script
        return ours == theirs or ours in _MIXTURES.get(theirs, ()) or theirs in _MIXTURES.get(ours, ())


def resolve(wanted: str, offers: Iterable[Offer], tag_of: Callable[[Offer], Tag]) -> list[Offer]:
    """Returns the offers that can read the tag `wanted`, the nearest first. Ties keep their order."""
    tag = Tag.parse(wanted)
    readers = [offer for offer in offers if tag_of(offer).reads(tag)]
    return sorted(readers, key=lambda offer: tag_of(offer).fit(tag), reverse=True)


def is_tag(value: object) -> bool:
    """Whether a pack may call itself this."""
    return isinstance(value, str) and re.fullmatch(r"[A-Za-z]{2,8}(-[A-Za-z0-9]{1,8}){0,5}", value) is not None


def is_regional(text: str) -> bool:
    """Whether only a script or region follows the language: `es-Latn-MX`, but not the mistyped name `es-mari`."""
    scripts = {"latn", *_usual_scripts().values(), *itertools.chain(*_MIXTURES.values())}
    language, *parts = subtags(text)
    return bool(language) and all(
        part.lower() in scripts or re.fullmatch(r"\w\w|\d+|[A-Z][a-z]{3}", part) for part in parts
    )


def subtags(tag: str) -> list[str]:
    """Returns the language, then its script, region and variants, in the case that they were typed in."""
    return tag.replace("_", "-").split("-")


def primary(tag: str) -> str:
    """Returns the language alone, in lower case."""
    return subtags(tag)[0].casefold()


def folded(tag: str) -> str:
    """Returns the form in which two tags are compared."""
    return "-".join(subtags(tag)).casefold()


@cache
def _usual_scripts() -> dict[str, str]:
    rows = (line.split() for line in TABLE.strip().splitlines())
    return {tag: script for script, *tags in rows for tag in tags}
