"""The reading page on this computer: alone, or as a part of the studio."""

from pathlib import Path

from ...documents.labels import TRANSLATIONS, page_words
from ..routes import Route
from ..server import Server, page_files
from .service import LARGEST_REQUEST, Reader

_FILES = page_files(Path(__file__).with_name("page")) | page_files(TRANSLATIONS)


def find_in_reader(reader: Reader, method: str, address: str) -> Route | Path | None:
    """Returns the route or the file for an `address` under the reading page's own."""
    if (method, address) == ("POST", "speech"):
        return Route(reader.answer, kind="application/octet-stream", limit=LARGEST_REQUEST)
    if (method, address) == ("GET", "words.json"):
        return Route(page_words)
    return _FILES.get(address or "index.html")


class ReaderServer(Server):
    """Serves the reading page alone."""

    def __init__(self, reader: Reader, port: int = 0) -> None:
        self.reader = reader
        super().__init__(port)

    def find(self, method: str, address: str) -> Route | Path | None:
        return find_in_reader(self.reader, method, address)
