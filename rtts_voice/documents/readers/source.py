"""The file that a reader is given, the limits on it, and the ways in which it is refused."""

from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from ...common.errors import RttsError

MAX_FILE = 500_000_000  # bytes, most of which are pictures
MAX_PART = 200_000_000  # bytes of all the markup in a .docx, .odt or .epub, once it is unpacked
MAX_PAGE = 20_000_000  # bytes of one web page, one chapter of an EPUB, or what one page of a PDF draws
MAX_FONT = 50_000_000  # bytes of a font inside a PDF, once it is unpacked
MAX_PICTURE = 20_000_000  # bytes; a larger one is left out of a talking book
MAX_ELEMENTS = 300_000  # in one paragraph, list, table, web page or page of a PDF
MAX_ATTRIBUTES = 1000  # of one tag of a web page
MAX_DEPTH = 100  # of elements inside each other
MAX_PAGES = 20_000  # of a PDF, or chapters of an EPUB


class Details(NamedTuple):
    """What a file states about itself."""

    title: str = ""
    author: str = ""


@dataclass(frozen=True)
class Source:
    path: Path
    name: str  # for messages
    code_pages: tuple[str, ...]
    encoding: str | None

    def refusal(self, problem: str, code: str, **values: object) -> RttsError:
        return RttsError(f"{self.name} {problem}", code=code, file=self.name, **values)

    def too_large(self, limit: int, unit: str) -> RttsError:
        """Returns the error for more than `limit` bytes, pages, elements or attributes."""
        shown = f"{limit // 1_000_000} MB" if unit == "bytes" else f"{limit:,} {unit}"
        problem = f"is larger than the limit of {shown}, in all or in one part. Cut it into smaller documents."
        return self.refusal(problem, code="document-too-large", limit=limit, unit=unit)

    def too_deep(self) -> RttsError:
        problem = f"is nested deeper than the limit of {MAX_DEPTH} levels. Copy its text into a new document."
        return self.refusal(problem, code="document-too-deep", limit=MAX_DEPTH)

    def locked(self) -> RttsError:
        problem = "is locked with a password or copy protection. Save a copy without it, or ask its sender for one."
        return self.refusal(problem, code="document-locked")

    def damaged(self) -> RttsError:
        problem = "is damaged, or was not saved or downloaded whole. Get it again, or open it and save a new copy."
        return self.refusal(problem, code="document-damaged")

    def unknown(self) -> RttsError:
        problem = "is a kind of file that can't be read. Save it as .docx, .odt, .pdf or plain text (.txt) first."
        return self.refusal(problem, code="document-unknown")
