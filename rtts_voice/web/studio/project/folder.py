"""A project's folder: its settings, its language, and the one way to change its files."""

import os
import threading
from collections.abc import Hashable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from functools import lru_cache
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from ....builder.corrections.edits import Correction, load_corrections, save_corrections
from ....builder.recipe import Recipe
from ....common.editions import edition
from ....common.errors import RttsError
from ....common.text_files import WESTERN, read_text
from ....common.writing import write_whole
from ....text.language import Language
from ..common.refusals import refusal
from .files import CORRECTIONS, PROMPTS, RECIPE, SCRATCH, SHARED, SOURCE, TAKES, TRANSCRIPTS, WORK
from .history import Change, History
from .prompts import Prompts


class Project:
    """Opens a studio's folder, or starts one in a folder that has none of its files. Names are relative to it."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder.resolve()
        self.lock = threading.RLock()  # held while files are read, changed and written back
        self.history = History(self.folder)
        if self.folder.is_file():
            raise refusal("project-is-a-file", path=str(folder))
        if not (self.folder / PROMPTS).exists():
            for name in WORK:
                if (self.folder / name).exists():
                    raise refusal("not-a-project", path=str(folder), file=name)
            self.write(PROMPTS, Prompts([]).as_json())
        Prompts.check(self.folder)
        self.recipe()

    # Changing files

    @contextmanager
    def change(self, kind: str, **values: Any) -> Iterator[Change]:
        """Makes all that is written meanwhile one change: whole or not at all, and undone together."""
        with self.lock, self.history.change(kind, values) as change:
            yield change

    def write(self, name: str, content: bytes | str) -> None:
        path = self._prepared(name)
        write_whole(path, content.encode(errors="replace") if isinstance(content, str) else content)
        with suppress(OSError):  # Windows can't open a folder, and some file systems can't flush one
            descriptor = os.open(path.parent, os.O_RDONLY)
            try:
                os.fsync(descriptor)
            finally:
                os.close(descriptor)

    def move_in(self, name: str, finished: Path) -> None:
        """Gives its name to a file that was made in `scratch`."""
        finished.replace(self._prepared(name))

    def remove(self, name: str) -> None:
        self.history.keep(name)
        (self.folder / name).unlink(missing_ok=True)

    @contextmanager
    def scratch(self) -> Iterator[Path]:
        """Yields a folder for unfinished work, on the project's own disk."""
        self.inside(SCRATCH).mkdir(parents=True, exist_ok=True)
        with TemporaryDirectory(dir=self.folder / SCRATCH) as name:
            yield Path(name)

    def inside(self, name: str) -> Path:
        """Returns the path of a file, unless a link leads it out of the project."""
        path = (self.folder / name).resolve()
        if not path.is_relative_to(self.folder):
            raise refusal("outside")
        return path

    def shared(self) -> list[str]:
        """Returns the names of the files that were made to share, without their folder."""
        return [path.name for path in self.inside(SHARED).glob("*") if path.is_file()]

    # The recipe and its language

    def recipe(self) -> Recipe:
        path = self.folder / RECIPE
        return Recipe.load(path) if path.exists() else Recipe(self.folder, recordings=".", transcripts=TRANSCRIPTS)

    def change_recipe(self, **settings: Any) -> None:
        """Writes these settings, and leaves the file's other lines and its comments as they are."""
        recipe = self.recipe()
        if replace(recipe, **settings) != recipe:
            replace(recipe, **settings).save(self._prepared(RECIPE))

    def packs(self) -> list[str]:
        return sorted(path.parent.name for path in self.folder.glob("*/language.toml") if path.stat().st_size)

    def language(self, name: str = "") -> Language:
        """Returns the same object until its pack is edited, since the analysis of the text is kept with it."""
        name = name or self.recipe().language
        if not name:
            raise refusal("not-set-up")
        pack = self.folder / name.partition(":")[0]
        files = sorted(pack.glob("[!.]*.*")) if os.path.isdir(pack) else []
        return _language(self.folder, name, tuple(map(edition, files)))

    # The text and the prompts

    def source(self) -> str:
        """Returns the text that the prompts are chosen from."""
        return self.text(SOURCE)

    def prompts(self) -> Prompts:
        with self.lock:
            return Prompts.read(self.folder, self.text(TRANSCRIPTS, self.code_pages()))

    @contextmanager
    def changing_prompts(self, kind: str, **values: Any) -> Iterator[Prompts]:
        """Yields the prompts, and saves what is done to them as a change."""
        with self.change(kind, **values):
            prompts = self.prompts()
            before, were_published = prompts.take_names(), prompts.are_published
            yield prompts
            if prompts.are_published != were_published:  # so that `rtts-voice build` waits for the owner too
                self.change_recipe(published=prompts.are_published)
            self.write(PROMPTS, prompts.as_json())
            self.write(TRANSCRIPTS, prompts.as_table())
            gone = before - prompts.take_names()
            corrections = {name: fix for name, fix in load_corrections(self.folder).items() if name not in gone}
            for name in corrections.keys() & before:  # a text that was corrected there is now its take's
                corrections[name] = replace(corrections[name], text=None)
            self.write_corrections(corrections)
            for name in gone:
                self.remove(name)

    def write_corrections(self, corrections: dict[str, Correction]) -> None:
        stated = {name: fix for name, fix in corrections.items() if fix != Correction()}
        if stated != load_corrections(self.folder):
            self.history.keep(CORRECTIONS)
            save_corrections(self.folder, stated)

    def new_take_name(self, number: int) -> str:
        """Returns a name that no take has had, so that nothing known of one is taken for true of another."""
        pattern = f"{TAKES}/{number:04}-*.wav"
        names = [*self.history.names_kept(pattern), *(path.name for path in self.folder.glob(pattern))]
        attempts = (name.removesuffix(".wav").partition("-")[2] for name in names)
        last = max((int(attempt) for attempt in attempts if attempt.isdecimal()), default=0)
        return f"{TAKES}/{number:04}-{last + 1}.wav"

    def outdate_prompts(self) -> None:
        """Notes that the waiting prompts no longer follow the text and the language."""
        if not self.prompts().are_outdated:
            with self.changing_prompts("") as prompts:
                prompts.are_outdated = True

    def text(self, name: str, code_pages: tuple[str, ...] = WESTERN) -> str:
        """Returns a file's text, or nothing if there is no such file."""
        return read_text(self.inside(name), code_pages) if (self.folder / name).exists() else ""

    def code_pages(self) -> tuple[str, ...]:
        """Returns those in which a file of this language may have been saved."""
        try:
            return self.language().code_pages
        except RttsError:
            return WESTERN

    def _prepared(self, name: str) -> Path:
        path = self.inside(name)
        self.history.keep(name)
        path.parent.mkdir(parents=True, exist_ok=True)
        return path


@lru_cache(maxsize=2)
def _language(folder: Path, name: str, _edition: Hashable) -> Language:
    return Recipe(folder, language=name).load_language()
