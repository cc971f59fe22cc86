"""Where our own files and the user's files live."""

import os
import sys
from functools import cache, lru_cache
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from platformdirs.api import PlatformDirsABC

_PACKAGE = Path(__file__).parents[1]
_NAME = "rtts-voice"


def bundled(folder: str) -> Path:
    """Returns `voices`, `packaging` or `integrations`: inside the wheel, or beside the package in a checkout."""
    in_wheel = _PACKAGE / "_bundled"
    return (in_wheel if in_wheel.is_dir() else _PACKAGE.parent) / folder


def user_data(*parts: str) -> Path:
    """Returns the folder for installed voices and dictionaries, or a place in it. It is quick enough for every text."""
    stated = os.environ.get
    return _user_data(parts, stated("RTTS_VOICE_HOME"), stated("XDG_DATA_HOME"), stated("HOME"))


@lru_cache(maxsize=128)
def _user_data(parts: tuple[str, ...], own_home: str | None, *_environment: str | None) -> Path:
    return Path(own_home or user_folders().user_data_path / _NAME, *parts)


def user_cache() -> Path:
    """Returns the folder for what can be computed again."""
    return user_folders().user_cache_path / _NAME


@cache
def user_folders() -> "PlatformDirsABC":
    """Returns the user's folders that all programs share. A Mac gets those of Linux, where its voices already are."""
    if sys.platform == "win32":
        from platformdirs.windows import Windows

        return Windows(roaming=True)
    from platformdirs.unix import Unix

    return Unix()
