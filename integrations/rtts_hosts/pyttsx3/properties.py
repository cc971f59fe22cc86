"""pyttsx3's properties, and the engine's options that they stand for."""

import math
import os
from typing import Any

from pyttsx3.voice import Voice

import rtts_voice
from rtts_shared.preferences import WHOLE_FILE, VoicePreferences
from rtts_shared.reading import DECIMAL_SIGNS
from rtts_shared.voices import language_in, split_variant

from ..common import Choice, Tag, VoiceEntry, clamp, entries, find_named, pitch_from_slider, rate_from_words_per_minute

# Options of `Voice.stream` that are properties too, each with its default.
_READING: dict[str, Any] = {
    "guess_language": True,
    "literal": False,
    "decimal": DECIMAL_SIGNS[0],
    "syllables": False,
    "sounds": False,
    "spell": False,
    "describe": False,
    "ssml": False,
    "punctuation": "none",
    "dictionary": None,
    "method": None,
}
_CHOICES = {"decimal": DECIMAL_SIGNS, "punctuation": ("none", "some", "most", "all")}
_NAMES = ", ".join(["voice", "rate", "volume", "pitch", *_READING])


class Properties:
    """`rate` is in words a minute, `volume` from 0 to 1, and `pitch` from 0 to 100."""

    def __init__(self, voices: list[VoiceEntry]) -> None:
        self._voices = voices
        self.voice = self._choice().default()
        self._words_per_minute: float | None = None  # until it is set, each voice keeps its own pace
        self._volume = 1.0
        self._pitch = 50
        self._reading = dict(_READING)
        self._borrowed: dict[str, str] = {}  # each one's package, by name

    @property
    def voice_for_engine(self) -> str:
        """The voice's name, or the package of one that is not installed."""
        return self._borrowed.get(self.voice.name, self.voice.name)

    def options(self) -> dict[str, Any]:
        options = {"rate": self._rate(), "volume": self._volume, "pitch": pitch_from_slider(self._pitch / 50 - 1)}
        return options | {name: value for name, value in self._reading.items() if value != _READING[name]}

    def get(self, name: str) -> Any:
        match name:
            case "voices":
                return [_describe(voice) for voice in self._choice().shown]
            case "voice":
                return self.voice.name
            case "rate":
                return round(self._rate() * self.voice.words_per_minute)
            case "volume":
                return self._volume
            case "pitch":
                return self._pitch
            case _ if name in _READING:
                return self._reading[name]
        raise KeyError(f"unknown property {name!r}. Use one of voices, {_NAMES}.")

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
            case "dictionary":
                self._reading[name] = None if value is None else _dictionary(value)
            case "method":
                methods = dict.fromkeys(method for voice in self._voices for method in voice.methods)
                self._reading[name] = _one_of(name, value, (*methods, None))
            case _ if name in _CHOICES:
                self._reading[name] = _one_of(name, value, _CHOICES[name])
            case _ if name in _READING:
                self._reading[name] = bool(_one_of(name, value, (True, False)))
            case _:
                raise KeyError(f"cannot set the property {name!r}. Use one of {_NAMES}.")

    def mistake(self) -> str:
        """Returns what is wrong with the listener's preferences, if anything."""
        mistakes = self._choice().preferences.mistakes
        if not mistakes:
            return ""
        problem = "cannot be read" if mistakes[0] == WHOLE_FILE else f"has a mistake in line {mistakes[0]}"
        return f"{rtts_voice.preferences_file()} {problem}. Run `rtts-voice preferences`."

    def _choice(self) -> Choice:
        return Choice(self._voices, VoicePreferences.read(rtts_voice.preferences_file()))

    def _rate(self) -> float:
        if self._words_per_minute is None:
            return 1.0
        return rate_from_words_per_minute(self._words_per_minute, self.voice.words_per_minute)

    def _find(self, wanted: str) -> VoiceEntry:
        named, choice = find_named(self._voices, wanted), self._choice()
        voice = named or choice.for_language(wanted)
        if voice and (named or choice.stated_for(wanted) or voice.tag.reads(Tag.parse(wanted))):
            return voice
        return self._borrow(wanted)

    def _borrow(self, wanted: str) -> VoiceEntry:
        """As `say -v` does, this borrows a voice for a listed language. Its variants join the list."""
        name, variant = split_variant(wanted)
        try:
            info = rtts_voice.Voice.load(language_in(name) if variant else name).info
        except rtts_voice.RttsError as error:
            raise ValueError(str(error)) from None
        voices, path = entries([info]), os.path.abspath(info.path)
        paths = {voice.name: f"{path}+{voice.variant}" if voice.source else path for voice in voices}
        self._borrowed |= paths
        self._voices = [*(other for other in self._voices if other.name not in paths), *voices]
        return next((voice for voice in voices if voice.variant == variant), voices[0])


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


def _one_of(name: str, value: Any, choices: tuple[Any, ...]) -> Any:
    if value not in choices:
        raise ValueError(f"{name} must be one of {', '.join(map(str, choices))}, not {value!r}.")
    return value


def _dictionary(path: Any) -> str:
    """The engine runs in another process, perhaps in another folder."""
    if not (isinstance(path, str | os.PathLike) and os.path.isfile(path)):
        raise ValueError(f"the dictionary must be the path of a file, or None, not {path!r}.")
    return os.path.abspath(path)
