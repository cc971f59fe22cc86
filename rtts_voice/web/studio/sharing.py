"""Step 6: something to hand over: the voice's file, an installer, a page or book that it reads, or its language."""

import hashlib
import shutil
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from ...catalogue import language_file
from ...documents.read_along import write_page
from ...installers.package import package
from ...installers.web import pyodide
from ...installers.windows import programs
from ...speaking.publishing import check_consent, publish
from ...speaking.voice import Voice
from ...store.credit import RULES_CREDIT, one_line, voice_name
from ...store.package import SUFFIX
from ...store.voice import StoredVoice
from . import documents
from .common import installing, terms
from .common.apart import run_apart
from .common.jobs import Job, Progress
from .common.refusals import refusal
from .common.speaking import stored_at
from .listening.building import can_build, is_outdated, last_build, plays_recordings
from .listening.hearing import ready_made
from .project.files import PACKAGE, SHARED
from .project.folder import Project
from .recording.importing import needs_owner

_LEARNERS_RATE = 0.8


class Sharer(Job):
    """Makes what is handed over. `own` says whether it is the recorded voice that is meant, or the ready-made one."""

    def __init__(self, project: Project) -> None:
        super().__init__()
        self._project = project

    def offers(self) -> dict[str, Any]:
        return {
            "has_own": can_build(self._project),
            "recordings": _holds_recordings(self._project),
            "ready_made": terms.describe(self._published(own=False)),
            "kinds": _kinds(),
        }

    def install(self, own: bool) -> dict[str, Any]:
        voice = self._published(own)
        with self._project.scratch() as scratch:
            return installing.install(_saved(voice, scratch))

    def start(self, kind: str, own: bool, text: str = "") -> None:
        if kind not in (*_kinds(), *documents.BOOK_KINDS):
            raise refusal("bad-request")
        if kind == "windows" and not programs.can_make():
            raise refusal("no-windows-parts")
        if kind == "page" and not any(map(str.isalnum, text)):
            raise refusal("nothing-to-say")
        if own and kind != "language" and needs_owner(self._project) and not self._project.recipe().owner_consent:
            raise refusal("no-owner-consent")
        self.run(self._make_language_file if kind == "language" else partial(self._make, kind, own, text))

    def file(self, name: str) -> Path:
        if name not in self._project.shared():
            raise refusal("not-found")
        return self._project.inside(f"{SHARED}/{name}")

    def _make(self, kind: str, own: bool, text: str, progress: Progress) -> dict[str, Any]:
        project = self._project
        credit, voice = project.recipe().credit(), self._published(own)
        check_consent(voice.manifest)
        with project.scratch() as scratch:
            made = _saved(voice, scratch)
            if kind in documents.BOOK_KINDS:
                made = documents.talking_book(project, made, kind, progress)
            elif kind != "file":
                work = partial(_page, made, text) if kind == "page" else partial(_installer, made, kind)
                made = run_apart(work, meanwhile=lambda: progress("packing", 0, 0))
            megabytes = made.stat().st_size / 1e6
            with project.change("shared", file=made.name):
                if own and project.recipe().credit() != credit:
                    raise refusal("terms-moved")
                project.move_in(f"{SHARED}/{made.name}", made)
        return {"name": made.name, "megabytes": megabytes, "folder": str(project.folder / SHARED)}

    def _make_language_file(self, progress: Progress) -> dict[str, Any]:
        """It holds no speech, so it needs nobody's consent."""
        project, language = self._project, self._project.language()
        name, content = voice_name(language.name) + language_file.SUFFIX, language_file.language_file(language)
        with project.change("shared", file=name):
            project.write(f"{SHARED}/{name}", content)
        return {"name": name, "megabytes": len(content) / 1e6, "folder": str(project.folder / SHARED)}

    def _published(self, own: bool) -> StoredVoice:
        """Returns the voice as others get it. A recorded one must have the takes and the terms that it has now."""
        project = self._project
        if not own:
            return publish(_ready_made_for(project))
        with project.lock:
            last = last_build(project)
            if not last or is_outdated(project, last):
                raise refusal("not-built")
            return publish(stored_at(project.inside(PACKAGE)))


def _holds_recordings(project: Project) -> str:
    """Returns `yes` or `no`, or `maybe` while it is left to a build that has not been made."""
    last, method = last_build(project), project.recipe().method
    if last and not is_outdated(project, last):
        method = last["summary"]["method"]
    if not method:
        return "maybe"
    return "yes" if plays_recordings(method) else "no"


def _kinds() -> dict[str, bool]:
    """Returns what can be made, by `rtts-voice package`'s name for it, and whether that needs no download."""
    has_pyodide = pyodide.is_downloaded()
    offline = dict.fromkeys(("file", "language", "page", "nvda", "deb"), True)
    return offline | {"web": has_pyodide, "chrome": has_pyodide, "windows": False}


def _ready_made_for(project: Project) -> StoredVoice:
    """Returns it. A speaker's voice that reads by the teacher's pack gets another name, so it replaces nobody's."""
    voice = ready_made(project.language())
    about, rules = voice.manifest, voice.language.pack.settings
    if about.borrowed_from:
        return voice
    credit = f"{RULES_CREDIT}{rules['source']}, under {rules.get('licence', '?')}" if "source" in rules else ""
    return replace(voice, manifest=replace(about, name=f"{about.name}-taught", source=one_line(about.source + credit)))


def _saved(voice: StoredVoice, folder: Path) -> Path:
    path = folder / f"{voice.manifest.name}{SUFFIX}"
    voice.save(path)
    return path


def _page(file: Path, story: str) -> Path:
    """Writes a read-along page beside the voice's file. Its name tells it from that of a story that begins alike."""
    story = story.encode(errors="replace").decode()
    mark = hashlib.sha256(f"{file.stem} {story}".encode()).hexdigest()[:6]
    page = file.with_name(f"{voice_name(' '.join(story.split()[:5]))}-{mark}.html")
    voice = Voice.load(file)
    write_page(voice, story, voice.stream(story, rate=_LEARNERS_RATE), {"rate": _LEARNERS_RATE}, page)
    return page


def _installer(voice: Path, kind: str) -> Path:
    """Writes what `rtts-voice package` would beside the voice, zipped if that is more than one file."""
    folder, name = voice.with_name(kind), f"{voice.stem}-{kind}"
    package(kind, [voice], folder)
    first, *others = folder.iterdir()
    if not others and first.is_file():
        return first.replace(folder / f"{name}{first.suffix}")
    return Path(shutil.make_archive(str(folder.with_name(name)), "zip", folder if others else first))
