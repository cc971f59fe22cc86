"""`setup`: making this installation available to a screen reader or desktop. Each step returns the lines to show."""

import contextlib
import os
import shutil
import sys
import warnings
from pathlib import Path

from ..common.errors import RttsError
from ..common.folders import user_data
from ..speaking.voice import Voice, list_voices
from ..store.installed import installed_voices
from . import desktop, speechd
from .nvda.addon import ADDON_SUFFIX, addon_files, write_addon
from .payload import no_voices

_RESTART = "If Speech Dispatcher is running, as it is under Orca, log out and in again."
_ADDON = f"rtts-voice{ADDON_SUFFIX}"


def set_up_speechd(server_symbols: bool | None = None, **preferences: bool | str) -> list[str]:
    """Installs the module for this user. `preferences` are the fields of `Preferences` to change."""
    if sys.platform == "win32":
        raise RttsError("Windows has no Speech Dispatcher. Run `rtts-voice setup nvda`.", code="no-speechd")
    _require_a_voice()
    if not shutil.which("speech-dispatcher"):
        warnings.warn("Speech Dispatcher is not installed. Install the package speech-dispatcher.", stacklevel=2)
    if os.geteuid() == 0 and os.environ.get("SUDO_USER"):
        warnings.warn("this sets up root's account. Run it without sudo to set up your own.", stacklevel=2)
    mended = ["Your other synthesizers get their signs back."] if speechd.has_pass_turned_off() else []
    written = speechd.install(server_symbols)
    if preferences:
        written.append(speechd.set_preferences(**preferences))
    return [
        *(f"Wrote {path}" for path in written),
        *mended,
        f"Your present voice stays the default. {_RESTART}",
        "Then try `spd-say -o rtts Hola`, and choose the synthesizer rtts in Orca's voice preferences.",
    ]


def remove_speechd() -> list[str]:
    return [f"Removed the module. {_RESTART}" if speechd.remove() else "The module was not set up. Nothing changed."]


def set_up_nvda() -> list[str]:
    """Writes an add-on that runs on this Python, and opens it."""
    _require_a_voice()
    # The add-on finds the user's own voices where they are, so that it follows `install` and `remove`.
    is_moved = bool(os.environ.get("RTTS_VOICE_HOME"))
    voices = installed_voices()
    own = [] if is_moved else [voice for voice in voices if voice.path.is_relative_to(user_data())]
    carried = [voice for voice in voices if voice not in own]
    write_addon(_addon_path(), addon_files(carried, [sys.executable], elsewhere=own))
    if sys.platform == "win32":
        with contextlib.suppress(OSError):  # a portable NVDA has not claimed the file type
            os.startfile(_addon_path())
    return [
        f"Wrote {_addon_path()}",
        "Open that file, let NVDA install it and restart, then choose rtts-voice with NVDA+Control+S.",
    ]


def remove_nvda() -> list[str]:
    for path in (_addon_path(), user_data() / _ADDON):
        path.unlink(missing_ok=True)
    return ["Choose another synthesizer in NVDA, then remove rtts-voice under Tools, Add-on store, Installed add-ons."]


def set_up_studio() -> list[str]:
    return [
        *(f"Wrote {path}" for path in desktop.install()),
        "Look for “rtts-voice studio” among your applications. It also opens .rttsvoice and .rttslang files.",
    ]


def remove_studio() -> list[str]:
    return ["Removed the studio from the desktop." if desktop.remove() else "It was not set up. Nothing changed."]


def _require_a_voice() -> None:
    failure = no_voices()
    for info in list_voices():
        try:
            Voice.load(info.path).synthesize("a")
            return
        except RttsError as error:
            failure = error
    raise failure


def _addon_path() -> Path:
    """Not under AppData on Windows: what the Microsoft Store's Python writes there, other programs don't find."""
    is_redirected = sys.platform == "win32" and "appdata" in map(str.casefold, user_data().parts)
    return (Path.home() if is_redirected else user_data()) / _ADDON
