"""What batches have written in a folder, so that the next remakes only what has changed, and harms no other file."""

import hashlib
import json
import threading
from contextlib import suppress
from pathlib import Path

from ..common.errors import RttsError
from ..common.writing import write_whole

FILE, FORMAT = ".rtts-voice-batch", 1


class Ledger:
    """One line of JSON for the format, then one for each file: its name, its checksum, and a digest of its sources.

    A line is added before its file is written, so a batch that is cut short at any moment loses nothing.
    Threads may write different files at once.
    """

    def __init__(self, folder: Path) -> None:
        self._folder, self._path = folder, folder / FILE
        self._sources: dict[str, dict[str, str]] = {}  # by name, then by checksum
        self._adding = threading.Lock()
        for line in self._path.read_bytes().splitlines() if self._path.exists() else []:
            with suppress(ValueError, TypeError, RecursionError):  # the last may be cut short
                self._take(json.loads(line))
        rows = [[name, *entry] for name, editions in self._sources.items() for entry in editions.items()]
        write_whole(self._path, "".join(json.dumps(row) + "\n" for row in [{"format": FORMAT}, *rows]))

    def is_current(self, name: str, sources: str) -> bool:
        """Whether the file is there, as it was made from these sources."""
        return name in self._sources and self._sources[name].get(self._checksum(name)) == sources

    def write(self, name: str, sound: bytes, sources: str) -> None:
        """Writes the file, unless someone else's is there, such as a person's recording of the same message."""
        path, checksum = self._folder / name, digest(sound)
        if self._checksum(name) not in (digest(b""), checksum, *self._sources.get(name, ())):
            problem = f"{path} is not as a batch wrote it, and may be a recording. To replace it, delete it first."
            raise RttsError(problem, code="output-is-recording", path=str(path))
        with self._adding, open(self._path, "a", encoding="ascii") as ledger:
            print(json.dumps([name, checksum, sources]), file=ledger)
        path.parent.mkdir(parents=True, exist_ok=True)
        write_whole(path, sound)

    def _take(self, row: object) -> None:
        match row:
            case {"format": int(version)} if version > FORMAT:
                problem = f"{self._folder} was written by a later release. Upgrade rtts-voice, or give another folder."
                raise RttsError(problem, code="newer-format", path=str(self._path))
            case [str(name), str(checksum), str(sources)]:
                others = [entry for entry in self._sources.get(name, {}).items() if entry[0] != checksum]
                self._sources[name] = dict([*others[-3:], (checksum, sources)])  # its write may have failed

    def _checksum(self, name: str) -> str:
        path = self._folder / name
        return digest(path.read_bytes() if path.is_file() else b"")


def digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:20]
