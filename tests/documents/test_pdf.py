import zlib

import pytest

from rtts_voice import RttsError
from rtts_voice.documents.readers.source import MAX_PAGE
from tests.documents.making import line, pdf, read, texts

SCAN = "q 612 0 0 792 0 0 cm BI /W 1 /H 1 /CS /G /BPC 8 ID x EI Q "
LEFT = ["La niña bajó al río con su ma-", "dre para lavar toda la ropa de", "la casa, y cuando ya volvieron"]
RIGHT = ["encontraron al perro dormido y", "al gato encima de la mesa con", "un pan."]
STORY = (
    "La niña bajó al río con su madre para lavar toda la ropa de la casa, y cuando ya volvieron "
    "encontraron al perro dormido y al gato encima de la mesa con un pan."
)


def column(lines, x=72, y=600):
    return [line(text, x, y - 14 * number) for number, text in enumerate(lines)]


def code(path):
    with pytest.raises(RttsError) as caught:
        read(path)
    return caught.value.code


@pytest.mark.parametrize("order", [(0, 1, 2, 3, 4, 5), (0, 3, 1, 4, 2, 5), (3, 4, 5, 0, 1, 2), (5, 4, 3, 2, 1, 0)])
def test_columns_are_read_one_after_the_other_however_they_were_drawn(tmp_path, order):
    drawn = column(LEFT) + column(RIGHT, x=330)
    assert texts(pdf(tmp_path, "".join(drawn[at] for at in order))) == [STORY]


def test_a_paragraph_runs_on_past_the_heads_numbers_and_footnote_of_its_pages(tmp_path):
    def page(number, body):
        return line("Cuentos del valle", y=750) + line(f"- {number} -", 300, 40) + "".join(body)

    note = line("1", 288, 576, 7) + line("1", y=204, size=6) + line("Ya de noche.", 77, 200, 9)
    assert read(pdf(tmp_path, page(8, [*column(LEFT), note]), page(9, column(RIGHT)))) == [
        ("paragraph", STORY),
        ("note", "Ya de noche."),
    ]


def test_headings_that_count_with_the_pages_and_a_tables_last_row_are_kept(tmp_path):
    pages = [
        line(f"Lección {n}", y=740, size=20)
        + line("Cuenta los granos de maíz.")
        + line(f"Día {9 * n}", y=60)
        + line("20", 300, 60)
        for n in (1, 2)
    ]
    assert read(pdf(tmp_path, *pages))[2:5] == [
        ("row", "Día 9\t20"),
        ("heading", "Lección 2"),
        ("paragraph", "Cuenta los granos de maíz."),
    ]


def test_a_page_on_its_side_is_turned_and_a_watermark_left_out(tmp_path):
    assert texts(pdf(tmp_path, "0 1 -1 0 700 0 cm " + "".join(column(LEFT + RIGHT)))) == [STORY]
    assert texts(pdf(tmp_path, line("Hola, buenos días.") + ".7 .7 -.7 .7 0 0 cm " + line("COPIA"))) == [
        "Hola, buenos días."
    ]


def test_a_scan_is_refused_and_scanned_pages_among_others_are_named(tmp_path):
    assert code(pdf(tmp_path, SCAN, SCAN)) == "pdf-scanned"
    assert code(pdf(tmp_path, *[SCAN + line("Scanned by a phone", y=20)] * 3)) == "pdf-scanned"
    with pytest.warns(UserWarning, match="pages 2 to 3"):
        assert list(filter(None, texts(pdf(tmp_path, line("Uno."), SCAN, SCAN, line("Dos."))))) == ["Uno.", "Dos."]


@pytest.mark.parametrize(
    "font",
    [
        "/Subtype /Type0 /BaseFont /AB+Any /Encoding /Identity-H /DescendantFonts [<< /Type /Font "
        "/Subtype /CIDFontType2 /BaseFont /AB+Any /CIDSystemInfo << /Registry (Adobe) /Ordering (Identity) >> >>]",
        "/Subtype /TrueType /FontDescriptor << /FontName /AB+KrutiDev010 >> /Encoding /WinAnsiEncoding",
        "/Subtype /Type1 /BaseFont /Any /Encoding << /Differences [97 /g1 /g2 /g3 /g4] >>",
    ],
)
def test_a_font_that_hides_its_letters_is_never_read_as_gibberish(tmp_path, font):
    assert code(pdf(tmp_path, line("abcd dcba!"), font=font)) == "pdf-hidden-letters"


def test_a_page_that_unpacks_past_the_limit_is_refused(tmp_path):
    assert code(pdf(tmp_path, " " * (MAX_PAGE + 1))) == "document-too-large"


def test_a_font_that_unpacks_past_the_limit_is_refused_though_it_is_packed_twice(tmp_path):
    packed = zlib.compress(zlib.compress(bytes(MAX_PAGE + 1), 1))
    table = b"<< /Filter [/FlateDecode /FlateDecode] /Length %d >>\nstream\n%b\nendstream" % (len(packed), packed)
    font = "/Subtype /Type1 /BaseFont /Courier /ToUnicode 6 0 R"
    assert code(pdf(tmp_path, line("Hola"), font=font, extra=table)) == "document-too-large"
