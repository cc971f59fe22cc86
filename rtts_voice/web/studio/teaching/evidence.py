"""The recordings answer first: where they disagree with a letter's sound, the question about it says so."""

from functools import partial
from typing import Any

from ....authoring.teaching import interview
from ....builder.alignment.letter_sounds import Ear
from ....builder.corpus import Clip
from ....builder.support.cache import caching_for
from ....text.language import Language
from ..common.jobs import Job, Progress
from ..project.folder import Project
from . import questions

_FEWEST_TAKES = 4
_MOST_QUESTIONS = 40  # the rest are on rare letters, of which the takes have too few
_GROWTH = 1.3  # how many more takes are worth listening again


class Evidence(Job):
    """Listens to the project's takes, and keeps what they point to for this sitting."""

    def __init__(self, project: Project) -> None:
        super().__init__()
        self._project = project
        self._tried = ("", 0)  # the language's tag, and how many takes there were
        self._proposals: dict[str, str] = {}

    def start(self) -> None:
        """Begins, unless there are too few takes, or hardly more than last time."""
        project, language = self._project, self._project.language()
        clips = [Clip(name, project.folder / name, text) for name, text in project.prompts().texts().items() if text]
        tag, count = self._tried
        if len(clips) < _FEWEST_TAKES or tag != language.tag:
            self._tried, self._proposals, count = ("", 0), {}, 0
        if not self.progress and len(clips) >= max(_FEWEST_TAKES, _GROWTH * count):
            self._tried = (language.tag, len(clips))
            self.run(partial(self._listen, clips, language, questions.text_of(project)))

    def next_question(self) -> dict[str, Any]:
        return questions.describe(self._project, self._proposals)

    def _listen(self, clips: list[Clip], language: Language, text: str, progress: Progress) -> None:
        with caching_for(self._project.folder):
            ear = Ear.for_clips(clips, language, progress)
        proposals = {}
        waiting = list(interview.questions(interview.LETTERS, language, text))[:_MOST_QUESTIONS]
        for done, question in enumerate(waiting):
            progress("asking-recordings", done, len(waiting))
            sound = ear.answer(language, question)
            if sound is not None:
                proposals[question.key] = sound
        self._proposals = proposals
