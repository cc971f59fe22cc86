"""What the installed voices say about themselves. Listing them doesn't load numpy."""

from dataclasses import dataclass
from pathlib import Path

from rtts_shared.voices import VARIANTS, split_variant

from ..common.tags import primary
from ..store.installed import Found, installed_voices
from ..store.manifest import BASE_LANGUAGES, Manifest
from ..store.pitch import mean_pitch

_FIRST_FORMAT_WITH_SPEAKERS = 3


@dataclass(frozen=True)
class VoiceInfo:
    """What a voice says about itself, read without loading it. Text that its maker did not state is empty."""

    name: str  # that `Voice.load` takes: up to 64 letters, digits, hyphens, dots and underscores
    language: str  # a BCP 47 tag, such as `es` or `ca-x-west`
    description: str  # one line of English: the language, whether it is a draft or borrowed, and the speaker
    speaker: str  # a name or an alias
    gender: str  # `female`, `male` or empty
    licence: str  # the terms of sharing, often an SPDX name such as `CC-BY-SA-4.0`
    source: str  # the credit for its recordings and rules
    borrowed: bool  # its speaker recorded another language
    words_per_minute: int  # at rate 1; only rough in a borrowed voice
    sample_rate: int  # hertz: 16000 or 24000
    path: Path  # of its package; for a variant, of the package whose rules it reads
    language_name: str  # in English, and whether it is a draft
    methods: tuple[str, ...]  # that it can speak by
    variant: str  # which of the base model's speakers it is, such as `male1`; empty for any other speaker
    variants: tuple[str, ...]  # the base model's other speakers, which `Voice.load("NAME+male1")` gives

    @property
    def pitch(self) -> float:
        """The speaker's mean pitch in hertz, or 0 if its package doesn't tell."""
        return 0.0 if split_variant(self.name)[1] else mean_pitch(self.path)


def list_voices() -> list[VoiceInfo]:
    """Returns the voices that `Voice.load` finds by name. A damaged package is left out, with a warning."""
    return [describe(found) for found in installed_voices()]


def describe(voice: Found) -> VoiceInfo:
    """Returns what hosts are told of a voice."""
    manifest = voice.manifest
    description = manifest.language_name
    if manifest.borrowed_from:
        description += f", borrowed from a speaker of {manifest.borrowed_from}"
    if manifest.speaker:
        description += f" ({manifest.speaker})"
    variant = _own_variant(manifest)
    has_sounds = primary(manifest.language) != "letters"  # only its own speaker knows how bare letters are said
    return VoiceInfo(
        name=manifest.name,
        language=manifest.language,
        description=description,
        speaker=manifest.speaker,
        gender=manifest.gender,
        licence=manifest.licence,
        source=manifest.source,
        borrowed=bool(manifest.borrowed_from),
        words_per_minute=manifest.words_per_minute,
        sample_rate=manifest.sample_rate,
        path=voice.path,
        language_name=manifest.language_name,
        methods=tuple(manifest.methods),
        variant=variant,
        variants=tuple(other for other in VARIANTS if other != variant and has_sounds),
    )


def _own_variant(manifest: Manifest) -> str:
    """A package that was borrowed from the base model has its first speaker."""
    named = split_variant(manifest.name)[1]
    is_base = manifest.borrowed_from == BASE_LANGUAGES and manifest.format >= _FIRST_FORMAT_WITH_SPEAKERS
    return named or (f"{manifest.gender}1" if is_base and manifest.gender else "")
