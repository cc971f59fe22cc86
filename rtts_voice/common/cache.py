"""The one disk cache. It is never trusted: a damaged entry is made again, and a full or read-only disk costs only time.

An entry is a few files, found by a `place` such as `languages/sw` and a `key` that changes with all that made them.
"""

import atexit
import os
import shutil
import time
import zlib
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path

from .folders import user_cache

Files = dict[str, bytes]  # by name, with no folders

KEPT_DAYS = 14  # since an entry was last used
_CHECKSUM = ".checksum"


def cached_files(place: str, key: str, make: Callable[[], Files]) -> Files:
    """Returns the files that `make` gave for this key, now or earlier."""
    entry = user_cache() / place / key
    files = _read(entry)
    if files is None:
        files = make()
        _keep(entry, files)
    return files


def cached_folder(place: str, key: str, make: Callable[[], Files]) -> Path:
    """Returns a folder of those files. With no cache to write in, it lasts as long as the program."""
    entry = user_cache() / place / key
    if _read(entry) is not None:
        return entry
    files = make()
    if _keep(entry, files):
        return entry
    import tempfile  # it is slow to load

    folder = Path(tempfile.mkdtemp(prefix="rtts-voice-"))
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    _fill(folder, files)
    return folder


def forget(place: str) -> None:
    """Removes every entry in that place."""
    shutil.rmtree(user_cache() / place, ignore_errors=True)


def _read(entry: Path) -> Files | None:
    """Returns the entry's files, if they are all there and whole."""
    try:
        files = {path.name: path.read_bytes() for path in entry.iterdir()}
    except OSError:
        return None
    if files.pop(_CHECKSUM, None) != _checksum(files):
        return None
    with suppress(OSError):
        os.utime(entry)
    return files


def _keep(entry: Path, files: Files) -> bool:
    """Returns whether the entry is now in the cache."""
    _forget_unused(entry.parent)
    draft = entry.with_name(f".{os.urandom(4).hex()}")
    with suppress(OSError):
        draft.mkdir(parents=True, mode=0o700)  # it may hold someone's speech
        _fill(draft, files | {_CHECKSUM: _checksum(files)})
        if _read(entry) is None:  # or another program has just made it, and may be reading it
            _remove(entry)
            draft.rename(entry)
    _remove(draft)
    return _read(entry) is not None


def _fill(folder: Path, files: Files) -> None:
    for name, content in files.items():
        (folder / name).write_bytes(content)


def _checksum(files: Files) -> bytes:
    return ascii([(name, zlib.crc32(files[name])) for name in sorted(files)]).encode()


@cache
def _forget_unused(place: Path) -> None:
    with suppress(OSError):
        for entry in place.iterdir():
            if time.time() - entry.stat().st_mtime > KEPT_DAYS * 86_400:
                _remove(entry)


def _remove(path: Path) -> None:
    shutil.rmtree(path, ignore_errors=True)
    with suppress(OSError):
        path.unlink()
