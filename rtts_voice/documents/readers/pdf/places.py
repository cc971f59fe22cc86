"""Where a piece of a page stands among the file's tags, which say what is a heading, a list, a table or a picture."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from playa import Document, Page, resolve
from playa.pdftypes import ObjRef, PDFObject
from playa.structure import Element
from playa.utils import string_property

from ...blocks import Kind
from ..source import MAX_DEPTH

_PARAGRAPHS = {"P", "Caption", "TOCI", "BlockQuote", "Div", "Sect", "Art", "Part", "Document"}
_NEAR = 5  # elements
_REMEMBERED = 20_000  # elements


@dataclass(frozen=True)
class Place:
    order: tuple[int, ...] = ()  # sorts it into the order of reading
    owner: int = 0  # the number of the element whose block it is in
    kind: Kind = "paragraph"
    level: int = 0
    language: str = ""
    description: str = ""
    row: tuple[int, int] = (0, 0)  # the number of its table's row, and how many cells that has
    cell: int = 0
    in_contents: bool = False


class Places:
    """Climbs from a page's content to the root, so that the tags of other pages are never read."""

    def __init__(self, pdf: Document) -> None:
        self._pdf = pdf
        self._language = string_property(pdf.catalog, "Lang")
        self._known: dict[int, Place] = {}
        self._orders: dict[int, dict[tuple[bool, int], int]] = {}

    def on(self, page: Page) -> dict[int | None, Place]:
        """Returns the place of each section of marked content. An untagged page has none."""
        if len(self._known) > _REMEMBERED:
            self._known, self._orders = {}, {}
        found: dict[int | None, Place] = {}
        for section, parent in enumerate(page.structure.parents):
            if isinstance(parent, ObjRef):
                place = self._place(parent, 0)
                found[section] = replace(place, order=(*place.order, self._index(parent, section)))
        for number, figure in enumerate(self._empty_figures(page), 1):
            found[-number] = self._place(figure, 0)
        return found

    def _empty_figures(self, page: Page) -> Iterator[ObjRef]:
        """Yields the figures that have a description and no content, as LibreOffice 7 writes them.

        Nothing leads up to one, so they are looked for beside and between the page's other elements.
        """
        reached: dict[int, tuple[ObjRef, list[int]]] = {}
        waiting = {each.objid: each for each in page.structure.parents if isinstance(each, ObjRef)}
        met = set(waiting)
        while waiting:
            _, element = waiting.popitem()
            parent = _properties(element).get("P")
            if isinstance(parent, ObjRef):
                reached.setdefault(parent.objid, (parent, []))[1].append(self._index(parent, element))
                waiting |= {} if parent.objid in met else {parent.objid: parent}
                met.add(parent.objid)
        for parent, indices in reached.values():
            near = _children(parent)[max(min(indices) - _NEAR, 0) : max(indices) + _NEAR + 1]
            near = [each for each in near if isinstance(each, ObjRef) and each.objid not in met]
            for each in [*near, *(child for outer in near for child in _children(outer)[:_NEAR])]:
                stated = _properties(each)
                is_here = getattr(stated.get("Pg"), "objid", None) == page.pageid
                if isinstance(each, ObjRef) and is_here and "Alt" in stated and not _children(each):
                    yield each

    def _place(self, reference: PDFObject, depth: int) -> Place:
        properties = _properties(reference)
        if not isinstance(reference, ObjRef) or "S" not in properties or depth > MAX_DEPTH:
            return Place()
        if reference.objid not in self._known:
            parent = properties.get("P")
            outer = self._place(parent, depth + 1)
            index = self._index(parent, reference) if isinstance(parent, ObjRef) else 0
            place = replace(outer, order=(*outer.order, index))
            self._known[reference.objid] = self._within(place, Element.from_dict(self._pdf, properties), reference)
        return self._known[reference.objid]

    def _within(self, place: Place, element: Element, reference: ObjRef) -> Place:
        role, number = element.role, reference.objid
        if element.language:
            place = replace(place, language="" if element.language == self._language else element.language)
        if role in ("Note", "FENote"):
            return replace(place, owner=number, kind="note", level=0, row=(0, 0))
        if role in ("Figure", "Formula") and element.alternate_description:
            return replace(place, owner=number, kind="picture", description=element.alternate_description)
        if place.kind in ("note", "picture"):
            return place
        if re.fullmatch(r"H\d?|Title", role):
            return replace(place, owner=number, kind="heading", level=int(role[1]) if role[1:].isdigit() else 1)
        if role == "LI":
            return replace(place, owner=number, kind="item", level=place.level + 1)
        if role == "TR":
            return replace(place, row=(number, len(self._indices(reference))))
        if role in ("TD", "TH"):
            return replace(place, owner=number, kind="paragraph", level=0, cell=place.order[-1])
        if role in _PARAGRAPHS and place.kind == "paragraph":
            return replace(place, owner=number, in_contents=place.in_contents or role == "TOCI")
        return place

    def _index(self, parent: ObjRef, child: ObjRef | int) -> int:
        return self._indices(parent).get(_key(child), 0)

    def _indices(self, parent: ObjRef) -> dict[tuple[bool, int], int]:
        if parent.objid not in self._orders:
            self._orders[parent.objid] = {_key(child): at for at, child in enumerate(_children(parent))}
        return self._orders[parent.objid]


def _properties(element: PDFObject) -> dict[str, PDFObject]:
    found = resolve(element)
    return found if isinstance(found, dict) else {}


def _children(element: PDFObject) -> list[PDFObject]:
    stated = _properties(element).get("K")
    listed = resolve(stated)
    return listed if isinstance(listed, list) else [] if stated is None else [stated]


def _key(child: PDFObject) -> tuple[bool, int]:
    """Returns whether it is an element, and its number or that of its marked content."""
    number = child.get("MCID") if isinstance(child, dict) else child
    return (True, number.objid) if isinstance(number, ObjRef) else (False, number if isinstance(number, int) else -1)
