"""People's documents: the markup inside a .docx, .odt or .epub, a web page, and a PDF."""

from functools import partial
from zipfile import ZipFile

from rtts_voice import RttsError
from rtts_voice.catalogue.loading import load_language
from rtts_voice.documents import open_document
from rtts_voice.documents.marked_languages import spoken_forms

from . import ROOT, Case, fresh

_FILES = ROOT / "tests" / "documents" / "files"


def whole(name: str, data: bytes) -> None:
    """A reader calls a file damaged whatever was raised, so an error that our own code raised is taken out again."""
    try:
        document = open_document(fresh({name: data}) / name)
        text = document.text()
        for block, _, _ in spoken_forms(document.blocks(pictures=True), load_language("es")):
            assert document.given is not None or text[block.start : block.end] == block.text
            assert all(0 <= start < end <= len(block.text) for start, end, _ in block.languages)
    except RttsError as error:
        trace = error.__cause__ and error.__cause__.__traceback__
        while trace and trace.tb_next:
            trace = trace.tb_next
        if trace and "rtts_voice" in trace.tb_frame.f_code.co_filename:
            raise error.__cause__ from None


def inside(name: str, part: str, data: bytes) -> None:
    path = fresh({name: b""}) / name
    with ZipFile(_FILES / name) as original, ZipFile(path, "w") as changed:
        for each in original.namelist():
            changed.writestr(each, data if each == part else original.read(each))
    whole(name, path.read_bytes())


def _part(name: str, part: str) -> Case:
    with ZipFile(_FILES / name) as archive:
        return Case(partial(inside, name, part), [archive.read(part)])


CASES = {
    "docx": _part("leaflet.docx", "word/document.xml"),
    "numbering": _part("leaflet.docx", "word/numbering.xml"),
    "odt": _part("leaflet.odt", "content.xml"),
    "epub": _part("leaflet.epub", "OEBPS/sections/section0001.xhtml"),
    "html": Case(partial(whole, "a.html"), [(_FILES / "leaflet.html").read_bytes()]),
    "pdf": Case(partial(whole, "a.pdf"), [path.read_bytes() for path in sorted(_FILES.glob("*.pdf"))]),
}
