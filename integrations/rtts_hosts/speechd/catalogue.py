"""The installed voices, and which of them a client means."""

import contextlib
import time
import warnings
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from rtts_shared.preferences import VoicePreferences
from rtts_shared.speechd_config import directives
from rtts_shared.voices import GENDERS, USUAL_LANGUAGE, desktop_languages

from ..common import Choice, Engine, EngineError, Tag, VoiceEntry, entries, find_named, speaks
from ..common.upgrades import was_upgraded

_FRESH_SECONDS = 10.0
_USUAL_TYPE = "male1"  # the server sends it for a client that asks for none
# No child was recorded. A borrowed woman stands in, at this many times her pitch.
_CHILDREN = {"child_female": ("female1", 1.4), "child_male": ("female2", 1.25)}


class Chosen(NamedTuple):
    """Who says a message."""

    voice: VoiceEntry
    own: str | None = None  # the listener's voice, if this one speaks another language in its place
    pitch: float = 1.0  # times what the client asks for


class Catalogue:
    """The voices as last listed, and `problems`: why any package was left out."""

    def __init__(self) -> None:
        self.voices: list[VoiceEntry] = []
        self.problems: list[str] = []
        self._read_at = 0.0
        self._missed: set[tuple[str, str]] = set()
        self._seen_by_the_new_release: tuple[object, list[VoiceEntry]] = None, []
        self._latest: tuple[object, Chosen] | None = None
        self._desktop = desktop_languages()
        self._preferences_file: Path | None = None
        self._is_type_usual = [_USUAL_TYPE, *directives("DefaultVoiceType")][-1].lower() == _USUAL_TYPE
        # Clients send these when they know nothing about a text.
        self._standing = {Tag.parse(tag) for tag in (USUAL_LANGUAGE, *directives("DefaultLanguage"), *self._desktop)}

    def refresh(self) -> None:
        """Never raises, and keeps the last voices if none is left: their language still guides the fallback."""
        with warnings.catch_warnings(record=True, action="always") as caught:
            try:
                from rtts_voice import list_voices, preferences_file

                self._preferences_file = preferences_file()
                self.voices = entries(list_voices()) or self.voices
            except Exception as error:
                warnings.warn(f"cannot list the voices: {error}. Install rtts-voice again.", stacklevel=1)
        self.problems = [str(warning.message) for warning in caught or ()]
        if self.problems and was_upgraded():
            self.voices = self._listed_by_the_new_release() or self.voices
        self._read_at = time.monotonic()

    def listed(
        self, language: str = "", variant: str = "none", *, chosen: str = "", switching: bool = True
    ) -> list[VoiceEntry]:
        """Returns the voices that are not hidden. One whose tag has no region serves every region.

        Orca asks for a language's voices in order to put the first in place of the `chosen` one. So the first is the
        one that we would switch to, and it is told of none where the chosen voice is to stay.
        """
        self.refresh()
        voices = Choice(self.voices, self._preferences(switching)).shown if self.voices else []
        if not (language and voices):
            return voices
        first = self.choose(chosen, language, "", switching).voice
        if find_named(self.voices, chosen) and not speaks(first, language):
            return []
        voices = [voice for voice in voices if voice.tag.overlaps(Tag.parse(language))]
        if variant.lower() != "none":
            return [voice for voice in voices if voice.variant == variant.lower()]
        return sorted(voices, key=lambda voice: voice != first)

    def choose(self, name: str = "", language: str = "", kind: str = "", switching: bool = True) -> Chosen:
        """`kind` is a voice type, such as `female2`. Without `switching`, the listener's voice reads every language."""
        self._look_for(name, language)
        preferences = self._preferences(switching)
        grounds = self.voices, preferences, name, language, kind
        if not self._latest or self._latest[0] != grounds:  # choosing among many voices would delay every message
            self._latest = grounds, self._choose(Choice(self.voices, preferences), name, language, kind)
        return self._latest[1]

    def _choose(self, choice: Choice, name: str, language: str, kind: str) -> Chosen:
        is_standing = Tag.parse(language) in self._standing
        is_marked = choice.preferences.switch_language and not is_standing
        named = find_named(self.voices, name)
        languages = [language, self._desktop[0]] if is_standing else [self._desktop[0]]
        own = named or choice.default(*languages)
        is_listeners = bool(named or choice.preferred) or speaks(own, self._desktop[0])
        if named or choice.preferred:
            voice = choice.switched(own, language, self._desktop if named else ()) if is_marked else own
        else:
            voice = (is_marked and choice.for_language(language, own if is_listeners else None)) or own
        pitch = 1.0
        if not named:
            voice, pitch = self._of_type(choice, voice, kind.lower(), language if is_marked else voice.language)
        return Chosen(voice, own.name if is_listeners and not speaks(voice, own.language) else None, pitch)

    def _of_type(self, choice: Choice, voice: VoiceEntry, kind: str, language: str) -> tuple[VoiceEntry, float]:
        """Returns the voice of this type that reads as `voice` does, and a factor for its pitch.

        The usual type may only mean that none was asked for. So it overrides no preference, and puts no borrowed
        voice in place of a recorded one, nor another region's in place of the right one.
        """
        if kind in _CHILDREN:
            variant, pitch = _CHILDREN[kind]
            child = choice.in_variant(voice, variant)
            return (child, pitch) if child.variant else (choice.of_gender(voice, kind.removeprefix("child_")), 1.0)
        if kind[:-1] not in GENDERS or kind[-1] not in "123":
            return voice, 1.0
        is_unsure = kind == _USUAL_TYPE and self._is_type_usual
        if is_unsure and (choice.preferred or choice.stated_for(language)):
            return voice, 1.0
        typed = choice.of_gender(voice, kind[:-1], int(kind[-1]))
        wanted = Tag.parse(language)
        loses_region = bool(wanted.region) and voice.tag == wanted != typed.tag
        is_worse = loses_region or (typed.borrowed and not voice.borrowed)
        return (voice if is_unsure and is_worse else typed), 1.0

    def _preferences(self, switching: bool) -> VoicePreferences:
        preferences = VoicePreferences.read(self._preferences_file) if self._preferences_file else VoicePreferences()
        return preferences if switching else replace(preferences, switch_language=False)

    def _listed_by_the_new_release(self) -> list[VoiceEntry]:
        """It can read the voices that came with it. Starting it takes time, so it is asked only about a change."""
        seen = (self.voices, self.problems)
        if self._seen_by_the_new_release[0] != seen:
            with contextlib.suppress(EngineError), contextlib.closing(Engine()) as engine:
                self._seen_by_the_new_release = seen, engine.voices()
        return self._seen_by_the_new_release[1]

    def _look_for(self, name: str, language: str) -> None:
        """A voice may have been installed just now. But a client asks again and again, and looking takes time."""
        if (name and not find_named(self.voices, name)) or not any(speaks(v, language) for v in self.voices):
            if time.monotonic() - self._read_at > _FRESH_SECONDS:
                self._missed.clear()
            if (name, language) not in self._missed:
                self.refresh()
            self._missed.add((name, language))


class Listener:
    """Tells the listener's own voice from one that Orca switched to for a language.

    Orca asks once for each language's voices, and names the first for such text. Where there is none it names no
    voice, and the server goes on sending the last name, which may be a switched one.
    """

    def __init__(self) -> None:
        self.own_voice = ""
        self._offered: dict[str, VoiceEntry] = {}
        self._asked: set[str] = set()
        self._just_asked: set[str] = set()  # since the last message

    def note_question(self, language: str) -> None:
        """A question that was answered before comes from an Orca that has started anew, perhaps with another voice."""
        if language in self._asked:
            self.own_voice, self._offered, self._asked = "", {}, set()
        self._just_asked.add(language)

    def note_answer(self, voices: Sequence[VoiceEntry]) -> None:
        self._offered |= {voice.name: voice for voice in voices}

    def meant(self, name: str, language: str) -> str:
        """Returns the name of the voice that a message with these settings asks for."""
        self._asked |= self._just_asked
        self._just_asked = set()
        if name in self._offered and self.own_voice:
            return name if speaks(self._offered[name], language) else self.own_voice
        self.own_voice = name or self.own_voice
        return name
