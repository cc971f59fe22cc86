"""Undo and redo, for any change to a project's files.

A change is a numbered folder with the other version of each file that it touched. To undo it, or to redo it, the two
versions trade places. Nothing here knows what the files mean.
"""

import json
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

from ....common.text_files import read_json
from ....common.writing import write_whole
from ..common.refusals import refusal
from .files import HISTORY, digest

FORMAT = 1
KEPT = 200  # changes
_DONE, _UNDONE, _PASSED = "done", "undone", "passed"  # passed: undone, and then followed by another change
_RECORD, _FILES, _SPARE = "change.json", "files", "spare"


@dataclass
class Change:
    """Something that the voice maker did. The page's words for it are under `change.KIND`, with these `values`."""

    number: int
    kind: str
    values: dict[str, Any]
    state: str = _DONE
    files: dict[str, str] = field(default_factory=dict)  # by name, the digest of the version that is in the project
    format: int = FORMAT


class History:
    """The last changes to the project in `folder`. The caller holds the project's lock."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._open: Change | None = None

    def describe(self) -> dict[str, Any]:
        """Returns the changes that Undo and Redo would act on."""
        described = {}
        for action, change in (("undo", self._last_done()), ("redo", self._first_undone())):
            described[action] = change and {"number": change.number, "kind": change.kind, "values": change.values}
        return described

    @contextmanager
    def change(self, kind: str, values: dict[str, Any]) -> Iterator[Change]:
        """Makes one change of all that is written meanwhile. If that fails, the files are put back.

        With no `kind` it is a consequence of the last change, and is undone with that one.
        """
        if self._open:
            yield self._open
            return
        self._open = change = Change(max(self._numbers(), default=0) + 1, kind, values)
        try:
            yield change
            self._finish(change)
        except BaseException:
            for name in change.files:
                _move(self._kept(change, name), self._folder / name)
            self._tidy(change)
            self._discard(change.number)
            raise
        finally:
            self._open = None

    def keep(self, name: str) -> None:
        """Keeps a file as it is now, or the fact that there is none. Call it before the file is changed."""
        if self._open and name not in self._open.files:
            _copy(self._folder / name, self._kept(self._open, name))
            self._open.files[name] = ""

    def undo(self, number: int) -> None:
        self._trade(self._last_done(), number, _UNDONE)

    def redo(self, number: int) -> None:
        self._trade(self._first_undone(), number, _DONE)

    def names_kept(self, pattern: str) -> list[str]:
        """Returns the names, without their folders, of the files like `pattern` that an undo could bring back."""
        return [path.name for path in (self._folder / HISTORY).glob(f"*/{_FILES}/{pattern}")]

    def _finish(self, change: Change) -> None:
        now = {name: digest(self._folder / name) for name in change.files}
        changed = {name: new for name, new in now.items() if new != digest(self._kept(change, name))}
        if not changed:
            self._discard(change.number)
            return
        for other in self._changes():
            if other.state == _DONE:
                break
            if other.state == _UNDONE:
                other.state = _PASSED
                self._save(other)
        if change.kind:
            change.files = changed
            self._save(change)
        else:
            self._join_last(change, changed)
        for number in self._numbers()[KEPT:]:
            self._discard(number)

    def _join_last(self, change: Change, changed: dict[str, str]) -> None:
        last = self._last_done()
        if last:
            for name in changed.keys() - last.files.keys():
                _copy(self._kept(change, name), self._kept(last, name))
            last.files |= changed
            self._save(last)
        self._discard(change.number)

    def _trade(self, change: Change | None, number: int, state: str) -> None:
        """`number` is the change that the page showed, since another tab may have made one since."""
        if not change or change.number != number:
            raise refusal("history-moved")
        for name, expected in change.files.items():
            if digest(self._folder / name) != expected:
                raise refusal("edited-by-hand", file=name)
        spare = self._place(change.number) / _SPARE
        shutil.rmtree(spare, ignore_errors=True)
        for name in change.files:  # first all that needs room on the disk
            _copy(self._folder / name, spare / name)
        for name in change.files:
            _move(self._kept(change, name), self._folder / name)
            _move(spare / name, self._kept(change, name))
        self._tidy(change)
        change.state = state
        change.files = {name: digest(self._folder / name) for name in change.files}
        self._save(change)

    def _tidy(self, change: Change) -> None:
        """Removes the folders that are left empty."""
        for folder in {(self._folder / name).parent for name in change.files} - {self._folder}:
            with suppress(OSError):
                folder.rmdir()

    def _last_done(self) -> Change | None:
        return next((change for change in self._changes() if change.state == _DONE), None)

    def _first_undone(self) -> Change | None:
        first = None
        for change in self._changes():
            if change.state == _DONE:
                break
            if change.state == _UNDONE:
                first = change
        return first

    def _changes(self) -> Iterator[Change]:
        """Yields the latest first. One that is unfinished, damaged or of a newer format is passed over."""
        for number in self._numbers():
            try:
                change = Change(**read_json(self._place(number) / _RECORD))
                is_ours = all((self._folder / name).resolve().is_relative_to(self._folder) for name in change.files)
            except (OSError, ValueError, TypeError):
                continue
            if is_ours and (change.number, change.format) == (number, FORMAT) and isinstance(change.files, dict):
                yield change

    def _numbers(self) -> list[int]:
        names = (path.name for path in (self._folder / HISTORY).glob("*"))
        return sorted((int(name) for name in names if name.isdecimal()), reverse=True)

    def _save(self, change: Change) -> None:
        self._place(change.number).mkdir(parents=True, exist_ok=True)
        write_whole(self._place(change.number) / _RECORD, json.dumps(asdict(change)))

    def _discard(self, number: int) -> None:
        shutil.rmtree(self._place(number), ignore_errors=True)

    def _place(self, number: int) -> Path:
        return self._folder / HISTORY / str(number)

    def _kept(self, change: Change, name: str) -> Path:
        return self._place(change.number) / _FILES / name


def _copy(source: Path, target: Path) -> None:
    if source.is_file():
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(source, target)


def _move(source: Path, target: Path) -> None:
    """Makes `target` what `source` is: that file, or none."""
    if source.is_file():
        target.parent.mkdir(parents=True, exist_ok=True)
        source.replace(target)
    else:
        target.unlink(missing_ok=True)
