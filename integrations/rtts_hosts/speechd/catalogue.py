"""The installed voices, and which of them a client means."""

import os
import re
import time
import warnings

from ..common import VoiceEntry, rank_voices, speaks

_FRESH_SECONDS = 10.0


class Catalogue:
    def __init__(self) -> None:
        self.voices: list[VoiceEntry] = []
        self.problems: list[str] = []
        self._read_at = 0.0
        self._missed = ("", "")

    def refresh(self) -> None:
        """Never raises, and keeps the last voices if none is left: their language still guides the fallback."""
        with warnings.catch_warnings(record=True, action="always") as caught:
            try:
                from rtts_voice import list_voices

                self.voices = [VoiceEntry.of(info) for info in list_voices()] or self.voices
            except Exception as error:
                warnings.warn(f"cannot list the voices: {error}. Install rtts-voice again.", stacklevel=1)
        self.problems = [str(warning.message) for warning in caught or ()]
        self._read_at = time.monotonic()

    def listed(self, language: str = "", variant: str = "none") -> list[VoiceEntry]:
        """Our voices have no variants. One whose tag has no region serves every region."""
        self.refresh()
        wanted = language.lower().replace("_", "-") + "-"
        tags = [voice.language.lower() + "-" for voice in self.voices]
        fits = [not language or tag.startswith(wanted) or wanted.startswith(tag) for tag in tags]
        return [voice for voice, fit in zip(self.voices, fits, strict=True) if fit and variant.lower() == "none"]

    def choose(self, name: str = "", language: str = "", kind: str = "") -> VoiceEntry:
        """`kind` is a voice type, such as `female2`. A language that no voice has gives way to the desktop's."""
        if not self._has(name, language):
            # It may have been installed just now. But Orca asks for English every time, and looking takes milliseconds.
            if self._missed != (name, language) or time.monotonic() - self._read_at > _FRESH_SECONDS:
                self.refresh()
            self._missed = name, language
        if name and self._has(name, ""):
            return rank_voices(self.voices, name)[0]
        spoken = next(tag for tag in (language, _desktop_language(), self.voices[0].language) if self._has("", tag))
        gender = "female" if "female" in kind.lower() else "male" if kind else None
        ranked = [voice for voice in rank_voices(self.voices, None, spoken, gender) if speaks(voice, spoken)]
        number = int(kind[-1]) - 1 if kind.endswith(("2", "3")) else 0
        return ranked[number % len(ranked)]

    def _has(self, name: str, language: str) -> bool:
        if name:
            return any(voice.name.casefold() == name.casefold() for voice in self.voices)
        return any(speaks(voice, language) for voice in self.voices)


def _desktop_language() -> str:
    locale = next(filter(None, map(os.environ.get, ("LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG"))), "")
    return re.split("[:.@]", locale)[0]
