"""Men's and women's voices: choosing among the installed ones and their variants, and opening a variant."""

import os
import warnings
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from rtts_shared.preferences import folded_name
from rtts_shared.voices import (
    GENDERS,
    Choice,
    VoiceEntry,
    entries,
    find_named,
    language_in,
    split_variant,
    variant_name,
)

from ..common.errors import RttsError
from ..store.installed import Found, installed_voices, open_voice
from ..store.preferences import read_preferences
from .finding import find_or_borrow
from .listing import describe

if TYPE_CHECKING:
    from ..store.voice import StoredVoice


class Place(NamedTuple):
    """A package, and which of the base model's speakers reads by its rules. With no variant, its own speaker does."""

    path: Path
    variant: str = ""

    def open(self) -> "StoredVoice":
        stored = open_voice(self.path)
        return _in_variant(stored, self.variant) if self.variant else stored


class Speakers(Choice):
    """The installed voices and their variants, under the listener's preferences. Those given come `first`."""

    def __init__(self, *first: Found) -> None:
        with warnings.catch_warnings(action="ignore"):  # finding a voice has named the damaged packages
            installed = installed_voices()
        self._found: dict[str, Found] = {}
        for found in (*first, *installed):
            self._found.setdefault(folded_name(found.manifest.name), found)
        super().__init__(entries(map(describe, self._found.values())), read_preferences())

    def named(self, name: str) -> VoiceEntry | None:
        return find_named(self.voices, name)

    def place(self, voice: VoiceEntry) -> Place:
        path = self._found[folded_name(voice.source or voice.name)].path
        return Place(path, voice.variant if voice.source else "")


def find_place(wanted: str | os.PathLike[str], gender: str | None = None) -> Place:
    """Returns the voice that `Voice.load` is to open."""
    if gender and gender not in GENDERS:
        raise RttsError(f"the gender cannot be {gender!r}. Use female or male.", code="bad-gender", gender=gender)
    name, variant = split_variant(os.fspath(wanted))
    if not (variant or gender):
        return Place(find_or_borrow(wanted).path)

    speakers = Speakers()
    voice = speakers.named(os.fspath(wanted)) if variant else None
    if not voice:
        found = find_or_borrow(language_in(name) if variant else wanted)
        info = describe(found)
        if variant in info.variants and not gender:
            return Place(found.path, variant)
        speakers = Speakers(found)
        voice = speakers.named(f"{info.name}+{variant}" if variant else info.name)
    if voice and gender:
        voice = speakers.of_gender(voice, gender)
    if not voice or (gender and voice.sounds not in (gender, "")):
        raise RttsError(
            f"there is no {gender or variant} voice that reads as {name} does. Use that voice as it is.",
            code="no-such-speaker",
            name=name,
        )
    return speakers.place(voice)


def _in_variant(stored: "StoredVoice", variant: str) -> "StoredVoice":
    """Of a recorded voice, only the language is kept."""
    from .base_model import speakers
    from .borrowing import Borrowing, as_speaker, base_donor, borrow_voice, can_change_speaker

    language = stored.language
    name = variant_name(stored.manifest.name, stored.manifest.language, variant)
    if not can_change_speaker(stored):
        stored = borrow_voice(base_donor(language), language, Borrowing(language.tag))
    of_gender = [speaker for speaker in speakers() if speaker.gender == variant[:-1]]
    stored = as_speaker(stored, of_gender[int(variant[-1]) - 1].name)
    return replace(stored, manifest=replace(stored.manifest, name=name))
