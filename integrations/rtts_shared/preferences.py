"""The listener's preferences among voices: one small file, which docs/choosing-a-voice.md describes.

Each line stands alone, so a mistake costs only that line. It is not TOML, for which NVDA may have no reader.
"""

import os
import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from .speechd_config import SWITCHES, typed_lines
from .tags import folded, is_tag

FORMAT = 1
MAX_BYTES = 100_000
SPEED_RANGE = (0.3, 3.0)
WHOLE_FILE = 0  # in place of a line's number, for a file that can't be read or is too new

_WORD = re.compile(r"""[^\s=:;"'“”‘’\ufeff\u200b-\u200f]+""")
_UNDECODED = re.compile("[\x00\udc80-\udcff\ufffd]")


class Setting(NamedTuple):
    """One line, such as `speed es 1.2`. A later line of the same kind and subject wins."""

    kind: str  # default, language, switch-language, speed, method, hide or format
    subject: str = ""  # the voice or language that it is about, if any
    value: str = ""

    def line(self) -> str:
        return " ".join(filter(None, self))


@dataclass(frozen=True)
class VoicePreferences:
    """Names and tags are folded. A voice that is named need not be installed: hosts may have different voices."""

    default: str = ""
    languages: dict[str, str] = field(default_factory=dict)  # a voice for each tag
    switch_language: bool = True  # if not, the listener's own voice reads every language
    speeds: dict[str, float] = field(default_factory=dict)  # by voice: times whatever rate a host asks for
    methods: dict[str, str] = field(default_factory=dict)  # by voice; under "", for every voice that has it
    hidden: frozenset[str] = frozenset()
    mistakes: tuple[int, ...] = ()  # the numbers of the lines that were left out, or WHOLE_FILE

    @classmethod
    def read(cls, path: Path) -> "VoicePreferences":
        """Never raises. It is quick enough for every message, so a change needs no restart."""
        lines = read_lines(path)
        return cls(mistakes=(WHOLE_FILE,)) if lines is None else _parsed(tuple(lines))

    def speed(self, voice: str) -> float | None:
        return self.speeds.get(folded_name(voice))

    def method(self, voice: str, methods: Iterable[str]) -> str | None:
        """Returns the one that is preferred for this voice, among the `methods` that it has."""
        wanted = (self.methods.get(folded_name(voice)), self.methods.get(""))
        return next((method for method in wanted if method and method in methods), None)


def read_lines(path: Path) -> list[str] | None:
    """Returns none if there is no file, and None if there is one that can't be used."""
    try:
        size = path.stat().st_size
    except (FileNotFoundError, NotADirectoryError):
        return []
    except OSError:
        return None
    if size > MAX_BYTES or not (os.path.isfile(path) and os.access(path, os.R_OK)):
        return None
    return typed_lines(path)


def parse_line(line: str) -> Setting | None:
    """Returns None for a comment or an empty line. Raises ValueError for a mistake."""
    text = line.partition("#")[0]
    if _UNDECODED.search(text):
        raise ValueError(line)
    match [folded_name(word) for word in _WORD.findall(text)]:
        case []:
            return None
        case ["format", number] if re.fullmatch("[0-9]{1,9}", number):
            return Setting("format", value=number)
        case ["default", voice]:
            return Setting("default", value=voice)
        case ["language", tag, voice] if is_tag(folded(tag)):
            return Setting("language", folded(tag), voice)
        case ["switch-language" | "switch_language" | "switchlanguage", switch] if switch in SWITCHES:
            return Setting("switch-language", value="on" if SWITCHES[switch] else "off")
        case ["speed", voice, number] if SPEED_RANGE[0] <= float(number.replace(",", ".")) <= SPEED_RANGE[1]:
            return Setting("speed", voice, number.replace(",", "."))
        case ["method", method]:
            return Setting("method", value=method)
        case ["method", voice, method]:
            return Setting("method", voice, method)
        case ["hide", voice]:
            return Setting("hide", voice)
    raise ValueError(line)


def folded_name(name: str) -> str:
    """Returns the form in which two voices' names are compared."""
    return unicodedata.normalize("NFC", name).casefold()


@lru_cache(maxsize=2)
def _parsed(lines: tuple[str, ...]) -> VoicePreferences:
    settings, mistakes = [], []
    for number, line in enumerate(lines, 1):
        try:
            setting = parse_line(line)
        except ValueError:
            mistakes.append(number)
        else:
            if setting:
                settings.append(setting)

    def stated(kind: str) -> dict[str, str]:
        return {setting.subject: setting.value for setting in settings if setting.kind == kind}

    if int(stated("format").get("", FORMAT)) > FORMAT:
        return VoicePreferences(mistakes=(WHOLE_FILE,))
    return VoicePreferences(
        default=stated("default").get("", ""),
        languages=stated("language"),
        switch_language=stated("switch-language").get("") != "off",
        speeds={voice: float(speed) for voice, speed in stated("speed").items()},
        methods=stated("method"),
        hidden=frozenset(stated("hide")),
        mistakes=tuple(mistakes),
    )
