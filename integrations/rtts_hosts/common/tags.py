"""Language tags, as hosts and desktops write them: `es-MX`, `es_mx`, `es_MX.UTF-8`, `sr-Latn`, `sr_RS@latin`."""

import itertools
from typing import NamedTuple

_LOCALE_SCRIPTS = {"latin": "latn", "cyrillic": "cyrl", "devanagari": "deva"}


class Tag(NamedTuple):
    """Each part is in lower case, and empty if it was not stated."""

    language: str
    script: str
    region: str
    variant: str  # all the rest, such as `x-medina`

    @classmethod
    def parse(cls, text: str) -> "Tag":
        """Any text is accepted: what is no tag matches no voice."""
        locale, _, modifier = text.strip().lower().partition("@")
        language, *parts = locale.partition(".")[0].replace("_", "-").split("-")
        standard = list(itertools.takewhile(lambda part: len(part) > 1, parts))  # a lone letter opens an extension
        script = next((part for part in standard if len(part) == 4 and part.isalpha()), "")
        region = next((part for part in standard if len(part) == 2 or (len(part) == 3 and part.isdigit())), "")
        variant = "-".join(part for part in parts if part not in (script, region))
        return cls(language, script or _LOCALE_SCRIPTS.get(modifier, ""), region, variant)

    def reads(self, other: "Tag") -> bool:
        """The same language, and not in two different scripts."""
        return self.language == other.language and _agree(self.script, other.script)

    def overlaps(self, other: "Tag") -> bool:
        """As `reads`, and not in two different regions."""
        return self.reads(other) and _agree(self.region, other.region)

    def underscored(self) -> str:
        """As NVDA writes it: `es_MX`."""
        return "_".join(filter(None, (self.language, self.script.title(), self.region.upper())))


def _agree(one: str, other: str) -> bool:
    return one == other or not (one and other)
