"""Word's .docx. Page heads, comments, deleted text and hidden text are left out."""

import posixpath
import re
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from xml.etree.ElementTree import Element

from ..blocks import Block
from .archive import Archive, beside
from .gathering import Gatherer, without_page_numbers
from .numbering import Level, Numbering, whole_number
from .source import MAX_DEPTH, Details, Source
from .symbol_font import as_printed

_CONTAINERS = ("document", "body", "sdt", "sdtContent", "customXml", "tbl")
_UNREAD = {"pPr", "rPr", "sdtPr", "del", "moveFrom", "rt", "Fallback"}
_CHARACTERS = {"tab": "\t", "ptab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "-", "softHyphen": "\xad"}
_STYLES = {"lowerLetter": "a", "upperLetter": "A", "lowerRoman": "i", "upperRoman": "I"}
_OFF = ("0", "false", "off")
_BODY_LEVEL = 9
_RIGHT_TO_LEFT_OR_INDIC = re.compile("[\u0590-\u109f\u1780-\u17ff]")
_EAST_ASIAN = re.compile("[\u2e80-\ud7ff]")
_MACHINE_NOTICE = re.compile(r"\n\n.*\Z")  # Word signs the descriptions that it writes, in a last paragraph


def details(source: Source) -> Details:
    with Archive(source) as archive:
        core = archive.tree("docProps/core.xml")
    return Details(core.findtext("title", ""), core.findtext("creator", ""))


def blocks(source: Source, pictures: bool) -> Iterator[Block]:
    with Archive(source, pictures) as archive:
        word = _Word(archive)
        for element, share in archive.pieces(word.main, _CONTAINERS):
            yield from (replace(block, share=share) for block in word.read([element]))


class _Word:
    def __init__(self, archive: Archive) -> None:
        self._archive = archive
        self.main = _part_of_type(archive, "", "officeDocument")
        if not self.main.startswith("word/"):  # a spreadsheet, or slides
            raise archive.source.unknown()
        styles = self._tree("styles")
        self._styles = {style.get("styleId"): style for style in styles.iter("style")}
        self._usual_style = _value(styles, "style[@type='paragraph'][@default='1']", "styleId") or "Normal"
        self._usual_languages = {_value(styles, "docDefaults//lang", script) for script in ("val", "bidi", "eastAsia")}
        self._notes: dict[str, dict[str | None, Element]] = {}
        self._numberings: dict[str, Numbering] = {}
        self._restarted: set[str] = set()
        self._in_note = False

    def read(self, elements: list[Element]) -> list[Block]:
        gatherer = Gatherer()
        for element in elements:
            self._read(element, gatherer, [])
        return gatherer.take()

    def _read(self, element: Element, gatherer: Gatherer, styles: list[Element]) -> None:
        """`styles` are those of the paragraph that the element is in."""
        if element.tag == "p":
            gatherer.blocks += self._paragraph(element)
        elif element.tag == "tr":
            if element.find("trPr/del") is None:
                gatherer.add_row([self.read([cell]) for cell in _cells(element)])
        elif element.tag == "r":
            self._run(element, gatherer, styles)
        elif element.tag in ("oMath", "oMathPara"):
            gatherer.add(f" {_formula(element)} ")
        elif element.tag not in _UNREAD:
            for child in element:
                self._read(child, gatherer, styles)

    def _paragraph(self, paragraph: Element) -> list[Block]:
        styles = self._inherited(_value(paragraph, "pPr/pStyle") or self._usual_style)
        layers = [paragraph, *styles]
        names = [_value(style, "name").lower() for style in styles]
        named = next((name[-1] for name in names if re.fullmatch("heading [1-9]", name)), "")
        level = whole_number(_first(layers, "pPr/outlineLvl"), int(named) - 1 if named else _BODY_LEVEL)
        list_name, depth = _first(layers, "pPr/numPr/numId"), whole_number(_first(layers, "pPr/numPr/ilvl"), 0) + 1
        is_listed = list_name not in ("", "0")
        label = self._label(list_name, depth) if is_listed else ""
        gatherer = Gatherer()
        if level < _BODY_LEVEL or names[:1] == ["title"]:
            gatherer.begin("heading", level % _BODY_LEVEL + 1, label)
        elif is_listed:
            gatherer.begin("item", depth, label)
        for child in paragraph:
            self._read(child, gatherer, [style for style in styles if style.get("styleId") != self._usual_style])
        return without_page_numbers(gatherer.take()) if names and names[0].startswith("toc ") else gatherer.take()

    def _run(self, run: Element, gatherer: Gatherer, styles: list[Element]) -> None:
        layers = [run, *self._inherited(_value(run, "rPr/rStyle")), *styles]
        hidden = next((found for layer in layers for found in layer.findall("rPr/vanish")), None)
        if hidden is not None and hidden.get("val") not in _OFF:
            return
        for child in run:
            if child.tag == "t" and not _has_own_mark(run):
                is_raised = _first(layers, "rPr/vertAlign") == "superscript"
                language = _first(layers, "rPr/lang", _script(child.text or ""))
                text = as_printed(child.text or "", _first(layers, "rPr/rFonts", "ascii"))
                gatherer.add(text, "" if language in self._usual_languages else language, is_raised)
            elif child.tag == "sym" and not _has_own_mark(run):
                gatherer.add(_inserted_sign(child))
            elif child.tag in _CHARACTERS:
                gatherer.add_lines(_CHARACTERS[child.tag])
            elif child.tag in ("footnoteReference", "endnoteReference"):
                gatherer.add_note(self._note(child.tag.removesuffix("Reference"), child.get("id")))
            elif child.tag in ("drawing", "pict", "object", "AlternateContent"):
                self._drawing(child[0] if child.tag == "AlternateContent" else child, gatherer)
            elif child.tag == "ruby":
                self._read(child, gatherer, styles)

    def _drawing(self, drawing: Element, gatherer: Gatherer) -> None:
        boxes = list(_outermost(drawing, "txbxContent"))
        gatherer.attach(self.read(boxes))
        described = _value(drawing, ".//docPr", "descr") or _value(drawing, ".//docPr", "title")
        description = described or _value(drawing, ".//shape", "alt")
        name = _value(drawing, ".//blip", "embed") or _value(drawing, ".//imagedata", "id")
        if not boxes and (name or description):
            content = b"" if self._in_note else self._archive.picture(self._parts.get(name, ""))
            gatherer.add_picture(_MACHINE_NOTICE.sub("", description) if described else description, content)

    def _note(self, kind: str, name: str | None) -> list[Block]:
        if self._in_note:
            return []
        if kind not in self._notes:
            self._notes[kind] = {note.get("id"): note for note in self._tree(f"{kind}s")}
        self._in_note = True
        note = self.read(list(self._notes[kind].pop(name, [])))
        self._in_note = False
        return note

    def _label(self, name: str, depth: int) -> str:
        """Lists that share a definition share their count, unless one of them says where it starts."""
        instance = self._lists.get(name)
        if instance is None:
            return ""
        shared = _value(instance, "abstractNumId")
        if shared not in self._numberings:
            levels = self._lists.get(f"shared {shared}", Element("")).findall("lvl")
            self._numberings[shared] = Numbering(
                {whole_number(each.get("ilvl"), 0) + 1: _level(each) for each in levels}
            )
        restart = _value(instance, f"lvlOverride[@ilvl='{depth - 1}']/startOverride")
        is_restart = restart and name not in self._restarted
        self._restarted.add(name)
        return self._numberings[shared].next_label(depth, whole_number(restart, 1) if is_restart else None)

    def _inherited(self, name: str) -> list[Element]:
        """Returns a style, and then those that it is based on."""
        styles: list[Element] = []
        while name in self._styles and len(styles) < MAX_DEPTH:
            styles.append(self._styles[name])
            name = _value(styles[-1], "basedOn")
        return styles

    def _tree(self, kind: str) -> Element:
        return self._archive.tree(_part_of_type(self._archive, self.main, kind))

    @cached_property
    def _lists(self) -> dict[str, Element]:
        return {each.get("numId") or f"shared {each.get('abstractNumId')}": each for each in self._tree("numbering")}

    @cached_property
    def _parts(self) -> dict[str, str]:
        return {
            link.get("Id", ""): beside(self.main, link.get("Target", "")) for link in _links(self._archive, self.main)
        }


def _links(archive: Archive, part: str) -> list[Element]:
    folder, name = posixpath.split(part)
    links = archive.tree(posixpath.join(folder, "_rels", f"{name}.rels"))
    return [link for link in links if link.get("TargetMode") != "External"]


def _part_of_type(archive: Archive, part: str, kind: str) -> str:
    links = (link for link in _links(archive, part) if link.get("Type", "").endswith(f"/{kind}"))
    return next((beside(part, link.get("Target", "")) for link in links), "")


def _level(level: Element) -> Level:
    style = _value(level, "numFmt")
    pattern = "" if style == "bullet" else _value(level, "lvlText")
    if style == "none":
        pattern = re.sub(r"%\d", "", pattern)
    return Level(pattern, _STYLES.get(style, "1"), whole_number(_value(level, "start"), 1))


def _cells(row: Element) -> list[Element]:
    """Returns a row's cells, without those that only carry on the one above."""
    cells = _outermost(row, "tc")
    return [cell for cell in cells if all(merge.get("val") == "restart" for merge in cell.findall("tcPr/vMerge"))]


def _formula(element: Element) -> str:
    """Returns an equation as it would be typed on one line."""
    if element.tag == "t":
        return element.text or ""
    inner = "".join(map(_formula, element))
    whole = inner if inner.isalnum() else f"({inner})"
    if element.tag == "d":
        return f"({inner})"
    if element.tag == "rad":
        return f"√{whole}"
    forms = {"num": f"{whole}/", "den": whole, "sup": f"^{whole}", "sub": f" {inner} "}
    return forms.get(element.tag, inner) if inner else ""


def _inserted_sign(sign: Element) -> str:
    """Returns what Insert Symbol put in, or nothing for an ornament of a font such as Wingdings."""
    code = chr(0xF000 | int(sign.get("char", "0"), 16) & 0xFF)
    return as_printed(code, sign.get("font", "")).strip(code)


def _has_own_mark(run: Element) -> bool:
    """Says whether the run's text is only the sign of a footnote."""
    return run.find("*[@customMarkFollows]") is not None


def _script(text: str) -> str:
    """Returns which of a run's three languages holds for this text."""
    return "bidi" if _RIGHT_TO_LEFT_OR_INDIC.search(text) else "eastAsia" if _EAST_ASIAN.search(text) else "val"


def _outermost(element: Element, tag: str) -> Iterator[Element]:
    for child in element:
        if child.tag == tag:
            yield child
        elif child.tag != "Fallback":
            yield from _outermost(child, tag)


def _first(layers: list[Element], path: str, attribute: str = "val") -> str:
    return next(filter(None, (_value(layer, path, attribute) for layer in layers)), "")


def _value(element: Element, path: str, attribute: str = "val") -> str:
    found = element.find(path)
    return "" if found is None else found.get(attribute, "")
