import shutil
import sys
from itertools import islice

import pytest

from rtts_voice import RttsError
from rtts_voice.documents import is_document, open_document
from rtts_voice.documents.blocks import picture_type
from rtts_voice.documents.readers.source import MAX_DEPTH, MAX_PAGE
from tests.documents.making import FILES, docx, epub, html, line, odt, packed, paragraph, pdf, read, texts

LEAFLET = [
    ("heading", "El agua limpia"),
    (
        "paragraph",
        "El agua del río parece limpia, pero puede llevar microbios que enferman a toda la familia. "
        "Un tanque de 2 m³ alcanza para un mes.",
    ),
    ("note", "Son tan pequeños que no se ven."),
    ("heading", "Cómo hervirla"),
    ("item", "1. Llena la olla."),
    ("item", "2. Hierve el agua un minuto."),
    (
        "paragraph",
        "Cuando el agua se haya enfriado, guárdala en un recipiente con tapa y ponlo en un lugar alto, lejos de los "
        "animales y del polvo del camino. No metas las manos ni los vasos en el recipiente, porque los microbios "
        "vuelven a entrar y hay que empezar otra vez. Sirve el agua con un cucharón que no se use para otra cosa, y "
        "lava el recipiente cada semana con jabón y con un poco de agua hervida. Si alguien de la casa tiene diarrea, "
        "dale suero y llévalo pronto a la clínica.",
    ),
    ("heading", "Con cloro"),
    ("row", "Litros\tGotas"),
    ("row", "10\t20"),
    ("paragraph", "La botella dice keep out of the reach of children. Guárdala bien."),
    ("picture", "Un cuadro azul"),
    ("item", "Agua & jabón"),
    ("item", "Manos limpias"),
]


def refusal(path):
    with pytest.raises(RttsError) as caught:
        open_document(path).text()
    assert "\n" not in str(caught.value) and str(path) in str(caught.value)
    return caught.value.code


@pytest.mark.parametrize("name", ["leaflet.docx", "leaflet.odt", "leaflet.html", "leaflet-tagged.pdf"])
def test_what_libreoffice_saves_reads_alike_in_each_format(name):
    document = open_document(FILES / name)
    blocks, text = list(document.blocks(pictures=True)), document.text()
    assert [(block.kind, block.text) for block in blocks] == LEAFLET
    assert document.title == "El agua limpia"
    assert [block.level for block in blocks if block.kind == "heading"] == [1, 2, 2]
    assert all(text[block.start : block.end] == block.text for block in blocks)
    marked = [(block.text[start:end], tag) for block in blocks for start, end, tag in block.languages]
    assert marked == [("keep out of the reach of children", "en-US")]
    assert [picture_type(block.picture) for block in blocks if block.picture] == ["jpeg"]


def test_a_pdf_without_tags_loses_only_the_description():
    assert read(FILES / "leaflet.pdf") == [(kind, "" if kind == "picture" else text) for kind, text in LEAFLET]


def test_an_epub_whose_headings_are_only_styles_has_its_title_and_note():
    assert read(FILES / "leaflet.epub")[:3:2] == LEAFLET[:3:2]


def test_a_file_is_known_by_its_content(tmp_path):
    assert read(shutil.copy(FILES / "leaflet.odt", tmp_path / "leaflet.docx")) == LEAFLET
    (tmp_path / "a.txt").write_text("Escribe <b> para la negrita.")
    assert not is_document(tmp_path / "a.txt") and not is_document(tmp_path / "missing.pdf")
    assert open_document(tmp_path / "a.txt").text() == "Escribe <b> para la negrita."


def test_word_gives_only_what_is_printed(tmp_path):
    body = (
        "<p><r><t>To</t></r><ins><r><t>ma </t></r></ins><del><r><delText>tres</delText></r></del>"
        "<r><rPr><vanish/></rPr><t>oculto</t></r><r><instrText>PAGE</instrText></r>"
        "<hyperlink><r><t>10</t></r></hyperlink><r><rPr><vertAlign val='superscript'/></rPr><t>3</t></r></p>"
        "<sdt><sdtContent><p><pPr><pStyle val='T'/></pPr><r><t>Uno</t><tab/><t>7</t></r></p></sdtContent></sdt>"
        "<p><oMath><f><num><r><t>1</t></r></num><den><r><t>2</t></r></den></f></oMath></p>"
    )
    styles = "<style styleId='T'><name val='toc 1'/></style>"
    assert texts(docx(tmp_path, body, styles=styles)) == ["Toma 10³", "Uno", "1/2"]


def test_the_font_symbol_is_read_as_it_is_printed(tmp_path):
    inserted = "<sym font='Wingdings' char='F06D'/><sym font='Symbol' char='F0B3'/><t>5 </t>"
    typed = "<rPr><rFonts ascii='Symbol'/></rPr><t>m</t>"
    style = "<style name='S'><text-properties font-name='Symbol'/></style>"
    for path in (
        docx(tmp_path, f"<p><r>{inserted}</r><r>{typed}</r><r><t>g</t></r></p>"),
        odt(tmp_path, "<p><span style-name='S'>\uf0b35 m</span>g</p>", style),
        html(tmp_path, "<font face=Symbol>&sup3;</font>5 <span style='font-family:Symbol'>m</span>g"),
    ):
        assert texts(path) == ["≥5 μg"]
    font = "/Subtype /TrueType /FontDescriptor << /FontName /ABCDEF+SymbolMT >> /Encoding /WinAnsiEncoding"
    assert texts(pdf(tmp_path, line("³5m®"), font=font)) == ["≥5μ®"]


def test_raised_references_are_no_part_of_the_number_before_them(tmp_path):
    assert texts(html(tmp_path, "Hasta 5<sup>1,2</sup>, el 1<sup>er</sup> día")) == ["Hasta 5 1,2, el 1er día"]


def test_word_counts_lists_on_and_starts_them_again(tmp_path):
    numbering = (
        "<abstractNum abstractNumId='0'><lvl ilvl='0'><numFmt val='upperRoman'/><lvlText val='%1.'/></lvl>"
        "<lvl ilvl='1'><numFmt val='lowerLetter'/><lvlText val='%2)'/></lvl></abstractNum>"
        "<num numId='1'><abstractNumId val='0'/></num>"
        "<num numId='2'><abstractNumId val='0'/><lvlOverride ilvl='0'><startOverride val='9'/></lvlOverride></num>"
    )
    items = [(1, 0), (1, 1), (1, 1), (1, 0), (1, 1), (2, 0), (2, 0)]
    body = "".join(
        paragraph("sal", f"<numPr><ilvl val='{depth}'/><numId val='{name}'/></numPr>") for name, depth in items
    )
    labels = [text.split()[0] for text in texts(docx(tmp_path, body, numbering=numbering))]
    assert labels == ["I.", "a)", "b)", "II.", "a)", "IX.", "X."]


def test_lines_that_were_saved_as_paragraphs_are_joined(tmp_path):
    lines = [
        "La niña bajó al río con su abuela y una ca-",
        "nasta grande para lavar toda la ropa de",
        "la casa.",
        "y ya",
    ]
    joined = "La niña bajó al río con su abuela y una canasta grande para lavar toda la ropa de la casa."
    assert texts(docx(tmp_path, "".join(map(paragraph, lines)))) == [joined, "y ya"]
    assert texts(html(tmp_path, "<pre>" + "\n".join(lines[:3]) + "\n\nFin.</pre>"))[1] == "Fin."
    assert "canasta" in texts(html(tmp_path, "<br>".join(lines[:3])))[0]


def test_opendocument_leaves_out_comments_and_reads_empty_cells_and_boxes(tmp_path):
    body = (
        "<tracked-changes><p>borrado</p></tracked-changes><section display='none'><p>oculto</p></section>"
        "<section><p>Sal<annotation><p>revisar</p></annotation> y<s/>pan<frame><text-box><p>Ojo</p></text-box></frame>."
        "</p></section><table><table-row><table-cell><p>a</p></table-cell><table-cell number-columns-repeated='2'/>"
        "<table-cell><p>b</p></table-cell></table-row></table>"
    )
    assert texts(odt(tmp_path, body)) == ["Sal y pan.", "Ojo", "a\t\t\tb"]


def test_a_careless_web_page_reads_as_a_browser_shows_it(tmp_path):
    body = (
        "<nav><a href=/>Inicio</a></nav><script>var a = '<p>no';</script><p hidden>no<p>Ca<b>sa</b>&nbsp;de\nJuan"
        "<!-- no --><span role=doc-pagebreak>7</span><ol start=3><li><p>tres<li>cuatro<ul><li>medio</ul></ol>"
        "<table><tr><td><h2>Col</h2><p>Uno<td>Dos</table>verso<br>otro<br><br>Fin <img src=a.png alt=IMG_1.png>"
    )
    assert texts(html(tmp_path, body)) == [
        "Casa\xa0de Juan", "3. tres", "4. cuatro", "medio", "Col", "Uno", "Dos", "verso\notro", "Fin", "",
    ]  # fmt: skip


@pytest.mark.parametrize(
    ("encoding", "declared"),
    [("utf-8", "iso-8859-1"), ("utf-16", "utf-16"), ("utf-8-sig", "utf-8"), ("iso8859-2", "iso-8859-2")],
)
def test_a_page_is_read_in_its_own_encoding(tmp_path, encoding, declared):
    (tmp_path / "a.htm").write_text(f"<meta charset={declared}><p>Apă şi pâine", encoding)
    assert texts(tmp_path / "a.htm") == ["Apă şi pâine"]


def test_endnotes_come_once_after_their_paragraph_and_links_to_sections_stay(tmp_path):
    chapters = {
        "1.xhtml": '<p>Uno<sup><a id="r" href="n.xhtml#n">1</a></sup>. Ve al <a href="n.xhtml#t">2</a>.</p><p>Dos.</p>',
        "n.xhtml": '<h1 id="t">Notas&nbsp;finales</h1><p><a id="n" href="1.xhtml#r">1</a> La nota.</p>',
    }
    assert texts(epub(tmp_path, chapters)) == ["Uno. Ve al 2.", "La nota.", "Dos.", "Notas\xa0finales"]


def test_nothing_that_a_document_points_to_is_opened(tmp_path):
    (tmp_path / "secret.gif").write_bytes(b"GIF89a secret")
    for path in (
        html(tmp_path, "<img src=secret.gif alt=a>"),
        epub(tmp_path, {"1": '<img src="../../secret.gif" alt="a"/>'}),
    ):
        assert [(block.text, block.picture) for block in open_document(path).blocks(pictures=True)] == [("a", b"")]
    prologue = f'<!DOCTYPE document [<!ENTITY x SYSTEM "{(tmp_path / "secret.gif").as_uri()}">]>'
    assert refusal(docx(tmp_path, paragraph("&x;"), prologue)) == "document-entities"


def test_the_share_that_is_read_grows_evenly(tmp_path):
    text = "Una frase. " * 20
    for path in docx(tmp_path, paragraph(text) * 40), html(tmp_path, f"<p>{text}" * 40):
        shares = [block.share for block in open_document(path).blocks()]
        assert shares == pytest.approx([number / 40 for number in range(1, 41)], abs=0.06)


def test_a_book_is_read_only_as_far_as_it_is_needed(tmp_path):
    document = open_document(docx(tmp_path, paragraph("Una frase.") * 5000 + "<broken"))
    assert len(list(islice(document.blocks(), 10))) == 10
    assert refusal(document.path) == "document-damaged"


def test_what_cannot_be_read_is_refused_with_its_cause(tmp_path):
    def written(name, content):
        (tmp_path / name).write_bytes(content)
        return tmp_path / name

    deep, compound = MAX_DEPTH * 500, b"\xd0\xcf\x11\xe0" + bytes(600)
    locks = '<encryption><CipherReference URI="book/1"/></encryption>'
    assert refusal(FILES / "leaflet-locked.pdf") == "document-locked"
    assert refusal(written("b.docx", compound)) == "document-locked"
    assert refusal(odt(tmp_path, "", manifest="<file-entry><encryption-data/></file-entry>")) == "document-locked"
    assert refusal(epub(tmp_path, {"1": "<p>x</p>"}, encryption=locks)) == "document-locked"
    assert refusal(written("b.doc", compound)) == refusal(packed(tmp_path / "b.zip", {"a": ""})) == "document-unknown"
    assert refusal(written("c.docx", (FILES / "leaflet.docx").read_bytes()[:4000])) == "document-damaged"
    assert refusal(written("c.pdf", b"")) == "document-damaged"
    assert refusal(docx(tmp_path, "<p/>")) == "document-empty"
    assert refusal(html(tmp_path, "<div>" * deep + "x")) == "document-too-deep"
    assert refusal(html(tmp_path, f"<p {' '.join(f'a{n}' for n in range(deep))}>x")) == "document-too-large"
    assert refusal(odt(tmp_path, "<span>" * deep)) == "document-too-deep"
    assert refusal(epub(tmp_path, {"1": " " * MAX_PAGE})) == "document-too-large"


def test_a_missing_library_names_the_extra(monkeypatch):
    monkeypatch.setitem(sys.modules, "defusedxml", None)
    for name in ("archive", "docx"):
        monkeypatch.delitem(sys.modules, f"rtts_voice.documents.readers.{name}", raising=False)
    assert refusal(FILES / "leaflet.docx") == "missing-extra"
