"""OpenDocument text, as LibreOffice saves it. Page heads, comments, deleted text and hidden text are left out."""

from collections.abc import Iterator
from dataclasses import replace
from xml.etree.ElementTree import Element

from ..blocks import Block
from .archive import Archive, beside
from .gathering import Gatherer, without_page_numbers
from .numbering import Level, Numbering, whole_number
from .source import MAX_DEPTH, Details, Source
from .symbol_font import as_printed

_CONTAINERS = ("document-content", "body", "text", "table")
_UNREAD = {
    "annotation", "tracked-changes", "ruby-text", "number", "forms", "scripts", "script", "hidden-text",
    "table-of-content-source", "binary-data",
}  # fmt: skip
_CHARACTERS = {"s": " ", "tab": "\t", "line-break": "\n"}
_SHAPES = {"frame", "custom-shape", "rect", "ellipse", "g"}
_MOST_REPEATS = 20  # of an empty cell


def details(source: Source) -> Details:
    with _opened(source) as archive:
        meta = archive.tree("meta.xml")
    return Details(meta.findtext("meta/title", ""), meta.findtext("meta/initial-creator", ""))


def blocks(source: Source, pictures: bool) -> Iterator[Block]:
    with _opened(source, pictures) as archive:
        writer = _Writer(archive)
        for element, share in archive.pieces("content.xml", (*_CONTAINERS, "section")):
            if element.tag == "automatic-styles":
                writer.learn(element)
            else:
                yield from (replace(block, share=share) for block in writer.read([element]))


def _opened(source: Source, pictures: bool = False) -> Archive:
    archive = Archive(source, pictures)
    manifest = archive.tree("META-INF/manifest.xml")
    if manifest.find(".//encryption-data") is not None:
        raise source.locked()
    kind = manifest.find("file-entry[@full-path='/']")
    if kind is not None and "opendocument.text" not in kind.get("media-type", ""):  # a spreadsheet, or slides
        raise source.unknown()
    return archive


class _Writer:
    def __init__(self, archive: Archive) -> None:
        self._archive = archive
        self._styles: dict[str | None, Element] = {}
        self._levels: dict[str | None, dict[int, Level]] = {}
        self._lists: dict[str | None, Numbering] = {}  # the latest of each style, and each that has an id
        styles = archive.tree("styles.xml")
        self.learn(styles)
        self._outline = Numbering(_levels(styles.findall("styles/outline-style/*")))

    def learn(self, styles: Element) -> None:
        self._styles |= {style.get("name"): style for style in styles.iter("style")}
        self._levels |= {style.get("name"): _levels(list(style)) for style in styles.iter("list-style")}

    def read(self, elements: list[Element]) -> list[Block]:
        gatherer = Gatherer()
        for element in elements:
            self._read(element, gatherer, [])
        return gatherer.take()

    def _read(self, element: Element, gatherer: Gatherer, styles: list[Element]) -> None:
        """`styles` are those that hold around the element, the nearest first."""
        tag = element.tag
        if tag in ("p", "h"):
            gatherer.blocks += self._paragraph(element)
        elif tag == "list":
            gatherer.blocks += self._list(element, self._numbering(element), 1)
        elif tag == "table-row":
            cells = [cell for cell in element if cell.tag == "table-cell"]
            gatherer.add_row([self.read([cell]) for cell in cells for _ in range(_repeats(cell))])
        elif tag == "table-of-content":
            gatherer.blocks += without_page_numbers(self.read(list(element)))
        elif tag == "note":
            gatherer.add_note(self.read(element.findall("note-body")))
        elif tag in _SHAPES:
            self._shape(element, gatherer)
        elif tag in _CHARACTERS:
            gatherer.add_lines(_CHARACTERS[tag])
        elif tag not in _UNREAD:
            self._inside(element, gatherer, self._inherited(element) + styles)

    def _inside(self, element: Element, gatherer: Gatherer, styles: list[Element]) -> None:
        if "none" in (element.get("display"), _property(styles, "display")):
            return
        language = "-".join(filter(None, [_property(styles, "language"), _property(styles, "country")]))
        language = _property(styles, "rfc-language-tag") or language.removesuffix("-none")
        position = _property(styles, "text-position")
        is_raised = bool(position) and not position.startswith(("sub", "-", "0"))
        font = _property(styles, "font-name")

        def add(text: str | None) -> None:
            is_western = all(letter < "\u0590" or "\u1e00" <= letter < "\u2e80" for letter in (text or "")[:40])
            other = _property(styles, "language-complex") or _property(styles, "language-asian")
            gatherer.add_flowing(as_printed(text or "", font), language if is_western else other, is_raised)

        add(element.text)
        for child in element:
            self._read(child, gatherer, styles)
            add(child.tail)

    def _paragraph(self, paragraph: Element, depth: int = 0, label: str = "") -> list[Block]:
        styles = self._inherited(paragraph)
        gatherer = Gatherer()
        if paragraph.tag == "h":
            level = whole_number(paragraph.get("outline-level"), 1)
            is_counted = not depth and paragraph.get("is-list-header") != "true"
            gatherer.begin("heading", max(level, 1), self._outline.next_label(level) if is_counted else label)
        elif any(style.get("name") == "Title" for style in styles):
            gatherer.begin("heading", 1)
        elif depth:
            gatherer.begin("item", depth, label)
        self._inside(paragraph, gatherer, styles)
        return gatherer.take()

    def _list(self, element: Element, numbering: Numbering, depth: int) -> list[Block]:
        found = []
        for item in element:
            is_counted = item.tag == "list-item" and item.find("list") is not next(iter(item), None)
            restart = whole_number(item.get("start-value"), 1) if item.get("start-value") else None
            label = numbering.next_label(depth, restart) if is_counted else ""
            for child in item:
                if child.tag in ("p", "h"):
                    found += self._paragraph(child, depth, label)
                    label = ""
                else:
                    found += self._list(child, numbering, depth + 1) if child.tag == "list" else self.read([child])
        return found

    def _numbering(self, element: Element) -> Numbering:
        style = element.get("style-name")
        earlier = element.get("continue-list") or (style if element.get("continue-numbering") == "true" else "")
        numbering = self._lists.get(earlier) or Numbering(self._levels.get(style, {}))
        self._lists[style] = self._lists[element.get("id")] = numbering
        return numbering

    def _shape(self, shape: Element, gatherer: Gatherer) -> None:
        image = shape.find("image")
        description = shape.findtext("desc") or shape.findtext("title") or ""
        if image is not None or description:
            name = "" if image is None else beside("", image.get("href", ""))
            gatherer.add_picture(description, self._archive.picture(name))
        gatherer.attach(self.read([child for child in shape if child.tag not in ("title", "desc")]))

    def _inherited(self, element: Element) -> list[Element]:
        """Returns the element's style, and then those that it is based on."""
        styles: list[Element] = []
        name = element.get("style-name", "")
        while name in self._styles and name != "Standard" and len(styles) < MAX_DEPTH:
            styles.append(self._styles[name])
            name = styles[-1].get("parent-style-name", "")
        return styles


def _levels(levels: list[Element]) -> dict[int, Level]:
    found = {}
    for level in levels:
        depth = min(whole_number(level.get("level"), 1), MAX_DEPTH)
        shown = min(whole_number(level.get("display-levels"), 1), depth)
        numbers = ".".join(f"%{above}" for above in range(depth - shown + 1, depth + 1))
        pattern = level.get("num-prefix", "") + numbers + level.get("num-suffix", "")
        style = level.get("num-format", "")
        found[depth] = Level(pattern if style else "", style, whole_number(level.get("start-value"), 1))
    return found


def _repeats(cell: Element) -> int:
    return min(whole_number(cell.get("number-columns-repeated"), 1), _MOST_REPEATS)


def _property(styles: list[Element], name: str) -> str:
    values = (properties.get(name) for style in styles for properties in style.findall("text-properties"))
    return next(filter(None, values), "")
