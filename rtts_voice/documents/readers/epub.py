"""EPUB 2 and 3: the web pages of its spine, in order."""

import io
import re
from collections.abc import Iterator
from dataclasses import replace
from xml.etree.ElementTree import Element, ParseError

from ..blocks import Block
from ..plain_text import is_title
from .archive import Archive, beside, pieces
from .finishing import with_shares
from .html import Page, decoded, parsed
from .source import MAX_PAGE, MAX_PAGES, Details, Source

_EMPTY = re.compile(r"<(?!br\b)(\w+)(\s[^<>]*)?/>")  # HTML would leave `<title/>` open to the end


def details(source: Source) -> Details:
    with Archive(source) as archive:
        package = archive.tree(_package_name(archive))
    stated = (package.findtext(f"metadata//{name}", "") for name in ("title", "creator"))
    return Details(*("" if text in ("Unknown Title", "Unknown Author", "Unknown") else text for text in stated))


def blocks(source: Source, pictures: bool) -> Iterator[Block]:
    with Archive(source, pictures) as archive:
        yield from _Book(archive).read()


class _Book:
    def __init__(self, archive: Archive) -> None:
        self._archive, self._source = archive, archive.source
        name = _package_name(archive)
        package = archive.tree(name)
        self._language = package.findtext("metadata//language", "").strip()
        items = {item.get("id"): item for item in package.findall("manifest/item")}
        spine = (items[entry.get("idref")] for entry in package.findall("spine/itemref") if entry.get("idref") in items)
        pages = (beside(name, item.attrib["href"]) for item in spine if "html" in item.get("media-type", "html"))
        self._sizes = {page: archive.getinfo(page).file_size for page in pages}
        self._unread: dict[str, Page] = {}  # parsed early, for their footnotes
        self._check()

    def read(self) -> Iterator[Block]:
        total, done = sum(self._sizes.values()) or 1, 0
        for name, size in list(self._sizes.items()):
            found = _with_title(self._page(name).read())
            del self._unread[name], self._sizes[name]
            yield from with_shares(found, done / total, (done + size) / total)
            done += size

    def _check(self) -> None:
        if len(self._sizes) > MAX_PAGES:
            raise self._source.too_large(MAX_PAGES, "pages")
        if max(self._sizes.values(), default=0) > MAX_PAGE:
            raise self._source.too_large(MAX_PAGE, "bytes")
        encrypted = self._archive.tree("META-INF/encryption.xml").iter("CipherReference")
        if any(beside("", part.get("URI", "")) in self._sizes for part in encrypted):  # fonts often are, harmlessly
            raise self._source.locked()

    def _page(self, name: str) -> Page:
        def linked(address: str) -> Page | None:
            return self._page(beside(name, address)) if beside(name, address) in self._sizes else None

        def picture(address: str) -> bytes:
            return self._archive.picture(beside(name, address))

        if name not in self._unread:
            self._unread[name] = Page(self._tree(self._archive.read(name)), picture, linked, self._language)
        return self._unread[name]

    def _tree(self, content: bytes) -> Element:
        """A chapter should be XML, but many are only HTML, or use its named characters."""
        try:
            return next(pieces(io.BytesIO(content), (), self._source))
        except ParseError:
            return parsed(_EMPTY.sub(r"<\1\2></\1>", decoded(content, self._source)), self._source)


def _with_title(chapter: list[Block]) -> list[Block]:
    """Makes a heading of a chapter's short first line, since some books mark their headings only by a style."""
    if len(chapter) < 2 or any(block.kind == "heading" for block in chapter):
        return chapter
    is_titled = chapter[0].kind == "paragraph" and is_title(chapter[0].text)
    return [replace(chapter[0], kind="heading", level=1), *chapter[1:]] if is_titled else chapter


def _package_name(archive: Archive) -> str:
    return archive.tree("META-INF/container.xml").findall(".//rootfile")[0].attrib["full-path"]
