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
from typing import Any

from rtts_shared import speechd_config, speechd_signs
from rtts_shared.speechd_config import Preferences, directives, rewrites_symbols, user_config

from ..common.errors import RttsError
from ..common.folders import user_folders
from ..common.writing import write_whole
from .payload import shell_script

SYSTEM_MODULE = Path("/usr/lib/speech-dispatcher-modules/sd_rtts")

_NOTE = b"# Added by `rtts-voice setup speechd`"
_LISTING = b"\n" + _NOTE + b'.\nAddModule "rtts" "sd_rtts" "rtts.conf"\n'
_SIGNS_NOTE = _NOTE + b", so that its voices get the signs that the server drops."
_PASS_TURNED_OFF = b"\n" + _NOTE + b': each voice reads signs itself.\nSymbolsPreproc "no"\n'  # by release 0.2.0
_OUR_LINES = re.compile(  # an editor may have changed their ends
    rb"(?:\r?\n)?"
    + re.escape(_NOTE)
    + rb'.*\n(?:(?:AddModule "rtts" "sd_rtts" "rtts.conf"|SymbolsPreproc "no")\r?\n'
    + rb'|(?:SymbolsPreprocFile ".*/rtts-signs/.*\n)+)'
)
_RECORD = re.compile(rb"^# rtts-voice setup record: (.*)$", re.MULTILINE)


def user_module() -> Path:
    return Path(os.path.realpath(_data_home())).parent / "libexec/speech-dispatcher-modules/sd_rtts"


def installed_module() -> Path | None:
    """Returns the module that the server would start: this user's, or else that of the Debian package."""
    return next((path for path in (user_module(), SYSTEM_MODULE) if os.path.lexists(path)), None)


def install(server_symbols: bool | None = None) -> list[Path]:
    """Returns the files written. What setting up created is recorded in the module's script, for `remove`.

    The server drops some signs (`50%` arrives as `50`), so symbol files are added that carry them to our module. They
    are left out if `server_symbols` says so, now or at an earlier set-up.
    """
    module, config = user_module(), user_config()
    record = _record()
    if server_symbols is None:
        server_symbols = bool(record and record.get("server_symbols"))
    if not record and os.path.lexists(module):
        if os.path.lexists(_backup()):
            raise RttsError(
                f"{module} and {_backup()} were both put there by hand. Move one of them away.",
                code="module-in-the-way",
                path=str(module),
            )
        module.rename(_backup())
    created = record["created"] if record else []
    was_configured = _withdraw(created)
    symbol_files = speechd_signs.symbol_files() if rewrites_symbols() and not server_symbols else {}
    first, last = _additions(carries_signs=bool(symbol_files))

    wanted = [_data_home(), module.parent, config] if last else [_data_home(), module.parent]
    missing = {str(path) for place in wanted for path in (place, *place.parents) if not os.path.lexists(path)}
    _data_home().mkdir(parents=True, exist_ok=True)  # the server reaches the module through this folder
    _write(module, _script(sorted({*created, *missing}), server_symbols))
    module.chmod(0o755)
    for name, text in symbol_files.items():
        _write(_signs_folder() / name, text.encode())
    if last:
        _write(config, first + (config.read_bytes() if config.is_file() else _the_systems()) + last)
    return [module, config] if (last or was_configured) and config.exists() else [module]


def has_pass_turned_off() -> bool:
    """Whether the line of release 0.2.0 is still there, which costs the other synthesizers their signs."""
    return _PASS_TURNED_OFF.strip() in _own_config().replace(b"\r", b"")


def carries_signs() -> bool:
    """Whether all our symbol files are in force, in their order."""
    return symbol_files_in_force() == [*speechd_signs.BEFORE, *speechd_signs.AFTER]


def symbol_files_in_force() -> list[str]:
    """Returns the names of those of ours that are both listed and there."""
    listed = map(Path, directives("SymbolsPreprocFile"))
    ours = [path.name for path in listed if path.parent.name == _signs_folder().name]
    return [name for name in ours if (_signs_folder() / name).is_file()]


def set_preferences(**changes: bool | str) -> Path:
    """Writes the fields of `Preferences` that are named, and keeps the file's other lines."""
    path = Preferences.user_file()
    lines = speechd_config.typed_lines(path)
    for field, value in changes.items():
        name = speechd_config.directive_name(field)
        lines = [line for line in lines if not re.match(rf"\s*{name}\b", line, re.IGNORECASE)]
        if isinstance(value, bool):
            value = "on" if value else "off"
        lines.append(f"{name} {value}")
    _write(path, "".join(f"{line}\n" for line in lines).encode(errors="surrogateescape"))
    return path


def remove() -> bool:
    """Whether there was anything to undo. Changes that the user has made since are kept."""
    module, record = user_module(), _record()
    was_configured = _withdraw(record["created"] if record else [])
    if record:
        module.unlink()
        if os.path.lexists(_backup()):
            _backup().rename(module)
        for folder in sorted(record["created"], reverse=True):
            with suppress(OSError):  # it holds something else by now
                os.rmdir(folder)
    return was_configured or bool(record)


def _additions(carries_signs: bool) -> tuple[bytes, bytes]:
    """Returns the lines for the start of the configuration, and those for its end."""
    first = last = b""
    if carries_signs:
        first, last = _signs_lines(speechd_signs.BEFORE), b"\n" + _signs_lines(speechd_signs.AFTER)
    # One AddModule line turns off the search for modules, so ours is added only where there are such lines already.
    listed = directives("AddModule")
    if listed and "rtts" not in listed:
        last += _LISTING
    return first, last


def _signs_lines(names: tuple[str, ...]) -> bytes:
    """The server looks for each file under its own folder for the language, so the path first climbs out of that."""
    folder = "../" * 11 + ".." + re.sub(r'(["\\])', r"\\\1", str(_signs_folder()))
    return _SIGNS_NOTE + b"\n" + os.fsencode("".join(f'SymbolsPreprocFile "{folder}/{name}"\n' for name in names))


def _the_systems() -> bytes:
    """A user's configuration replaces the system's. One that includes it goes on following its changes."""
    return b'Include "' + os.fsencode(speechd_config.SYSTEM_CONFIG) + b'"\n'


def _withdraw(created: list[str]) -> bool:
    """Takes our lines and files out of the user's configuration, and deletes one of ours that nobody added to."""
    config, system, original = user_config(), speechd_config.SYSTEM_CONFIG, _own_config()
    rest = b""
    for piece in _OUR_LINES.split(original):
        would_join_lines = rest and not rest.endswith(b"\n") and piece[:1] not in (b"", b"\r", b"\n")
        rest += b"\n" + piece if would_join_lines else piece
    if rest != original:
        is_the_systems = rest == _the_systems() or (system.is_file() and rest == system.read_bytes())
        if str(config) in created and is_the_systems:
            config.unlink()
        else:
            _write(config, rest)
    for name in (*speechd_signs.BEFORE, *speechd_signs.AFTER):
        (_signs_folder() / name).unlink(missing_ok=True)
    with suppress(OSError):
        _signs_folder().rmdir()
    return rest != original


def _own_config() -> bytes:
    return user_config().read_bytes() if user_config().is_file() else b""


def _signs_folder() -> Path:
    return user_config().absolute().with_name("rtts-signs")


def _data_home() -> Path:
    return user_folders().user_data_path


def _backup() -> Path:
    return user_module().with_name("before-setup.sd_rtts")  # the server starts only names that begin with sd_


def _record() -> dict[str, Any] | None:
    """None unless the module is a script of ours."""
    try:
        line = _RECORD.search(user_module().read_bytes())
        if not line:
            return None
        record = json.loads(line[1])
        return {**record, "created": list(record["created"])}
    except (FileNotFoundError, ValueError, KeyError, TypeError):
        return None


def _script(created: list[str], server_symbols: bool) -> bytes:
    """The server may start with another environment, but must find the voices that this command sees."""
    folders = {name: os.environ.get(name, "").split(os.pathsep) for name in ("RTTS_VOICE_HOME", "RTTS_VOICE_PATH")}
    values = {name: os.pathsep.join(map(os.path.abspath, filter(None, paths))) for name, paths in folders.items()}
    exports = [f'[ -n "${name}" ] || export {name}={shlex.quote(value)}\n' for name, value in values.items() if value]
    record = json.dumps({"format": 1, "created": created, "server_symbols": server_symbols})
    return shell_script(
        "speechd/sd_rtts.sh", record=record, exports="".join(exports), python=shlex.quote(sys.executable)
    )


def _write(path: Path, content: bytes) -> None:
    path.resolve().parent.mkdir(parents=True, exist_ok=True)
    write_whole(path, content)
