"""What the listener's preferences do to each message, in every host: its rate, its method, and a warning."""

import locale
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from typing import Any

from rtts_shared.preferences import WHOLE_FILE, VoicePreferences
from rtts_shared.tags import primary
from rtts_shared.voices import rate_factor
from rtts_voice import RttsError, Speech, Voice, preferences_file

from .scales import RATE_RANGE, clamp

_TRIES = 3  # a warning that is cut off so often has been noticed
_WARNINGS = {  # for one line, and for the whole file
    "en": (
        "Warning. Line {} of your voice preferences has a mistake.",
        "Warning. Your voice preferences cannot be read.",
    ),
    "es": (
        "Aviso. La línea {} de sus preferencias de voz tiene un error.",
        "Aviso. Sus preferencias de voz no se pueden leer.",
    ),
}


class Preferred:
    """It reads the file for each message. `paces` are those of the voices that have been loaded, by name."""

    def __init__(self) -> None:
        self.paces: dict[str | None, float] = {}
        self._mistakes: tuple[int, ...] = ()
        self._tries_left = 0

    def stream(self, voice: Voice, request: dict[str, Any]) -> tuple[Iterator[Speech], dict[str, Any]]:
        """Returns the sound for a request to speak, and the options that it is made with."""
        preferences = VoicePreferences.read(preferences_file())
        options = dict(request["options"])
        factor = self._rate_factor(voice, request.get("own"), preferences)
        if factor != 1:
            options["rate"] = clamp(options.get("rate", 1) * factor, *RATE_RANGE)
        asked = options.pop("method", None)
        method = asked if asked in voice.info.methods else preferences.method(voice.info.name, voice.info.methods)
        if method:
            options["method"] = method

        is_heard = request.get("heard", True)
        chunks: Iterator[Speech] = voice.stream(request["text"], **{"live": is_heard, **options})
        if preferences.mistakes != self._mistakes:
            self._mistakes, self._tries_left = preferences.mistakes, _TRIES if preferences.mistakes else 0
        if self._tries_left and is_heard:
            chunks = self._with_warning(chunks, voice, options)
        return chunks, options

    def _rate_factor(self, voice: Voice, own: str | None, preferences: VoicePreferences) -> float:
        if not own:
            return preferences.speed(voice.info.name) or 1
        lag = self.paces[own] / voice.pace if own in self.paces else 1
        return rate_factor(preferences, voice.info.name, own, lag)

    def _with_warning(self, chunks: Iterator[Speech], voice: Voice, options: dict[str, Any]) -> Iterator[Speech]:
        """The warning comes last, so that the message is no later for it."""
        yield from chunks
        self._tries_left -= 1
        manner = {name: options[name] for name in ("rate", "volume") if name in options}
        with suppress(RttsError):
            for chunk in voice.stream(_warning(self._mistakes[0], voice.info.language), ssml=True, **manner):
                yield replace(chunk, events=[])
        self._tries_left = 0


def _warning(line: int, spoken: str) -> str:
    """Returns it as SSML: in the voice's language or the desktop's, if we have it in one of them, else in English."""
    desktop = ""
    with suppress(ValueError):
        desktop = (locale.getlocale()[0] or "").replace("Spanish", "es")  # as Windows names it
    language = next(tag for tag in (primary(spoken), primary(desktop), "en") if tag in _WARNINGS)
    text = _WARNINGS[language][line == WHOLE_FILE].format(line)
    return f'<speak><break time="400ms"/><lang xml:lang="{language}">{text}</lang></speak>'
