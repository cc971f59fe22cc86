"""What a voice package says about itself."""

import hashlib
import json
import re
import unicodedata
from dataclasses import asdict, dataclass, field, fields, replace
from typing import Any

from ..common.errors import RttsError
from .formats import FORMAT, newest_manifest
from .layout import VOICE_RATES
from .settings import Settings, settings_from_json, settings_to_json

DRAFT_MARK = " (a draft that no speaker has checked)"  # ends `language_name`, which every host and installer shows
GUESS_MARK = " (a guess that no speaker has checked)"  # in its place, where the rules were only guessed
BASE_LANGUAGES = "other languages"  # what `borrowed_from` is when the donor is the base model
NOT_ASKED = "Not asked"
STATISTICAL = "statistical"
# For each family of model, its methods, each with a table that only a voice that can use it has.
FAMILIES = {
    STATISTICAL: {
        "units": "audio",
        "greedy": "audio",
        "parametric": "weights0",
        "hybrid": "suffix_kind",
        "neural": "colour",
    }
}
METHODS = tuple(dict.fromkeys(method for methods in FAMILIES.values() for method in methods))
MODEL_METHODS = ("neural", "parametric")  # which play no recording, the better first


@dataclass(frozen=True)
class Manifest:
    """`manifest.json`, in the newest format's terms. It is all that listing voices reads."""

    name: str
    language: str
    language_name: str
    sample_rate: int  # hertz
    words_per_minute: int
    method: str  # that it speaks by, unless the listener asks for another
    methods: list[str]  # all that it can speak by
    family: str  # of its model, which decides the tables that it must have
    settings: Settings
    variant: str = ""
    listed_pack: str = ""  # the tag of the listed language whose pack it carries unedited, and so follows
    contact: str = ""  # with that, the tag of a contact language that was chosen in place of the usual one
    speaker: str = ""
    gender: str = ""
    source: str = ""
    licence: str = ""
    consent: str = ""  # how and when the speaker agreed to this voice; it begins with `NOT_ASKED` if they were not
    person: str = ""  # a label that all the voices of one speaker share
    borrowed_from: str = ""  # the name of the language that the speaker recorded
    needs: str = ""  # the voice whose tables this one reads, if it has none of its own
    base: str = ""  # the credit and licence of the base model, if this one was adapted from it
    kept: list[str] = field(default_factory=list)  # what its maker asked to publish beyond what it needs
    format: int = FORMAT  # that the package was written in
    files: dict[str, str] = field(default_factory=dict)  # path to SHA-256
    arrays: dict[str, list[Any]] = field(default_factory=dict)  # name to [type, *shape]

    @property
    def is_draft(self) -> bool:
        """Whether it reads by rules that no speaker has checked."""
        return self.language_name.endswith((DRAFT_MARK, GUESS_MARK))

    @property
    def is_guess(self) -> bool:
        """Whether its rules were only guessed."""
        return self.language_name.endswith(GUESS_MARK)

    @property
    def bare_language_name(self) -> str:
        """The language's name, for a page that says in its own words that it is a draft."""
        return self.language_name.removesuffix(DRAFT_MARK).removesuffix(GUESS_MARK)

    def is_same_person(self, other: "Manifest") -> bool:
        """Whether both say that they are one person's. A name alone does not: many are called Anonymous."""
        return bool(self.person) and (self.person, self.speaker) == (other.person, other.speaker)

    def to_json(self) -> bytes:
        content = asdict(self) | {"format": FORMAT, "settings": settings_to_json(self.settings)}
        return json.dumps({**content, "checksum": _checksum(content)}, ensure_ascii=False, indent=1).encode()

    @classmethod
    def from_json(cls, data: bytes) -> "Manifest":
        """Raises NewerFormat, or ValueError with what is wrong."""
        content = json.loads(data)
        if not isinstance(content, dict) or type(content.get("format")) is not int or content["format"] < 1:
            raise ValueError("its manifest states no format")
        if content["format"] > FORMAT:
            raise NewerFormat(content["format"])
        if content.pop("checksum", None) != _checksum(content):
            raise ValueError("its manifest was altered")
        content = newest_manifest(content, content["format"])
        _check_family(content)
        content["settings"] = settings_from_json(content.get("settings"))
        for entry in fields(cls):
            if type(content.get(entry.name)) is not getattr(entry.type, "__origin__", entry.type):
                raise ValueError(f"its manifest lacks a proper '{entry.name}'")
        manifest = cls(**{entry.name: content[entry.name] for entry in fields(cls)})
        manifest._check()
        return manifest

    def with_tables_of(self, donor: "Manifest") -> "Manifest":
        """Returns it as it speaks with the voice that it `needs`, which may have been rebuilt with other methods."""
        if not self.needs:
            return self
        methods = [method for method in self.methods if method in donor.methods] or donor.methods
        return replace(
            self,
            sample_rate=donor.sample_rate,
            base=donor.base,
            family=donor.family,
            methods=methods,
            method=next(method for method in (self.method, *MODEL_METHODS, *methods) if method in methods),
            settings=donor.settings._replace(other_language=self.settings.other_language),
        )

    def _check(self) -> None:
        if not (is_voice_name(self.name) and is_voice_name(self.language)):
            raise ValueError("its name or language tag is not a plain word")
        if self.methods != [method for method in FAMILIES[self.family] if method in self.methods]:
            raise ValueError("its methods are not those of its model's family")
        if self.method not in self.methods:
            raise ValueError("its manifest doesn't describe its tables")
        if not 0 < self.words_per_minute < 10_000 or self.sample_rate not in VOICE_RATES:
            raise ValueError("its pace or sample rate is not a possible one")
        if not all(isinstance(extra, str) for extra in self.kept):
            raise ValueError("its manifest lacks a proper 'kept'")
        labels = (self.language_name, self.speaker, self.gender, self.source, self.licence, self.borrowed_from)
        if any(re.search(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff]", label) for label in labels):
            raise ValueError("its description holds control characters")  # hosts put these in line protocols


class NewerFormat(Exception):
    """The package was made by a later release."""


def is_voice_name(name: str) -> bool:
    return name[:1].isalnum() and len(name) <= 64 and all(map(fits_a_name, name))


def fits_a_name(character: str) -> bool:
    """Vowel signs are marks, and many scripts can't spell a word without them."""
    return character.isalnum() or character in "_.-" or unicodedata.category(character)[0] == "M"


def _check_family(content: dict[str, Any]) -> None:
    name, family = content.get("name"), content.get("family")
    if not all(isinstance(word, str) and is_voice_name(word) for word in (name, family)):
        raise ValueError("its name or its model's family is not a plain word")
    if family not in FAMILIES:
        raise RttsError(
            f"the voice {name} has a model of the family {family!r}, which this release lacks. Upgrade rtts-voice.",
            code="unknown-family",
            name=name,
            family=family,
        )


def _checksum(content: dict[str, Any]) -> str:
    return hashlib.sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()
