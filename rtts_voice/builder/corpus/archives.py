"""Bloom's published books, which are ZIP files with their text and sound inside."""

import errno
import lzma
import os
import shutil
import struct
import zipfile
import zlib
from pathlib import Path

from ...common.errors import RttsError
from ..support.scratch import scratch_path
from .folder import Folder, is_audio

_SUFFIXES = (".bloompub", ".bloomd")
_DAMAGE = (zipfile.BadZipFile, zlib.error, lzma.LZMAError, struct.error, RuntimeError, EOFError, ValueError, OSError)
MAX_BYTES = 4_000_000_000  # of all the books' text and sound


def books_in(path: Path) -> list[Path]:
    """Returns the published books that `path` is or holds. Beside loose recordings they are only copies."""
    if not path.is_dir():
        return [path] if path.suffix.lower() in _SUFFIXES and path.is_file() else []
    folder = Folder(path)
    return [] if folder.recordings else [each for each in folder.documents if each.suffix.lower() in _SUFFIXES]


def unpacked(books: list[Path]) -> Path:
    """Returns a folder with a folder for each book, which lasts as long as the program."""
    root, room = scratch_path(), MAX_BYTES
    home = os.path.commonpath([book.parent for book in books])  # two folders' books may have one name
    for book in books:
        folder = root / book.parent.relative_to(home) / book.name.lstrip(".")
        try:
            with zipfile.ZipFile(book) as archive:
                wanted = [each for each in archive.infolist() if _is_wanted(each.filename)]
                room -= sum(each.file_size for each in wanted)
                if room < 0:
                    shutil.rmtree(root, ignore_errors=True)
                    message = f"these books hold over {MAX_BYTES // 10**9} GB. Give a folder with fewer."
                    raise RttsError(message, code="books-too-large", limit=MAX_BYTES)
                archive.extractall(folder, wanted)
        except _DAMAGE as error:
            if isinstance(error, OSError) and error.errno in (errno.ENOSPC, errno.EACCES):
                raise
            message = f"{book.name} is damaged. Download or publish it again."
            raise RttsError(message, code="bad-book", file=book.name) from None
    root.mkdir(exist_ok=True)
    return root


def _is_wanted(name: str) -> bool:
    return name.endswith(".htm") or (name.startswith("audio/") and is_audio(name))
