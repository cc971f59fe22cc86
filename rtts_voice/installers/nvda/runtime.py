"""python.org's embeddable Python for Windows, with the numpy that suits it."""

import re
import struct
import tempfile
import zipfile
import zlib
from pathlib import Path, PureWindowsPath

from ... import RttsError
from ..payload import Files, folder_files, is_licence, under
from .wheels import fetch_numpy, wheel_in

_PLATFORMS = {0x8664: "win_amd64", 0x014C: "win32", 0xAA64: "win_arm64"}  # by the machine field of a PE header
_DAMAGE = (zipfile.BadZipFile, zlib.error, struct.error, LookupError, ValueError, RuntimeError, EOFError)
_LARGEST = 500 << 20
_UNUSED = re.compile(r"/tests/|\.(pyi|lib|a|h|pxd)$")


def runtime_files(embeddable: Path) -> Files:
    """`runtime/` and numpy, at their places in the add-on."""
    try:
        python = _unpack(embeddable)
        platform, release = _platform(python), _release(python)
    except _DAMAGE:
        raise RttsError(
            f"{embeddable} is not a whole embeddable Python. "
            'Get the "Windows embeddable package (64-bit)" of Python 3.11 or later from python.org.'
        ) from None
    if release < (3, 11):
        raise RttsError(f"{embeddable} holds Python {release[0]}.{release[1]}. Get 3.11 or later from python.org.")
    return under("runtime", python) | under("engine", _numpy(embeddable.parent, platform, f"{release[0]}.{release[1]}"))


def _unpack(path: Path) -> Files:
    with zipfile.ZipFile(path) as archive:
        members = [member for member in archive.infolist() if not member.is_dir()]
        names = [PureWindowsPath(member.filename) for member in members]
        if sum(member.file_size for member in members) > _LARGEST or any(n.anchor or ".." in n.parts for n in names):
            raise ValueError
        files = {name.as_posix(): archive.read(member) for name, member in zip(names, members, strict=True)}
    # Safari unpacks a download, and people then zip the folder.
    folder = next((name.removesuffix("python.exe") for name in sorted(files, key=len) if _is_python(name)), "")
    return {name.removeprefix(folder): content for name, content in files.items() if name.startswith(folder)}


def _is_python(name: str) -> bool:
    return name.rpartition("/")[2] == "python.exe"


def _platform(python: Files) -> str:
    [header] = struct.unpack_from("<I", python["python.exe"], 0x3C)
    return _PLATFORMS[struct.unpack_from("<H", python["python.exe"], header + 4)[0]]


def _release(python: Files) -> tuple[int, int]:
    [minor] = [match[1] for name in python if (match := re.fullmatch(r"python3(\d+)\.dll", name))]
    return 3, int(minor)


def _numpy(beside: Path, platform: str, release: str) -> Files:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        if not (wheel := wheel_in(beside, platform, release)):
            fetch_numpy(folder, platform, release)
            wheel = next(folder.glob("numpy-*.whl"), None)
        try:
            files = _unpack(wheel) if wheel else folder_files(folder)
        except _DAMAGE:
            raise RttsError(f"{wheel} is damaged. Delete it, or download it again.") from None
    wanted = (name for name in files if name.startswith("numpy") and (is_licence(name) or not _UNUSED.search(name)))
    return {name: files[name] for name in wanted}
