"""The parts of a .docx, .odt or .epub file. Names lose their namespaces, which differ between editions."""

import posixpath
from collections.abc import Collection, Iterator
from functools import lru_cache
from types import SimpleNamespace
from typing import IO, cast
from urllib.parse import unquote
from xml.etree.ElementTree import Element
from zipfile import ZipFile

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import iterparse

from .source import MAX_DEPTH, MAX_ELEMENTS, MAX_PART, MAX_PICTURE, Source

_MARKUP = (".xml", ".rels", ".opf", ".xhtml", ".html", ".htm")


class Archive(ZipFile):
    def __init__(self, source: Source, pictures: bool = False) -> None:
        super().__init__(source.path)
        self.source, self._wants_pictures = source, pictures
        if any(part.flag_bits & 1 for part in self.infolist()):
            raise source.locked()
        if sum(part.file_size for part in self.infolist() if part.filename.lower().endswith(_MARKUP)) > MAX_PART:
            raise source.too_large(MAX_PART, "bytes")

    def has(self, name: str) -> bool:
        return name in self.NameToInfo

    def tree(self, name: str) -> Element:
        """Returns a small part whole, or an empty element if it is missing."""
        return next(self.pieces(name, ()))[0] if self.has(name) else Element("")

    def pieces(self, name: str, containers: Collection[str]) -> Iterator[tuple[Element, float]]:
        """Yields what `pieces` does, each with the share of the part that has been read."""
        size = self.getinfo(name).file_size
        if size > MAX_PART:
            raise self.source.too_large(MAX_PART, "bytes")
        with self.open(name) as file:
            step = max(size // 100, 256)  # bytes at a time, so that the share is right to one per cent
            stepwise = SimpleNamespace(read=lambda wanted: file.read(min(wanted, step)))
            for element in pieces(cast(IO[bytes], stepwise), containers, self.source):
                yield element, file.tell() / size

    def picture(self, name: str) -> bytes:
        """Returns a picture's file, if pictures are wanted and it is inside the archive."""
        is_wanted = self._wants_pictures and self.has(name) and self.getinfo(name).file_size <= MAX_PICTURE
        return self.read(name) if is_wanted else b""


def pieces(file: IO[bytes], containers: Collection[str], source: Source) -> Iterator[Element]:
    """Yields each element that lies only in `containers`, and then forgets it, so that a book is never held whole."""
    around: list[Element] = []
    outer = count = 0  # how many of those are containers; the elements of this piece
    try:
        for event, element in iterparse(file, ("start", "end")):
            if event == "start":
                element.tag = local(element.tag)
                element.attrib = {local(name): value for name, value in element.attrib.items()}
                if outer == len(around) and element.tag in containers and element.get("display") != "none":
                    outer += 1  # a hidden section is yielded whole, so that its reader can tell
                around.append(element)
                count += 1
                if len(around) > MAX_DEPTH:
                    raise source.too_deep()
                if count > MAX_ELEMENTS:
                    raise source.too_large(MAX_ELEMENTS, "elements")
                continue
            around.pop()
            if len(around) == outer:
                yield element
                count = 0
            if around and len(around) <= outer:
                around[-1].remove(element)
            outer = min(outer, len(around))
    except DefusedXmlException:
        problem = "defines XML entities, which can hide other files or huge texts. Open it and save a new copy."
        raise source.refusal(problem, code="document-entities") from None


@lru_cache(maxsize=2000)
def local(name: str) -> str:
    return name.rpartition("}")[2]


def beside(part: str, address: str) -> str:
    """Returns the name of the part that an address in `part` points to."""
    return posixpath.normpath(posixpath.join(posixpath.dirname(part), unquote(address))).lstrip("/")
