"""Letting a recorded voice read another language."""

from dataclasses import dataclass, replace

from .._errors import RttsError
from ..store.installed import built_in_voices, open_voice
from ..store.tables import model_only
from ..store.voice import StoredVoice
from ..synthesis.inventory import Inventory
from ..text.language import Language
from .credit import Credit, new_manifest
from .prompts.coverage import known_sounds

BORROWED = "borrowed"


@dataclass(frozen=True)
class Borrowing:
    """How to borrow, apart from the donor and the language."""

    name: str
    small: bool = False  # leave the donor's waveforms out
    method: str | None = None
    shares_data: bool = False  # read the installed donor's tables instead of carrying a copy


def borrow_voice(donor: StoredVoice, language: Language, how: Borrowing) -> StoredVoice:
    """Hosts show only a voice's name, so the name says that it is borrowed."""
    theirs = donor.manifest
    if language.tag == theirs.language and not theirs.borrowed_from:
        raise RttsError(f"the voice {theirs.name} already speaks {language.name}. Give another language with -l.")
    name = how.name if BORROWED in how.name.casefold() else f"{how.name}-{BORROWED}"
    credit = Credit(name, theirs.speaker, theirs.gender, theirs.source, theirs.licence, theirs.consent)
    manifest = replace(
        new_manifest(credit, language),
        borrowed_from=theirs.borrowed_from or theirs.language_name,
        needs=(theirs.needs or theirs.name) if how.shares_data else "",
        sample_rate=theirs.sample_rate,
        base=theirs.base,
        words_per_minute=theirs.words_per_minute,
        method=how.method or "parametric",  # another language's runs of sounds were mostly never recorded
    )
    voice = StoredVoice(manifest, language, donor.lists, donor.tables)
    if how.small:
        voice = replace(
            voice, lists=replace(donor.lists, suffixes=[], clips=[], transcripts=[]), tables=model_only(donor.tables)
        )
    voice.check_method(manifest.method)
    return voice


def lend(language: Language, name: str = "") -> StoredVoice:
    """The language, read by the built-in speaker who lacks least of its sounds, and sharing that voice's tables.

    Voices that users installed are never taken: their speakers agreed to read one language.
    """
    sounds = known_sounds(language)

    def lack(donor: StoredVoice) -> float:
        inventory = Inventory.of_voice(donor)
        return sum(inventory.say(sound).distance for sound in sounds)

    donors = [open_voice(found.path) for found in built_in_voices() if not found.manifest.borrowed_from]
    if not donors:
        raise RttsError(f"this installation has no built-in voice to read {language.name}. Use `rtts-voice borrow`.")
    return borrow_voice(min(donors, key=lack), language, Borrowing(name or language.tag, shares_data=True))


def approximations(voice: StoredVoice) -> dict[str, str]:
    """The language's sounds that the speaker never recorded, and how each is said."""
    inventory = Inventory.of_voice(voice)
    return {phone: how for phone in known_sounds(voice.language) if (how := inventory.approximation(phone))}
