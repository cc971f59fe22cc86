"""What a page draws: its letters, each with its place, and its pictures."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from math import atan2, degrees, hypot
from typing import NamedTuple

from playa import Page
from playa.content import ContentObject, ImageObject, TextObject, XObjectObject
from playa.font import CIDFont, Font, Type3Font
from playa.utils import string_property

from ..source import MAX_DEPTH, MAX_ELEMENTS, MAX_PICTURE, Source
from ..symbol_font import as_printed

# Fonts that draw the letters of another script in the places of Latin ones, or of other letters of that script.
_DISGUISED = re.compile(
    r"(?i)kruti.?dev|devlys|^chanakya|^shusha|^preeti|^kantipur|pcs.?nepali|^sutonny.?mj|^bamini|^limon|^zawgyi"
    r"|^shree-?(dev|tel|tam|kan|guj)-?\d|^ml-?tt|^dv-?tt|^anmol.?lipi|^fm.?abhaya|^win.?innwa|^vni-|^\.?vntime"
)
_ORNAMENTS = re.compile(r"(?i)symbol|dings|dingbat|awesome|icon")
_LIGATURES = {
    code: unicodedata.normalize("NFKC", chr(code)) for code in (*range(0xFB00, 0xFDF0), *range(0xFE70, 0xFEFD))
}
_LONGEST_HEAD = 300  # glyphs
_SMALLEST_PICTURE = 40  # points; anything less is an ornament


class Glyph(NamedTuple):
    text: str  # empty where an earlier glyph stands for the whole cluster
    left: float
    right: float
    baseline: float  # in points from the foot of the page
    size: float
    is_bold: bool
    section: int | None  # the number of its marked content, which the tags refer to
    language: str


class Picture(NamedTuple):
    content: bytes
    top: float
    section: int | None
    is_artifact: bool  # it is marked as decoration


@dataclass
class Drawn:
    height: float
    glyphs: list[Glyph] = field(default_factory=list)
    sideways: list[str] = field(default_factory=list)
    pictures: list[Picture] = field(default_factory=list)
    hidden: int = 0  # glyphs whose letters can't be known
    has_drawing: bool = False
    is_covered: bool = False  # by one picture, as a scanned page is
    decoration: int = 0  # glyphs that are marked as no part of the text
    turns: Counter[int] = field(default_factory=Counter)  # how many glyphs run in each direction, in degrees


def drawn_on(page: Page, source: Source, pictures: bool) -> Drawn:
    """Returns the page's content, turned so that most of its text is upright."""
    drawn = _drawn(page, source, pictures, trusts_marks=True)
    trusts_marks = bool(drawn.turns) or drawn.decoration < _LONGEST_HEAD  # some programs mark a whole page so
    if not trusts_marks:
        drawn = _drawn(page, source, pictures, trusts_marks)
    turn = max(drawn.turns, key=drawn.turns.__getitem__, default=0)
    if turn not in (90, 180, 270):
        return drawn
    page.set_initial_ctm("page", (page.rotate + turn) % 360)
    return _drawn(page, source, pictures, trusts_marks)


def _drawn(page: Page, source: Source, pictures: bool, trusts_marks: bool) -> Drawn:
    drawn = Drawn(height=page.width if page.rotate % 180 else page.height)
    by_font: dict[Font, list[int]] = {}  # the numbers of each one's glyphs
    replaced: list[object] = [None]
    for count, item in enumerate(_flattened(page, source, ())):
        if count + len(drawn.glyphs) > MAX_ELEMENTS:
            raise source.too_large(MAX_ELEMENTS, "elements")
        is_artifact = trusts_marks and any(mark.tag == "Artifact" for mark in item.mcstack)
        if isinstance(item, TextObject):
            if item.gstate.font and is_artifact:
                drawn.decoration += len(item)
            elif item.gstate.font:
                _add_text(item, drawn, by_font.setdefault(item.font, []), replaced, source)
            continue
        drawn.has_drawing = drawn.has_drawing or isinstance(item, ImageObject) or count > 100  # letters as outlines
        if isinstance(item, ImageObject) and item.bbox:
            left, foot, right, top = item.bbox
            drawn.is_covered = drawn.is_covered or (right - left) * (top - foot) > 0.7 * page.width * page.height
            if min(right - left, top - foot) >= _SMALLEST_PICTURE:
                drawn.pictures.append(Picture(_jpeg(item) if pictures else b"", top, item.mcid, is_artifact))
    _remove_hidden(drawn, by_font)
    return drawn


def _flattened(
    items: Iterable[ContentObject], source: Source, inside: tuple[int | None, ...]
) -> Iterator[ContentObject]:
    for item in items:
        yield item
        if isinstance(item, XObjectObject) and item.stream.objid not in inside:
            if len(inside) >= MAX_DEPTH:
                raise source.too_deep()
            yield from _flattened(item, source, (*inside, item.stream.objid))


def _add_text(item: TextObject, drawn: Drawn, numbers: list[int], replaced: list[object], source: Source) -> None:
    """`replaced` holds the marked content whose own text was the last to be given."""
    across, up, slant, tall, _, _ = item.matrix
    turn = round(degrees(atan2(up, across)) / 15) * 15 % 360
    count = len(item)
    if count > MAX_ELEMENTS:
        raise source.too_large(MAX_ELEMENTS, "elements")
    drawn.turns[turn] += count
    if turn not in (0, 15, 345) or item.font.vertical:
        if turn % 90 == 0 and not _is_disguised(item.font):  # what runs across a corner is a watermark
            drawn.sideways.append(item.chars)
        return
    size, section = max(round(hypot(slant, tall), 1), 1.0), item.mcid
    if isinstance(item.font, Type3Font) and size == 1 and item.bbox:  # such a font may keep its size to itself
        size = max(round(item.bbox[3] - item.bbox[1]), 1.0)
    font = item.fontname
    is_bold = bool(re.search(r"(?i)bold|black|heavy|cmbx", font))
    stated = next((mark for mark in item.mcstack if "ActualText" in mark.props), None)
    language = next(filter(None, (string_property(mark.props, "Lang") for mark in reversed(item.mcstack))), "")
    spacing = item.gstate.charspace / (item.gstate.fontsize or 1)
    for glyph in item if across else ():
        text = as_printed(glyph.text or "\ufffd", font).translate(_LIGATURES)
        if stated:
            text = "" if replaced[0] is stated else string_property(stated.props, "ActualText") or ""
            replaced[0] = stated
        else:
            numbers.append(len(drawn.glyphs))
        left, baseline = glyph.origin
        right = left + (item.font.hdisp(glyph.cid) + spacing) * across
        drawn.glyphs.append(Glyph(text, left, right, baseline, size, is_bold, section, language))


def _remove_hidden(drawn: Drawn, by_font: dict[Font, list[int]]) -> None:
    """Where a font fails to name many of its glyphs, what it says of the others is gibberish too."""
    for font, numbers in by_font.items():
        unnamed = [at for at in numbers if unicodedata.category(drawn.glyphs[at].text[0]) in ("Co", "Cn", "Cs")]
        unnamed += [at for at in numbers if re.match("[\0-\x08\x0e-\x1f\x7f-\x9f\ufffd]", drawn.glyphs[at].text)]
        is_ornament = _ORNAMENTS.search(font.fontname)
        if not is_ornament and (_is_disguised(font) or len(unnamed) > 0.3 * len(numbers)):
            unnamed = numbers
        drawn.hidden += 0 if is_ornament else len(unnamed)
        for at in unnamed:
            drawn.glyphs[at] = drawn.glyphs[at]._replace(text="•" if is_ornament else "")


def _is_disguised(font: Font) -> bool:
    if isinstance(font, CIDFont) and font.tounicode is None and font.unicode_map is None:
        return "ToUnicode" not in font.spec  # its codes are only the numbers of its shapes
    return bool(_DISGUISED.search(font.fontname.rpartition("+")[2]))


def _jpeg(image: ImageObject) -> bytes:
    """Returns the picture if it is stored as a JPEG file. Any other kind would have to be drawn."""
    filters = [name.name for name, _ in image.stream.get_filters()]
    return image.stream.buffer if filters == ["DCTDecode"] and len(image.stream.rawdata) <= MAX_PICTURE else b""
