"""Borrowing: a donor's voice reads a language that it never recorded."""

from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from ..common.errors import RttsError
from ..store.carried_pack import CarriedPack, Listing
from ..store.credit import Credit, new_manifest, with_rules_stated
from ..store.installed import installed_voices, match_voice, open_voice
from ..store.lists import Lists
from ..store.manifest import BASE_LANGUAGES, FAMILIES, NOT_ASKED, Manifest
from ..store.tables import as_stored, without_recordings, without_suffixes
from ..store.voice import StoredVoice
from ..synthesis.inputs import SHARED
from ..synthesis.inventory import Inventory
from ..synthesis.parametric.sharpness import sharpness
from ..text.language import Language, known_sounds
from .base_model import LICENCE, Speaker, load_base, speakers

BORROWED, BASE = "borrowed", "base"
_OF_THE_SPEAKER = ("speaker", "gender", "base", "method", "settings", "words_per_minute")  # in a manifest
_BASE_PAUSES = np.array([0.2, 0.4])
_ON_LICENCE_ALONE = f"{NOT_ASKED}. This borrowed voice rests on the licence of the recordings, and on no endorsement."


@dataclass(frozen=True)
class Borrowing:
    """How to borrow, apart from the donor and the language."""

    name: str
    small: bool = False  # leave the donor's waveforms out
    method: str | None = None
    shares_data: bool = False  # read the installed donor's tables instead of carrying a copy
    consent: str = ""  # how and when the speaker agreed to read this language


def borrow_voice(donor: StoredVoice, language: Language, how: Borrowing) -> StoredVoice:
    """Returns the donor's voice, reading that language. Hosts show only its name, so that says it is borrowed."""
    theirs = donor.manifest
    if language.tag == theirs.language and not theirs.borrowed_from:
        raise RttsError(
            f"the voice {theirs.name} already speaks {language.name}. Give another language with -l.",
            code="speaks-already",
            name=theirs.name,
            language=language.name,
        )
    manifest = new_manifest(_credit(theirs, how), language)
    manifest = replace(
        with_rules_stated(manifest, language),
        borrowed_from=theirs.borrowed_from or theirs.bare_language_name,
        needs=(theirs.needs or theirs.name) if how.shares_data else "",
        sample_rate=theirs.sample_rate,
        base=theirs.base,
        family=theirs.family,
        methods=[method for method in FAMILIES[theirs.family] if method != "hybrid"],  # its suffixes are the donor's
        settings=theirs.settings._replace(other_language=True),
        words_per_minute=theirs.words_per_minute,
        method=how.method or donor.model_method,  # another language's runs of sounds were mostly never recorded
    )
    lists = replace(donor.lists, suffixes=[], words=[])
    tables = without_suffixes(without_recordings(donor.tables) if how.small else donor.tables)
    voice = StoredVoice(manifest, language, lists, tables)
    voice.check_method(manifest.method)
    return voice


def _credit(donor: Manifest, how: Borrowing) -> Credit:
    """Returns the donor's credit. A speaker's consent was for one language, so it stays behind."""
    return Credit(
        name=how.name if BORROWED in how.name.casefold() else f"{how.name}-{BORROWED}",
        speaker=donor.speaker,
        gender=donor.gender,
        source=donor.source,
        licence=donor.licence,
        consent=how.consent or (_ON_LICENCE_ALONE if donor.consent.startswith(NOT_ASKED) else ""),
        person=donor.person,
    )


def borrow_built_in(language: Language, contact: str = "") -> StoredVoice:
    """Returns the language, read by the base model. No recorded speaker is taken: each agreed to read one language.

    `contact` is the tag of a listed language's contact language if a user chose it, so that it stays when the usual
    one changes.
    """
    name = f"{language.tag}-guessed" if language.pack.settings.get("guess") else language.tag  # hosts show only this
    voice = borrow_voice(base_donor(language), language, Borrowing(name))
    return replace(voice, carried=CarriedPack(language, Listing(language.tag, contact))) if contact else voice


def base_donor(language: Language, speaker: Speaker | None = None) -> StoredVoice:
    """Returns the base model as a donor, in one of its speakers or else the first."""
    base, speaker = load_base(), speaker or speakers()[0]
    inventory = Inventory.of(base.phones, SHARED)
    credit = Credit(BASE, "a synthetic speaker", speaker.gender, base.credit, LICENCE, _ON_LICENCE_ALONE)
    manifest = new_manifest(credit, language, base.credit)
    manifest = replace(manifest, language="mul", language_name=BASE_LANGUAGES, method="neural")
    lists = Lists(phones=[*inventory.names], tones=[], inputs=[*SHARED], suffixes=[], clips=[], transcripts=[])
    tables = base.reader(speaker.name) | sharpness() | {"phone_features": inventory.features, "pauses": _BASE_PAUSES}
    return StoredVoice(manifest, language, lists, as_stored(tables))


def can_change_speaker(voice: StoredVoice) -> bool:
    """Whether it was borrowed from the base model. A recorded speaker is never made to pass as another."""
    return voice.manifest.borrowed_from == BASE_LANGUAGES


def as_speaker(voice: StoredVoice, name: str) -> StoredVoice:
    """Returns a voice that was borrowed from any release's base model, in one of this one's speakers."""
    speaker = next(speaker for speaker in speakers() if speaker.name == name)
    fresh = borrow_voice(base_donor(voice.language, speaker), voice.language, Borrowing(voice.manifest.name))
    sound = {entry: getattr(fresh.manifest, entry) for entry in _OF_THE_SPEAKER}
    manifest = replace(voice.manifest, methods=list(fresh.methods), **sound)
    return replace(voice, manifest=manifest, lists=fresh.lists, tables=fresh.tables, source=None)


def open_donor(wanted: str | Path, language: Language) -> StoredVoice:
    """Opens a voice by its name, tag or path. `base` is the base model, unless a voice is installed by that name."""
    if wanted == BASE and not match_voice(BASE, installed_voices()):
        return base_donor(language)
    return open_voice(wanted)


def approximations(voice: StoredVoice) -> dict[str, str]:
    """Returns the language's sounds that the speaker never recorded, and how each is said."""
    inventory = Inventory.of_voice(voice)
    said = {phone: inventory.approximation(phone) for phone in known_sounds(voice.language)}
    return {phone: how for phone, how in said.items() if how}
