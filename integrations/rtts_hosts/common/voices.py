"""Which voice answers a host's request."""

from collections.abc import Sequence
from typing import Any, NamedTuple


class VoiceEntry(NamedTuple):
    """The part of `rtts_voice.VoiceInfo` that hosts need."""

    name: str
    language: str
    description: str
    gender: str
    words_per_minute: float
    sample_rate: int
    borrowed: bool

    @classmethod
    def of(cls, info: Any) -> "VoiceEntry":
        return cls(*(getattr(info, field) for field in cls._fields))


def speaks(voice: VoiceEntry, language: str) -> bool:
    """Whether the voice has this language, whatever the region."""
    return _subtags(voice.language)[0] == _subtags(language)[0]


def rank_voices(
    voices: Sequence[VoiceEntry], name: str | None = None, language: str | None = None, gender: str | None = None
) -> list[VoiceEntry]:
    """All the voices, best first: by name, language, own speaker, region, gender. Ties keep their order."""
    named = next((voice for voice in voices if voice.name.casefold() == (name or "").casefold()), None)
    wanted = named.language if named else language or ""

    def fit(voice: VoiceEntry) -> tuple[bool, ...]:
        same_region = _subtags(voice.language) == _subtags(wanted)
        same_gender = bool(gender) and voice.gender == gender
        fluent = speaks(voice, wanted)
        return voice is named, fluent, fluent and not voice.borrowed, same_region, same_gender

    return sorted(voices, key=fit, reverse=True)


def choose_voice(
    voices: Sequence[VoiceEntry], name: str | None = None, language: str | None = None, gender: str | None = None
) -> VoiceEntry:
    """The best of at least one voice. An unknown name or language still gets one: an accent is better than silence."""
    return rank_voices(voices, name, language, gender)[0]


def _subtags(tag: str) -> list[str]:
    return tag.lower().replace("_", "-").split("-")
