"""A PDF whose streams are measured before they are unpacked, since the library would unpack any size."""

import zlib
from contextlib import suppress
from io import BytesIO
from typing import BinaryIO

import playa
from playa.lzw import LZWDecoder
from playa.pdftypes import LITERALS_FLATE_DECODE, LITERALS_LZW_DECODE, ContentStream, PDFObject, PSLiteral

from ....common.errors import RttsError
from ..source import MAX_FONT, MAX_PAGE, Source

_FONT_PROGRAMS = ("Type1C", "CIDFontType0C", "OpenType")  # any other states its `Length1`


class BoundedPdf(playa.Document):
    """Raises when a page's drawing, a font or another of its objects would unpack to more than its limit."""

    def __init__(self, file: BinaryIO, source: Source) -> None:
        self.refusal: RttsError | None = None  # kept, since the library goes on without a font that fails to load
        self._source = source
        self._watched: dict[int, ContentStream] = {}
        super().__init__(file, space="page")

    def __getitem__(self, objid: int) -> PDFObject:
        found = super().__getitem__(objid)
        # Not `isinstance`: where the library is compiled, that takes any dict for a stream.
        if type(found) is ContentStream and self._watched.get(objid) is not found:
            self._watched[objid] = found
            self._watch(found)
        return found

    def _watch(self, stream: ContentStream) -> None:
        """Measures in the stream's `decipher`, which is called just before unpacking. So an unread picture is free."""
        decipher = stream.decipher
        is_font = "Length1" in stream or getattr(stream.get("Subtype"), "name", "") in _FONT_PROGRAMS
        limit = MAX_FONT if is_font else MAX_PAGE

        def measured(objid: int, genno: int, data: bytes, attrs: dict[str, PDFObject] | None = None) -> bytes:
            packed = decipher(objid, genno, data, attrs) if decipher else data
            if _is_over(limit, packed, stream.filters):
                self.refusal = self._source.too_large(limit, "bytes")
                raise self.refusal
            return packed

        stream.decipher = measured


def _is_over(limit: int, data: bytes, filters: list[PSLiteral]) -> bool:
    with suppress(zlib.error):  # within the limit; the library reads as far as the fault
        for name in filters:
            if len(data) <= limit:
                data = _unpacked(data, name, limit)
    return len(data) > limit


def _unpacked(data: bytes, name: PSLiteral, limit: int) -> bytes:
    """Undoes one filter. Those that pack tightly are stopped just past the limit."""
    if name in LITERALS_FLATE_DECODE:
        return zlib.decompressobj().decompress(data, limit + 1)
    if name not in LITERALS_LZW_DECODE:
        return ContentStream({"Filter": name}, data).decode()
    unpacked = bytearray()
    for part in LZWDecoder(BytesIO(data)).run():
        unpacked += part
        if len(unpacked) > limit:
            break
    return bytes(unpacked)
