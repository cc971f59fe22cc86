"""People's documents, whole and part by part, and the files that the reading page keeps or is sent."""

from functools import partial
from xml.etree.ElementTree import fromstring
from zipfile import ZipFile

from rtts_voice import RttsError
from rtts_voice.catalogue.loading import load_language
from rtts_voice.common.folders import user_data
from rtts_voice.documents import Document, open_document
from rtts_voice.documents.marked_languages import spoken_forms
from rtts_voice.documents.writers.xhtml import Body, page
from rtts_voice.web.reader import mends, places

from . import ROOT, Case, as_text, fresh

_FILES = ROOT / "tests" / "documents" / "files"
_WRAPPED = "Hierve el agua del río durante un minuto, y déjala\nenfriar en una olla limpia y tapada\nbeberla.\n"


def whole(name: str, data: bytes) -> None:
    """A reader calls a file damaged whatever was raised, so an error that our own code raised is taken out again."""
    try:
        document = open_document(fresh({name: data}) / name)
        text = document.text()
        body = Body()
        for block, _, _ in spoken_forms(document.blocks(pictures=True), load_language("es")):
            assert document.given is not None or text[block.start : block.end] == block.text
            assert all(0 <= start < end <= len(block.text) for start, end, _ in block.languages)
            body.add(block, [], "")
        fromstring(page(document.title, "es", body.markup(), "ltr"))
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


def ssml(data: bytes) -> None:
    document = Document.from_text(as_text(data), ssml=True)
    text = document.text()
    assert all(text[block.start : block.end].split() == block.text.split() for block in document.blocks())


def sent_mends(data: bytes) -> None:
    sent = mends.sent_in(as_text(data))
    if sent:
        mends.keep("es", sent[1])
        assert mends.mends_of("es") == sent[1]


def typed_mend(data: bytes) -> None:
    word, _, spelling = as_text(data).partition("\t")
    written, said = mends.entry(load_language("es"), word, spelling, strong=1)
    mends.keep("es", {written: said})
    assert mends.mends_of("es") == {written: said}


def kept_places(data: bytes) -> None:
    user_data().mkdir(parents=True, exist_ok=True)
    (user_data() / "places.json").write_bytes(data)
    places.keep_place("a", 7)
    assert places.place_in("a") == 7 or (user_data() / "places.json").read_bytes() == data


def _file(name: str) -> Case:
    return Case(partial(whole, name), [(_FILES / name).read_bytes()])


def _part(name: str, part: str) -> Case:
    with ZipFile(_FILES / name) as archive:
        return Case(partial(inside, name, part), [archive.read(part)])


CASES = {
    "docx": _part("leaflet.docx", "word/document.xml"),
    "numbering": _part("leaflet.docx", "word/numbering.xml"),
    "styles": _part("leaflet.docx", "word/styles.xml"),
    "footnotes": _part("leaflet.docx", "word/footnotes.xml"),
    "links": _part("leaflet.docx", "word/_rels/document.xml.rels"),
    "odt": _part("leaflet.odt", "content.xml"),
    "manifest": _part("leaflet.odt", "META-INF/manifest.xml"),
    "epub": _part("leaflet.epub", "OEBPS/sections/section0001.xhtml"),
    "package": _part("leaflet.epub", "OEBPS/content.opf"),
    "container": _part("leaflet.epub", "META-INF/container.xml"),
    "zip": _file("leaflet.epub"),
    "html": _file("leaflet.html"),
    "pdf": Case(partial(whole, "a.pdf"), [path.read_bytes() for path in sorted(_FILES.glob("*.pdf"))]),
    "plain": Case(partial(whole, "a.txt"), [f"El río\n\n{_WRAPPED}\n- uno\n2. dos\n", f"# Agua\r\n\r\n{_WRAPPED}"]),
    "ssml": Case(ssml, ['<speak><p>Uno &amp; <sub alias="dos">2</sub></p><s>tres<break/>y</s></speak>']),
    "mends": Case(sent_mends, [mends.as_file("es", {"México": "méjico", "wifi": "/ˈwi.fi/"})]),
    "mend": Case(typed_mend, ["México\tméjico", "de la\tdela"]),
    "places": Case(kept_places, ['{"format": 1, "places": {"a": 5, "b": 900}}']),
}
