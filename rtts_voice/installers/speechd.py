"""Installing the Speech Dispatcher module for one user, and undoing that.

A running server is never signalled: release 0.11.4 can crash if it reloads its modules while it speaks.
"""

import json
import os
import re
import shlex
import sys
from contextlib import suppress
from pathlib import Path

from .. import RttsError
from ..store.package import replacing
from .payload import shell_script

SYSTEM_CONFIG = Path("/etc/speech-dispatcher/speechd.conf")
SYSTEM_MODULE = Path("/usr/lib/speech-dispatcher-modules/sd_rtts")

_OUR_LINES = b'\n# Added by `rtts-voice setup speechd`.\nAddModule "rtts" "sd_rtts" "rtts.conf"\n'
_RECORD = re.compile(rb"^# rtts-voice setup record: (.*)$", re.MULTILINE)


def user_module() -> Path:
    return Path(os.path.realpath(_data_home())).parent / "libexec/speech-dispatcher-modules/sd_rtts"


def user_config() -> Path:
    return Path(os.environ.get("XDG_CONFIG_HOME") or Path.home() / ".config") / "speech-dispatcher/speechd.conf"


def config_in_force() -> Path:
    """The user's file replaces the system's entirely."""
    return user_config() if user_config().is_file() else SYSTEM_CONFIG


def directives(name: str) -> list[str]:
    """The first argument of each such line of the configuration in force."""
    return [argument for directive, argument in _read_config(config_in_force(), set()) if directive == name.lower()]


def install() -> list[Path]:
    """Returns the files written. What setting up created is recorded in the module's script, for `remove`."""
    module, config = user_module(), user_config()
    listed = directives("AddModule")
    # One AddModule line turns off the search for modules, so ours is added only where there are such lines already.
    must_list = bool(listed) and "rtts" not in listed
    created = _created()
    if created is None and os.path.lexists(module):
        if os.path.lexists(_backup()):
            raise RttsError(f"{module} and {_backup()} were both put there by hand. Move one of them away.")
        module.rename(_backup())
    wanted = [_data_home(), module.parent, *([config] if must_list else [])]
    missing = {str(path) for place in wanted for path in (place, *place.parents) if not os.path.lexists(path)}
    _data_home().mkdir(parents=True, exist_ok=True)  # the server reaches the module through this folder
    _write(module, _script(sorted({*(created or ()), *missing})), mode=0o755)
    if must_list:
        _write(config, config_in_force().read_bytes() + _OUR_LINES)
    return [module, config] if must_list else [module]


def remove() -> bool:
    """Whether there was anything to undo. Changes that the user has made since are kept."""
    module, config, created = user_module(), user_config(), _created()
    was_listed = config.is_file() and _OUR_LINES in config.read_bytes()
    if was_listed:
        before, _, after = config.read_bytes().partition(_OUR_LINES)
        rest = before + b"\n" * (bool(after) and not before.endswith(b"\n")) + after
        if str(config) in (created or ()) and SYSTEM_CONFIG.is_file() and rest == SYSTEM_CONFIG.read_bytes():
            config.unlink()
        else:
            _write(config, rest)
    if created is not None:
        module.unlink()
        if os.path.lexists(_backup()):
            _backup().rename(module)
        for folder in sorted(created, reverse=True):
            with suppress(OSError):  # it holds something else by now
                os.rmdir(folder)
    return was_listed or created is not None


def _data_home() -> Path:
    return Path(os.environ.get("XDG_DATA_HOME") or Path.home() / ".local/share")


def _backup() -> Path:
    return user_module().with_name("before-setup.sd_rtts")  # the server starts only names that begin with sd_


def _created() -> list[str] | None:
    """None unless the module is a script of ours."""
    try:
        record = _RECORD.search(user_module().read_bytes())
        return list(json.loads(record[1])["created"]) if record else None
    except (FileNotFoundError, ValueError, KeyError, TypeError):
        return None


def _script(created: list[str]) -> bytes:
    """The server may start with another environment, but must find the voices that this command sees."""
    folders = {name: os.environ.get(name, "").split(os.pathsep) for name in ("RTTS_VOICE_HOME", "RTTS_VOICE_PATH")}
    values = {name: os.pathsep.join(map(os.path.abspath, filter(None, paths))) for name, paths in folders.items()}
    exports = [f'[ -n "${name}" ] || export {name}={shlex.quote(value)}\n' for name, value in values.items() if value]
    record = json.dumps({"format": 1, "created": created})
    return shell_script(
        "speechd/sd_rtts.sh", record=record, exports="".join(exports), python=shlex.quote(sys.executable)
    )


def _write(path: Path, content: bytes, mode: int | None = None) -> None:
    path = path.resolve()  # a linked file stays linked
    path.parent.mkdir(parents=True, exist_ok=True)
    mode = mode or (path.stat().st_mode if path.exists() else 0o644)
    with replacing(path) as file:
        file.write(content)
        os.fchmod(file.fileno(), mode & 0o777)


def _read_config(path: Path, seen: set[Path]) -> list[tuple[str, str]]:
    """As strict as the server: taking a line that it ignores for an AddModule would cost the user every other voice."""
    if path in seen or not path.is_file():
        return []
    seen.add(path)
    found = []
    for line in os.fsdecode(path.read_bytes()).split("\n"):
        if match := re.match(r"""\s*(\w+)\s+(?:"([^"]*)"|'([^']*)'|([^\s#]+))""", line, re.ASCII):
            directive, argument = match[1].lower(), match[2] or match[3] or match[4] or ""
            found.append((directive, argument))
            if directive == "include":  # relative to the system's folder, even in the user's file
                pattern = SYSTEM_CONFIG.parent / argument
                for included in sorted(pattern.parent.glob(pattern.name)):
                    found += _read_config(included, seen)
    return found
