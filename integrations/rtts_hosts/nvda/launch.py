"""Start the engine that the add-on carries, on the add-on's own Python or on the user's."""

import json
import os
import shutil
from pathlib import Path
from typing import IO, Any

import globalVars

from ..common import Engine, EngineError

_ADDON = Path(__file__).parents[3]  # this file is synthDrivers/rtts/nvda/launch.py there


def settings() -> dict[str, Any]:
    return dict(json.loads((_ADDON / "engine.json").read_text(encoding="utf-8")))


def interpreters() -> list[str]:
    """The Pythons to try, in order."""
    own = _ADDON / "runtime" / "python.exe"
    if own.is_file():
        return [str(own)]
    if globalVars.appArgs.secure:  # the sign-in screen has system rights, and a user can alter any other Python
        return []
    return [found for name in settings()["pythons"] if (found := shutil.which(name))]


def start_engine(log: IO[bytes]) -> Engine:
    """An engine that has proved that it can speak. Raises EngineError, saying why not."""
    reason = "no Python was found. Install Python 3.11 or later with numpy, or an add-on made with --runtime."
    for python in interpreters():
        engine = Engine([python, "-E", "-X", "utf8", str(_ADDON / "engine" / "start.py")], env=_environment(), log=log)
        try:
            engine.voices()
            engine.prove(settings()["voice"])
        except EngineError as error:
            engine.close()
            log.seek(0)
            reason = f"{error} {log.read()[-2000:].decode(errors='replace')}".strip()
        else:
            return engine
    raise EngineError(reason)


def _environment() -> dict[str, str]:
    folders = [str(_ADDON / "voices")]
    environment = {**os.environ, "RTTS_VOICE_EMBEDDED": "0"}
    if globalVars.appArgs.secure:
        environment["RTTS_VOICE_HOME"] = str(_ADDON)
    elif others := environment.get("RTTS_VOICE_PATH"):
        folders.append(others)
    return {**environment, "RTTS_VOICE_PATH": os.pathsep.join(folders)}
