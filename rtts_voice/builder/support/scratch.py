"""A folder for decoded and unpacked recordings. It goes when the program ends, or after a kill when the next begins."""

import atexit
import shutil
import tempfile
from contextlib import ExitStack, suppress
from functools import cache
from itertools import count
from pathlib import Path

from ...common.writing import is_abandoned, lock

_PREFIX, _IN_USE = "rtts-voice-sound-", "in-use"
_numbers = count()


def scratch_path() -> Path:
    """Returns a new name in that folder."""
    return _folder() / str(next(_numbers))


def remove_abandoned() -> None:
    """Removes the folders of programs that were killed. They hold someone's speech, and may be gigabytes."""
    for mark in Path(tempfile.gettempdir()).glob(f"{_PREFIX}*/{_IN_USE}"):
        with suppress(OSError):
            if mark.is_file() and is_abandoned(mark):
                mark.unlink()  # Windows refuses while its owner has it open
                shutil.rmtree(mark.parent)


@cache
def _folder() -> Path:
    remove_abandoned()
    with ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix=_PREFIX)))
        mark = stack.enter_context(open(folder / _IN_USE, "wb", buffering=0))
        with suppress(OSError):  # where there are no locks, `is_abandoned` raises too
            lock(mark)
        mark.write(b"1")
        atexit.register(stack.pop_all().close)
    return folder
