"""What a project's page can ask for, step by step."""

import shutil
from collections.abc import Callable
from functools import partial
from typing import Any

from ...common.errors import RttsError
from ...documents.readers.source import MAX_FILE as MAX_DOCUMENT
from ...store.credit import one_line
from ...text.packs.pack import MAX_BYTES
from ..routes import Route, Routes
from . import documents, language, speaker
from .common import languages
from .home import MAX_FILE
from .listening import advice, building, editor, hearing
from .project import place
from .project.files import SCRATCH, TITLE, recordings_of
from .project.folder import Project
from .recording import booth, importing
from .sharing import Sharer
from .teaching import alphabet, names, numbers, questions, rules, words
from .teaching.evidence import Evidence

MAX_TAKE = 48_000_000  # bytes
_BYTES = "application/octet-stream"


class Workbench:
    """An open project, with the work that runs beside the server."""

    def __init__(self, project: Project) -> None:
        self._project = project
        builder, importer, sharer = building.Builder(project), importing.Importer(project), Sharer(project)
        evidence = Evidence(project)
        self._jobs = {"build": builder, "import": importer, "share": sharer, "evidence": evidence}
        shutil.rmtree(project.folder / SCRATCH, ignore_errors=True)  # what a killed studio left

        def reads(action: Callable[..., Any], **how: Any) -> Route:
            """Returns a route that may be slow, and so must not keep a take waiting."""
            return Route(partial(action, project), **how)

        def locks(action: Callable[..., Any], **how: Any) -> Route:
            return reads(action, lock=project.lock, **how)

        self.routes: Routes = {
            # The whole project
            ("GET", "settings"): locks(settings),
            ("POST", "title"): locks(rename),
            ("GET", "place"): locks(place.load),
            ("POST", "place"): locks(place.update),
            ("GET", "history"): Route(project.history.describe, lock=project.lock),
            ("POST", "undo"): Route(project.history.undo, lock=project.lock),
            ("POST", "redo"): Route(project.history.redo, lock=project.lock),
            ("POST", "stop"): Route(self._stop),
            # 1. Language
            ("GET", "languages"): Route(languages.search),
            ("GET", "contacts"): Route(languages.contacts),
            ("GET", "language"): locks(language.about),
            ("POST", "language"): locks(language.choose),
            ("POST", "new-language"): locks(language.start),
            ("POST", "language-file"): locks(language.receive, limit=MAX_BYTES),
            ("POST", "tag"): locks(language.set_tag),
            ("POST", "country"): locks(language.set_country),
            ("POST", "text"): locks(language.set_text),
            ("POST", "plain-text"): reads(language.file_text, limit=MAX_DOCUMENT),
            ("POST", "contact"): locks(language.set_contact),
            ("GET", "folder-text"): reads(importing.folder_text),
            # 2. Teach
            ("POST", "evidence"): Route(evidence.start, lock=project.lock),
            ("GET", "evidence"): Route(evidence.describe),
            ("GET", "question"): Route(evidence.next_question, lock=project.lock),
            ("POST", "say-answer"): reads(questions.say),
            ("POST", "answer"): locks(questions.keep),
            ("POST", "skip-question"): locks(questions.skip),
            ("POST", "more-questions"): locks(questions.ask_more),
            ("POST", "sign"): locks(questions.sign),
            ("GET", "alphabet"): locks(alphabet.describe),
            ("GET", "sounds"): reads(alphabet.choices),
            ("POST", "say-letter"): reads(alphabet.say),
            ("POST", "letter"): locks(alphabet.keep),
            ("POST", "part-letters"): locks(alphabet.part),
            ("POST", "stress"): locks(alphabet.keep_stress),
            ("GET", "words"): locks(words.describe),
            ("POST", "say-word"): reads(words.say),
            ("POST", "word"): locks(words.keep),
            ("POST", "forget-word"): locks(words.forget),
            ("GET", "names"): locks(names.describe),
            ("POST", "name"): locks(names.keep),
            ("GET", "numbers"): locks(numbers.describe),
            ("POST", "number"): locks(numbers.keep),
            ("POST", "say-name"): reads(names.say),
            ("GET", "rules"): locks(rules.describe),
            ("POST", "rules"): locks(rules.keep),
            # 3. Speaker
            ("POST", "speaker"): locks(speaker.save),
            ("GET", "base"): reads(speaker.base_use),
            # 4. Record
            ("GET", "prompts"): locks(booth.describe),
            ("POST", "follow-changes"): locks(booth.follow_changes),
            ("POST", "more-prompts"): locks(booth.add_more),
            ("POST", "add"): locks(booth.add),
            ("POST", "remove"): locks(booth.remove),
            ("POST", "skip"): locks(booth.skip),
            ("POST", "write-down"): locks(booth.write_down),
            ("POST", "choose"): locks(booth.choose),
            ("POST", "take"): locks(booth.record, limit=MAX_TAKE),
            ("GET", "take"): locks(booth.sound, kind="audio/wav"),
            ("GET", "outline"): reads(booth.outline),
            ("POST", "say-prompt"): reads(hearing.say_prompt),
            ("POST", "empty-inbox"): Route(importer.empty),
            ("POST", "file"): Route(importer.receive, limit=MAX_FILE),
            ("GET", "inbox"): Route(importer.lone_recording),
            ("POST", "import"): Route(importer.start, lock=project.lock),
            ("GET", "import"): Route(importer.describe),
            # 5. Listen
            ("POST", "method"): locks(building.set_method),
            ("POST", "build"): Route(builder.start, lock=project.lock),
            ("GET", "build"): Route(builder.describe, lock=project.lock),
            ("GET", "report"): Route(builder.report, kind=_BYTES),
            ("GET", "coverage"): reads(advice.covered),
            ("GET", "advice"): reads(advice.next_recordings),
            ("POST", "say"): reads(hearing.say),
            ("GET", "clip"): locks(editor.describe),
            ("GET", "clip.wav"): reads(editor.sound, kind="audio/wav"),
            ("GET", "picture"): reads(editor.picture, kind=_BYTES),
            ("POST", "move"): locks(editor.move),
            ("POST", "bar"): locks(editor.bar),
            ("POST", "rewrite"): locks(editor.rewrite),
            ("POST", "reset"): locks(editor.reset),
            # 6. Share
            ("GET", "offers"): Route(sharer.offers),
            ("POST", "use-here"): Route(sharer.install),
            ("POST", "document"): reads(documents.receive, limit=MAX_DOCUMENT),
            ("POST", "share"): Route(sharer.start, lock=project.lock),
            ("GET", "share"): Route(sharer.describe),
            ("GET", "shared"): Route(sharer.file, kind=_BYTES),
        }

    @property
    def is_busy(self) -> bool:
        return any(job.progress for job in self._jobs.values())

    def close(self, wait: bool = False) -> None:
        """Stops the jobs, whose workers would keep the process alive, and lets a change that is under way finish."""
        for job in self._jobs.values():
            job.stop()
            if wait:
                job.wait()
        with self._project.lock:
            pass

    def _stop(self, job: str) -> None:
        if job in self._jobs:
            self._jobs[job].stop()


def settings(project: Project) -> dict[str, Any]:
    """Returns what several steps show."""
    recipe = project.recipe()
    try:
        tag = project.language().tag
    except RttsError:
        tag = ""  # a mistake in the pack is told where it can be mended
    return {
        **{key: getattr(recipe, key) for key in (*speaker.CREDIT, "language", "method")},
        "title": project.text(TITLE).strip(),
        "text": project.source(),
        "tag": tag,
        "usual_name": speaker.usual_name(project),
        "language_names": languages.names_of(recipe.language, project.folder),
        "packs": [
            {"value": pack, "names": languages.names_of(pack, project.folder), "own": True} for pack in project.packs()
        ],
        "folder": str(project.folder),
        "recordings_folder": str(recordings_of(project.folder) or ""),
        "needs_owner": importing.needs_owner(project),
        "methods": building.methods(project),
        "folder_waits": importing.folder_waits(project),
    }


def rename(project: Project, title: str) -> None:
    """Sets what the welcome page calls the project. With no title, that is its language and its speaker."""
    with project.change("title"):
        project.write(TITLE, one_line(title)[:100])
