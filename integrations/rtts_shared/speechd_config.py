"""Speech Dispatcher's configuration, and our module's own, which holds the listener's preferences."""

import codecs
import os
import re
from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple

from .reading import DECIMAL_SIGNS, reading_options

SYSTEM_CONFIG = Path("/etc/speech-dispatcher/speechd.conf")

_OURS = "modules/rtts.conf"
_SETTING = re.compile(r"""\s*(\w+)[\s=:"']+(\w+)""")
SWITCHES = dict.fromkeys(("on", "yes", "true", "1"), True) | dict.fromkeys(("off", "no", "false", "0"), False)


class Preferences(NamedTuple):
    """Each is a line of `rtts.conf`, such as `SwitchLanguage off`."""

    switch_language: bool = True
    guess_language: bool = True
    literal: bool = False
    decimal: str = "auto"

    @classmethod
    def user_file(cls) -> Path:
        return _beside(user_config(), _OURS)

    @classmethod
    def read(cls, *files: Path) -> "Preferences":
        """Reads the user's lines over the system's. Quick enough for every message, so a change needs no restart.

        `files` stand in for those two, for a host that has no settings of its own.
        """
        stated: dict[str, Any] = {}
        files = files or (_beside(SYSTEM_CONFIG, _OURS), cls.user_file())
        for line in (line for file in files for line in typed_lines(file)):
            setting = _SETTING.match(line.lower())
            if setting and setting[1] in _FIELDS:
                choices = {sign: sign for sign in DECIMAL_SIGNS} if setting[1] == "decimal" else SWITCHES
                if setting[2] in choices:
                    stated[_FIELDS[setting[1]]] = choices[setting[2]]
        return cls(**stated)

    def reading_options(self) -> dict[str, bool | str]:
        return reading_options(self.guess_language, self.literal, self.decimal)


def directive_name(field: str) -> str:
    return field.title().replace("_", "")


_FIELDS = {directive_name(field).lower(): field for field in Preferences._fields}


def typed_lines(path: Path) -> list[str]:
    """However an editor saved them, and none if the file cannot be read: that must not cost the listener a message."""
    try:
        data = path.read_bytes()
    except OSError:
        return []
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16", "replace").splitlines()
    return data.decode("utf-8-sig", "surrogateescape").splitlines()


def user_config() -> Path:
    """Returns the place of the user's configuration, by the server's own rule."""
    return _config_under(os.environ.get("XDG_CONFIG_HOME") or os.path.expanduser("~/.config"))


# Making a path takes longer than finding that its file is not there, and these are wanted for every message.
@lru_cache(maxsize=4)
def _config_under(folder: str) -> Path:
    return Path(folder, "speech-dispatcher/speechd.conf")


@lru_cache(maxsize=4)
def _beside(config: Path, name: str) -> Path:
    return config.parent / name


def config_in_force() -> Path:
    """The user's file replaces the system's entirely."""
    return user_config() if os.path.isfile(user_config()) else SYSTEM_CONFIG


def directives(name: str) -> list[str]:
    """The first argument of each such line of the configuration in force."""
    return [argument for directive, argument in _read_config(config_in_force(), set()) if directive == name.lower()]


def rewrites_symbols() -> bool:
    """Whether the server replaces signs before a module sees them."""
    levels = [level.lower() for level in directives("SymbolsPreproc")]
    return levels[-1:] != ["no"] and bool(directives("SymbolsPreprocFile"))


def _read_config(path: Path, seen: set[Path]) -> list[tuple[str, str]]:
    """As strict as the server: taking a line that it ignores for an AddModule would cost the user every other voice."""
    if path in seen or not (os.path.isfile(path) and os.access(path, os.R_OK)):
        return []
    seen.add(path)
    found = []
    for line in os.fsdecode(path.read_bytes()).split("\n"):
        match = re.match(r"""\s*(\w+)\s+(?:"((?:\\.|[^"])*)"|'([^']*)'|([^\s#]+))""", line, re.ASCII)
        if match:
            directive, argument = match[1].lower(), match[2] or match[3] or match[4] or ""
            found.append((directive, argument))
            if directive == "include":  # relative to the system's folder, even in the user's file
                pattern = SYSTEM_CONFIG.parent / argument
                for included in sorted(pattern.parent.glob(pattern.name)):
                    found += _read_config(included, seen)
    return found
