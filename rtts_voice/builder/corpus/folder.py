"""The files under a corpus's folder, and which recording a name in a list means."""

import os
import re
import unicodedata
from collections import defaultdict
from enum import IntEnum
from functools import cached_property
from itertools import takewhile
from pathlib import Path
from typing import NamedTuple

from ...common.errors import RttsError

AUDIO_SUFFIXES = (  # where one recording is there in two formats, the earlier is used
    ".wav", ".flac", ".aiff", ".aif", ".w64", ".caf", ".au", ".ogg", ".oga", ".opus", ".m4a", ".mp3", ".aac", ".webm",
    ".mp4", ".mov", ".mkv", ".wma", ".g722", ".3gp", ".amr", ".awb", ".3gpp", ".3ga", ".m4b", ".mpga", ".mpeg", ".mpg",
    ".m4v", ".avi", ".wmv",
)  # fmt: skip
MAX_FILES = 500_000

Key = tuple[str, ...]  # a path's parts, without case or an audio extension


class Fit(IntEnum):
    """How closely a name fits a file."""

    MOVED = 1  # the same file name, in another folder
    NUMBER = 2  # the same but for leading zeros
    TAIL = 3  # one path ends with the other
    EXACT = 4


class Match(NamedTuple):
    """The files that a name in a list may mean, and how closely it fits them."""

    paths: list[Path]  # several, where the name is ambiguous
    fit: Fit


def is_audio(name: str) -> bool:
    return name.lower().endswith(AUDIO_SUFFIXES)


class Folder:
    """The recordings and the other files under `root`, listed once."""

    def __init__(self, root: Path) -> None:
        self.root = root
        files = _walk(root)
        self.documents = [path for path in files if not is_audio(path.name)]
        self._names = {path: os.path.relpath(path, root) for path in files if is_audio(path.name)}
        self._by_number: dict[str, list[tuple[Key, Path]]] = defaultdict(list)
        self._folders: set[str] = set()
        for path in sorted(self._names, key=lambda path: AUDIO_SUFFIXES.index("." + path.name.lower().split(".")[-1])):
            key = _key(self._names[path])
            self._by_number[_number(key[-1])].append((key, path))
            self._folders.update(key[:-1])

    @cached_property
    def recordings(self) -> list[Path]:
        """Returns one file for each recording, in its best format."""
        best = {key: path for files in self._by_number.values() for key, path in reversed(files)}
        return sorted(best.values())

    def recordings_in(self, folder: Path) -> dict[str, Path]:
        """Returns the recordings that are directly in a folder, by their names without the extension."""
        return self._by_folder.get(folder, {})

    @cached_property
    def _by_folder(self) -> dict[Path, dict[str, Path]]:
        folders: dict[Path, dict[str, Path]] = defaultdict(dict)
        for path in self.recordings:
            folders[path.parent][path.stem] = path
        return folders

    def name(self, path: Path) -> str:
        name = path.relative_to(self.root) if path.is_relative_to(self.root) else path
        return os.fsencode(name.as_posix()).decode(errors="replace")

    def identity(self, path: Path) -> Key:
        """Returns the same for one recording's copies in other formats."""
        return _key(self.name(path))

    def find(self, name: str, beside: Path) -> Match | None:
        """Returns the recording that `name` means in the document `beside`."""
        if not 0 < len(name) < 1024 or "\0" in name:
            return None
        if is_audio(name):
            path = Path(os.path.normpath(beside.parent / name.replace("\\", "/")))
            # Asking for a network path would make Windows connect to it.
            if path in self._names or (not name.startswith(("//", "\\\\")) and os.path.isfile(path)):
                return Match([path], Fit.EXACT)
        wanted = _key(name)
        files = self._by_number.get(_number(wanted[-1]))
        if not files:
            return None
        home = _key(self.name(beside))[:-1]
        ranks = [(self._rank(wanted, key, home), key, path) for key, path in files]
        ranked = [(rank, key, path) for rank, key, path in ranks if rank]
        if not ranked:
            return None
        best = max(rank for rank, _, _ in ranked)
        return Match(sorted({key: path for rank, key, path in reversed(ranked) if rank == best}.values()), best[0])

    def _rank(self, wanted: Key, key: Key, home: Key) -> tuple[Fit, int] | None:
        nearness = _shared(home, key[:-1])
        shared = _shared(wanted[-2::-1], key[-2::-1])
        if shared < min(len(wanted), len(key)) - 1:
            renamed = wanted[-1] == key[-1] and (shared or wanted[-2] not in self._folders)
            return (Fit.MOVED, shared) if renamed else None
        if wanted[-1] != key[-1]:
            return Fit.NUMBER, shared + nearness
        return (Fit.EXACT, 0) if key == home + wanted else (Fit.TAIL, shared + nearness)


def _shared(one: Key, other: Key) -> int:
    """Returns how many parts they begin with alike."""
    return len(list(takewhile(bool, map(str.__eq__, one, other))))


def _key(name: str) -> Key:
    name = unicodedata.normalize("NFKC", name).casefold().replace("\u0307", "").replace("ı", "i").strip()
    while is_audio(name):  # Windows hides extensions, so people end up with 01.wav.wav
        name = name.rpartition(".")[0]
    return tuple(part.strip() for part in re.split(r"[/\\]", name) if part not in ("", ".", "..")) or ("",)


def _number(stem: str) -> str:
    """Returns a numbered name without what a spreadsheet changes.

    A spreadsheet turns 007 into 7 or 7.0, and a numbered list writes `7.`
    """
    match = re.fullmatch(r"'?0*(\d+)(?:[.,]0*|\))?", stem)
    return match[1] if match else stem


def _walk(root: Path) -> list[Path]:
    files: list[Path] = []
    seen = {os.path.realpath(root)}
    for parent, folders, names in os.walk(root, followlinks=True):
        kept = []
        for name in sorted(folders, key=lambda name: (os.path.islink(os.path.join(parent, name)), name)):
            real = os.path.realpath(os.path.join(parent, name))
            if not name.startswith((".", "__MACOSX")) and real not in seen:
                seen.add(real)
                kept.append(name)
        folders[:] = kept
        files += [Path(parent, name) for name in sorted(names) if not name.startswith((".", "~$"))]
        if len(files) > MAX_FILES:
            message = f"{root} holds over {MAX_FILES:,} files. Put this speaker's in a folder of their own."
            raise RttsError(message, code="too-many-files", path=str(root), limit=MAX_FILES)
    return files
