"""What the studio does without a project: the welcome page, receiving a voice, and reading aloud.

In: requests of any page. Out: the list of projects, installed voices, and speech. Nothing here needs the build extra.
"""

from pathlib import Path

from ...reader.service import Reader
from ...routes import Route, Routes
from ..common import installing
from . import projects, receiving, sample, translating

MAX_FILE = 4_000_000_000  # bytes


class Home:
    """The routes that every page has."""

    def __init__(self, offered: Path | None) -> None:
        self.reader = Reader()
        self._offer = offer = receiving.Offer(offered)
        self.routes: Routes = {
            ("GET", "here"): Route(lambda: True),
            ("GET", "translations"): Route(translating.describe),
            ("POST", "translation"): Route(translating.choose),
            ("GET", "page-words"): Route(translating.words),
            ("GET", "sheet"): Route(translating.sheet, kind="text/csv; charset=utf-16"),
            ("POST", "sheet"): Route(translating.install),
            ("POST", "remove-sheet"): Route(translating.remove),
            ("GET", "projects"): Route(projects.describe),
            ("POST", "new-project"): Route(projects.new),
            ("GET", "voices"): Route(sample.voices),
            ("POST", "say-sample"): Route(sample.say),
            ("GET", "offer"): Route(offer.describe),
            ("POST", "offer"): Route(offer.receive, limit=MAX_FILE),
            ("POST", "say-offer"): Route(offer.say),
            ("POST", "install-offer"): Route(offer.install),
            ("POST", "put-back"): Route(installing.put_back),
            ("GET", "screen-reader"): Route(receiving.screen_reader),
            ("POST", "screen-reader"): Route(receiving.set_up_screen_reader),
        }

    def close(self) -> None:
        self._offer.close()
