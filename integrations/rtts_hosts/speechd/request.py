"""From a message and its SET block to what the engine reads. Any value is accepted: a refusal drops the message."""

import os
from collections.abc import Mapping
from typing import Any, NamedTuple

from rtts_shared.speechd_config import Preferences

from ..common import VoiceEntry, clamp, pitch_from_slider, pitch_range_from_slider, rate_from_slider
from ..common.scales import PITCH_RANGE

_ICONS = "/usr/share/sounds/sound-icons"


class Request(NamedTuple):
    """One message as the server sent it, with the voice that is to say it."""

    command: str  # SPEAK, CHAR, KEY or SOUND_ICON
    content: str
    settings: Mapping[str, str]
    voice: VoiceEntry
    preferences: Preferences = Preferences()
    pitch: float = 1.0  # times what the settings ask for

    def icon(self) -> str | None:
        if self.command != "SOUND_ICON":
            return None
        path = os.path.join(_ICONS, os.path.basename(self.content))
        return path if os.path.isfile(path) else None

    def text(self) -> str:
        """An icon that has no sound file is spoken by name."""
        if self.command == "SOUND_ICON":
            return "" if self.icon() else self.content.replace("_", " ").replace("-", " ")
        return self.content

    def options(self) -> dict[str, Any]:
        key = self.command == "KEY" or (self.command, self.content) == ("CHAR", "space")
        spelling = self.command == "SPEAK" and self._choice("spelling_mode", "off", "on") == "on"
        return {
            "rate": rate_from_slider(self._slider("rate")),
            "pitch": clamp(self.pitch * pitch_from_slider(self._slider("pitch")), *PITCH_RANGE),
            "pitch_range": pitch_range_from_slider(self._slider("pitch_range")),
            "volume": (self._slider("volume", default=1) + 1) / 2,
            "punctuation": self._choice("punctuation_mode", "none", "some", "most", "all"),
            "capitals": self._choice("cap_let_recogn", "none", "spell", "icon"),
            "ssml": self.command == "SPEAK",
            "spell": spelling or (self.command == "CHAR" and not key),
            "key": key,
            **self.preferences.reading_options(),
        }

    def _slider(self, key: str, default: float = 0) -> float:
        try:
            return clamp(int(self.settings.get(key, "")), -100, 100) / 100
        except ValueError:
            return default

    def _choice(self, key: str, *choices: str) -> str:
        value = self.settings.get(key, "")
        return value if value in choices else choices[0]
