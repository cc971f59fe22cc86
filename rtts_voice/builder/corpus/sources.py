"""What a list or an annotation file says, before it is checked, and how such files are decoded."""

from __future__ import annotations

import warnings
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING
from xml.etree import ElementTree

from ...common.errors import RttsError
from ...common.text_files import decode
from .clips import Part, Rival
from .faults import Fault
from .folder import Folder, Match

if TYPE_CHECKING:
    from ...text.language import Language

MAX_DOCUMENT_BYTES = 200_000_000


@dataclass(frozen=True, slots=True)
class Entry:
    """What one row or label says of a recording. `span` is in seconds."""

    name: str  # of the recording, as written
    match: Match | None
    text: str
    document: Path
    line: int | None = None
    span: tuple[float, float] | None = None
    speaker: str = ""
    fault: Fault | None = None  # why it cannot be used, where its reader knows
    is_guessed: bool = False  # it names no recording, and got one by its place in the file
    rivals: tuple[Rival, ...] = ()
    parts: tuple[Part, ...] = ()  # of a long text, with no tags left in them
    is_published: bool = False


@dataclass(frozen=True, slots=True)
class Source:
    """The entries of one list, or of all the files beside the recordings."""

    layout: str
    entries: list[Entry]


@dataclass
class Context:
    """What every reader needs."""

    folder: Folder
    language: Language
    speaker: str | None
    encoding: str | None
    doubts: dict[Path, dict[str, str]] = field(default_factory=dict)  # told only if the document ends up being used
    pronunciations: dict[str, str] = field(default_factory=dict)  # that a dictionary gives, in IPA

    def doubt(self, document: Path, kind: str, message: str) -> None:
        self.doubts.setdefault(document, {})[kind] = message

    def bytes(self, document: Path) -> bytes:
        name = self.folder.name(document)
        if not document.is_file():
            raise RttsError(f"{name} is not a file that can be read. Put it back.", code="unreadable-file", file=name)
        try:
            if document.stat().st_size > MAX_DOCUMENT_BYTES:
                message = f"{name} is over {MAX_DOCUMENT_BYTES // 10**6} MB. Keep only this speaker's part."
                raise RttsError(message, code="text-too-large", file=name, limit=MAX_DOCUMENT_BYTES)
            return document.read_bytes()
        except OSError as error:
            message = f"{name}: {error.strerror}. Check its permissions."
            raise RttsError(message, code="unreadable-file", file=name) from None

    def text(self, document: Path) -> str:
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            data, name = self.bytes(document), self.folder.name(document)
            text = decode(data, self.language.code_pages, self.encoding, name, limit=MAX_DOCUMENT_BYTES)
        for warning in caught:
            self.doubt(document, "encoding", str(warning.message))
        return text.replace("\r\n", "\n").replace("\r", "\n").replace("\ufeff", "").rstrip("\x1a")

    def xml(self, document: Path) -> ElementTree.Element:
        data, name = self.bytes(document), self.folder.name(document)
        try:
            _refuse_doctype(data.replace(b"\0", b"").decode("latin-1"))
            try:
                return ElementTree.fromstring(data)
            except (ElementTree.ParseError, ValueError, LookupError):  # it was saved in another encoding than it states
                text = self.text(document).lstrip()
                _refuse_doctype(text)
                return ElementTree.fromstring(text)
        except (ElementTree.ParseError, ValueError) as error:
            message = f"{name} is damaged ({error}). Save it again in the program that made it."
            raise RttsError(message, code="bad-xml", file=name) from None


def _refuse_doctype(text: str) -> None:
    """Raises before the parser can expand anything."""
    if "<!DOCTYPE" in text:
        raise ValueError("it has a DOCTYPE, which such files never have")


@dataclass(frozen=True)
class Reader:
    """How to know and read one kind of file that says what is in recordings."""

    layout: str  # as it is named to the voice maker
    read: Callable[[Path, Match | None, Context], list[Entry]]  # given the recording that the file is named after
    signature: str = ""  # a pattern that the start of such a file has
    suffixes: tuple[str, ...] = ()
    is_annotation: bool = False  # it can be nothing else, so it counts even if no recording has its name
    is_collection: bool = False  # it finds its own recordings, of which it may have many
    is_published: bool = False  # its recordings were made for listeners, and need sifting
