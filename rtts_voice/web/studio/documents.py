"""Documents that the studio is given: for their text, or to make a talking book of."""

import shutil
import warnings
from collections.abc import Iterator
from pathlib import Path, PurePath

from ...common.writing import replacing
from ...documents import Document, open_document, save
from ...documents.readers import SUFFIXES
from ...speaking.voice import Voice
from ...store.credit import voice_name
from .common.jobs import Progress
from .common.refusals import refusal
from .project.files import BOOK
from .project.folder import Project

BOOK_KINDS = ("epub", "mp3", "chapters")
_STEPS = 1000  # of the progress bar


def suffix_of(name: str) -> str:
    """Returns the ending under which to keep a file of that name."""
    suffix = PurePath(name).suffix.lower()
    return suffix if suffix in SUFFIXES else ".txt"


def opened(project: Project, path: Path) -> Document:
    with warnings.catch_warnings(action="ignore"):  # the page shows the text or the title, and so any wrong letters
        return open_document(path, project.code_pages(), name="the file")


def receive(project: Project, blocks: Iterator[bytes], name: str = "") -> str:
    """Keeps the document for a talking book in place of the last one, and returns its title."""
    with project.scratch() as scratch:
        path = scratch / f"document{suffix_of(name)}"
        with replacing(path) as file:
            file.writelines(blocks)
        title = opened(project, path).title
        if not title:
            raise refusal("nothing-to-say")
        shutil.rmtree(project.inside(BOOK), ignore_errors=True)
        project.inside(BOOK).mkdir()
        path.replace(project.inside(BOOK) / path.name)
    return title


def talking_book(project: Project, voice: Path, kind: str, progress: Progress) -> Path:
    """Writes the book of the document that was received, beside the voice's file."""
    path = next(project.inside(BOOK).glob("document.*"), None)
    if not path:
        raise refusal("no-document")
    document = opened(project, path)
    book = voice.with_name(f"{voice_name(document.title)[:30].rstrip('.-')}-{voice.stem}")
    target = f"{book}/" if kind == "chapters" else f"{book}.{kind}"
    save(Voice.load(voice), document, target, lambda share: progress("narrating", int(_STEPS * share), _STEPS))
    return Path(shutil.make_archive(str(book), "zip", book) if kind == "chapters" else target)
