"""The `.rttsvoice` zip: writing one, and opening one that a stranger made."""

import hashlib
import io
import mmap
import os
import struct
import sys
import zipfile
import zlib
from collections.abc import Callable, Hashable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import lru_cache
from pathlib import Path
from typing import BinaryIO
from weakref import WeakValueDictionary

from ..common.editions import edition
from ..common.errors import RttsError
from ..common.open_file import OpenFile
from ..common.writing import replacing
from .formats import FORMAT
from .lists import FILE as LISTS
from .manifest import Manifest, NewerFormat

SUFFIX = ".rttsvoice"
MAPPED = "arrays/audio"  # stored as it is, so that it can be memory-mapped
PACK_FOLDER = "language/"
MAX_UNPACKED = 2 << 30
MAX_COMPRESSED_UNPACKED = 256 << 20  # what has to be held in memory
MAX_PACK = 64 << 20  # a pack's own limit is lower, but counts characters
MAX_LISTS = 16 << 20
MAX_MANIFEST = 1 << 20
MAX_FILES = 500
_MANIFEST = "manifest.json"
_BLOCK = 1 << 18
_IN_USE = (5, 32, 1224)  # Windows: access denied, sharing violation, mapped file
_DAMAGE = (zipfile.BadZipFile, zlib.error, struct.error, EOFError, NotImplementedError, OverflowError, RuntimeError)

Content = bytes | memoryview
_ARRAYS: WeakValueDictionary[str, memoryview] = WeakValueDictionary()  # by checksum: borrowed voices have the same


class PackageError(RttsError):
    """A package that can't be used. `problem` is a clause in lower case, with no full stop."""

    def __init__(self, path: Path, problem: object) -> None:
        super().__init__(
            f"{path} is not a usable voice package: {problem}. Get a new copy of it, or build it again.",
            code="bad-package",
            path=str(path),
        )


class AudioFile:
    """Reads stretches of a package's audio. Through the mapping, they and all near them would stay in memory."""

    def __init__(self, path: Path, file: BinaryIO, start: int, size: int, checksum: str) -> None:
        self._path, self._file = path.absolute(), OpenFile(file)
        self._start, self._size, self._checksum = start, size, checksum
        self._checked = self._file.edition()

    def read(self, starts: list[int], sizes: list[int]) -> bytes:
        """Returns those stretches. Raises if another file has been copied over this one since it was loaded."""
        read, first = self._file.read, self._start
        data = b"".join([read(first + at, first + at + size) for at, size in zip(starts, sizes, strict=True)])
        now = self._file.edition()
        if now != self._checked:  # it may only have been touched
            if _checksum_of(read, first, self._size) != self._checksum or len(data) < sum(sizes):
                raise RttsError(
                    f"{self._path} was overwritten or cut short while it was in use. Load the voice again.",
                    code="voice-overwritten",
                    path=str(self._path),
                )
            self._checked = now
        return data


@dataclass(frozen=True)
class Package:
    """A package whose checksums hold: each file's bytes, by its path in the zip. The audio stays on the disk."""

    path: Path
    manifest: Manifest
    files: Mapping[str, Content]
    audio: AudioFile | None = None


def write_package(path: Path, manifest: Manifest, files: Mapping[str, Content]) -> None:
    """Writes a package, whole or not at all. The same content gives the same bytes."""
    with replacing(path) as file:
        _write_zip(file, manifest, files)


def package_bytes(manifest: Manifest, files: Mapping[str, Content]) -> bytes:
    """Returns what `write_package` would write."""
    file = io.BytesIO()
    _write_zip(file, manifest, files)
    return file.getvalue()


def _write_zip(file: BinaryIO, manifest: Manifest, files: Mapping[str, Content]) -> None:
    checksums = {name: hashlib.sha256(files[name]).hexdigest() for name in sorted(files)}
    members = {_MANIFEST: replace(manifest, files=checksums).to_json(), **{name: files[name] for name in checksums}}
    with zipfile.ZipFile(file, "w") as archive:
        for name, content in members.items():
            member = zipfile.ZipInfo(name)
            member.create_system, member.external_attr = 3, 0o644 << 16
            archive.writestr(member, content, zipfile.ZIP_STORED if _is_dense(name, content) else zipfile.ZIP_DEFLATED)


def _is_dense(name: str, content: Content) -> bool:
    """Whether it is an array that would shrink by less than a fifth. Those take longest to unpack, at every start."""
    return name == MAPPED or (name.startswith("arrays/") and len(zlib.compress(content)) > 0.8 * len(content))


def is_in_use(error: Exception) -> bool:
    """Whether it is Windows refusing to replace or delete a package that a program has mapped."""
    is_refused = isinstance(error, OSError) and getattr(error, "winerror", None) in _IN_USE
    return is_refused and str(getattr(error, "filename", "")).lower().endswith(SUFFIX)


def read_manifest(path: Path) -> Manifest:
    """Reads only the manifest, which is quick. The other files are not checked."""
    return _manifest(path, edition(path))


@lru_cache(maxsize=256)
def _manifest(path: Path, _edition: Hashable) -> Manifest:
    """Finding one voice lists them all several times."""
    with _opened(path) as (_, _, manifest):
        return manifest


def read_package(path: Path) -> Package:
    """Reads every file, and checks it against the manifest."""
    with _opened(path) as (file, archive, manifest):
        if sorted(archive.namelist()) != sorted([_MANIFEST, *manifest.files]):
            raise ValueError("its files are not the ones that its manifest lists")
        files: dict[str, Content] = {}
        audio = None
        for name, checksum in manifest.files.items():
            member = archive.getinfo(name)
            if _is_mapped(member):
                start = _start_of(file, member)
                files[name], found = _map(file, start, member.file_size)
                if sys.platform in ("linux", "darwin"):
                    audio = AudioFile(path, file, start, member.file_size, checksum)
            else:
                files[name] = _unpack(archive, member)
                found = hashlib.sha256(files[name]).hexdigest()
            if found != checksum:
                raise ValueError(f"{name} was altered or damaged (its checksum differs)")
            if name.startswith("arrays/") and not _is_mapped(member):
                files[name] = _ARRAYS.setdefault(checksum, memoryview(files[name]))
        return Package(path, manifest, files, audio)


@contextmanager
def _opened(path: Path) -> Iterator[tuple[BinaryIO, zipfile.ZipFile, Manifest]]:
    try:
        with open(path, "rb") as file, zipfile.ZipFile(file) as archive:
            _check_members(archive.infolist())
            yield file, archive, Manifest.from_json(_unpack(archive, archive.getinfo(_MANIFEST)))
    except NewerFormat as newer:
        raise RttsError(
            f"{path} has the newer format {newer}, and this release reads up to {FORMAT}. Upgrade rtts-voice.",
            code="newer-format",
            path=str(path),
        ) from None
    except _DAMAGE:
        raise PackageError(path, "it is truncated, damaged or another kind of file") from None
    except ValueError as problem:
        raise PackageError(path, problem) from None
    except OSError as error:
        raise RttsError(
            f"can't read {path}: {error.strerror}. Check the path and its permissions.",
            code="unreadable-file",
            path=str(path),
        ) from None


def _check_members(members: list[zipfile.ZipInfo]) -> None:
    if len(members) > MAX_FILES:
        raise ValueError(f"it holds more than {MAX_FILES} files")
    for member in members:
        name = member.filename
        if name.startswith("/") or "\\" in name or ":" in name or ".." in name.split("/"):
            raise ValueError(f"it holds a path outside itself, {name!r}")
        if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise ValueError(f"{name!r} is compressed by another method than deflate")
    for part, counted, limit in (
        ("its manifest", [member for member in members if member.filename == _MANIFEST], MAX_MANIFEST),
        (f"its {LISTS}", [member for member in members if member.filename == LISTS], MAX_LISTS),
        ("its language pack", [member for member in members if member.filename.startswith(PACK_FOLDER)], MAX_PACK),
        ("all but its audio", [member for member in members if not _is_mapped(member)], MAX_COMPRESSED_UNPACKED),
        ("it", members, MAX_UNPACKED),
    ):
        if sum(member.file_size for member in counted) > limit:
            raise ValueError(f"{part} unpacks past the size limit of {limit >> 20} MB")
    if all(member.filename != _MANIFEST for member in members):
        raise ValueError("it has no manifest")


def _is_mapped(member: zipfile.ZipInfo) -> bool:
    return member.filename == MAPPED and member.compress_type == zipfile.ZIP_STORED


def _unpack(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bytes:
    with archive.open(member) as content:
        return content.read(member.file_size)  # never more than was declared


def _start_of(file: BinaryIO, member: zipfile.ZipInfo) -> int:
    file.seek(member.header_offset + 26)
    return file.seek(sum(struct.unpack("<HH", file.read(4))), os.SEEK_CUR)  # past the name and extra field


def _map(file: BinaryIO, start: int, size: int) -> tuple[memoryview, str]:
    """Returns those bytes and their checksum, which is taken without making them resident."""

    def read(first: int, end: int) -> bytes:
        file.seek(first)
        return file.read(end - first)

    checksum = _checksum_of(read, start, size)
    whole = memoryview(mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ))
    file.seek(0, os.SEEK_END)  # on Windows, mapping moves the position behind the buffer's back
    return whole[start : start + size], checksum


def _checksum_of(read: Callable[[int, int], bytes], start: int, size: int) -> str:
    digest = hashlib.sha256()
    for first in range(start, start + size, _BLOCK):
        digest.update(read(first, min(first + _BLOCK, start + size)))
    return digest.hexdigest()
