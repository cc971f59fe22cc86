"""`rtts-voice setup`: make this installation's voices available to a screen reader, for this user."""

import argparse
import contextlib
import os
import shutil
import sys
from pathlib import Path

from .. import RttsError, Voice, list_voices
from .._resources import user_data
from ..installers import speechd
from ..installers.nvda.addon import ADDON_SUFFIX, write_addon
from ..store.installed import installed_voices
from . import warn

_RESTART = "If Speech Dispatcher is running, as it is under Orca, log out and in again."


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("host", choices=["speechd", "nvda"], help="speechd is Speech Dispatcher, which Orca uses")
    parser.add_argument("--remove", action="store_true", help="undo the set-up")


def run(args: argparse.Namespace) -> None:
    if args.remove:
        (_remove_speechd if args.host == "speechd" else _remove_nvda)()
    else:
        _require_a_voice()
        (_set_up_speechd if args.host == "speechd" else _set_up_nvda)()


def _require_a_voice() -> None:
    failure = RttsError("no voice is installed. Add one with `rtts-voice install FILE`.")
    for info in list_voices():
        try:
            Voice.load(info.path).synthesize("a")
            return
        except RttsError as error:
            failure = error
    raise failure


def _set_up_speechd() -> None:
    if sys.platform == "win32":
        raise RttsError("Windows has no Speech Dispatcher. Run `rtts-voice setup nvda`.")
    if not shutil.which("speech-dispatcher"):
        warn("Speech Dispatcher is not installed. Install the package speech-dispatcher.")
    if os.geteuid() == 0 and os.environ.get("SUDO_USER"):
        warn("this sets up root's account. Run it without sudo to set up your own.")
    for path in speechd.install():
        print(f"Wrote {path}")
    print(f"Your present voice stays the default. {_RESTART}")
    print("Then try `spd-say -o rtts Hola`, and choose the synthesizer rtts in Orca's voice preferences.")


def _remove_speechd() -> None:
    print(f"Removed the module. {_RESTART}" if speechd.remove() else "The module was not set up. Nothing changed.")


def _addon_path() -> Path:
    return user_data() / f"rtts-voice{ADDON_SUFFIX}"


def _set_up_nvda() -> None:
    # The add-on finds the user's own voices where they are, so that it follows `install` and `remove`.
    moved = bool(os.environ.get("RTTS_VOICE_HOME"))
    voices = [voice for voice in installed_voices() if moved or not voice.path.is_relative_to(user_data())]
    write_addon(_addon_path(), voices, [sys.executable])
    print(f"Wrote {_addon_path()}")
    print("Open that file, let NVDA install it and restart, then choose rtts-voice with NVDA+Control+S.")
    if sys.platform == "win32":
        with contextlib.suppress(OSError):  # a portable NVDA has not claimed the file type
            os.startfile(_addon_path())


def _remove_nvda() -> None:
    _addon_path().unlink(missing_ok=True)
    print("Choose another synthesizer in NVDA, then remove rtts-voice under Tools, Add-on store, Installed add-ons.")
