"""The studio among this user's applications, and as the program that opens voice files and language files."""

import re
import shutil
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

from ..catalogue import language_file
from ..common.errors import RttsError
from ..common.folders import user_folders
from ..common.writing import write_whole
from ..store.package import SUFFIX
from .payload import Files, template

_MODULE = "-m rtts_voice.cli"
_FILE_TYPE = "rttsVoice.Voice"
_SUFFIXES = (SUFFIX, language_file.SUFFIX)
_CLASSES = "Software\\Classes"


def desktop_files(command: str) -> Files:
    """By their place under a `share` folder. `command` runs rtts-voice."""
    return {
        "applications/rtts-voice.desktop": template("desktop/rtts-voice.desktop", command=command),
        "icons/hicolor/scalable/apps/rtts-voice.svg": template("desktop/rtts-voice.svg"),
        "mime/packages/rtts-voice.xml": template("desktop/rtts-voice.xml"),
    }


def install() -> list[Path]:
    """Returns the files that it wrote."""
    if sys.platform == "darwin":
        raise RttsError(
            "the studio can't be added to a Mac's applications. Start it with `rtts-voice studio`.", code="no-desktop"
        )
    files = _files()
    for path, content in files.items():
        path.parent.mkdir(parents=True, exist_ok=True)
        write_whole(path, content)
    _claim_file_type(True)
    return list(files)


def remove() -> bool:
    """Whether it was there. Projects and voices stay."""
    present = [path for path in _files() if path.exists()]
    for path in present:
        path.unlink()
    if present:
        _claim_file_type(False)
    return bool(present)


def _files() -> dict[Path, bytes]:
    if sys.platform == "win32":
        menu = user_folders().user_data_path / "Microsoft/Windows/Start Menu/Programs"
        script = f'@chcp 65001 > nul\r\n@start "" {_windows_command().replace("%", "%%")}\r\n'
        return {menu / "rtts-voice studio.cmd": script.encode()}
    return {_share() / name: content for name, content in desktop_files(f"{_quoted(sys.executable)} {_MODULE}").items()}


def _claim_file_type(is_ours: bool) -> None:
    if sys.platform == "win32":
        import winreg

        command = f"{_FILE_TYPE}\\shell\\open\\command"
        values = dict.fromkeys(_SUFFIXES, _FILE_TYPE)
        values |= {_FILE_TYPE: "Voice for rtts-voice", command: f'{_windows_command()} "%1"'}
        if is_ours:
            for key, value in values.items():
                winreg.SetValue(winreg.HKEY_CURRENT_USER, f"{_CLASSES}\\{key}", winreg.REG_SZ, value)
        else:
            for key in (*_SUFFIXES, *(command.rsplit("\\", depth)[0] for depth in range(4))):  # the innermost first
                with suppress(OSError):
                    winreg.DeleteKey(winreg.HKEY_CURRENT_USER, f"{_CLASSES}\\{key}")
    else:
        for program, folder in (("update-mime-database", "mime"), ("update-desktop-database", "applications")):
            if shutil.which(program):
                with suppress(subprocess.TimeoutExpired):
                    subprocess.run([program, _share() / folder], capture_output=True, timeout=60)


def _share() -> Path:
    return user_folders().user_data_path


def _quoted(path: str) -> str:
    """For an entry's Exec line, which is unescaped twice: as any value, and then as a command."""
    return '"' + re.sub(r'(["`$\\])', r"\\\1", path).replace("\\", "\\\\").replace("%", "%%") + '"'


def _windows_command() -> str:
    windowless = Path(sys.executable).with_name("pythonw.exe")
    return f'"{windowless if windowless.exists() else sys.executable}" {_MODULE} studio --desktop'
