"""Web pages, and the chapters of an EPUB. Menus, hidden parts and page numbers are left out."""

import codecs
import io
import re
from base64 import b64decode
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from html import unescape
from typing import NamedTuple
from urllib.parse import unquote
from xml.etree.ElementTree import Element

from tinyhtml5.parser import HTMLParser

from ...common.text_files import decode
from ..blocks import Block, Kind
from .archive import local
from .finishing import with_shares
from .gathering import Gatherer
from .numbering import numeral, whole_number
from .source import MAX_ATTRIBUTES, MAX_DEPTH, MAX_ELEMENTS, MAX_PAGE, Details, Source
from .symbol_font import as_printed

_BLOCKS = {
    "p", "div", "section", "article", "main", "aside", "header", "footer", "blockquote", "pre", "address", "figure",
    "figcaption", "table", "caption", "dl", "dt", "dd", "details", "summary", "form", "fieldset", "legend", "center",
    "hr", "body", "li", "ul", "ol", "menu", "h1", "h2", "h3", "h4", "h5", "h6",
}  # fmt: skip
_UNREAD = {
    "head", "title", "script", "style", "template", "noscript", "nav", "select", "textarea", "iframe",
    "audio", "video", "canvas", "rt", "rp", "del", "annotation", "annotation-xml",
}  # fmt: skip
_UNREAD_ROLES = {"navigation", "search", "doc-pagebreak", "pagebreak", "doc-backlink", "backlink", "page-list"}
_UNREAD_CLASSES = {"pagenum", "pageno", "mw-editsection", "footnote-back", "footnote-backref", "mw-cite-backlink"}
_UNSEEN = re.compile(r"(?i)display\s*:\s*none|visibility\s*:\s*hidden")
_FONT = re.compile(r"(?i)(?<![-\w])font-family\s*:([^,;]*)")
_NOTE_SIGN = re.compile(r"[\[(]?(?:\d{1,4}|[a-zA-Z]|[ivxl]{1,6}|[*†‡§↩↑^\ufe0e]{1,3})[\])]?\.?")
_LONGEST_NOTE = 10_000  # characters; a link to more is a link to a section
_CHARSET = re.compile(rb"""(?i)<(?:meta[^>]*charset|\?xml[^>]*encoding)\s*=\s*["']?([\w-]+)""")


def details(source: Source) -> Details:
    start = _page_text(source)[:20_000]
    title = re.search(r"(?is)<title[^>]*>(.*?)</title", start.partition("<body")[0])
    return Details(" ".join(unescape(title[1]).split()) if title else "")


def blocks(source: Source, pictures: bool) -> Iterator[Block]:
    page = Page(parsed(_page_text(source), source), _inline_picture if pictures else lambda address: b"")
    return with_shares(page.read(), 0, 1)


def decoded(content: bytes, source: Source) -> str:
    """A page that is valid UTF-8 is that, whatever it declares: editors change the one and not the other."""
    declared, encoding = _CHARSET.search(content[:4096]), source.encoding
    if declared and not encoding and b"\0" not in content:
        try:
            content.decode()
        except UnicodeDecodeError:
            with suppress(LookupError):
                name = codecs.lookup(declared[1].decode()).name
                if not name.startswith("utf"):
                    encoding = "cp1252" if name in ("ascii", "iso8859-1") else name  # as browsers take those two
    return decode(content, source.code_pages, encoding, source.name)


def parsed(text: str, source: Source) -> Element:
    """Returns the tree that a browser would make."""
    if text.count("<") > 2 * MAX_ELEMENTS:
        raise source.too_large(MAX_ELEMENTS, "elements")
    parser = HTMLParser(namespace_html_elements=False)

    class Watched(io.StringIO):
        def read(self, size: int | None = -1) -> str:
            if len(parser.tree.open_elements) > MAX_DEPTH:  # the parser's time grows with the square of the depth
                raise source.too_deep()
            token = parser.tokenizer.current_token if self.tell() else None
            attributes = token.get("data") if token else None
            if isinstance(attributes, list) and len(attributes) > MAX_ATTRIBUTES:  # and with the square of these
                raise source.too_large(MAX_ATTRIBUTES, "attributes")
            return super().read(size)

    root: Element = parser.parse(Watched(text))
    for element in root.iter():
        if isinstance(element.tag, str):  # not a comment
            element.tag = local(element.tag)
            element.attrib = {local(name).rpartition(":")[2]: value for name, value in element.attrib.items()}
    return root


class _Around(NamedTuple):
    """What holds for the text of an element."""

    language: str = ""
    font: str = ""
    kind: Kind = "paragraph"
    level: int = 0
    list_depth: int = 0
    is_raised: bool = False
    keeps_lines: bool = False
    in_note: bool = False


@dataclass
class Page:
    root: Element
    picture: Callable[[str], bytes]  # returns the file at an address
    linked: Callable[[str], "Page | None"] = lambda address: None  # another page of the same book
    language: str = ""  # the document's own, which needs no mark

    def __post_init__(self) -> None:
        self._seen: set[Element] = set()
        self._notes: set[Element] = set()  # that have been read after their paragraphs
        self.language = self.language or self.root.get("lang", "")

    def read(self) -> list[Block]:
        return self._gathered(self.root, _Around())

    def _gathered(self, element: Element, around: _Around) -> list[Block]:
        gatherer = Gatherer()
        self._read(element, gatherer, around)
        return gatherer.take()

    def _read(self, element: Element, gatherer: Gatherer, outside: _Around, label: str = "") -> None:
        if element in self._notes or _is_unread(element):
            return
        self._seen.add(element)
        tag, around = element.tag, self._within(element, outside)
        if tag == "br":
            gatherer.add_lines("\n")
        elif tag in ("img", "svg"):
            self._picture(element, gatherer, around)
        elif tag == "math" and element.get("alttext"):
            gatherer.add_flowing(f" {element.get('alttext')} ")
        elif tag == "tr":
            cells = [cell for cell in element if cell.tag in ("td", "th") and not _is_unread(cell)]
            gatherer.add_row([self._gathered(cell, around._replace(kind="paragraph", level=0)) for cell in cells])
        elif tag == "a" and self._took_note(element, gatherer, around):
            pass
        elif tag in _BLOCKS:
            if tag == "li" or around.kind != "item":
                gatherer.begin(around.kind, around.level, label)
            gatherer.end()  # an item's number waits for the paragraph inside it
            self._inside(element, gatherer, around)
            gatherer.begin(outside.kind, outside.level)
        else:
            self._inside(element, gatherer, around)

    def _inside(self, element: Element, gatherer: Gatherer, around: _Around) -> None:
        add = gatherer.add_lines if around.keeps_lines else gatherer.add_flowing
        add(as_printed(element.text or "", around.font), around.language, around.is_raised)
        number = whole_number(element.get("start"), 1) - 1
        for child in element:
            label = ""
            if element.tag == "ol" and child.tag == "li":
                number = whole_number(child.get("value"), number + 1)
                label = numeral(number, element.get("type", "1")) + "."
            self._read(child, gatherer, around, label)
            add(as_printed(child.tail or "", around.font), around.language, around.is_raised)

    def _within(self, element: Element, around: _Around) -> _Around:
        tag = element.tag
        if "lang" in element.attrib and tag not in ("html", "body"):
            language = element.attrib["lang"]
            around = around._replace(language="" if language == self.language else language)
        styled = _FONT.search(element.get("style", ""))
        if styled or "face" in element.attrib:
            around = around._replace(font=styled[1] if styled else element.attrib["face"])
        if tag in ("h1", "h2", "h3", "h4", "h5", "h6"):
            return around._replace(kind="heading", level=int(tag[1]))
        if tag == "li":
            return around._replace(kind="item", level=around.list_depth + 1, list_depth=around.list_depth + 1)
        if tag == "sup" or tag == "pre":
            return around._replace(is_raised=tag == "sup", keeps_lines=tag == "pre")
        return around

    def _picture(self, element: Element, gatherer: Gatherer, around: _Around) -> None:
        description = element.get("alt") or element.get("aria-label") or element.findtext("title") or ""
        image = element.find(".//image")
        address = element.get("src", "") if image is None else image.get("href", "")
        gatherer.add_picture(description, self.picture(address), around.language)

    def _took_note(self, link: Element, gatherer: Gatherer, around: _Around) -> bool:
        """Reads the footnote that the link is the sign of, and says whether the link is such a sign."""
        sign = "".join(link.itertext()).strip()
        address, _, name = link.get("href", "").partition("#")
        is_declared = bool(_roles(link) & {"noteref", "doc-noteref"})
        if not name or not (is_declared or _NOTE_SIGN.fullmatch(sign)):
            return False
        if around.in_note:  # the way back
            return True
        is_set_off = around.is_raised or link.find("sup") is not None or sign.startswith(("[", "*", "†"))
        if not (is_declared or is_set_off or "note" in link.get("class", "").lower()):
            return False
        page = self.linked(address) if address else self
        note = page._note_at(unquote(name)) if page else None
        if page is None or note is None:
            return is_declared
        if note not in page._notes:
            gatherer.add_note(page._gathered(note, _Around(in_note=True)))
            page._notes.add(note)
        return True

    def _note_at(self, name: str) -> Element | None:
        element = self._named.get(name)
        while element is not None and element.tag not in _BLOCKS:
            element = self._parents.get(element)
        if element is None or element in self._notes:
            return element
        is_section = element.tag == "body" or element.tag[0] == "h" or len("".join(element.itertext())) > _LONGEST_NOTE
        return None if is_section or element in self._seen else element

    @cached_property
    def _named(self) -> dict[str | None, Element]:
        anchors = {element.get("name"): element for element in self.root.iter("a")}
        return anchors | {element.get("id"): element for element in self.root.iter()}

    @cached_property
    def _parents(self) -> dict[Element, Element]:
        return {child: parent for parent in self.root.iter() for child in parent}


def _is_unread(element: Element) -> bool:
    if not isinstance(element.tag, str) or element.tag in _UNREAD:
        return True
    if not element.attrib:
        return False
    if _roles(element) & {"footnote", "doc-footnote", "endnote", "doc-endnote"}:  # hidden until it is asked for
        return False
    is_hidden = "hidden" in element.attrib or element.get("aria-hidden") == "true"
    is_page_head = element.tag == "div" and element.get("title") in ("header", "footer")  # as LibreOffice saves one
    is_named_so = _roles(element) & _UNREAD_ROLES or _UNREAD_CLASSES.intersection(element.get("class", "").split())
    return bool(is_hidden or is_page_head or is_named_so or _UNSEEN.search(element.get("style", "")))


def _roles(element: Element) -> set[str]:
    """Returns its ARIA roles, and its types in an EPUB."""
    return {*element.get("role", "").split(), *element.get("type", "").split()}


def _page_text(source: Source) -> str:
    if source.path.stat().st_size > MAX_PAGE:
        raise source.too_large(MAX_PAGE, "bytes")
    return decoded(source.path.read_bytes(), source)


def _inline_picture(address: str) -> bytes:
    """Returns a picture that is inside the page. One beside it or on the web is never opened."""
    kind, _, content = address.partition(";base64,")
    with suppress(ValueError):
        return b64decode(unquote(content)) if kind.startswith("data:") else b""
    return b""
