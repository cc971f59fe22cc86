"""The one way to write a file: whole or not at all, and never over what it is made from."""

import os
import stat
import sys
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path
from typing import BinaryIO

from .errors import RttsError

_UNFINISHED = ".*." + "[0-9a-f]" * 8 + ".part"
_ABANDONED_SECONDS = 60


@contextmanager
def replacing(path: Path) -> Iterator[BinaryIO]:
    """Yields a file that takes the place of `path` only once it is whole and on the disk.

    A link stays a link, and a file keeps its permissions. A pipe or a device is written to as it is.
    """
    mode = path.stat().st_mode if os.path.exists(path) else None
    if mode is not None and not stat.S_ISREG(mode):
        with open(path, "wb") as file:
            yield file
        return
    target = Path(os.path.realpath(path))
    _remove_abandoned(target.parent)
    unfinished = target.with_name(f".{target.name[:50]}.{os.urandom(4).hex()}.part")
    try:
        with open(unfinished, "wb") as file:
            with suppress(OSError):  # a memory card may have neither locks nor permissions
                lock(file)
            if mode is not None:
                with suppress(OSError):
                    unfinished.chmod(stat.S_IMODE(mode))
            yield file
            file.flush()
            os.fsync(file.fileno())
            if sys.platform == "win32":
                file.close()  # it can't rename an open file
            os.replace(unfinished, target)
    except OSError as error:
        if error.filename in (None, str(unfinished)):
            error.filename = str(path)
        raise
    finally:
        with suppress(OSError):
            unfinished.unlink()


def write_whole(path: Path, content: bytes | str) -> None:
    """Writes the file as `replacing` does. Text is written as UTF-8, with its line ends as they are."""
    with replacing(path) as file:
        file.write(content.encode() if isinstance(content, str) else content)


def protect_inputs(output: Path, inputs: Iterable[str | os.PathLike[str]]) -> None:
    """Raises if `output` is one of the `inputs`, under any name. Call it before the work begins."""
    if not os.path.isfile(output):
        return
    for source in inputs:
        if os.path.exists(source) and output.samefile(source):
            raise RttsError(
                f"{output} is one of this command's inputs, and would be destroyed. Give another name to write to.",
                code="output-is-input",
                path=str(output),
            )


@cache
def _remove_abandoned(folder: Path) -> None:
    """Removes what killed writers left. Once is enough for a folder that gets many files."""
    with suppress(OSError):
        for path in folder.glob(_UNFINISHED):
            with suppress(OSError):
                if is_abandoned(path):
                    path.unlink()


def is_abandoned(path: Path) -> bool:
    """Raises OSError if its writer still has it locked. A new, empty file may be just about to be locked."""
    status = path.stat()
    with open(path, "rb") as file:
        is_locked = lock(file)
    return (is_locked and status.st_size > 0) or time.time() - status.st_mtime > _ABANDONED_SECONDS


def lock(file: BinaryIO) -> bool:
    """Locks the file until it is closed, and says whether it could. Windows guards an open file by itself."""
    if sys.platform == "linux" or sys.platform == "darwin":
        import fcntl

        fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        return True
    return False
