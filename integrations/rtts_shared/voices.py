"""Which voice answers a request, in every host and in markup.

Beside the installed voices, each of their languages has **variants**: the base model's speakers, reading by that
language's rules. `es-borrowed+male1` is one. They need no file, and no recorded speaker is altered to make them.
"""

import os
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from .preferences import VoicePreferences, folded_name
from .tags import Tag

GENDERS = ("female", "male")
VARIANTS = {"female1": "first woman", "female2": "second woman", "male1": "first man", "male2": "second man"}
# The wheel's English and French voices. Many desktops are set to those whatever their owners speak, so neither is a
# default.
ON_REQUEST = ("en", "fr-june")
USUAL_LANGUAGE = "en-US"  # of a desktop that states none; also Speech Dispatcher's and Orca's

_HIGHEST_MALE, _LOWEST_FEMALE = 155.0, 175.0  # hertz: a mean pitch between them tells nothing
_PACE_LIMIT = 1.6  # times faster or slower: a voice that is pushed further is no longer clear


class VoiceEntry(NamedTuple):
    """The part of `rtts_voice.VoiceInfo` that choosing needs. `sample_rate` is in hertz, and differs between voices."""

    name: str
    language: str
    description: str
    gender: str
    words_per_minute: float
    sample_rate: int
    borrowed: bool
    methods: Sequence[str] = ()  # a variant's are known only once it is loaded
    variant: str = ""  # which of the base model's speakers it is, if any
    source: str = ""  # if it has no package: the name of the installed voice whose rules it reads
    sounds: str = ""  # its gender, or else what its pitch suggests. For choosing, and never to be shown

    @property
    def tag(self) -> Tag:
        return Tag.parse(self.language)


def entries(infos: Iterable[Any]) -> list[VoiceEntry]:
    """Returns the voices of `list_voices()`, followed by their languages' variants."""
    infos = sorted(infos, key=lambda info: info.name in ON_REQUEST)
    sources: dict[str, Any] = {}
    for info in infos:
        if info.language not in sources or folded_name(info.name) == folded_name(f"{info.language}-borrowed"):
            sources[info.language] = info
    variants = [_variant(info, variant) for info in sources.values() for variant in info.variants]
    return [*map(_installed, infos), *variants]


def _installed(info: Any) -> VoiceEntry:
    return VoiceEntry(
        name=info.name,
        language=info.language,
        description=info.description,
        gender=info.gender,
        words_per_minute=info.words_per_minute,
        sample_rate=info.sample_rate,
        borrowed=info.borrowed,
        methods=info.methods,
        variant=info.variant,
        sounds=info.gender or _gender_by_pitch(info.pitch),
    )


def _variant(info: Any, variant: str) -> VoiceEntry:
    return VoiceEntry(
        name=variant_name(info.name, info.language, variant),
        language=info.language,
        description=f"{info.language_name}, borrowed ({VARIANTS[variant]})",
        gender=variant[:-1],
        words_per_minute=150,
        sample_rate=info.sample_rate,  # until its first sound tells
        borrowed=True,
        variant=variant,
        source=info.name,
        sounds=variant[:-1],
    )


def _gender_by_pitch(hertz: float) -> str:
    if hertz >= _LOWEST_FEMALE:
        return "female"
    return "male" if 0 < hertz <= _HIGHEST_MALE else ""


def variant_name(source: str, language: str, variant: str) -> str:
    """Names a variant of the voice `source`. Hosts may show only a name, so it says what is borrowed or guessed."""
    guessed = "-guessed" if source.endswith("-guessed-borrowed") else ""
    return f"{language}{guessed}-borrowed+{variant}"


def language_in(name: str) -> str:
    """Returns the tag that a borrowed voice's name begins with. Any other name stays as it is."""
    return name.removesuffix("-borrowed").removesuffix("-guessed")


def split_variant(wanted: str) -> tuple[str, str]:
    """Returns the voice and the variant of `es+male1`. Any other name, tag or path has no variant."""
    voice, _, variant = wanted.rpartition("+")
    return (voice, variant.lower()) if voice and variant.lower() in VARIANTS else (wanted, "")


def speaks(voice: VoiceEntry, language: str) -> bool:
    """Whether the voice has this language, whatever the region or script."""
    return voice.tag.language == Tag.parse(language).language


def find_named(voices: Sequence[VoiceEntry], name: str) -> VoiceEntry | None:
    """A variant also answers to its language or to any voice of it, as in `es+male1`."""
    name, variant = split_variant(folded_name(name))
    named = next((voice for voice in voices if folded_name(voice.name) == name), None)
    if not variant:
        return named
    tag = named.tag if named else Tag.parse(language_in(name))
    return next((voice for voice in voices if voice.variant == variant and voice.tag == tag), None)


def rank_voices(
    voices: Sequence[VoiceEntry], name: str | None = None, language: str | None = None, gender: str | None = None
) -> list[VoiceEntry]:
    """Returns all the voices, the best first: by name, language, script, gender, own speaker, region."""
    named = find_named(voices, name or "")
    wanted = named.tag if named else Tag.parse(language or "")

    def fit(voice: VoiceEntry) -> tuple[bool, ...]:
        fluent, same_script, same_tag, same_region = voice.tag.fit(wanted)
        return (
            voice is named,
            fluent,
            same_script,
            not gender or voice.sounds in (gender, ""),
            not voice.source,
            voice.name not in ON_REQUEST,
            fluent and not voice.borrowed,
            same_tag,
            same_region,
            bool(gender) and voice.sounds == gender,
        )

    return sorted(voices, key=fit, reverse=True)


class Choice:
    """At least one voice, and the listener's preferences among them.

    `shown` are those that are not hidden. A hidden voice speaks only when it is asked for by name.
    """

    def __init__(self, voices: Sequence[VoiceEntry], preferences: VoicePreferences) -> None:
        self.voices, self.preferences = voices, preferences
        self.preferred = find_named(voices, preferences.default) if preferences.default else None
        self._by_language = {tag: find_named(voices, name) for tag, name in preferences.languages.items()}
        kept = [voice for voice in voices if folded_name(voice.name) not in preferences.hidden]
        in_use = {voice.language for voice in kept if not voice.source}
        chosen = [self.preferred, *self._by_language.values()]
        self.shown = [voice for voice in kept if voice.language in in_use or voice in chosen] or list(voices)

    def default(self, *languages: str) -> VoiceEntry:
        """Returns the preferred voice, else the best for the first of these languages that has one, else the first."""
        if self.preferred:
            return self.preferred
        usual = [voice for voice in self.shown if not voice.source and voice.name not in ON_REQUEST] or self.shown
        tag = next((tag for tag in languages if any(speaks(voice, tag) for voice in usual)), usual[0].language)
        stated = self.stated_for(tag)
        return stated if stated and speaks(stated, tag) else rank_voices(usual, language=tag)[0]

    def stated_for(self, language: str) -> VoiceEntry | None:
        """Returns the voice that the listener chose for this language. One for `pt-PT` comes before one for `pt`."""
        wanted = Tag.parse(language)
        tags = [tag for tag, voice in self._by_language.items() if voice and Tag.parse(tag).overlaps(wanted)]
        return self._by_language[max(tags, key=lambda tag: Tag.parse(tag).fit(wanted))] if tags else None

    def for_language(self, language: str, like: VoiceEntry | None = None) -> VoiceEntry | None:
        """Returns the voice that the listener chose for it, or else its best voice of the same gender as `like`."""
        stated = self.stated_for(language)
        speakers = [voice for voice in self.shown if speaks(voice, language)]
        if stated or not speakers:
            return stated
        best = rank_voices(speakers, language=language, gender=like.sounds if like else None)[0]
        return self.in_variant(best, like.variant) if like and best.variant else best

    def switched(self, own: VoiceEntry, language: str, standing: Iterable[str] = ()) -> VoiceEntry:
        """Returns who reads a text that is marked as `language`, for a listener whose voice is `own`.

        `standing` are the desktop's own languages. It puts them on any text, so they tell nothing about this one.
        """
        wanted = Tag.parse(language)
        is_standing = any(Tag.parse(tag).language == wanted.language for tag in standing)
        if is_standing or own.tag.reads(wanted) or not self.preferences.switch_language:
            return own
        best = self.for_language(language, like=own)
        return best if best and (best.tag.reads(wanted) or self.stated_for(language)) else own

    def of_gender(self, voice: VoiceEntry, gender: str, number: int = 1) -> VoiceEntry:
        """Returns the first, second or later woman or man who reads as `voice` does, or itself if there is none.

        The voice itself comes first if it fits, then recorded speakers. After the last, the count starts again.
        """
        others = [other for other in self.shown if other != voice and other.tag.reads(voice.tag)]
        ranked = [voice, *rank_voices(others, language=voice.language, gender=gender)]
        fitting = [other for other in ranked if other.sounds in (gender, "")]
        return fitting[(number - 1) % len(fitting)] if fitting else voice

    def in_variant(self, voice: VoiceEntry, variant: str) -> VoiceEntry:
        """Returns that speaker of the voice's language, or the voice itself if there is none."""
        fitting = (other for other in (voice, *self.shown) if other.variant == variant and other.tag == voice.tag)
        return next(fitting, voice) if variant else voice


def rate_factor(preferences: VoicePreferences, voice: str, own: str, lag: float) -> float:
    """Returns what to multiply the rate by when `voice` speaks in place of the listener's `own`, `lag` times slower.

    That is the speed that they chose for it, or else whatever keeps up with their own voice.
    """
    return preferences.speed(voice) or (preferences.speed(own) or 1) * max(1 / _PACE_LIMIT, min(lag, _PACE_LIMIT))


def desktop_languages() -> list[str]:
    """Returns the language of a Linux desktop's menus, then its locale's. One with none set is in English."""
    locale = next(filter(None, map(os.environ.get, ("LC_ALL", "LC_MESSAGES", "LANG"))), "C")
    tags = [*filter(None, os.environ.get("LANGUAGE", "").split(":")[:1]), locale]
    return [USUAL_LANGUAGE if Tag.parse(tag).language in ("c", "posix") else tag for tag in tags]
