"""pyttsx3's properties, and the engine's options that they stand for."""

import math
from typing import Any

from pyttsx3.voice import Voice

from ..common import VoiceEntry, choose_voice, clamp, pitch_from_slider, rate_from_words_per_minute, speaks


class Properties:
    """`rate` is in words a minute, `volume` from 0 to 1, and `pitch` from 0 to 100."""

    def __init__(self, voices: list[VoiceEntry]) -> None:
        self.voice = voices[0]
        self._voices = voices
        self._words_per_minute: float | None = None  # until it is set, each voice keeps its own pace
        self._volume = 1.0
        self._pitch = 50
        self._guess_language = True

    def options(self) -> dict[str, float]:
        options = {"rate": self._rate(), "volume": self._volume, "pitch": pitch_from_slider(self._pitch / 50 - 1)}
        return options if self._guess_language else {**options, "guess_language": False}

    def get(self, name: str) -> Any:
        match name:
            case "voices":
                return [_describe(voice) for voice in self._voices]
            case "voice":
                return self.voice.name
            case "rate":
                return round(self._rate() * self.voice.words_per_minute)
            case "volume":
                return self._volume
            case "pitch":
                return self._pitch
            case "guess_language":
                return self._guess_language
        raise KeyError(f"unknown property {name!r}. Use voices, voice, rate, volume, pitch or guess_language.")

    def set(self, name: str, value: Any) -> None:
        match name:
            case "voice":
                self.voice = self._find(str(getattr(value, "id", value)))
            case "rate":
                self._words_per_minute = _number(name, value)
            case "volume":
                self._volume = clamp(_number(name, value), 0.0, 1.0)
            case "pitch":
                self._pitch = round(clamp(_number(name, value), 0, 100))
            case "guess_language":
                if value not in (True, False):
                    raise ValueError(f"guess_language must be True or False, not {value!r}.")
                self._guess_language = bool(value)
            case _:
                raise KeyError(f"cannot set the property {name!r}. Use voice, rate, volume, pitch or guess_language.")

    def _rate(self) -> float:
        if self._words_per_minute is None:
            return 1.0
        return rate_from_words_per_minute(self._words_per_minute, self.voice.words_per_minute)

    def _find(self, wanted: str) -> VoiceEntry:
        voice = choose_voice(self._voices, name=wanted, language=wanted)
        if voice.name.casefold() != wanted.casefold() and not speaks(voice, wanted):
            raise ValueError(f"no voice is called {wanted!r}. Use one of: {', '.join(v.name for v in self._voices)}.")
        return voice


def _describe(voice: VoiceEntry) -> Voice:
    return Voice(voice.name, voice.description or voice.name, [voice.language], voice.gender.capitalize() or None)


def _number(name: str, value: Any) -> float:
    try:
        number = float(value)
    except (TypeError, ValueError):
        number = math.nan
    if math.isnan(number):
        raise ValueError(f"the {name} must be a number, not {value!r}.")
    return number
